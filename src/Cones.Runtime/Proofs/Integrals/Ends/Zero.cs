using Cones.Intervals;

namespace Cones.Proofs;

/// <summary>A real number z, not a double, at which one node is proven to take exactly a given value.</summary>
/// <param name="Path">The graph that the node belongs to.</param>
/// <param name="Node">The node.</param>
/// <param name="Value">Its value at z; for an angle, in quarter turns.</param>
/// <param name="IsAngle">Whether it is the argument of a sine, cosine or tangent.</param>
/// <param name="Anchor">A double next to z.</param>
/// <param name="Offset">Holds z - Anchor, which may be known to far less than the spacing of the doubles.</param>
internal readonly record struct Zero(int Path, int Node, double Value, bool IsAngle, double Anchor, Interval Offset)
{
    public Interval Place => Anchor + Offset;

    /// <summary>Holds x - z.</summary>
    public Interval DistanceTo(double x) => new Interval(x) - Anchor - Offset;

    /// <summary>Whether z is inside a piece, or so near that the piece might as well reach it.</summary>
    public bool Touches(in Piece piece) =>
        piece.Path == Path && (piece.Span + Interval.Symmetric(Margin(piece.Span) + Offset.Magnitude)).Contains(Anchor);

    /// <summary>How far outside a piece a zero is looked for.</summary>
    public static double Margin(Interval piece) => Math.Max(1e-8 * piece.Width, 1e-14 * piece.Magnitude);
}

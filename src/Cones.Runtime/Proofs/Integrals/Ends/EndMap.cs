using Cones.Enclosures;
using Cones.Intervals;
using Cones.Sampling;

namespace Cones.Proofs;

/// <summary>Maps 0 &lt; t ≤ 1 onto a piece: by x = Anchor + Reach × t, or by x = Reach/t if the anchor is infinite.</summary>
internal readonly record struct EndMap(double Anchor, Interval Reach)
{
    public bool IsTail => double.IsInfinity(Anchor);

    /// <summary>dx/dt is the reach times t to this power, but for its sign.</summary>
    public int Stretch => IsTail ? -2 : 0;

    /// <summary>The map from one end of a piece. If that is infinite, the piece may not hold 0.</summary>
    public static EndMap From(Interval piece, bool isLeft)
    {
        (double anchor, double other) = isLeft ? (piece.Lo, piece.Hi) : (piece.Hi, piece.Lo);
        return new(anchor, double.IsInfinity(anchor) ? other : new Interval(other) - anchor);
    }

    public void Describe(in Box t, ref Germ x)
    {
        x.SetConstant(Reach, power: IsTail ? -1 : 1);
        if (IsTail || Anchor == 0)
            return;

        (x.Start, x.Gap, x.Slope, x.IsSlopeFlat) = (Anchor, 1, x.Factor, true);
        (x.Factor, x.Power) = (Box.Real(Anchor) + t.Scale(Reach), 0);
    }

    /// <summary>Places nodes that rise, and are each within 2⁻⁵³ of the true one.</summary>
    /// <returns>How far a point may lie from its true place.</returns>
    public double Place(ReadOnlySpan<double> nodes, Span<double> points)
    {
        for (int i = 0; i < nodes.Length; i++)
            points[i] = IsTail ? Reach.Lo / nodes[i] : Anchor + Reach.Lo * nodes[i];

        return Rounding.Unit * (IsTail ? Math.Abs(points[0]) / nodes[0] : 3 * Reach.Magnitude + Math.Abs(Anchor) / 2);
    }
}

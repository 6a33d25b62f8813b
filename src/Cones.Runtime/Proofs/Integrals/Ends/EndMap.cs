using Cones.Enclosures;
using Cones.Intervals;
using Cones.Sampling;

namespace Cones.Proofs;

/// <summary>Maps 0 &lt; t ≤ 1 onto a piece by x = Anchor + Reach × t^Degree, or a tail by x = Reach/t.</summary>
/// <param name="Anchor">The end at t = 0.</param>
/// <param name="Reach">Holds one real number.</param>
/// <param name="Degree">1, or 2 to make a square root analytic.</param>
internal readonly record struct EndMap(double Anchor, Interval Reach, int Degree = 1)
{
    public bool IsTail => double.IsInfinity(Anchor);

    /// <summary>|dx/dt| is <see cref="Scale"/> times t to this power.</summary>
    public int Stretch => IsTail ? -2 : Degree - 1;

    public Interval Scale => new(Degree * Reach.Mignitude, Degree * Reach.Magnitude);

    /// <summary>The map from one end of a piece. If that is infinite, the piece may not hold 0.</summary>
    public static EndMap From(Interval piece, bool isLeft)
    {
        (double anchor, double other) = isLeft ? (piece.Lo, piece.Hi) : (piece.Hi, piece.Lo);
        return new(anchor, double.IsInfinity(anchor) ? other : new Interval(other) - anchor);
    }

    public void Describe(in Box t, ref Germ x)
    {
        x.SetConstant(Reach, power: IsTail ? -1 : Degree);
        if (IsTail || Anchor == 0)
            return;

        (x.Start, x.Gap, x.Slope, x.IsSlopeFlat) = (Anchor, Degree, x.Factor, true);
        (x.Factor, x.Power) = (Box.Real(Anchor) + (Degree == 1 ? t : t.Square()).Scale(Reach), 0);
    }

    /// <summary>Places nodes that rise, and are each within 2⁻⁵³ of the true one.</summary>
    /// <returns>How far a point may lie from its true place.</returns>
    public double Place(ReadOnlySpan<double> nodes, Span<double> points)
    {
        for (int i = 0; i < nodes.Length; i++)
            points[i] = IsTail ? Reach.Lo / nodes[i] : Anchor + Reach.Lo * (Degree == 1 ? nodes[i] : nodes[i] * nodes[i]);

        return Rounding.Unit * (IsTail ? Math.Abs(points[0]) / nodes[0] : (2 + Degree) * Reach.Magnitude + Math.Abs(Anchor) / 2);
    }
}

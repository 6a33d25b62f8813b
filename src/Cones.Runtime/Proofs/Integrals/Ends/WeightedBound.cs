using System.Runtime.CompilerServices;
using Cones.Enclosures;
using Cones.Formulas;
using Cones.Intervals;
using Cones.Sampling;

namespace Cones.Proofs;

/// <summary>
/// Bound 4: where the integrand is a power of t, perhaps with logarithms, times an analytic factor, a rule for that weight.
/// </summary>
[SkipLocalsInit]
internal sealed class WeightedBound(Body body, RangePass ranges, SampleSource samples, Meter meter)
{
    // A germ takes over 100 bytes, and a piece this deep is not failing for its width alone.
    private const int MostNodes = 1 << 18, Deepest = 48, MostRemembered = 4;

    private static readonly Contour[] Contours = [new(2.5), new(1.6)];

    // If the body has no germ even here, it has none at all.
    private static readonly Box Origin = new(-1e-12, 1e-12, 1e-12);

    private readonly GermPass pass = new(body);
    private readonly WeightedSum sum = new(body, samples, meter);
    private readonly End[] memory = new End[MostRemembered];
    private int remembered;

    /// <summary>How a piece fared.</summary>
    public enum Outcome
    {
        /// <summary>A series may do better.</summary>
        Declined,

        /// <summary>It has a bound that reaches its target.</summary>
        Settled,

        /// <summary>A shorter piece would have one.</summary>
        TooWide,
    }

    public void Reset() => remembered = 0;

    /// <summary>Bounds a piece from one of its ends. May overwrite the ranges.</summary>
    public Outcome Improve(ref Piece piece, bool isLeft, in Goal goal)
    {
        var map = EndMap.From(piece.Span, isLeft);
        int? degree = Recall(map.Anchor, isLeft, piece.Path);
        bool isModerate = map.Reach.Mignitude > 1e-200 && map.Reach.Magnitude < 1e200;
        if (degree == 0 || !isModerate || body.Count > MostNodes || piece.Depth > Deepest || !meter.TrySpend(1))
            return Outcome.Declined;

        if (body.HasSwitches || body.HasBranches)
            ranges.Run(piece.Span, sharp: true);

        map = map with { Degree = degree ?? 1 };
        Outcome? outcome = TryContours(ref piece, map, hasGerm: degree != null, goal);
        if (outcome == null && degree == null && !map.IsTail && (body.Has(Op.Sqrt) || body.Has(Op.Pow)))
            outcome = TryContours(ref piece, map = map with { Degree = 2 }, hasGerm: false, goal);

        // A branch that is open on this piece may be decided on a shorter one.
        if (degree == null && outcome != Outcome.Settled && (outcome != null || !body.HasSwitches))
            memory[remembered++ % MostRemembered] = new End(map.Anchor, isLeft, piece.Path, outcome == null ? 0 : map.Degree);

        return outcome ?? Outcome.Declined;
    }

    public void Trim()
    {
        pass.Trim();
        sum.Trim();
    }

    private static bool IsIntegrable(in Germ f, in EndMap map) =>
        (f.Power + (map.Stretch + 1)).Lo > 1e-6 && f.Power.Magnitude < 64 && f.Logs <= WeightedRule.MostLogs;

    /// <returns>Null if the body has no germ for this map.</returns>
    private Outcome? TryContours(ref Piece piece, in EndMap map, bool hasGerm, in Goal goal)
    {
        foreach (Contour contour in Contours)
        {
            if (!meter.TrySpend(1))
                return Outcome.Declined;

            ref readonly Germ f = ref Run(map, contour.Box);
            if (!f.IsSupported || (f.Factor.IsKnown && !IsIntegrable(f, map)))
                return null;

            if (!f.Factor.IsKnown)
                continue;

            (piece.IsDoubtful, hasGerm) = (false, true);
            if (f.Logs > 0 && !(pass.Lambda.Lo > 0 || pass.Lambda.IsZero))
                return Outcome.TooWide;

            if (Apply(ref piece, map, f, contour, goal) is var outcome and not Outcome.TooWide)
                return outcome;
        }

        if (hasGerm || !meter.TrySpend(1))
            return Outcome.TooWide;

        ref readonly Germ near = ref Run(map, Origin);
        return near.Factor.IsKnown && IsIntegrable(near, map) ? Outcome.TooWide : null;
    }

    private ref readonly Germ Run(scoped in EndMap map, scoped in Box t)
    {
        Unsafe.SkipInit(out Germ x);
        map.Describe(t, ref x);
        return ref pass.Run(x, t, body.HasSwitches || body.HasBranches ? ranges.Ranges : default);
    }

    private Outcome Apply(ref Piece piece, in EndMap map, in Germ f, Contour contour, in Goal goal)
    {
        // The weight is positive, so the factor's range gives a first bound. For a constant factor that is all it takes.
        var weight = new Weight(f.Power + (map.Stretch + 1), f.Logs == 0 ? 0 : pass.Lambda, f.Logs);
        Interval mass = WeightedRule.Mass(weight.P, weight.Lambda, weight.Logs), reach = map.Scale;
        piece.Offer(f.Factor.Re * mass * reach, Bound.End);
        double target = goal.Target(piece);
        if (piece.Error <= Math.Max(target, goal.Negligible))
            return Outcome.Settled;

        if (f.IsFlat)
            return Outcome.Declined;

        // A whole power is analytic itself, and then Gauss's own weights are exact to twice the degree.
        bool isPlain = GermArithmetic.IsShift(weight.P - 1, out int k) && weight.Logs == 0;
        double size = isPlain ? GermArithmetic.Shift(f.Factor, k, contour.Box).Outer / 2 : f.Factor.Outer;
        double[] factors = isPlain ? contour.Ellipse.Factors : contour.Interpolation;
        double scale = size * reach.Hi * (isPlain ? 1 : 3 * mass.Hi);
        if (!(scale * factors[^1] <= target / 2))
            return target < 1e-13 * piece.Error ? Outcome.Declined : Outcome.TooWide;

        int index = 0;
        while (scale * factors[index] > target / 2)
            index++;

        sum.Offer(ref piece, map, isPlain ? Weight.None : weight, WeightedRule.At(index), pass.Germs, size * factors[index]);
        return piece.Error <= 2 * target ? Outcome.Settled : Outcome.Declined;
    }

    private int? Recall(double anchor, bool isLeft, int path)
    {
        foreach (ref readonly End end in memory.AsSpan(0, Math.Min(remembered, MostRemembered)))
        {
            if (end.Anchor == anchor && end.IsLeft == isLeft && end.Path == path)
                return end.Degree;
        }

        return null;
    }

    /// <summary>The degree of the map with which the body has a germ at one end of a path; 0 for none.</summary>
    private readonly record struct End(double Anchor, bool IsLeft, int Path, int Degree);

    /// <summary>An ellipse around [0, 1].</summary>
    private sealed class Contour
    {
        public Contour(double rho)
        {
            Ellipse = new Ellipse(rho);
            Box = Ellipse.Around(Interval.Unit);
            Interpolation = new double[GaussRule.All.Length];
            for (int i = 0; i < Interpolation.Length; i++)
                Interpolation[i] = (2 * Powers.TrueInteger(rho, 1 - GaussRule.All[i].Points) / (new Interval(rho) - 1)).Hi;
        }

        public Ellipse Ellipse { get; }

        public Box Box { get; }

        /// <summary>2ρ^(1 - n)/(ρ - 1): how near a polynomial of degree n - 1 comes if |g| ≤ 1 on the ellipse.</summary>
        public double[] Interpolation { get; }
    }
}

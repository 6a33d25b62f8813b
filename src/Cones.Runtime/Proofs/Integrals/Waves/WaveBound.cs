using Cones.Enclosures;
using Cones.Formulas;
using Cones.Intervals;

namespace Cones.Proofs;

/// <summary>
/// Bounds a piece with more periods than could be sampled: a tail, a singular end as in sin(1/x), or a long finite stretch.
/// </summary>
internal sealed class WaveBound(Body body, RangePass ranges, Meter meter)
{
    // A derived proof that finds no bound is slow, and the next piece would only repeat it.
    private const int MostFailures = 2;

    private const double UsualTail = 8, FewRadians = 200, CountlessRadians = 1e12;
    private const int MostHalvings = 200;

    // The second operand of each is an exponent.
    private const ulong Exponentials = 1UL << (int)Op.Exp | 1UL << (int)Op.Sinh | 1UL << (int)Op.Cosh | 1UL << (int)Op.Pow;

    private const string NoLimit = "f oscillates there without dying out, so the integral may have no limit.";

    // Most bodies have no waves, and need not pay for making these.
    private Expansion? expansion;
    private WaveIntegrals? integrals;

    // The last singular end at which waves crowded. The pieces beside it are best mapped towards it too.
    private double pole;

    private bool Applies =>
        (body.Has(Op.Sin) || body.Has(Op.Cos) || body.Has(Op.SinPi) || body.Has(Op.CosPi))
        && !(integrals?.Failures >= MostFailures) && !WaveIntegrals.IsNested;

    public void Reset()
    {
        pole = 0;
        integrals?.Failures = 0;
    }

    /// <summary>Whether the last run of the ranges has seen an angle pass through very many periods.</summary>
    public bool IsCrowded() => Applies && WidestAngle() >= LaneBoxPass.CrowdedRadians;

    /// <summary>
    /// Splits an infinite piece that holds 0 where the angles are still small, if that is before the usual place. Rounding
    /// grows with the angles.
    /// </summary>
    public Verdict PlaceFirstTail(ref Piece piece)
    {
        double start = double.IsInfinity(piece.Left) ? -UsualTail : UsualTail, before = double.PositiveInfinity;
        for (int step = 0; step < MostHalvings && Applies && meter.TrySpend(1); step++, start /= 2)
        {
            ranges.Run(new Interval(start / 2).Hull(start), sharp: false);
            double angle = WidestAngle();

            // An exponential phase overflows far out.
            if (double.IsInfinity(angle) && double.IsInfinity(before))
                continue;

            if (!(angle < before))
                break;

            piece.Break = step > 0 ? start : double.NaN;
            if ((before = angle) <= FewRadians)
                break;
        }

        return default;
    }

    public Verdict ImproveTail(ref Piece piece, in Goal goal) =>
        Applies ? Improve(ref piece, goal, piece.Left > 0 ? piece.Right : piece.Left) : default;

    /// <summary>Bounds a finite piece that <see cref="IsCrowded"/>, towards its singular end if it has one.</summary>
    public Verdict ImproveFinite(ref Piece piece, in Goal goal)
    {
        // While other pieces have no bound, the estimate that a relative tolerance counts against may be far too small.
        piece.IsPostponed = !piece.IsDoubtful && piece.IsBounded && double.IsInfinity(goal.Ceiling) && goal.Negligible >= 0;
        if (piece.IsPostponed)
            return default;

        bool isLeft = piece.LeftEnd == EndKind.Singular, isRight = piece.RightEnd == EndKind.Singular;
        return Improve(ref piece, goal, isLeft == isRight ? double.NaN : isLeft ? piece.Left : piece.Right);
    }

    public void Trim()
    {
        expansion?.Trim();
        integrals?.Trim();
    }

    private double WidestAngle()
    {
        double widest = 0;
        foreach (ref readonly Node node in body.Nodes)
        {
            if (node.Op is Op.Sin or Op.Cos or Op.SinPi or Op.CosPi)
                widest = Math.Max(widest, ranges.Ranges[node.A].Range.Width * (node.Op is Op.Sin or Op.Cos ? 1 : Math.PI));
        }

        return widest;
    }

    private Verdict Improve(ref Piece piece, in Goal goal, double end)
    {
        if (Substitution.Onto(piece.Span, end) is not { } map || !meter.TrySpend(2) || FadesSoon(piece, map, goal))
            return default;

        // A singular end at which no angle runs off is not where the waves crowd.
        Enclosure value = ranges.Run(piece.Span, sharp: true);
        if (double.IsInfinity(map.End) && double.IsFinite(WidestAngle()))
            return default;

        pole = map.IsInverted ? map.Pole : pole;
        expansion ??= new Expansion();
        integrals ??= new WaveIntegrals(expansion, meter);
        Outlook outlook = Survey(map);
        if (outlook == Outlook.Unclear && double.IsFinite(map.End) && value.IsTame
            && Substitution.Towards(piece.Span, pole) is { } inverted)
        {
            outlook = Survey(map = inverted);
        }

        if (outlook == Outlook.Unclear && !double.IsFinite(end) && Growth(piece.Span) is > 1e-100 and < 1e100 and var rate)
            outlook = Survey(map = Substitution.Logarithmic(piece.Span, Doubles.PowerOfTwoBelow(2 / rate)));

        if (outlook != Outlook.Converges)
            return outlook == Outlook.Persists && !piece.IsBounded ? new(ResultStatus.Unresolved, end, NoLimit) : default;

        // The size is some 16 times the integral, and the goal takes 1/256 of a bound as its guess.
        Piece sized = piece with { Value = 0, Error = 16 * Math.Min(piece.Error, integrals.Size) };
        double target = Math.Max(goal.Target(sized), 1e-15 * integrals.Size);
        if (!double.IsFinite(target) || !integrals.AreAffordable(map.End, target))
            return default;

        Interval integral = integrals.Integrate(map.End, target) + map.Sliver(piece.Span) * value.Range;
        if (integrals.Diverges && double.IsInfinity(map.End) && !value.Range.StraddlesZero)
            return new Verdict(ResultStatus.Divergent, end);

        double before = piece.Error;
        piece.IsDoubtful = false;
        piece.Offer(integral, Bound.End);
        if (integrals.IsNoisy && piece.Error < before)
        {
            // Far out, the first part of a split would need the same window again.
            (piece.IsNoisy, piece.Strikes) = (true, integrals.IsFarOut ? byte.MaxValue : piece.Strikes);
        }

        return default;
    }

    private Outlook Survey(in Substitution map) =>
        expansion!.TryExpand(body.Nodes, ranges.Ranges, map) ? integrals!.Survey(map.End) : Outlook.Unclear;

    /// <summary>About the rate of the quickest exponent, or 0. Leaves the ranges of the piece.</summary>
    private double Growth(Interval piece)
    {
        if (body.HasOnly(~Exponentials) || !meter.TrySpend(2))
            return 0;

        Interval near = new Interval(piece.Mignitude, 2 * piece.Mignitude) * Math.Sign(piece.Lo);
        ranges.Run(near, sharp: true);
        double widest = 0;
        foreach (ref readonly Node node in body.Nodes)
        {
            if ((Exponentials >> (int)node.Op & 1) != 0)
                widest = Math.Max(widest, ranges.Ranges[node.B].Range.Width);
        }

        ranges.Run(piece, sharp: true);
        return widest / near.Width;
    }

    /// <summary>Whether f is negligible a few splits further on, so that the ordinary bounds will be quicker.</summary>
    private bool FadesSoon(in Piece piece, in Substitution map, in Goal goal)
    {
        if (double.IsFinite(map.End) || !piece.IsBounded)
            return false;

        Interval later = map.Octave(16 * map.Start);
        return later.IsBounded && ranges.Run(later, sharp: true).Range.Magnitude * later.Width <= goal.Target(piece)
            && (map.IsInverted || WidestAngle() < CountlessRadians);
    }
}

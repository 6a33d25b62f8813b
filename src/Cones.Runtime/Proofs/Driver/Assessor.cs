using Cones.CompilerServices;

namespace Cones.Proofs;

/// <summary>Gives one piece the best of the bounds, trying the cheap ones first.</summary>
internal sealed class Assessor
{
    // How hard to look for a place where the body is undefined, once such places no longer matter to the error.
    private const int MostProbes = 256;

    private readonly Body body;
    private readonly Meter meter;
    private readonly RangePass ranges;
    private readonly CaseAnalysis cases;
    private readonly GaussBound gauss;
    private readonly BreakFinder breaks;

    public Assessor(Body body, PointPass points, Meter meter)
    {
        (this.body, this.meter) = (body, meter);
        ranges = new RangePass(body);
        cases = new CaseAnalysis(body, ranges, meter);
        gauss = new GaussBound(body, meter);
        breaks = new BreakFinder(body, ranges, points, meter);
    }

    /// <summary>Bounds a piece. The caller has paid for the first pass.</summary>
    /// <returns>What the piece shows about the whole integral, if anything.</returns>
    public Verdict Assess<TFunction>(scoped ref TFunction f, ref Piece piece, in Goal goal)
        where TFunction : struct, IFunction, allows ref struct
    {
        Enclosure value = ranges.Run(piece.Span, sharp: false);
        if (value.IsUndefined || value.Range.Mignitude > 0.99 * double.MaxValue)
            return new Verdict(ResultStatus.NonFinite, Inside(piece.Span));

        OfferRange(ref piece, value);
        piece.IsPostponed = value.IsTame && piece.Error <= goal.Negligible;
        if (piece.IsPostponed)
            return default;

        bool isFinite = piece.Span.IsBounded;
        if (isFinite && value.Inherited == Traits.None && value.Range.IsBounded)
        {
            gauss.Improve(ref f, ref piece, ranges.Ranges, goal.Target(piece));
            if (piece.Bound == Bound.Gauss)
                return default;
        }

        return AssessRough(ref piece, value, goal);
    }

    /// <summary>Searches a doubtful piece for a part on which the body is certainly undefined.</summary>
    public Verdict Probe(Interval piece)
    {
        int probes = MostProbes;
        return Probe(piece, ref probes);
    }

    public void Trim()
    {
        ranges.Trim();
        cases.Trim();
        gauss.Trim();
        breaks.Trim();
    }

    private static double Inside(Interval piece) => piece.IsBounded ? piece.Middle : Splitter.Choose(new Piece(piece.Lo, piece.Hi));

    private static void OfferRange(ref Piece piece, Enclosure value)
    {
        Interval width = piece.Span.IsBounded ? new Interval(piece.Right) - piece.Left : Interval.NonNegative;
        piece.IsDoubtful = value.IsDoubtful;
        piece.Offer(value.Range * width, Bound.Range, value.IsDoubtful);
        piece.IsNoisy |= value.Range.Width < 1e-305;
    }

    private Verdict AssessRough(ref Piece piece, Enclosure value, in Goal goal)
    {
        bool isFinite = piece.Span.IsBounded, isSingular = ranges.MetSingularity;
        if (isFinite && body.HasBranches)
            piece.Break = breaks.FindThreshold();

        if (isFinite && isSingular && double.IsNaN(piece.Break))
            piece.Break = breaks.FindSingularity(piece.Span);

        if (!value.IsTame)
        {
            value = cases.Sharpen(piece.Span, value);
            if (value.IsUndefined)
                return new Verdict(ResultStatus.NonFinite, Inside(piece.Span));

            OfferRange(ref piece, value);
        }

        return default;
    }

    private Verdict Probe(Interval piece, ref int probes)
    {
        double middle = Splitter.HalveDoubles(piece.Lo, piece.Hi);
        if (!(piece.Lo < middle && middle < piece.Hi))
            return default;

        // Both halves are judged before either is searched, or one hard spot would use up the probes.
        Span<bool> isDoubtful = [false, false];
        ReadOnlySpan<Interval> halves = [new(piece.Lo, middle), new(middle, piece.Hi)];
        for (int i = 0; i < 2 && probes-- > 0 && meter.TrySpend(1); i++)
        {
            Enclosure value = ranges.Run(halves[i], sharp: true);
            if (value.IsUndefined)
                return new Verdict(ResultStatus.NonFinite, Inside(halves[i]));

            isDoubtful[i] = value.IsDoubtful;
        }

        Verdict verdict = isDoubtful[0] ? Probe(halves[0], ref probes) : default;
        return !verdict.IsFinal && isDoubtful[1] ? Probe(halves[1], ref probes) : verdict;
    }
}

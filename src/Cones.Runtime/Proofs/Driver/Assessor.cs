using Cones.CompilerServices;

namespace Cones.Proofs;

/// <summary>Gives one piece the best of the bounds, trying the cheap ones first.</summary>
internal sealed class Assessor
{
    private readonly Body body;
    private readonly Meter meter;
    private readonly RangePass ranges;
    private readonly CaseAnalysis cases;
    private readonly GaussBound gauss;
    private readonly EndBound ends;
    private readonly BreakFinder breaks;

    public Assessor(Body body, PointPass points, Meter meter)
    {
        (this.body, this.meter) = (body, meter);
        ranges = new RangePass(body);
        cases = new CaseAnalysis(body, ranges, meter);
        gauss = new GaussBound(body, meter);
        ends = new EndBound(body, meter);
        breaks = new BreakFinder(body, ranges, points, meter);
    }

    /// <summary>Bounds a piece. One that is infinite and holds 0 must be split first.</summary>
    /// <returns>What the piece shows about the whole integral, if anything.</returns>
    public Verdict Assess<TFunction>(scoped ref TFunction f, ref Piece piece, in Goal goal)
        where TFunction : struct, IFunction, allows ref struct
    {
        if (!piece.Span.IsBounded && !piece.Span.ContainsZero)
            return ends.ImproveTail(ref piece);

        if (!piece.Span.IsBounded || !meter.TrySpend(1))
            return default;

        Enclosure value = ranges.Run(piece.Span, sharp: false);
        if (value.IsUndefined || value.Range.Mignitude > 0.99 * double.MaxValue)
            return Verdict.NonFinite(piece.Span);

        piece.OfferRange(value);
        piece.IsPostponed = value.IsTame && piece.Error <= goal.Negligible;
        if (piece.IsPostponed)
            return default;

        if (value.Inherited == Traits.None && value.Range.IsBounded)
        {
            gauss.Improve(ref f, ref piece, ranges.Ranges, goal.Target(piece));
            if (piece.Bound == Bound.Gauss)
                return default;
        }

        return AssessRough(ref piece, value, goal);
    }

    /// <summary>Halves a doubtful piece until each part is defined, or lies between two adjacent doubles.</summary>
    /// <returns>NonFinite for a part that is undefined; Unresolved if the budget ends first.</returns>
    public Verdict ClearDoubt(Interval piece)
    {
        double middle = Splitter.HalveDoubles(piece.Lo, piece.Hi);
        if (!(piece.Lo < middle && middle < piece.Hi))
            return default;

        // Both halves are judged before either is searched, or one hard spot could hide a plain fault.
        Interval left = new(piece.Lo, middle), right = new(middle, piece.Hi);
        if (Judge(left) is not { } first || Judge(right) is not { } second)
            return new Verdict(ResultStatus.Unresolved, middle);

        if (first.IsUndefined || second.IsUndefined)
            return Verdict.NonFinite(first.IsUndefined ? left : right);

        Verdict verdict = first.IsDoubtful ? ClearDoubt(left) : default;
        return !verdict.IsFinal && second.IsDoubtful ? ClearDoubt(right) : verdict;
    }

    public void Trim()
    {
        ranges.Trim();
        cases.Trim();
        gauss.Trim();
        ends.Trim();
        breaks.Trim();
    }

    private Verdict AssessRough(ref Piece piece, Enclosure value, in Goal goal)
    {
        // These read the piece's ranges, which the passes after them overwrite.
        bool isSingular = ranges.MetSingularity, isExtreme = ranges.LeftTheDoubles(value);
        if (body.HasBranches)
            piece.Break = breaks.FindThreshold();

        if (isSingular && double.IsNaN(piece.Break))
            piece.Break = breaks.FindSingularity(piece.Span);

        if (isSingular && double.IsNaN(piece.Break))
        {
            (bool isLeft, bool isRight) = (IsSingular(ref piece.LeftEnd, piece.Left), IsSingular(ref piece.RightEnd, piece.Right));
            Verdict verdict = isLeft != isRight ? ends.ImproveEnd(ref piece, isLeft) : default;
            if (verdict.IsFinal || (piece.IsBounded && !piece.IsDoubtful))
                return verdict;
        }

        if (!value.IsTame && !Take(ref piece, value = cases.Sharpen(piece.Span, value)))
            return Verdict.NonFinite(piece.Span);

        if (isExtreme && piece.Error > goal.Negligible && !Take(ref piece, ends.WideRange(piece.Span, value)))
            return Verdict.NonFinite(piece.Span);

        return default;

        static bool Take(ref Piece piece, Enclosure value)
        {
            piece.OfferRange(value);
            return !value.IsUndefined;
        }
    }

    private Enclosure? Judge(Interval piece)
    {
        if (!meter.TrySpend(1))
            return null;

        Enclosure value = ranges.Run(piece, sharp: true);
        if (value.IsUndefined || !value.IsDoubtful)
            return value;

        bool isExtreme = ranges.LeftTheDoubles(value);
        if (body.HasBranches)
            value = cases.Sharpen(piece, value);

        return isExtreme && value.IsDoubtful && !value.IsUndefined ? ends.WideRange(piece, value) : value;
    }

    private bool IsSingular(ref EndKind kind, double end)
    {
        if (kind == EndKind.Unchecked)
            kind = breaks.IsSingularAt(end) ? EndKind.Singular : EndKind.Regular;

        return kind == EndKind.Singular;
    }
}

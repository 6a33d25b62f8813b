using Cones.CompilerServices;

namespace Cones.Proofs;

/// <summary>Gives one piece the best of the bounds, trying the cheap ones first.</summary>
internal sealed class Assessor
{
    // Widening keeps the lower bound of an overflow a little below the largest double.
    private const double AlmostInfinite = (1 - 16 * Platform.Accuracy) * double.MaxValue;

    private readonly Body body;
    private readonly Meter meter;
    private readonly RangePass ranges;
    private readonly CaseAnalysis cases;
    private readonly GaussBound gauss;
    private readonly EndBound ends;
    private readonly BreakFinder breaks;
    private EndKind origin;

    public Assessor(Body body, PointPass points, Meter meter)
    {
        (this.body, this.meter) = (body, meter);
        ranges = new RangePass(body);
        cases = new CaseAnalysis(body, ranges, meter);
        gauss = new GaussBound(body, meter);
        ends = new EndBound(body, meter);
        breaks = new BreakFinder(body, ranges, points, meter);
    }

    /// <summary>Forgets what it knows of the last body.</summary>
    public void Reset() => origin = EndKind.Unchecked;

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
        if (value.IsUndefined || (!value.Range.IsBounded && value.Range.Mignitude > AlmostInfinite))
            return Verdict.NonFinite(piece.Span);

        if (value.IsTame && double.IsInfinity(value.Range.Mignitude * (piece.Right / 2 - piece.Left / 2)))
            return new Verdict(ResultStatus.RoundingLimited, piece.Span.Middle);

        piece.OfferRange(value);
        piece.IsPostponed = value.IsTame && piece.Error <= goal.Negligible;
        if (piece.IsPostponed)
            return default;

        if (value.Inherited == Traits.None && value.Range.IsBounded)
            gauss.Improve(ref f, ref piece, ranges.Ranges, goal);

        if (piece.Bound == Bound.Gauss && !IsDrowned(piece))
            return default;

        Verdict verdict = AssessRough(ref piece, value, goal);

        // Close to a 0/0 at the origin, doubles cancel even on a piece that does not touch it. The origin's series does not.
        bool isStuck = (!piece.IsBounded || piece.IsDoubtful || IsDrowned(piece)) && piece.Error > goal.Negligible;
        return isStuck && !verdict.IsFinal && !piece.Span.ContainsZero && IsSingular(ref origin, 0)
            ? ends.ImproveFrom(ref piece, 0)
            : verdict;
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

    /// <summary>Whether the samples have lost far more digits than rounding usually takes.</summary>
    private static bool IsDrowned(in Piece piece) => piece.IsNoisy && piece.Error > 1e-12 * Math.Abs(piece.Value);

    private Verdict AssessRough(ref Piece piece, Enclosure value, in Goal goal)
    {
        // These read the piece's ranges, which the passes after them overwrite.
        bool isSingular = ranges.MetSingularity, isExtreme = ranges.LeftTheDoubles(value);
        bool isBarred = !value.IsTame || value.Inherited != Traits.None || IsDrowned(piece);
        if (body.HasBranches)
            piece.Break = breaks.FindThreshold();

        if (isSingular && double.IsNaN(piece.Break))
            piece.Break = breaks.FindSingularity(piece.Span);

        if (isSingular && double.IsNaN(piece.Break))
        {
            (bool isLeft, bool isRight) = (IsSingular(ref piece.LeftEnd, piece.Left), IsSingular(ref piece.RightEnd, piece.Right));

            // Cancellation can make a point near a singular 0 look singular too. Otherwise two singular ends need a split.
            if (isLeft && isRight)
                (isLeft, isRight) = (piece.Left == 0, piece.Right == 0);

            Verdict verdict = isLeft != isRight ? ends.ImproveFrom(ref piece, isLeft ? piece.Left : piece.Right) : default;
            if (verdict.IsFinal || (piece.IsBounded && !piece.IsDoubtful))
                return verdict;
        }

        if (!value.IsTame)
        {
            value = cases.Sharpen(piece.Span, value);
            if (value.IsUndefined)
                return Verdict.NonFinite(piece.Span);

            piece.OfferRange(value);
        }

        if (!isExtreme || piece.Error <= goal.Negligible)
            return default;

        // Where overflow or underflow spoils the samples, a series from one end takes the place of a Gauss rule.
        Verdict wide = ends.ImproveWide(ref piece);
        return !wide.IsFinal && isBarred && piece.IsBounded && piece.Error > goal.Negligible ? ends.ImproveFrom(ref piece, piece.Left) : wide;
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

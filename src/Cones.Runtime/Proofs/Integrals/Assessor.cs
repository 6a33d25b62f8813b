using System.Runtime.CompilerServices;
using Cones.CompilerServices;
using Cones.Enclosures;
using Cones.Formulas;
using Cones.Intervals;

namespace Cones.Proofs;

/// <summary>Gives one piece the best of the bounds, trying the cheap ones first.</summary>
[SkipLocalsInit]
internal sealed class Assessor
{
    // Widening keeps the lower bound of an overflow a little below the largest double.
    private const double AlmostInfinite = (1 - 16 * Platform.Accuracy) * double.MaxValue;

    // Roughness that keeps spreading is either many true kinks or ranges that are too wide. A series cures only the second, so
    // the tries are limited.
    private const int BlurredSpread = 4, MostGuesses = 1000;

    private readonly Body body;
    private readonly Meter meter;
    private readonly RangePass ranges;
    private readonly CaseAnalysis cases;
    private readonly GaussBound gauss;
    private readonly EndBound ends;
    private readonly BreakFinder breaks;
    private EndKind origin;
    private int guesses;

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
    public void Reset() => (origin, guesses) = (EndKind.Unchecked, 0);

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

    /// <summary>The best that ranges can say on whether the body is defined; null if the budget has ended.</summary>
    public Enclosure? Judge(Interval piece)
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
        bool isSpoiled = isExtreme && (!value.IsTame || value.Inherited != Traits.None || IsDrowned(piece));
        bool isBlurred = piece.Spread >= BlurredSpread && guesses < MostGuesses
            && (isExtreme || !value.IsTame || ranges.LeftUndecided());
        if (body.HasBranches)
            piece.Break = breaks.FindThreshold();

        if (isSingular && double.IsNaN(piece.Break))
        {
            Verdict verdict = AssessSingular(ref piece);
            if (verdict.IsFinal || (piece.Bound == Bound.End && !piece.IsDoubtful))
                return verdict;
        }

        if (!value.IsTame)
        {
            value = cases.Sharpen(piece.Span, value);
            if (value.IsUndefined)
                return Verdict.NonFinite(piece.Span);

            piece.OfferRange(value);
        }

        if (isExtreme && piece.Error > goal.Negligible && ends.ImproveWide(ref piece) is { IsFinal: true } wide)
            return wide;

        // A series from one end needs no samples, which overflow may spoil, and sees cancellations that ranges blur.
        guesses += isBlurred ? 1 : 0;
        return (isBlurred || (isSpoiled && piece.IsBounded)) && (piece.Error > goal.Negligible || piece.IsDoubtful)
            ? ends.ImproveFrom(ref piece, piece.Left)
            : default;
    }

    /// <summary>Finds the singular point: inside the piece, to split at, or at one end, to expand about.</summary>
    private Verdict AssessSingular(ref Piece piece)
    {
        piece.Break = breaks.FindSingularity(piece.Span);
        if (!double.IsNaN(piece.Break))
            return default;

        bool isLeft = IsSingular(ref piece.LeftEnd, piece.Left), isRight = IsSingular(ref piece.RightEnd, piece.Right);

        // Cancellation can make a point near a singular 0 look singular too. Otherwise two singular ends need a split.
        if (isLeft && isRight)
            (isLeft, isRight) = (piece.Left == 0, piece.Right == 0);

        return isLeft != isRight ? ends.ImproveFrom(ref piece, isLeft ? piece.Left : piece.Right) : default;
    }

    private bool IsSingular(ref EndKind kind, double end)
    {
        if (kind == EndKind.Unchecked)
            kind = breaks.IsSingularAt(end) ? EndKind.Singular : EndKind.Regular;

        return kind == EndKind.Singular;
    }
}

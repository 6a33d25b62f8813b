using System.Runtime.CompilerServices;
using Cones.CompilerServices;
using Cones.Enclosures;
using Cones.Formulas;
using Cones.Intervals;

namespace Cones.Proofs;

/// <summary>The bounds for a piece that no Gauss rule serves: one that is singular, infinite, or beyond the doubles.</summary>
[SkipLocalsInit]
internal sealed class RoughBounds
{
    // Roughness that keeps spreading is either many true kinks or ranges that are too wide. A series cures only the second, so
    // the tries are limited.
    private const int BlurredSpread = 4, MostGuesses = 1000;

    private readonly Body body;
    private readonly Meter meter;
    private readonly RangePass ranges;
    private readonly CaseAnalysis cases;
    private readonly EndBound ends;
    private readonly SingularityFinder finder;
    private EndKind origin;
    private int originPath, guesses;

    public RoughBounds(Formula formula)
    {
        (body, meter, ranges) = (formula.Paths.Body, formula.Meter, formula.Ranges);
        cases = new CaseAnalysis(body, ranges, meter);
        ends = new EndBound(body, meter);
        finder = new SingularityFinder(body, ranges, formula.Points, meter);
    }

    /// <summary>Forgets what it knows of the last body.</summary>
    public void Reset() => (origin, guesses) = (EndKind.Unchecked, 0);

    /// <summary>Bounds a piece that reaches infinity and does not hold 0.</summary>
    public Verdict AssessTail(ref Piece piece, in Goal goal) => ends.ImproveTail(ref piece);

    /// <summary>Bounds a finite piece. Reads its ranges, whose last is <paramref name="value"/>, and overwrites them.</summary>
    public Verdict Assess(ref Piece piece, Enclosure value, in Goal goal)
    {
        Verdict verdict = AssessRough(ref piece, value, goal);
        if (originPath != piece.Path)
            (origin, originPath) = (EndKind.Unchecked, piece.Path);

        // Close to a 0/0 at the origin, doubles cancel even on a piece that does not touch it. The origin's series does not.
        bool isStuck = (!piece.IsBounded || piece.IsDoubtful || piece.IsDrowned) && piece.Error > goal.Negligible;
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
        cases.Trim();
        ends.Trim();
        finder.Trim();
    }

    private Verdict AssessRough(ref Piece piece, Enclosure value, in Goal goal)
    {
        // These read the piece's ranges, which the passes after them overwrite.
        bool isSingular = ranges.MetSingularity, isExtreme = ranges.LeftTheDoubles(value);
        bool isSpoiled = isExtreme && (!value.IsTame || value.Inherited != Traits.None || piece.IsDrowned);
        bool isBlurred = piece.Spread >= BlurredSpread && guesses < MostGuesses
            && (isExtreme || !value.IsTame || ranges.LeftUndecided());
        if (isSingular)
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
        piece.Break = finder.FindSingularity(piece.Span);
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
            kind = finder.IsSingularAt(end) ? EndKind.Singular : EndKind.Regular;

        return kind == EndKind.Singular;
    }
}

using System.Runtime.CompilerServices;
using Cones.CompilerServices;
using Cones.Enclosures;
using Cones.Formulas;
using Cones.Intervals;

namespace Cones.Proofs;

/// <summary>Finds a piece's singular point: inside it, to split at, or at an end or between doubles, to expand about.</summary>
[SkipLocalsInit]
internal sealed class SingularPoints
{
    // A Gauss rule needs a singular point to be at least this fraction of the piece's width away.
    private const double Clearance = 1.0 / 16;

    private readonly RangePass ranges;
    private readonly SlopePass slopes;
    private readonly EndBound ends;
    private readonly WeightedBound weighted;
    private readonly SingularityFinder finder;
    private readonly ZeroFinder zeros;
    private readonly ZeroBound around;

    public SingularPoints(Formula formula, WeightedBound weighted, EndBound ends)
    {
        Body body = formula.Paths.Body;
        (ranges, slopes, this.weighted, this.ends) = (formula.Ranges, new SlopePass(body), weighted, ends);
        finder = new SingularityFinder(body, ranges, formula.Points, formula.Meter);
        zeros = new ZeroFinder(body, ranges, formula.Points, slopes, formula.Meter);
        around = new ZeroBound(ends.Pass, slopes, formula.Meter);
    }

    public void Reset()
    {
        zeros.Reset();
        weighted.Reset();
    }

    /// <summary>Reads the piece's ranges, and overwrites them.</summary>
    /// <param name="piece">The piece.</param>
    /// <param name="goal">The error to aim for.</param>
    /// <param name="isDone">Whether no other bound is worth trying before a split.</param>
    public Verdict Assess(ref Piece piece, in Goal goal, out bool isDone)
    {
        bool isSingular = ranges.MetSingularity;
        isDone = false;
        if (IsTouched(piece))
        {
            Verdict first = ExpandAboutZeros(ref piece, goal);
            return first.IsFinal || piece.IsBounded || !isSingular ? first : ExpandAboutEnd(ref piece, goal, out _);
        }

        bool maySearch = !StepTowardZero(ref piece) && (isSingular || zeros.IsAnyNear());
        Verdict verdict = default;
        if (isSingular)
        {
            // A rule from one end, if it succeeds, also shows that there is no other singular point.
            WeightedBound.Outcome outcome = Sample(ref piece, goal);
            isDone = outcome == WeightedBound.Outcome.Settled;
            if (isDone)
                return default;

            if (outcome == WeightedBound.Outcome.TooWide && piece.Error > goal.Negligible)
            {
                isDone = true;
                IsSingular(ref piece.RightEnd, piece.Right);
                return default;
            }

            ranges.Run(piece.Span, sharp: false);
            double root = finder.FindSingularity(piece.Span);
            bool isExplained = !double.IsNaN(root) && !finder.WasBlurred;
            if (isExplained)
                piece.Break = root;
            else
                verdict = ExpandAboutEnd(ref piece, goal, out isExplained);

            maySearch = !isExplained && !verdict.IsFinal;
        }

        return maySearch && !goal.IsCareful && zeros.Search(piece.Span, piece.Path) ? ExpandAboutZeros(ref piece, goal) : verdict;
    }

    public bool IsSingular(ref EndKind kind, double end)
    {
        if (kind == EndKind.Unchecked)
            kind = finder.IsSingularAt(end) ? EndKind.Singular : EndKind.Regular;

        return kind == EndKind.Singular;
    }

    public void Trim()
    {
        slopes.Trim();
        weighted.Trim();
        finder.Trim();
        zeros.Trim();
    }

    private WeightedBound.Outcome Sample(ref Piece piece, in Goal goal) =>
        goal.IsCareful ? WeightedBound.Outcome.Declined
        : IsSingular(ref piece.LeftEnd, piece.Left) ? weighted.Improve(ref piece, isLeft: true, goal)
        : IsSingular(ref piece.RightEnd, piece.Right) ? weighted.Improve(ref piece, isLeft: false, goal)
        : WeightedBound.Outcome.Declined;

    private Verdict ExpandAboutEnd(ref Piece piece, in Goal goal, out bool isExplained)
    {
        bool isLeft = IsSingular(ref piece.LeftEnd, piece.Left), isRight = IsSingular(ref piece.RightEnd, piece.Right);
        isExplained = isLeft && isRight && piece.Span.Width > 1e-6 * piece.Span.Magnitude;

        // Cancellation can make a point near a singular 0 look singular too. Otherwise two singular ends need a split.
        if (isLeft && isRight)
            (isLeft, isRight) = (piece.Left == 0, piece.Right == 0);

        if (isLeft == isRight)
            return default;

        double negligible = goal.IsCareful ? double.NaN : goal.Negligible;
        Verdict verdict = ends.ImproveFrom(ref piece, isLeft ? piece.Left : piece.Right, negligible);
        isExplained |= piece.Bound == Bound.End && !piece.IsDoubtful;
        return verdict;
    }

    private bool IsTouched(in Piece piece)
    {
        foreach (ref readonly Zero zero in zeros.Known)
        {
            if (zero.Touches(piece))
                return true;
        }

        return false;
    }

    private Verdict ExpandAboutZeros(ref Piece piece, in Goal goal)
    {
        foreach (ref readonly Zero zero in zeros.Known)
        {
            Verdict verdict = zero.Touches(piece) ? around.Improve(ref piece, zero, goal) : default;
            if (verdict.IsFinal)
                return verdict;
        }

        return default;
    }

    /// <summary>Beside a zero, pieces should grow in proportion to their distance from it.</summary>
    private bool StepTowardZero(ref Piece piece)
    {
        foreach (ref readonly Zero zero in zeros.Known)
        {
            Interval distance = piece.Span - zero.Anchor;
            if (zero.Path == piece.Path && distance.Mignitude < Clearance * piece.Span.Width)
            {
                double step = Math.Sqrt(distance.Mignitude) * Math.Sqrt(distance.Magnitude);
                piece.Break = zero.Anchor + Math.CopySign(step, distance.Lo);
                return true;
            }
        }

        return false;
    }
}

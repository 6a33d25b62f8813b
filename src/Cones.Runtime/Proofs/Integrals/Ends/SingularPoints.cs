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
    private readonly SingularityFinder finder;
    private readonly ZeroFinder zeros;
    private readonly ZeroBound around;

    public SingularPoints(Formula formula, EndBound ends)
    {
        Body body = formula.Paths.Body;
        (ranges, slopes, this.ends) = (formula.Ranges, new SlopePass(body), ends);
        finder = new SingularityFinder(body, ranges, formula.Points, formula.Meter);
        zeros = new ZeroFinder(body, ranges, formula.Points, slopes, formula.Meter);
        around = new ZeroBound(ends.Pass, slopes, formula.Meter);
    }

    public void Reset() => zeros.Reset();

    /// <summary>Reads the piece's ranges, and overwrites them.</summary>
    public Verdict Assess(ref Piece piece, in Goal goal)
    {
        bool isSingular = ranges.MetSingularity;
        if (IsTouched(piece))
        {
            Verdict first = ExpandAboutZeros(ref piece, goal);
            return first.IsFinal || piece.IsBounded || !isSingular ? first : ExpandAboutEnd(ref piece, out _);
        }

        bool maySearch = !StepTowardZero(ref piece) && (isSingular || zeros.IsAnyNear());
        Verdict verdict = default;
        if (isSingular)
        {
            double root = finder.FindSingularity(piece.Span);
            bool isExplained = !double.IsNaN(root) && !finder.WasBlurred;
            if (isExplained)
                piece.Break = root;
            else
                verdict = ExpandAboutEnd(ref piece, out isExplained);

            maySearch = !isExplained && !verdict.IsFinal;
        }

        return maySearch && zeros.Search(piece.Span, piece.Path) ? ExpandAboutZeros(ref piece, goal) : verdict;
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
        finder.Trim();
        zeros.Trim();
    }

    private Verdict ExpandAboutEnd(ref Piece piece, out bool isExplained)
    {
        bool isLeft = IsSingular(ref piece.LeftEnd, piece.Left), isRight = IsSingular(ref piece.RightEnd, piece.Right);
        isExplained = isLeft && isRight && piece.Span.Width > 1e-6 * piece.Span.Magnitude;

        // Cancellation can make a point near a singular 0 look singular too. Otherwise two singular ends need a split.
        if (isLeft && isRight)
            (isLeft, isRight) = (piece.Left == 0, piece.Right == 0);

        if (isLeft == isRight)
            return default;

        Verdict verdict = ends.ImproveFrom(ref piece, isLeft ? piece.Left : piece.Right);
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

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
    private const int BlurredSpread = 4, MostGuesses = 1000, ManyNodes = 256;

    // Most bodies have their bounds by the first depth and good ones by the second, and so keep their compiled samples.
    private const int RewritingDepth = 2, PatientDepth = 8;

    private readonly Formula formula;
    private readonly Body body;
    private readonly Meter meter;
    private readonly RangePass ranges;
    private readonly CaseAnalysis cases;
    private readonly EndBound ends;
    private readonly SingularPoints singular;
    private readonly Tails tails;
    private readonly Cancellation cancellation;
    private RescaledBound? rescaled;
    private Complements? complements;
    private EndKind origin;
    private int originPath, guesses;

    public RoughBounds(Formula formula)
    {
        (this.formula, body, meter, ranges) = (formula, formula.Paths.Body, formula.Meter, formula.Ranges);
        cases = new CaseAnalysis(body, ranges, meter);
        ends = new EndBound(body, meter);
        var weighted = new WeightedBound(body, ranges, formula.Samples, meter);
        singular = new SingularPoints(formula, weighted, ends);
        cancellation = new Cancellation(body, formula.Points);
        tails = new Tails(body, weighted, ends, cancellation, meter);
        Overshoot = new Overshoot(body, ranges, meter);
    }

    public Overshoot Overshoot { get; }

    /// <summary>Forgets what it knows of the last body.</summary>
    public void Reset()
    {
        (origin, guesses) = (EndKind.Unchecked, 0);
        complements?.Reset();
        singular.Reset();
    }

    /// <summary>Bounds a piece that reaches infinity, or says where to split it.</summary>
    public Verdict AssessTail(ref Piece piece, in Goal goal)
    {
        Verdict verdict = tails.Assess(ref piece, goal);
        bool isStuck = !verdict.IsFinal && (!piece.IsBounded || piece.IsDoubtful) && !piece.Span.ContainsZero;
        return isStuck && TryRewrite(ref piece) ? tails.Assess(ref piece, goal) : verdict;
    }

    /// <summary>Bounds a finite piece. Reads its ranges, whose last is <paramref name="value"/>, and overwrites them.</summary>
    public Verdict Assess(ref Piece piece, Enclosure value, in Goal goal)
    {
        Verdict verdict = AssessRough(ref piece, value, goal);
        bool isSpoiled = !verdict.IsFinal && (!piece.IsBounded || piece.IsDoubtful || piece.IsDrowned);
        bool isSlow = piece.Error > goal.Negligible && ((piece.IsRough && piece.Spread > 0) || piece.Depth >= PatientDepth);
        if ((isSpoiled || (isSlow && !verdict.IsFinal)) && TryRewrite(ref piece))
            return default;

        if (isSpoiled && piece.Error > goal.Negligible && !piece.Span.ContainsZero && (piece.Depth > 1 || piece.IsBounded))
            verdict = AssessCancelled(ref piece, goal);

        return cancellation.Explain(verdict, piece.Span, formula.Limits);
    }

    /// <summary>
    /// Lifts the verdict on a piece that is undefined only by rounding. It counts as 0 and stays doubtful, so that its width is
    /// checked with the others.
    /// </summary>
    public Verdict Excuse(ref Piece piece, in Verdict verdict)
    {
        if (!meter.TrySpend(1) || !ranges.Run(piece.Span, sharp: true).IsUndefined || !Overshoot.IsWithinRounding(piece.Span))
            return verdict;

        piece.SetBound(0, 0, Bound.Range, isNoisy: false);
        return default;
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
        Overshoot.Trim();
        cases.Trim();
        ends.Trim();
        singular.Trim();
        tails.Trim();
        rescaled?.Trim();
        complements?.Trim();
    }

    private bool TryRewrite(ref Piece piece) =>
        piece.Depth >= RewritingDepth && (complements ??= new Complements(body, ranges, meter)).TryRewrite(ref piece);

    private Verdict AssessRough(ref Piece piece, Enclosure value, in Goal goal)
    {
        // These read the piece's ranges, which the passes after them overwrite. A term that underflows in a sum does no harm.
        bool isSpoiled = !value.IsTame || value.Inherited != Traits.None || piece.IsDrowned;
        bool isExtreme = isSpoiled || piece.IsNoisy || value.Range.Magnitude < 1e-100 || body.HasSwitches
            ? ranges.LeftTheDoubles(value)
            : (body.Count < ManyNodes || piece.Spread >= BlurredSpread) && NearsOverflow();
        bool isBlurred = piece.Spread >= BlurredSpread && guesses < MostGuesses
            && (isExtreme || !value.IsTame || ranges.LeftUndecided());
        Verdict verdict = singular.Assess(ref piece, goal, out bool isDone);
        if (verdict.IsFinal || isDone || (piece.Bound == Bound.End && !piece.IsDoubtful))
            return verdict;

        if (!value.IsTame)
        {
            value = cases.Sharpen(piece.Span, value);
            if (value.IsUndefined)
                return Verdict.NonFinite(piece.Span);

            piece.OfferRange(value);
        }

        if (isExtreme && piece.Error > goal.Negligible)
        {
            if ((rescaled ??= new RescaledBound(body, meter)).TryImprove(ref piece, goal))
                return default;

            if (ends.ImproveWide(ref piece) is { IsFinal: true } wide)
                return wide;
        }

        // A series from one end needs no samples, which overflow may spoil, and sees cancellations that ranges blur.
        guesses += isBlurred ? 1 : 0;
        return (isBlurred || (isExtreme && isSpoiled && piece.IsBounded)) && (piece.Error > goal.Negligible || piece.IsDoubtful)
            ? ends.ImproveFrom(ref piece, piece.Left)
            : default;
    }

    private bool NearsOverflow()
    {
        foreach (ref readonly Enclosure value in ranges.Ranges)
        {
            if (value.Range.Magnitude > 1e280 && !value.IsDoubtful)
                return true;
        }

        return false;
    }

    /// <summary>
    /// Close to a 0/0 at the origin or at infinity, doubles cancel even on a piece that does not touch it. Its series does not.
    /// </summary>
    private Verdict AssessCancelled(ref Piece piece, in Goal goal)
    {
        if (originPath != piece.Path)
            (origin, originPath) = (EndKind.Unchecked, piece.Path);

        double before = piece.Error;
        Verdict verdict = singular.IsSingular(ref origin, 0) ? ends.ImproveFrom(ref piece, 0) : default;
        return !verdict.IsFinal && !(piece.Error < before / 16) && meter.TrySpend(2)
            && cancellation.GrowsOutward(piece.Left > 0 ? piece.Right : piece.Left)
            ? ends.ImproveTail(ref piece, goal.Negligible)
            : verdict;
    }
}

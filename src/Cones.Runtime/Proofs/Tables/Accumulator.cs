using System.Runtime.CompilerServices;
using Cones.CompilerServices;
using Cones.Formulas;
using Cones.Intervals;
using Cones.Sampling;
using Cones.Splines;

namespace Cones.Proofs;

/// <summary>
/// The proven running integral. The errors of the patches' whole integrals add up along x; the inner error of a patch counts
/// only inside it.
/// </summary>
[SkipLocalsInit]
internal sealed class Accumulator(Formula formula) : PatchSearch(formula)
{
    /// <summary>An inverse can be four errors away from its value, so F is held to this share of the tolerance.</summary>
    public const double Share = 0.25;

    // An inner error counts once, where the others add up.
    private const double InnerWeight = 1.0 / 8;

    // Nearer to 0 than this, a singular f overflows, and halves could only lose the bound that their parent has.
    private const double Narrowest = 1e-290;

    private readonly PatchList kept = new();
    private readonly RunningSum sum = new();
    private readonly EndBound ends = new(formula.Paths.Body, formula.Meter);
    private Scratch<Node> copy;

    // These only steer the search. The peak is the greatest error since they were last summed afresh.
    private double total, error, peak, largest, keptError, keptInner;

    protected override int Stored => kept.Count;

    /// <summary>The error to aim for in F. The greatest |F| is at least the total, and half of any patch's integral.</summary>
    private double Allowed => 0.9 * Share * Tolerance.At(Math.Max(largest / 2, Math.Abs(total) - error));

    private double ShareOfOne => 1.0 / (8 + Waiting.Count + kept.Count);

    public static Accumulator Of(Formula formula) => formula.Workspace(static owner => new Accumulator(owner));

    /// <summary>Integrates what the formula has recorded.</summary>
    public Antiderivative Accumulate(Tolerance tolerance)
    {
        Reset(tolerance);
        (total, error, peak, largest, keptError, keptInner) = (0, 0, 0, 0, 0, 0);
        Verdict verdict = Search();
        if (verdict.IsFinal)
            return Antiderivative.Failed(Formula.Lower, Formula.Upper, verdict, Meter.Spent);

        int worst = 0;
        for (int i = 1; i < kept.Count; i++)
            worst = Priority(kept[i]) > Priority(kept[worst]) ? i : worst;

        (bool isBounded, double location) = (IsBounded(kept[worst]), kept[worst].Piece.Location);
        if (sum.Join(kept, isReversed: Formula.Upper < Formula.Lower) is not var (spline, inverse))
            return Antiderivative.Failed(Formula.Lower, Formula.Upper, new(ResultStatus.RoundingLimited, location), Meter.Spent);

        verdict = isBounded ? Confirm() : default;
        if (verdict.Status == ResultStatus.NonFinite)
            return Antiderivative.Failed(Formula.Lower, Formula.Upper, verdict, Meter.Spent);

        double bound = isBounded && !verdict.IsFinal ? sum.Error : double.PositiveInfinity;
        if (!verdict.IsFinal)
        {
            verdict = bound / Share <= tolerance.At(Math.Max(Directed.AddDown(inverse.Range.Magnitude, -bound), 0))
                ? new Verdict(ResultStatus.Proven, double.NaN)
                : Shortfall(location, isAtFloor: isBounded && keptError > Share * tolerance.At(inverse.Range.Magnitude + bound));
        }

        return new Antiderivative(Formula.Lower, Formula.Upper, spline, inverse, bound, sum.Error, Meter.Spent, verdict);
    }

    public override double Target(in Patch patch, Interval samples)
    {
        // While little of F is known, guess that this patch holds a good part of what its samples allow.
        double width = patch.Span.Width, guess = Share * Tolerance.RelativePart * width * samples.Magnitude / 16;
        return IsCutShort ? double.PositiveInfinity : ShareOfOne * Math.Max(Allowed, guess) / width;
    }

    public override bool IsContent(in Patch patch) =>
        patch.Error * patch.Span.Width <= ShareOfOne * Allowed / (patch.IsFitted ? 1 : 4)
        || (patch.IsFitted && !patch.IsNoisy && patch.Error <= Tolerance.RelativePart / 64 * patch.Range.Magnitude);

    public override void Trim()
    {
        base.Trim();
        kept.Trim();
        sum.Trim();
        ends.Trim();
        copy.Trim();
    }

    protected override Verdict Assess(ref Patch patch)
    {
        ref Piece piece = ref patch.Piece;
        if (piece.Span.IsBounded)
            Surveyor.Survey(ref patch, this);

        if (patch.IsUndefined ? !IsExcused(patch) : patch.Overflows)
            return Verdict.NonFinite(patch.Span);

        if (patch.IsUndefined)
        {
            (patch.Model, patch.Error, patch.InnerError) = (default, 0, 0);
            piece.SetBound(0, 0, Bound.Range, isNoisy: false);
            return default;
        }

        // The survey may have left bounds that count undefined points otherwise, so the model's come last and alone.
        piece.SetBound(0, double.PositiveInfinity, Bound.None, isNoisy: false);
        double modelError = Primitive.Of(patch, out Polynomial primitive);
        if (double.IsFinite(modelError))
            piece.Offer(Primitive.Rise(primitive, piece.Span) + Interval.Symmetric(modelError), Bound.Range);

        double byModel = piece.Error;
        Verdict verdict = double.IsNaN(piece.Break) && piece.Error > ShareOfOne * Allowed ? ImproveWhole(ref patch) : default;
        patch.InnerError = patch.IsGap || (piece.Error == byModel && piece.IsBounded) ? 0
            : verdict.IsFinal || !piece.IsBounded ? double.PositiveInfinity
            : Math.Min(modelError, Directed.AddUp(Excursion(ref patch), piece.Error));

        // The integral may have given up on its whole, but the points inside still gain from a split.
        piece.Strikes = patch.InnerError > 4 * piece.Error ? (byte)0 : piece.Strikes;
        return verdict;
    }

    protected override double Priority(in Patch patch) => patch.Piece.Error + InnerWeight * patch.InnerError;

    protected override bool IsBounded(in Patch patch) => double.IsFinite(Priority(patch));

    protected override bool Ignores(in Patch patch) => patch.IsPoint;

    protected override bool IsFinished(in Patch patch) =>
        Priority(patch) == 0 || (patch.Piece.Bound == Bound.End && patch.Span.Magnitude < Narrowest);

    protected override bool HasGained(in Patch parent, in Patch part) =>
        base.HasGained(parent, part) || InnerWeight * part.InnerError > part.Piece.Error
        || (part.IsNarrow && !double.IsNaN(part.Anchor));

    protected override bool IsDone()
    {
        if (!(error >= 1e-6 * peak && double.IsFinite(error)))
            Recount();

        // What splitting cannot mend may be too much already. Then the rest need only be small beside it.
        double goal = Math.Max(Allowed, keptError + keptInner > Allowed ? 1.25 * (keptError + keptInner) : 0);
        return error + Math.Max(keptInner, Waiting.TopPriority / InnerWeight) <= goal;
    }

    protected override void Tally(in Patch patch, int sign)
    {
        ref readonly Piece piece = ref patch.Piece;
        if (!piece.IsBounded)
            return;

        (total, error) = (total + sign * piece.Value, error + sign * piece.Error);
        (peak, largest) = (Math.Max(peak, piece.Error), Math.Max(largest, Math.Abs(piece.Value) - piece.Error));
    }

    protected override void Keep(in Patch patch)
    {
        kept.Add(patch);
        if (IsBounded(patch) && !IsStarved)
            (keptError, keptInner) = (keptError + patch.Piece.Error, Math.Max(keptInner, patch.InnerError));
    }

    /// <summary>The integral's own bounds serve where no model does: on a tail, and at or near a singular point.</summary>
    private Verdict ImproveWhole(ref Patch patch)
    {
        bool isTouching = patch.Anchor == patch.Piece.Left || patch.Anchor == patch.Piece.Right;
        bool isNarrow = patch.IsNarrow || patch.Span.Width < Narrowest;

        // A narrow patch that must be split for the sake of the points inside it needs no better whole yet.
        bool mayStay = patch.IsGap || IsCutShort || !(patch.Piece.Error > 2 * Allowed) || !patch.Piece.IsBounded;
        Body.Use(patch.Piece.Path);
        Verdict verdict = default;
        if (!double.IsNaN(patch.Anchor) && patch.Span.IsBounded && (isTouching || (isNarrow ? mayStay : patch.IsNoisy)))
            verdict = ends.ImproveFrom(ref patch.Piece, patch.Anchor);

        return patch.Piece.IsBounded || verdict.IsFinal ? verdict : Assessor.Assess(ref patch.Piece, GoalOfOne());
    }

    private Goal GoalOfOne() => new(Tolerance, largest, double.PositiveInfinity, Share * ShareOfOne, ShareOfOne * Allowed);

    /// <summary>A bound on the integral from the patch's left end to any point of it.</summary>
    private double Excursion(ref Patch patch)
    {
        ref readonly Piece piece = ref patch.Piece;
        double whole = Directed.AddUp(Math.Abs(piece.Value), piece.Error);
        Body.Use(piece.Path);
        if (patch.Range.StraddlesZero && !piece.Span.IsBounded)
            Surveyor.Survey(ref patch, this);

        if (!patch.Range.StraddlesZero)
            return whole;

        // The integral of |f| is at least that of f, so it is sought only once that is small.
        if (whole > 16 * Allowed && Allowed > 0 && !IsCutShort && piece.Depth % 8 != 7)
            return double.PositiveInfinity;

        Span<Node> nodes = copy.Take(Body.Count + 1);
        Body.Nodes.CopyTo(nodes);
        nodes[^1] = new Node(Op.Abs, Body.Count - 1, Body.Count - 1, Body.Count - 1, default);
        Piece size = piece.Part(piece.Left, piece.Right);
        size.Path = Body.Add(nodes, nodes.Length - 1);
        bool hasAnchor = piece.Span.IsBounded && !double.IsNaN(patch.Anchor);
        Verdict verdict = hasAnchor ? ends.ImproveFrom(ref size, patch.Anchor) : default;
        if (!size.IsBounded && !verdict.IsFinal)
            Assessor.Assess(ref size, GoalOfOne());

        return Directed.AddUp(Math.Abs(size.Value), size.Error);
    }

    private void Recount()
    {
        (total, error, peak) = (0, 0, 0);
        for (int i = 0; i < Waiting.Count + kept.Count; i++)
            Tally(i < kept.Count ? kept[i] : Waiting[i - kept.Count], 1);
    }
}

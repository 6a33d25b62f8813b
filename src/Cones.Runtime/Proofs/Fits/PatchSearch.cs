using System.Runtime.CompilerServices;
using Cones.CompilerServices;
using Cones.Enclosures;
using Cones.Formulas;
using Cones.Intervals;
using Cones.Recording;
using Cones.Sampling;
using static System.FormattableString;

namespace Cones.Proofs;

/// <summary>
/// Splits the worst patch until a job is content, or it is clear that it never will be. Every patch is handed to
/// <see cref="Keep"/> in the end, and together they cover the limits.
/// </summary>
[SkipLocalsInit]
internal abstract class PatchSearch : IWorkspace, IAim
{
    /// <summary>The most patches that may wait or be stored at once. Each takes about 300 bytes.</summary>
    public const int MostPatches = 1 << 20;

    // Once no finite bound can be had, only the estimate is still improved, with this much more work.
    private const int EstimateBudget = 50_000;

    // How many splits in a row may fail to reduce an error that is mostly rounding.
    private const int MostStrikes = 3;

    private readonly DoubtSearch doubts;
    private Scratch<Piece> doubtful;
    private int doubtfulCount;

    // The size of the body at which the paths that no patch has any more are freed.
    private int sweepAt;

    protected PatchSearch(Formula formula)
    {
        (Formula, Body, Meter) = (formula, formula.Paths.Body, formula.Meter);
        (Surveyor, Assessor) = (new Surveyor(formula), new Assessor(formula));
        doubts = new DoubtSearch(Body, Assessor.Rough, Meter);
    }

    protected Formula Formula { get; }

    protected Body Body { get; }

    protected Meter Meter { get; }

    protected Surveyor Surveyor { get; }

    /// <summary>The integral's bounds.</summary>
    protected Assessor Assessor { get; }

    /// <summary>The patches that may yet be split.</summary>
    protected PatchHeap Waiting { get; } = new();

    protected Tolerance Tolerance { get; private set; }

    /// <summary>The first place at which a patch that cannot be split had no bound, or NaN.</summary>
    protected double Unresolved { get; private set; }

    /// <summary>Whether the budget or the memory ended the search. Any model is then better than none.</summary>
    protected bool IsCutShort { get; private set; }

    /// <summary>Whether the budget may be why a patch has no better bound.</summary>
    protected bool IsStarved => IsCutShort || Meter.Remaining < 2 * Draft.Samples;

    /// <summary>How many patches the job has stored.</summary>
    protected virtual int Stored => 0;

    /// <summary>How many evaluations to keep back for each waiting patch, to give it a last model.</summary>
    protected virtual int Reserve => 2 * Draft.Samples;

    public abstract double Target(in Patch patch, Interval samples);

    public abstract bool IsContent(in Patch patch);

    public virtual void Trim()
    {
        Waiting.Trim();
        if (!Formula.HasTakenLargeBlocks)
            return;

        Surveyor.Trim();
        Assessor.Trim();
        doubtful.Trim();
    }

    /// <summary>Bounds a new patch or point.</summary>
    /// <returns>What it shows about the whole job, if anything.</returns>
    protected abstract Verdict Assess(ref Patch patch);

    /// <summary>The patch with the greatest is split first.</summary>
    protected abstract double Priority(in Patch patch);

    /// <summary>Takes a patch that will not be split.</summary>
    protected abstract void Keep(in Patch patch);

    /// <summary>Whether it has a finite bound of the kind that the job needs.</summary>
    protected abstract bool IsBounded(in Patch patch);

    /// <summary>Whether the job has no use for a patch or point at all.</summary>
    protected virtual bool Ignores(in Patch patch) => false;

    /// <summary>Whether a patch is done with for good.</summary>
    protected virtual bool IsFinished(in Patch patch) => IsContent(patch);

    /// <summary>Whether the waiting patches will do as they are.</summary>
    protected virtual bool IsDone() => false;

    /// <summary>Hears of a patch that joins the search (1) or is replaced (-1).</summary>
    protected virtual void Tally(in Patch patch, int sign)
    {
    }

    /// <summary>Whether a part is so much better off than its noisy parent that splitting again may help.</summary>
    /// <remarks>Loose ranges look like noise too, but then the samples fit better and better.</remarks>
    protected virtual bool HasGained(in Patch parent, in Patch part) =>
        part.Error < 0.75 * parent.Error || (!part.IsFitted && part.Misfit < parent.Misfit / 8);

    /// <summary>Starts a search. A job may then look around before it calls <see cref="Search"/>.</summary>
    protected void Reset(Tolerance tolerance, bool usesRoughFits = false)
    {
        (Tolerance, Unresolved, IsCutShort, doubtfulCount, sweepAt) = (tolerance, double.NaN, false, 0, 2 * Body.Size + 1024);
        Surveyor.Reset(tolerance, usesRoughFits);
        Assessor.Reset();
    }

    protected Verdict Search()
    {
        Verdict verdict = default;
        foreach (ref readonly Stretch stretch in Formula.Paths.Stretches)
        {
            var patch = new Patch(new Piece(stretch.Left, stretch.Right) { Path = stretch.Path });
            if (Ignores(patch))
                continue;

            if ((verdict = Assess(ref patch)).IsFinal)
                return verdict;

            Add(patch);
        }

        while (!verdict.IsFinal && Waiting.Count > 0 && !IsDone() && !IsCutShort)
            verdict = Refine();

        if (IsCutShort)
            Surveyor.Reset(Tolerance, usesRoughFits: true);

        Surveyor.IsLastChance = IsCutShort;
        while (!verdict.IsFinal && Waiting.Count > 0)
            verdict = Finish(ref Waiting.Pop());

        return verdict;
    }

    /// <summary>Whether f is undefined on a patch only by rounding. It stays doubtful, so its width is checked later.</summary>
    protected bool IsExcused(in Patch patch)
    {
        Body.Use(patch.Piece.Path);
        return Assessor.Rough.Overshoot.IsWithinRounding(patch.Span);
    }

    /// <summary>Shows that f is defined on the patches where that is in doubt.</summary>
    protected Verdict Confirm() => doubtfulCount == 0 ? default : doubts.Clear(doubtful.Span[..doubtfulCount], Formula.Limits);

    /// <summary>Why the tolerance was missed.</summary>
    /// <param name="location">Where the error is largest.</param>
    /// <param name="isAtFloor">Whether more work could not have met it.</param>
    protected Verdict Shortfall(double location, bool isAtFloor) =>
        !double.IsNaN(Unresolved) ? new(ResultStatus.Unresolved, Unresolved)
        : !IsStarved || isAtFloor ? new(ResultStatus.RoundingLimited, location)
        : Stored < MostPatches / 2 ? new(ResultStatus.BudgetExceeded, location)
        : new(ResultStatus.BudgetExceeded, location, Invariant(
            $"the tolerance was not met within the budget, or the limit of {MostPatches:N0} pieces. Narrow the limits."));

    /// <summary>Next to an anchor the distance from it counts, as the distance from 0 does elsewhere.</summary>
    private static double ChooseSplit(in Patch patch)
    {
        ref readonly Piece piece = ref patch.Piece;
        if (piece.Break == piece.Left)
            return piece.BreakEnd;

        double toLeft = Math.Abs(piece.Left - patch.Anchor), toRight = Math.Abs(piece.Right - patch.Anchor);
        double near = Math.Min(toLeft, toRight), far = Math.Max(toLeft, toRight);
        double step = near > 0 ? (far > 4 * near ? Math.Sqrt(near) * Math.Sqrt(far) * 1.5 : 0)
            : piece.Depth > 8 && !patch.IsFitted ? far / 256
            : 0;
        double point = patch.Anchor + (toLeft < toRight ? 1 : -1) * Doubles.PowerOfTwoBelow(step);
        if (!(double.IsNaN(piece.Break) && piece.Left < point && point < piece.Right))
            point = Splitter.Choose(piece);

        bool isInside = piece.Left < point && point < piece.Right;
        return isInside || !piece.Span.IsBounded ? point : Doubles.Halve(piece.Left, piece.Right);
    }

    private Verdict Refine()
    {
        if (Body.Size > sweepAt)
            SweepPaths();

        if (IsFinished(Waiting[0]))
        {
            Settle(Waiting.Pop());
            return default;
        }

        IsCutShort = Meter.Remaining < (long)Reserve * (Waiting.Count + 2) + 2 || Stored + Waiting.Count >= MostPatches;
        if (IsCutShort)
            return default;

        Patch parent = Waiting.Pop();
        (double left, double right) = parent.Span;
        double point = ChooseSplit(parent);
        if (!(left < point && point < right))
        {
            Settle(parent);
            return default;
        }

        Tally(parent, -1);
        double resume = point < parent.Piece.BreakEnd && parent.Piece.BreakEnd < right ? parent.Piece.BreakEnd : point;
        Verdict verdict = parent.IsContinuous ? default : AddPart(parent, point, point);
        if (resume != point && !verdict.IsFinal && !parent.IsContinuous)
            verdict = AddPart(parent, resume, resume);

        if (resume != point && !verdict.IsFinal)
            verdict = AddPart(parent, point, resume);

        return verdict.IsFinal ? verdict : AddHalves(parent, point, resume);
    }

    private Verdict AddPart(in Patch parent, double from, double to)
    {
        Patch part = parent;
        part.ShrinkTo(from, to);
        if (Ignores(part))
            return default;

        Verdict verdict = Assess(ref part);
        Add(part);
        return verdict;
    }

    private Verdict AddHalves(in Patch parent, double point, double resume)
    {
        Patch left = parent, right = parent;
        left.ShrinkTo(parent.Piece.Left, point);
        right.ShrinkTo(resume, parent.Piece.Right);
        bool hasLeft = !Ignores(left), hasRight = !Ignores(right);
        Verdict verdict = hasLeft ? Assess(ref left) : default;
        right.Piece.LeftEnd = resume == point ? left.Piece.RightEnd : EndKind.Unchecked;
        if (hasRight && !verdict.IsFinal)
            verdict = Assess(ref right);

        if (verdict.IsFinal)
            return verdict;

        if (!left.IsFitted && !right.IsFitted && !IsContent(left) && !IsContent(right))
            left.Piece.Spread = right.Piece.Spread = (byte)Math.Min(parent.Piece.Spread + 1, byte.MaxValue);

        if (hasLeft)
            AddHalf(parent, ref left);

        if (hasRight)
            AddHalf(parent, ref right);

        return default;
    }

    private void AddHalf(in Patch parent, ref Patch half)
    {
        if ((half.IsNoisy || parent.IsNoisy) && !HasGained(parent, half))
            (half.IsNoisy, half.Piece.Strikes) = (true, (byte)(parent.Piece.Strikes + 1));

        Add(half);
    }

    private void Add(in Patch patch)
    {
        Tally(patch, 1);
        if (patch.IsPoint || patch.Piece.Strikes >= MostStrikes || IsFinished(patch))
            Settle(patch);
        else
            Waiting.Push(patch, Priority(patch));
    }

    private Verdict Finish(ref Patch patch)
    {
        Verdict verdict = default;
        if (IsCutShort && Reserve > 0 && Meter.Remaining >= Reserve && !IsContent(patch))
        {
            patch.Piece.Break = patch.Piece.BreakEnd = double.NaN;
            verdict = Assess(ref patch);
        }

        Settle(patch);
        return verdict;
    }

    private void Settle(in Patch patch)
    {
        if (patch.Piece.IsDoubtful && !patch.IsPoint)
            doubtful.Take(++doubtfulCount)[^1] = patch.Piece;

        Keep(patch);
        if (IsBounded(patch) || patch.IsUndefined || IsStarved || !double.IsNaN(Unresolved))
            return;

        Unresolved = patch.Piece.Location;
        Meter.Limit(EstimateBudget);
    }

    private void SweepPaths()
    {
        using var marks = new Scratch<bool>(Body.PathCount);
        marks.Span.Clear();
        for (int i = 0; i < Waiting.Count; i++)
            marks.Span[Waiting[i].Piece.Path] = true;

        foreach (ref readonly Piece piece in doubtful.Span[..doubtfulCount])
            marks.Span[piece.Path] = true;

        foreach (ref readonly Stretch stretch in Formula.Paths.Stretches)
            marks.Span[stretch.Path] = true;

        Body.Keep(marks.Span);
        sweepAt = 2 * Body.Size + Body.PathCount + 1024;
    }
}

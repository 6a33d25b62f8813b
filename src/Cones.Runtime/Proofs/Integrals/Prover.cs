using System.Runtime.CompilerServices;
using Cones.CompilerServices;
using Cones.Enclosures;
using Cones.Formulas;
using Cones.Intervals;
using Cones.Recording;
using Cones.Sampling;

namespace Cones.Proofs;

/// <summary>Refines the worst piece until the errors sum to the tolerance, or it is clear that they never will.</summary>
[SkipLocalsInit]
internal sealed class Prover : IWorkspace
{
    // Once no finite bound can be had, this much more work may still find a plainer fault, and gives a rough value.
    private const int LastBudget = 1000;

    private const int CarefulBudget = 2000;

    // Nearer to 0 than this, a singular f overflows, and halves could only lose the bound that their parent has.
    private const double Narrowest = 1e-290;

    private const double Settled = -1;

    private readonly Formula formula;
    private readonly Body body;
    private readonly Meter meter;
    private readonly Partition partition = new();
    private readonly Assessor assessor;
    private readonly DoubtSearch doubts;
    private Tolerance tolerance;
    private bool isCareful;

    // The first place at which a piece that cannot be split had no bound, or NaN.
    private double unresolved;

    // The size of the body at which the paths that no piece has any more are freed.
    private int sweepAt;

    private Prover(Formula formula)
    {
        (this.formula, body, meter) = (formula, formula.Paths.Body, formula.Meter);
        assessor = new Assessor(formula);
        doubts = new DoubtSearch(body, assessor.Rough, meter);
    }

    /// <summary>The pieces that the last proof ended with, in no order. They stand until its formula is disposed of.</summary>
    public ReadOnlySpan<Piece> Pieces => partition.Pieces;

    public static Prover Of(Formula formula) => formula.Workspace(static owner => new Prover(owner));

    /// <summary>Integrates what the formula has recorded.</summary>
    public IntegralResult Integrate(Tolerance goal)
    {
        (tolerance, isCareful) = (goal, false);
        IntegralResult result = Search();
        bool mayBeExact = result.Status == ResultStatus.RoundingLimited && (result.Value == 0 || HasEnds());
        return mayBeExact ? SearchCarefully(result) : result;
    }

    public void Trim()
    {
        if (!formula.HasTakenLargeBlocks)
            return;

        partition.Trim();
        assessor.Trim();
    }

    private bool HasEnds()
    {
        foreach (ref readonly Piece piece in partition.Pieces)
        {
            if (piece.Bound == Bound.End || piece.LeftEnd == EndKind.Singular || piece.RightEnd == EndKind.Singular)
                return true;
        }

        return false;
    }

    /// <summary>Series alone are slower at an end, but may be exact where samples are not.</summary>
    private IntegralResult SearchCarefully(in IntegralResult first)
    {
        isCareful = true;
        meter.Limit(CarefulBudget);
        IntegralResult second = Search();
        return second.MeetsTolerance
            ? second
            : new IntegralResult(
                first.Value, first.ErrorBound, meter.Spent, double.NaN, first.Status, first.Location, first.Reason);
    }

    private IntegralResult Search()
    {
        (unresolved, sweepAt) = (double.NaN, 2 * body.Size + 1024);
        partition.Clear();
        assessor.Reset();
        Verdict verdict = Start();
        while (!verdict.IsFinal && !IsMet() && CanImprove() && meter.Remaining >= 2)
            verdict = Refine();

        if (verdict.IsFinal)
            return IntegralResult.Failed(verdict, double.NaN, meter.Spent);

        IntegralResult result = Conclude(sign: formula.Upper < formula.Lower ? -1 : 1);
        return double.IsFinite(result.ErrorBound) ? Confirm(result, formula.Limits) : result;
    }

    private Verdict Start()
    {
        ReadOnlySpan<Stretch> stretches = formula.Paths.Stretches;
        foreach (ref readonly Stretch stretch in stretches)
        {
            if (stretch.Left == stretch.Right)
                continue;

            var piece = new Piece(stretch.Left, stretch.Right) { Path = stretch.Path };
            Goal goal = NextGoal(0, stretches.Length - 1) with { Ceiling = double.PositiveInfinity };
            Verdict verdict = assessor.Assess(ref piece, goal);
            if (verdict.IsFinal)
                return verdict;

            Add(ref piece, double.PositiveInfinity);
        }

        return default;
    }

    private double Allowed(double value) => Math.Max(tolerance.AbsolutePart, tolerance.RelativePart * Math.Abs(value));

    private bool IsMet()
    {
        if (partition.Unbounded > 0 || !(partition.Error <= Allowed(Math.Max(0, Math.Abs(partition.Value) - partition.Error))))
            return false;

        (double value, double error) = partition.Total();
        if (tolerance.IsMetBy(value, error))
            return true;

        // What is missing is the rounding of the sum, which more pieces cannot mend.
        return partition.Error <= error / 16;
    }

    private bool IsBeyondDoubles() => partition.SettledError > Allowed(Math.Abs(partition.Value) + partition.Error);

    private bool CanImprove()
    {
        if (partition.Worst.Priority < 0)
            return false;

        if (!partition.Worst.IsBounded)
            return true;

        if (double.IsInfinity(partition.Estimate))
            return false;

        return partition.Unbounded > 0
            ? partition.Error - partition.SettledError > Math.Max(Allowed(partition.Estimate), partition.SettledError)
            : !(IsBeyondDoubles() && partition.Error < 1.25 * partition.SettledError);
    }

    /// <param name="rival">The error of a piece that is about to be added or replaced.</param>
    /// <param name="others">The number of other pieces that share the tolerance.</param>
    private Goal NextGoal(double rival, int others)
    {
        double estimate = Math.Abs(partition.Estimate), share = 1.0 / (8 + others);
        double ceiling = partition.Count == 0 || partition.Unbounded > 0
            ? double.PositiveInfinity
            : Math.Abs(partition.Value) + partition.Error;

        // A piece far smaller than its parent can wait: by its turn, the tolerance may have grown with the estimate.
        double negligible = Math.Max(share * Allowed(estimate), rival < double.PositiveInfinity ? 1e-6 * rival : 0);
        bool isBlind = tolerance.AbsolutePart == 0 && partition.Unbounded > 0;
        return new Goal(tolerance, estimate, ceiling, share, negligible, isBlind, isCareful);
    }

    private Verdict Refine()
    {
        if (body.Size > sweepAt)
            SweepPaths();

        Goal goal = NextGoal(partition.Worst.Error, partition.Count);
        Piece parent = partition.RemoveWorst();
        if (parent.IsPostponed)
        {
            Verdict second = assessor.Assess(ref parent, goal with { Negligible = -1, IsBlind = false });
            Add(ref parent, goal.Ceiling);
            return second;
        }

        // A sliver that reaches an end of the piece leaves two parts, not three.
        double point = parent.Break == parent.Left ? parent.BreakEnd : Splitter.Choose(parent);
        if (!(parent.Left < point && point < parent.Right) || (parent.Bound == Bound.End && parent.Span.Magnitude < Narrowest))
        {
            GiveUpOn(ref parent);
            return default;
        }

        double resume = point < parent.BreakEnd && parent.BreakEnd < parent.Right ? parent.BreakEnd : point;
        Piece left = parent.Part(parent.Left, point), right = parent.Part(resume, parent.Right);
        Verdict verdict = assessor.Assess(ref left, goal);
        right.LeftEnd = resume == point ? left.RightEnd : EndKind.Unchecked;
        if (!verdict.IsFinal)
            verdict = assessor.Assess(ref right, goal);

        Piece sliver = parent.Part(point, resume);
        if (resume == point)
            sliver.Error = 0;
        else if (!verdict.IsFinal)
            verdict = assessor.Assess(ref sliver, goal);

        Replace(ref parent, ref left, ref sliver, ref right, goal.Ceiling);
        return verdict;
    }

    private void SweepPaths()
    {
        using var marks = new Scratch<bool>(body.PathCount);
        marks.Span.Clear();
        foreach (ref readonly Piece piece in partition.Pieces)
            marks.Span[piece.Path] = true;

        foreach (ref readonly Stretch stretch in formula.Paths.Stretches)
            marks.Span[stretch.Path] = true;

        body.Keep(marks.Span);
        sweepAt = 2 * body.Size + partition.Count + 1024;
    }

    private void Replace(ref Piece parent, ref Piece left, ref Piece sliver, ref Piece right, double ceiling)
    {
        // Halves that the budget left half done must not replace a better bound.
        double error = left.Error + sliver.Error + right.Error;
        if (error > parent.Error && meter.Remaining < GaussRule.MostPoints)
        {
            meter.Limit(0);
            Add(ref parent, ceiling);
            return;
        }

        // Shaving an end off a piece says nothing of what halving it would gain.
        bool isShaved = parent.Span.IsBounded && Math.Min(left.Span.Width, right.Span.Width) < parent.Span.Width / 64;
        if (parent.IsNoisy && error > 0.75 * parent.Error)
            left.Strikes = right.Strikes = (byte)Math.Min(parent.Strikes + (isShaved ? 0 : 1), byte.MaxValue);

        if (left.IsRough && right.IsRough)
            left.Spread = right.Spread = (byte)Math.Min(parent.Spread + 1, byte.MaxValue);

        Add(ref left, ceiling);
        Add(ref right, ceiling);
        if (sliver.Left < sliver.Right)
            Add(ref sliver, ceiling);
    }

    private void Add(ref Piece piece, double ceiling)
    {
        // The rounding bound is a maximum over the piece, so it may yet fall after a split that did not lower it, unless it is
        // already as small as bounds get. Then a split is worth trying only if the tolerance is within reach.
        bool isAtFloor = piece.Error < 64 * Platform.Accuracy * Math.Abs(piece.Value) && piece.Error > 64 * Allowed(ceiling);
        bool isSpent = piece.IsNoisy && (piece.Strikes >= 3 || isAtFloor);
        piece.Priority = isSpent || piece.Error == 0 ? Settled : PriorityOf(piece);
        partition.Add(piece);
    }

    private double PriorityOf(in Piece piece)
    {
        // Pieces without a bound come first, and of those a tail or the deepest, so that a hopeless place is found soon.
        if (!piece.IsBounded)
            return piece.Span.IsBounded ? 1e301 * (1 + piece.Depth) : 1e307;

        // An estimate up to an unresolved infinity is best built from the near end.
        double error = Math.Min(piece.Error, 1e300), distance = 1 + piece.Span.Magnitude;
        return double.IsInfinity(unresolved) ? error / distance / distance / distance : error;
    }

    private void GiveUpOn(ref Piece piece)
    {
        piece.Priority = Settled;
        partition.Add(piece);
        if (piece.IsBounded || !double.IsNaN(unresolved))
            return;

        unresolved = piece.Location;
        meter.Limit(LastBudget);
        foreach (ref Piece other in partition.Pieces)
            other.Priority = other.Priority < 0 ? Settled : PriorityOf(other);

        partition.Reorder();
    }

    /// <summary>A piece may add next to nothing and yet hide a stretch where the body is undefined.</summary>
    private IntegralResult Confirm(IntegralResult result, Interval limits)
    {
        Verdict verdict = doubts.Clear(partition.Pieces, limits);
        return verdict.IsFinal
            ? IntegralResult.Failed(verdict, verdict.Status == ResultStatus.NonFinite ? double.NaN : result.Value, meter.Spent)
            : new IntegralResult(result.Value, result.ErrorBound, meter.Spent, double.NaN, result.Status, result.Location);
    }

    private IntegralResult Conclude(int sign)
    {
        (double value, double error) = partition.Total();
        if (partition.Unbounded == 0 && tolerance.IsMetBy(value, error))
            return new IntegralResult(sign * value + 0.0, error, meter.Spent, double.NaN, ResultStatus.Proven);

        Piece worst = partition.Worst;
        foreach (ref readonly Piece piece in partition.Pieces)
            worst = piece.Error > worst.Error ? piece : worst;

        ResultStatus status = !double.IsNaN(unresolved) ? ResultStatus.Unresolved
            : meter.Remaining < 2 && (partition.Unbounded > 0 || !IsBeyondDoubles()) ? ResultStatus.BudgetExceeded
            : ResultStatus.RoundingLimited;
        if (partition.Unbounded > 0)
        {
            // The middle of a wide range says nothing, so the estimate counts only what each piece is known to hold.
            partition.Reorder();
            (value, error) = (partition.Estimate, double.PositiveInfinity);
        }

        double location = double.IsNaN(unresolved) ? worst.Location : unresolved;
        value = double.IsFinite(value) ? sign * value + 0.0 : double.NaN;
        return new IntegralResult(value, error, meter.Spent, double.NaN, status, location);
    }
}

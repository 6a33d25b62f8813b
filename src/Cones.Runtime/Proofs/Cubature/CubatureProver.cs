using System.Runtime.CompilerServices;
using Cones.CompilerServices;
using Cones.Enclosures;
using Cones.Formulas;
using Cones.Intervals;
using Cones.Recording;
using Cones.Sampling;

namespace Cones.Proofs;

/// <summary>Cuts the worst cell until the errors sum to the tolerance, or it is clear that they never will.</summary>
[SkipLocalsInit]
internal sealed partial class CubatureProver : IWorkspace
{
    /// <summary>The limit on the cells of one proof, which take 150 bytes each.</summary>
    public const int MostCells = 1 << 21;

    // Once no finite bound can be had, only the estimate is still improved, with this much more work.
    private const int EstimateBudget = 200_000;

    // Enough to bring three sides down to adjacent doubles.
    private const int MostFailures = 200;

    private const int LargestGrid = GaussRule.MostPoints * GaussRule.MostPoints * GaussRule.MostPoints;

    private const double Settled = -1;

    private readonly Formula formula;
    private readonly Meter meter;
    private readonly FieldGraph field;
    private readonly CellAssessor assessor;
    private readonly Partition partition = new();
    private Scratch<RegionCell> cells;
    private Triple<Interval> region;
    private Tolerance tolerance;
    private Doubts doubts;

    // The best enclosure that was given up, by a cut which left a part without a bound or by a fresh start.
    private (double Value, double Error) fallback;
    private bool hasGivenUp;
    private int gaveUpAt;

    private CubatureProver(Formula formula)
    {
        (this.formula, meter, field) = (formula, formula.Meter, new FieldGraph(formula.Paths.Body));
        Sampler = new GridSampler(field, meter);
        assessor = new CellAssessor(formula, field, Sampler);
    }

    public GridSampler Sampler { get; }

    /// <summary>Where the trouble of the last proof lies.</summary>
    public Triple<double> Place { get; private set; }

    public static CubatureProver Of(Formula formula) => formula.Workspace(static owner => new CubatureProver(owner));

    /// <summary>Integrates what the formula has recorded.</summary>
    public IntegralResult Integrate(in Region limits, Tolerance goal)
    {
        (region, tolerance, fallback) = (limits.Sides, goal, (0, double.PositiveInfinity));
        field.Reset();
        try
        {
            ResultStatus finding = Solve();
            return finding == ResultStatus.None
                ? Conclude(limits.Sign)
                : IntegralResult.Failed(new Verdict(finding, Place[0]), double.NaN, meter.Spent);
        }
        catch (RecordingStop stop)
        {
            // A graph that was derived from a huge one has passed the limit on nodes.
            return IntegralResult.Failed(new Verdict(stop.Status, double.NaN, stop.Message), double.NaN, meter.Spent);
        }
    }

    public void Trim()
    {
        partition.Trim();
        cells.Trim();
        field.Trim();
        assessor.Trim();
        Sampler.Trim();
    }

    private ResultStatus Start()
    {
        ReadOnlySpan<Stretch> stretches = formula.Paths.Stretches;
        foreach (ref readonly Stretch stretch in stretches)
        {
            var cell = new RegionCell { Sides = new(stretch.Span, region[1], region[2]), Path = stretch.Path };
            var piece = new Piece(0, 0) { Slot = partition.Count };
            Goal goal = NextGoal(0, stretches.Length - 1) with { Ceiling = double.PositiveInfinity };
            if (Assess(ref cell, ref piece, goal) is not ResultStatus.None and var finding)
                return finding;

            Add(cell, piece, double.PositiveInfinity);
        }

        return ResultStatus.None;
    }

    private bool HasMeans() => meter.Remaining >= 2 && partition.Count < MostCells;

    private double Allowed(double value) => Math.Max(tolerance.AbsolutePart, tolerance.RelativePart * Math.Abs(value));

    private bool IsMet()
    {
        if (partition.Unbounded > 0 || !(partition.Error <= Allowed(Math.Max(0, Math.Abs(partition.Value) - partition.Error))))
            return false;

        // What may still be missing is the rounding of the sum, which more cells cannot mend.
        (double value, double error) = partition.Total();
        return tolerance.IsMetBy(value, error) || partition.Error <= error / 16;
    }

    private bool IsBeyondDoubles() => partition.SettledError > Allowed(Math.Abs(partition.Value) + partition.Error);

    private bool CanImprove() =>
        partition.Worst.Priority >= 0 && (!partition.Worst.IsBounded || (partition.Unbounded > 0
            ? partition.Error - partition.SettledError > Math.Max(Allowed(partition.Estimate), partition.SettledError)
            : double.IsFinite(partition.Estimate) && !(IsBeyondDoubles() && partition.Error < 1.25 * partition.SettledError)));

    /// <summary>Sampling a cell again is dear, so each takes a smaller share of the tolerance than a piece does.</summary>
    private Goal NextGoal(double rival, int others)
    {
        double estimate = Math.Abs(partition.Estimate), share = 1.0 / (16 + 4.0 * others);
        double ceiling = partition.Count == 0 || partition.Unbounded > 0
            ? double.PositiveInfinity
            : Math.Abs(partition.Value) + partition.Error;
        double negligible = Math.Max(share * Allowed(estimate), rival < double.PositiveInfinity ? 1e-6 * rival : 0);
        return new Goal(tolerance, estimate, ceiling, share, negligible);
    }

    /// <summary>A cell that is in doubt has no bound unless it is thin. In a thin one, what is undefined counts as 0.</summary>
    private ResultStatus Assess(ref RegionCell cell, ref Piece piece, in Goal goal)
    {
        ResultStatus finding = assessor.Assess(ref cell, ref piece, goal);
        if (finding != ResultStatus.None)
            Locate(cell, isInside: finding == ResultStatus.NonFinite);

        if (!piece.IsDoubtful || (finding == ResultStatus.None && !piece.IsBounded))
            return finding;

        if (!doubts.TryAdmit(cell, field.Frame))
        {
            (piece.Value, piece.Error, piece.IsNoisy) = (0, double.PositiveInfinity, false);
            return finding;
        }

        if (doubts.AreTooMany)
            (piece.Error, cell.Axis) = (double.PositiveInfinity, -1);
        else if (finding == ResultStatus.NonFinite)
            piece.SetBound(0, 0, Bound.Range, isNoisy: false);

        return finding == ResultStatus.NonFinite ? ResultStatus.None : finding;
    }

    private ResultStatus Refine()
    {
        Goal goal = NextGoal(partition.Worst.Error, partition.Count);
        Piece parent = partition.RemoveWorst();
        RegionCell cell = cells.Span[parent.Slot];
        if (parent.IsPostponed)
        {
            ResultStatus second = Assess(ref cell, ref parent, goal with { Negligible = -1 });
            Add(cell, parent, goal.Ceiling);
            return second;
        }

        // A ridge that has been followed until the areas overflow would take every cell there is.
        bool isTooFar = cell.Failures > 64 && cell.IsFinite && !cell.Volume.IsBounded;
        if (cell.Axis < 0 || isTooFar || cell.Failures > (hasGivenUp ? 24 : MostFailures))
        {
            GiveUpOn(parent);
            return ResultStatus.None;
        }

        Span<RegionCell> parts = stackalloc RegionCell[3];
        Span<Piece> pieces = stackalloc Piece[3];
        cell.Failures = (short)(parent.IsBounded ? 0 : cell.Failures + 1);
        int count = cell.HasBorder && assessor.TryCutAlongBorder(cell, parts) ? 2 : cell.Divide(parts);
        double error = 0;
        for (int i = 0; i < count; i++)
        {
            pieces[i] = new Piece(0, 0) { Slot = i == 0 ? parent.Slot : partition.Count + i };
            if (Assess(ref parts[i], ref pieces[i], goal) is not ResultStatus.None and var finding)
                return finding;

            error += pieces[i].Error;
        }

        if (error > parent.Error && KeepsParent(parent, error))
            return ResultStatus.None;

        for (int i = 0; i < count; i++)
        {
            pieces[i].Strikes = (byte)(parent.IsNoisy && error > 0.75 * parent.Error ? Math.Min(parent.Strikes + 1, 9) : 0);
            Add(parts[i], pieces[i], goal.Ceiling);
        }

        return ResultStatus.None;
    }

    /// <summary>Saves what is known, before parts that are worse than their parent take its place.</summary>
    private bool KeepsParent(in Piece parent, double error)
    {
        // Parts whose grids the budget could not pay for must not replace a better bound.
        if (meter.Remaining < (parent.Bound == Bound.Gauss && error > 16 * parent.Error ? LargestGrid : 2))
        {
            meter.Limit(0);
            partition.Add(parent);
            return true;
        }

        if (double.IsInfinity(error) && partition.Unbounded == 0 && partition.Error + parent.Error < fallback.Error / 2)
        {
            (double value, double rest) = partition.Total();
            Interval whole = value + Interval.Symmetric(rest) + (parent.Value + Interval.Symmetric(parent.Error));
            var both = new Piece(0, 0);
            both.Offer(whole, Bound.Range);
            fallback = (both.Value, both.Error);
        }

        return false;
    }

    private void Add(in RegionCell cell, Piece piece, double ceiling)
    {
        // As in one variable, rounding that splits have failed to lower is left alone. Cells without a bound come first, and of
        // those the ones that have failed longest, so that a hopeless place is found soon.
        bool isAtFloor = piece.Error < 256 * Platform.Accuracy * Math.Abs(piece.Value) && piece.Error > 16 * Allowed(ceiling);
        bool isSpent = piece.IsBounded && piece.IsNoisy && (piece.Strikes >= 4 || isAtFloor);
        piece.Priority = isSpent || piece.Error == 0 ? Settled : PriorityOf(cell, piece);
        cells.Take(Math.Max(partition.Count, piece.Slot) + 1)[piece.Slot] = cell;
        partition.Add(piece);
    }

    private double PriorityOf(in RegionCell cell, in Piece piece) =>
        piece.IsBounded ? Math.Min(piece.Error, 1e300) : 1e301 * (hasGivenUp ? 1000 - cell.Failures : 1 + cell.Failures);

    private void GiveUpOn(Piece piece)
    {
        piece.Priority = Settled;
        partition.Add(piece);
        if (piece.IsBounded || hasGivenUp)
            return;

        (hasGivenUp, gaveUpAt) = (true, meter.Spent);
        Locate(cells.Span[piece.Slot]);
        foreach (ref Piece other in partition.Pieces)
            other.Priority = other.Priority < 0 ? Settled : PriorityOf(cells.Span[other.Slot], other);

        partition.Reorder();
    }

    private void Locate(in RegionCell cell, bool isInside = false)
    {
        field.Use(cell.Path);
        Triple<double> place = default;
        for (int axis = 0; axis < 3; axis++)
        {
            // Cuts close in on an open end, which a side that has been cut often and still has it shows.
            Interval side = cell.Sides[axis];
            bool isAtZero = (side.Lo == 0 || side.Hi == 0) && side.Width < field.Frame.Whole(axis, region[axis].Width);
            place[axis] = isInside ? Doubles.Inside(side)
                : !side.IsBounded ? (double.IsInfinity(side.Hi) ? side.Hi : side.Lo)
                : isAtZero ? 0
                : side.Middle;
        }

        Place = field.InRegion(place);
    }

    private IntegralResult Conclude(int sign)
    {
        (double value, double error) = partition.Total();
        if (partition.Unbounded == 0 && tolerance.IsMetBy(value, error))
            return new IntegralResult(sign * value + 0.0, error, meter.Spent, double.NaN, ResultStatus.Proven);

        Piece worst = partition.Worst;
        foreach (ref readonly Piece piece in partition.Pieces)
            worst = piece.Error > worst.Error ? piece : worst;

        if (!hasGivenUp)
            Locate(cells.Span[worst.Slot]);

        bool isShort = !HasMeans() && (partition.Unbounded > 0 || !IsBeyondDoubles());
        ResultStatus status = hasGivenUp && double.IsInfinity(fallback.Error) ? ResultStatus.Unresolved
            : isShort && !hasGivenUp ? ResultStatus.BudgetExceeded
            : ResultStatus.RoundingLimited;
        if (partition.Unbounded > 0)
        {
            // The middle of a wide range says nothing, so the estimate counts only what each cell is known to hold.
            partition.Reorder();
            (value, error) = (partition.Estimate, double.PositiveInfinity);
        }

        (value, error) = fallback.Error < error ? fallback : (value, error);
        value = double.IsFinite(value) ? sign * value + 0.0 : double.NaN;
        return new IntegralResult(value, error, meter.Spent, double.NaN, status, Place[0]);
    }
}

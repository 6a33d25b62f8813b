using Cones.Enclosures;
using Cones.Formulas;
using Cones.Intervals;
using Cones.Sampling;
using static System.FormattableString;

namespace Cones.Recording;

/// <summary>
/// Finds the paths of a body by running it again and again, from left to right. Where a question has no one answer on the
/// current stretch, the stretch is cut at the switch, and the rest waits for a later run. Where no cut helps, each answer is
/// assumed in turn and the results are merged.
/// </summary>
internal sealed class PathSearch(NodeTable table, PathMap map, Meter meter)
{
    public const string BudgetEnded = "the budget ended while the paths of f were still being found. Raise the budget.";

    private const int MostPaths = 1 << 20, MostAnswers = 1 << 22;

    // A unit is a few nanoseconds of work.
    private const long MostWork = 500_000_000;

    // A condition with many switches is better merged, so that the algorithm looks only for those that matter.
    private const int MostCuts = 3, Uncuttable = int.MaxValue;

    private const int MostMerged = 64, MostMergedInFields = 4096, MostRetreats = 16;

    private readonly RecordedRanges ranges = new();
    private readonly Trail trail = new();
    private Probe? probe;
    private Scratch<Job> jobs;
    private Job job;
    private int jobCount, merged, retreats;
    private long work;
    private bool joins, isExactOnly;

    /// <summary>The stretch that the current run stands for.</summary>
    public Interval Span => job.Span;

    /// <summary>Whether the body has asked for a decision, so that it may have more paths than one.</summary>
    public bool HasDecided { get; private set; }

    /// <summary>Whether the current run stands for only some of the points between the limits.</summary>
    public bool HasSplit { get; private set; }

    /// <summary>Whether the current run was stopped only to try a smaller stretch.</summary>
    public bool IsRetreating { get; private set; }

    /// <param name="limits">The values of x.</param>
    /// <param name="joinsStretches">Whether the single point between two stretches with one graph may be overlooked.</param>
    public void Start(Interval limits, bool joinsStretches)
    {
        (jobCount, retreats, work, joins, HasDecided, HasSplit) = (0, 0, 0, joinsStretches, false, false);
        Begin(new Job(limits, 0, 0));
    }

    /// <summary>Starts on the path at a single point, once the stretches are done.</summary>
    public void StartAt(double point)
    {
        HasSplit = true;
        SpendOnRun();
        Begin(new Job(point, 0, Uncuttable));
    }

    public void Spend(int units)
    {
        if ((work += units) > MostWork)
            throw Limit("reading f took more steps than the limit. Check that its loops end");
    }

    /// <summary>The range of a node on the stretch, entire unless it is surely defined. A replay gets the same answer.</summary>
    public Interval RangeOf(int node)
    {
        if (trail.TryReplay(node, out Interval known))
            return known;

        Enclosure value = ranges.Of(node, table.Nodes, Span);
        return Add(node, value.Inherited == Traits.None ? value.Range : Interval.Entire, Grounds.Ranges);
    }

    /// <summary>The value that a condition or an integer has on the current path.</summary>
    public double Resolve(int node)
    {
        Spend(4);
        HasDecided = true;
        double answer = (trail.TryReplay(node, out Interval known) ? known : Decide(node)).Lo;
        if (trail.HasJustAssumed)
            ranges.Assume(node, answer != 0, table.Nodes, Span);

        return answer;
    }

    /// <summary>Takes the result of a run.</summary>
    /// <returns>Whether the body must run again.</returns>
    public bool Conclude(int root)
    {
        if (!trail.TryConclude(table, ref root, ref isExactOnly))
        {
            ranges.Forget();
            SpendOnRun();
            return true;
        }

        map.Add(Span, table.Nodes, root, isExactOnly, joins);
        return jobCount > 0 && BeginNext();
    }

    /// <summary>Goes on after a run was stopped to retreat.</summary>
    public bool BeginNext()
    {
        if (map.Stretches.Length >= MostPaths || map.Body.Size > NodeTable.MostNodes)
            throw TooManyPaths();

        SpendOnRun();
        Begin(jobs.Span[--jobCount]);
        return true;
    }

    public void Trim()
    {
        ranges.Clear();
        trail.Trim();
        jobs.Trim();
        probe?.Trim();
    }

    private static RecordingStop Limit(string reason) => new(ResultStatus.Unresolved, reason + ".");

    private static RecordingStop TooManyPaths() => Limit(
        Invariant($"f has more paths than the limit of {MostPaths:N0}, or of {NodeTable.MostNodes:N0} operations in all. ")
        + "Narrow the limits");

    private void Begin(in Job next)
    {
        (job, merged, isExactOnly, IsRetreating) = (next, 1, false, false);
        table.Reset();
        ranges.Forget();
        trail.Restart(next.Shared);
    }

    private void SpendOnRun()
    {
        Spend(4 * table.Count);
        if (!meter.TrySpend(1))
            throw new RecordingStop(ResultStatus.BudgetExceeded, BudgetEnded);
    }

    private Interval Add(int node, Interval values, Grounds grounds) => trail.Count < MostAnswers
        ? trail.Add(node, values, grounds)
        : throw Limit(Invariant($"one path of f has more than {MostAnswers:N0} branches on x. Check that its loops end"));

    private Interval Decide(int index)
    {
        Node node = table.Nodes[index];
        if (node.IsComparison && !Span.IsPoint && RangePass.TryGetThreshold(table.Nodes, node, out double threshold))
        {
            if (Span.Lo < threshold && threshold < Span.Hi)
                Cut(threshold, 0);

            return Add(index, BranchRules.CompareInside(node, Span, threshold).Range, Grounds.Ranges);
        }

        Enclosure value = ranges.Of(index, table.Nodes, Span);
        if (value.Range.IsPoint && !value.IsDoubtful)
            return Add(index, value.Range, Grounds.Ranges);

        return trail.Assumed(index) is var assumed and not double.NaN
            ? Add(index, assumed, Grounds.Ranges)
            : Investigate(index, node.IsCondition);
    }

    private Interval Investigate(int index, bool isCondition)
    {
        probe ??= new Probe(meter);
        for (int cuts = job.Cuts == Uncuttable || trail.Count == job.Shared ? job.Cuts : 0; ; cuts++)
        {
            Enclosure value = probe.Load(table.Nodes, index, Span);
            Spend(index / 4 + 16 * probe.Size + trail.Count - trail.Settled);
            if (value.Range.IsPoint && !value.IsDoubtful)
                return Add(index, value.Range, Grounds.Ranges);

            bool mayCut = cuts != Uncuttable && !probe.HasParameters && !value.IsUndefined
                && (!isCondition || (cuts < MostCuts && trail.FirstAssumption < 0));
            if (mayCut && value.Range.Width > MostPaths && probe.Rise(Span) > MostPaths)
                throw TooManyPaths();

            Interval cut = mayCut ? probe.FindSwitch(Span) : SwitchFinder.Nowhere;
            if (double.IsNaN(cut.Lo))
            {
                // The switch that a sliver was cut for is inside it, so slopes could not decide it either.
                if (cuts == Uncuttable && !Span.IsPoint && merged == 1 && value.Range.Width == 1 && !value.IsDoubtful)
                    return Assume(index, value.Range);

                value = probe.Narrow(Span);
                if (value.IsUndefined)
                    return Add(index, 0, Grounds.WhereDefined);

                if (value.Range.IsPoint)
                    return Add(index, value.Range, value.IsDoubtful ? Grounds.WhereDefined : Grounds.Slopes);

                cut = Doubles.Inside(Span);
                bool isWorthHalving = cuts < MostCuts || (value.Range.Width > MostMerged / 4 && cuts < 60);
                if (!(mayCut && isWorthHalving && Span.Lo < cut.Lo && cut.Lo < Span.Hi))
                    return Assume(index, value.Range);
            }

            Cut(cut, cuts + 1);
            cuts = job.Cuts == Uncuttable ? Uncuttable - 1 : cuts;
        }
    }

    /// <summary>Goes on with the leftmost part, and leaves the others for later runs.</summary>
    private void Cut(Interval cut, int cuts)
    {
        HasSplit = true;
        bool isSliverFirst = cut.Lo == Span.Lo;
        cuts = job.Cuts == Uncuttable ? Uncuttable : trail.FirstAssumption < 0 ? cuts : MostCuts;
        Postpone(new Interval(cut.Hi, Span.Hi), cuts);
        if (!isSliverFirst)
            Postpone(cut, Uncuttable);

        job = isSliverFirst ? new Job(cut, job.Shared, Uncuttable) : job with { Span = new Interval(Span.Lo, cut.Lo) };
        ranges.Forget();
    }

    private void Postpone(Interval span, int cuts)
    {
        if (span.Lo < span.Hi)
            jobs.Take(++jobCount)[^1] = new Job(span, trail.Settled, cuts);
    }

    private Interval Assume(int index, Interval values)
    {
        HasSplit = true;
        merged += (int)Math.Min(values.Width, MostPaths);
        if (merged <= (probe!.HasParameters ? MostMergedInFields : MostMerged) && values.Magnitude < 1e15)
            return Add(index, values, Grounds.Assumption);

        // Fewer paths may meet on a smaller stretch.
        double middle = Doubles.Inside(Span);
        IsRetreating = job.Cuts != Uncuttable && !probe.HasParameters && ++retreats <= MostRetreats
            && Span.Lo < middle && middle < Span.Hi;
        if (IsRetreating)
        {
            Postpone(Span with { Lo = middle }, 0);
            Postpone(Span with { Hi = middle }, 0);
        }

        throw Limit("f has too many paths that cannot be told apart, as it has if it, or code that it calls, loops until it "
            + "converges. If that loop is yours, give it a fixed number of passes");
    }

    /// <param name="Span">The stretch to record.</param>
    /// <param name="Shared">How many answers on the trail hold there.</param>
    /// <param name="Cuts">How often the next question has led to a cut already.</param>
    private readonly record struct Job(Interval Span, int Shared, int Cuts);
}

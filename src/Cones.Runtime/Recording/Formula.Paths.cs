using Cones.Enclosures;
using Cones.Formulas;
using Cones.Intervals;
using Cones.Recording;

namespace Cones.CompilerServices;

public sealed partial class Formula
{
    private bool withEnds;
    private bool isSearching;

    /// <summary>Whether a comparison is recorded with tests for NaN, so that it is false where an operand is NaN.</summary>
    internal bool GuardsComparisons { get; private set; }

    /// <summary>Tells whether a side of a branch needs recording.</summary>
    /// <param name="condition">The condition under which the side runs.</param>
    /// <returns>False only if the condition is false for every x on the path being recorded.</returns>
    public bool MayHold(Condition condition) => RangeOf(condition.Truth).Hi != 0;

    /// <summary>Chooses a side of a branch. Where x also goes the other way, that is recorded as another path.</summary>
    /// <param name="condition">The condition.</param>
    /// <returns>Whether it holds on the path being recorded.</returns>
    public bool Decide(Condition condition)
    {
        if (condition.Truth.IsConstant)
            return condition.Truth.Constant != 0;

        int index = condition.Truth.IndexIn(this);
        bool holds = true;
        for (; Table.Nodes[index].Op == Op.Not; holds = !holds)
            index = Table.Nodes[index].A;

        return Resolve(index) != 0 == holds;
    }

    /// <summary>Converts as C# does. Each integer that x leads to is recorded as a path of its own.</summary>
    /// <param name="value">The number.</param>
    /// <returns>The integer on the path being recorded.</returns>
    public int ToInt32(Term value) => (int)Resolve(Term.ToInt32(value));

    /// <inheritdoc cref="ToInt32"/>
    public long ToInt64(Term value) => (long)Resolve(Term.Truncate(Term.Min(Term.Max(value, long.MinValue), long.MaxValue)));

    /// <summary>Counts one pass of a loop against the limit on recording, and honours cancellation.</summary>
    public void Tick()
    {
        Meter.CancellationToken.ThrowIfCancellationRequested();
        search.Spend(2);
    }

    /// <summary>Tells the body's own exceptions, which it may catch, from those that must end the recording.</summary>
    /// <param name="exception">What was thrown while recording.</param>
    /// <returns>False for cancellation, a limit, and lack of memory.</returns>
    public bool IsFromBody(Exception exception) =>
        exception is not (RecordingStop or OutOfMemoryException)
        && !(exception is OperationCanceledException && Meter.CancellationToken.IsCancellationRequested);

    /// <summary>The range on the path being recorded. It is entire where the term may be undefined.</summary>
    internal Interval RangeOf(Term term) =>
        !term.IsConstant ? search.RangeOf(term.IndexIn(this)) : double.IsNaN(term.Constant) ? Interval.Entire : term.Constant;

    /// <summary>Whether ranges settle the condition, with no new path.</summary>
    internal bool TryDecide(Condition condition, out bool holds)
    {
        Interval truth = RangeOf(condition.Truth);
        holds = truth.Lo == 1;
        return truth.IsPoint;
    }

    /// <summary>Takes a body that was recorded in one run, before the proof began.</summary>
    internal void Accept(Term body)
    {
        Table.ThrowIfSpoiled();
        search.Conclude(body.IndexIn(this));
    }

    /// <summary>Records every path into <see cref="Paths"/>, and sets <see cref="Samples"/> up.</summary>
    /// <param name="f">The function. It must be a local that outlives the proof.</param>
    /// <returns>What ended the recording early, if anything did.</returns>
    internal Verdict Record<TFunction>(scoped ref TFunction f)
        where TFunction : struct, IRecordable, allows ref struct
    {
        Verdict verdict = RecordPaths(ref f);
        if (verdict.IsFinal || DiffersFromMethod)
            return verdict;

        if (f.IsVectorized && !search.HasDecided)
            Samples.Bind(ref f);

        return f.IsPure ? Agreement.Check(ref f, this) : default;
    }

    /// <summary>
    /// Makes ready to record again with <see cref="GuardsComparisons"/>, if a proof found f undefined where it compares a NaN.
    /// The tests are left out at first, since they cannot be decided next to a singular point.
    /// </summary>
    internal bool TryGuardComparisons(ResultStatus status, double place)
    {
        if (status != ResultStatus.NonFinite || GuardsComparisons || !ComparesNaNAt(place))
            return false;

        GuardsComparisons = true;
        inUse?.Trim();
        Samples.Unbind();
        Paths.Clear();
        search.Start(Limits, joinsStretches: !withEnds);
        return true;
    }

    private bool ComparesNaNAt(double place)
    {
        if (!double.IsFinite(place) || !Meter.TrySpend(1))
            return false;

        Paths.UsePathAt(place);
        Ranges.Run(place, sharp: true);
        foreach (ref readonly Node node in Paths.Body.Nodes)
        {
            if (node.IsComparison && (Ranges.Ranges[node.A].IsNaN || Ranges.Ranges[node.B].IsNaN))
                return true;
        }

        return false;
    }

    private double Resolve(Term integer) => integer.IsConstant ? integer.Constant : Resolve(integer.IndexIn(this));

    private double Resolve(int index)
    {
        Meter.CancellationToken.ThrowIfCancellationRequested();
        return isSearching
            ? search.Resolve(index)
            : throw new InvalidOperationException("Only a body that a proof records path by path can ask for a decision.");
    }

    private Verdict RecordPaths<TFunction>(scoped ref TFunction f)
        where TFunction : struct, IRecordable, allows ref struct
    {
        isSearching = true;
        try
        {
            RecordStretches(ref f);
            if (withEnds)
                RecordEnds(ref f);

            Table.Trim();
            return default;
        }
        catch (RecordingStop stop)
        {
            return new Verdict(stop.Status, search.HasDecided ? Doubles.Inside(search.Span) : double.NaN, stop.Message);
        }
    }

    private void RecordStretches<TFunction>(scoped ref TFunction f)
        where TFunction : struct, IRecordable, allows ref struct
    {
        Term result;
        do
        {
            try
            {
                result = f.Record(this);
            }
            catch (Exception exception) when (search.IsRetreating || (search.HasSplit && IsFromBody(exception)))
            {
                result = Term.Undefined;
            }

            Table.ThrowIfSpoiled();
        }
        while (search.IsRetreating ? search.BeginNext() : search.Conclude(result.IndexIn(this)));
    }

    private void RecordEnds<TFunction>(scoped ref TFunction f)
        where TFunction : struct, IRecordable, allows ref struct
    {
        int count = Limits.IsPoint ? -1 : Paths.Stretches.Length;
        for (int i = 0; i <= count; i++)
        {
            double end = i < count ? Paths.Stretches[i].Left : Limits.Hi;
            if (double.IsInfinity(end))
                continue;

            if (search.HasDecided)
            {
                search.StartAt(end);
                RecordStretches(ref f);
            }
            else
            {
                Paths.Add(new Stretch(end, end, 0));
            }
        }

        Paths.Sort();
    }
}

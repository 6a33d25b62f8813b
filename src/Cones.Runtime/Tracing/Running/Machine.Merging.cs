using System.Runtime.InteropServices;
using Cones.CompilerServices;
using Cones.Intervals;

namespace Cones.Tracing;

// A branch on x either splits the range into paths, or has both its sides run and their frames merged into one formula.
// Merging is the only way through endless switches, and through a condition on several variables.
internal sealed partial class Machine
{
    private const int DeepestMerge = 48, StepsInMerge = 100_000, MostMergedRows = 512;

    // Frames that are set aside while something else runs in their place.
    private readonly List<Value> saved = [];
    private int mergeDepth;
    private long mergeDeadline;

    /// <summary>Whether x has reached a test by which an integrator inside f decides to stop.</summary>
    public bool HasInnerRule { get; private set; }

    private void Branch(in Instruction branch, Condition condition)
    {
        bool isMergeable = branch.Join != Instruction.NoJoin && mergeDepth < DeepestMerge
            && (MergesAll || (branch.Modes & Modes.Small) != 0);
        if (!isMergeable || !Symbols.TryDecide(condition, out bool holds))
        {
            if (isMergeable && TryMerge(branch, condition))
                return;

            HasInnerRule |= Caller.IsQuadrature;
            holds = Symbols.Decide(condition);
        }

        if (holds)
            JumpTo(branch.Target);
    }

    private void JumpTo(int target)
    {
        Spend(Math.Max(0, frames[depth].Next - target));
        frames[depth].Next = target;
    }

    private bool TryMerge(in Instruction branch, Condition condition)
    {
        (int level, int mark) = (depth, saved.Count);
        Frame frame = frames[level];
        (bool wasMerging, int outerDepth, (int, int) frozen) = (Symbols.IsMerging, mergeDepth, Heap.Frozen);
        mergeDeadline = wasMerging ? mergeDeadline : steps + StepsInMerge;
        nextCheck = Math.Min(nextCheck, mergeDeadline);
        (Symbols.IsMerging, mergeDepth, Heap.Frozen) = (true, mergeDepth + 1, (Heap.Count, frame.Base));
        saved.AddRange(Heap.Stack.AsSpan(frame.Base, branch.At));
        bool isMerged;
        try
        {
            isMerged = RunBothSides(branch, condition, frame, mark);
        }
        catch (Exception exception) when (!wasMerging && exception is MergeAbandonedException or Raised or UnreadableException)
        {
            isMerged = false;
        }

        if (!isMerged)
            Rewind(level, frame, mark, branch.At);

        (Symbols.IsMerging, mergeDepth, Heap.Frozen) = (wasMerging, outerDepth, frozen);
        CollectionsMarshal.SetCount(saved, mark);
        return isMerged;
    }

    private bool RunBothSides(in Instruction branch, Condition condition, in Frame frame, int mark)
    {
        int level = depth;
        int live = branch.Join == Instruction.AtReturn ? frame.Method.ResultWidth : frame.Routine.Code[branch.Join].At;
        Spend(Math.Min(branch.Join, frame.Routine.Code.Length) - frame.Next);
        Run(level, branch.Join);
        saved.AddRange(Heap.Stack.AsSpan(frame.Base, live));
        Rewind(level, frame with { Next = branch.Target }, mark, branch.At);
        Run(level, branch.Join);

        // A compiler jumps where the source's condition fails.
        Condition stays = Symbols.Negation(condition);
        for (int i = 0; i < live; i++)
        {
            ref Value cell = ref Heap.Stack[frame.Base + i];
            bool takesIntegers = MergesAll || (i == live - 1 && BecomesFloating(frame.Routine, branch.Join, i));
            if (!Symbols.TryChoose(stays, saved[mark + branch.At + i], cell, takesIntegers, out cell))
                return false;
        }

        // The join may be that of an enclosing merge as well.
        if (branch.Join != Instruction.AtReturn)
            frames[level].Next = branch.Join;

        return true;
    }

    /// <summary>Whether a cell is made a double right after a join. Other integers are mostly wanted as constants.</summary>
    private static bool BecomesFloating(Routine routine, int join, int cell)
    {
        ReadOnlySpan<Instruction> code = routine.Code;
        while (join < code.Length && code[join].Code == Code.Join)
            join++;

        return join < code.Length && code[join] is { Code: Code.Convert, Storage: Storage.Single or Storage.Double }
            && code[join].A == cell;
    }

    /// <summary>Merges the rows of a periodic table, where there would be no end of paths.</summary>
    private bool TryLoadAll(Value array, Value index, Shape element, ref Value result)
    {
        if (!element.Storage.IsFloating() || array.Kind != Kind.Object || !Symbols.IsEndless(index))
            return false;

        Term position = Symbols.TermOf(index);
        Interval range = Symbols.RangeOf(position);
        if (!(range.Lo >= 0 && range.Hi < Heap.LengthOf(array) && range.Width < MostMergedRows))
            return false;

        Value merged = Heap.Load(array.Handle, (long)range.Hi);
        for (long row = (long)range.Hi - 1; row >= range.Lo; row--)
        {
            if (!Symbols.TryChoose(position < row + 1, Heap.Load(array.Handle, row), merged, takesIntegers: false, out merged))
                return false;
        }

        result = merged;
        return true;
    }

    private void Rewind(int level, in Frame frame, int mark, int count)
    {
        (depth, frames[level]) = (level, frame);
        CollectionsMarshal.AsSpan(saved).Slice(mark, count).CopyTo(Heap.Stack.AsSpan(frame.Base));
    }
}

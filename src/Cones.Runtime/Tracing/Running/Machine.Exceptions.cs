using System.Reflection;
using System.Runtime.InteropServices;

namespace Cones.Tracing;

// Exceptions take two passes, as in the runtime: filters choose a handler, and then the finally blocks on the way run.
internal sealed partial class Machine
{
    /// <summary>An exception of .NET's own is not constructed: its message may be made from x, and is seldom read.</summary>
    private Value NewException(Shape shape)
    {
        Value exception = Heap.New(shape);
        Heap.Fill(exception, shape.Blank.Length, [Value.Opaque(Unknown.Exception)]);
        return exception;
    }

    /// <summary>Follows an instruction that decides where to go on.</summary>
    /// <returns>False if an exception leaves the frame at <paramref name="floor"/>.</returns>
    private bool Transfer(in Instruction now, ref Value operand, int floor)
    {
        switch (now.Code)
        {
            case Code.Switch:
                int[] targets = (int[])now.Data!;
                Value isListed = Arithmetic.Compare(Relation.Less, Modes.Unsigned, operand, Value.Of(targets.Length));
                if (Symbols.Decide(Symbols.ConditionOf(isListed)))
                    JumpTo(targets[Symbols.Index(operand)]);

                return true;
            case Code.Throw:
                return Symbols.IsMerging ? throw new MergeAbandonedException() : Throw(Value.Object(Heap.Target(operand)), floor);
            case Code.CallFinally:
                (operand, frames[depth].Next) = (Value.Of(frames[depth].Next), now.Target);
                return true;
            case Code.EndFinally when operand.Kind == Kind.Int32:
                frames[depth].Next = (int)operand.Bits;
                return true;
            default:
                Value goal = Heap.Stack[frames[depth].Base + now.A + 1];
                Unwind(operand, goal.Handle, (int)goal.Bits, now.B + 1);
                return true;
        }
    }

    private bool Throw(Value exception, int floor)
    {
        Type type = Heap.ShapeOf(exception).Type;
        for (int level = depth; level >= floor; level--)
        {
            Clause[] clauses = frames[level].Routine.Clauses;
            Spend(1 + clauses.Length);
            for (int i = 0; i < clauses.Length; i++)
            {
                Clause clause = clauses[i];
                if (clause.IsCleanUp || !clause.Covers(frames[level].Next - 1))
                    continue;

                if (clause.Kind == ExceptionHandlingClauseOptions.Filter
                    ? Passes(exception, level, clause)
                    : clause.Caught!.IsAssignableFrom(type))
                {
                    Unwind(exception, level, i, 0);
                    return true;
                }
            }
        }

        return false;
    }

    /// <summary>
    /// Runs a filter in a second frame on the cells of the first. Its stack lies over later frames, which are kept aside.
    /// </summary>
    private bool Passes(Value exception, int level, Clause clause)
    {
        (Frame owner, int top, int mark) = (frames[level], depth, saved.Count);
        int start = owner.Base + owner.Routine.StackStart, end = frames[top].Base + frames[top].Routine.Size;
        saved.AddRange(Heap.Stack.AsSpan(start, Math.Max(0, end - start)));
        Heap.Stack[start] = exception;
        NextFrame() = owner with { Next = clause.Filter, Routine = owner.Routine with { Clauses = [] } };
        if (Run(top + 1, Instruction.NoJoin) == Outcome.Threw)
            throw new UnreadableException("throws inside an exception filter");

        Value answer = Heap.Stack[start];
        depth = top;
        CollectionsMarshal.AsSpan(saved)[mark..].CopyTo(Heap.Stack.AsSpan(start));
        CollectionsMarshal.SetCount(saved, mark);
        return Symbols.Decide(Symbols.ConditionOf(answer));
    }

    /// <summary>Goes to the next finally block on the way to a handler, or to the handler.</summary>
    private void Unwind(Value exception, int level, int handler, int firstClause)
    {
        for (; ; depth--, firstClause = 0)
        {
            ref Frame frame = ref frames[depth];
            for (int i = firstClause; i < frame.Routine.Clauses.Length; i++)
            {
                Clause clause = frame.Routine.Clauses[i];
                if ((depth == level && i == handler) || (clause.IsCleanUp && clause.Covers(frame.Next - 1)))
                {
                    Span<Value> cells = Heap.Stack.AsSpan(frame.Base);
                    cells[clause.Notes] = cells[frame.Routine.StackStart] = exception;
                    cells[clause.Notes + 1] = new Value(Kind.Int64, level, handler);
                    frame.Next = clause.Handler;
                    return;
                }
            }
        }
    }
}

using Cones.CompilerServices;

namespace Cones.Tracing;

// Telling state that matters from a counter or scratch space. Whatever a call leaves changed is made unknown, and f is read
// again. If it comes to the same end, no call can affect the next.
internal sealed partial class DelegateReader
{
    // What the paths have left changed in the program's objects.
    private HashSet<Change> changes = [];
    private bool hasRead, usesState;

    // The one of them that a branch or the result was seen to use.
    private Change? usedChange;

    // Whether a path has changed something that earlier paths were not tested against.
    private bool isAuditStale;

    /// <summary>Whether the value of f at a point may depend on earlier calls.</summary>
    public bool MayDrift(Delegate f, Formula formula, ReadOnlySpan<double> point)
    {
        if (!usesState && isAuditStale)
        {
            Span<Value> arguments = stackalloc Value[point.Length];
            for (int i = 0; i < arguments.Length; i++)
                arguments[i] = Value.Of(point[i]);

            machine.Symbols.Start(null);
            usesState = UsesChanges(f, formula, arguments);
        }

        return usesState || machine.RealCalls.MayHideState;
    }

    private void NoteChanges(Delegate f, Formula formula, ReadOnlySpan<Value> arguments)
    {
        int known = changes.Count;
        if (!machine.Heap.IsPristine && !usesState)
            machine.Heap.ListChanges(changes);

        (isAuditStale, hasRead) = (isAuditStale || (hasRead && changes.Count > known), true);
        if (changes.Count > 0 && !usesState)
        {
            machine.Symbols.StartAgain(mayAsk: false);
            usesState = UsesChanges(f, formula, arguments);
        }
    }

    private bool UsesChanges(Delegate f, Formula formula, ReadOnlySpan<Value> arguments)
    {
        try
        {
            machine.Heap.Clear();
            int tag = 0;
            foreach (Change change in changes)
                machine.Heap.Obscure(change, ++tag);

            machine.Spend(changes.Count);
            return machine.Call(f, arguments) is { Kind: Kind.Opaque } result && NoteUse(result);
        }
        catch (Exception exception) when (formula.IsFromBody(exception))
        {
            return NoteUse((exception as UnreadableException)?.Cause ?? default);
        }
    }

    /// <returns>True.</returns>
    private bool NoteUse(Value unknown)
    {
        usedChange = unknown is { Kind: Kind.Opaque, Bits: > 0 } ? changes.ElementAt((int)unknown.Bits - 1) : null;
        return true;
    }
}

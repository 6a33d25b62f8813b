using System.Runtime.CompilerServices;
using Cones.Sampling;

namespace Cones.Proofs;

/// <summary>Patches by priority, the greatest first. A patch is large, so only its slot moves.</summary>
[SkipLocalsInit]
internal sealed class PatchHeap
{
    // The entries after the heap's own hold the slots that are free.
    private Scratch<Entry> entries;
    private Scratch<Patch> patches;
    private int slots;

    public int Count { get; private set; }

    public double TopPriority => entries.Span[0].Priority;

    /// <summary>The patches in no order, except that the first is the top.</summary>
    public ref Patch this[int index] => ref patches.Span[entries.Span[index].Slot];

    public void Push(in Patch patch, double priority)
    {
        int slot = Count < slots ? entries.Span[Count].Slot : slots++;
        patches.Take(slots)[slot] = patch;
        Span<Entry> heap = entries.Take(slots);

        // Of those with no bound the deepest goes first, to find a hopeless place soon. Other equals are refined evenly.
        var entry = new Entry(priority, double.IsFinite(priority) ? -patch.Piece.Depth : patch.Piece.Depth, slot);
        int i = Count++;
        for (; i > 0 && entry.Precedes(heap[(i - 1) / 2]); i = (i - 1) / 2)
            heap[i] = heap[(i - 1) / 2];

        heap[i] = entry;
    }

    /// <summary>Removes the top. It stands until the next push.</summary>
    public ref Patch Pop()
    {
        Span<Entry> heap = entries.Span;
        Entry top = heap[0], last = heap[--Count];
        int i = 0;
        for (int child = 1; child < Count; i = child, child = 2 * i + 1)
        {
            child += child + 1 < Count && heap[child + 1].Precedes(heap[child]) ? 1 : 0;
            if (!heap[child].Precedes(last))
                break;

            heap[i] = heap[child];
        }

        heap[i] = last;
        heap[Count] = top;
        return ref patches.Span[top.Slot];
    }

    public void Trim()
    {
        (Count, slots) = (0, 0);
        entries.Trim();
        patches.Trim();
    }

    private readonly record struct Entry(double Priority, int Rank, int Slot)
    {
        public bool Precedes(in Entry other) => Priority > other.Priority || (Priority == other.Priority && Rank > other.Rank);
    }
}

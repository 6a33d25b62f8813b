using Cones.Sampling;

namespace Cones.Proofs;

/// <summary>The patches that a table is made from.</summary>
internal sealed class PatchList
{
    private Scratch<Patch> patches;
    private Scratch<Key> order;

    public int Count { get; private set; }

    /// <summary>The patches as they were added or, after <see cref="Sort"/>, from left to right.</summary>
    public ref Patch this[int index] => ref patches.Span[order.Span[index].Slot];

    public void Add(in Patch patch)
    {
        patches.Take(Count + 1)[Count] = patch;
        order.Take(Count + 1)[Count] = new Key(patch.Piece.Left, patch.IsPoint, Count);
        Count++;
    }

    public void Sort() => order.Span[..Count].Sort();

    public void Trim()
    {
        Count = 0;
        patches.Trim();
        order.Trim();
    }

    private readonly struct Key(double left, bool isPoint, int slot) : IComparable<Key>
    {
        private readonly double left = left;
        private readonly bool isPoint = isPoint;

        public int Slot => slot;

        public int CompareTo(Key other) => left == other.left ? other.isPoint.CompareTo(isPoint) : left < other.left ? -1 : 1;
    }
}

using Cones.Formulas;
using Cones.Sampling;

namespace Cones.Enclosures;

/// <summary>
/// Gives each node a place for its series. A series takes 400 bytes, so in a large body a place is used again once the last
/// node that reads it has been computed.
/// </summary>
internal struct SeriesSlots
{
    /// <summary>The place of a node that has none, because too many are in use. Only its range is kept.</summary>
    public const int None = -1;

    private const int MostUnshared = 1024, MostSlots = 1 << 16, Unseen = -2;

    private Scratch<int> places;
    private Scratch<int> free;
    private int freeCount;

    /// <summary>The number of places.</summary>
    public int Count { get; private set; }

    /// <returns>The place of each node; empty if that is its own index.</returns>
    public ReadOnlySpan<int> Plan(ReadOnlySpan<Node> nodes)
    {
        Count = nodes.Length;
        if (nodes.Length <= MostUnshared)
            return default;

        // Going backwards, a node is first seen at its last use, and its place is free before the node itself.
        Span<int> place = places.Take(nodes.Length), unused = free.Take(Math.Min(nodes.Length, MostSlots));
        place.Fill(Unseen);
        (place[Node.X], place[^1], Count, freeCount) = (0, 1, 2, 0);
        for (int i = nodes.Length - 1; i > 0; i--)
        {
            Claim(ref place[nodes[i].A], unused);
            Claim(ref place[nodes[i].B], unused);
            if (place[i] >= 0)
                unused[freeCount++] = place[i];
            else
                place[i] = None;
        }

        return places.Span[..nodes.Length];
    }

    public void Trim()
    {
        places.Trim();
        free.Trim();
    }

    private void Claim(ref int place, ReadOnlySpan<int> unused)
    {
        if (place == Unseen)
            place = freeCount > 0 ? unused[--freeCount] : Count < MostSlots ? Count++ : None;
    }
}

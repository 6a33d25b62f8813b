using Cones.Sampling;

namespace Cones.Proofs;

/// <summary>The nodes that the result depends on, operands first. The last one is the result.</summary>
internal sealed class Body
{
    private Scratch<Node> nodes;
    private Scratch<int> places;

    public int Count { get; private set; }

    public ReadOnlySpan<Node> Nodes => nodes.Span[..Count];

    public bool HasBranches { get; private set; }

    public void Load(ReadOnlySpan<Node> recorded, int root)
    {
        const int Unused = 0, Used = 1;
        Span<int> place = places.Take(root + 1);
        place.Clear();
        place[root] = Used;
        for (int i = root; i > 0; i--)
        {
            if (place[i] != Unused)
                place[recorded[i].A] = place[recorded[i].B] = place[recorded[i].C] = Used;
        }

        Span<Node> kept = nodes.Take(root + 1);
        (kept[Node.X], place[Node.X]) = (recorded[Node.X], Node.X);
        (Count, HasBranches) = (1, false);
        for (int i = 1; i <= root; i++)
        {
            if (place[i] == Unused)
                continue;

            ref readonly Node node = ref recorded[i];
            HasBranches |= node.Op == Op.Choose;
            kept[Count] = new Node(node.Op, place[node.A], place[node.B], place[node.C], node.Value);
            place[i] = Count++;
        }
    }

    public void Trim()
    {
        nodes.Trim();
        places.Trim();
    }
}

using Cones.Sampling;

namespace Cones.Formulas;

/// <summary>The nodes that the result depends on, operands first. The last one is the result.</summary>
internal sealed class Body
{
    private Scratch<Node> nodes;
    private Scratch<int> places;

    public int Count { get; private set; }

    public ReadOnlySpan<Node> Nodes => nodes.Span[..Count];

    public bool HasBranches { get; private set; }

    /// <summary>Whether it calls a function that has no vector form, which makes samples dear.</summary>
    public bool HasSlowSamples { get; private set; }

    /// <summary>The magnitude of the first constant that anything is divided by, other than a power of two; else 0.</summary>
    public double Unit { get; private set; }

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
        (Count, HasBranches, HasSlowSamples, Unit) = (1, false, false, 0);
        for (int i = 1; i <= root; i++)
        {
            if (place[i] == Unused)
                continue;

            ref readonly Node node = ref recorded[i];
            HasBranches |= node.Op == Op.Choose;
            HasSlowSamples |= node.Op is Op.Cbrt or Op.Exp2 or Op.Exp10 or Op.Log10 or (>= Op.Tan and <= Op.Atanh) or Op.Atan2
                || (node.Op == Op.Pow && !double.IsInteger(recorded[node.B].Constant));
            if (node.Op == Op.Divide && Unit == 0 && recorded[node.B] is { Op: Op.Constant, Constant: double divisor })
                Unit = double.IsNormal(divisor) && !double.IsPow2(Math.Abs(divisor)) ? Math.Abs(divisor) : 0;

            kept[Count] = new Node(node.Op, place[node.A], place[node.B], place[node.C], node.Value, node.Degree);
            place[i] = Count++;
        }
    }

    public void Trim()
    {
        nodes.Trim();
        places.Trim();
    }
}

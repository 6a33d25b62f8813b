using System.Numerics;
using Cones.Enclosures;
using Cones.Formulas;
using Cones.Sampling;

namespace Cones.Proofs;

/// <summary>Gives a graph an equal one whose ranges are tighter, where no amount of splitting would do as well.</summary>
internal sealed class Rewriter(FieldGraph field, GraphCopy copy)
{
    private const int MostTests = 8, MostTries = 256;

    private readonly Squares squares = new(field, copy);
    private Scratch<bool> partial;

    private NodeTable Table => copy.Table;

    /// <summary>Whether the graph multiplies two variables, or has a branch that may guard a root.</summary>
    public bool MayHelp()
    {
        ReadOnlySpan<byte> axes = field.Axes;
        ReadOnlySpan<Node> nodes = field.Body.Nodes;
        bool hasCrossTerm = false;
        for (int i = 1; i < nodes.Length; i++)
        {
            ref readonly Node node = ref nodes[i];
            hasCrossTerm |= node.Op == Op.Multiply && axes[node.A] != 0 && axes[node.B] != 0 && !BitOperations.IsPow2(axes[i]);
            if (hasCrossTerm && node.Op is Op.Add or Op.Subtract && BitOperations.PopCount(axes[i]) > 1)
                return true;
        }

        return field.Body.HasBranches && field.Ranges[^1].IsDoubtful;
    }

    /// <summary>Gives the cell a new graph and uses it, if anything was rewritten. Reads the cell's ranges.</summary>
    public bool TryRewrite(ref RegionCell cell)
    {
        Triple<int> variables = copy.Begin(cell.Sides, along: 0);
        Span<(int A, int B)> tests = stackalloc (int, int)[MostTests];
        ReadOnlySpan<Node> nodes = field.Body.Nodes;
        ReadOnlySpan<Enclosure> known = field.Ranges;
        ReadOnlySpan<bool> isPartial = MarkOperandsOfSums();
        (int count, int tries, bool hasChanged) = (0, 0, false);
        for (int i = 0; i < nodes.Length; i++)
        {
            ref readonly Node node = ref nodes[i];
            if (node.Op is Op.Sqrt or Op.Pow && known[i].IsDoubtful && !known[node.A].IsDoubtful && tries++ < MostTries)
                hasChanged |= TryReplace(node.A, AlignWithTest(copy.Copies[node.A], tests[..Math.Min(count, MostTests)]));

            copy.Copy(i, variables);
            if (node.IsComparison && !known[i].IsDoubtful && !copy.IsConstant(i))
                tests[count++ % MostTests] = (copy.Copies[node.A], copy.Copies[node.B]);

            bool isMixedSum = node.Op is Op.Add or Op.Subtract && BitOperations.PopCount(field.Axes[i]) > 1;
            if (isMixedSum && (known[i].Traits & Traits.Infinite) == 0)
            {
                int completed = !isPartial[i] && tries++ < MostTries ? squares.Complete(i) : -1;
                hasChanged |= TryReplace(i, completed >= 0 ? completed : Factor(node));
            }
        }

        if (hasChanged)
            cell.Path = field.Add(Table.Nodes, copy.Copies[nodes.Length - 1], field.Frame);

        return hasChanged;
    }

    public void Trim()
    {
        squares.Trim();
        partial.Trim();
    }

    private bool TryReplace(int index, int better)
    {
        copy.Copies[index] = better < 0 ? copy.Copies[index] : better;
        return better >= 0;
    }

    /// <summary>q ± t·q as q·(1 ± t), which a limit of y makes of q ± y; else -1.</summary>
    private int Factor(in Node sum)
    {
        Node product = field.Body.Nodes[sum.B];
        if (product.Op != Op.Multiply || field.Axes[sum.A] == 0 || (product.A != sum.A && product.B != sum.A))
            return -1;

        int other = copy.Copies[product.A == sum.A ? product.B : product.A];
        return Table.Binary(Op.Multiply, copy.Copies[sum.A], Table.Binary(sum.Op, Table.Constant(1), other));
    }

    private ReadOnlySpan<bool> MarkOperandsOfSums()
    {
        Span<bool> marks = partial.Take(field.Body.Count);
        marks.Clear();
        foreach (ref readonly Node node in field.Body.Nodes)
        {
            if (node.Op is Op.Add or Op.Subtract)
                marks[node.A] = marks[node.B] = true;
        }

        return marks;
    }

    /// <summary>
    /// The difference that a branch tests, if the radicand is the same sum; else -1. Assuming x·x + y·y ≤ 1 then shows
    /// √(1 - x·x - y·y) to be defined.
    /// </summary>
    private int AlignWithTest(int radicand, ReadOnlySpan<(int A, int B)> tests)
    {
        foreach ((int a, int b) in tests)
        {
            foreach (int difference in (ReadOnlySpan<int>)[Table.Binary(Op.Subtract, a, b), Table.Binary(Op.Subtract, b, a)])
            {
                int left =
                    difference == radicand ? -1 : LinearForm.Cancel(Table, Table.Binary(Op.Subtract, radicand, difference));
                if (left >= 0 && Table.Nodes[left] is { Op: Op.Constant, Constant: 0 })
                    return difference;
            }
        }

        return -1;
    }
}

using System.Runtime.CompilerServices;
using Cones.Formulas;
using Cones.Intervals;
using Cones.Sampling;

namespace Cones.Enclosures;

/// <summary>Evaluates a body over a real interval.</summary>
[SkipLocalsInit]
internal sealed class RangePass(Body body)
{
    private Scratch<Enclosure> ranges;
    private Scratch<bool> live;

    /// <summary>The range of every node, from the last run.</summary>
    public ReadOnlySpan<Enclosure> Ranges => ranges.Span[..body.Count];

    /// <summary>Whether some operation of the last run may meet a pole or a branch point, even in a side not taken.</summary>
    public bool MetSingularity { get; private set; }

    /// <summary>One node's range. Where <paramref name="piece"/> is no point, it holds inside the piece.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Enclosure Step(Body body, in Node node, ReadOnlySpan<Enclosure> known, Interval piece, bool sharp)
    {
        if (node.IsComparison && !piece.IsPoint && TryGetThreshold(body.Nodes, node, out double threshold))
            return BranchRules.CompareInside(node, piece, threshold);

        return node.Op is Op.Floor or Op.Ceiling && node.A == Node.X && !piece.IsPoint
            ? BranchRules.StepInside(node.Op, piece)
            : RangeRules.Apply(node, known, sharp);
    }

    /// <summary>The constant that a comparison sets against x itself, if it does.</summary>
    public static bool TryGetThreshold(ReadOnlySpan<Node> nodes, in Node comparison, out double threshold)
    {
        ref readonly Node other = ref nodes[comparison.A == Node.X ? comparison.B : comparison.A];
        threshold = other.Constant;

        // Pruning may leave a NaN here, which makes the comparison undefined.
        return other.Op == Op.Constant && !double.IsNaN(threshold) && (comparison.A == Node.X || comparison.B == Node.X);
    }

    /// <param name="piece">The values of x.</param>
    /// <param name="sharp">Whether the ranges need hold only the true values, and not the computed ones.</param>
    public Enclosure Run(Interval piece, bool sharp)
    {
        ReadOnlySpan<Node> nodes = body.Nodes;
        Span<Enclosure> known = ranges.Take(nodes.Length);
        known[Node.X] = new Enclosure(piece);
        Traits seen = Traits.None;
        for (int i = 1; i < nodes.Length; i++)
        {
            known[i] = Step(body, nodes[i], known, piece, sharp);
            seen |= known[i].Traits;
        }

        MetSingularity = (seen & Traits.Singular) != 0;
        return known[^1];
    }

    /// <summary>Whether overflow or underflow in the last run may be why its <paramref name="result"/> is poor.</summary>
    public bool LeftTheDoubles(Enclosure result)
    {
        ReadOnlySpan<Node> nodes = body.Nodes;
        ReadOnlySpan<Enclosure> known = Ranges;
        for (int i = 1; i < nodes.Length; i++)
        {
            Interval range = known[i].Range;
            bool underflows = range.Magnitude < 1e-280 || (range.Lo == 0 && nodes[i].Op == Op.Exp && !result.IsTame);
            if (!known[i].IsDoubtful && !range.IsPoint && (underflows || range.Magnitude > 1e280))
                return true;
        }

        return false;
    }

    /// <summary>Whether the last run left open a kink or a branch that the result depends on.</summary>
    public bool LeftUndecided()
    {
        ReadOnlySpan<Node> nodes = body.Nodes;
        ReadOnlySpan<Enclosure> known = Ranges;
        ReadOnlySpan<bool> matters = MarkLive(known);
        for (int i = 1; i < nodes.Length; i++)
        {
            Interval a = known[nodes[i].A].Range, b = known[nodes[i].B].Range;
            bool isOpen = nodes[i].Op switch
            {
                Op.Abs => a.StraddlesZero,
                Op.Min or Op.Max => a.Hi > b.Lo && b.Hi > a.Lo,
                _ => nodes[i].IsComparison && !known[i].Range.IsPoint,
            };
            if (isOpen && matters[i])
                return true;
        }

        return false;
    }

    /// <summary>Marks the nodes that the result depends on, given which branches the ranges decide.</summary>
    public ReadOnlySpan<bool> MarkLive(ReadOnlySpan<Enclosure> known)
    {
        ReadOnlySpan<Node> nodes = body.Nodes;
        Span<bool> marks = live.Take(nodes.Length);
        marks.Clear();
        marks[^1] = true;
        for (int i = nodes.Length - 1; i > 0; i--)
        {
            ref readonly Node node = ref nodes[i];
            if (!marks[i] || (node.Op == Op.And && known[i].IsFalse))
                continue;

            marks[node.A] |= node.Op != Op.Choose || !known[node.C].IsFalse;
            marks[node.B] |= node.Op != Op.Choose || !known[node.C].IsTrue;
            marks[node.C] = true;
        }

        return marks;
    }

    public void Trim()
    {
        ranges.Trim();
        live.Trim();
    }
}

using System.Runtime.CompilerServices;
using Cones.Formulas;
using Cones.Intervals;
using Cones.Sampling;

namespace Cones.Enclosures;

/// <summary>
/// Makes the path that the body takes inside a piece: the graph in use, less what the piece's ranges decide. It equals the body
/// in exact arithmetic, which is all that is needed, since its samples come from its own graph.
/// </summary>
[SkipLocalsInit]
internal sealed class Pruner(Body body)
{
    private Scratch<Node> copies;
    private Scratch<int> stands;

    /// <summary>Adds the path to the body, and uses it.</summary>
    /// <param name="known">The ranges inside the piece.</param>
    /// <param name="slopes">The pass that gave them, if they are narrowed by slopes.</param>
    public int Prune(ReadOnlySpan<Enclosure> known, SlopePass? slopes = null)
    {
        ReadOnlySpan<Node> nodes = body.Nodes;
        Span<Node> copy = copies.Take(nodes.Length);
        Span<int> stand = stands.Take(nodes.Length);
        (copy[Node.X], stand[Node.X]) = (nodes[Node.X], Node.X);
        for (int i = 1; i < nodes.Length; i++)
        {
            ref readonly Node node = ref nodes[i];
            int same = SameAs(node, known, slopes);
            if (same < 0 && node.Op == Op.Choose && stand[node.A] == stand[node.B] && !known[node.C].IsDoubtful)
                same = node.A;

            bool isDefined = !known[i].IsDoubtful;
            stand[i] = same < 0 ? i : stand[same];
            copy[i] = isDefined && known[i].Range.IsPoint && node.Op != Op.Parameter
                ? new Node(Op.Constant, Node.X, Node.X, Node.X, new Interval(known[i].Range.Lo))
                : new Node(
                    node.Op == Op.Abs && isDefined && known[node.A].Range.Hi <= 0 ? Op.Negate : node.Op,
                    stand[node.A], stand[node.B], stand[node.C], node.Value, node.Degree);
        }

        return body.Add(copy, stand[^1]);
    }

    public void Trim()
    {
        copies.Trim();
        stands.Trim();
    }

    /// <summary>The operand that the node equals, or -1. What is dropped must be defined, or its doubt would be lost.</summary>
    private static int SameAs(in Node node, ReadOnlySpan<Enclosure> known, SlopePass? slopes)
    {
        ref readonly Enclosure a = ref known[node.A], b = ref known[node.B], c = ref known[node.C];
        switch (node.Op)
        {
            case Op.Choose when !c.IsDoubtful:
                return c.IsTrue ? node.A : c.IsFalse ? node.B : -1;
            case Op.And:
                return a.IsTrue && !a.IsDoubtful ? node.B : b.IsTrue && !b.IsDoubtful ? node.A : -1;
            case Op.Abs when !a.IsDoubtful:
                return a.Range.Lo >= 0 ? node.A : -1;
            case Op.Min or Op.Max when ((a.Traits | b.Traits) & (Traits.Doubtful | Traits.Infinite)) == 0:
                Interval excess = slopes?.Difference(node.A, node.B) ?? a.Range - b.Range;
                return Extreme.TakesFirst(node.Op, excess, 0) is { } first ? (first ? node.A : node.B) : -1;
            default:
                return -1;
        }
    }
}

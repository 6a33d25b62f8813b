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
    private int count;

    /// <summary>Adds the path to the body, and uses it.</summary>
    /// <param name="known">The ranges inside the piece.</param>
    /// <param name="slopes">The pass that gave them, if they are narrowed by slopes.</param>
    public int Prune(ReadOnlySpan<Enclosure> known, SlopePass? slopes = null)
    {
        ReadOnlySpan<Node> nodes = body.Nodes;
        Span<int> stand = stands.Take(nodes.Length);
        count = 0;
        stand[Node.X] = Append(nodes[Node.X]);

        // A power may pair u - c with c - u, whose samples must keep opposite signs.
        bool foldsDifferences = !body.Has(Op.ScaledPower);
        for (int i = 1; i < nodes.Length; i++)
        {
            ref readonly Node node = ref nodes[i];
            int same = SameAs(node, known, slopes);
            if (same < 0 && node.Op == Op.Choose && stand[node.A] == stand[node.B] && !known[node.C].IsDoubtful)
                same = node.A;

            bool isDefined = !known[i].IsDoubtful;
            Op op = node.Op == Op.Abs && isDefined && known[node.A].Range.Hi <= 0 ? Op.Negate : node.Op;
            var copy = new Node(op, stand[node.A], stand[node.B], stand[node.C], node.Value, node.Degree);
            stand[i] = same >= 0 ? stand[same]
                : isDefined && known[i].Range.IsPoint && op != Op.Parameter ? Constant(known[i].Range.Lo)
                : op == Op.Add || (op == Op.Subtract && foldsDifferences) ? AppendSum(copy)
                : Append(copy);
        }

        return body.Add(copies.Span, stand[^1]);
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
            case Op.Add or Op.Subtract when b.Range.IsZero && !b.IsDoubtful:
                return node.A;
            case Op.Add when a.Range.IsZero && !a.IsDoubtful:
                return node.B;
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

    private int Append(in Node node)
    {
        copies.Take(++count)[^1] = node;
        return count - 1;
    }

    private int Constant(double value) => Append(new Node(Op.Constant, Node.X, Node.X, Node.X, new Interval(value)));

    private int Plus(int rest, double constant) => Append(new Node(Op.Add, rest, Constant(constant), rest, default));

    /// <summary>
    /// Three constants that are added in a row become two with the very same sum, where there are such. So the steps and ramps
    /// that x has passed take no more room than one.
    /// </summary>
    private int AppendSum(in Node sum)
    {
        if (!IsShift(sum, out int inner, out double third) || !IsShift(copies.Span[inner], out inner, out double second)
            || !IsShift(copies.Span[inner], out inner, out double first))
        {
            return Append(sum);
        }

        // The sum is exactly high and the two residuals. An overflow makes one of them NaN.
        double partial = first + second, high = partial + third;
        (double early, double late) = (Directed.Lost(first, second, partial), Directed.Lost(partial, third, high));
        double low = early + late;
        return Directed.Lost(early, late, low) == 0 ? Plus(Plus(inner, high), low) : Append(sum);
    }

    /// <summary>Whether the node is another one plus a constant.</summary>
    private bool IsShift(in Node node, out int rest, out double constant)
    {
        bool leads = node.Op == Op.Add && copies.Span[node.B].Op != Op.Constant;
        ref readonly Node other = ref copies.Span[leads ? node.A : node.B];
        (rest, constant) = (leads ? node.B : node.A, node.Op == Op.Subtract ? -other.Constant : other.Constant);
        return node.Op is Op.Add or Op.Subtract && other.Op == Op.Constant;
    }
}

using Cones.Enclosures;
using Cones.Formulas;
using Cones.Intervals;
using Cones.Sampling;

namespace Cones.Proofs;

/// <summary>
/// The range of a body at a jump, in a gap between adjacent doubles or at one of them. Each side is taken on its own, since
/// the hull of the two would pass through values that the body never has.
/// </summary>
internal sealed class Sides(Body body, Meter meter)
{
    private const int Deepest = 4;

    private readonly SlopePass slopes = new(body);
    private Scratch<Node> copy;

    /// <summary>Whether the last range was taken over a jump.</summary>
    public bool HasJump { get; private set; }

    /// <summary>The range of the path in use, wherever it is defined. Leaves another path in use.</summary>
    public Interval RangeOn(Interval gap)
    {
        HasJump = false;
        return Explore(gap, 0).Range;
    }

    public void Trim()
    {
        slopes.Trim();
        copy.Trim();
    }

    private Enclosure Explore(Interval gap, int depth)
    {
        if (!meter.TrySpend(SlopePass.Cost))
            return new Enclosure(Interval.Entire, Traits.Doubtful);

        Enclosure whole = slopes.Run(gap);
        if (depth == Deepest || !TryFindJump(out int index, out Interval levels))
            return whole;

        int path = body.Path;
        HasJump |= !levels.IsPoint;
        Enclosure sides = Enclosure.Undefined;
        for (double level = levels.Lo; level <= levels.Hi; level++)
        {
            body.Use(path);
            Fix(index, level);
            sides = sides.Hull(Explore(gap, depth + 1));
        }

        return sides;
    }

    /// <summary>The first node that takes one of a few whole numbers, or for a remainder, whose quotient does.</summary>
    private bool TryFindJump(out int index, out Interval levels)
    {
        ReadOnlySpan<Node> nodes = body.Nodes;
        ReadOnlySpan<Enclosure> known = slopes.Ranges;
        for (index = 1; index < nodes.Length; index++)
        {
            ref readonly Node node = ref nodes[index];
            levels = node.IsComparison || node.IsStep ? known[index].Range : 0;
            if (node.Op == Op.Remainder && known[node.A].Range / known[node.B].Range is var ratio)
                levels = new Interval(Math.Truncate(ratio.Lo), Math.Truncate(ratio.Hi));

            if (levels.Width is not (1 or 2) || !(levels.Magnitude < 1e15))
                continue;

            // The remainder of two doubles is exact, so it shows the quotient.
            (Interval a, Interval b) = (known[node.A].Range, known[node.B].Range);
            if (node.Op == Op.Remainder && a.IsPoint && b.IsPoint)
                levels = Math.Round((a.Lo - a.Lo % b.Lo) / b.Lo);

            return true;
        }

        levels = default;
        return false;
    }

    /// <summary>Adds and uses the path on which the node has this level. Two nodes before it serve a remainder.</summary>
    private void Fix(int index, double level)
    {
        ReadOnlySpan<Node> nodes = body.Nodes;
        Span<Node> made = copy.Take(nodes.Length + 2);
        nodes[..index].CopyTo(made);
        made[index] = new Node(Op.Constant, Node.X, Node.X, Node.X, level);
        made[index + 1] = new Node(Op.Multiply, index, nodes[index].B, index, default);
        made[index + 2] = nodes[index].Op == Op.Remainder
            ? new Node(Op.Subtract, nodes[index].A, index + 1, nodes[index].A, default)
            : made[index];
        for (int i = index + 1; i < nodes.Length; i++)
            made[i + 2] = nodes[i] with { A = Moved(nodes[i].A), B = Moved(nodes[i].B), C = Moved(nodes[i].C) };

        body.Add(made, made.Length - 1);

        int Moved(int operand) => operand < index ? operand : operand + 2;
    }
}

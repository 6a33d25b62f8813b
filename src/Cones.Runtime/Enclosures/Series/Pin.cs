using Cones.Formulas;
using Cones.Intervals;

namespace Cones.Enclosures;

/// <summary>
/// What is known of one node beyond what its operands' series show: that it is exactly Value + Offset(t). It makes the zero or
/// the scale of that node exact where those of x are no doubles. The default pins nothing.
/// </summary>
/// <param name="Node">The node.</param>
/// <param name="Value">Its value at t = 0; for an angle, in quarter turns.</param>
/// <param name="Offset">The rest.</param>
/// <param name="IsAngle">Whether the knowledge is for the node's sine, cosine and tangent.</param>
internal readonly record struct Pin(int Node, double Value, Part Offset, bool IsAngle = false)
{
    public bool IsSet => !Offset.IsZero;

    /// <summary>The series of a node, if the pin gives it.</summary>
    public bool TryExpand(ReadOnlySpan<Node> nodes, int index, in Series x, ref Series value)
    {
        ref readonly Node node = ref nodes[index];
        if (!IsAngle)
        {
            // The same sum or product may be recorded in both orders.
            bool isPinned = index == Node || (node.Op is Op.Add or Op.Multiply && nodes[Node].Op == node.Op
                && (node.A, node.B) == (nodes[Node].B, nodes[Node].A));
            if (isPinned)
                value = x.With(Offset, default) + Value;

            return isPinned;
        }

        // A multiple of the angle may be a whole number of quarter turns too, as in sin(5x)/sin(x).
        if (node.Op is not (Op.Sin or Op.Cos or Op.Tan))
            return false;

        int core = Core(nodes, node.A, Node, out Interval over, out Interval under);
        if (core != Node)
        {
            if (core != Core(nodes, Node, core, out Interval times, out Interval by))
                return false;

            // Factors that the two angles share must cancel before they are rounded.
            (Interval ratio, Interval inverse) = (over / times, under / by);
            (over, under) = ratio.IsPoint && inverse.IsPoint ? (ratio, inverse) : (over * by, under * times);
        }

        Interval turns = Value * over / under;
        if (!Powers.IsInteger(turns) || turns.Magnitude > 1e15)
            return false;

        Series offset = x.With(Offset with { Coefficient = Offset.Coefficient * over / under }, default);
        value = node.Op == Op.Tan
            ? SeriesAlgebra.Divide(Sine(offset, turns.Lo), Sine(offset, turns.Lo + 1))
            : Sine(offset, node.Op == Op.Sin ? turns.Lo : turns.Lo + 1);
        return value.IsKnown;
    }

    /// <summary>The node of which another is times/by, with constants for both. The search ends at a given node.</summary>
    private static int Core(ReadOnlySpan<Node> nodes, int index, int last, out Interval times, out Interval by)
    {
        (times, by) = (1, 1);
        for (int step = 0; step < 4 && index != last && nodes[index] is { Op: Op.Multiply or Op.Divide } node; step++)
        {
            bool leads = node.Op == Op.Multiply && nodes[node.A].Op == Op.Constant;
            Node factor = nodes[leads ? node.A : node.B];
            if (factor.Op != Op.Constant || !double.IsNormal(factor.Constant))
                break;

            (times, by) = node.Op == Op.Multiply ? (times * factor.Value, by) : (times, by * factor.Value);
            index = leads ? node.B : node.A;
        }

        return index;
    }

    /// <summary>sin(kπ/2 + w).</summary>
    private static Series Sine(in Series w, double k)
    {
        Series wave = Sinusoid.Of(double.IsEvenInteger(k) ? Op.Sin : Op.Cos, w);
        return ((long)k & 2) == 0 ? wave : -wave;
    }
}

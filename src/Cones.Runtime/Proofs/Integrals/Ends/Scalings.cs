using Cones.Formulas;
using Cones.Intervals;

namespace Cones.Proofs;

/// <summary>A node that is Value + Slope × (x - anchor).</summary>
internal readonly record struct Line(int Node, Interval Value, Interval Slope);

/// <summary>Finds the nodes in which x is scaled, such as c·x or (x - m)/s. The body may be simpler in them than in x.</summary>
internal static class Scalings
{
    private const int MostLines = 16;

    /// <summary>Lists the first few such nodes, and then x itself.</summary>
    /// <returns>How many.</returns>
    public static int Find(ReadOnlySpan<Node> nodes, double anchor, Span<Line> scalings)
    {
        Span<Line> lines = stackalloc Line[MostLines];
        lines[0] = new Line(Node.X, anchor, 1);
        int count = 0;
        for (int i = 1, known = 1; i < nodes.Length && known < MostLines && count < scalings.Length - 1; i++)
        {
            ref readonly Node node = ref nodes[i];
            bool leads = nodes[node.A].Op == Op.Constant;
            Node other = nodes[leads ? node.A : node.B];
            if (node.Op != Op.Negate && !(other.Op == Op.Constant && double.IsNormal(other.Constant)))
                continue;

            foreach (Line inner in lines[..known])
            {
                if (inner.Node != (leads ? node.B : node.A) || Apply(i, node.Op, inner, other.Constant, leads) is not { } line)
                    continue;

                lines[known++] = line;
                if (node.Op is Op.Multiply or Op.Divide && !double.IsPow2(Math.Abs(other.Constant)))
                    scalings[count++] = line;
            }
        }

        scalings[count] = lines[0];
        return count + 1;
    }

    private static Line? Apply(int index, Op op, in Line u, double c, bool leads) => op switch
    {
        Op.Negate => new Line(index, -u.Value, -u.Slope),
        Op.Add => new Line(index, u.Value + c, u.Slope),
        Op.Subtract => leads ? new Line(index, c - u.Value, -u.Slope) : new Line(index, u.Value - c, u.Slope),
        Op.Multiply => new Line(index, u.Value * c, u.Slope * c),
        Op.Divide when !leads => new Line(index, u.Value / c, u.Slope / c),
        _ => null,
    };
}

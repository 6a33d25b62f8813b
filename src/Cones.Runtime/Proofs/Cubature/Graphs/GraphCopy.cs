using Cones.Formulas;
using Cones.Intervals;
using Cones.Sampling;

namespace Cones.Proofs;

/// <summary>
/// Copies a field's graph with other nodes for its variables. What the last ranges show to be constant on the cell becomes a
/// constant, so the copy equals the original on that cell only, and its samples must come from itself.
/// </summary>
internal sealed class GraphCopy(FieldGraph field)
{
    private Scratch<int> copies;

    public NodeTable Table { get; } = new();

    /// <summary>The copy of each node.</summary>
    public Span<int> Copies => copies.Span;

    /// <summary>Starts an empty table.</summary>
    public void Begin()
    {
        Table.Reset();
        copies.Take(field.Body.Count);
    }

    /// <summary>Starts a table in which one axis is x, and the others are parameters that range over their sides.</summary>
    /// <param name="sides">The cell.</param>
    /// <param name="along">The axis that becomes x.</param>
    /// <returns>The node of each variable.</returns>
    public Triple<int> Begin(in Triple<Interval> sides, int along)
    {
        Begin();
        Triple<int> variables = default;
        for (int axis = 0, parameters = 0; axis < 3; axis++)
            variables[axis] = axis == along ? Node.X : Table.Parameter((byte)++parameters, sides[axis]);

        return variables;
    }

    /// <summary>Copies the nodes up to <paramref name="last"/>, and gives its copy.</summary>
    public int CopyUpTo(int last, in Triple<int> variables)
    {
        for (int i = 0; i <= last; i++)
            Copy(i, variables);

        return Copies[last];
    }

    /// <summary>Copies one node, whose operands have been copied.</summary>
    public int Copy(int index, in Triple<int> variables)
    {
        Node node = field.Body.Nodes[index];
        Span<int> copy = Copies;
        return copy[index] = node.Op switch
        {
            < Op.Constant => variables[FieldGraph.AxisOf(node)],
            Op.Constant => Table.Constant(node.Constant),
            _ when IsConstant(index) => Table.Constant(field.Ranges[index].Range.Lo),
            Op.Choose => Choose(node, copy),
            Op.Min or Op.Max when field.TakesFirst(index) is { } first => copy[first ? node.A : node.B],
            Op.Square or Op.ScaledPower => Table.Binary(Op.Multiply, copy[node.A], copy[node.B]),
            < Op.Add => Table.Unary(node.Op, copy[node.A]),
            _ => Table.Binary(node.Op, copy[node.A], copy[node.B]),
        };
    }

    public bool IsConstant(int index) => field.Ranges[index] is { Range.IsPoint: true, IsTame: true };

    public void Trim()
    {
        copies.Trim();
        Table.Trim();
    }

    // Sides that have become one node must not hide that the condition may be undefined, so such a branch keeps a second node.
    private int Choose(in Node node, ReadOnlySpan<int> copy)
    {
        (int first, int second) = (copy[node.A], copy[node.B]);
        if (Table.Nodes[copy[node.C]] is { Op: Op.Constant, Constant: 0 or 1 } condition)
            return condition.Constant == 1 ? first : second;

        second = first != second ? second : Table.Unary(Op.Negate, Table.Unary(Op.Negate, second));
        return Table.Choose(copy[node.C], first, second);
    }
}

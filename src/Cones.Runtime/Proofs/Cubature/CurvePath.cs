using Cones.CompilerServices;
using Cones.Formulas;

namespace Cones.Proofs;

/// <summary>
/// Follows a limit of y through its branches, so that each side becomes a path of its own. A limit that is clamped, such as
/// max(0, x), is then seen to meet the other limit on a whole stretch.
/// </summary>
internal struct CurvePath(Formula formula)
{
    // A table is better left merged, since f is read again for each path.
    private const int MostVisits = 64;

    private int visits;

    /// <summary>Whether two limits are the same function on the path being recorded, wherever they are defined.</summary>
    public static bool Coincide(Formula formula, Term p, Term q)
    {
        NodeTable table = formula.Table;
        int gap = LinearForm.Cancel(table, table.Binary(Op.Subtract, q.IndexIn(formula), p.IndexIn(formula)));
        return (gap >= 0 && table.Nodes[gap] is { Op: Op.Constant, Constant: 0 }) || (p.IsConstant && p.Equals(q));
    }

    public static Term Follow(Formula formula, Term limit)
    {
        if (limit.IsConstant)
            return limit;

        int index = new CurvePath(formula).Follow(limit.IndexIn(formula));
        return formula.Table.Nodes[index] is { Op: Op.Constant } constant ? constant.Constant : new Term(formula, index);
    }

    private int Follow(int index)
    {
        NodeTable table = formula.Table;
        Node node = table.Nodes[index];
        if (node.Op <= Op.Constant || node.IsCondition || ++visits > MostVisits)
            return index;

        if (node.Op == Op.Choose)
            return Follow(Holds(node.C) ? node.A : node.B);

        int a = Follow(node.A), b = node.B == node.A ? a : Follow(node.B);
        if (node.Op is Op.Min or Op.Max)
            return Holds(table.Binary(Op.Less, a, b)) == (node.Op == Op.Min) ? a : b;

        if ((a, b) == (node.A, node.B))
            return index;

        int rebuilt = node.Op is Op.Square or Op.ScaledPower ? table.Binary(Op.Multiply, a, b)
            : node.Op < Op.Add ? table.Unary(node.Op, a)
            : table.Binary(node.Op, a, b);
        return formula.RangeOf(new Term(formula, rebuilt)) is { IsPoint: true } exact ? table.Constant(exact.Lo) : rebuilt;
    }

    private readonly bool Holds(int condition) => formula.Decide(new Condition(new Term(formula, condition)));
}

using Cones.CompilerServices;
using Cones.Formulas;
using Cones.Intervals;

namespace Cones.Tracing;

/// <summary>
/// Takes the first term of a series out of a test for convergence, such as |term| &lt; ε·|sum|. Next to a zero of that term
/// both sides vanish, so ranges could never tell that the loop ends.
/// </summary>
internal sealed class CommonFactor(Formula formula, int factor)
{
    private const int MostNodes = 1024;

    private readonly Dictionary<int, Term?> quotients = [];

    /// <summary>Divides both sides of a comparison, or of a ratio in it, by a factor that they share and that may be 0.</summary>
    public static bool TryCancel(Symbols symbols, ref Term a, ref Term b, out Term factor)
    {
        (Formula formula, factor) = (symbols.Formula, default);
        ReadOnlySpan<Node> nodes = formula.Table.Nodes;
        int left = a.IsConstant ? -1 : Measured(nodes, a.IndexIn(formula));
        int right = b.IsConstant ? -1 : Measured(nodes, b.IndexIn(formula));
        bool isRatio = b.IsConstant && left >= 0 && nodes[left].Op == Op.Divide && nodes[a.IndexIn(formula)].Op == Op.Abs;
        (left, right) = isRatio ? (nodes[left].A, nodes[left].B) : (left, right);
        if (left < 0 || right < 0 || IsSum(nodes[left]) == IsSum(nodes[right]))
            return false;

        (int first, int term) = IsSum(nodes[left]) ? (left, right) : (right, left);
        while (IsSum(nodes[first]) && !IsFactor(nodes, first, term))
            first = nodes[first].A;

        if (nodes[first].Op == Op.Constant)
            return false;

        // An entire range may be that of a factor which is undefined, and that must not be lost.
        Interval range = symbols.RangeOf(factor = new Term(formula, first));
        if (!range.Contains(0) || (first != Node.X && double.IsInfinity(range.Lo) && double.IsInfinity(range.Hi)))
            return false;

        var common = new CommonFactor(formula, first);
        if (common.Of(left) is not { } p || common.Of(right) is not { } q)
            return false;

        (a, b) = isRatio ? (Term.Abs(p / q), b) : (common.Measure(a, p), common.Measure(b, q));
        return true;
    }

    private static bool IsSum(in Node node) => node.Op is Op.Add or Op.Subtract;

    private static bool IsFinite(in Node node) => node.Op == Op.Constant && double.IsFinite(node.Constant);

    /// <summary>The u of |u| or of a constant times |u|; else -1.</summary>
    private static int Measured(ReadOnlySpan<Node> nodes, int index)
    {
        Node node = nodes[index];
        if (node.Op == Op.Multiply)
            node = IsFinite(nodes[node.A]) ? nodes[node.B] : IsFinite(nodes[node.B]) ? nodes[node.A] : node;

        return node.Op == Op.Abs ? node.A : -1;
    }

    /// <summary>Whether a term was last multiplied by a node, as it is by x − 1 in a series in that.</summary>
    private static bool IsFactor(ReadOnlySpan<Node> nodes, int factor, int term, int depth = 4) =>
        term == factor || (depth > 0 && nodes[term].Op is Op.Multiply or Op.ScaledPower or Op.Square or Op.Divide or Op.Negate
            && (IsFactor(nodes, factor, nodes[term].A, depth - 1) || IsFactor(nodes, factor, nodes[term].B, depth - 1)));

    /// <summary>A side that <see cref="Measured"/> takes, with another u.</summary>
    private Term Measure(Term side, Term inner)
    {
        Node node = formula.Table.Nodes[side.IndexIn(formula)];
        return node.Op == Op.Abs ? Term.Abs(inner)
            : At(IsFinite(formula.Table.Nodes[node.A]) ? node.A : node.B) * Term.Abs(inner);
    }

    /// <summary>A node divided by the factor, or null if the factor is not plainly in it.</summary>
    private Term? Of(int index)
    {
        // As a node, the 1 is never folded with another constant, which would round.
        if (index == factor)
            return At(formula.Table.Constant(1));

        if (index < factor || quotients.Count == MostNodes || !quotients.TryAdd(index, null))
            return quotients.GetValueOrDefault(index);

        Node node = formula.Table.Nodes[index];
        return quotients[index] = node.Op switch
        {
            Op.Negate => -Of(node.A),
            Op.Add => Of(node.A) + Of(node.B),
            Op.Subtract => Of(node.A) - Of(node.B),
            Op.Multiply or Op.ScaledPower or Op.Square => Of(node.A) * At(node.B) ?? At(node.A) * Of(node.B),
            Op.Divide when formula.Table.Nodes[node.B] is { Op: Op.Constant, Constant: not 0 } => Of(node.A) / At(node.B),
            _ => null,
        };
    }

    private Term At(int index) => new(formula, index);
}

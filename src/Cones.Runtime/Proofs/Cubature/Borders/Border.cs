using Cones.Formulas;

namespace Cones.Proofs;

/// <summary>The curve or surface on which g = A - B vanishes. Where there is no B, g = A - Level.</summary>
internal readonly record struct Border(int A, int B, double Level = 0)
{
    public const int None = -1;

    public int Last => Math.Max(A, B);

    /// <summary>The border between two nodes, in a form that every spelling of it has, but for the sign.</summary>
    public static Border Between(ReadOnlySpan<Node> nodes, int a, int b) =>
        IsZero(nodes[b]) ? ZeroOf(nodes, a) : IsZero(nodes[a]) ? ZeroOf(nodes, b) : new(a, b);

    /// <summary>The border at which a node vanishes.</summary>
    public static Border ZeroOf(ReadOnlySpan<Node> nodes, int index)
    {
        while (nodes[index].Op == Op.Negate)
            index = nodes[index].A;

        return nodes[index].Op == Op.Subtract ? new(nodes[index].A, nodes[index].B) : new(index, None);
    }

    /// <summary>1 if a node is g itself, -1 if it is -g, else 0.</summary>
    public int Compare(ReadOnlySpan<Node> nodes, int index)
    {
        int sign = 1;
        for (; index != A && nodes[index].Op == Op.Negate; sign = -sign)
            index = nodes[index].A;

        return sign * (B == None ? (index == A && Level == 0 ? 1 : 0)
            : nodes[index].Op == Op.Subtract ? Order(nodes[index].A, nodes[index].B)
            : 0);
    }

    /// <summary>The same for the difference of two nodes.</summary>
    public int Compare(ReadOnlySpan<Node> nodes, int a, int b) =>
        Order(a, b) is not 0 and int order ? order
        : IsZero(nodes[b]) ? Compare(nodes, a)
        : IsZero(nodes[a]) ? -Compare(nodes, b)
        : 0;

    private static bool IsZero(in Node node) => node is { Op: Op.Constant, Constant: 0 };

    private int Order(int a, int b) => (a, b) == (A, B) ? 1 : (b, a) == (A, B) ? -1 : 0;
}

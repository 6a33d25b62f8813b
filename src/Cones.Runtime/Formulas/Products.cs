using Cones.Intervals;

namespace Cones.Formulas;

/// <summary>Sees the squares and powers that are written as products, whose factors ranges would take for independent.</summary>
internal static class Products
{
    // A chain of constant factors is followed only this far, so that recording a long loop stays linear.
    private const int LongestChain = 8;

    /// <summary>The node for a × b. It is computed as that product whatever its operation.</summary>
    public static Node Recognize(ReadOnlySpan<Node> all, int a, int b)
    {
        if (a == b)
            return new Node(Op.Square, a, a, a, default);

        bool isPower = all[a].Op != Op.Constant && all[b].Op != Op.Constant;
        return (isPower ? AsPower(all, a, b) ?? AsPower(all, b, a) : null) ?? new Node(Op.Multiply, a, b, a, default);
    }

    private static Node? AsPower(ReadOnlySpan<Node> all, int a, int b)
    {
        // The first factor is to be a multiple of inner^degree, and inner a multiple of the second.
        int coreA = Core(all, a), coreB = Core(all, b);
        Node power = all[coreA];
        bool isRaised = Sign(all, coreA, coreB) == 0 && power.Op is Op.Square or Op.ScaledPower;
        int inner = isRaised ? power.B : coreA, degree = isRaised ? Math.Max(power.Degree, (byte)2) : 1;
        int sign = Sign(all, Core(all, inner), coreB);
        if (sign == 0 || degree >= Powers.LargestMultiplied)
            return null;

        Interval ratio = Factor(all, a) * Powers.TrueInteger(sign * Factor(all, inner) / Factor(all, b), degree);
        if (isRaised && power.Op == Op.ScaledPower)
            ratio *= power.Value;

        return ratio.IsBounded && !ratio.ContainsZero ? new Node(Op.ScaledPower, a, b, a, ratio, (byte)(degree + 1)) : null;
    }

    /// <summary>1 for the same node, -1 for u - v and v - u, else 0.</summary>
    private static int Sign(ReadOnlySpan<Node> all, int a, int b) =>
        a == b ? 1 : all[a].Op == Op.Subtract && all[b].Op == Op.Subtract && all[a].A == all[b].B && all[a].B == all[b].A
            ? -1
            : 0;

    /// <summary>What is left of a node without its signs and constant factors.</summary>
    private static int Core(ReadOnlySpan<Node> all, int index)
    {
        for (int step = 0; step < LongestChain && Unscale(all, all[index], out int rest, out _); step++)
            index = rest;

        return index;
    }

    /// <summary>The node over its <see cref="Core"/>.</summary>
    private static Interval Factor(ReadOnlySpan<Node> all, int index)
    {
        Interval factor = Interval.One;
        for (int step = 0; step < LongestChain && Unscale(all, all[index], out int rest, out double scale); step++)
            (index, factor) = (rest, all[index].Op == Op.Divide ? factor / scale : factor * scale);

        return factor;
    }

    private static bool Unscale(ReadOnlySpan<Node> all, in Node node, out int rest, out double scale)
    {
        bool leads = node.Op == Op.Multiply && all[node.A].Op == Op.Constant;
        ref readonly Node constant = ref all[leads ? node.A : node.B];
        (rest, scale) = (leads ? node.B : node.A, node.Op == Op.Negate ? -1 : constant.Constant);
        return node.Op == Op.Negate
            || (node.Op is Op.Multiply or Op.Divide && constant.Op == Op.Constant && double.IsNormal(scale));
    }
}

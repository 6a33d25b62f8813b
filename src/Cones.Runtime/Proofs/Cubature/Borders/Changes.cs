using Cones.Formulas;
using Cones.Intervals;

namespace Cones.Proofs;

/// <summary>
/// Relates a change in one variable to the change in a border's g, exactly and in both directions. For that g must be linear in
/// the variable, or be made from such a node by a chain of operations that each have one operand which depends on it.
/// </summary>
/// <remarks>It reads the cell's ranges, and the axes that were last found from them.</remarks>
internal sealed class Changes(FieldGraph field, NodeTable table)
{
    private const int None = Border.None, MostVisits = 64;

    private int axes, visits;

    /// <summary>The range of the derivative of g along an axis. It holds 0 if g has no such form.</summary>
    public Interval SlopeOf(in Border border, int axis)
    {
        (axes, visits) = (1 << axis, 0);
        return border.B == None ? Slope(border.A, out _) : SlopeOfSum(Op.Subtract, border.A, border.B, out _);
    }

    /// <summary>The node for the change in g when the variable moves by a step.</summary>
    /// <param name="crossing">The border, whose slope along the axis excludes 0.</param>
    /// <param name="start">The copies of the nodes at the point that the step starts from.</param>
    /// <param name="step">The node of the step, which stays within the side.</param>
    public int Forward(in Crossing crossing, ReadOnlySpan<int> start, int step)
    {
        (Border border, axes) = (crossing.Border, 1 << crossing.Axis);
        return border.B == None ? Forward(border.A, start, step) : ForwardSum(Op.Subtract, border.A, border.B, start, step);
    }

    /// <summary>The node for the step that changes g by so much, if there is one within the side.</summary>
    public int Backward(in Crossing crossing, ReadOnlySpan<int> start, int change)
    {
        (Border border, axes) = (crossing.Border, 1 << crossing.Axis);
        return border.B == None ? Backward(border.A, start, change) : BackwardSum(Op.Subtract, border.A, border.B, start, change);
    }

    private bool Varies(int index) => (field.AxesInCell[index] & axes) != 0;

    private Interval RangeOf(int index) => field.Ranges[index].Range;

    /// <summary>How a node follows from the one operand that varies.</summary>
    private Link LinkOf(int index)
    {
        Node node = field.Body.Nodes[index];
        if (field.TakesFirst(index) is { } first)
            return new(Op.X, first ? node.A : node.B);

        (int inner, int other) = Varies(node.A) ? (node.A, node.B) : (node.B, node.A);
        return node.Op switch
        {
            Op.Negate => new(Op.Negate, inner),
            Op.Abs when !RangeOf(inner).StraddlesZero => new(RangeOf(inner).Lo >= 0 ? Op.X : Op.Negate, inner),
            Op.Exp or Op.Log => new(node.Op, inner),
            Op.Square or Op.Sqrt => new(Op.Pow, inner, Exponent: node.Op == Op.Square ? 2 : 0.5),
            Op.ScaledPower => new(Op.Pow, node.B, Exponent: node.Degree),
            Op.Pow when field.Body.Nodes[node.B] is { Op: Op.Constant } power => new(Op.Pow, inner, Exponent: power.Constant),
            Op.Divide when !Varies(other) && inner == node.B => new(Op.Pow, inner, Exponent: -1),
            Op.Multiply or Op.Divide or Op.Hypot when !Varies(other) => new(node.Op, inner, other),
            _ => new(Op.Constant, None),
        };
    }

    private Interval Slope(int index, out bool isLinear)
    {
        Node node = field.Body.Nodes[index];
        isLinear = true;
        if (!field.Ranges[index].IsTame || ++visits > MostVisits)
            return Interval.Entire;

        if (!Varies(index) || node.Op < Op.Constant)
            return Varies(index) ? 1 : 0;

        if (node.Op is Op.Add or Op.Subtract)
            return SlopeOfSum(node.Op, node.A, node.B, out isLinear);

        // A slope that is not bounded stands for a node that has no such form, which no factor may hide.
        Link link = LinkOf(index);
        if (link.Inner == None || Slope(link.Inner, out isLinear) is not { IsBounded: true } slope)
            return Interval.Entire;

        Interval inner = RangeOf(link.Inner), outer = RangeOf(index);
        isLinear &= link.Op is Op.X or Op.Negate or Op.Multiply or Op.Divide;
        return link.Op switch
        {
            Op.X => slope,
            Op.Negate => -slope,
            Op.Multiply => RangeOf(link.Other).IsBounded ? slope * RangeOf(link.Other) : Interval.Entire,
            Op.Divide => slope / RangeOf(link.Other),
            Op.Exp => slope * outer,
            Op.Log => slope / inner,
            _ when inner.ContainsZero || outer.ContainsZero => Interval.Entire,
            Op.Hypot => slope * inner / outer,
            _ => slope * link.Exponent * outer / inner,
        };
    }

    private Interval SlopeOfSum(Op op, int a, int b, out bool isLinear)
    {
        (Interval first, Interval second) = (Slope(a, out bool isFirstLinear), Slope(b, out bool isSecondLinear));
        isLinear = isFirstLinear && isSecondLinear;
        return !isLinear && Varies(a) && Varies(b) ? Interval.Entire : op == Op.Add ? first + second : first - second;
    }

    private int Forward(int index, ReadOnlySpan<int> start, int step)
    {
        Node node = field.Body.Nodes[index];
        if (node.Op < Op.Constant)
            return step;

        if (node.Op is Op.Add or Op.Subtract)
            return ForwardSum(node.Op, node.A, node.B, start, step);

        Link link = LinkOf(index);
        return Carry(link, start, link.Inner, index, Forward(link.Inner, start, step), isInverse: false);
    }

    private int ForwardSum(Op op, int a, int b, ReadOnlySpan<int> start, int step) =>
        !Varies(b) ? Forward(a, start, step)
        : !Varies(a) ? Signed(op, Forward(b, start, step))
        : table.Binary(op, Forward(a, start, step), Forward(b, start, step));

    private int Backward(int index, ReadOnlySpan<int> start, int change)
    {
        Node node = field.Body.Nodes[index];
        if (node.Op < Op.Constant)
            return change;

        if (node.Op is Op.Add or Op.Subtract)
            return BackwardSum(node.Op, node.A, node.B, start, change);

        Link link = LinkOf(index);
        return Backward(link.Inner, start, Carry(link, start, index, link.Inner, change, isInverse: true));
    }

    /// <summary>A sum of two terms that vary is linear, so its slope is its change over a step of 1.</summary>
    private int BackwardSum(Op op, int a, int b, ReadOnlySpan<int> start, int change) =>
        !Varies(b) ? Backward(a, start, change)
        : !Varies(a) ? Backward(b, start, Signed(op, change))
        : Over(change, ForwardSum(op, a, b, start, table.Constant(1)));

    /// <summary>Turns the change in one end of a link into that in the other.</summary>
    private int Carry(in Link link, ReadOnlySpan<int> start, int from, int to, int change, bool isInverse)
    {
        (int u, int v, int one) = (start[from], start[to], table.Constant(1));
        return link.Op switch
        {
            Op.X => change,
            Op.Negate => table.Unary(Op.Negate, change),
            Op.Multiply or Op.Divide =>
                link.Op == Op.Multiply == isInverse ? Over(change, start[link.Other]) : Times(change, start[link.Other]),
            Op.Exp or Op.Log => link.Op == Op.Exp == isInverse
                ? table.Unary(Op.Log, Plus(one, Over(change, u)))
                : Times(v, table.Binary(Op.Subtract, table.Unary(Op.Exp, change), one)),
            Op.Hypot => Times(v, Grow(Over(Times(change, Plus(Plus(u, u), change)), Times(v, v)), 0.5, isInverse: false)),
            _ => Times(v, Grow(Over(change, u), link.Exponent, isInverse)),
        };
    }

    /// <summary>(1 + r)ᵖ - 1, or the same with 1/p. The common powers are written so that nothing cancels.</summary>
    private int Grow(int r, double p, bool isInverse)
    {
        int one = table.Constant(1), ratio = Plus(one, r);
        return p == -1 ? table.Unary(Op.Negate, Over(r, ratio))
            : p == (isInverse ? 0.5 : 2) ? Times(r, Plus(table.Constant(2), r))
            : p == (isInverse ? 2 : 0.5) ? Over(r, Plus(one, table.Unary(Op.Sqrt, ratio)))
            : table.Binary(
                Op.Subtract, table.Binary(Op.Pow, ratio, isInverse ? Over(one, table.Constant(p)) : table.Constant(p)), one);
    }

    private int Signed(Op op, int a) => op == Op.Add ? a : table.Unary(Op.Negate, a);

    private int Plus(int a, int b) => table.Binary(Op.Add, a, b);

    private int Times(int a, int b) => table.Binary(Op.Multiply, a, b);

    private int Over(int a, int b) => table.Binary(Op.Divide, a, b);

    /// <summary>An operation on the inner node. X is the identity, and Pow any fixed multiple of a power.</summary>
    private readonly record struct Link(Op Op, int Inner, int Other = None, double Exponent = 0);
}

using Cones.Formulas;
using Cones.Intervals;
using Cones.Sampling;

namespace Cones.Proofs;

/// <summary>
/// Moves a singular face of a cell to 0, where the doubles are dense. With x = a + s, each node is written as a base plus a rest
/// that has s as a factor. Where the terms of a sum's base cancel, as in 1 - x·x at a = 1, the sum is computed from that form.
/// </summary>
internal sealed class Recentring(FieldGraph field, GraphCopy copy)
{
    // The rest of a node that does not depend on s, or is no polynomial in it.
    private const int None = -1;

    private const int MostTries = 256;

    private Scratch<Form> parts;
    private bool hasCancelled;
    private int tries;

    private NodeTable Table => copy.Table;

    /// <summary>Whether the cell can measure a side from one of its ends with no rounding.</summary>
    public static bool IsNear(Interval side, double anchor) => anchor == 0 || side.Width <= Math.Abs(anchor) / 2;

    /// <summary>Gives the cell a new graph and uses it, unless that would change nothing. Reads the cell's ranges.</summary>
    public void Shift(ref RegionCell cell, int axis, double anchor)
    {
        Triple<int> variables = copy.Begin(cell.Sides, along: 0);
        Form shifted = new(Table.Constant(anchor), variables[axis]);
        (variables[axis], hasCancelled, tries) = (anchor == 0 ? shifted.Rest : Sum(shifted.Base, shifted.Rest), false, 0);
        Span<Form> known = parts.Take(field.Body.Count);
        for (int i = 0; i < known.Length; i++)
        {
            Node node = field.Body.Nodes[i];
            known[i] = new(copy.Copy(i, variables), None);
            if (node.Op < Op.Constant && FieldGraph.AxisOf(node) == axis)
                known[i] = shifted;
            else if (node.Op > Op.Constant && !copy.IsConstant(i) && (known[node.A].Rest != None || known[node.B].Rest != None))
                known[i] = Split(i, node, known[node.A], known[node.B]);
        }

        cell.Centred |= (byte)(1 << axis);
        if (anchor == 0 && !hasCancelled)
            return;

        Frame frame = field.Frame;
        frame.Origin[axis] += anchor;
        cell.Path = field.Add(Table.Nodes, copy.Copies[known.Length - 1], frame);

        // Both differences are exact, by Sterbenz's lemma.
        cell.Sides[axis] = new Interval(cell.Sides[axis].Lo - anchor, cell.Sides[axis].Hi - anchor);
    }

    public void Trim() => parts.Trim();

    private Form Split(int index, in Node node, Form a, Form b)
    {
        (int valueA, int valueB) = (copy.Copies[node.A], copy.Copies[node.B]);
        switch (node.Op)
        {
            case Op.Negate:
                return new(Negative(a.Base), Negative(a.Rest));
            case Op.Add or Op.Subtract:
                int rest = Sum(a.Rest, node.Op == Op.Add ? b.Rest : Negative(b.Rest));
                return Cancel(index, Table.Binary(node.Op, a.Base, b.Base), rest);
            case Op.Square:
            case Op.Pow when Table.Nodes[valueB] is { Op: Op.Constant, Constant: 2 }:
                return new(Product(a.Base, a.Base), Product(a.Rest, Sum(a.Base, valueA)));
            case Op.Multiply or Op.ScaledPower:
                return new(Product(a.Base, b.Base), Sum(Product(a.Rest, valueB), Product(a.Base, b.Rest)));
            case Op.Divide when b.Rest == None:
                return new(Table.Binary(Op.Divide, a.Base, valueB), Table.Binary(Op.Divide, a.Rest, valueB));
            default:
                return new(copy.Copies[index], None);
        }
    }

    private Form Cancel(int index, int whole, int rest)
    {
        int left = field.Ranges[index].Range.ContainsZero && tries++ < MostTries ? LinearForm.Cancel(Table, whole) : -1;
        if (left < 0)
            return new(whole, rest);

        hasCancelled = true;

        // The terms that cancel may be undefined, so 0 times the plain sum hands that on.
        int value = Table.Nodes[left] is { Op: Op.Constant, Constant: 0 } ? rest : Sum(left, rest);
        copy.Copies[index] = field.Ranges[index].IsDoubtful ? Sum(value, Product(Table.Constant(0), copy.Copies[index])) : value;
        return new(left, rest);
    }

    private int Negative(int a) => a == None ? None : Table.Unary(Op.Negate, a);

    private int Sum(int a, int b) => a == None ? b : b == None ? a : Table.Binary(Op.Add, a, b);

    private int Product(int a, int b) => a == None || b == None ? None : Table.Binary(Op.Multiply, a, b);

    private readonly record struct Form(int Base, int Rest);
}

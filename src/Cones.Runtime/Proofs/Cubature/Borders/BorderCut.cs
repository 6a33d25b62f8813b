using Cones.Enclosures;
using Cones.Formulas;
using Cones.Intervals;

namespace Cones.Proofs;

/// <summary>
/// Cuts a cell along a border. Each part reaches from one face up to the border, or to the opposite face if that comes first, and
/// becomes a rectangle by y = near + t·w. The sign of g is known in it, which decides the switches that turn on that.
/// </summary>
internal sealed class BorderCut(FieldGraph field, GraphCopy copy, Changes changes, Meter meter)
{
    private NodeTable Table => copy.Table;

    /// <summary>The argument at which a rounding goes from one value to the next, if its range has just two; else NaN.</summary>
    public static double LevelOf(in Node node, Interval range) => !(range.Width == 1 && range.Magnitude < 1e15) ? double.NaN
        : node.Op switch
        {
            Op.Floor => range.Hi,
            Op.Ceiling => range.Lo,
            Op.Round => range.Lo + 0.5,
            Op.Truncate => range.Hi > 0 ? range.Hi : range.Lo,
            _ => double.NaN,
        };

    /// <summary>
    /// Whether a cut will help. It could never show that the border is a face, and where g only seems to pass through 0,
    /// halving does better. Reads the cell's ranges, and leaves them.
    /// </summary>
    public bool IsWorthwhile(in RegionCell cell, in Crossing crossing)
    {
        bool crosses = !RangeOf(crossing.Border).StraddlesZero;
        if (!meter.TrySpend(3))
            return false;

        Triple<Interval> point = cell.InnerPoint;
        point[crossing.Axis] = cell.Sides[crossing.Axis].Lo;
        int first = SignAt(crossing.Border, point);
        point[crossing.Axis] = cell.Sides[crossing.Axis].Hi;
        int second = SignAt(crossing.Border, point);
        crosses |= first != second;
        for (int corner = 0; corner < 8 && !crosses && meter.TrySpend(1); corner++)
        {
            for (int axis = 0; axis < 3; axis++)
                point[axis] = (corner >> axis & 1) == 0 ? cell.Sides[axis].Lo : cell.Sides[axis].Hi;

            crosses = SignAt(crossing.Border, point) == -first;
        }

        field.Enclose(cell.Sides, sharp: false);
        return crosses && first != 0 && second != 0;
    }

    /// <summary>
    /// Where the terms of g cancel on a face, g has one sign on the cell, which gets a graph that shows it. Reads its ranges.
    /// </summary>
    public bool TryAlign(ref RegionCell cell, in Crossing crossing)
    {
        for (int i = 0; i < 2 && crossing.IsSwitch && meter.TrySpend(2); i++)
        {
            Triple<int> variables = copy.Begin(cell.Sides, along: 0);
            int face = Table.Constant(i == 0 ? cell.Sides[crossing.Axis].Lo : cell.Sides[crossing.Axis].Hi);
            int left = LinearForm.Cancel(Table, CopyBorder(crossing, variables, face));
            if (left < 0 || Table.Nodes[left] is not { Op: Op.Constant, Constant: 0 })
                continue;

            int g = changes.Forward(crossing, copy.Copies, Table.Binary(Op.Subtract, variables[crossing.Axis], face));
            int root = CopyDecided(crossing.Border, variables, i == 0 ? crossing.Rise : -crossing.Rise, g);
            Frame frame = field.Frame;
            frame.Borders++;
            (cell.Path, cell.Centred) = (field.Add(Table.Nodes, root, frame), 0);
            return true;
        }

        return false;
    }

    /// <summary>Gives two parts, each with a graph of its own.</summary>
    /// <param name="cell">The cell.</param>
    /// <param name="crossing">Its border.</param>
    /// <param name="known">The range of the body on the cell if that is shown to be defined, and otherwise entire.</param>
    /// <param name="parts">Gets the parts.</param>
    public void Cut(in RegionCell cell, in Crossing crossing, Interval known, Span<RegionCell> parts)
    {
        for (int i = 0; i < 2; i++)
        {
            field.Use(cell.Path);
            field.Enclose(cell.Sides, sharp: false);
            field.FindAxes();
            parts[i] = MakePart(cell, crossing, known, isLower: i == 0);
        }
    }

    /// <summary>The sign of g at a point; 0 if rounding hides it.</summary>
    private int SignAt(in Border border, in Triple<Interval> point)
    {
        field.Enclose(point, sharp: false);
        Interval g = RangeOf(border);
        return g.ContainsZero ? 0 : Math.Sign(g.Lo);
    }

    private Interval RangeOf(in Border border) =>
        field.Ranges[border.A].Range - (border.B == Border.None ? border.Level : field.Ranges[border.B].Range);

    private RegionCell MakePart(in RegionCell cell, in Crossing crossing, Interval known, bool isLower)
    {
        (int axis, int sign) = (crossing.Axis, isLower ? -crossing.Rise : crossing.Rise);
        RegionCell part = cell.Replace(axis);
        Triple<int> variables = copy.Begin(part.Sides, along: 0);
        (int t, int zero) = (variables[axis], Table.Constant(0));
        (double from, double to) = isLower ? cell.Sides[axis] : new(cell.Sides[axis].Hi, cell.Sides[axis].Lo);
        (int near, int far) = (Table.Constant(from), Table.Constant(to));

        // g on each face where it has the sign of this part, and 0 where it has not.
        Op clamp = sign > 0 ? Op.Max : Op.Min;
        int atFar = Table.Binary(clamp, CopyBorder(crossing, variables, far), zero);
        int atNear = Table.Binary(clamp, CopyBorder(crossing, variables, near), zero);
        int toBorder = changes.Backward(crossing, copy.Copies, Table.Unary(Op.Negate, atNear));
        int width = Table.Choose(HasSign(atFar, sign), Table.Binary(Op.Subtract, far, near), toBorder);

        // Ranges must see that g keeps its sign up to t = 1, so it is written from there.
        CopyBorder(crossing, variables, Table.Binary(Op.Add, near, width));
        int back = Table.Binary(Op.Multiply, Table.Binary(Op.Subtract, t, Table.Constant(1)), width);
        int g = Table.Binary(Op.Add, atFar, changes.Forward(crossing, copy.Copies, back));

        variables[axis] = Table.Binary(Op.Add, near, Table.Binary(Op.Multiply, t, width));
        int value = Table.Binary(Op.Multiply, CopyDecided(crossing.Border, variables, sign, g), Signed(width, isLower ? 1 : -1));

        // Where the part is empty, the sign that g was given is wrong, and f may not be defined with it.
        int root = Table.Choose(HasSign(atNear, sign), value, zero);
        Frame frame = field.Frame;
        (frame.Map, frame.Axis) = (field.Add(Table.Nodes, variables[axis], frame), (byte)axis);
        (frame.Origin[axis], frame.Cuts, frame.Replaced) = (0, (byte)(frame.Cuts + 1), (byte)(frame.Replaced | 1 << axis));
        frame.Borders++;
        frame.Known = known * RegionCell.Length(cell.Sides[axis]).Hull(0);
        part.Path = field.Add(Table.Nodes, root, frame);
        return part;
    }

    /// <summary>The node of g, with another node for the variable.</summary>
    private int CopyBorder(in Crossing crossing, Triple<int> variables, int place)
    {
        Border border = crossing.Border;
        variables[crossing.Axis] = place;
        copy.CopyUpTo(border.Last, variables);
        int a = copy.Copies[border.A], b = border.B == Border.None ? Table.Constant(border.Level) : copy.Copies[border.B];
        return Table.Nodes[b] is { Op: Op.Constant, Constant: 0 } ? a : Table.Binary(Op.Subtract, a, b);
    }

    /// <summary>The copy of the body for points at which g has a sign, and with another node for g.</summary>
    private int CopyDecided(in Border border, in Triple<int> variables, int sign, int g)
    {
        ReadOnlySpan<Node> nodes = field.Body.Nodes;
        for (int i = 0; i < nodes.Length; i++)
        {
            copy.Copy(i, variables);
            int decided = copy.IsConstant(i) ? Border.None
                : border.Compare(nodes, i) is not 0 and int multiple ? Signed(g, multiple)
                : nodes[i].IsSwitch ? Decide(border, i, sign)
                : Border.None;
            copy.Copies[i] = decided == Border.None ? copy.Copies[i] : decided;
        }

        return copy.Copies[nodes.Length - 1];
    }

    /// <summary>What a switch comes to, if it turns on the sign of g.</summary>
    private int Decide(in Border border, int index, int sign)
    {
        ReadOnlySpan<Node> nodes = field.Body.Nodes;
        (Node node, Interval range) = (nodes[index], field.Ranges[index].Range);
        (int a, int b) = (copy.Copies[node.A], copy.Copies[node.B]);
        int side = sign * node.Op switch
        {
            Op.Abs or Op.Sign => border.Compare(nodes, node.A),
            Op.CopySign => border.Compare(nodes, node.B),
            Op.Min or Op.Max or Op.Less or Op.LessOrEqual or Op.Equal => border.Compare(nodes, node.A, node.B),
            _ => border == new Border(node.A, Border.None, LevelOf(node, range)) ? 1 : 0,
        };
        return side == 0 ? Border.None : node.Op switch
        {
            Op.Abs => Signed(a, side),
            Op.Sign => Table.Constant(side),
            Op.CopySign => Signed(Table.Unary(Op.Abs, a), side),
            Op.Min or Op.Max => side < 0 == (node.Op == Op.Min) ? a : b,
            Op.Less or Op.LessOrEqual or Op.Equal => Table.Constant(side < 0 && node.Op != Op.Equal ? 1 : 0),
            _ => Table.Constant(side < 0 ? range.Lo : range.Hi),
        };
    }

    private int HasSign(int node, int sign) =>
        sign > 0 ? Table.Binary(Op.Less, Table.Constant(0), node) : Table.Binary(Op.Less, node, Table.Constant(0));

    private int Signed(int node, int sign) => sign > 0 ? node : Table.Unary(Op.Negate, node);
}

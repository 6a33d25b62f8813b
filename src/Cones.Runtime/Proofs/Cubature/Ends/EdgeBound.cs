using Cones.Enclosures;
using Cones.Formulas;
using Cones.Intervals;

namespace Cones.Proofs;

/// <summary>The series in one variable, with the others as parameters. It holds for each of their values.</summary>
internal sealed class EdgeBound
{
    // Each try at factoring adds a graph.
    private const int MostFactorings = 2000, Absent = -1;

    private readonly FieldGraph field;
    private readonly GraphCopy copy;
    private readonly ProductBound rules;
    private readonly Meter meter;
    private readonly Body line = new();
    private readonly EndBound ends;
    private int factorings, visits;

    public EdgeBound(FieldGraph field, GraphCopy copy, ProductBound rules, Meter meter) =>
        (this.field, this.copy, this.rules, this.meter, ends) = (field, copy, rules, meter, new EndBound(line, meter));

    private NodeTable Table => copy.Table;

    public void Reset() => factorings = 0;

    /// <summary>Bounds a cell that is open on one axis, at 0 or at infinity. Reads its ranges.</summary>
    public ResultStatus Improve(in RegionCell cell, ref Piece piece, int axis)
    {
        Load(Copy(cell, axis));
        return Expand(cell, ref piece, axis);
    }

    /// <summary>
    /// Where f = a(x)·c(x, y), takes the mean of c over y by a rule, and puts that in the series for c's range. The error is then
    /// only what c changes with x. The cell has a bound already and is not in doubt. Reads its ranges, and leaves them.
    /// </summary>
    /// <returns>The set of other axes on which c has no rule.</returns>
    public int ImproveFactored(in RegionCell cell, ref Piece piece, int axis, in Goal goal)
    {
        int last = field.Body.Count - 1;
        if (field.Body.Nodes[last].Op is not (Op.Multiply or Op.Divide or Op.Negate) || ++factorings > MostFactorings
            || !field.HasRoom || !meter.TrySpend(3))
        {
            return 0;
        }

        Copy(cell, axis);
        int along = Factor(last, axis, isAlong: true);
        if (along == Absent)
            return 0;

        Load(Table.Binary(Op.Multiply, along, Table.Parameter(3, Interval.Unit)));
        Copy(cell, 0);
        int across = Factor(last, axis, isAlong: false);
        if (across == Absent)
            return 0;

        field.Add(Table.Nodes, across, field.Frame);
        Mean mean = Average(cell, axis, share: goal.Target(piece) / (Math.Abs(piece.Value) + piece.Error));
        field.Use(cell.Path);
        field.Enclose(cell.Sides, sharp: false);
        if (!mean.Value.IsBounded)
            return mean.Blamed;

        foreach (ref Node node in line.EditableNodes)
            node = node is { Op: Op.Parameter, Degree: 3 } ? node with { Value = mean.Value } : node;

        Expand(cell, ref piece, axis);
        return 0;
    }

    /// <summary>Bounds a finite cell by a range whose exponents cannot overflow or underflow. Reads its ranges.</summary>
    public ResultStatus ImproveWide(in RegionCell cell, ref Piece piece)
    {
        Load(Copy(cell, 0));
        var along = new Piece(cell.Sides[0].Lo, cell.Sides[0].Hi);
        Verdict verdict = ends.ImproveWide(ref along);
        Offer(cell, ref piece, 0, along, Bound.Range);
        return verdict.Status;
    }

    public void Trim()
    {
        line.Trim();
        ends.Trim();
    }

    private static void Offer(in RegionCell cell, ref Piece piece, int axis, in Piece along, Bound bound)
    {
        Interval across = RegionCell.Length(cell.Sides[(axis + 1) % 3]) * RegionCell.Length(cell.Sides[(axis + 2) % 3]);
        piece.IsDoubtful &= along.IsDoubtful;
        if (along.IsBounded)
            piece.Offer((along.Value + Interval.Symmetric(along.Error)) * across, bound);
    }

    private int Copy(in RegionCell cell, int axis) => copy.CopyUpTo(field.Body.Count - 1, copy.Begin(cell.Sides, axis));

    private void Load(int root) => line.Load(Table.Nodes, root);

    private ResultStatus Expand(in RegionCell cell, ref Piece piece, int axis)
    {
        var along = new Piece(cell.Sides[axis].Lo, cell.Sides[axis].Hi) { Depth = cell.Depths[axis] };
        Verdict verdict = along.Span.IsBounded ? ends.ImproveFrom(ref along, 0) : ends.ImproveTail(ref along);
        Offer(cell, ref piece, axis, along, Bound.End);
        return verdict.Status;
    }

    private Mean Average(in RegionCell cell, int axis, double share)
    {
        Enclosure value = field.Enclose(cell.Sides, sharp: false);
        int others = field.Axes[^1] & ~(1 << axis);
        return value.Inherited == Traits.None && value.Range.IsBounded && others != 0
            ? rules.Average(cell, others, share * value.Range.Magnitude, useless: value.Range.Width / 2)
            : new Mean(Interval.Entire, 0);
    }

    /// <summary>The copy of a node's factors that depend on the axis alone, or of its other factors.</summary>
    private int Factor(int index, int axis, bool isAlong)
    {
        visits = 0;
        return Collect(index, 1 << axis, isAlong);
    }

    private int Collect(int index, int axes, bool isAlong)
    {
        Node node = field.Body.Nodes[index];
        bool isOwn = field.Axes[index] == axes;
        if (isOwn || (field.Axes[index] & axes) == 0 || node.Op is not (Op.Multiply or Op.Divide or Op.Negate) || ++visits > 64)
            return isOwn == isAlong ? copy.Copies[index] : Absent;

        int a = Collect(node.A, axes, isAlong);
        if (node.Op == Op.Negate)
            return isAlong ? a : Table.Unary(Op.Negate, a == Absent ? Table.Constant(1) : a);

        int b = Collect(node.B, axes, isAlong);
        return b == Absent ? a : Table.Binary(node.Op, a == Absent ? Table.Constant(1) : a, b);
    }
}

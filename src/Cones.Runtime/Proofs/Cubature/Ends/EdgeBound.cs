using Cones.Enclosures;
using Cones.Formulas;
using Cones.Intervals;

namespace Cones.Proofs;

/// <summary>The series of one variable, with the others as parameters. It holds for each of their values, and so for the mean.</summary>
internal sealed class EdgeBound
{
    private readonly FieldGraph field;
    private readonly GraphCopy copy;
    private readonly Body line = new();
    private readonly EndBound ends;

    public EdgeBound(FieldGraph field, GraphCopy copy, Meter meter) =>
        (this.field, this.copy, ends) = (field, copy, new EndBound(line, meter));

    /// <summary>Bounds a cell by the series from 0 or from infinity on one axis. Its other sides are finite. Reads its ranges.</summary>
    public ResultStatus Improve(in RegionCell cell, ref Piece piece, int axis)
    {
        Piece along = Load(cell, axis);
        Verdict verdict = along.Span.IsBounded ? ends.ImproveFrom(ref along, 0) : ends.ImproveTail(ref along);
        Offer(cell, ref piece, axis, along, Bound.End);
        return verdict.Status;
    }

    /// <summary>Bounds a finite cell by a range whose exponents cannot overflow or underflow. Reads its ranges.</summary>
    public ResultStatus ImproveWide(in RegionCell cell, ref Piece piece)
    {
        Piece along = Load(cell, 0);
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

    private Piece Load(in RegionCell cell, int axis)
    {
        int root = copy.CopyUpTo(field.Body.Count - 1, copy.Begin(cell.Sides, axis));
        line.Load(copy.Table.Nodes, root);
        return new Piece(cell.Sides[axis].Lo, cell.Sides[axis].Hi);
    }
}

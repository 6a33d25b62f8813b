using System.Numerics;
using Cones.Enclosures;
using Cones.Intervals;

namespace Cones.Proofs;

/// <summary>Bounds and cuts a cell that reaches infinity, or has a singular face or corner.</summary>
internal sealed class OpenEnds(FieldGraph field, GraphCopy copy, Blame blame, ProductBound rules, Meter meter)
{
    private readonly Faces faces = new(field, meter);
    private readonly Recentring recentring = new(field, copy);
    private readonly CornerBound corners = new(field, copy, meter);

    public EdgeBound Edges { get; } = new(field, copy, rules, meter);

    /// <summary>Reads the cell's ranges, and leaves them. It chooses no cut if the cell has no open end.</summary>
    /// <param name="cell">The cell, which may get a new graph.</param>
    /// <param name="piece">Its integral.</param>
    /// <param name="live">The nodes that matter, if one of them may be singular; else empty.</param>
    /// <param name="goal">The error to aim for.</param>
    /// <returns>Divergent or NonFinite, if a series shows that.</returns>
    public ResultStatus Assess(ref RegionCell cell, ref Piece piece, ReadOnlySpan<bool> live, in Goal goal)
    {
        SingularEnds ends = live.IsEmpty ? default : faces.Find(cell, live);
        if (!live.IsEmpty)
            field.Enclose(cell.Sides, sharp: false);

        int open = 0;
        for (int axis = 0; axis < 3; axis++)
        {
            Interval side = cell.Sides[axis];
            bool isLower = (ends.Lower >> axis & 1) != 0, isUpper = (ends.Upper >> axis & 1) != 0;
            if (!isLower && !isUpper && side.IsBounded)
                continue;

            // Each axis is to have one open end, at 0 or at an infinity.
            double anchor = isLower ? side.Lo : side.Hi;
            if (side.IsBounded ? isLower && isUpper : isLower || isUpper || side.ContainsZero)
                return Halve(ref cell, axis);

            if (side.IsBounded && (anchor != 0 || (cell.Centred >> axis & 1) == 0) && !TryRecentre(ref cell, axis, anchor))
                return ResultStatus.None;

            open |= 1 << axis;
        }

        if (open == 0)
            return ResultStatus.None;

        double earlierError = cell.CornerError;
        ResultStatus finding = BitOperations.IsPow2(open)
            ? Edges.Improve(cell, ref piece, BitOperations.Log2((uint)open))
            : corners.Improve(ref cell, ref piece, open);

        // A side on which the other factor has no rule is halved in turn with the open one.
        if (BitOperations.IsPow2(open) && finding == ResultStatus.None && IsSettled(piece) && piece.Error > goal.Negligible
            && Edges.ImproveFactored(cell, ref piece, BitOperations.Log2((uint)open), goal) is > 0 and int failing
            && cell.Depth % 4 == 3)
        {
            cell.TryHalve(BitOperations.Log2((uint)failing));
        }

        // A face may hide a corner: one singular operation can keep another from being seen.
        int touching = open | TouchingZero(cell);
        bool isWorthTrying = touching != open && (cell.Corner == touching || cell.Failures % 4 == 2);
        if (finding == ResultStatus.None && !IsSettled(piece) && isWorthTrying)
        {
            finding = corners.Improve(ref cell, ref piece, touching);
            (open, cell.Corner) = IsSettled(piece) ? (touching, (byte)touching) : (open, cell.Corner);
        }

        CutNear(ref cell, open, IsSettled(piece), earlierError);
        return finding;
    }

    public void Trim()
    {
        faces.Trim();
        recentring.Trim();
        corners.Trim();
        Edges.Trim();
    }

    private static bool IsSettled(in Piece piece) => piece.IsBounded && !piece.IsDoubtful;

    private static ResultStatus Halve(ref RegionCell cell, int axis)
    {
        cell.TryHalve(axis);
        return ResultStatus.None;
    }

    private int TouchingZero(in RegionCell cell)
    {
        int axes = 0;
        for (int axis = 0; axis < 3; axis++)
            axes |= cell.Sides[axis] is { IsBounded: true } side && (side.Lo == 0 || side.Hi == 0) ? 1 << axis : 0;

        return axes & field.Axes[^1];
    }

    /// <returns>False if the cell must be cut first, or there is no room.</returns>
    private bool TryRecentre(ref RegionCell cell, int axis, double anchor)
    {
        Interval side = cell.Sides[axis];
        if (!Recentring.IsNear(side, anchor))
        {
            double step = Doubles.PowerOfTwoBelow(Math.Abs(anchor) / 4);
            cell.TryCut(axis, anchor == side.Lo ? anchor + step : anchor - step);
            return false;
        }

        if (!field.HasRoom || !meter.TrySpend(2))
            return false;

        recentring.Shift(ref cell, axis, anchor);
        field.Enclose(cell.Sides, sharp: false);
        return true;
    }

    /// <summary>
    /// Closes in on the open ends in turn. A series has the other variables as ranges, so only a smaller part of the integral
    /// makes its error smaller. While there is no bound, those ranges may be too wide, and are halved now and then.
    /// </summary>
    private void CutNear(ref RegionCell cell, int open, bool isSettled, double earlierError)
    {
        int others = field.Axes[^1] & ~open;
        if (!isSettled && others != 0 && cell.Failures % 4 == 3)
            blame.Halve(ref cell, field.Body.Count - 1, others);

        if (cell.Axis >= 0)
            return;

        int axis = BitOperations.IsPow2(open) || !isSettled ? Hindmost(cell, open) : NextInCorner(cell, open, earlierError);
        Interval side = cell.Sides[axis];
        double near = Doubles.PowerOfTwoBelow(side.Width / 8);
        cell.Approached = (byte)axis;
        if (!side.IsBounded)
            cell.TryHalve(axis);
        else if (near > 1e-290)
            cell.TryCut(axis, side.Lo == 0 ? near : -near);
    }

    /// <summary>A corner is best cut to the shape of the sum that rules it, which for x + y² is no square.</summary>
    private int NextInCorner(in RegionCell cell, int open, double earlierError)
    {
        for (int i = 1; cell.IsFinite && i < field.Body.Count; i++)
        {
            if (field.Ranges[i].IsSingular && BitOperations.PopCount((uint)(field.Axes[i] & open)) > 1)
                return blame.Worst(cell, i, open);
        }

        // Failing that, an axis keeps its turn while its cuts help.
        if (cell.IsFinite || earlierError == 0 || (open >> cell.Approached & 1) == 0)
            return Hindmost(cell, open);

        return cell.CornerError < earlierError / 2 ? cell.Approached : Hindmost(cell, open & ~(1 << cell.Approached));
    }

    private static int Hindmost(in RegionCell cell, int axes)
    {
        int axis = BitOperations.TrailingZeroCount(axes);
        for (int other = axis + 1; other < 3; other++)
            axis = (axes >> other & 1) != 0 && Progress(cell.Sides[other]) < Progress(cell.Sides[axis]) ? other : axis;

        return axis;
    }

    private static double Progress(Interval side) => side.IsBounded ? 1 / side.Width : side.Mignitude;
}

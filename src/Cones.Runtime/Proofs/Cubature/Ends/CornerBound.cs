using Cones.Enclosures;
using Cones.Formulas;
using Cones.Intervals;

namespace Cones.Proofs;

/// <summary>
/// Bounds a cell that has an open end, at 0 or at infinity, on more axes than one. It is swept by curves that run into the
/// corner, on each of which every variable is a function of one τ in (0, 1]. A bundle of curves is one series with parameters.
/// </summary>
internal sealed class CornerBound
{
    // Rays must tell a narrow valley of a quadratic form from 0, and powers only an exponent from -1.
    private const int MostSplits = 400, DeepestRays = 12, DeepestPowers = 7;

    private readonly Sweep sweep;
    private readonly EndBound ends;
    private int splits;
    private bool diverges;

    public CornerBound(FieldGraph field, GraphCopy copy, Meter meter)
    {
        sweep = new Sweep(field, copy, meter);
        ends = new EndBound(sweep.Body, meter);
    }

    /// <summary>Reads the cell's ranges.</summary>
    /// <param name="cell">The cell. Each open side has 0 or an infinity as an end, and not both; any other is finite.</param>
    /// <param name="piece">Its integral.</param>
    /// <param name="open">The set of axes that have an open end.</param>
    /// <returns>Divergent, if a bundle shows that.</returns>
    public ResultStatus Improve(ref RegionCell cell, ref Piece piece, int open)
    {
        int infinite = 0;
        for (int axis = 0; axis < 3; axis++)
            infinite |= cell.Sides[axis].IsBounded ? 0 : 1 << axis;

        diverges = false;
        ReadOnlySpan<Curves> kinds = infinite == 0 ? [Curves.Rays, Curves.Powers]
            : infinite == open ? [Curves.RaysFromOrigin, Curves.Powers, Curves.Rays]
            : [Curves.Powers];
        foreach (Curves curves in kinds)
        {
            Interval total = Integrate(cell, open, curves);
            piece.IsDoubtful &= !total.IsBounded;
            piece.Offer(total, Bound.End);

            // A kind of curve may give a bound that does not shrink with the corner.
            if (diverges || (total.IsBounded && (cell.CornerError == 0 || piece.Error < 0.9 * cell.CornerError)))
                break;
        }

        cell.CornerError = piece.IsBounded ? piece.Error : cell.CornerError;
        return diverges ? ResultStatus.Divergent : ResultStatus.None;
    }

    public void Trim()
    {
        sweep.Trim();
        ends.Trim();
    }

    private Interval Integrate(in RegionCell cell, int open, Curves curves)
    {
        if (curves == Curves.Powers)
            sweep.FindMonomials(cell, open);

        Interval total = Interval.Zero;
        for (int lead = 0; lead < 3 && total.IsBounded; lead++)
        {
            if ((open >> lead & 1) == 0)
                continue;

            int swept = sweep.Build(cell, open, lead, curves, out Triple<Interval> bundle);
            splits = 0;
            total += Integrate(bundle, swept, curves == Curves.Powers ? DeepestPowers : DeepestRays);
        }

        return total;
    }

    /// <summary>The integral over a bundle, which is halved until the series has a bound and shows f to be defined.</summary>
    private Interval Integrate(Triple<Interval> bundle, int swept, int depth)
    {
        foreach (ref Node node in sweep.Body.EditableNodes)
        {
            if (node is { Op: Op.Parameter, Degree: <= 2 })
                node = node with { Value = bundle[node.Degree] };
        }

        var piece = new Piece(0, sweep.Reach);
        ResultStatus finding = ends.ImproveFrom(ref piece, 0).Status;
        if (piece.IsBounded && !piece.IsDoubtful)
            return (piece.Value + Interval.Symmetric(piece.Error)) * RegionCell.Length(bundle[1]) * RegionCell.Length(bundle[2]);

        if (finding == ResultStatus.None && depth == 0)
        {
            // Nearer the corner the leading part outweighs the others, and may show that the integral diverges.
            piece = new Piece(0, sweep.Reach / 1024);
            finding = ends.ImproveFrom(ref piece, 0).Status;
        }

        diverges |= finding == ResultStatus.Divergent;
        if (finding != ResultStatus.None || depth == 0 || ++splits > MostSplits)
            return Interval.Entire;

        // Two parameters are halved in turn, which counts as one level.
        const int First = 1 << 1, Both = First | 1 << 2;
        int halved = swept == First || (swept == Both && bundle[1].Width >= bundle[2].Width) ? 1 : 2;
        int rest = swept == Both && halved == 1 ? depth : depth - 1;
        Interval whole = bundle[halved];
        bundle[halved] = whole with { Hi = whole.Middle };
        Interval first = Integrate(bundle, swept, rest);
        bundle[halved] = whole with { Lo = whole.Middle };
        return first.IsBounded ? first + Integrate(bundle, swept, rest) : first;
    }
}

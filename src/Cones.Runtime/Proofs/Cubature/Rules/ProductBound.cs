using System.Numerics;
using System.Runtime.CompilerServices;
using Cones.Enclosures;
using Cones.Intervals;
using Cones.Sampling;

namespace Cones.Proofs;

/// <summary>
/// A product of Gauss–Legendre rules. Its error in the mean over a cell is at most the sum of the errors along each axis, with
/// the other variables anywhere in their sides.
/// </summary>
[SkipLocalsInit]
internal sealed class ProductBound(FieldGraph field, GridSampler sampler, Meter meter)
{
    private readonly Direction direction = new(field, meter);
    private readonly RoundingPass rounding = new(field.Body);

    public void Reset() => direction.Reset();

    /// <summary>Replaces the cell's bound, if a rule reaches the target and does better. Reads the cell's ranges.</summary>
    /// <param name="cell">A finite cell, on which the body is defined and bounded and no double can be NaN.</param>
    /// <param name="piece">Its integral.</param>
    /// <param name="goal">The error to aim for.</param>
    /// <returns>The set of axes that are most to blame for the error.</returns>
    public int Improve(in RegionCell cell, ref Piece piece, in Goal goal)
    {
        int used = field.Axes[^1], variables = BitOperations.PopCount((uint)used), failing = 0, worst = 0;
        Interval volume = cell.Volume;
        double size = field.Ranges[^1].Range.Magnitude;
        double target = Math.Max(Math.Min(goal.Target(piece) / volume.Hi, size) / variables, size * Rounding.Unit / 2);
        var rules = new Triple<SideRule>(SideRule.None, SideRule.None, SideRule.None);
        Triple<double> nodeErrors = default;
        double truncation = 0;
        for (int axis = 0; axis < 3; axis++)
        {
            if ((used >> axis & 1) == 0)
                continue;

            bool isGood = GaussBound.CanPlaceNodes(cell.Sides[axis], out double half) && (failing != 0
                ? direction.HasRule(axis, target)
                : (rules[axis] = direction.FindRule(axis, target, enough: variables == 3 ? 4 : 12)).IsFound);
            (failing, nodeErrors[axis]) = (isGood ? failing : failing | 1 << axis, GaussBound.NodeError(cell.Sides[axis], half));
            worst = truncation == 0 || rules[axis].Error > rules[worst].Error ? axis : worst;
            truncation += rules[axis].Error;
        }

        if (failing != 0 || !meter.TrySpend(1))
            return failing != 0 ? failing : used;

        (rounding.ErrorOfY, rounding.ErrorOfZ) = (nodeErrors[1], nodeErrors[2]);
        double noise = rounding.Run(nodeErrors[0], field.Ranges, default);
        piece.IsNoisy |= !(noise * volume.Hi < piece.Error);
        var grid = new Grid(stackalloc double[Grid.Room], cell.Sides, rules);
        if (!(noise * volume.Hi < piece.Error) || !meter.TrySpend(grid.Points))
            return used;

        // The weights of each side sum to 2.
        GridSum sum = sampler.Sum(grid);
        noise += grid.Roundings * (Rounding.Unit / 2) * (sum.Magnitude / 8) + Directed.Tiny;
        if (!double.IsFinite(sum.Magnitude))
            return used;

        piece.Offer((sum.Value / 8 + Interval.Symmetric(Box.Up(truncation + noise))) * volume, Bound.Gauss);
        piece.IsNoisy |= piece.Bound == Bound.Gauss && truncation < noise;
        return truncation < noise ? used : 1 << worst;
    }

    public void Trim()
    {
        direction.Trim();
        rounding.Trim();
    }
}

using System.Numerics;
using System.Runtime.CompilerServices;
using Cones.Enclosures;
using Cones.Intervals;
using Cones.Sampling;

namespace Cones.Proofs;

/// <summary>What a product rule shows of the mean over a cell.</summary>
/// <param name="Value">An enclosure, which is entire if no rule was applied.</param>
/// <param name="Blamed">The set of axes that are most to blame for its width.</param>
/// <param name="IsNoisy">Whether that is mostly the error of the samples.</param>
internal readonly record struct Mean(Interval Value, int Blamed, bool IsNoisy = false);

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
    /// <returns>The set of axes that are most to blame for the error.</returns>
    public int Improve(in RegionCell cell, ref Piece piece, in Goal goal)
    {
        Interval volume = cell.Volume;
        Mean mean = Average(cell, field.Axes[^1], goal.Target(piece) / volume.Hi, useless: piece.Error / volume.Hi);
        piece.Offer(mean.Value * volume, Bound.Gauss);
        piece.IsNoisy |= mean.IsNoisy;
        return mean.Blamed;
    }

    /// <summary>The mean along some axes, for every value that the other variables have in the cell. Reads its ranges.</summary>
    /// <param name="cell">A cell on which the body is defined and bounded, and no double can be NaN.</param>
    /// <param name="axes">The axes, which have finite sides and which the graph depends on.</param>
    /// <param name="target">The error to aim for.</param>
    /// <param name="useless">An error of the samples at which they are not worth taking.</param>
    public Mean Average(in RegionCell cell, int axes, double target, double useless)
    {
        int variables = BitOperations.PopCount((uint)axes), failing = 0, worst = 0;
        double size = field.Ranges[^1].Range.Magnitude, truncation = 0;
        target = Math.Max(Math.Min(target, size) / variables, size * Rounding.Unit / 2);
        var rules = new Triple<SideRule>(SideRule.None, SideRule.None, SideRule.None);
        Triple<double> nodeErrors = default;
        for (int axis = 0; axis < 3; axis++)
        {
            // A side without a rule has one node, which stands for any point of it.
            Interval side = cell.Sides[axis];
            nodeErrors[axis] = Box.Up(side.Width);
            bool hasRoom = GaussBound.CanPlaceNodes(side, out double half);

            // The node of a side that is too narrow for a rule may be one of its ends, where a switch could go the other way.
            if ((axes >> axis & 1) == 0 || (!hasRoom && half < 1e305 && !field.Body.HasSwitches))
                continue;

            bool isGood = hasRoom && (failing != 0
                ? direction.HasRule(axis, target)
                : (rules[axis] = direction.FindRule(axis, target, enough: variables == 3 ? 4 : 12)).IsFound);
            (failing, nodeErrors[axis]) = (isGood ? failing : failing | 1 << axis, GaussBound.NodeError(side, half));
            worst = truncation == 0 || rules[axis].Error > rules[worst].Error ? axis : worst;
            truncation += rules[axis].Error;
        }

        if (failing != 0 || !meter.TrySpend(1))
            return new Mean(Interval.Entire, failing != 0 ? failing : axes);

        (rounding.ErrorOfY, rounding.ErrorOfZ) = (nodeErrors[1], nodeErrors[2]);
        double noise = rounding.Run(nodeErrors[0], field.Ranges, default);
        var grid = new Grid(stackalloc double[Grid.Room], cell.Sides, rules);
        if (!(noise < useless) || !meter.TrySpend(grid.Points))
            return new Mean(Interval.Entire, axes, IsNoisy: !(noise < useless));

        // The weights of each side sum to 2.
        GridSum sum = sampler.Sum(grid);
        noise += grid.Roundings * (Rounding.Unit / 2) * (sum.Magnitude / 8) + Directed.Tiny;
        Interval error = Interval.Symmetric(Box.Up(truncation + noise));
        return !double.IsFinite(sum.Magnitude) ? new Mean(Interval.Entire, axes)
            : new Mean(sum.Value / 8 + error, truncation < noise ? axes : 1 << worst, truncation < noise);
    }

    public void Trim()
    {
        direction.Trim();
        rounding.Trim();
    }
}

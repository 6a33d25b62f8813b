using System.Runtime.CompilerServices;
using Cones.Sampling;

namespace Cones.Sampled;

/// <summary>A minimum: a cell is good enough when nothing in it undercuts the least sample by more than the tolerance.</summary>
internal struct MinimumGoal(Tolerance tolerance) : ILocalGoal
{
    private double least = double.PositiveInfinity;
    private double minimizer;

    /// <summary>The least value that any retired cell can hold, and that cell's place.</summary>
    private double floor = double.PositiveInfinity;
    private double location;

    public void Add(ReadOnlySpan<double> points, ReadOnlySpan<double> values)
    {
        for (int i = 0; i < values.Length; i++)
        {
            if (values[i] < least)
                (least, minimizer) = (values[i], points[i]);
        }
    }

    // The least sample never rises, so a cell that is accepted stays acceptable.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly bool Accepts(in Cell cell) => IsWithinTolerance(Floor(in cell));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Retire(in Cell cell, bool isAccepted)
    {
        if (Floor(in cell) < floor)
            (floor, location) = (Floor(in cell), cell.Start);
    }

    public readonly MinimumResult Result(in LocalLoop loop, double tau)
    {
        // Outside the cone a sample can lie below every floor. The bound still covers that sample's own rounding.
        double rounding = (Cell.ValueUnits - 1) * Rounding.Unit * Math.Abs(least);
        double lowest = Math.Min(floor, least - rounding), bound = least - lowest;

        // A cell that rounding stopped does no harm if a lower sample was found later.
        if (IsWithinTolerance(lowest))
            return new MinimumResult(least, minimizer, bound, loop.Evaluations, tau, ResultStatus.Guaranteed);

        bool canImprove = loop.IsOverBudget && rounding <= tolerance.At(least);
        ResultStatus status = canImprove ? ResultStatus.BudgetExceeded : ResultStatus.RoundingLimited;
        return new MinimumResult(least, minimizer, bound, loop.Evaluations, tau, status, location);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Floor(in Cell cell) => double.MinNative(cell.Left, cell.Right) - cell.Bound;

    /// <summary>Whether the least sample is within tolerance of every minimum from <paramref name="lowest"/> up to it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly bool IsWithinTolerance(double lowest) =>
        least - lowest <= tolerance.AbsolutePart
        || (tolerance.RelativePart > 0 && least - lowest <= tolerance.At(lowest > 0 ? lowest : least < 0 ? least : 0));
}

using System.Runtime.CompilerServices;
using Cones.Sampling;
using Cones.Splines;

namespace Cones.Sampled;

/// <summary>An approximation: a cell is good enough when its chord is within tolerance at every x in it.</summary>
internal struct SplineGoal(Tolerance tolerance) : ILocalGoal, IDisposable
{
    private Scratch<double> nodes;
    private Scratch<double> samples;
    private int count;
    private double errorBound;

    /// <summary>The largest bound of a cell that was not accepted, and its place.</summary>
    private double worstMiss = -1;
    private double location = double.NaN;
    private bool isBelowRounding;

    public void Add(ReadOnlySpan<double> points, ReadOnlySpan<double> values)
    {
        nodes.EnsureLength(count + points.Length);
        samples.EnsureLength(count + points.Length);
        Span<double> x = nodes.Span, y = samples.Span;

        // Merging from the back needs no second buffer.
        for (int old = count - 1, added = points.Length - 1; added >= 0; added--)
        {
            for (; old >= 0 && x[old] > points[added]; old--)
                (x[old + added + 1], y[old + added + 1]) = (x[old], y[old]);

            (x[old + added + 1], y[old + added + 1]) = (points[added], values[added]);
        }

        count += points.Length;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly bool Accepts(in Cell cell) =>
        cell.Bound <= tolerance.AbsolutePart
        || (tolerance.RelativePart > 0 && tolerance.IsMetBy(Clearance(cell.Left, cell.Right), cell.Bound));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Retire(in Cell cell, bool isAccepted)
    {
        errorBound = double.MaxNative(errorBound, cell.Bound);
        if (isAccepted)
            return;

        isBelowRounding |= Cell.ValueUnits * Rounding.Unit * cell.Size > tolerance.At(cell.Size);
        if (cell.Bound > worstMiss)
            (worstMiss, location) = (cell.Bound, cell.Start);
    }

    public readonly Approximation Result(in Domain domain, in LocalLoop loop, double tau)
    {
        ResultStatus status = worstMiss < 0 ? ResultStatus.Guaranteed
            : loop.IsOverBudget && !isBelowRounding ? ResultStatus.BudgetExceeded
            : ResultStatus.RoundingLimited;
        var spline = new UnevenSpline(nodes.Span[..count].ToArray(), samples.Span[..count].ToArray());
        return new Approximation(in domain, spline, errorBound, loop.Evaluations, tau, status, location);
    }

    public void Dispose()
    {
        nodes.Dispose();
        samples.Dispose();
    }

    /// <summary>The least magnitude on the chord between two values.</summary>
    private static double Clearance(double left, double right) =>
        double.MaxNative(0, double.MaxNative(double.MinNative(left, right), -double.MaxNative(left, right)));
}

using System.Numerics;

namespace Cones.Splines;

/// <summary>A function made of pieces. Callers pass only points between the first node and the last.</summary>
internal abstract class Spline(double[] values)
{
    public abstract ReadOnlySpan<double> Nodes { get; }

    public ReadOnlySpan<double> Values => values;

    public abstract double Evaluate(double x);

    /// <summary>Gives the bits that <see cref="Evaluate(double)"/> gives. The spans are equally long, or the same.</summary>
    public void Evaluate(ReadOnlySpan<double> x, Span<double> destination)
    {
        int done = Vector.IsHardwareAccelerated && values.Length > 1 ? EvaluateLanes(x, destination) : 0;
        for (int i = done; i < x.Length; i++)
            destination[i] = Evaluate(x[i]);
    }

    /// <summary>Evaluates whole vectors from the start. It may stop early.</summary>
    /// <returns>How many points are done.</returns>
    protected abstract int EvaluateLanes(ReadOnlySpan<double> x, Span<double> destination);
}

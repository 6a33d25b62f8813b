using System.Runtime.CompilerServices;

namespace Cones.Corpus;

internal enum Kind
{
    Smooth,
    Peak,
    Oscillatory,
    Kink,
    Jump,
    Removable,
    EndpointSingular,
    InteriorSingular,
    InfiniteRange,
    Divergent,
}

/// <summary>One integral. Its exact value takes each literal as its double, and is NaN if it diverges.</summary>
internal sealed record Integral(
    Func<double, double> F, Func<double, double, Tolerance, CancellationToken, IntegralResult> Generated, Kind Kind, double Lower,
    double Upper, double Exact, [CallerArgumentExpression(nameof(F))] string Name = "")
{
    /// <summary>The exact value does not round calls such as Math.Sqrt(2 * Math.PI), as a proof does.</summary>
    public double Slack => 1e-15 * Math.Abs(Exact);

    public IntegralResult Prove(Tolerance tolerance) => Generated(Lower, Upper, tolerance, default);

    /// <summary>Whether a value is within max(ε, ε·|exact|).</summary>
    public bool IsRight(double value, double epsilon) => Math.Abs(value - Exact) <= epsilon * Math.Max(1, Math.Abs(Exact));
}

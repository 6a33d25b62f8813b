using Cones.Sampling;

namespace Cones.Framework;

/// <summary>The integral between two limits, by the trapezoid rule.</summary>
/// <remarks>With f mapped onto [0, 1], the strong semi-norm is Var(f′) and the weak one ‖f′ − f(1) + f(0)‖₁.</remarks>
/// <param name="lower">The limit to integrate from.</param>
/// <param name="upper">The limit to integrate to, above <paramref name="lower"/>.</param>
public sealed class IntegrationProblem(double lower, double upper) : GridProblem<double>(lower, upper)
{
    /// <inheritdoc/>
    public override double ErrorFactor(long n) => Domain.TimesLength(1 / (8.0 * (n - 1) * (n - 1)));

    /// <inheritdoc/>
    public override double? InverseErrorFactor(double factor) => Math.Ceiling(Math.Sqrt(Domain.TimesLength(0.125 / factor))) + 1;

    /// <inheritdoc/>
    public override double UnderestimateFactor(long n) => 1 / (2.0 * (n - 1));

    /// <inheritdoc/>
    public override Estimates Measure(ReadOnlySpan<double> data)
    {
        double m = data.Length - 1, meanRise = (data[^1] - data[0]) / m;
        double size = Math.Abs(data[0]), deviations = 0, bends = 0;
        for (int i = 1; i < data.Length; i++)
        {
            double rise = data[i] - data[i - 1];
            size = Math.Max(size, Math.Abs(data[i]));
            deviations += Math.Abs(rise - meanRise);
            bends += i > 1 ? Math.Abs(rise - (data[i - 1] - data[i - 2])) : 0;
        }

        // A sample enters two first differences, and second differences with a total weight of four.
        double variation = deviations + m * Math.Abs(meanRise);
        double sampleError = 2 * Rounding.Unit * size + Domain.Jitter * variation + 2 * double.Epsilon;
        return new Estimates(
            WeakNorm: deviations * (1 + m * Rounding.Unit) + 2 * m * sampleError,
            StrongNorm: m * Math.Max(0, bends - 4 * m * sampleError),
            Rounding: double.IsFinite(Domain.TimesLength(size) + m * size)
                ? Math.BitIncrement(Domain.TimesLength(sampleError + 3 * Rounding.Unit * size))
                : double.PositiveInfinity);
    }

    /// <inheritdoc/>
    public override double Solve(ReadOnlySpan<double> data)
    {
        CompensatedSum sum = default;
        sum.Add(data[0] / 2 + data[^1] / 2);
        foreach (double value in data[1..^1])
            sum.Add(value);

        return Domain.TimesLength(sum.Value / (data.Length - 1));
    }
}

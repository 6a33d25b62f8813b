using Cones;

namespace Examples;

/// <summary>Draws from a density that is known only up to a factor, by inverting its distribution function.</summary>
internal static partial class Quantiles
{
    private const double Shape = 2.5;
    private const int Draws = 100_000;

    public static bool Run()
    {
        Antiderivative mass =
            AccumulateGamma(0, double.PositiveInfinity, Shape, Tolerance.Relative(1e-10)).EnsureMeetsTolerance();
        double total = mass.Total, median = mass.Invert(total / 2);

        var random = new Random(1);
        double mean = Enumerable.Range(0, Draws).Average(_ => mass.Invert(total * random.NextDouble()));
        Console.WriteLine($"Gamma density: {mass}\n  Its median is {median:F9}, and {Draws:N0} draws have a mean of {mean:F3}.");

        // The total is Γ(5/2), and the mean and variance are both the shape. The median is mpmath's.
        return Math.Abs(total - 0.75 * Math.Sqrt(Math.PI)) <= mass.ErrorBound
            && Math.Abs(median - 2.175730095547764) < 1e-9
            && Math.Abs(mean - Shape) < 4 * Math.Sqrt(Shape / Draws);
    }

    [ProvenAntiderivative]
    private static double Gamma(double x, double shape) => Math.Pow(x, shape - 1) * Math.Exp(-x);
}

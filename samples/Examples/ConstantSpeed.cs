using Cones;

namespace Examples;

/// <summary>Moves along a cubic Bézier curve at constant speed, by inverting its length as a function of its parameter.</summary>
internal static class ConstantSpeed
{
    private const int Steps = 1000;

    public static bool Run()
    {
        Cubic x = new(0, 1, 4, 5), y = new(0, 3, -2, 1);
        Antiderivative length =
            Prove.Antiderivative(t => double.Hypot(x.Slope(t), y.Slope(t)), 0, 1, 1e-10).EnsureMeetsTolerance();

        double stride = length.Total / Steps;
        double[] stops = [.. Enumerable.Range(0, Steps + 1).Select(i => length.Invert(i * stride))];
        double uneven = stops.Zip(stops[1..], (s, t) => double.Hypot(x.At(t) - x.At(s), y.At(t) - y.At(s)))
            .Max(chord => Math.Abs(chord / stride - 1));
        Console.WriteLine($"Bézier curve: {length}\n  It is {length.Total:F9} long; its steps differ by {uneven:P4} at most.");

        // A chord is a little shorter than its arc. The length is mpmath's.
        return uneven < 1e-4 && Math.Abs(length.Total - 6.214707537410773) <= length.ErrorBound;
    }

    /// <summary>One coordinate of the curve, from those of its four control points.</summary>
    private sealed record Cubic(double P0, double P1, double P2, double P3)
    {
        public double At(double t) => (1 - t) * (1 - t) * ((1 - t) * P0 + 3 * t * P1) + t * t * (3 * (1 - t) * P2 + t * P3);

        public double Slope(double t) => 3 * ((1 - t) * (1 - t) * (P1 - P0) + 2 * t * (1 - t) * (P2 - P1) + t * t * (P3 - P2));
    }
}

using Cones;

namespace Examples;

/// <summary>
/// A Bayesian normalising constant. The prior is 1,000 wide, and the data pin the mean down to 0.005, near 731.
/// </summary>
internal static partial class Evidence
{
    private const double PriorWidth = 1000;
    private const double Noise = 0.01;

    public static bool Run()
    {
        double[] data = [731.012, 730.995, 731.004, 730.989];
        IntegralResult evidence = IntegrateJoint(
            double.NegativeInfinity, double.PositiveInfinity, data, Tolerance.Relative(1e-8));

        Console.WriteLine($"Evidence: {evidence}");
        return Math.Abs(evidence.GetValueOrThrow() / ClosedForm(data) - 1) <= 1e-8;
    }

    [ProvenIntegral]
    private static double Joint(double mean, ReadOnlySpan<double> data)
    {
        double density = Normal(mean, 0, PriorWidth);
        foreach (double observed in data)
            density *= Normal(observed, mean, Noise);

        return density;
    }

    private static double Normal(double x, double mean, double width)
    {
        double z = (x - mean) / width;
        return Math.Exp(-z * z / 2) / (width * Math.Sqrt(2 * Math.PI));
    }

    /// <summary>A normal prior is conjugate: the likelihood is a normal density in the mean, times a constant.</summary>
    private static double ClosedForm(double[] data)
    {
        double average = data.Average(), error = Noise / Math.Sqrt(data.Length);
        double constant = data.Aggregate(1.0, (product, x) => product * Normal(x, average, Noise)) / Normal(0, 0, error);
        return constant * Normal(average, 0, double.Hypot(PriorWidth, error));
    }
}

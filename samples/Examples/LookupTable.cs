using Cones;

namespace Examples;

/// <summary>A table in place of an iteration: the solution E of Kepler's equation M = E − e·sin E.</summary>
internal static partial class LookupTable
{
    private const double Eccentricity = 0.6;

    public static bool Run()
    {
        Approximation table = ApproximateEccentricAnomaly(0, Math.PI, 1e-7).EnsureMeetsTolerance();

        // The equation runs backwards in closed form, which gives exact pairs to check against.
        double worst = Enumerable.Range(0, 3142).Select(i => i / 1000.0)
            .Max(exact => Math.Abs(table.Evaluate(exact - Eccentricity * Math.Sin(exact)) - exact));
        Console.WriteLine($"Kepler table: {table}\n  The largest error found is {worst:G2}.");
        return worst <= table.ErrorBound;
    }

    /// <summary>The loop's course depends on its argument, so there is no SIMD form to ask for.</summary>
    [GuaranteedApproximation(Tau = 20, Budget = 100_000, Vectorize = false)]
    private static double EccentricAnomaly(double meanAnomaly)
    {
        double anomaly = Math.PI, step;
        do
        {
            step = (anomaly - Eccentricity * Math.Sin(anomaly) - meanAnomaly) / (1 - Eccentricity * Math.Cos(anomaly));
            anomaly -= step;
        }
        while (Math.Abs(step) > 1e-10);

        return anomaly;
    }
}

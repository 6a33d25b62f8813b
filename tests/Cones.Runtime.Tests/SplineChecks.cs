namespace Cones.Runtime.Tests;

internal static class SplineChecks
{
    /// <summary>The limits, the middle of each cell, where a chord errs most, and an uneven point in each.</summary>
    public static IEnumerable<double> Probes(Approximation spline)
    {
        double[] nodes = spline.Nodes.ToArray();
        yield return nodes[0];
        for (int i = 1; i < nodes.Length; i++)
        {
            yield return nodes[i - 1] + (nodes[i] - nodes[i - 1]) / 2;
            yield return nodes[i - 1] + (nodes[i] - nodes[i - 1]) * 0.83;
        }

        yield return nodes[^1];
    }

    public static double WorstError(Approximation spline, Func<double, double> f) =>
        Probes(spline).Max(x => Math.Abs(spline.Evaluate(x) - f(x)));
}

namespace Cones.Generators.Tests.Support;

/// <summary>An integral from samples of a method itself, to compare a proof with.</summary>
internal static class DenseSum
{
    private const int Cells = 20_000;

    /// <summary>The midpoint rule errs by at most a cell's width times the variation, here twice that of the samples.</summary>
    public static (double Sum, double Doubt) Of(Func<double, double> f, double lower, double upper)
    {
        double width = (upper - lower) / Cells, sum = 0, variation = 0, size = 0, before = f(lower);
        for (int i = 0; i < Cells; i++)
        {
            double value = f(lower + (i + 0.5) * width);
            (sum, variation, size) = (sum + value, variation + Math.Abs(value - before), size + Math.Abs(value));
            before = value;
        }

        return (width * sum, width * (2 * (variation + Math.Abs(f(upper) - before)) + 1e-11 * size));
    }
}

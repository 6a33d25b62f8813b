using Cones.Framework;

namespace WeightedIntegral;

/// <summary>∫ f(x)/√x dx over [0, 1], by integrating the linear spline of f against the weight exactly.</summary>
/// <remarks>The semi-norms are those of plain integration. docs/framework.md derives the bounds.</remarks>
internal sealed class RootWeightProblem() : GridProblem<double>(0, 1)
{
    private const double Unit = 1.0 / (1L << 52);

    private readonly IntegrationProblem plain = new(0, 1);

    // The error kernel is largest in the first cell, where it reaches 16/81 of the cell's width to the power 3/2.
    public override double ErrorFactor(long n) => 16 / (81 * Math.Pow(n - 1, 1.5));

    public override double UnderestimateFactor(long n) => plain.UnderestimateFactor(n);

    public override Estimates Measure(ReadOnlySpan<double> data)
    {
        double size = 0;
        foreach (double value in data)
            size = Math.Max(size, Math.Abs(value));

        // The weights add up to 2, and a term errs by at most 8 units. The variation of f covers the rounded nodes.
        Estimates norms = plain.Measure(data);
        double variation = norms.WeakNorm + 2 * size;
        return norms with { Rounding = Unit * (20 * size + 2 * variation) };
    }

    public override double Solve(ReadOnlySpan<double> data)
    {
        double m = data.Length - 1, sum = 0, lost = 0;
        for (int i = 0; i < m; i++)
        {
            // This form of the two weights has no difference of square roots to cancel.
            double p = Math.Sqrt(i / m), q = Math.Sqrt((i + 1) / m);
            double term = 2 * ((p + 2 * q) * data[i] + (2 * p + q) * data[i + 1]) / (3 * m * (p + q) * (p + q));

            // Kahan's summation, so that the rounding does not grow with n.
            double next = sum + (term += lost);
            (sum, lost) = (next, term - (next - sum));
        }

        return sum;
    }
}

namespace Cones.EndToEnd.Tests.Manual;

public partial class AntiderivativeSnippets
{
    // begin-snippet: antiderivative-marked
    [ProvenAntiderivative]
    internal static double Gamma(double x, double shape) => Math.Pow(x, shape - 1) * Math.Exp(-x);
    // end-snippet

    [Fact]
    public void LengthIsInverted()
    {
        // begin-snippet: antiderivative-delegate
        Antiderivative length =
            Prove.Antiderivative(x => double.Hypot(1, 2 * x), 0, 1, Tolerance.Relative(1e-10)).EnsureMeetsTolerance();

        double toHalf = length.Evaluate(0.5);            // the arc of y = x² up to x = 0.5
        double midway = length.Invert(length.Total / 2); // the x at which half of the arc lies behind
        // end-snippet

        static double Exact(double x) => x * double.Hypot(1, 2 * x) / 2 + Math.Asinh(2 * x) / 4;
        Assert.Equal(Exact(0.5), toHalf, 1e-10);
        Assert.Equal(Exact(1) / 2, Exact(midway), 1e-10);
    }

    [Fact]
    public void DensityGivesQuantiles()
    {
        // begin-snippet: antiderivative-quantile
        Antiderivative mass =
            AccumulateGamma(0, double.PositiveInfinity, shape: 2.5, Tolerance.Relative(1e-10)).EnsureMeetsTolerance();

        double probability = mass.Evaluate(3) / mass.Total; // 0.69378108…
        double quantile = mass.Invert(0.99 * mass.Total);   // 7.5431362…
        // end-snippet

        // The values are mpmath's.
        Assert.Equal(0.6937810815867216, probability, 1e-10);
        Assert.Equal(7.543136234694494, quantile, 2e-8);
    }
}

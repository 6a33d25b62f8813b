namespace Cones.EndToEnd.Tests.Manual;

public partial class ApproximationSnippets
{
    // begin-snippet: approximation-marked
    [GuaranteedApproximation(Budget = 1_000_000)]
    internal static double Softplus(double x) => Math.Log(1 + Math.Exp(x));
    // end-snippet

    // begin-snippet: approximation-proven-marked
    [ProvenApproximation]
    internal static double Srgb(double x) => x <= 0.0031308 ? 12.92 * x : 1.055 * Math.Pow(x, 1 / 2.4) - 0.055;
    // end-snippet

    [Fact]
    public void TablesAreProven()
    {
        // begin-snippet: approximation-proven
        Approximation sinc = Prove.Approximation(x => Math.Sin(x) / x, -10, 10, 1e-10).EnsureMeetsTolerance();
        double one = sinc.Evaluate(0); // the limit of 0/0

        Approximation encode = ApproximateSrgb(0, 1, 1e-9).EnsureMeetsTolerance();
        double[] pixels = [0, 0.002, 0.18, 1];
        encode.Evaluate(pixels, pixels);
        // end-snippet

        Assert.Equal(1, one, 1e-10);
        Assert.Equal(Srgb(0.18), pixels[2], 1e-9);
    }

    [Fact]
    public void TableStandsInForTheFunction()
    {
        // begin-snippet: approximation-table
        Approximation table = ApproximateSoftplus(-5, 5, 1e-6).EnsureMeetsTolerance();

        double one = table.Evaluate(0.3);

        double[] points = [-5, 0, 1.25], values = new double[3];
        table.Evaluate(points, values);
        // end-snippet

        Assert.Equal(Math.Log(1 + Math.Exp(0.3)), one, 1e-6);
        Assert.Equal(Math.Log(2), values[1], 1e-6);
    }

    [Fact]
    public void LocalRefinementSavesNodesOnAPeak()
    {
        // begin-snippet: approximation-local
        Func<double, double> peak = x => Math.Exp(-1e4 * (x - 0.3) * (x - 0.3));

        Approximation uniform = Guaranteed.Approximate(peak, 0, 1, 1e-6);                             // 84,865 nodes
        Approximation local = Guaranteed.Approximate(peak, 0, 1, 1e-6, refinement: Refinement.Local); //  6,399 nodes
        // end-snippet

        Assert.Equal((84_865, 6399), (uniform.Evaluations, local.Evaluations));
    }
}

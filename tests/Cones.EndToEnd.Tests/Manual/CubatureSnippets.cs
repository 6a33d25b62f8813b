namespace Cones.EndToEnd.Tests.Manual;

public partial class CubatureSnippets
{
    // begin-snippet: cubature-marked
    [ProvenIntegral(Dimensions = 2)]
    internal static double Density(double x, double y, double rho) =>
        Math.Exp(-(x * x - 2 * rho * x * y + y * y) / (2 * (1 - rho * rho))) / (2 * Math.PI * Math.Sqrt(1 - rho * rho));
    // end-snippet

    [Fact]
    public void DelegatesAreProven()
    {
        // begin-snippet: cubature-delegates
        var tolerance = new Tolerance(1e-9, 1e-8);

        IntegralResult square = Prove.Integral((x, y) => 1 / Math.Sqrt(x * y), 0, 1, 0, 1, tolerance); // 4

        IntegralResult disc = Prove.Integral(
            (x, y) => x * x + y * y, -1, 1, x => -Math.Sqrt(1 - x * x), x => Math.Sqrt(1 - x * x), tolerance); // π/2

        IntegralResult cube = Prove.Integral((x, y, z) => Math.Exp(x + y + z), 0, 1, 0, 1, 0, 1, tolerance); // (e − 1)³
        // end-snippet

        Assert.Equal(4, square.GetValueOrThrow(), square.ErrorBound);
        Assert.Equal(Math.PI / 2, disc.GetValueOrThrow(), disc.ErrorBound);
        Assert.Equal(Math.Pow(Math.E - 1, 3), cube.GetValueOrThrow(), cube.ErrorBound);
    }

    [Fact]
    public void MarkedMethodIsProven()
    {
        // begin-snippet: cubature-call
        IntegralResult both = IntegrateDensity(0, double.PositiveInfinity, 0, double.PositiveInfinity, rho: 0.5, 1e-9); // 1/3
        // end-snippet

        Assert.Equal(1.0 / 3, both.GetValueOrThrow(), both.ErrorBound + 1e-15);
    }
}

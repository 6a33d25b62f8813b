namespace Cones.EndToEnd.Tests.Manual;

public partial class ProofsSnippets
{
    // begin-snippet: proven-normal
    [ProvenIntegral]
    public static double Normal(double x, double mu, double sigma)
    {
        double z = (x - mu) / sigma;
        return Math.Exp(-z * z / 2) / (sigma * Math.Sqrt(2 * Math.PI));
    }
    // end-snippet

    [Fact]
    public void MassFarFromTheOriginIsFound()
    {
        // begin-snippet: proven-call
        IntegralResult mass = IntegrateNormal(0, double.PositiveInfinity, mu: 116, sigma: 3.81, Tolerance.Relative(1e-10));
        // end-snippet

        Assert.Equal(ResultStatus.Proven, mass.Status);
        Assert.Equal(1, mass.Value, 1e-10);
    }
}

namespace Cones.EndToEnd.Tests.Manual;

public class DelegatesSnippets
{
    private interface ILaw
    {
        double Density(double x);
    }

    [Fact]
    public void AMeanIsProvenThroughAnInterface() => Assert.All(new ILaw[] { new Exponential(4) }, law =>
    {
        // begin-snippet: prove-mean
        IntegralResult mean = Prove.Integral(x => x * law.Density(x), 0, double.PositiveInfinity, Tolerance.Relative(1e-10));
        // end-snippet

        Assert.Equal(ResultStatus.Proven, mean.Status);
        Assert.Equal(0.25, mean.Value, 1e-10);
    });

    private sealed class Exponential(double rate) : ILaw
    {
        public double Density(double x) => x < 0 ? 0 : rate * Math.Exp(-rate * x);
    }
}

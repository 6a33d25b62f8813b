namespace Cones.Runtime.Tests;

/// <summary>Counts from an independent implementation of the three stencil algorithms, at Tau = 100.</summary>
[Trait("Category", "Lanes")]
public class StencilCheckValueTests
{
    private static readonly Dictionary<string, Case> Cases = new()
    {
        ["exp"] = new(Math.Exp, 0, 1, Math.E - 1, 1),
        ["sine"] = new(Math.Sin, 0, 10, 1 - Math.Cos(10), -1),
        ["runge"] = new(x => 1 / (1 + 25 * x * x), -1, 1, 0.4 * Math.Atan(5), 1.0 / 26),
        ["well"] = new(x => -Math.Exp(-1e4 * (x - 0.3) * (x - 0.3)), 0, 1, -Math.Sqrt(Math.PI) / 100, -1),
        ["cubic"] = new(x => x * x * x - x, 0, 2, 2, -2 / Math.Sqrt(27)),
        ["kink on a node"] = new(x => Math.Abs(x - 0.5), 0, 1, 0.25, 0),
        ["kink"] = new(x => Math.Abs(x - 1 / Math.PI), 0, 1, 0.5 - 1 / Math.PI + 1 / (Math.PI * Math.PI), 0),
        ["root"] = new(Math.Sqrt, 0, 1, 2.0 / 3, 0),
    };

    [Theory]
    [InlineData("exp", 205, 100)]
    [InlineData("sine", 2449, 100)]
    [InlineData("runge", 1123, 100)]
    [InlineData("well", 7957, 100)]
    [InlineData("cubic", 103, 100)]
    [InlineData("kink on a node", 21_217, 1600)]
    [InlineData("kink", 17_953, 1600)]
    [InlineData("root", 73_441, 6400)]
    public void Simpson(string name, int evaluations, double tau)
    {
        (Func<double, double> f, double lower, double upper, double integral, _) = Cases[name];

        IntegralResult result = Guaranteed.Integrate(f, lower, upper, 1e-8, rule: IntegrationRule.Simpson);

        Assert.Equal((evaluations, tau), (result.Evaluations, result.Tau));
        Assert.Equal(tau > 100 ? ResultStatus.TauRaised : ResultStatus.Guaranteed, result.Status);
        Assert.InRange(result.ErrorBound, Math.Abs(result.Value - integral), 1e-8);
    }

    [Theory]
    [InlineData(1, 1e-8, 0, 10, 169, ResultStatus.Guaranteed)]
    [InlineData(1, 1e-8, 0, 1000, 1003, ResultStatus.Guaranteed)]
    [InlineData(1, 1e-20, 0, 100, 4489, ResultStatus.RoundingLimited)]
    [InlineData(20, 0, 1e-8, 100, 2857, ResultStatus.Guaranteed)]
    public void SimpsonOnExp(double upper, double absolute, double relative, double tau, int evaluations, ResultStatus status)
    {
        IntegralResult result = Guaranteed.Integrate(
            Math.Exp, 0, upper, new Tolerance(absolute, relative), tau, rule: IntegrationRule.Simpson);

        Assert.Equal((evaluations, status), (result.Evaluations, result.Status));
        Assert.Equal(Math.Exp(upper) - 1, result.Value, result.ErrorBound);
    }

    [Theory]
    [InlineData("exp", 2137)]
    [InlineData("sine", 11_335)]
    [InlineData("runge", 6901)]
    [InlineData("well", 6399)]
    [InlineData("cubic", 7866)]
    [InlineData("kink on a node", 193)]
    [InlineData("kink", 207)]
    [InlineData("root", 3354)]
    public void LocalRefinement(string name, int evaluations)
    {
        (Func<double, double> f, double lower, double upper, _, _) = Cases[name];

        Approximation spline = Guaranteed.Approximate(f, lower, upper, 1e-6, refinement: Refinement.Local);

        Assert.Equal((evaluations, ResultStatus.Guaranteed), (spline.Evaluations, spline.Status));
        Assert.InRange(spline.ErrorBound, SplineChecks.WorstError(spline, f), 1e-6);
    }

    [Theory]
    [InlineData("exp", 118)]
    [InlineData("sine", 195)]
    [InlineData("runge", 229)]
    [InlineData("well", 198)]
    [InlineData("cubic", 191)]
    [InlineData("kink on a node", 233)]
    [InlineData("kink", 234)]
    [InlineData("root", 197, ResultStatus.RoundingLimited, 3.15e-8)]
    public void Minimum(string name, int evaluations, ResultStatus status = ResultStatus.Guaranteed, double bound = 1e-8)
    {
        (Func<double, double> f, double lower, double upper, _, double minimum) = Cases[name];

        MinimumResult result = Guaranteed.Minimize(f, lower, upper, 1e-8);

        Assert.Equal((evaluations, status), (result.Evaluations, result.Status));
        Assert.InRange(result.ErrorBound, Math.Abs(result.Value - minimum), bound);
        Assert.Equal(f(result.Minimizer), result.Value);
    }

    private sealed record Case(Func<double, double> F, double Lower, double Upper, double Integral, double Minimum);
}

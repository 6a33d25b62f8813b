// Several of these functions lie outside the cone on purpose.
#pragma warning disable CONES008, CONES009, CONES010

namespace Cones.EndToEnd.Tests;

/// <summary>Local refinement through its attribute. The counts come from an independent implementation.</summary>
[Trait("Category", "Lanes")]
public partial class LocalRefinementTests
{
    [Fact]
    public void CheckValuesAreReproduced()
    {
        Check(ApproximateExp(0, 1, 1e-6), Exp, 2137);
        Check(ApproximateSine(0, 10, 1e-6), Sine, 11335);
        Check(ApproximateRunge(-1, 1, 1e-6), Runge, 6901);
        Check(ApproximateWell(0, 1, 1e-6), Well, 6399);
        Check(ApproximateCubic(0, 2, 1e-6), Cubic, 7866);
        Check(ApproximateKink(0, 1, 0.5, 1e-6), x => Kink(x, 0.5), 193);
        Check(ApproximateKink(0, 1, 1 / Math.PI, 1e-6), x => Kink(x, 1 / Math.PI), 207);
        Check(ApproximateRoot(0, 1, 1e-6), Root, 3354);
    }

    [Fact]
    public void NonFiniteLaneIsLocated()
    {
        Approximation spline = ApproximateExp(0, 1020, 1e-6);

        // The first grid steps by 10, and exp overflows above 709.8.
        Assert.Equal((ResultStatus.NonFinite, 72), (spline.Status, spline.Evaluations));
        Assert.Equal(710, spline.Location, 1e-9);
    }

    private static void Check(Approximation spline, Func<double, double> f, int evaluations)
    {
        double[] nodes = spline.Nodes.ToArray();
        IEnumerable<double> middles = nodes.Zip(nodes.Skip(1), (left, right) => (left + right) / 2);

        Assert.Equal((ResultStatus.Guaranteed, evaluations), (spline.Status, spline.Evaluations));
        Assert.Equal((f(spline.Lower), f(spline.Upper)), (spline.Evaluate(spline.Lower), spline.Evaluate(spline.Upper)));
        Assert.InRange(spline.ErrorBound, middles.Max(x => Math.Abs(spline.Evaluate(x) - f(x))), 1e-6);
    }

    [GuaranteedApproximation(Budget = 10_000_000, Refinement = Refinement.Local)]
    private static double Exp(double x) => Math.Exp(x);

    [GuaranteedApproximation(Budget = 10_000_000, Refinement = Refinement.Local)]
    private static double Sine(double x) => Math.Sin(x);

    [GuaranteedApproximation(Budget = 10_000_000, Refinement = Refinement.Local)]
    private static double Runge(double x) => 1 / (1 + 25 * x * x);

    [GuaranteedApproximation(Budget = 10_000_000, Refinement = Refinement.Local)]
    private static double Well(double x) => -Math.Exp(-1e4 * (x - 0.3) * (x - 0.3));

    [GuaranteedApproximation(Budget = 10_000_000, Refinement = Refinement.Local)]
    private static double Cubic(double x) => x * x * x - x;

    [GuaranteedApproximation(Budget = 10_000_000, Refinement = Refinement.Local)]
    private static double Kink(double x, double c) => Math.Abs(x - c);

    [GuaranteedApproximation(Budget = 10_000_000, Refinement = Refinement.Local)]
    private static double Root(double x) => Math.Sqrt(x);
}

namespace Cones.EndToEnd.Tests.Trapezoid;

/// <summary>Counts and values from a literal implementation of the paper's Algorithm 4, at Tau = 100 and 1e-8.</summary>
[Trait("Category", "Lanes")]
public partial class CheckValueTests
{
    [Theory]
    [InlineData(0, 0, 1, 23_053, 1.71828182872851, 100)]
    [InlineData(1, 0, 1, 25_042, 0.333333333599127, 100)]
    [InlineData(2, 0, 1, 253_573, 0.0295958968939897, 100)]
    [InlineData(3, 0, 1, 52, 0.35, 100)]
    [InlineData(4, 0, 1, 66_709, 0.277777777777778, 100)]
    [InlineData(5, 0, 1, 75_124, 0.666666656577666, 627.02)]
    [InlineData(6, -1, 1, 138_007, 0.549360306775421, 100)]
    [InlineData(7, 0, 2, 331_807, 0.00774828494435460, 100)]
    [InlineData(8, 0, 3, 56_356, 0.886207348259331, 100)]
    public void EveryRouteReproducesThem(int function, double lower, double upper, int nodes, double value, double tau)
    {
        IntegralResult[] results =
        [
            IntegrateF(lower, upper, function, 1e-8),
            IntegrateF(lower, upper, function, 1e-8, tau: 100, budget: 10_000_000),
            IntegrateScalar(lower, upper, function, 1e-8),
            Guaranteed.Integrate(x => F(x, function), lower, upper, 1e-8),
        ];

        Assert.All(results, result =>
        {
            Assert.Equal(nodes, result.Evaluations);

            // The reference adds its samples plainly, which costs it up to 2e-14.
            Assert.Equal(value, result.Value, 2e-14);
            Assert.Equal(tau, result.Tau, 0.005);
            Assert.Equal(tau == 100 ? ResultStatus.Guaranteed : ResultStatus.TauRaised, result.Status);
        });
    }

    [Fact]
    public void AFunctionThatVanishesOnTheFirstGridFoolsTheLoop()
    {
        IntegralResult result = Guaranteed.Integrate(x => Math.Pow(Math.Sin(51 * Math.PI * x), 2), 0, 1, 1e-8);

        Assert.Equal((52, true), (result.Evaluations, result.MeetsTolerance));
        Assert.Equal(0, result.Value, 1e-20);
    }

    [GuaranteedIntegral(Tau = 100, Budget = 10_000_000)]
    [GuaranteedIntegral(Tau = 100, Budget = 10_000_000, Vectorize = false, Name = "IntegrateScalar")]
    private static double F(double x, int function) => function switch
    {
        0 => Math.Exp(x),
        1 => x * x,
        2 => Math.Sin(20 * x),
        3 => 0.1 * x + 0.3,
        4 => Math.Abs(x - 1.0 / 3),
        5 => Math.Sqrt(x),
        6 => 1 / (1 + 25 * x * x),
        7 => Math.Exp(-x) * Math.Cos(20 * x),
        _ => Math.Exp(-x * x),
    };
}

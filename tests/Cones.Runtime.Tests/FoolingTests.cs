namespace Cones.Runtime.Tests;

/// <summary>The paper's fooling functions, hidden in the widest gap between the nodes that an algorithm chose.</summary>
public class FoolingTests
{
    private const double Tau = 100;

    [Fact]
    public void SpikeBetweenTheNodesIsMissedAndLiesOutsideTheCone()
    {
        (double left, double width) = WidestGap(f => Guaranteed.Integrate(f, 0, 1, 1e-8), _ => 0);
        double Spike(double x) => 16 / (width * width) * Triangle(x, left, width);
        (double weak, double strong) = IntegrationNorms(Spike, left, left + width / 2, left + width);

        IntegralResult result = Guaranteed.Integrate(Spike, 0, 1, 1e-8);

        // Its area is 1, and its cone needs Tau = 4/width, about twice the given one.
        Assert.Equal(1, Spike(left + width / 2) * width / 2, 1e-12);
        Assert.Equal((ResultStatus.Guaranteed, 52), (result.Status, result.Evaluations));
        Assert.Equal(0, result.Value, 1e-12);
        Assert.Equal(4 * 51, strong / weak, 1e-6);
        Assert.Equal(1, Guaranteed.Integrate(Spike, 0, 1, 1e-4, tau: 4 * 51 + 1).GetValueOrThrow(), 1e-4);
    }

    [Theory]
    [InlineData(1e-3)]
    [InlineData(1e-6)]
    public void PairInTheConeSharesItsDataAndForcesTheCostOfAnIntegral(double tolerance)
    {
        const double S = 5, C0 = S * (Tau + 2) / (4 * Tau), C1 = S * (Tau - 2) / (2 * Tau);
        static double Tent(double x) => C0 * (0.5 - Math.Abs(0.5 - x));
        IntegralResult Integrate(Func<double, double> f) => Guaranteed.Integrate(f, 0, 1, tolerance);
        (double left, double width) = WidestGap(f => Integrate(f), Tent);
        IntegralResult plain = Integrate(Tent);

        foreach (int sign in (int[])[1, -1])
        {
            double Fooling(double x) => Tent(x) + sign * C1 * Triangle(x, left, width);
            (double weak, double strong) = IntegrationNorms(Fooling, 0.5, left, left + width / 2, left + width);

            Assert.InRange(strong, 0, Math.Min(S * (1 + 1e-9), Tau * weak));
            Assert.Equal((plain.Value, plain.Evaluations), (Integrate(Fooling).Value, Integrate(Fooling).Evaluations));
            Assert.Equal(C0 / 4 + sign * C1 * width * width / 16, plain.Value, plain.ErrorBound);
        }

        AssertFewerNodesCannotTellThePairApart(C1, S, tolerance, plain.Evaluations);
    }

    [Theory]
    [InlineData(1e-3)]
    [InlineData(1e-6)]
    public void PairInTheConeSharesItsDataAndForcesTheCostOfARecovery(double tolerance)
    {
        const double S = 5, C0 = S * (Tau + 2) / (4 * Tau), C1 = S * (Tau - 2) / (2 * Tau);
        static double Parabola(double x) => C0 * x * (1 - x);
        Approximation Recover(Func<double, double> f) => Guaranteed.Approximate(f, 0, 1, tolerance);
        (double left, double width) = WidestGap(f => Recover(f), Parabola);
        Approximation plain = Recover(Parabola);

        foreach (int sign in (int[])[1, -1])
        {
            // |f″| is at most 2·C0 + C1 = S, and |f′| is C0 at the ends, so the cone of Tau = 4 holds it.
            double Fooling(double x) => Parabola(x) + sign * C1 * Hump(x, left, width);
            double centre = left + width / 2;

            Assert.Equal(C1 * width * width / 16, sign * (Fooling(centre) - Parabola(centre)), 1e-15);
            Assert.Equal(plain.Values.ToArray(), Recover(Fooling).Values.ToArray());
            Assert.Equal(Fooling(centre), plain.Evaluate(centre), plain.ErrorBound);
        }

        AssertFewerNodesCannotTellThePairApart(C1, S, tolerance, plain.Evaluations);
    }

    /// <summary>n nodes leave a gap of 1/(n + 1), in which the pair's answers differ by 2·c₁·gap²/16.</summary>
    private static void AssertFewerNodesCannotTellThePairApart(double c1, double strongNorm, double tolerance, int cost)
    {
        long bound = Planning.ComplexityOnCone(strongNorm, Tau, tolerance);
        double HalfDistance(long nodes) => c1 / (16.0 * (nodes + 1) * (nodes + 1));

        Assert.InRange(tolerance, HalfDistance(bound), Math.BitDecrement(HalfDistance(bound - 1)));
        Assert.InRange(bound, 1, cost);
    }

    private static (double Left, double Width) WidestGap(Action<Func<double, double>> algorithm, Func<double, double> f)
    {
        SortedSet<double> nodes = [];
        algorithm(x => nodes.Add(x) ? f(x) : double.NaN);
        return nodes.Zip(nodes.Skip(1), (left, right) => (left, Width: right - left)).Skip(1).SkipLast(1).MaxBy(gap => gap.Width);
    }

    /// <summary>Var(f′) is 1 and the area is width²/16.</summary>
    private static double Triangle(double x, double left, double width) =>
        x > left && x < left + width ? (width - Math.Abs(2 * (x - left) - width)) / 8 : 0;

    /// <summary>|f″| is 1 and the height is width²/16.</summary>
    private static double Hump(double x, double left, double width)
    {
        double u = 4 * (x - left) - 2 * width;
        return x > left && x < left + width
            ? (4 * width * width + u * u + (u - width) * Math.Abs(u - width) - (u + width) * Math.Abs(u + width)) / 32
            : 0;
    }

    /// <summary>The exact semi-norms of a piecewise linear function that is 0 at both ends.</summary>
    private static (double Weak, double Strong) IntegrationNorms(Func<double, double> f, params double[] kinks)
    {
        double[] x = [.. kinks.Append(0).Append(1).Distinct().Order()];
        double[] slopes = [.. x.Zip(x.Skip(1), (left, right) => (f(right) - f(left)) / (right - left))];
        return (
            x.Zip(x.Skip(1), (left, right) => Math.Abs(f(right) - f(left))).Sum(),
            slopes.Zip(slopes.Skip(1), (left, right) => Math.Abs(right - left)).Sum());
    }
}

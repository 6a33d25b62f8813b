using static System.Math;
using static Cones.Proofs.Tests.Reference.Bodies;

namespace Cones.Proofs.Tests.Jobs;

[Trait("Category", "Lanes")]
public class RunningIntegralTests
{
    /// <summary>Each integrand with a primitive and limits.</summary>
    private static readonly Dictionary<string, (Func<double, double>, Func<double, double>, double, double)> Known =
        new()
        {
            ["exp"] = (Exp, Exp, 0, 1),
            ["reversed"] = (Cos, Sin, 20, -3),
            ["Cauchy"] = (x => 1 / (1 + x * x), Atan, -Infinity, Infinity),
            ["logistic, reversed"] = (x => Exp(-x) / Pow(1 + Exp(-x), 2), x => 1 / (1 + Exp(-x)), Infinity, -Infinity),
            ["slow tail"] = (x => Pow(x, -1.25), x => -4 * Pow(x, -0.25), 1, Infinity),
            ["damped wave"] = (x => Exp(-x) * Sin(x), x => x > 800 ? 0 : -Exp(-x) * (Sin(x) + Cos(x)) / 2, 0, Infinity),
            ["arcsine"] = (x => 1 / Sqrt(1 - x * x), Asin, -1, 1),
            ["steep end"] = (x => Pow(1 - x, -0.75), x => -4 * Pow(1 - x, 0.25), 0, 1),
            ["singular inside"] = (x => 1 / Sqrt(Abs(x - 0.3)), x => 2 * Sign(x - 0.3) * Sqrt(Abs(x - 0.3)), 0, 1),
            ["logarithm"] = (Log, x => x == 0 ? 0 : x * Log(x) - x, 0, 3),
            ["spike that no sample sees"] = (
                x => 1 / (1 + x * x) + 1e4 * (x - 50) * Exp(-5e3 * (x - 50) * (x - 50)),
                x => Atan(x) - Exp(-5e3 * (x - 50) * (x - 50)), 0, 100),
            ["steps"] = (x => Floor(3 * x), x => Floor(3 * x) * (x - (Floor(3 * x) + 1) / 6), 0, 2),
        };

    public static TheoryData<string> KnownNames => [.. Known.Keys];

    [Theory]
    [MemberData(nameof(KnownNames))]
    public void KnownRunningIntegralIsProven(string name)
    {
        (Func<double, double> f, Func<double, double> primitive, double lower, double upper) = Known[name];
        double Exact(double x) => primitive(x) - primitive(lower);

        Antiderivative running = Prove.Antiderivative(f, lower, upper, 1e-9).EnsureMeetsTolerance();

        double[] nodes = running.Nodes.ToArray();
        double[] points = [.. nodes, .. nodes[1..].Select(BitDecrement), .. nodes.Zip(nodes[1..], (a, b) => 0.5 * a + 0.5 * b)];
        double[] values = new double[points.Length];
        running.Evaluate(points, values);
        Assert.Equal(points.Select(running.Evaluate), values);
        Assert.Equal(0, running.Evaluate(lower));
        Assert.Equal(Exact(upper), running.Total, running.ErrorBound + 4e-15);
        Assert.All(points, x => Assert.Equal(Exact(x), running.Evaluate(x), running.ErrorBound + 4e-15));
        Assert.All(points, x => Assert.Equal(Exact(x), Exact(running.Invert(Exact(x))), 1e-9));
    }

    [Theory]
    [InlineData(0.1)]
    [InlineData(0.3)]
    [InlineData(0.7)]
    public void EndThatIsSingularButForRoundingIsProven(double r)
    {
        Antiderivative angle = Prove.Antiderivative(x => 1 / Sqrt(r * r - x * x), -r, r, 1e-5).EnsureMeetsTolerance();

        Assert.Equal(PI, angle.Total, angle.ErrorBound + 1e-7);
    }

    [Theory]
    [InlineData(0, 20, 0, 0)]
    [InlineData(0, 20, 1, PI / 2)]
    [InlineData(0, 20, 2, PI)]
    [InlineData(6 * PI, 0, 1, 5.5 * PI)]
    [InlineData(PI / 2, 20, -0.5, 5 * PI / 3)]
    public void InverseIsThePassageNearestTheStart(double lower, double upper, double value, double expected) =>
        Assert.Equal(expected, Prove.Antiderivative(Sin, lower, upper, 1e-12).Invert(value), 1e-6);

    [Fact]
    public void InverseOfAPlateauIsItsNearEnd()
    {
        static double F(double x) => x is >= 1 and < 2 ? 0 : Exp(x);

        Assert.Equal(1, Prove.Antiderivative(F, 0, 3, 1e-10).Invert(E - 1), 1e-10);
        Assert.Equal(2, Prove.Antiderivative(F, 3, 0, 1e-10).Invert(Exp(2) - Exp(3)), 1e-10);
    }

    [Theory]
    [InlineData(0, 3, 1)]
    [InlineData(3, 0, 2)]
    public void RoundingDoesNotCarryTheInverseAcrossAPlateau(double lower, double upper, double expected)
    {
        var random = new Random(1);
        for (int i = 0; i < 50; i++)
        {
            (double left, double right) = (random.NextDouble(), random.NextDouble());
            Antiderivative running = Prove.Antiderivative(x => x < 1 ? left : x < 2 ? 0 : right, lower, upper, 1e-10);

            // The value is just beyond the plateau's, but well within the error.
            double level = lower == 0 ? left : -right;
            Assert.Equal(expected, running.Invert(level + Sign(level) * running.ErrorBound / 2), 1e-10);
        }
    }

    [Fact]
    public void InverseOfAStepIsOneOfItsTwoDoubles()
    {
        // F gains 4e-4 from the last double below 1.
        Antiderivative running = Prove.Antiderivative(x => Pow(1 - x, -0.75), 0, 1, 1e-8);

        Assert.InRange(running.Invert(4 - 2e-4), BitDecrement(1.0), 1);
    }

    [Fact]
    public void RelativeToleranceCountsAgainstTheGreatestValue()
    {
        Antiderivative running = Prove.Antiderivative(Sin, 0, 2 * PI, Tolerance.Relative(1e-10));

        Assert.InRange(running.EnsureMeetsTolerance().ErrorBound, 0, 2e-10);
    }

    [Theory]
    [InlineData(-1e-6)]
    [InlineData(1.000001)]
    [InlineData(Infinity)]
    [InlineData(double.NaN)]
    public void ValueThatIsNotReachedThrowsAndNamesTheRange(double value)
    {
        Antiderivative running = Prove.Antiderivative(x => 0.25, 0, 4, 1e-10);

        Assert.Contains("[0, 1]", Assert.Throws<ArgumentException>(nameof(value), () => running.Invert(value)).Message);
    }

    [Fact]
    public void RangesThatStayLooseLeaveAGoodEstimate()
    {
        Antiderivative running = Prove.Antiderivative(x => Abs(Exp(x + 1e-6) - Exp(x - 1e-6)) / 2e-6, 0, 1, 1e-8, budget: 2000);

        Assert.Equal(ResultStatus.BudgetExceeded, running.Status);
        Assert.Equal(E - 1, running.Total, Min(running.ErrorBound, 1e-6));
    }

    [Fact]
    public void DivergentIntegralHasNothingToEvaluate()
    {
        Antiderivative running = Prove.Antiderivative(x => 1 / x, 0, 1, 1e-8);

        Assert.Equal((ResultStatus.Divergent, 0, Infinity), (running.Status, running.Location, running.ErrorBound));
        Assert.Throws<InvalidOperationException>(() => running.Evaluate(0.5));
        Assert.Throws<InvalidOperationException>(() => running.Invert(0));
        Assert.Throws<InvalidOperationException>(running.EnsureMeetsTolerance);
    }

    [Fact]
    public void EqualLimitsGiveZero()
    {
        Antiderivative running = Prove.Antiderivative(x => 1 / x, 0, 0, 1e-8).EnsureMeetsTolerance();

        Assert.Equal((0, 0, 0), (running.Evaluate(0), running.Invert(0), running.ErrorBound));
    }
}

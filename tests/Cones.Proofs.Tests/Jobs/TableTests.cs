using static System.Math;

namespace Cones.Proofs.Tests.Jobs;

[Trait("Category", "Lanes")]
public class TableTests
{
    private static readonly double[] Steps = [3, 1, 4, 1.5, 0.25, 9, 2, 6];

    private static readonly Dictionary<string, (Func<double, double> F, double Lower, double Upper, Tolerance)> Known = new()
    {
        ["exp"] = (Exp, 0, 1, 1e-12),
        ["root"] = (x => Sqrt(1 + x), -1, 1, 1e-6),
        ["root, double by double"] = (x => Sqrt(1 + x), -1, 1, 1e-12),
        ["square wave"] = (x => Tanh(11 * Sin(12 * x)), -1, 1, 1e-10),
        ["sRGB"] = (x => x <= 0.0031308 ? 12.92 * x : 1.055 * Pow(x, 1 / 2.4) - 0.055, 0, 1, 1e-9),
        ["peak"] = (x => Exp(-Pow((x - 0.3) / 1e-5, 2)), 0, 1, 1e-10),
        ["kinks"] = (x => Abs(Sin(5 * x)), 10, 0, 1e-10),
        ["cusp between doubles"] = (x => Sqrt(Abs(x * x - 2)), 0, 2, 1e-6),
        ["floor"] = (x => Floor(4 * x) + x, -2, 2, 1e-12),
        ["ceiling"] = (Ceiling, 0, 5, 1e-12),
        ["one double"] = (x => x == 0.5 ? -1 : x, 0, 1, 1e-12),
        ["sign"] = (x => Sign(x - 0.3), 0, 1, 1e-12),
        ["steps"] = (x => Steps[(int)Round(x)], 0, 7, 1e-12),
        ["0/0"] = (x => Sin(x) / x, -10, 10, 1e-12),
        ["0·∞"] = (x => x * Log(x), 0, 1, 1e-10),
        ["relative"] = (x => Exp(-x * x), -20, 20, Tolerance.Relative(1e-10)),
        ["needle"] = (x => Exp(-x * x) + Exp(-1e8 * (x - 50.1) * (x - 50.1)), 0, 100, 1e-10),
        ["triangle wave"] = (x => Abs(3 * x - Floor(3 * x + 0.5)), 0, 3, 1e-12),
        ["sawtooth"] = (x => x % 0.3, 0, 2, 1e-12),
        ["loose ranges"] = (x => Pow((0.8359375 + 18.8515625 * Pow(x, 0.16)) / (1 + 18.6875 * Pow(x, 0.16)), 78), 0, 1e-9, 1e-10),
        ["one point"] = (Exp, 2, 2, 1e-12),
    };

    public static TheoryData<string> KnownNames => [.. Known.Keys];

    [Theory]
    [MemberData(nameof(KnownNames))]
    public void KnownFunctionIsProven(string name)
    {
        (Func<double, double> f, double lower, double upper, Tolerance tolerance) = Known[name];

        Approximation table = Prove.Approximation(f, lower, upper, tolerance, budget: 100_000).EnsureMeetsTolerance();

        double[] nodes = table.Nodes.ToArray();
        Assert.Equal((Min(lower, upper), Max(lower, upper)), (nodes[0], nodes[^1]));
        Assert.Equal(nodes.Distinct().Order(), nodes);
        Assert.Equal(nodes.Select(table.Evaluate), table.Values.ToArray());
        double[] points =
        [
            .. nodes.SelectMany(x => (double[])[BitDecrement(x), x, BitIncrement(x)])
                .Concat(nodes.Zip(nodes[1..], (a, b) => 0.3 * a + 0.7 * b))
                .Where(x => x >= table.Lower && x <= table.Upper && !double.IsNaN(f(x))),
        ];
        double[] values = [.. points];
        table.Evaluate(values, values);
        Assert.Equal(points.Select(table.Evaluate), values);
        Assert.All(points, x =>
            Assert.Equal(f(x), table.Evaluate(x), Min(table.ErrorBound, tolerance.At(f(x))) + 4e-16 * Abs(f(x))));
    }

    [Theory]
    [InlineData(-1)]
    [InlineData(0)]
    [InlineData(1e-9)]
    public void TableIsBetterThanTheMethodWhereThatCancels(double lower)
    {
        Approximation table = Prove.Approximation(x => (1 - Cos(x)) / (x * x), lower, 2, 1e-10).EnsureMeetsTolerance();

        Assert.All([Max(lower, 0), 1e-8, 1e-5, 1e-3], x => Assert.Equal(0.5 - x * x / 24, table.Evaluate(x), table.ErrorBound));
    }

    [Theory]
    [InlineData(0.5, 1e-12)]
    [InlineData(0.25, 1e-12)]
    [InlineData(0.1, 1e-9)]
    public void RootOfATermThatCancelsIsFollowedToTheLastDouble(double power, double tolerance)
    {
        Approximation table = Prove.Approximation(x => Pow(1 - x * x, power), -1, 1, tolerance).EnsureMeetsTolerance();

        double[] nodes = table.Nodes.ToArray();
        Assert.InRange(nodes.Length, 2, 500);
        Assert.All(
            [.. nodes, .. nodes[1..].Select(BitDecrement), .. nodes.Zip(nodes[1..], (a, b) => 0.5 * a + 0.5 * b)],
            x => Assert.Equal(Pow((1 - x) * (1 + x), power), table.Evaluate(x), table.ErrorBound + 4e-16));
    }

    [Fact]
    public void TextSaysWhenOnlyTheDoublesAtJumpsMiss()
    {
        Assert.Contains("At every other x", Prove.Approximation(x => Floor(3 * x) + Sin(x), 0, 1, 1e-8).ToString());
        Assert.DoesNotContain("At every other x", Prove.Approximation(x => Floor(3 * x) + Sin(x), 0, 1, 1e-18).ToString());
    }

    [Theory]
    [InlineData("pole", ResultStatus.NonFinite, 0.25)]
    [InlineData("logarithm", ResultStatus.NonFinite, 0.25)]
    [InlineData("jump between doubles", ResultStatus.RoundingLimited, 1.0 / 3)]
    [InlineData("pole between doubles", ResultStatus.RoundingLimited, PI / 4)]
    public void StatusSaysWhereNoBoundCanBeHad(string name, ResultStatus status, double place)
    {
        Func<double, double> f = name switch
        {
            "pole" => x => 1 / (x - 0.25),
            "logarithm" => x => Log(Abs(x - 0.25)),
            "jump between doubles" => x => Floor(3 * x),
            _ => x => Tan(2 * x),
        };

        Approximation table = Prove.Approximation(f, 0, name[0] == 'j' ? 0.5 : 1, 1e-8);

        Assert.Equal(status, table.Status);
        Assert.Equal(place, table.Location, 1e-12);
    }

    [Fact]
    public void SamplesThatRoundingHasFlattenedAreNotBelieved()
    {
        // Every sample is 0, and the function is x.
        Approximation table = Prove.Approximation(x => (1 + x / 1e17 - 1) * 1e17, 1, 2, 1e-8, budget: 2000);

        Assert.Equal(1.7, table.Evaluate(1.7), table.ErrorBound);
    }

    [Fact]
    public void RelativeToleranceEndsAtAZero()
    {
        Approximation table = Prove.Approximation(x => x * x - 2, 0, 2, Tolerance.Relative(1e-8));

        Assert.Equal(ResultStatus.RoundingLimited, table.Status);
        Assert.Equal(Sqrt(2), table.Location, 1e-2);
    }

    [Fact]
    public void ShortBudgetStillGivesEveryPieceAPolynomial()
    {
        Approximation table = Prove.Approximation(Sin, 0, 100, 1e-13, budget: 1000);

        Assert.Equal(ResultStatus.BudgetExceeded, table.Status);
        Assert.InRange(table.ErrorBound, Abs(table.Evaluate(77.7) - Sin(77.7)), 1e-3);
    }
}

using static System.Math;
using static Cones.Proofs.Tests.Reference.Bodies;

namespace Cones.Proofs.Tests.Jobs;

public class MinimumTests
{
    private static readonly double[] Steps = [3, 1, 4, 1.5, 0.25, 9, 2, 6];

    private static readonly Dictionary<string, (Func<double, double> F, double Lower, double Upper, double Least)> Known = new()
    {
        ["likelihood"] = (x => -(3 * Log(x) + 7 * Log(1 - x)), 0, 1, -(3 * Log(0.3) + 7 * Log(0.7))),
        ["pole and tail"] = (x => x + 4 / x, 0, Infinity, 4),
        ["steps"] = (x => Steps[(int)Round(x)], 0, 7, 0.25),
        ["step at the limit alone"] = (x => Steps[(int)Round(x)], 0, 3.5, 0.25),
        ["one double"] = (x => x == 0.5 ? -1 : 0, 0, 1, -1),
        ["ceiling at its end"] = (x => Ceiling(x), 0, 1, 0),
        ["open side of a jump"] = (x => x > 0.3 ? x : 5, 0, 1, 0.3),
        ["jump between doubles"] = (x => Floor(3 * x) - 3 * x, 0.1, 0.9, -1),
        ["sawtooth"] = (x => Abs(3 * x - Floor(3 * x) - 0.5) + Abs(x - 1.0 / 3), 0, 1, 1.0 / 6),
        ["remainder"] = (x => Abs(x % 0.3 - 0.1) + Abs(x - 0.9), 0, 2, 0.1),
        ["kink"] = (x => Abs(3 * x - 1), -1, 1, 0),
        ["cusp"] = (x => Sqrt(Abs(x - 0.3)), -1, 1, 0),
        ["plateau"] = (x => Max(x * x, 1), -3, 3, 1),
        ["flat valley"] = (x => Pow(x - 0.3, 8), -1, 1, 0),
        ["constant in disguise"] = (x => Sin(x) * Sin(x) + Cos(x) * Cos(x), 0, 20, 1),
        ["needle"] = (x => x - Exp(-Pow((x - 0.75) * 1e9, 2)), 0, 1, -0.25),
        ["never reached"] = (x => Atan(x), -Infinity, Infinity, -PI / 2),
        ["endless valleys"] = (x => Sin(x), -Infinity, Infinity, -1),
        ["crowded valleys"] = (x => Sin(1 / x), 0, 1, -1),
        ["0/0"] = (x => -Sin(x) / x, -5, 5, -1),
        ["valley in a series to the left"] = (x => (x * x - x * x * x * x) / x, -1, 0, -2 / Sqrt(27)),
        ["overflow"] = (x => Exp(x) - 3 * x, -Infinity, Infinity, 3 - 3 * Log(3)),
        ["infinite penalty"] = (x => x < 0 ? Infinity : (x - 1) * (x - 1) + 2, -3, 4, 2),
        ["pole that only rises"] = (x => x + 1 / Pow(x * x - 2, 2), 0, 2, 0.25),
        ["reversed"] = (x => x * Log(x), 5, 0, -1 / E),
        ["one point"] = (x => Cos(x), 2, 2, Cos(2)),
    };

    private static readonly Dictionary<string, (Func<double, double> F, double Lower, double Upper, double X)> Bottomless = new()
    {
        ["logarithm"] = (x => Log(x), 0, 1, 0),
        ["pole"] = (x => 1 / (x - 0.3), 0, 1, 0.3),
        ["tangent"] = (Tan, 0, 2, PI / 2),
        ["pole between doubles"] = (x => 1 / (x * x - 2), 0, 2, Sqrt(2)),
        ["logarithm at π"] = (x => Log(Abs(Sin(x))), 1, 4, PI),
        ["cubic"] = (x => x * x * x, -Infinity, Infinity, -Infinity),
        ["exponential"] = (x => x * x - Exp(x), 0, Infinity, Infinity),
    };

    public static TheoryData<string> KnownNames => [.. Known.Keys];

    public static TheoryData<string> BottomlessNames => [.. Bottomless.Keys];

    [Theory]
    [MemberData(nameof(KnownNames))]
    public void KnownMinimumIsProven(string name)
    {
        (Func<double, double> f, double lower, double upper, double least) = Known[name];

        MinimumResult result = Prove.Minimum(f, lower, upper, 1e-10, budget: 10_000);

        Assert.True(result is { Status: ResultStatus.Proven, ErrorBound: <= 1e-10 }, $"{result}");
        Assert.Equal(least, result.Value, result.ErrorBound + 2e-15);
        Assert.Equal(least, f(result.Minimizer), 1e-10);
    }

    [Theory]
    [MemberData(nameof(BottomlessNames))]
    public void NoLowerBoundIsDivergent(string name)
    {
        (Func<double, double> f, double lower, double upper, double place) = Bottomless[name];

        MinimumResult result = Prove.Minimum(f, lower, upper, 1e-8);

        Assert.Equal((ResultStatus.Divergent, Infinity), (result.Status, result.ErrorBound));
        Assert.Equal(place, result.Location, 1e-15);
        Assert.Contains("no lower bound", result.ToString());
    }

    [Fact]
    public void UndefinedStretchIsFoundFarAboveTheMinimum()
    {
        MinimumResult result = Prove.Minimum(x => x + Sqrt(Abs(x - 7) - 1e-9), 0, 10, 1e-8);

        Assert.Equal(ResultStatus.NonFinite, result.Status);
        Assert.Equal(7, result.Location, 1e-9);
    }

    [Fact]
    public void MinimizerKeepsClearOfAZeroOverZero()
    {
        static double F(double x) => x / (1 - Exp(-x));

        Assert.Equal(1, F(Prove.Minimum(F, 0, 3, 1e-6).Minimizer), 1e-6);
    }

    [Fact]
    public void RelativeToleranceIsMetByAnExactZero() =>
        Assert.Equal(0, Prove.Minimum(x => x * x, -1, 2, Tolerance.Relative(1e-8)).GetValueOrThrow());

    [Fact]
    public void ToleranceBelowRoundingEndsSoonWithABound()
    {
        MinimumResult result = Prove.Minimum(Cos, 0, 7, 1e-20);

        Assert.True(result is { Status: ResultStatus.RoundingLimited, Evaluations: < 1000, ErrorBound: < 1e-13 }, $"{result}");
        Assert.Equal(-1, result.Value, result.ErrorBound);
    }
}

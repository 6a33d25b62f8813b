using System.Numerics;
using Cones.CompilerServices;

namespace Cones.Runtime.Tests;

[Trait("Category", "Lanes")]
public class LanesTests
{
    private static readonly double[] Specials =
    [
        0, -0.0, double.Epsilon, 1e-300, 699.999, -699.999, 700, -709.5, 709.7, 710, -745, -800, 999_999.9, 1e6, 1e22,
        double.PositiveInfinity, double.NegativeInfinity, double.NaN,
    ];

    [Fact]
    public void ExponentialIsWithinTwoUnits() => Compare(Lanes.Exp, Math.Exp, [.. Specials, .. Spread(1), .. Spread(750)]);

    [Fact]
    public void SineIsWithinTwoUnits() =>
        Compare(Lanes.Sin, Math.Sin, [.. Specials, .. Spread(4), .. Spread(1e6), .. QuarterTurns()]);

    [Fact]
    public void CosineIsWithinTwoUnits() =>
        Compare(Lanes.Cos, Math.Cos, [.. Specials, .. Spread(4), .. Spread(1e6), .. QuarterTurns()]);

    [Fact]
    public void ExactValuesStayExact() =>
        Assert.Equal((1, 0, 1), (Lanes.Exp(default)[0], Lanes.Sin(default)[0], Lanes.Cos(default)[0]));

    private static IEnumerable<double> Spread(double size)
    {
        var random = new Random(3);
        return Enumerable.Range(0, 100_000).Select(_ => (2 * random.NextDouble() - 1) * size);
    }

    /// <summary>
    /// The doubles next to the zeros, where the reduction cancels the most. Without FMA they are the platform's affair.
    /// </summary>
    private static IEnumerable<double> QuarterTurns() =>
        Enumerable.Range(1, Sampling.Rounding.HasFusedMultiplyAdd ? 636_000 : 0).Select(n => n * (Math.PI / 2));

    private static void Compare(Func<Vector<double>, Vector<double>> lanes, Func<double, double> scalar, double[] points)
    {
        foreach (double x in points)
        {
            double expected = scalar(x), actual = lanes(new Vector<double>(x))[0];
            bool isClose = double.IsNaN(expected)
                ? double.IsNaN(actual)
                : Int128.Abs((Int128)BitConverter.DoubleToInt64Bits(expected) - BitConverter.DoubleToInt64Bits(actual)) <= 2;
            if (!isClose)
                Assert.Fail($"At {x:R} the lane is {actual:R}, against {expected:R}.");
        }
    }
}

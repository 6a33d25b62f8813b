using System.Numerics;
using Cones.CompilerServices;

namespace Cones.Runtime.Tests;

/// <summary>The vector functions against <see cref="Math"/>. PlatformAccuracyTests compares both with 256 bits.</summary>
[Trait("Category", "Lanes")]
public class LanesTests(Xunit.Abstractions.ITestOutputHelper output)
{
    private static readonly double[] Sizes =
    [
        0, double.Epsilon, 1e-310, 1e-300, 1e-9, 0.5, 1, 2, 3, 19, 20, 699.999, 700, 709.5, 709.78, 710, 710.47, 710.48, 745,
        745.2, 800, 999_999.9, 1e6, 1e22, 1e300, double.MaxValue, double.PositiveInfinity, double.NaN,
    ];

    private static readonly double[] Specials = [.. Sizes, .. Sizes.Select(size => -size)];

    [Fact]
    public void ExponentialIsWithinTwoUnits() => Compare(Lanes.Exp, Math.Exp, 2, [.. Spread(1), .. Spread(750)]);

    [Fact]
    public void SineIsWithinTwoUnits() => Compare(Lanes.Sin, Math.Sin, 2, [.. Spread(4), .. Spread(1e6), .. QuarterTurns()]);

    [Fact]
    public void CosineIsWithinTwoUnits() => Compare(Lanes.Cos, Math.Cos, 2, [.. Spread(4), .. Spread(1e6), .. QuarterTurns()]);

    [Fact]
    public void TangentIsWithinFourUnits() => Compare(Lanes.Tan, Math.Tan, 4, [.. Spread(4), .. Spread(1e6), .. QuarterTurns()]);

    [Fact]
    public void ArcTangentIsWithinTwoUnits() => Compare(Lanes.Atan, Math.Atan, 2, [.. Spread(4), .. AllSizes()]);

    [Fact]
    public void HyperbolicFunctionsAreWithinFourUnits()
    {
        double[] points = [.. Spread(2), .. Spread(25), .. Spread(712), .. AllSizes()];
        Compare(Lanes.Sinh, Math.Sinh, 4, points);
        Compare(Lanes.Cosh, Math.Cosh, 4, points);
        Compare(Lanes.Tanh, Math.Tanh, 4, points);
    }

    [Fact]
    public void LogarithmIsWithinThreeUnits() =>
        Compare(Lanes.Log, Math.Log, 3, [.. Spread(4), .. Spread(1e-9).Select(x => 1 + x), .. AllSizes()]);

    [Theory]
    [InlineData(0.5)]
    [InlineData(-0.5)]
    [InlineData(1.5)]
    [InlineData(-2.5)]
    [InlineData(-0.9)]
    [InlineData(1e-5)]
    [InlineData(9)]
    [InlineData(-69.5)]
    [InlineData(-100)]
    [InlineData(2001)]
    [InlineData(1e15)]
    public void FixedPowerIsWithinFourUnits(double power) => Compare(x => Lanes.Pow(x, power), x => Math.Pow(x, power), 4,
        [.. Spread(750).Select(exponent => Math.Exp(exponent / power)), .. Spread(3), .. AllSizes()]);

    [Fact]
    public void VaryingPowerIsWithinFourUnits()
    {
        Compare(x => Lanes.Pow(x, x), x => Math.Pow(x, x), 4, [.. Spread(150)]);
        Compare(x => Lanes.Pow(new(1.3), x), x => Math.Pow(1.3, x), 4, [.. Spread(3000)]);
    }

    [Fact]
    public void PowersOfSpecialValuesAreThoseOfMath()
    {
        foreach (double power in Specials)
        {
            Compare(x => Lanes.Pow(x, new Vector<double>(power)), x => Math.Pow(x, power), 4, []);
            if (Math.Abs(power) is not (1 or 2 or 3))
                Compare(x => Lanes.Pow(x, power), x => Math.Pow(x, power), 4, []);
        }
    }

    [Fact]
    public void ExactValuesStayExact()
    {
        Vector<double> zero = default, one = Vector<double>.One;
        Assert.All([Lanes.Sin(zero), Lanes.Tan(zero), Lanes.Atan(zero), Lanes.Sinh(zero), Lanes.Tanh(zero), Lanes.Log(one)],
            value => Assert.Equal(zero, value));
        Assert.All([Lanes.Exp(zero), Lanes.Cos(zero), Lanes.Cosh(zero), Lanes.Pow(one, 0.3), Lanes.Pow(one * 7, zero)],
            value => Assert.Equal(one, value));
    }

    private static IEnumerable<double> Spread(double size)
    {
        var random = new Random(3);
        return Enumerable.Range(0, 100_000).Select(_ => (2 * random.NextDouble() - 1) * size);
    }

    private static IEnumerable<double> AllSizes() => Spread(745).Select(Math.Exp);

    /// <summary>
    /// The doubles next to the zeros, where the reduction cancels the most. Without FMA they are the platform's affair.
    /// </summary>
    private static IEnumerable<double> QuarterTurns() =>
        Enumerable.Range(1, Sampling.Rounding.HasFusedMultiplyAdd ? 636_000 : 0).Select(n => n * (Math.PI / 2));

    private void Compare(Func<Vector<double>, Vector<double>> lanes, Func<double, double> scalar, int units, double[] points)
    {
        Int128 worst = 0;
        foreach (double x in Specials.Concat(points))
        {
            double expected = scalar(x), actual = lanes(new Vector<double>(x))[0];
            Int128 distance = double.IsNaN(expected) && double.IsNaN(actual)
                ? 0
                : Int128.Abs((Int128)BitConverter.DoubleToInt64Bits(expected) - BitConverter.DoubleToInt64Bits(actual));
            if (distance > units)
                Assert.Fail($"At {x:R} the lane is {actual:R}, against {expected:R}.");

            // A NaN sends the vector down the slow path.
            double beside = lanes(new Vector<double>(double.NaN).WithElement(0, x))[0];
            if (Sampling.Rounding.HasFusedMultiplyAdd && !beside.Equals(actual))
                Assert.Fail($"At {x:R} the lane is {actual:R} alone, and {beside:R} beside a NaN.");

            worst = Int128.Max(worst, distance);
        }

        output.WriteLine($"At most {worst} units from Math.");
    }
}

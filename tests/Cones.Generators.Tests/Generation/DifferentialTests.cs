using System.Numerics;
using Cones.CompilerServices;
using Cones.Generators.Tests.Support;

namespace Cones.Generators.Tests.Generation;

/// <summary>The SIMD form of random bodies against the methods themselves.</summary>
[Trait("Category", "Lanes")]
public class DifferentialTests
{
    /// <summary>Stands in for Math in a twin of each body, erring by up to 8 units. Its spread is the conditioning.</summary>
    private const string Noisy = """
        static class Noisy
        {
            static readonly Random Random = new(1);
            static double Blur(double y) => y * (1 + Random.Next(-8, 9) * 2.3e-16) + (y == 0 ? 0 : Random.Next(-1, 2) * double.Epsilon);
            public static double Exp(double t) => t is > -750 and < -744 ? Random.Next(2) * double.Epsilon : Blur(Math.Exp(t));
            public static double Log(double t) => Blur(Math.Log(t));
            public static double Log2(double t) => Blur(Math.Log2(t));
            public static double Sin(double t) => Blur(Math.Sin(t));
            public static double Cos(double t) => Blur(Math.Cos(t));
            public static double Atan(double t) => Blur(Math.Atan(t));
            public static double Tanh(double t) => Blur(Math.Tanh(t));
            public static double Pow(double t, double p) => Blur(Math.Pow(t, p));
        }
        """;

    private static readonly double[] Specials =
    [
        0, -0.0, 1, -1, 0.5, 2, -2.5, double.Epsilon, -1e-310, 1e-160, 1e300, double.MinValue, 709.9, -709.5, -745, Math.PI, 1e7,
        double.PositiveInfinity, double.NegativeInfinity, double.NaN,
    ];

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void SimdFormMeansWhatTheMethodMeans(bool rounds)
    {
        string[] bodies = [.. Enumerable.Range(0, RandomBody.Count).Select(seed => new RandomBody(seed, rounds).Write())];
        Type type = UserProject.WithMembers(RandomBody.Helpers + Noisy + string.Concat(bodies.Select((body, i) => $$"""
            [GuaranteedIntegral] static double F{{i}}({{RandomBody.Parameters}}) {{body.Replace("M.", "Math.")}}
            static double Twin{{i}}({{RandomBody.Parameters}}) {{body.Replace("M.", "Noisy.")}}
            static (Cones.CompilerServices.IFunction, Func<double, double>) Make{{i}}(double a, double[] c, int n) =>
                (IntegrateF{{i}}Function.Create(a, c, n), x => Twin{{i}}(x, a, c, n));

            """))).Load().GetType("C");

        var random = new Random(7);
        int finite = 0, believed = 0;
        for (int i = 0; i < bodies.Length; i++)
        {
            var (f, twin) = type.Call<(IFunction, Func<double, double>)>($"Make{i}", 0.75, RandomBody.Table, i % 4);
            Assert.True(f.IsVectorized, bodies[i]);
            for (int trial = 0; trial < 60; trial++)
            {
                double[] x = [.. Enumerable.Range(0, Vector<double>.Count).Select(_ =>
                    trial % 3 == 0 ? Specials[random.Next(Specials.Length)] : random.NextDouble() * 6 - 3)];
                double?[] expected = [.. x.Select(point => ValueOrThrown(f.Evaluate, point))];
                Vector<double> lanes;
                try
                {
                    lanes = f.EvaluateLanes(new Vector<double>(x));
                }
                catch (IndexOutOfRangeException) when (expected.Contains(null))
                {
                    continue;
                }

                for (int lane = 0; lane < x.Length; lane++)
                {
                    bool counts = !expected.Contains(null) && double.IsFinite(expected[lane].Value);
                    finite += counts ? 1 : 0;
                    if (!double.IsFinite(lanes[lane]))
                        continue;

                    believed += counts ? 1 : 0;
                    Assert.True(
                        Agrees(lanes[lane], expected[lane], x[lane], rounds ? twin : null),
                        $"At x = {x[lane]:R} the lane is {lanes[lane]:R} and the method gives {expected[lane]:R}: {bodies[i]}");
                }
            }
        }

        // A form that always gave NaN would never be wrong, and never be used.
        Assert.InRange(believed, 0.995 * finite, finite);
        Assert.True(finite > 20 * RandomBody.Count);
    }

    private static bool Agrees(double lane, double? expected, double x, Func<double, double> twin)
    {
        if (expected is { } exact && BitConverter.DoubleToInt64Bits(lane) == BitConverter.DoubleToInt64Bits(exact))
            return true;

        if (twin is null)
            return false;

        double?[] blurred = [expected, .. Enumerable.Range(0, 200).Select(_ => ValueOrThrown(twin, x))];
        double[] values = [.. blurred.OfType<double>().Where(double.IsFinite).Order()];
        return values is [var least, ..] && lane >= least - (values[^1] - least) && lane <= values[^1] + (values[^1] - least);
    }

    private static double? ValueOrThrown(Func<double, double> f, double x) => RandomBody.UnlessThrown(() => f(x));
}

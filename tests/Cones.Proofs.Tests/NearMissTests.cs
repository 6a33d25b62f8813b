using static System.Math;

namespace Cones.Proofs.Tests;

/// <summary>Bodies that miss an exact cancellation by one unit in the last place, and so have no integral.</summary>
public class NearMissTests
{
    private const double Infinity = double.PositiveInfinity;

    private static readonly Tolerance Accuracy = Tolerance.Absolute(1e-8);

    [Fact]
    public void OnlyTheExactPatternGetsABound()
    {
        var random = new Random(11);
        for (int i = 0; i < 6; i++)
        {
            double c = 0.5 + random.NextDouble();
            Func<double, double> miss = i % 2 == 0 ? BitIncrement : BitDecrement;
            foreach (Func<double, double> nudge in new[] { miss, v => v })
            {
                (double d, double one, double three) = (nudge(c), nudge(1), nudge(3));
                void Check(Func<double, double> f, double a, double b, double exact)
                {
                    IntegralResult result = Prove.Integral(f, a, b, Accuracy, d == c ? 20_000 : 1_500);
                    bool isRight = result.MeetsTolerance && Abs(result.Value - exact) <= result.ErrorBound + 1e-14;
                    Assert.True(d == c ? isRight : result.ErrorBound == Infinity, $"{result} from {a} to {b}, with {c} and {d}");
                }

                Check(x => (Pow(c + x, 3) + Pow(x - d, 3)) / x, 0, 1, 6 * c * c + 2.0 / 3);
                Check(x => (1 / (c - x) - 1 / (d + x)) / x, 0, 0.25, Log((c + 0.25) / (c - 0.25)) / c);
                Check(x => Sqrt(Abs(1 - c / (d + Exp(-x)))), 0, Infinity, 2 * Asinh(1 / Sqrt(c)));
                Check(x => one + Tanh(c * x), -Infinity, 0, Log(2) / c);
                Check(x => Sin(three * (c * x)) / Sin(c * x), 2, 7, 5 + (Sin(14 * c) - Sin(4 * c)) / c);
                Check(
                    x => (Exp(-x) + (one - 1)) * Exp(x) * Cos(c * Exp(x)) - Exp(-x) * Sin(c * Exp(x)) / c,
                    0, Infinity, -Sin(c) / c);
            }
        }
    }

    [Fact]
    public void FoldedStepsKeepTheirSmallParts()
    {
        // Each large step is taken back at the same place, so only the small ones count.
        var random = new Random(12);
        for (int i = 0; i < 10; i++)
        {
            double Large() => ScaleB(random.NextDouble(), random.Next(-60, 24));
            (double Small, double Large)[] steps = [.. Enumerable.Range(0, 32).Select(_ => (random.NextDouble(), Large()))];
            double F(double x)
            {
                double sum = x;
                for (int k = 0; k < steps.Length; k++)
                {
                    (double at, (double small, double large)) = (k / 32.0, steps[k]);
                    sum = sum + (x > at ? large : 0) + (x > at ? small : 0) - (x > at ? large : 0);
                }

                return sum;
            }

            double exact = 0.5 + steps.Select((step, k) => step.Small * (1 - k / 32.0)).Sum();
            IntegralResult result = Prove.Integral(F, 0, 1, Tolerance.Absolute(1e-12), 5_000);
            Assert.True(Abs(result.Value - exact) <= Min(result.ErrorBound + 1e-14, 1e-5), $"{result} is not {exact:R}");
        }
    }
}

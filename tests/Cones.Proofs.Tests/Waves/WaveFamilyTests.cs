using Cones.CompilerServices;
using Cones.Proofs.Tests.Reference;
using static Cones.CompilerServices.Term;
using static Cones.Proofs.Tests.Reference.Bodies;

namespace Cones.Proofs.Tests.Waves;

/// <summary>Oscillating integrals with closed forms, with frequencies across eight decades.</summary>
public class WaveFamilyTests(Xunit.Abstractions.ITestOutputHelper output)
{
    private const double Pi = Math.PI;

    // Each takes a frequency w and a number t in (0, 1). The values are of order 1, so that the tolerance is never the easy one.
    private static readonly Dictionary<string, Func<Random, double, double, Case>> Families = new()
    {
        ["Sinc"] = (_, w, _) => new(x => Sin(w * x) / x, 0, Infinity, Pi / 2),
        ["ShiftedSinc"] = (random, w, _) =>
        {
            double m = random.Between(-100, 100) / w;
            return new(x => Sin(w * (x - m)) / (x - m), -Infinity, Infinity, Pi);
        },
        ["SincInHalfTurns"] = (_, w, _) => new(x => SinPi(x * w) / x, -Infinity, 0, Pi / 2),
        ["PowerOfSinc"] = (random, w, _) =>
        {
            int n = random.Next(2, 7);
            double[] values = [0.5, 3.0 / 8, 1.0 / 3, 115.0 / 384, 11.0 / 40];
            return new(x => w * Pow(Sin(w * x) / (w * x), n), 0, Infinity, Pi * values[n - 2]);
        },
        ["OddPowerOfSine"] = (_, w, _) => new(x => Pow(Sin(x / w), 5) / x, 0, Infinity, 3 * Pi / 16),
        ["Versine"] = (_, w, _) => new(x => (1 - Cos(w * x)) / (w * x * x), 0, Infinity, Pi / 2),
        ["SineOverPower"] = (_, w, t) =>
        {
            double s = 1.9 * t - 0.95;
            return new(x => Math.Pow(w, s) * Pow(x, s - 1) * Sin(w * x), 0, Infinity, Gamma(s + 1) / s * Math.Sin(Pi * s / 2));
        },
        ["ShiftedCosineOverPower"] = (random, w, t) =>
        {
            (double s, double shift) = (0.05 + 0.9 * t, random.Between(-3, 3));
            double exact = Gamma(s) * Math.Cos(Pi * s / 2 + shift);
            return new(x => Math.Pow(w, s) * Cos(w * x + shift) / Pow(x, 1 - s), 0, Infinity, exact);
        },
        ["Lorentzian"] = (random, w, _) =>
        {
            (double a, double m) = (random.Decades(-2, 1.5) / w, random.Between(-10, 10) / w);
            double exact = Pi * Math.Exp(-a * w) * Math.Cos(w * m);
            return new(x => a * Cos(w * x) / ((x - m) * (x - m) + a * a), -Infinity, Infinity, exact);
        },
        ["SineTransform"] = (random, w, _) =>
        {
            double a = random.Decades(-3, 2) / w;
            return new(x => x * Sin(w * x) / (x * x + a * a), 0, Infinity, Pi / 2 * Math.Exp(-a * w));
        },
        ["SquareOverLorentzian"] = (random, w, _) =>
        {
            double a = random.Decades(-2, 2) / w;
            return new(x => a * Sin(w * x) * Sin(w * x) / (x * x + a * a), 0, Infinity, Pi / 4 * (1 - Math.Exp(-2 * a * w)));
        },
        ["Logarithm"] = (_, w, _) => new(x => Log(x) * Sin(w * x) / x, 0, Infinity, -Pi / 2 * (0.5772156649015329 + Math.Log(w))),
        ["AmplitudeThatCancels"] = (random, w, _) =>
        {
            double a = random.Decades(-1, 1) / w;
            return new(x => w * Log(1 + a * a / (x * x)) * Cos(w * x), 0, Infinity, Pi * (1 - Math.Exp(-a * w)));
        },
        ["SlowDamping"] = (random, w, _) =>
        {
            double a = w * random.Decades(-8, 0);
            return new(x => Exp(-a * x) * Sin(w * x) / x, 0, Infinity, Math.Atan(w / a));
        },
        ["Beats"] = (random, w, _) =>
        {
            double v = w * random.Pick(random.Decades(-2, 2), 1 + random.Sign() * random.Decades(-9, -1));
            return new(x => Sin(w * x) * Cos(v * x) / x, 0, Infinity, v < w ? Pi / 2 : 0);
        },
        ["ProductOfSincs"] = (random, w, _) =>
        {
            double v = w * random.Decades(0, 2);
            return new(x => Sin(w * x) * Sin(v * x) / (w * x * x), 0, Infinity, Pi / 2);
        },
        ["Frullani"] = (random, w, _) =>
        {
            double v = w * random.Decades(-3, 3);
            return new(x => (Cos(w * x) - Cos(v * x)) / x, 0, Infinity, Math.Log(v / w));
        },
        ["Harmonics"] = (random, w, _) =>
        {
            int[] ks = [.. Enumerable.Range(1, random.Next(2, 12))];
            double exact = Pi / 2 * ks.Sum(k => 1.0 / k);
            return new(x => ks.Aggregate((Term)0, (sum, k) => sum + Sin(k * w * x) / k) / x, 0, Infinity, exact);
        },
        ["Fresnel"] = (random, w, _) =>
        {
            (double b, double root) = (random.Between(-5, 5) * Math.Sqrt(w), Math.Sqrt(w));
            return new(x => root * Cos(w * x * x + 2 * b * x), -Infinity, Infinity, Math.Sqrt(Pi) * Math.Cos(Pi / 4 - b * b / w));
        },
        ["PowerInThePhase"] = (_, w, t) =>
        {
            double p = 1.1 + 7 * t, exact = Gamma(1 + 1 / p) * Math.Sin(Pi / 2 / p);
            return new(x => Math.Pow(w, 1 / p) * Sin(w * Pow(x, p)), 0, Infinity, exact);
        },
        ["AnyPowerInThePhase"] = (random, w, _) =>
        {
            double p = random.Sign() * random.Decades(-0.7, 0.7);
            return new(x => Sin(w * Pow(x, p)) / x, 0, Infinity, Pi / 2 / Math.Abs(p));
        },
        ["ExponentialPhase"] = (random, w, t) =>
        {
            (double k, double a, double s) = (random.Sign() * w, random.Decades(-2, 2), 1.6 * t - 0.8);
            double exact = Gamma(s + 1) / s * Math.Sin(Pi * s / 2) / Math.Pow(a, s);
            return new(x => w * Exp(s * (k * x)) * Sin(a * Exp(k * x)), -Infinity, Infinity, exact);
        },
        ["HyperbolicPhase"] = (random, w, _) =>
        {
            // Bessel's K of order ½.
            double a = random.Decades(-2, 1), exact = Math.Sqrt(Pi / (4 * a)) * Math.Exp(-a);
            return new(x => w * Cos(a * Sinh(w * x)) * Cosh(w * x / 2), 0, Infinity, exact);
        },
        ["DifferenceOfRoots"] = (random, w, _) =>
        {
            double a = random.Decades(-1, 1) / w, exact = Math.Sqrt(Pi / 8) * (Math.Cos(a * w) + Math.Sin(a * w) - 1);
            return new(x => Math.Sqrt(w) * (Sqrt(x + a) - Sqrt(Max(x, 0))) * Sin(w * x) * w, -a, Infinity, exact);
        },
        ["Reciprocal"] = (random, w, _) =>
        {
            double m = random.Pick(0, random.Between(-3, 3) * w);
            return new(x => Pow(Sin(w / (x - m)), 2) / w, m, Infinity, Pi / 2);
        },
        ["ReciprocalOverPower"] = (_, w, t) =>
        {
            double s = 0.05 + 0.9 * t;
            return new(x => Math.Pow(w, s) * Cos(w / x) * Pow(x, -1 - s), 0, Infinity, Gamma(s) * Math.Cos(Pi * s / 2));
        },
    };

    public static TheoryData<string> Names => [.. Families.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void AtLeast99In100AreProven(string name)
    {
        var random = new Random(name.Sum(letter => letter));
        List<string> missed = [];
        long evaluations = 0;
        int cases = Draw.Cases(100);
        for (int i = 0; i < cases; i++)
        {
            double w = random.Decades(-4, 4), t = random.NextDouble();
            Case integral = Families[name](random, w, t);

            IntegralResult result = Prove(integral.F, integral.Lower, integral.Upper);

            string seen = $"Frequency {w:R}, t {t:R}, expected {integral.Exact:R}: {result}";
            Assert.False(Math.Abs(result.Value - integral.Exact) > result.ErrorBound + 1e-12, seen);
            Assert.True(result.Status != ResultStatus.Divergent, seen);
            evaluations += result.Evaluations;
            if (result.Status != ResultStatus.Proven)
                missed.Add(seen);
        }

        output.WriteLine($"{name}: {cases - missed.Count} of {cases} proven, {evaluations / cases} evaluations each.");
        Assert.True(missed.Count <= 0.01 * cases, string.Join('\n', missed.Take(5)));
    }

    /// <summary>Stirling's series, after the recurrence has raised the argument to where four terms are enough.</summary>
    private static double Gamma(double x)
    {
        if (x < 20)
            return Gamma(x + 1) / x;

        double r = 1 / (x * x), series = (1.0 / 12 - r * (1.0 / 360 - r * (1.0 / 1260 - r / 1680))) / x;
        return Math.Sqrt(2 * Pi) * Math.Pow(x, x - 0.5) * Math.Exp(series - x);
    }

    private sealed record Case(Func<Term, Term> F, double Lower, double Upper, double Exact);
}

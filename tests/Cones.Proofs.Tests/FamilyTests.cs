using Cones.CompilerServices;
using Cones.Proofs.Tests.Reference;
using static Cones.CompilerServices.Term;
using static Cones.Proofs.Tests.Family;
using static Cones.Proofs.Tests.Reference.Bodies;

namespace Cones.Proofs.Tests;

/// <summary>Integrals with closed forms, as they stand on paper, with scales across twelve decades.</summary>
public class FamilyTests(Xunit.Abstractions.ITestOutputHelper output)
{
    private static readonly double RootTwoPi = Math.Sqrt(2 * Math.PI);

    // Each takes a scale s and a location m. Densities are normalised, so that the absolute tolerance is never the easy one.
    private static readonly Dictionary<string, Func<Random, double, double, Case>> Families = new()
    {
        ["Gamma"] = (random, s, m) =>
        {
            double k = random.Decades(-1.3, 1.4), norm = Gamma(k) * Math.Pow(s, k);
            return new(x => Pow(x - m, k - 1) * Exp(-(x - m) / s) / norm, m, Infinity, 1);
        },
        ["GammaInLogarithms"] = (random, s, _) =>
        {
            double k = random.Decades(-1.3, 2.1), logNorm = Math.Log(Gamma(k));
            return new(x => Exp((k - 1) * Log(x / s) - x / s - logNorm) / s, 0, Infinity, 1);
        },
        ["InverseGamma"] = (random, s, _) =>
        {
            double k = random.Decades(-1, 1.2);
            return new(x => Math.Pow(s, k) / Gamma(k) * Pow(x, -k - 1) * Exp(-s / x), 0, Infinity, 1);
        },
        ["Beta"] = (random, s, m) =>
        {
            (double p, double q, double end) = (random.Decades(-1.3, 1.3), random.Decades(-1.3, 1.3), m + s);
            double norm = Gamma(p) * Gamma(q) / Gamma(p + q) * Math.Pow(end - m, p + q - 1);
            return new(x => Pow(x - m, p - 1) * Pow(end - x, q - 1) / norm, m, end, 1);
        },
        ["PowerTimesLogarithm"] = (random, s, m) =>
        {
            (double p, int k, double start) = (random.Decades(-1.3, 0.5), random.Next(4), m - s);
            double width = m - start;
            return new(x => Pow((m - x) / width, p - 1) * Pow(-Log((m - x) / width), k) / width, start, m,
                Gamma(k + 1) / Math.Pow(p, k + 1));
        },
        ["InteriorPower"] = (random, s, m) =>
        {
            double p = random.Decades(-1.3, 0.3);
            return new(x => Pow(Abs((x - m) / s), p - 1) * Exp(-Abs(x - m) / s) / s, -Infinity, Infinity, 2 * Gamma(p));
        },
        ["NormalMoment"] = (random, s, m) =>
        {
            (int k, double r) = (random.Next(5), m / s);
            double[] moments = [1, r, r * r + 1, r * (r * r + 3), r * r * (r * r + 6) + 3];
            return new(
                x => Pow(x / s, k) * Exp(-(x - m) * (x - m) / (2 * s * s)) / (s * RootTwoPi), -Infinity, Infinity, moments[k]);
        },
        ["NormalCentralMoment"] = (random, s, m) =>
        {
            int k = random.Next(4);
            return new(x => Pow((x - m) / s, 2 * k) * Exp(-0.5 * Pow((x - m) / s, 2)) / (s * RootTwoPi), -Infinity, Infinity,
                k == 3 ? 15 : Math.Max(1, 2 * k - 1));
        },
        ["NormalEntropy"] = (_, s, m) =>
        {
            Term Density(Term x) => Exp(-0.5 * ((x - m) / s) * ((x - m) / s)) / (s * RootTwoPi);
            return new(x => -Density(x) * Log(Density(x)), -Infinity, Infinity, Math.Log(s * RootTwoPi) + 0.5);
        },
        ["LogNormalMoment"] = (random, s, _) =>
        {
            (int k, double sigma, double mu) = (random.Next(-1, 4), random.Decades(-3, 0.4), Math.Log(s));
            return new(
                x => Pow(x / s, k) * Exp(-Pow(Log(x) - mu, 2) / (2 * sigma * sigma)) / (x * sigma * RootTwoPi), 0, Infinity,
                Math.Exp(k * k * sigma * sigma / 2));
        },
        ["StudentMoment"] = (random, s, m) =>
        {
            int k = random.Next(2);
            double nu = 2 * k + random.Decades(-0.7, 2);
            double norm = Gamma((nu + 1) / 2) / (Gamma(nu / 2) * Math.Sqrt(nu * Math.PI) * s);
            return new(
                x => Pow((x - m) / s, 2 * k) * norm * Pow(1 + (x - m) / s * (x - m) / s / nu, -(nu + 1) / 2), -Infinity, Infinity,
                k == 0 ? 1 : nu / (nu - 2));
        },
        ["WeibullMoment"] = (random, s, m) =>
        {
            (int n, double k) = (random.Next(3), random.Decades(-0.7, 1.5));
            return new(x => Pow((x - m) / s, n) * k / s * Pow((x - m) / s, k - 1) * Exp(-Pow((x - m) / s, k)), m, Infinity,
                Gamma(1 + n / k));
        },
        ["Logistic"] = (_, s, m) => new(x => Exp(-(x - m) / s) / (s * Pow(1 + Exp(-(x - m) / s), 2)), -Infinity, Infinity, 1),
        ["Gumbel"] = (random, s, m) => random.Next(2) == 0
            ? new(x => Exp(-(x - m) / s - Exp(-(x - m) / s)) / s, -Infinity, Infinity, 1)
            : new(x => Exp(-(x - m) / s) * Exp(-Exp(-(x - m) / s)) / s, -Infinity, Infinity, 1),
        ["Planck"] = (random, s, _) => random.Next(2) == 0
            ? new(x => Pow(x / s, 3) / (Exp(x / s) - 1) / s, 0, Infinity, Math.Pow(Math.PI, 4) / 15)
            : new(x => Math.Pow(s, 4) / (Pow(x, 5) * (Exp(s / x) - 1)), 0, Infinity, Math.Pow(Math.PI, 4) / 15),
        ["Removable"] = (random, s, m) => random.Next(2) == 0
            ? new(x => (x - m) / s / Sinh((x - m) / s) / s, -Infinity, Infinity, Math.PI * Math.PI / 2)
            : new(x => (1 - Cos((x - m) / s)) / Pow((x - m) / s, 2) * Exp(-(x - m) / s) / s, m, Infinity,
                Math.PI / 4 - Math.Log(2) / 2),
        ["BlackScholes"] = (random, s, _) =>
        {
            (double strike, double v) = (s * random.Decades(-0.3, 0.3), random.Decades(-2, 0.3));
            double d = Math.Log(s / strike) / v + v / 2, call = Phi(d) - strike / s * Phi(d - v), mu = Math.Log(s) - v * v / 2;
            return random.Next(3) switch
            {
                0 => new(z => Max(s * Exp(v * z - v * v / 2) - strike, 0) * Exp(-z * z / 2) / (s * RootTwoPi), -Infinity,
                    Infinity, call),
                1 => new(
                    x => Max(x - strike, 0) * Exp(-0.5 * Pow((Log(x) - mu) / v, 2)) / (x * v * s * RootTwoPi), 0, Infinity, call),
                _ => new(z => Max(strike - s * Exp(v * z - v * v / 2), 0) * Exp(-z * z / 2) / (s * RootTwoPi), -Infinity,
                    Infinity, call - 1 + strike / s),
            };
        },
    };

    public static TheoryData<string> Names => [.. Families.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void NearlyAllAreProvenAndNoBoundIsFalse(string name) => Sweep(name, output, random =>
    {
        double scale = random.Decades(-6, 6);
        return Families[name](random, scale, random.Pick(0, 1, random.Sign() * scale * random.Decades(-2, 6), scale * 1e6));
    });

    /// <summary>The normal distribution function, by its series in odd powers.</summary>
    private static double Phi(double x)
    {
        double sum = 0, term = x = Math.Clamp(x, -9, 9);
        for (int k = 3; sum + term != sum; k += 2)
            (sum, term) = (sum + term, term * x * x / k);

        return 0.5 + sum * Math.Exp(-x * x / 2) / RootTwoPi;
    }
}

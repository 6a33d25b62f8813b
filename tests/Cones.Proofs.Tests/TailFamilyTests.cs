using Cones.CompilerServices;
using Cones.Proofs.Tests.Reference;
using static Cones.CompilerServices.Term;
using static Cones.Proofs.Tests.Reference.Bodies;
using Case = Cones.Proofs.Tests.Family.Case;

namespace Cones.Proofs.Tests;

/// <summary>Long sums, factors beyond the doubles, and terms that cancel though their scale is no double.</summary>
public class TailFamilyTests(Xunit.Abstractions.ITestOutputHelper output)
{
    private const double Pi = Math.PI;

    private static readonly double RootTwoPi = Math.Sqrt(2 * Pi);

    // Each takes a scale.
    private static readonly Dictionary<string, Func<Random, double, Case>> Families = new()
    {
        ["Mixture"] = (random, s) =>
        {
            double centre = s * random.Pick(0, random.Between(-100, 100));
            int kind = random.Next(4);
            (double Mean, double Width)[] data = [.. Enumerable.Range(0, (int)random.Decades(0.5, 2.5))
                .Select(_ => (centre + s * random.Between(-3, 3), s * (kind == 0 ? 0.3 : random.Between(0.2, 1))))];
            Term Kernel(Term z) =>
                kind < 2 ? Exp(-0.5 * z * z) / RootTwoPi : kind == 2 ? 1 / (Pi * (1 + z * z)) : 1 / (Pi * Cosh(z));
            return new(
                x => data.Aggregate((Term)0, (sum, d) => sum + Kernel((x - d.Mean) / d.Width) / d.Width) / data.Length,
                -Infinity, Infinity, 1);
        },
        ["PlanckInWavelength"] = (random, s) =>
        {
            (double c, double end) = (0.014388 / (300 * s), random.Decades(6, 12));
            return new(x => 1 / (Pow(x, 5) * (Exp(c / x) - 1)), 0, end, Math.Pow(Pi / c, 4) / 15);
        },
        ["OverflowingPower"] = (random, s) =>
        {
            double k = random.Between(100, 165), norm = Family.Gamma(k + 1);
            return random.Next(3) switch
            {
                0 => new(x => Pow(x, k) * Exp(-x), 0, Infinity, norm),
                1 => new(x => Pow(x / s, k) * Exp(-x / s) / norm / s, 0, Infinity, 1),
                _ => new(x => Pow(x, k) / (Exp(x) - 1), 0, Infinity, norm),
            };
        },
        ["OverflowingExponential"] = (random, _) =>
        {
            double m = random.Between(30, 60), k = random.Between(800, 3000), a = random.Between(0.9, 0.99);
            return random.Next(3) switch
            {
                0 => new(x => Exp(-x * x / 2) * Exp(m * x - m * m / 2), -Infinity, Infinity, RootTwoPi),
                1 => new(x => Exp(x) / (1 + Exp(x)), -k, k, k),
                _ => new(x => Cosh(a * x) / Cosh(x), 0, Infinity, Pi / (2 * Math.Cos(Pi * a / 2))),
            };
        },
        ["LogDensity"] = (random, s) =>
        {
            double m = s * random.Pick(0, random.Between(-3, 3));
            return random.Next(3) switch
            {
                0 => new(x => Exp(Choose(x < m, -Infinity, -(x - m) / s - Math.Log(s))), -Infinity, Infinity, 1),
                1 => new(x => x * Exp(Choose((x < m) | (x > m + s), -Infinity, -Math.Log(s))), -Infinity, Infinity, m + s / 2),
                _ => new(x => Exp(Choose(x > 0, Log(x / s), -Infinity) - x / s * (x / s) / 2) / s, -Infinity, Infinity, 1),
            };
        },
        ["ScaledAtZero"] = (random, c) =>
        {
            double u = random.Between(0.5, 3);
            return random.Next(5) switch
            {
                0 => new(x => c * (1 / Tanh(c * x) - 1 / (c * x)), 0, u / c, Math.Log(Math.Sinh(u) / u)),
                1 => new(x => c * (1 / (c * x) - 1 / Tan(x * c)), 0, u / c, Math.Log(u / Math.Sin(u))),
                2 => new(x => c * (1 / (Exp(c * x) - 1) - 1 / (c * x)), 0, u / c, Math.Log((1 - Math.Exp(-u)) / u)),
                3 => new(x => (1 / Pow(x / c, 2) - 1 / Pow(Sinh(x / c), 2)) / c, 0, u * c, 1 / Math.Tanh(u) - 1 / u),
                _ => new(x => (Log(c + x) - Log(c - x)) / x, 0, c, Pi * Pi / 4),
            };
        },
        ["ScaledAtInfinity"] = (random, c) =>
        {
            double a = random.Between(1.1, 5);
            return random.Next(5) switch
            {
                0 => new(x => c * (1 / (c * x + 1) - 1 / (c * x + a)), 0, Infinity, Math.Log(a)),
                1 => new(x => (Atan(a * c * x) - Atan(c * x)) / x, 0, Infinity, Pi / 2 * Math.Log(a)),
                2 => new(x => c * (1 / Sqrt(c * x) - 1 / Sqrt(c * x + a)), 0, Infinity, 2 * Math.Sqrt(a)),
                3 => new(x => (Log(x * x + c * c) - Log(x * x)) / c, 0, Infinity, Pi),
                _ => new(x => (Tanh(a * c * x) - Tanh(c * x)) / x, 0, Infinity, Math.Log(a)),
            };
        },
        ["MirroredDifference"] = (random, s) =>
        {
            double a = s * random.Between(-3, 3);
            Term Dispersion(Term u) => s * u / (u * u + s * s);
            Term Line(Term u) => s * s / (u * u + s * s);
            double height = Pi * s / (a * a + s * s);
            return random.Next(5) switch
            {
                0 => new(x => (Line(x - a) - Line(x + a)) / x, 0, Infinity, a * height),
                1 => new(x => (Dispersion(x - a) + Dispersion(x + a)) / x, 0, Infinity, s * height),
                2 => new(x => (Dispersion(a + x) - Dispersion(a - x)) / x, 0, Infinity, s * height),
                3 => new(x => (Sin((x - a) / s) + Sin((x + a) / s)) / x, 0, Infinity, Pi * Math.Cos(a / s)),
                _ => new(x => Log((Pow(x + a, 2) + s * s) / (Pow(x - a, 2) + s * s)) / x, 0, Infinity, 2 * Pi * Math.Atan(a / s)),
            };
        },
        ["ExponentsThatCancel"] = (random, s) => random.Next(4) switch
        {
            0 => new(x => (1 - Sinh(x / s) / Cosh(x / s)) / s, 0, Infinity, Math.Log(2)),
            1 => new(x => (Sinh(x / s) - x / s) / (Sinh(x / s) * Pow(x / s, 2)) / s, 0, Infinity, Math.Log(2)),
            2 => new(x => Log((Exp(x / s) + 1) / (Exp(x / s) - 1)) / s, 0, Infinity, Pi * Pi / 4),
            _ => new(x => Log(Abs((1 + x / s) / (1 - x / s))) / x, 0, Infinity, Pi * Pi / 2),
        },
        ["RemovableAtAScaledOne"] = (random, s) => random.Next(3) switch
        {
            0 => new(x => s * Log(s * x) / (Pow(s * x, 2) - 1), 0, Infinity, Pi * Pi / 4),
            1 => new(x => SinPi(s * x) / (x * (1 - s * x * (s * x))), 0, Infinity, Pi),
            _ => new(x => s * Pow(CosPi(s * x / 2) / (1 - Pow(s * x, 2)), 2), -Infinity, Infinity, Pi * Pi / 4),
        },
        ["Complement"] = (random, s) =>
        {
            double m = random.Between(-3, 3);
            Term Entropy(Term p) => -p * Log(p) - (1 - p) * Log(1 - p);
            return random.Next(5) switch
            {
                0 => new(x => Entropy(1 / (1 + Exp(m - x / s))) / s, -Infinity, Infinity, Pi * Pi / 3),
                1 => new(x => Entropy(Exp(x / s) / (1 + Exp(x / s))) / s, -Infinity, Infinity, Pi * Pi / 3),
                2 => new(x => Entropy(0.5 * (1 + Tanh(x / s + m))) / s, -Infinity, Infinity, Pi * Pi / 6),
                3 => new(x => Sqrt(1 - Tanh(x / s) * Tanh(x / s)) / s, -Infinity, Infinity, Pi),
                _ => new(x => Exp(-x / s) * Exp(-x / s) / (1 - (1 - Exp(-x / s))) / s, 0, Infinity, 1),
            };
        },
        ["FunctionOfAFadingTerm"] = (random, s) =>
        {
            double a = random.Between(0.1, 0.9);
            return random.Next(4) switch
            {
                0 => new(x => Exp(a * x / s) * Log(1 + Exp(-x / s)) / s, -Infinity, Infinity, Pi / (a * Math.Sin(Pi * a))),
                1 => new(x => Exp(a * x / s) * (1 - Exp(-Exp(-x / s))) / s, -Infinity, Infinity, Family.Gamma(1 - a) / a),
                2 => new(x => Exp(a * x / s) * Atan(Exp(-x / s)) / s, -Infinity, Infinity, Pi / (2 * a * Math.Cos(Pi * a / 2))),
                _ => new(x => Exp(a * x / s) * (1 - Pow(1 - Exp(-x / s), 2)) / s, 0, Infinity, 2 / (1 - a) - 1 / (2 - a)),
            };
        },
    };

    public static TheoryData<string> Names => [.. Families.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void NearlyAllAreProvenAndNoBoundIsFalse(string name) =>
        Family.Sweep(name, output, random => Families[name](random, random.Decades(-2, 2)));

    [Fact]
    public void EntropyOfBosonsIsProven()
    {
        static Term Entropy(Term n) => (1 + n) * Log(1 + n) - n * Log(n);

        AssertProven(Pi * Pi / 3, Prove(x => Entropy(1 / (Exp(x) - 1)), 0, Infinity));
    }

    [Fact]
    public void LogarithmNearOneIsNoNoiseOnALongRange()
    {
        // The second is 7ζ(3)/8.
        AssertProven(-Math.Pow(Pi, 4) / 45, Prove(x => 1e12 * x * x * Log(1 - Exp(-1e4 * x)), 0, Infinity, budget: 20_000));
        AssertProven(1.0517997902646450, Prove(x => 2e8 * x * Log(1 / Tanh(1e4 * x)), 0, Infinity, budget: 20_000));
    }

    [Fact]
    public void SaturatedTanhIsCheap() =>
        AssertProven(2 * Math.Atan(Math.Sinh(12)), Prove(x => Sqrt(1 - Tanh(x) * Tanh(x)), -12, 12, budget: 5000));

    [Theory]
    [InlineData(4, 0.7)]
    [InlineData(5, 0.3)]
    [InlineData(11, 1.9)]
    public void GratingHasRemovableZerosAtAnySpacing(int n, double a)
    {
        AssertProven(3 * a * n, Prove(x => Pow(Sin(n * (Pi * x / a)) / Sin(Pi * x / a), 2), 0, 3 * a));
        AssertProven(12 * a, Prove(x => Pow(Sin(4 * Pi * x / a) / Sin(Pi * x / a), 2), 0, 3 * a));
    }

    [Fact]
    public void SeriesOfALongSumNeedsFewPlaces()
    {
        var body = Record(x => Enumerable.Range(1, 20_000).Aggregate((Term)0, (sum, i) => sum + Exp(-(x - i) * (x - i))));
        var slots = default(Cones.Enclosures.SeriesSlots);

        slots.Plan(body.Nodes);

        Assert.InRange(slots.Count, 2, 16);
        slots.Trim();
    }

    [Fact]
    public void TermsBeyondThePlacesKeepTheirRanges()
    {
        // All terms are computed before the first is used.
        static Term Sum(Term x) =>
            Enumerable.Range(1, 70_000).Select(i => 1 + 1e-12 * i * Exp(-x)).ToArray().Aggregate((a, b) => a + b) * Exp(-x);

        AssertProven(70_000 + 1e-12 * 70_000 * 70_001 / 4, Prove(Sum, 0, Infinity, Tolerance.Relative(1e-3)));
    }

    [Theory]
    [InlineData(1, Infinity)]
    [InlineData(-Infinity, -1)]
    public void FactorThatCancelsExactlyMakesATailZero(double lower, double upper)
    {
        Func<Term, Term>[] zeros =
        [
            x => Log(Abs(x)) / 1 - Log(Abs(x)), x => Log(x * x) - 2 * Log(Abs(x)), x => (x + 1) * (x + 1) - x * x - 2 * x - 1,
        ];
        Func<Term, Term>[] decays = [x => Exp(-x * x), x => Exp(-Abs(x)), x => 1 / Cosh(x)];

        foreach (Func<Term, Term> zero in zeros)
        {
            foreach (Func<Term, Term> decay in decays)
                AssertProven(0, Bodies.Prove(x => zero(x) * decay(x), lower, upper, Tolerance.Relative(1e-8)));
        }
    }

    [Fact]
    public void FactorThatCancelsExactlyMakesTheWholeLineZero() =>
        AssertProven(0, Bodies.Prove(x => (x * x / x - x) * Exp(-Abs(x)), -Infinity, Infinity, Tolerance.Relative(1e-8)));
}

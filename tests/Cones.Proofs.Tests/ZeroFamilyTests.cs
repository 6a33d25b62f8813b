using Cones.Proofs.Tests.Reference;
using static Cones.CompilerServices.Term;
using static Cones.Proofs.Tests.Reference.Bodies;
using Case = Cones.Proofs.Tests.Family.Case;

namespace Cones.Proofs.Tests;

/// <summary>Singular points that are no doubles, inside the range or at a rounded limit.</summary>
public class ZeroFamilyTests(Xunit.Abstractions.ITestOutputHelper output)
{
    private const double Pi = Math.PI;

    // With a pole at a rounded limit, the closed form and the rounded body differ by about the root of a rounding.
    private const double Loose = 1e-5, Blur = 3e-7;

    private static readonly Dictionary<string, Func<Random, double, Case>> Families = new()
    {
        ["Oscillator"] = (random, r) => random.Next(3) switch
        {
            0 => new(x => 1 / Sqrt(r * r - x * x), 0, r, Pi / 2, Loose, Blur),
            1 => new(x => Pow(r * r - x * x, -0.5), -r, r, Pi, Loose, Blur),
            _ => new(x => x * x / (r * r * r) / Sqrt(1 - x * x / (r * r)), -r, r, Pi / 2, Loose, Blur),
        },
        ["TurningPoint"] = (random, r) =>
        {
            (double k, double energy) = (random.Decades(-1, 1), r);
            double end = Math.Sqrt(2 * energy / k);
            return new(x => 1 / Sqrt(2 * (energy - 0.5 * k * x * x)), -end, end, Pi / Math.Sqrt(k), Loose, Blur);
        },
        ["Kepler"] = (random, a) =>
        {
            double e = random.Between(0.1, 0.9), energy = -1 / (2 * a), l2 = a * (1 - e * e);
            return new(x => 1 / Sqrt(2 * (energy + 1 / x) - l2 / (x * x)) / Math.Pow(a, 1.5), a * (1 - e), a * (1 + e), Pi, Loose,
                3 * Blur);
        },
        ["Pendulum"] = (random, _) =>
        {
            double a = random.Between(0.1, 3);
            return new(x => 1 / Sqrt(Cos(x) - Math.Cos(a)), 0, a, Pi / Math.Sqrt(2) / Mean(1, Math.Cos(a / 2)), Loose, 3 * Blur);
        },
        ["Semicircle"] = (random, r) =>
        {
            double c = random.Pick(r, -r, 0, random.Between(-5, 5));
            return random.Next(2) == 0
                ? new(x => Sqrt(r * r - (x - c) * (x - c)) / (r * r), c - r, c + r, Pi / 2)
                : new(x => Sqrt(1 - Pow((x - c) / r, 2)) / r, c - r, c + r, Pi / 2);
        },
        ["InverseCosine"] = (random, r) => random.Next(2) == 0
            ? new(x => Acos(x * (1 / r)) / r, -r, r, Pi)
            : new(x => Acos(x / r) / Sqrt(r * r - x * x), 0, r, Pi * Pi / 8),
        ["InteriorPower"] = (random, r) =>
        {
            double p = random.Between(0.1, 0.75);
            return random.Next(2) == 0
                ? new(x => 1 / Sqrt(Abs(x * x - r)), 0, 2 * Math.Sqrt(r), Pi / 2 + Math.Acosh(2))
                : new(x => r * Pow(Abs(r * x - 1), -p), 0, 3 / r, (1 + Math.Pow(2, 1 - p)) / (1 - p));
        },
        ["Logarithm"] = (random, r) => random.Next(5) switch
        {
            0 => new(x => Log(Abs(Sin(r * x))) * r, 1 / r, (1 + 3 * Pi) / r, -3 * Pi * Math.Log(2)),
            1 => new(x => Log(Cos(r * x)) * r, 0, Pi / 2 / r, -Pi / 2 * Math.Log(2)),
            2 => new(x => Log(1 - Cos(r * x)) * r, 1 / r, (1 + 2 * Pi) / r, -2 * Pi * Math.Log(2)),
            3 => new(x => Log(r * r - x * x) / r, 0, r, 2 * Math.Log(2 * r) - 2),
            _ => new(x => Pow(Log(Abs(Tan(r * x))), 2) * r, 1 / r, (1 + Pi) / r, Pi * Pi * Pi / 4),
        },
        ["RootOfTangent"] = (_, r) => new(x => r * Sqrt(Tan(r * x)), 0, Pi / 2 / r, Pi / Math.Sqrt(2), Loose, Blur),
        ["Guarded"] = (_, r) =>
            new(x => Choose(x * x < r, 1 / Sqrt(r - x * x), 0), -2 * Math.Sqrt(r), 3 * Math.Sqrt(r), Pi, Loose),
        ["Cotangent"] = (random, r) =>
        {
            double end = random.Between(1.6, 3);
            return new(x => r / Tan(r * x), 1 / r, end / r, Math.Log(Math.Sin(end) / Math.Sin(1)));
        },
    };

    public static TheoryData<string> Names => [.. Families.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void NearlyAllAreProvenAndNoBoundIsFalse(string name) =>
        Family.Sweep(name, output, random => Families[name](random, random.Between(0.01, 3)));

    [Fact]
    public void PoleInsideIsShownToDiverge()
    {
        var random = new Random(1);
        for (int i = 0; i < Draw.Cases(40); i++)
        {
            double r = random.Between(0.01, 3), p = random.Pick(1, 2, 1.5);
            (IntegralResult result, double place) = (i % 4) switch
            {
                0 => (Prove(x => Pow(Abs(1 + 10 * r * x), -p), -1 / r, 1), -0.1 / r),
                1 => (Prove(x => Tan(r * x), 1 / r, 2 / r), Pi / 2 / r),
                2 => (Prove(x => Exp(x) / (x * x - r), 0, 2), Math.Sqrt(r)),
                _ => (Prove(x => 1 / Sin(r * x), 3 / r, 4 / r), Pi / r),
            };

            Assert.True(result is { Status: ResultStatus.Divergent, Reason: null }, $"{i}, {r:R}: {result}");
            Assert.Equal(1, result.Location / place, 1e-14);
        }
    }

    [Fact]
    public void BelowWhatRoundingAllowsTheBoundIsFiniteAndTrue()
    {
        var random = new Random(2);
        for (int i = 0; i < Draw.Cases(40); i++)
        {
            // With c = r·r as rounded, x·(c - x²)^-p integrates to a difference of powers, and nothing is added past the zero.
            double r = random.Between(0.01, 3), p = random.Pick(0.5, 0.75, 0.875);
            Big rest = (Big)(r * r) - (Big)r * r;
            Big exact = (((Big)(r * r)).Pow(1 - p) - (rest > 0 ? rest.Pow(1 - p) : 0)) / (2 - 2 * p);

            IntegralResult result = Prove(x => x * Pow(r * r - x * x, -p), 0, r, 1e-14);

            Assert.True(result is { Status: ResultStatus.RoundingLimited, Evaluations: < 20_000 }, $"{r:R}, {p}: {result}");
            Assert.InRange(result.ErrorBound, (exact - result.Value).Abs().Double, 20 * Math.Pow(1e-15, 1 - p));
        }
    }

    [Fact]
    public void PoleThatRoundingPutsOnEitherSideOfALimitEndsAtOnce()
    {
        IntegralResult result = Prove(x => 1 / (Cos(x) - Math.Cos(1.2)), 0, 1.2);

        Assert.True(result is { Status: ResultStatus.Unresolved, Evaluations: < 1000 }, result.ToString());
        Assert.Contains("Move the limit", result.ToString());
    }

    [Fact]
    public void PoleThatOnlyARoundedConstantMakesIsExplained()
    {
        IntegralResult dipole = Prove(x => Pow(Cos(Pi / 2 * Cos(x)), 2) / Sin(x), 0, Pi);
        IntegralResult sinc = Prove(x => Sin(Pi * x) / (x - 1), 0, 2), plain = Prove(x => Sin(Pi * x) + 1 / (x - 1), 0, 2);

        Assert.All([dipole, sinc, plain], result => Assert.Equal(ResultStatus.Divergent, result.Status));
        Assert.All([dipole, sinc], result => Assert.Contains("double.SinPi", result.ToString()));
        Assert.Null(plain.Reason);

        // Cin(2π)/2, from mpmath.
        AssertProven(1.2188266965286121, Prove(x => Pow(CosPi(Cos(x) / 2), 2) / Sin(x), 0, Pi));
    }

    [Theory]
    [InlineData(1e-13)]
    [InlineData(1e-9)]
    public void LimitPastTheZeroByMoreThanRoundingIsRefused(double excess)
    {
        Assert.Equal(ResultStatus.NonFinite, Prove(x => Sqrt(0.7 * 0.7 - x * x), 0, 0.7 + excess).Status);
        Assert.Equal(ResultStatus.NonFinite, Prove(x => 1 / Sqrt(0.7 * 0.7 - x * x), 0, 0.7 + excess, 1e-3).Status);
    }

    [Fact]
    public void BodyThatIsOutsideItsDomainByRoundingEverywhereIsNotProven()
    {
        Assert.Equal(Infinity, Prove(x => Sqrt(x * 0.1 - x * 0.10000000000000002), 1, 2, 1e-3).ErrorBound);
        Assert.Equal(Infinity, Prove(x => Exp(-x) * Sqrt(Exp(-x) + 0.3 - 0.30000000000000004), 1, Infinity, 1e-3).ErrorBound);
    }

    /// <summary>The arithmetic-geometric mean.</summary>
    private static double Mean(double a, double b) => a - b < 1e-15 ? a : Mean((a + b) / 2, Math.Sqrt(a * b));
}

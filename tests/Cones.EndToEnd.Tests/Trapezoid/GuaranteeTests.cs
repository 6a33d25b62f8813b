using CsCheck;

namespace Cones.EndToEnd.Tests.Trapezoid;

/// <summary>The theorem for Algorithm 4, on families whose semi-norms and integrals have closed forms.</summary>
[Trait("Category", "Lanes")]
public partial class GuaranteeTests
{
    private static readonly Gen<(double Lower, double Upper)> Intervals = Gen.OneOf(
        (0.0, 1.0), (1.0, 0.0), (-3.0, 5.0), (1000.0, 1001.0), (-7.5, -9.25), (0.0, 1e-150), (3e-20, 1e-20), (-1e150, 2e150));

    private static readonly Gen<double> Fraction = Gen.Int[0, 1_000_000].Select(n => n / 1e6);

    private static readonly Gen<Member> Members = Gen.Select(Gen.Enum<Family>(), Fraction, Fraction, (family, p, q) => family switch
    {
        Family.Parabola => new Member(family, 0, 0, 1.0 / 3, 0.5, 2),
        Family.Kink => Kink(0.05 + 0.9 * p),
        Family.Wave => Wave(1 + (int)(10 * p)),
        _ => Bump(0.025 + 0.15 * p, q),
    });

    public enum Family
    {
        Parabola,
        Kink,
        Wave,
        Bump,
    }

    [Fact]
    public void ErrorAndCostAreWithinTheirBounds() => Seeded.Check(
        Gen.Select(Members, Intervals, Gen.OneOf(1, -1, 1e100, 1e-100), Gen.Int[3, 8], Gen.Bool), 400, sample =>
        {
            (Member f, (double lower, double upper), double scale, int digits, bool isRelative) = sample;
            const double Tau = 100;
            double epsilon = Math.Pow(10, -digits), unit = Math.Abs(scale * (upper - lower));
            double exact = f.Integral * scale * (upper - lower);
            Assert.True(f.Strong <= Tau * f.Weak);

            IntegralResult result = IntegrateShape(
                lower, upper, f.Family, f.P, f.Q, lower, upper - lower, scale,
                isRelative ? Tolerance.Relative(epsilon) : epsilon * unit);

            Assert.Equal((ResultStatus.Guaranteed, Tau), (result.Status, result.Tau));
            Assert.InRange(Math.Abs(result.Value - exact), 0, result.ErrorBound);
            Assert.InRange(result.ErrorBound, 0, epsilon * (isRelative ? Math.Abs(exact) : unit));
            if (!isRelative)
            {
                Assert.InRange(
                    result.Evaluations, Math.Max(51, Math.Ceiling(Math.Sqrt(Tau * f.Weak / (8 * epsilon)))) + 1,
                    Math.Sqrt(Tau * f.Weak / (2 * epsilon)) + Tau + 4);
            }
        });

    private static Member Kink(double c) => new(Family.Kink, c, 0, (c * c + (1 - c) * (1 - c)) / 2, 4 * c * (1 - c), 2);

    private static Member Wave(int k) => new(Family.Wave, k, 0, 2, 4 * k, 8 * Math.PI * k * k);

    private static Member Bump(double a, double q) => new(Family.Bump, a, 2 * a + q * (1 - 4 * a), 1, 1 / a, 2 / (a * a));

    [GuaranteedIntegral(Tau = 100, Budget = 10_000_000)]
    private static double Shape(double x, Family family, double p, double q, double start, double length, double scale)
    {
        double t = (x - start) / length, u = t - q;
        return scale * family switch
        {
            Family.Parabola => t * t,
            Family.Kink => Math.Abs(t - p),
            Family.Wave => 2 + Math.Sin(2 * Math.PI * p * t),
            _ => Math.Abs(u) > 2 * p
                ? 0
                : (4 * p * p + u * u + (u - p) * Math.Abs(u - p) - (u + p) * Math.Abs(u + p)) / (4 * p * p * p),
        };
    }

    /// <summary>A function on [0, 1], with its integral, ‖f′ − f(1) + f(0)‖₁ and Var(f′).</summary>
    private sealed record Member(Family Family, double P, double Q, double Integral, double Weak, double Strong);
}

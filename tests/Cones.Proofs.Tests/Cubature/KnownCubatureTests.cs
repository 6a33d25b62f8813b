using static System.Math;

namespace Cones.Proofs.Tests.Cubature;

/// <summary>Integrals with closed forms, written as a user would write them.</summary>
public class KnownCubatureTests
{
    private const double Inf = double.PositiveInfinity;

    private static readonly Tolerance Usual = RecordedField.Usual;

    private static readonly Dictionary<string, (double Exact, Func<IntegralResult> Prove)> Rows = new()
    {
        ["triangle"] = (1, () => Between((x, y) => Exp(x + y), 0, 1, _ => 0, x => 1 - x)),
        ["disc"] = (PI / 2, () => Disc((x, y) => x * x + y * y, 1)),
        ["disc with a rounded radius"] = (PI * 0.0081 / 2, () => Disc((x, y) => x * x + y * y, 0.3)),
        ["ellipse"] = (6 * PI, () => Between((_, _) => 1, -3, 3, x => -2 * Sqrt(1 - x * x / 9), x => 2 * Sqrt(1 - x * x / 9))),
        ["hemisphere"] = (2 * PI / 3, () => Disc((x, y) => Sqrt(1 - x * x - y * y), 1)),
        ["hemisphere with a rounded radius"] = (2 * PI * 0.343 / 3, () => Disc((x, y) => Sqrt(0.7 * 0.7 - (x * x + y * y)), 0.7)),
        ["area of a hemisphere"] = (2 * PI, () => Disc((x, y) => 1 / Sqrt(1 - x * x - y * y), 1)),
        ["pole inside a disc"] = (2 * PI, () => Disc((x, y) => 1 / Sqrt(x * x + y * y), 1)),
        ["singular limit"] = (4.0 / 3, () => Between((x, y) => 1 / Sqrt(x - y), 0, 1, _ => 0, x => x)),
        ["Dirichlet"] = (2 * PI, () => Between((x, y) => 1 / Sqrt(x * y * (1 - x - y)), 0, 1, _ => 0, x => 1 - x)),
        ["kinked limit"] = (1, () => Between((_, _) => 1, -1, 1, _ => 0, x => 1 - Abs(x))),
        ["clamped limit"] = (4.0 / 3, () => Between((_, y) => 1 / Sqrt(y), -1, 1, _ => 0, x => Max(0, x))),
        ["limit with a branch"] = (-0.75, () => Between((_, y) => Log(y), -1, 1, _ => 0, x => x > 0 ? x : 0)),
        ["limits that merge"] = (2.0 / 3, () => Between((x, _) => 1 / Sqrt(1 - x), 0, 2, x => x, x => Max(x, 1))),
        ["clamped root"] = (PI / 3, () =>
            Between((x, y) => Sqrt(1 - x * x - y * y), -2, 2, _ => 0, x => Sqrt(Max(0, 1 - x * x)))),
        ["two clamped roots"] = (0.49 * PI, () =>
            Between((_, _) => 1, -2, 2, x => 3 - Sqrt(Max(0, 0.49 - x * x)), x => 3 + Sqrt(Max(0, 0.49 - x * x)))),
        ["limits that cross"] = (-1.0 / 6, () => Between((x, _) => x, 0, 1, x => x, x => 1 - x)),
        ["limit up to infinity"] = (1, () => Between((_, y) => Exp(-y), 0, Inf, x => x, _ => Inf)),
        ["limit from infinity"] = (PI, () => Between((x, y) => Exp(-(x * x + y * y) / 2), -Inf, Inf, _ => -Inf, x => x)),

        ["corner"] = (2 * Asinh(1), () => Square((x, y) => 1 / Sqrt(x * x + y * y))),
        ["point inside"] = (8 * Asinh(1), () => Prove.Integral((x, y) => 1 / double.Hypot(x - 3, y), 2, 4, -1, 1, Usual)),
        ["two edges"] = (4, () => Square((x, y) => 1 / Sqrt(x * y))),
        ["four edges"] = (PI * PI, () => Square((x, y) => 1 / Sqrt(x * (1 - x) * y * (1 - y)))),
        ["far corner"] = (PI * PI / 6, () => Square((x, y) => 1 / (1 - x * y))),
        ["logarithmic corner"] = (Log(2) - 3 + PI / 2, () => Square((x, y) => Log(x * x + y * y))),
        ["cusp"] = (Log(2) + PI / 2, () => Square((x, y) => 1 / (x + y * y))),
        ["strong edge"] = (100 * (E - 1), () => Square((x, y) => Pow(x, -0.99) * Exp(y))),
        ["edge whose other factor has x"] = (100.0 / 3 + 50.0 / 101, () => Square((x, y) => Pow(x, -0.99) * (y * (y + x)))),
        ["varying exponent"] = (Log(2), () => Square(Pow)),
        ["Euler's constant"] = (0.5772156649015329, () => Square((x, y) => (x - 1) / ((1 - x * y) * Log(x * y)))),

        ["normal, far limits"] = (1, () => Prove.Integral((x, y) => Normal(x, y, -0.4), -1000, 1000, -1000, 1000, Usual)),
        ["normal"] = (1, () => Plane((x, y) => Normal(x, y, -0.4))),
        ["narrow normal"] = (1, () => Plane((x, y) => Normal(x, y, 0.995))),
        ["Student"] = (2 * PI * Sqrt(0.75), () => Plane((x, y) => Pow(1 + (x * x - x * y + y * y) / 2.25, -2.5))),
        ["two Cauchy densities"] = (PI * PI, () => Plane((x, y) => 1 / ((1 + x * x) * (1 + y * y)))),
        ["two logistic densities"] = (1, () => Plane((x, y) => Exp(x) / Pow(1 + Exp(x), 2) * Exp(y) / Pow(1 + Exp(y), 2))),
        ["singular and infinite"] = (PI, () => Prove.Integral((x, y) => Exp(-x - y) / Sqrt(x * y), 0, Inf, 0, Inf, Usual)),
        ["tails of two orders"] = (1, () =>
            Prove.Integral((x, y) => 12 * y / Sqrt(x) * Pow(1 + Sqrt(x) + y * y, -5), 0, Inf, 0, Inf, Usual)),
        ["hyperbolic ridge"] = (1, () => Prove.Integral((x, y) => x * Exp(-x * (1 + y)), 0, Inf, 0, Inf, Usual)),
        ["all of space"] = (Pow(PI, 1.5), () =>
            Prove.Integral((x, y, z) => Exp(-x * x - y * y - z * z), -Inf, Inf, -Inf, Inf, -Inf, Inf, Usual)),
        ["corner of a cube"] = (3 * Asinh(Sqrt(0.5)) - PI / 4, () =>
            Prove.Integral((x, y, z) => 1 / Sqrt(x * x + y * y + z * z), 0, 1, 0, 1, 0, 1, Usual)),

        ["hidden peak"] = (PI / 1e6, () => Prove.Integral(
            (x, y) => Exp(-1e6 * (Pow(x - 0.3, 2) + Pow(y - 0.7, 2))), -100, 100, -100, 100, Tolerance.Relative(1e-8))),
        ["steps"] = (4.5 * 4.5, () => Square((x, y) => Floor(10 * x) * Floor(10 * y))),
        ["kinks in a product"] = (4, () => Prove.Integral((x, y) => Abs(Sin(x) * Cos(y)), 0, PI, 0, PI, Usual)),
        ["signs of a product"] = (5, () => Prove.Integral((x, y) => x * y > 0 ? 1 : 0, -1, 2, -1, 2, Usual)),
        ["cut of the angle"] = (0, () => Prove.Integral((x, y) => Atan2(y, x), -1, 1, -1, 1, Usual)),
        ["table"] = (21.0 / 6, () => Square((x, y) => ((double[])[1, 2, 3, 4, 5, 6])[3 * (int)(2 * x) + (int)(3 * y)])),

        ["indicator of a disc"] = (PI, () => Prove.Integral((x, y) => x * x + y * y <= 1 ? 1 : 0, -2, 2, -2, 2, Usual)),
        ["indicator of a ball"] = (4 * PI / 3, () =>
            Prove.Integral((x, y, z) => x * x + y * y + z * z <= 1 ? 1 : 0, -2, 2, -2, 2, -2, 2, Usual)),
        ["indicator of a simplex"] = (1.0 / 6, () => Prove.Integral((x, y, z) => x + y + z < 1 ? 1 : 0, 0, 1, 0, 1, 0, 1, Usual)),
        ["curve that cannot be solved"] = (2 * PI / Sqrt(3), () =>
            Prove.Integral((x, y) => x * x + x * y + y * y < 1 ? 1 : 0, -2, 2, -2, 2, 1e-3)),
        ["Green's function"] = (1.0 / 12, () => Square((x, y) => x < y ? x * (1 - y) : y * (1 - x))),
        ["greatest of three"] = (0.75, () => Prove.Integral((x, y, z) => Max(x, Max(y, z)), 0, 1, 0, 1, 0, 1, Usual)),
        ["spread"] = (2 * Sqrt(PI), () => Plane((x, y) => Max(x - y, 0) * Exp(-(x * x + y * y) / 2))),
        ["logarithmic kernel"] = (-1.5, () => Square((x, y) => Log(Abs(x - y)))),
        ["singular kernel"] = (8.0 / 3, () => Square((x, y) => 1 / Sqrt(Abs(x - y)))),
        ["0/0 on the diagonal"] = (1, () => Square((x, y) => (x * x - y * y) / (x - y))),
        ["one kink in two spellings"] = (1, () => Square((x, y) => Abs(x - y) + Abs(2 * x - 2 * y))),
        ["root that is defined only beside its kink"] = (8 * (Pow(1.25, 2.5) - 3.5 / 8 + 3.0 / 32) / 15, () =>
            Square((x, y) => Sqrt(0.25 + Abs(x - y)))),
        ["kink across a ridge"] = (0.5 * Atan(5e3) + 1e-4 * (1 - 2e-4 * Atan(5e3)), () =>
            Square((x, y) => Abs(x - y) * 1e-4 / (1e-8 + Pow(y - 0.5, 2)))),
        ["kink between singular corners"] = (1, () => Square((x, y) => Log(Max(x, y)) * Log(Min(x, y)))),
        ["sum that only seems to cross 0"] = (PI * PI / 6, () => Square((x, y) => 1 / (x + y - x * y))),
        ["step across a triangle"] = (0.125, () => Between((_, y) => y > 0.5 ? 1 : 0, 0, 1, _ => 0, x => x)),
        ["root clamped at its limits"] = (2 * PI / 3, () => Disc((x, y) => Sqrt(Max(0, 1 - x * x - y * y)), 1)),
        ["guarded root"] = (2 * PI / 3, () =>
            Prove.Integral((x, y) => x * x + y * y <= 1 ? Sqrt(1 - x * x - y * y) : 0, -2, 2, -2, 2, 1e-3)),
        ["curved kinks"] = (0.728737532479605, () =>
            Prove.Integral((x, y) => Max(x, Max(y, (1 - x) * (1 - y))), 0, 1, 0, 1, 1e-6)),
    };

    public static TheoryData<string> Names => [.. Rows.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void IsProven(string name)
    {
        IntegralResult result = Rows[name].Prove();

        // The slack is for the closed forms, and for constants such as 0.99 and 2π, which are rounded.
        double exact = Rows[name].Exact;
        Assert.True(
            result.Status == ResultStatus.Proven && Abs(result.Value - exact) <= result.ErrorBound + 2e-14 * Abs(exact),
            $"Expected {exact:R}, got {result}");
    }

    private static double Normal(double x, double y, double rho)
    {
        double u = (x - 10.23) / 0.17, v = (y - 25) / 0.73, rest = 1 - rho * rho;
        return Exp(-(u * u - 2 * rho * u * v + v * v) / (2 * rest)) / (2 * PI * 0.17 * 0.73 * Sqrt(rest));
    }

    private static IntegralResult Square(Func<double, double, double> f) => Prove.Integral(f, 0, 1, 0, 1, Usual);

    private static IntegralResult Plane(Func<double, double, double> f) => Prove.Integral(f, -Inf, Inf, -Inf, Inf, Usual);

    private static IntegralResult Disc(Func<double, double, double> f, double r) =>
        Between(f, -r, r, x => -Sqrt(r * r - x * x), x => Sqrt(r * r - x * x));

    private static IntegralResult Between(
        Func<double, double, double> f, double from, double to, Func<double, double> lower, Func<double, double> upper) =>
        Prove.Integral(f, from, to, lower, upper, Usual);
}

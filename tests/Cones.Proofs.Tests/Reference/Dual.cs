using Cones.CompilerServices;
using static Cones.CompilerServices.Term;

namespace Cones.Proofs.Tests.Reference;

/// <summary>
/// A function with its exact derivative. Constants meet only terms that depend on x, so none is folded and rounded.
/// </summary>
internal readonly record struct Dual(Term F, Term Slope)
{
    public static Dual operator +(Dual a, double c) => new(a.F + c, a.Slope);

    public static Dual operator *(Dual a, double c) => new(a.F * c, a.Slope * c);

    public static Dual operator +(Dual a, Dual b) => new(a.F + b.F, a.Slope + b.Slope);

    public static Dual operator *(Dual a, Dual b) => new(a.F * b.F, a.Slope * b.F + a.F * b.Slope);

    public static Dual operator /(Dual a, Dual b) => new(a.F / b.F, (a.Slope - a.F / b.F * b.Slope) / b.F);

    public static Dual Variable(Term x) => new(x, Pow(x, 0));

    /// <summary>A random function that is absolutely continuous wherever <paramref name="x"/> is.</summary>
    public static Dual Draw(Random random, int depth, Dual x)
    {
        if (depth == 0)
            return x * random.Between(-3, 3) + random.Between(-1, 1);

        Dual a = Draw(random, depth - 1, x);
        return random.Next(12) switch
        {
            0 => a + Other(),
            1 => a * Other(),
            2 => a / Other().Positive(random),
            3 => a + random.Decades(0, 10) is var shifted && random.Next(2) == 0 ? shifted + a * -0.5 : shifted * shifted * 1e-10,
            4 => (a * random.Decades(0, 5)).Peak(random) + Other(),
            5 => a.Kink(random, Other()),
            6 or 7 => a.Positive(random).OfPositive(random),
            8 => (new Dual(Sin(a.F), Cos(a.F) * a.Slope) * random.Between(0, 0.999)).OfSmall(random),
            _ => a.OfAny(random),
        };

        Dual Other() => Draw(random, random.Next(depth), x);
    }

    /// <summary>Applies a function whose value and derivative at F are given.</summary>
    public Dual Then(Term value, Term derivative) => new(value, derivative * Slope);

    /// <summary>For an exponent with few bits, so that p - 1 is exact.</summary>
    public Dual Power(double p) => Then(Pow(F, p), p * Pow(F, p - 1));

    public Dual Magnitude() => Then(Abs(F), Sign(F));

    public Dual Peak(Random random) => random.Next(4) switch
    {
        0 => Then(Atan(F), 1 / (1 + F * F)),
        1 => Then(Tanh(F), Pow(1 / Cosh(F), 2)),
        2 => Then(Exp(-0.5 * F * F), -F * Exp(-0.5 * F * F)),
        _ => Then(1 / (1 + Exp(-F)), Exp(-F) / Pow(1 + Exp(-F), 2)),
    };

    private Dual Positive(Random random) => Then(F * F, 2 * F) + random.Decades(-4, 1);

    private Dual Kink(Random random, Dual b) => random.Next(6) switch
    {
        0 => Magnitude() * b,
        1 => new(Max(F, b.F), Choose(F > b.F, Slope, b.Slope)),
        2 => Then(Min(F, 0) * Min(F, 0), 2 * Min(F, 0)),
        3 => Then(Floor(F) * (F - (Floor(F) + 1) / 2), Floor(F)),
        4 => Then(Pow(F % 1, 2) / 2 + Abs(Truncate(F)) / 2, F % 1),
        _ => Then(Choose(F > 0, F * Sqrt(F), 0), Choose(F > 0, 1.5 * Sqrt(F), 0)),
    };

    private Dual OfPositive(Random random) => random.Next(7) switch
    {
        0 => Then(Log(F), 1 / F),
        1 => Then(Log2(F), 1 / (F * Log(2))),
        2 => Then(Sqrt(F), 0.5 / Sqrt(F)),
        3 => Then(Cbrt(F), Cbrt(F) / (3 * F)),
        4 => Then(Acosh(F + 1), 1 / Sqrt(F * (F + 2))),
        5 => Then(Pow(F, 1 / (1 + F)), Pow(F, 1 / (1 + F)) * (1 / F - Log(F) / (1 + F)) / (1 + F)),
        _ => Power(random.Next(-48, 48) / 16.0),
    };

    private Dual OfSmall(Random random) => random.Next(4) switch
    {
        0 => Then(Asin(F), 1 / Sqrt(1 - F * F)),
        1 => Then(F * Acos(F) - Sqrt(1 - F * F), Acos(F)),
        2 => Then(F * Atanh(F) + Log(1 - F * F) / 2, Atanh(F)),
        _ => Then(Tan(F), 1 + Tan(F) * Tan(F)),
    };

    private Dual OfAny(Random random) => random.Next(10) switch
    {
        0 => Then(Exp(F), Exp(F)),
        1 => Then(Sin(F), Cos(F)),
        2 => Then(Cos(F), -Sin(F)),
        3 => Then(SinPi(F), CosPi(F) * Acos(-1)),
        4 => Then(Cosh(F), Sinh(F)),
        5 => Then(F * Asinh(F) - Hypot(F, 1), Asinh(F)),
        6 => Then(F * Atan2(1, F) + Log(FusedMultiplyAdd(F, F, 1)) / 2, Atan2(1, F)),
        7 => Then(Exp2(F), Exp2(F) * Log(2)),
        8 => Power(random.Next(2, 12)),
        _ => Peak(random),
    };
}

using Cones.CompilerServices;
using static Cones.CompilerServices.Term;
using static Cones.Proofs.Tests.Reference.Bodies;

namespace Cones.Proofs.Tests;

/// <summary>Switches that rounding blurs over a whole stretch, and guards that hide a singular end.</summary>
public class SwitchTests
{
    private static readonly Dictionary<string, (Func<Term, Term> F, double Lower, double Upper, double Exact)> Rows = new()
    {
        ["sin x touches x on the left"] = (x => Choose(Sin(x) < x, x, 100), 0, 3, 4.5),
        ["tanh x touches x on the right"] = (x => Choose(Tanh(x) > x, x, 100), -1, 0, -0.5),
        ["atan x touches x inside"] = (x => Choose(Atan(x) < x, 1, 100), -1, 2, 102),
        ["x^x touches x at 1"] = (x => Choose(Pow(x, x) < x, 100, x), 1, 2, 1.5),
        ["a hypotenuse touches a step"] = (x => Floor(Hypot(x, 3)), 0, 4, 16 - Math.Sqrt(7)),
        ["a root of x - x"] = (x => Max(Pow(x - x, 0.25), x), -1, 2, 2),
        ["a root of sin x - sin x"] = (x => Choose(Sqrt(Sin(x) - Sin(x)) < 3, Cos(x), 9), 0, 1, Math.Sin(1)),
        ["x/x against 1"] = (x => Choose(x / x < 1, 100, x), 0, 3, 4.5),
        ["a root of log(x/x) on a tail"] = (x => (1 + Cbrt(Log(x / x))) * Exp(-x), 1, Infinity, Math.Exp(-1)),
        ["a guard inside a logarithm"] = (x => Log(Choose(x > 0, x, 3)), 0, 1, -1),
        ["a guard inside a root, on the right"] = (x => 1 / Sqrt(Choose(x < 1, 1 - x, 5)), 0, 1, 2),
        ["a guard inside a power, in the middle"] = (x => Pow(Choose(x > 2, x - 2, 1), -0.75), 0, 3, 6),
        ["splits that only shave a piece"] =
            (x => Pow(x, 7) * Choose(Atan2(x, x) < 97, x, 0) * Exp(-x * x), -Infinity, Infinity, 105 * Math.Sqrt(Math.PI) / 16),
    };

    public static TheoryData<string> Names => [.. Rows.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void IsProven(string name)
    {
        (Func<Term, Term> f, double lower, double upper, double exact) = Rows[name];
        AssertProven(exact, Prove(f, lower, upper, Tolerance.Relative(1e-10), budget: 20_000));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(-1)]
    public void ACubeRootOfOneStaysInsideADomain(double sign) =>
        AssertProven(sign > 0 ? 0 : 9.9 * Math.PI, Prove(x => Acos(Cbrt(sign * (x / x))), 0.1, 10, new Tolerance(1e-5, 1e-5)));

    [Fact]
    public void AnIdentityDoesNotHideThatItsOperandIsUndefined()
    {
        Assert.Equal(ResultStatus.NonFinite, Prove(x => Sqrt(x) - Sqrt(x) + 1, -1, 1).Status);
        Assert.Equal(ResultStatus.NonFinite, Prove(x => Choose(Log(x) < Log(x), 1, 2), -1, 1).Status);
        Assert.Equal(ResultStatus.NonFinite, Prove(x => Max(x, 0) / Max(x, 0), -1, 1).Status);
    }
}

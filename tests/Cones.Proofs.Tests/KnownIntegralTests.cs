using Cones.CompilerServices;
using static Cones.CompilerServices.Term;
using static Cones.Proofs.Tests.Reference.Bodies;

namespace Cones.Proofs.Tests;

/// <summary>One integral for each way of being awkward. Values without a closed form are from mpmath at 30 digits.</summary>
public class KnownIntegralTests
{
    private const double Pi = Math.PI, Euler = 0.5772156649015329, Catalan = 0.915965594177219;

    private static readonly Dictionary<string, (Func<Term, Term> F, double Lower, double Upper, double Exact)> Convergent = new()
    {
        ["(1 - cos x)/x²"] = (x => (1 - Cos(x)) / (x * x), -1, 1, 0.9727707524706455),
        ["(x - sin x)/x³"] = (x => (x - Sin(x)) / Pow(x, 3), 0, 1, 0.16392818052160962),
        ["(eˣ - 1 - x)/x²"] = (x => (Exp(x) - 1 - x) / (x * x), 0, 1, 0.5996203229953587),
        ["1/x - 1/sin x"] = (x => 1 / x - 1 / Sin(x), 0, 1, -Math.Log(2 * Math.Tan(0.5))),
        ["(x - 1)/log x"] = (x => (x - 1) / Log(x), 0, 1, Math.Log(2)),
        ["1/log x + 1/(1 - x)"] = (x => 1 / Log(x) + 1 / (1 - x), 0, 1, Euler),
        ["log x/(1 - x)"] = (x => Log(x) / (1 - x), 0, 1, -Pi * Pi / 6),
        ["log x log(1 - x)"] = (x => Log(x) * Log(1 - x), 0, 1, 2 - Pi * Pi / 6),
        ["log(1 + x)/x"] = (x => Log(1 + x) / x, -1, 1, Pi * Pi / 4),
        ["x log x"] = (x => x * Log(x), 0, 1, -0.25),
        ["x^-x"] = (x => Pow(x, -x), 0, 1, 1.2912859970626636),
        ["log(-log x)"] = (x => Log(-Log(x)), 0, 1, -Euler),
        ["1/sqrt(-log x)"] = (x => 1 / Sqrt(-Log(x)), 0, 1, Math.Sqrt(Pi)),
        ["log sin x"] = (x => Log(Sin(x)), 0, Pi, -Pi * Math.Log(2)),
        ["log SinPi x"] = (x => Log(SinPi(x)), 0, 1, -Math.Log(2)),
        ["log |CosPi x|"] = (x => Log(Abs(CosPi(x))), 0, 3, -3 * Math.Log(2)),
        ["atan x/x"] = (x => Atan(x) / x, 0, 1, Catalan),
        ["asin x/x"] = (x => Asin(x) / x, -1, 1, Pi * Math.Log(2)),
        ["acos x/sqrt(1 - x²)"] = (x => Acos(x) / Sqrt(1 - Pow(x, 2)), -1, 1, Pi * Pi / 2),
        ["atanh x"] = (x => Atanh(x), 0, 1, Math.Log(2)),
        ["1/cbrt x"] = (x => 1 / Cbrt(x), -1, 8, 4.5),
        ["1/sqrt(x - x²)"] = (x => 1 / Sqrt(x - x * x), 0, 1, Pi),
        ["1/sqrt|x² - 4|"] = (x => 1 / Sqrt(Abs(x * x - 4)), -3, 3, Pi + 2 * Math.Acosh(1.5)),
        ["log(x² - 2x + 1)"] = (x => Log(x * x - 2 * x + 1), 0, 3, 4 * Math.Log(2) - 6),
        ["two singular points"] = (x => Log(Abs(x - 0.3)) + 1 / Sqrt(Abs(x - 0.7)), 0, 1,
            Math.Log(Math.Pow(0.3, 0.3) * Math.Pow(0.7, 0.7)) - 1 + 2 * Math.Sqrt(0.7) + 2 * Math.Sqrt(0.3)),
        ["circle with a rounded radius"] = (x => Sqrt(0.7 * 0.7 - x * x), -0.7, 0.7, Pi * 0.49 / 2),
        ["guarded sinc"] = (x => Choose(x == 0, 1, Sin(x) / x), -1, 1, 1.892166140734366),
        ["sinc guarded by a threshold"] = (x => Choose(Abs(x) < 1e-8, 1, Sin(x) / x), -1, 1, 1.892166140734366),
        ["sinc guarded by IsNaN"] = (x => Choose(Condition.IsNaN(Sin(x) / x), 1, Sin(x) / x), -1, 1, 1.892166140734366),
        ["guarded root off the doubles"] = (x => Choose(3 * x > 1, Sqrt(3 * x - 1), 0), 0, 1, 4 * Math.Sqrt(2) / 9),
        ["conjunction guards its second side"] = (x => Choose((x * 3 > 1) & (Log(x * 3 - 1) < 0), 1, 0), 0, 1, 1.0 / 3),
        ["bump function"] = (x => Choose(Abs(x / 0.3) < 1, Exp(-1 / (1 - x / 0.3 * (x / 0.3))), 0), -Infinity, Infinity,
            0.3 * 0.44399381616807943),
        ["bump function off the doubles"] =
            (x => Choose(Abs(3 * x - 0.1) < 1, Exp(-1 / (1 - Pow(3 * x - 0.1, 2))), 0), -1, 1, 0.44399381616807943 / 3),
        ["1/(x log² x)"] = (x => 1 / (x * Pow(Log(x), 2)), 2, Infinity, 1 / Math.Log(2)),
        ["x^-1.01"] = (x => Pow(x, -1.01), 1, Infinity, 1 / (1.01 - 1)),
        ["difference of tails"] = (x => 1 / x - 1 / (x + 1), 1, Infinity, Math.Log(2)),
        ["log(1 + 1/x²)"] = (x => Log(1 + 1 / (x * x)), -Infinity, Infinity, 2 * Pi),
        ["Frullani"] = (x => (Exp(-x) - Exp(-3 * x)) / x, 0, Infinity, Math.Log(3)),
        ["e^-x log x"] = (x => Exp(-x) * Log(x), 0, Infinity, -Euler),
        ["damped sinc"] = (x => Exp(-x) * Sin(x) / x, 0, Infinity, Pi / 4),
        ["1 - tanh x"] = (x => 1 - Tanh(x), 0, Infinity, Math.Log(2)),
        ["1/cosh x"] = (x => 1 / Cosh(x), -Infinity, Infinity, Pi),
        ["log(1 + e^-x)"] = (x => Log(1 + Exp(-x)), 0, Infinity, Pi * Pi / 12),
        ["e^(-x² - 1/x²)"] = (x => Exp(-x * x - 1 / (x * x)), -Infinity, Infinity, Math.Sqrt(Pi) * Math.Exp(-2)),
        ["e^(-cosh x)"] = (x => Exp(-Cosh(x)), 0, Infinity, 0.42102443824070834),
        ["e^(x/4)/(1 + eˣ)"] = (x => Exp(x / 4) / (1 + Exp(x)), -Infinity, Infinity, Pi * Math.Sqrt(2)),
        ["(atan x/x)²"] = (x => Pow(Atan(x) / x, 2), 0, Infinity, Pi * Math.Log(2)),
        ["growth and decay far past the doubles"] = (x => Exp(x) * Exp(-x * x / 2), -1e6, 1e6, Math.Sqrt(2 * Pi * Math.E)),
        ["harmless overflow"] = (x => x * x * x / (Exp(x) - 1), 0, 1e5, Pi * Pi * Pi * Pi / 15),
        ["log density of minus infinity"] = (x => x * Exp(Choose(x * 3 > 0, -x, -Infinity)), -5, Infinity, 1),
        ["infinite parameters"] = (x => Choose(x < Infinity, Exp(-Min(x, Infinity)), double.NaN), 0, Infinity, 1),
        ["whole range of doubles"] = (x => 1 / (1 + x * x), -double.MaxValue, double.MaxValue, Pi),
        ["floor in a tail"] = (x => Floor(x) * Exp(-x), 0, Infinity, 1 / (Math.E - 1)),
        ["alternating sign"] = (x => Pow(-1, Floor(x)) * x, 0, 3, 1.5),
        ["just off a 0/0"] = (x => (1 - Cos(x)) / (x * x), 1e-9, 1, 0.48638537573532276),
        ["0/0 of third order, scaled"] = (x => (x / 3.7 - Sin(x / 3.7)) / Pow(x, 3) * 3.7 * 3.7, 0, 3.7, 0.16392818052160962),
        ["Planck's law in hertz"] = (x => Pow(x / 2e17, 3) / (Exp(x / 2e17) - 1) / 2e17, 0, Infinity, Pi * Pi * Pi * Pi / 15),
        ["root of a logarithm"] = (x => Pow(x, -0.9921875) * Sqrt(Log(1 / x)), 0, 1, Math.Sqrt(Pi * 128) * 64),
        ["singular at each step"] = (x => 1 / Sqrt(x - Floor(x)) + 1 / Sqrt(x % 1) + 1 / Sqrt(Ceiling(x) - x), 0, 3, 18),
        ["just below overflow"] = (_ => 1.79e308, 0, 0.25, 1.79e308 / 4),
        ["largest doubles for infinity"] = (x => Exp(-x * x), double.MinValue, double.MaxValue, Math.Sqrt(Pi)),
        ["equal operands"] = (x => Max(2 * x, 2 * x), 0, 1, 1),
        ["softplus through overflow"] = (x => Log(1 + Exp(x)), -1000, 1000, 500_000 + Pi * Pi / 6),
        ["tangent kink"] = (x => Abs(x - Sin(x)), -1, 1, 2 * Math.Cos(1) - 1),
        ["expanded square"] = (x => Sqrt(x * x - 2 * x + 1), 0, 3, 2.5),
        ["expanded peak"] = (x => 1 / (x * x - 200 * x + 10001), 0, 200, 2 * Math.Atan(100)),
        ["many steps"] = (x => Floor(x) + Ceiling(x), 0, 1e4, 1e8),
        ["1/sqrt|x² - 2|"] = (x => 1 / Sqrt(Abs(x * x - 2)), 0, 2, 2.45216991381444),
        ["log |sin x| across π"] = (x => Log(Abs(Sin(x))), 1, 4, -2.1460083349143524),
        ["shifted semicircle"] = (x => Sqrt(0.7 * 0.7 - (x - 0.7) * (x - 0.7)), 0, 1.4, 0.7696902001294992),
        ["1/x - cot x across π/2"] = (x => 1 / x - 1 / Tan(x), 0, 2, 0.7882302166551059),
        ["Langevin function"] = (x => 1 / Tanh(0.3 * x) - 1 / (0.3 * x), 0, 5, 1.167728434630629),
        ["0/0 off the doubles"] = (x => Sin(3 * x - 1) / (3 * x - 1), 0, 1, 0.850498682389959),
        ["x¹⁵⁰ e^-x"] = (x => Pow(x, 150) * Exp(-x) / 1e262, 0, Infinity, 5.713383956445855e262 / 1e262),
        ["Planck's law up to 1e12"] = (x => 1e-18 / (Pow(x, 5) * (Exp(0.014388 / (300 * x)) - 1)), 0, 1e12, 1.22741530411587),
        ["log density on the whole line"] = (x => Exp(Choose(x < 0, -Infinity, -x)), -Infinity, Infinity, 1),
        ["mixture of 100"] = (x => Enumerable.Range(0, 100).Select(i => (x - 0.04 * i) / 0.1)
            .Aggregate((Term)0, (sum, z) => sum + Exp(-z * z / 2)), 0, Infinity, 24.750274713543305),
        ["subnormal range"] = (x => 1e300 + x, 0, 1e-310, 1e300 * 1e-310),
    };

    private static readonly Dictionary<string, (Func<Term, Term> F, double Lower, double Upper, double Place)> Divergent = new()
    {
        ["principal value"] = (x => 1 / x, -1, 2, 0),
        ["interior pole"] = (x => 1 / Pow(x - 0.3, 2), 0, 1, 0.3),
        ["faint pole"] = (x => 1 + 1e-30 / (1 - x), 0, 1, 1),
        ["1/log x"] = (x => 1 / Log(x), 0.5, 1, 1),
        ["1/(x log x)"] = (x => 1 / (x * Log(x)), 2, Infinity, Infinity),
        ["constant"] = (_ => 1e-300, -Infinity, 0, -Infinity),
        ["late growth"] = (x => Exp(x / 1000) / Pow(x, 10), 1, Infinity, Infinity),
        ["mean of Cauchy"] = (x => x / (1 + x * x), 0, Infinity, Infinity),
        ["essential singularity"] = (x => Exp(1 / x), 0, 1, 0),
        ["double pole off the doubles"] = (x => 1 / Pow(1 + 10 * x, 2), -1, 1, -0.1),
        ["tangent across its pole"] = (Tan, 1, 2, Pi / 2),
        ["bounded oscillation above 0"] = (x => (2 + Sin(x)) / x, 1, Infinity, Infinity),
    };

    public static TheoryData<string> ConvergentNames => [.. Convergent.Keys];

    public static TheoryData<string> DivergentNames => [.. Divergent.Keys];

    [Theory]
    [MemberData(nameof(ConvergentNames))]
    public void IsProven(string name)
    {
        (Func<Term, Term> f, double lower, double upper, double exact) = Convergent[name];

        AssertProven(exact, Prove(f, lower, upper));
        AssertProven(-exact, Prove(f, upper, lower, 1e-3));
    }

    [Theory]
    [MemberData(nameof(DivergentNames))]
    public void IsShownToDiverge(string name)
    {
        (Func<Term, Term> f, double lower, double upper, double place) = Divergent[name];

        IntegralResult result = Prove(f, lower, upper);

        Assert.Equal((ResultStatus.Divergent, place, double.NaN, Infinity),
            (result.Status, result.Location, result.Value, result.ErrorBound));
    }

    [Fact]
    public void LogarithmThatCancelsStillChangesItsSign()
    {
        static Term SignOfLog(Term u) => Abs(Log(u)) / Log(u);

        (double Exact, IntegralResult Result)[] cases =
        [
            (1, Prove(SignOfLog, 0, 3)),
            (0, Prove(x => SignOfLog(x) / Sqrt(x), 0, 4)),
            (2 - 4 / Math.Sqrt(3), Prove(x => SignOfLog(3 * x) / Sqrt(x), 0, 1)),
            (0, Prove(x => SignOfLog(x) / (x * x), 0.5, Infinity)),
            (-0.98, Prove(x => SignOfLog(x / 100) / (x * x), 1, Infinity)),
        ];

        AssertProven(cases[0].Exact, cases[0].Result);
        Assert.All(cases, known => Assert.False(
            Math.Abs(known.Result.Value - known.Exact) > known.Result.ErrorBound + 1e-15, known.Result.ToString()));
    }

    [Fact]
    public void PoleAtARoundedLimitIsProvenAboveItsFloor()
    {
        AssertProven(2.439609344488483, Prove(x => 1 / Sqrt(Cos(x) - Math.Cos(1.2)), 0, 1.2, 1e-5));
        AssertProven(2.2228306659570224, Prove(x => 1 / Sqrt(Cos(x) - Math.Cos(0.1)), 0, 0.1, 1e-5));
        AssertProven(Pi, Prove(x => 1 / Sqrt(0.7 * 0.7 - x * x), -0.7, 0.7, 1e-6));
    }

    [Fact]
    public void MassWhereTheDoublesGiveNaNIsProven()
    {
        AssertProven(Math.Sqrt(2 * Pi), Prove(x => Exp(-x * x / 2) * Exp(40 * x - 800), -Infinity, Infinity));
        AssertProven(1000, Prove(x => Exp(x) / (1 + Exp(x)), -1000, 1000));
    }

    [Fact]
    public void WhatCannotBeBoundedStillHasAnEstimateAndAPlace()
    {
        IntegralResult tail = Prove(x => Exp(-x) * Log(Abs(Sin(x))), 0, Infinity);

        Assert.Equal((ResultStatus.Unresolved, Infinity, Infinity), (tail.Status, tail.Location, tail.ErrorBound));
        Assert.Equal(-Math.Log(2) - Enumerable.Range(1, 1000).Sum(k => 1 / (k * (1 + 4.0 * k * k))), tail.Value, 1e-3);
    }
}

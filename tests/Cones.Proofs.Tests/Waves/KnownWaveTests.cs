using Cones.CompilerServices;
using static Cones.CompilerServices.Term;
using static Cones.Proofs.Tests.Reference.Bodies;

namespace Cones.Proofs.Tests.Waves;

/// <summary>Single oscillating integrals. The values that are no closed forms are from mpmath.</summary>
public class KnownWaveTests
{
    private const double Pi = Math.PI;

    private static readonly Dictionary<string, (Func<Term, Term> F, double Lower, double Upper, double Exact)> Convergent = new()
    {
        ["sinc"] = (x => Sin(x) / x, 0, Infinity, Pi / 2),
        ["sinc, backwards"] = (x => Sin(x) / x, 0, -Infinity, -Pi / 2),
        ["sinc squared"] = (x => Pow(Sin(Pi * x) / (Pi * x), 2), -Infinity, Infinity, 1),
        ["cosine over a root"] = (x => Cos(Pi / 2 * x) / Sqrt(x), 0, Infinity, 1),
        ["Lorentz transform"] = (x => Cos(x) / (1 + x * x), 0, Infinity, Pi / 2 / Math.E),
        ["slow sine transform"] = (x => x * Sin(0.01 * x) / (x * x + 4), 0, Infinity, Pi / 2 * Math.Exp(-0.02)),
        ["sine of the reciprocal"] = (x => Sin(1 / x), 0, 1, 0.5040670619069283719899),
        ["sine of the reciprocal, inside"] = (x => Sin(1 / (2 * x - 1)), 0.25, 1, 0.23619958863447627),
        ["Fresnel"] = (x => Sin(x * x), 0, Infinity, Math.Sqrt(Pi / 8)),
        ["beats"] = (x => Sin(3 * x) * Cos(x) / x, 0, Infinity, Pi / 2),
        ["Airy"] = (x => Cos(x * x * x / 3 + x) / Pi, 0, Infinity, 0.13529241631288141),
        ["Bessel"] = (x => Sin(x + 1 / x) / (Pi * x), 0, Infinity, 0.22389077914123567),
        ["Borwein"] = (x => Sin(x) * Sin(x / 3) * Sin(x / 5) * 15 / (x * x * x), 0, Infinity, Pi / 2),
        ["frequencies that cancel but for rounding"] =
            (x => Sin(0.1 * x) * Sin(0.2 * x) * Sin(0.3 * x) / (x * x * x), 0, Infinity, Pi / 2 * (0.1 * 0.2)),
        ["cube root in the phase"] = (x => Sin(Cbrt(x)) / x, 0, Infinity, 1.5 * Pi),
        ["amplitude with a kink"] =
            (x => Sin(Abs(x)) / Max(Abs(x), 1), -Infinity, Infinity, 2 * (0.6247132564277136 + 1 - Math.Cos(1))),
        ["amplitude that falls as a logarithm"] = (x => Sin(x) / Log(x), 2, Infinity, -0.09643770492506484),
        ["waves that cancel"] = (x => (Sin(x) * Sin(x) + Cos(x) * Cos(x)) / (x * x), 1, Infinity, 1),
        ["amplitude with a pole just beside the end"] =
            (x => Sin(1 / (x - 1)) / (1 + 1e-6 - x), 0, 1, -0.6247127161251066),
        ["logarithms that cancel"] = (x => Sin(x) * (Log(x + 1) - Log(x)), 0, Infinity, 0.92059362645795989),
        ["a long exponential chirp"] = (x => Sin(Exp(x)), 0, 20, 0.6247132564277136 - Math.Cos(Math.Exp(20)) / Math.Exp(20)),
        ["a long exponential chirp, backwards"] = (x => Sin(Exp(-2 * x)), -30, 0, 0.6247132564277136 / 2),
        ["a long finite range"] = (x => Sin(x) / x, 0, 1e9, Pi / 2 - Math.Cos(1e9) / 1e9),
        ["a finite range near the pole"] = (x => Sin(1 / x), 1e-9, 1, 0.5040670619069283719899),
    };

    private static readonly Dictionary<string, (Func<Term, Term> F, double Lower, double Upper)> WithoutLimit = new()
    {
        ["sine"] = (x => Sin(x), 0, Infinity),
        ["amplitude that tends to 1"] = (x => Sin(x) * x / (x + 1), 0, Infinity),
        ["amplitude that tends to a rounding"] = (x => Sin(x) * (Pi / 2 - Atan(x)), 0, Infinity),
        ["amplitude that keeps up with the frequency"] = (x => x * Sin(x * x), 0, Infinity),
        ["phase that slows down"] = (x => Sin(Sqrt(x)) / Sqrt(x), 1, Infinity),
        ["logarithm in the phase"] = (x => Sin(Log(x)) / x, 1, Infinity),
        ["square with a mean"] = (x => Sin(x) * Sin(x) / x, 1, Infinity),
        ["resonance"] = (x => Sin(x) * Sin(2 * x) * Cos(3 * x) / x, 1, Infinity),
        ["resonance that is no double"] = (x => Pow(Sin(x / 3), 2) * Cos(2 * x / 3) / x, 1, Infinity),
        ["modulus"] = (x => Abs(Sin(x)) / x, 1, Infinity),
        ["roots that cancel but for a constant"] = (x => Sin(x) * (Sqrt(x * x + x) - x), 0, Infinity),
        ["amplitude that keeps up with an exponential"] = (x => Exp(x) * Sin(Exp(x)), 0, Infinity),
        ["at a pole"] = (x => Sin(1 / x) / (x * x), 0, 1),
        ["odd on the whole line"] = (x => Sin(x), -Infinity, Infinity),
    };

    public static TheoryData<string> ConvergentNames => [.. Convergent.Keys];

    public static TheoryData<string> NamesWithoutLimit => [.. WithoutLimit.Keys];

    [Theory]
    [MemberData(nameof(ConvergentNames))]
    public void IsProvenInFewEvaluations(string name)
    {
        (Func<Term, Term> f, double lower, double upper, double exact) = Convergent[name];

        AssertProven(exact, Prove(f, lower, upper, budget: 20_000));
        AssertProven(exact, Prove(f, lower, upper, Tolerance.Relative(1e-10), budget: 50_000));
    }

    [Theory]
    [MemberData(nameof(NamesWithoutLimit))]
    public void OscillationWithoutLimitSoonEndsWithNoBound(string name)
    {
        (Func<Term, Term> f, double lower, double upper) = WithoutLimit[name];

        IntegralResult result = Search(f, lower, upper, tolerance: 100);

        Assert.True(result is { Status: ResultStatus.Unresolved or ResultStatus.Divergent, ErrorBound: Infinity }, $"{result}");
        Assert.InRange(result.Evaluations, 1, 5000);
    }

    /// <summary>The sum over the pieces overflows, and a relative tolerance with it.</summary>
    [Fact]
    public void GrowingWaveBesideAMeanHasNoBound() => Assert.All(
        new Func<Term, Term>[] { x => 0.1 - x * Sin(x), x => x * (Cos(x) + 0.001) },
        f => Assert.Equal(Infinity, Prove(f, -Infinity, -2, Tolerance.Relative(1e-9)).ErrorBound));

    [Fact]
    public void LastingAmplitudeIsNamedAtOnce()
    {
        IntegralResult result = Search(x => Sin(x) * x / (x + 1), 0, Infinity, Usual);

        Assert.Equal((ResultStatus.Unresolved, Infinity), (result.Status, result.Location));
        Assert.Contains("may have no limit", result.ToString(), StringComparison.Ordinal);
        Assert.InRange(result.Evaluations, 1, 200);
    }

    [Fact]
    public void SquareOverXDiverges() =>
        Assert.Equal(ResultStatus.Divergent, Prove(x => Sin(x) * Sin(x) / x, 1, Infinity).Status);

    [Fact]
    public void AmplitudeThatIsUndefinedFarOutGetsNoBound() =>
        Assert.Equal(Infinity, Prove(x => Sin(x) / x * Sqrt(1 - x / 1e12), 0, Infinity).ErrorBound);

    [Fact]
    public void ToleranceBelowRoundingEndsWithAFiniteBound()
    {
        IntegralResult result = Prove(x => Sin(x) / x, 0, Infinity, 1e-17);

        Assert.Equal(ResultStatus.RoundingLimited, result.Status);
        Assert.InRange(result.ErrorBound, Math.Abs(result.Value - Pi / 2), 1e-12);
    }

    [Fact]
    public void ProofAllocatesNothingOnceWarm()
    {
        Func<Term, Term> f = x => Pow(Sin(3 * x) * Cos(x) / x, 2);
        for (int i = 0; i < 3; i++)
            Prove(f, -Infinity, Infinity);

        long before = GC.GetAllocatedBytesForCurrentThread();
        IntegralResult result = Prove(f, -Infinity, Infinity);

        Assert.Equal((0, ResultStatus.Proven), (GC.GetAllocatedBytesForCurrentThread() - before, result.Status));
    }

    /// <summary>The proof alone, without the estimate that follows a failure.</summary>
    private static IntegralResult Search(Func<Term, Term> f, double lower, double upper, Tolerance tolerance)
    {
        using Formula formula = Formula.Rent(lower, upper, 1_000_000, default);
        formula.Accept(f(formula.X));
        return Prover.Of(formula).Integrate(tolerance);
    }
}

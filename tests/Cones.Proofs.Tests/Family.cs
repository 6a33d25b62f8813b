using Cones.CompilerServices;
using Cones.Proofs.Tests.Reference;

namespace Cones.Proofs.Tests;

/// <summary>Sweeps integrals that have a closed form over their parameters.</summary>
internal static class Family
{
    /// <summary>At least 99% must be proven, and no bound may be false.</summary>
    public static void Sweep(string name, Xunit.Abstractions.ITestOutputHelper output, Func<Random, Case> draw)
    {
        var random = new Random(name.Length);
        List<string> missed = [];
        int cases = Draw.Cases(100);
        long evaluations = 0;
        for (int i = 0; i < cases; i++)
        {
            Case integral = draw(random);

            IntegralResult result =
                Bodies.Prove(integral.F, integral.Lower, integral.Upper, new Tolerance(integral.Epsilon, integral.Epsilon));

            bool isFalse = result.Status == ResultStatus.Divergent || Math.Abs(result.Value - integral.Exact)
                > result.ErrorBound + integral.Slack * Math.Max(1, Math.Abs(integral.Exact));
            evaluations += result.Evaluations;
            if (isFalse || result.Status != ResultStatus.Proven)
            {
                string body = Bodies.Record(integral.F).Describe();
                missed.Add($"{body[..Math.Min(body.Length, 600)]} on [{integral.Lower:R}, {integral.Upper:R}] "
                    + $"is {integral.Exact:R}: {result}");
                Assert.False(isFalse, missed[^1]);
            }
        }

        output.WriteLine($"{name}: {cases - missed.Count} of {cases} proven, {evaluations / cases} evaluations each.");
        Assert.True(missed.Count <= 0.01 * cases, $"{missed.Count} of {cases} missed.\n{string.Join('\n', missed.Take(3))}");
    }

    /// <summary>
    /// Stirling's series, after the recurrence has raised the argument to where five terms are exact in doubles.
    /// </summary>
    public static double Gamma(double x)
    {
        if (x < 20)
            return Gamma(x + 1) / x;

        double r = 1 / (x * x), series = (1.0 / 12 - r * (1.0 / 360 - r * (1.0 / 1260 - r * (1.0 / 1680 - r / 1188)))) / x;
        double root = Math.Pow(x, x / 2 - 0.25);
        return Math.Sqrt(2 * Math.PI) * root * Math.Exp(-x) * root * Math.Exp(series);
    }

    /// <summary>The slack allows for a closed form in doubles, and for constants that the body has rounded.</summary>
    public sealed record Case(
        Func<Term, Term> F, double Lower, double Upper, double Exact, double Epsilon = 1e-8, double Slack = 1e-12);
}

using Cones.Corpus;
using Cones.Proofs;
using Cones.Sampling;
using Xunit.Abstractions;
using static System.Math;

namespace Cones.Tracing.Tests;

public sealed class EstimateTests(ITestOutputHelper output)
{
    private const double Inf = double.PositiveInfinity;

    private static readonly (string Name, Func<double, double> F, double Lower, double Upper, double Exact)[] Hard =
    [
        ("strong pole at 0", x => Pow(x, -0.99), 0, 1, 100),
        ("pole at 1", x => Pow(1 - x, -0.9), 0, 1, 10),
        ("poles at both ends", x => 1 / Sqrt((x - 2) * (5 - x)), 2, 5, PI),
        ("logarithm and pole", x => Log(x) / Sqrt(x), 0, 1, -4),
        ("near pole", x => 1 / Sqrt(x + 1e-10), 0, 1, 2 * (Sqrt(1 + 1e-10) - 1e-5)),
        ("pole inside", x => 1 / Sqrt(Abs(x - 0.3)), 0, 1, 2 * (Sqrt(0.3) + Sqrt(0.7))),
        ("slow tail", x => Pow(x, -1.05), 1, Inf, 20),
        ("far peak", x => Exp(-(x - 500) * (x - 500) / 5000), -Inf, Inf, 50 * Sqrt(2 * PI)),
        ("second peak", x => Exp(-x * x) + Exp(-(x - 1e4) * (x - 1e4) / 1e6), -Inf, Inf, 1001 * Sqrt(PI)),
        ("wide range", x => Exp(-Abs(x)), -1e8, 1e8, 2),
        ("tiny scale", x => 1e12 * Exp(-1e12 * x), 0, Inf, 1),
        ("tail that overflows", x => x * x * Exp(x) / ((Exp(x) - 1) * (Exp(x) - 1)), 0, Inf, PI * PI / 3),
        ("tail that is NaN", x => Pow(x, 40) * Exp(-x) / 8.159152832478977e47, 0, Inf, 1),
        ("0/0 at nodes", x => (x - 0.375) / (x - 0.375) * Sin(x) / Sin(x), 0, 1, 1),
        ("cancellation", x => (1 - Cos(x)) / (x * x), 0, 1, 0.48638537623532273),
        ("endless waves", x => Sin(x) / x, 0, Inf, PI / 2),
        ("waves on a tail", x => Sin(x) * Sin(x) / (x * x), -Inf, Inf, PI),
        ("waves at an end", x => Sin(1 / x), 0, 1, 0.5040670619069284),
        ("steps", x => Floor(7 * x), 0, 3, 30),
        ("far start", x => Exp(1e6 - x), 1e6, Inf, 1),
        ("nothing", _ => 0, -Inf, 0, 0),
    ];

    [Fact]
    public void HardIntegralsAreEstimated() => Assert.All(Hard, row =>
    {
        Estimate estimate = Of(row.F, row.Lower, row.Upper);
        output.WriteLine($"{row.Name}: {estimate}, off by {estimate.Value - row.Exact:G2}");
        Assert.True(
            Abs(estimate.Value - row.Exact) <= 1e-6 * Max(1, Abs(row.Exact)), $"{row.Name}: {estimate}, against {row.Exact}");
    });

    [Fact]
    public void MostOfTheCorpusIsEstimated()
    {
        Integral[] wrong = [.. Integrals.All.Where(
            row => double.IsFinite(row.Exact) && !row.IsRight(Of(row.F, row.Lower, row.Upper).Value, 1e-6))];
        output.WriteLine(
            string.Join('\n', wrong.Select(row => $"{row.Name}: {Of(row.F, row.Lower, row.Upper)}, against {row.Exact}")));
        Assert.InRange(wrong.Length, 0, 3);
    }

    [Fact]
    public void WhatHasNoIntegralDoesNotSettle()
    {
        Assert.False(Of(x => 1 / x, 0, 1).IsSettled);
        Assert.False(Of(x => 1 / (x * x), 0, 1).IsSettled);
        Assert.False(Of(x => 1 / Sqrt(x), 1, Inf).IsSettled);
        Assert.False(Of(x => 1 / (x - 0.3), 0, 1).IsSettled);
        Assert.False(Of(Exp, 0, Inf).IsSettled);
        Assert.False(Of(Sin, 0, Inf).IsSettled);
        Assert.Equal(double.NaN, Of(x => Sqrt(x - 0.4), 0, 1).Value);
        Assert.Contains("did not settle", Prove.Integral(ContractTests.Hidden(x => 1 / x), 0, 1, 1e-8).ToString());
    }

    [Fact]
    public void AnEstimateAllocatesNothingOnceWarm()
    {
        Func<double, double> f = x => Abs(x - 0.3) * Exp(-x);
        Of(f, 0, Inf);
        long before = GC.GetAllocatedBytesForCurrentThread();
        Of(f, 0, Inf);
        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
    }

    private static Estimate Of(Func<double, double> f, double lower, double upper)
    {
        var function = new DelegateFunction(f);
        return Estimate.Of(ref function, lower, upper, new Tolerance(1e-8, 1e-8), 1_000_000, default);
    }
}

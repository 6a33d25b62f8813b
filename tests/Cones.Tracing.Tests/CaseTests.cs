using System.Reflection;
using Cones.Corpus;
using Cones.Tracing.Tests.Cases;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using Xunit.Abstractions;

namespace Cones.Tracing.Tests;

public sealed class CaseTests(ITestOutputHelper output)
{
    private static readonly Tolerance Accuracy = new(1e-8, 1e-8);

    private static readonly Lazy<Build> Unoptimized = new(() => new Build(isOptimized: false, ReadSources()));

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void DelegatesDoWhatTheyExpect(bool isOptimized) =>
        Assert.All(isOptimized ? Delegates.All : Rebuilt(nameof(Delegates)), one =>
    {
        IntegralResult result = Prove.Integral(one.F, one.Lower, one.Upper, Accuracy);
        Assert.True(one.Expect switch
        {
            Expect.Proof => result.Status == ResultStatus.Proven && Holds(result, one.Exact, 1e-12),
            Expect.NoClaim => double.IsPositiveInfinity(result.ErrorBound),
            _ => Holds(result, one.Exact, 1e-12) && Math.Abs(result.Value - one.Exact) <= 1e-6 * Math.Max(1, Math.Abs(one.Exact)),
        }, $"{one.Name}: {result}");
    });

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void EveryConstructIsProven(bool isOptimized) =>
        Assert.All(isOptimized ? Constructs.All : Rebuilt(nameof(Constructs)), one =>
    {
        // Every jump and kink lies at a multiple of 1/40, and the slack is for floats and square roots.
        IntegralResult result = Prove.Integral(one.F, one.Lower, one.Upper, Accuracy);
        double sum = Enumerable.Range(0, 80).Sum(i => Integrate.GaussLegendre(one.F, i / 40.0, (i + 1) / 40.0, 16));
        Assert.True(result.Status == ResultStatus.Proven && Holds(result, sum, 1e-6), $"{one.Name}: {result}; sampled {sum}");
    });

    [Fact]
    public void WhatTheAttributeProvesIsProvenAsADelegate() => Assert.All(Integrals.All, row =>
    {
        IntegralResult marked = row.Prove(Accuracy), read = Prove.Integral(row.F, row.Lower, row.Upper, Accuracy);
        Assert.True(read.Status == marked.Status || read.MeetsTolerance, $"{row.Name}: {read}, against {marked}");
        Assert.True(
            double.IsNaN(row.Exact) ? double.IsInfinity(read.ErrorBound) : Holds(read, row.Exact, 1e-15), $"{row.Name}: {read}");
    });

    [Fact]
    public void TheListOfDistributionsIsComplete() => Assert.All(
        typeof(Normal).Assembly.GetExportedTypes().Where(
            type => type.IsClass && type.IsAssignableTo(typeof(IContinuousDistribution))),
        type => Assert.Equal(2, Distributions.Laws.Count(type.IsInstanceOfType)));

    [Fact]
    public void DensitiesHaveMassOneAndTheirMean() => AssertMostlyProven(Distributions.All, 1e-12);

    [Fact]
    public void QLNetIsRead() => AssertMostlyProven(Finance.All, 1e-10);

    private static bool Holds(IntegralResult result, double exact, double slack) =>
        Math.Abs(result.Value - exact) <= result.ErrorBound + slack * Math.Max(1, Math.Abs(exact));

    private static IEnumerable<string> ReadSources()
    {
        Assembly own = typeof(CaseTests).Assembly;
        return own.GetManifestResourceNames().Select(name => new StreamReader(own.GetManifestResourceStream(name)).ReadToEnd());
    }

    private static Case[] Rebuilt(string list)
    {
        var cases =
            (object[])Unoptimized.Value.Assembly.GetType($"{typeof(Case).Namespace}.{list}").GetProperty("All").GetValue(null);
        return Array.ConvertAll(cases, one =>
        {
            T Get<T>(string name) => (T)one.GetType().GetProperty(name).GetValue(one);
            return new Case(
                Get<string>("Name"), Get<Func<double, double>>("F"), Get<double>("Lower"), Get<double>("Upper"),
                    Get<double>("Exact"),
                (Expect)Get<int>("Expect"));
        });
    }

    private void AssertMostlyProven(Case[] cases, double slack)
    {
        int proven = 0;
        Assert.All(cases, one =>
        {
            IntegralResult result = Prove.Integral(one.F, one.Lower, one.Upper, Accuracy);
            Assert.True(Holds(result, one.Exact, slack), $"{one.Name}: {result}, against {one.Exact}");
            Assert.Equal(one.Exact, result.Value, 1e-6 * Math.Max(1, Math.Abs(one.Exact)));
            if (result.Status == ResultStatus.Proven)
                proven++;
            else
                output.WriteLine($"{one.Name}: {result}");
        });
        output.WriteLine($"{proven} of {cases.Length} are proven.");
        Assert.InRange(proven, 0.9 * cases.Length, cases.Length);
    }
}

using Cones.EndToEnd.Tests.Proofs.Imported;

namespace Cones.EndToEnd.Tests.Proofs;

/// <summary>C# 14's extension members, from a namespace that the generated file does not import.</summary>
public partial class ExtensionTests
{
    [Fact]
    public Task MembersOnXAreInlined() => Warmth.AssertProvenAsync(
        (1.0 / 3, () => IntegrateProperty(0, 1, 1e-10)),
        (3.0 / 2 + 2.0 / 3 + 0.5, () => IntegrateMethods(0, 1, 1e-10)),
        (1.0 / 4 + 1.0 / 3, () => IntegrateOperators(0, 1, 1e-10)));

    [Fact]
    public Task MembersOnOtherValuesAreCalled() => Warmth.AssertProvenAsync(
        ((2 + 6 + 4) / 2.0, () => IntegrateCalled(0, 1, [1, 2], 1e-10)),
        ((4 + 6 + 2 + 8 + 0.5 + 2 + nameof(Copied).Length) / 2.0, () => IntegrateCopied(0, 1, [1, 2], 1e-10)));

    [Fact]
    public void ConeRuleGetsTheSimdForm()
    {
        Assert.True(SampledFunction.Create().IsVectorized);
        Assert.Equal(1.0 / 3, Sampled(0, 1, 1e-8).GetValueOrThrow(), 1e-8);
    }

    [ProvenIntegral]
    private static double Property(double x) => x.Squared;

    [GuaranteedIntegral(Name = "Sampled", Budget = 1_000_000)]
    private static double Pattern(double x) => x is { Squared: >= 0 } ? x.Squared : 7;

    [ProvenIntegral]
    private static double Methods(double x) => x.Times(3) + double.Twice(x.Squared) + double.Half;

    [ProvenIntegral]
    private static double Operators(double x) => (x ^ 3.0) + ~x;

    [ProvenIntegral]
    private static double Called(double x, double[] rows) => x * (rows.Final + 3.Factorial() + (rows * 2)[1]);

    [ProvenIntegral]
    private static double Copied(double x, double[] rows) => x * rows.Skip(1).Sum(
        row => row.Squared + row.Times(3) + rows.Final + (row ^ 3.0) + double.Half + double.Twice(1) + row.Caller());
}

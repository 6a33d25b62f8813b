namespace Cones.EndToEnd.Tests.Proofs;

/// <summary>
/// p and q are one real function that the SIMD form computes in two ways. (p − q)(q − p) is then 0 in truth, and negative in
/// some samples, so a proof that took it for a square would trust samples from the wrong branch.
/// </summary>
[Trait("Category", "Lanes")]
public partial class TwoWayTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    public void BoundHolds(int pair)
    {
        IntegralResult result = IntegrateBranchOnRounding(1, 2, pair, 7, 1e-10);

        Assert.InRange(Math.Abs(result.Value - 1.5), 0, result.ErrorBound);
    }

    /// <summary>.NET's formulas keep only a few digits here. The exact integrals are ε²/2 ± ε³/6, with ε = 1e-12.</summary>
    [Fact]
    public void CancellationInExpM1AndLogP1IsInTheBound()
    {
        IntegralResult exp = IntegrateSmall(0, 1e-12, isExp: true, Tolerance.Relative(1e-8));
        IntegralResult log = IntegrateSmall(0, 1e-12, isExp: false, Tolerance.Relative(1e-8));

        Assert.InRange(Math.Abs(exp.Value - 0.5e-24 * (1 + 1e-12 / 3)), 0, exp.ErrorBound + 1e-39);
        Assert.InRange(Math.Abs(log.Value - 0.5e-24 * (1 - 1e-12 / 3)), 0, log.ErrorBound + 1e-39);
    }

    [ProvenIntegral(Budget = 5000)]
    private static double BranchOnRounding(double x, int pair, double power)
    {
        (double p, double q) = (Math.Pow(x, 7), Math.Pow(x, x > 1.5 ? power : 7));
        if (pair == 1)
            (p, q) = (Math.Exp(x) - 1, double.ExpM1(x));
        else if (pair == 2)
            (p, q) = (Math.Log(1 + x), double.LogP1(x));
        else if (pair == 3)
            (p, q) = (Math.Log(x) / (Math.Log(x + 2) + 0 * (x + 2)), Math.Log(x, x + 2));
        else if (pair == 4)
            (p, q) = (x * power + x, Math.FusedMultiplyAdd(x, power, x));

        return (p - q) * (q - p) < 0 ? 1000 : x;
    }

    [ProvenIntegral(Budget = 5000)]
    private static double Small(double x, bool isExp) => isExp ? double.ExpM1(x) : double.LogP1(x);
}

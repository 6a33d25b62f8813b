namespace Cones.EndToEnd.Tests.Proofs;

/// <summary>Two and three variables through the attribute.</summary>
[Trait("Category", "Lanes")]
public partial class DimensionTests
{
    private static readonly Tolerance Usual = new(1e-9, 1e-8);

    [Fact]
    public void EachLimitBelongsToItsVariable()
    {
        Warmth.AssertProven(3 * 0.5 * (8 - 1) / 3, IntegrateProduct(xLower: 0, xUpper: 1, yLower: 1, yUpper: 2, scale: 3, Usual));
        Warmth.AssertProven(0.5 * (8 - 1) / 3 * (9 - 4) / 2, Volume(0, 1, 1, 2, 2, 3, Usual));
        Warmth.AssertProven(3 * 0.5 * 4, Along(0, 1, y: 2, scale: 3, Usual));
    }

    [Fact]
    public void BranchesAndHelpersAreSampledInLanes()
    {
        Assert.True(IntegrateKinkedFunction.Create(0.25).IsVectorized);
        Warmth.AssertProven((Math.E - 1) * (0.25 * 0.25 + 0.75 * 0.75) / 2, IntegrateKinked(0, 1, 0, 1, 0.25, Usual));
    }

    [Fact]
    public void InstanceMethodReadsATableByBothVariables() =>
        Warmth.AssertProven(1 + 2 + 3 + 4, new Tiles([1, 2, 3, 4]).IntegrateAt(0, 2, 0, 2, Usual));

    [Fact]
    public void BadLimitIsNamedAndEqualLimitsGiveZero()
    {
        Assert.Throws<ArgumentException>("yUpper", () => IntegrateProduct(0, 1, 0, double.NaN, 1, Usual));
        Warmth.AssertProven(0, Volume(0, 1, 0, 1, 5, 5, Usual));
    }

    [Fact]
    public void ExceptionOfTheMethodPassesThrough() =>
        Assert.Throws<FormatException>(() => IntegrateThrowing(0, 1, 0, 1, Usual));

    [ProvenIntegral(Dimensions = 2)]
    [ProvenIntegral(Dimensions = 3, Name = "Volume")]
    [ProvenIntegral(Name = "Along")]
    private static double Product(double x, double y, double scale) => scale * x * y * y;

    [ProvenIntegral(Dimensions = 2)]
    private static double Kinked(double u, double v, double corner) => Math.Exp(u) * Distance(v, corner);

    [ProvenIntegral(Dimensions = 2)]
    private static double Throwing(double x, double y) => y > 0.5 ? throw new FormatException() : x;

    private static double Distance(double t, double corner)
    {
        if (t < corner)
            return corner - t;

        return t - corner;
    }

    private sealed partial class Tiles(double[] cells)
    {
        [ProvenIntegral(Dimensions = 2)]
        public double At(double x, double y) => cells[2 * Math.Min((int)x, 1) + Math.Min((int)y, 1)];
    }
}

namespace Cones.Runtime.Tests;

public class ToleranceTests
{
    [Fact]
    public void PartsReadBack()
    {
        Tolerance plain = 1e-8;

        Assert.Equal((1e-8, 0.0), (plain.AbsolutePart, plain.RelativePart));
        Assert.Equal(plain, Tolerance.Absolute(1e-8));
        Assert.Equal(new Tolerance(0, 0.25), Tolerance.Relative(0.25));
    }

    [Theory]
    [InlineData(-1, 0, "absolute")]
    [InlineData(double.NaN, 0.1, "absolute")]
    [InlineData(double.PositiveInfinity, 0, "absolute")]
    [InlineData(0, 0, "absolute")]
    [InlineData(1, 1, "relative")]
    [InlineData(1, -0.1, "relative")]
    [InlineData(1, double.NaN, "relative")]
    public void BadPartIsNamed(double absolute, double relative, string name) =>
        Assert.Throws<ArgumentException>(name, () => new Tolerance(absolute, relative));

    [Theory]
    [InlineData(0)]
    [InlineData(-1e-8)]
    [InlineData(double.NaN)]
    public void BadNumberIsNamedAsTheTolerance(double number) =>
        Assert.Throws<ArgumentException>("tolerance", () => Guaranteed.Integrate(x => x, 0, 1, number));

    [Theory]
    [InlineData(10, 0.9, true)]
    [InlineData(-10, 0.9, true)]
    [InlineData(10, 0.95, false)] // The true value may be 9.05, which allows only 0.905.
    [InlineData(0, 0, true)]
    [InlineData(0, 1e-300, false)]
    [InlineData(double.PositiveInfinity, 0, false)]
    [InlineData(10, double.NaN, false)]
    public void RelativePartCountsAgainstTheSmallestPossibleValue(double value, double bound, bool isMet) =>
        Assert.Equal(isMet, Tolerance.Relative(0.1).IsMetBy(value, bound));
}

namespace Cones.EndToEnd.Tests.Release;

/// <summary>Each of these programs checks itself against closed forms or values from mpmath.</summary>
public class RunningIntegralExampleTests
{
    [Fact]
    public void QuantilesAreRight() => Assert.True(Examples.Quantiles.Run());

    [Fact]
    public void SpeedAlongTheCurveIsConstant() => Assert.True(Examples.ConstantSpeed.Run());
}

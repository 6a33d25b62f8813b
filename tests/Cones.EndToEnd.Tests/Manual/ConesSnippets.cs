namespace Cones.EndToEnd.Tests.Manual;

public class ConesSnippets
{
    [Fact]
    public void SimpsonNeedsFarFewerSamples()
    {
        // begin-snippet: cones-rules
        IntegralResult trapezoid = Guaranteed.Integrate(Math.Exp, 0, 1, 1e-8);                              // 23,053 samples
        IntegralResult simpson = Guaranteed.Integrate(Math.Exp, 0, 1, 1e-8, rule: IntegrationRule.Simpson); //    205 samples
        // end-snippet

        Assert.Equal((23_053, 205), (trapezoid.Evaluations, simpson.Evaluations));
    }

    [Fact]
    public void FunctionsOutsideTheConeCanBeWrong()
    {
        // begin-snippet: cones-outside
        // Zero at all 52 nodes of the first grid: Guaranteed, with a value near 0 in place of 1/2.
        IntegralResult comb = Guaranteed.Integrate(x => Math.Pow(Math.Sin(51 * Math.PI * x), 2), 0, 1, 1e-8);

        // An infinite slope fits no cone: TauRaised, with an error of 1.009e-8.
        IntegralResult root = Guaranteed.Integrate(Math.Sqrt, 0, 1, 1e-8);
        // end-snippet

        Assert.Equal((ResultStatus.Guaranteed, ResultStatus.TauRaised), (comb.Status, root.Status));
        Assert.Equal(0, comb.Value, 1e-20);
        Assert.Equal(1.009e-8, 2.0 / 3 - root.Value, 1e-11);
    }
}

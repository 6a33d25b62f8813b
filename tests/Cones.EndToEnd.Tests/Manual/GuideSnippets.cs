namespace Cones.EndToEnd.Tests.Manual;

public partial class GuideSnippets
{
    [Fact]
    public void SettingsCanBeGivenAtRunTime()
    {
        // begin-snippet: guide-calls
        IntegralResult usual = IntegrateRing(0, 10, frequency: 3, 1e-6);
        IntegralResult wider = IntegrateRing(0, 10, frequency: 300, 1e-6, tau: 5000, budget: 50_000_000);
        IntegralResult proven = ProveRing(0, double.PositiveInfinity, frequency: 3, Tolerance.Relative(1e-12));
        // end-snippet

        Assert.Equal(0.1, usual.GetValueOrThrow(), 1e-4);
        Assert.Equal((1 + Math.Exp(-10) * (300 * Math.Sin(3000) - Math.Cos(3000))) / 90_001, wider.GetValueOrThrow(), 1e-6);
        Assert.Equal(0.1, proven.GetValueOrThrow(), 1e-13);
    }

    [Fact]
    public void ResultSaysWhatWentWrong()
    {
        // begin-snippet: guide-status
        IntegralResult result = Guaranteed.Integrate(x => Math.Sin(x) / x, 0, 1, 1e-8);

        string report = result.MeetsTolerance ? $"The area is {result.Value}." : result.ToString();
        // No value (NonFinite, 1 evaluation): f is NaN, infinite or undefined at x = 0. …
        // end-snippet

        Assert.StartsWith("No value (NonFinite, 1 evaluation): f is NaN, infinite or undefined at x = 0. ", report);
    }

    [Fact]
    public void MovedCallsGiveTheirClosedForms()
    {
        double rate = 2;

        // begin-snippet: migrating-calls
        // Was: Integrate.GaussKronrod(x => Math.Exp(-rate * x), 0, double.PositiveInfinity)
        double area = Prove.Integral(x => Math.Exp(-rate * x), 0, double.PositiveInfinity, Tolerance.Relative(1e-8))
            .GetValueOrThrow();
        // end-snippet

        Assert.Equal(0.5, area, 0.5e-8);
        Assert.Equal(0.5, IntegrateDecay(0, double.PositiveInfinity, rate, Tolerance.Relative(1e-8)).GetValueOrThrow(), 0.5e-8);
    }

    // begin-snippet: guide-marked
    [GuaranteedIntegral(Tau = 100, Budget = 1_000_000)]
    [ProvenIntegral(Name = "ProveRing")]
    private static double Ring(double t, double frequency) => Math.Exp(-t) * Math.Cos(frequency * t);
    // end-snippet

    // begin-snippet: migrating-marked
    [ProvenIntegral]
    private static double Decay(double x, double rate) => Math.Exp(-rate * x);
    // end-snippet
}

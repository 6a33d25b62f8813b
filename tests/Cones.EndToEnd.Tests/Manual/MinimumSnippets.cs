namespace Cones.EndToEnd.Tests.Manual;

public partial class MinimumSnippets
{
    // begin-snippet: minimum-marked
    [GuaranteedMinimum(Budget = 100_000)]
    internal static double Valleys(double x) => Math.Sin(x) + Math.Sin(10 * x / 3);
    // end-snippet

    [Fact]
    public void DeepestValleyIsFound()
    {
        // begin-snippet: minimum-call
        MinimumResult lowest = MinimizeValleys(2.7, 7.5, 1e-8);
        double value = lowest.GetValueOrThrow(); // -1.8995993…
        double place = lowest.Minimizer;         // 5.1457…

        double highest = -Guaranteed.Minimize(x => -x * Math.Exp(-x), 0, 10, Tolerance.Relative(1e-9)).GetValueOrThrow();
        // end-snippet

        Assert.Equal(-1.89959934915211, value, 1e-8);
        Assert.Equal(5.14575, place, 5e-5);
        Assert.Equal(1, highest * Math.E, 1e-9);
    }
}

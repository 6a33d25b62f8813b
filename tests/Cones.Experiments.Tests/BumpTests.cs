using Experiments.Bumps;

namespace Cones.Experiments.Tests;

/// <summary>The experiment on a small sample.</summary>
public class BumpTests
{
    /// <summary>One bump at each of 12 widths, evenly spread over the paper's range, so that few bumps give fair rates.</summary>
    private static readonly Bump[] Ladder =
    [
        .. Enumerable.Range(0, 12).Select(i => new Bump(Math.Pow(10, -4 + (i + 0.5) / 4), 0.2 + 0.6 * (i * 0.618034 % 1))),
    ];

    [Fact]
    public void FamilyHasItsStatedAreaHeightAndRange()
    {
        Assert.All(Bump.Draw(100), bump =>
        {
            // Simpson's rule on each of the four quarters is exact for a parabola.
            (double a, double z) = bump;
            int[] weights = [1, 4, 2, 4, 2, 4, 2, 4, 1];
            double area = weights.Select((weight, i) => weight * Bump.OfUnitArea(z + (i - 4) * a / 2, a, z)).Sum() * a / 6;

            Assert.Equal(1, area, 1e-10);
            Assert.Equal(1, Bump.OfUnitHeight(z, a, z), 1e-14);
            Assert.Equal(0, Bump.OfUnitHeight(z + 1.99999 * a, a, z), 1e-9);
            Assert.InRange(a, 1e-4, 0.1);
            Assert.InRange(z, 2 * a, 1 - 2 * a);
        });
    }

    [Theory]
    [InlineData("Algorithm 4")]
    [InlineData("Algorithm 5")]
    public void RatesFollowThePaperAndNoGuaranteeBreaks(string name) => Assert.All(Rows(name, Ladder), ours =>
    {
        // One bump is 8.3 points, and whether a narrow one is seen depends on where it lies.
        Assert.InRange(Published.For(ours.Method).Distance(ours), 0, 12.5);
        Assert.Equal(0, ours.BrokenGuarantees);
    });

    [Theory]
    [InlineData("Simpson")]
    [InlineData("Local")]
    [InlineData("Minimum")]
    public void StencilAlgorithmsSucceedOnEveryBumpThatTheFirstGridMeets(string name)
    {
        Bump[] bumps = Bump.Draw(25);
        foreach (Method method in Methods.All.Where(method => method.Name == name))
        {
            double cells = method.Tau + 2;
            int met = bumps.Count(bump => Math.Abs(bump.Z - Math.Round(bump.Z * cells) / cells) < 2 * bump.A);

            Assert.Equal(100.0 * met / bumps.Length, new Tally(method, bumps).Success);
        }
    }

    [Fact]
    public void SimpsonSucceedsOnMoreBumpsThanAlgorithm4() => Assert.All(
        Rows("Simpson", Bump.Draw(25)).Zip(Rows("Algorithm 4", Bump.Draw(25))),
        rows => Assert.True(rows.First.Success > rows.Second.Success));

    [Fact]
    public void ProofSucceedsOnEveryBump() => Assert.Equal(100, Rows("Proven", Bump.Draw(10_000)).Single().Success);

    private static Tally[] Rows(string name, Bump[] bumps) =>
        [.. Methods.All.Where(method => method.Name == name).Select(method => new Tally(method, bumps))];
}

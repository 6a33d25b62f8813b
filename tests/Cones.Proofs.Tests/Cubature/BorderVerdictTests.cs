using Cones.CompilerServices;

namespace Cones.Proofs.Tests.Cubature;

/// <summary>A part that was cut along a curve has its own variables and its own graph, but verdicts are about f.</summary>
public class BorderVerdictTests
{
    private static readonly Tolerance Loose = Tolerance.Relative(1e-3);

    [Theory]
    [InlineData(1e15, 1e9)]
    [InlineData(1e17, 1e13)]
    public void UndefinedBandAlongACurveIsNotThinForLyingFarFromZero(double start, double band)
    {
        // The logarithm moves the origin of y to its face, before the curve puts a t in its place.
        IntegralResult result = RecordedField.Prove(
            f => Term.Log(f.Y - start) + Term.Sqrt(Term.Abs(f.Y - start - start / 100 * (1 + 0.1 * f.X)) - band),
            [0, 1, start, 1.25 * start],
            Loose);

        Assert.Equal(ResultStatus.NonFinite, result.Status);
    }

    [Fact]
    public void FunctionThatOverflowsOnlyWithTheWidthOfAPartIsFinite()
    {
        IntegralResult result =
            RecordedField.Prove(f => Term.Choose(f.Y < 1e7 * f.X + 500, 1e306, 0), [0, 1e-5, 0, 1000], Loose, budget: 200_000);

        Assert.Equal(5.5e303, result.GetValueOrThrow(), result.ErrorBound);
    }

    [Fact]
    public void FunctionThatOverflowsBeyondACurveIsNonFinite()
    {
        IntegralResult result =
            RecordedField.Prove(f => Term.Choose(f.Y < f.X, Term.Exp(2000 * f.Y), 0), [0, 1, 0, 1], Loose, budget: 200_000);

        Assert.Equal(ResultStatus.NonFinite, result.Status);
    }
}

using Cones.Corpus;

namespace Cones.EndToEnd.Tests.Proofs;

[Trait("Category", "Lanes")]
public class CorpusTests
{
    public static TheoryData<string> Names => [.. Integrals.All.Select(integral => integral.Name)];

    [Theory]
    [MemberData(nameof(Names))]
    public void EveryBoundHoldsAndTheUsualToleranceIsProven(string name)
    {
        Integral integral = Integrals.All.Single(row => row.Name == name);
        foreach (double epsilon in (double[])[1e-3, 1e-8, 1e-12])
        {
            IntegralResult result = integral.Prove(new Tolerance(epsilon, epsilon));

            string seen = $"At {epsilon}: {result}";
            Assert.InRange(result.Evaluations, 1, 1_000_000);
            if (integral.Kind == Kind.Divergent)
            {
                // The pole of GslDoublePole, −1/10, is no double, so no piece can end on it and show the divergence.
                Assert.True(result is { MeetsTolerance: false, ErrorBound: double.PositiveInfinity }, seen);
                Assert.True(result is { Status: ResultStatus.Divergent, Location: 0 } || name == "GslDoublePole", seen);
                continue;
            }

            Assert.True(result.Status != ResultStatus.Divergent, seen);
            Assert.True(double.IsInfinity(result.ErrorBound)
                || Math.Abs(result.Value - integral.Exact) <= result.ErrorBound + integral.Slack, seen);
            Assert.True(!result.MeetsTolerance || result.ErrorBound <= epsilon * Math.Max(1, Math.Abs(integral.Exact)), seen);
            Assert.True(result.Status == ResultStatus.Proven || epsilon < 1e-8, seen);
        }
    }
}

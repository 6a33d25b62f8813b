using Cones.Generators.Tests.Support;

namespace Cones.Generators.Tests.Generation;

/// <summary>The proofs of random bodies against dense sums of the methods themselves.</summary>
public class EnclosureTests
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void EveryFiniteBoundHolds(bool paths)
    {
        string[] bodies =
            [.. Enumerable.Range(1000, RandomBody.Count).Select(seed => new RandomBody(seed, seed % 2 == 0, paths).Write())];
        Type type = UserProject.WithMembers(RandomBody.Helpers + string.Concat(bodies.Select((body, i) => $$"""
            [ProvenIntegral(Budget = 3000)] static double F{{i}}({{RandomBody.Parameters}}) {{body.Replace("M.", "Math.")}}
            static (Func<double, double>, Func<double, double, IntegralResult>) Make{{i}}(double a, double[] c, int n) =>
                (x => F{{i}}(x, a, c, n), (lower, upper) => IntegrateF{{i}}(lower, upper, a, c, n, 1e-7));

            """))).Load().GetType("C");

        var random = new Random(3);
        int bounded = 0;
        List<string> faults = [];
        foreach ((int i, string body) in bodies.Index())
        {
            var (f, prove) = type.Call<(Func<double, double>, Func<double, double, IntegralResult>)>(
                $"Make{i}", 0.75, RandomBody.Table, i % 4);
            for (int trial = 0; trial < 3; trial++)
            {
                double lower = random.NextDouble() * 5 - 3, upper = lower + random.NextDouble();
                IntegralResult? proof = RandomBody.UnlessThrown(() => prove(lower, upper));
                if (proof is { Status: ResultStatus.Unreadable })
                    faults.Add($"On [{lower:R}, {upper:R}] with n = {i % 4}, {proof}: {body}");

                if (proof is not { ErrorBound: < double.PositiveInfinity } result)
                    continue;

                bounded++;
                (double sum, double doubt) = RandomBody.UnlessThrown(() => DenseSum.Of(f, lower, upper)) ?? (double.NaN, 0);
                if (!(Math.Abs(result.Value - sum) <= result.ErrorBound + doubt))
                    faults.Add($"On [{lower:R}, {upper:R}] with n = {i % 4}, {sum:R} ± {doubt} but {result}: {body}");
            }
        }

        Assert.True(faults.Count == 0, string.Join("\n", faults.OrderBy(fault => fault.Length)));
        Assert.True(bounded > RandomBody.Count, $"Only {bounded} bounds were finite.");
    }
}

using Cones.Benchmarks.Harness;

namespace Cones.Benchmarks.Jobs;

/// <summary>The proven minimum beside the cone minimum at Tau = 100, by attribute and for a delegate, at 1e-8.</summary>
internal sealed class MinimumSuite : Suite
{
    public override string Name => "minima";

    public override void Run(IClock clock)
    {
        Header("Problem", "Evaluations", "Proven", "Cone", "Ratio", "Bytes", "Prove.Minimum", "Guaranteed.Minimize", "Ratio");
        List<Timing[]> rows = [];
        foreach (Valleys.Problem problem in Valleys.All.Where(problem => Wants($"{problem.Number}")))
        {
            (Func<double, double> f, double a, double b) = (problem.F, problem.Lower, problem.Upper);
            Timing[] times = clock.Measure(
                () => problem.Proven(a, b).GetValueOrThrow(),
                () => problem.Cone(a, b).GetValueOrThrow(),
                () => Prove.Minimum(f, a, b, 1e-8).GetValueOrThrow(),
                () => Guaranteed.Minimize(f, a, b, 1e-8).GetValueOrThrow());
            rows.Add(times);
            Row(
                problem.Number, problem.Proven(a, b).Evaluations, times[0], times[1], $"{times[0] / times[1]:F2}",
                times[0].AllocatedBytes, times[2], times[3], $"{times[2] / times[3]:F2}");
        }

        Row("Geometric mean", "", "", "", $"{Mean(0):F2}", "", "", "", $"{Mean(2):F2}");

        double Mean(int column) => GeometricMean(rows.Select(times => times[column] / times[column + 1]));
    }
}

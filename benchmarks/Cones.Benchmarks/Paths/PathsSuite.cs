using System.Diagnostics;
using Cones.Benchmarks.Harness;

namespace Cones.Benchmarks.Paths;

/// <summary>How a proof's time and memory grow with the rows of a table, or with the data of a likelihood.</summary>
internal sealed class PathsSuite : Suite
{
    /// <summary>Larger blocks of working memory are native, and show only in the size of the process.</summary>
    private const double LargestPooledBytes = 4 << 20;

    private static readonly Tolerance Usual = new(1e-8, 1e-8);

    private static readonly Job[] Jobs =
    [
        OfTable("Table by index", 200, table => table.IntegrateByIndex(0, 1, Usual)),
        OfTable("Table by binary search", 200, table => table.IntegrateBySearch(0, 1, Usual)),
        OfTable("Table by a full scan", 200, table => table.IntegrateByScan(0, 1, Usual)),
        OfTable("Table as a sum of ramps", 200, table => table.IntegrateBySumOfRamps(0, 1, Usual)),
        OfTable("Table by a full scan for the row", 200, table => table.IntegrateByScanForRow(0, 1, Usual)),
        OfTable("Table by a scan that exits", 200, table => table.IntegrateByScanWithExit(0, 1, Usual)),
        OfTable("Long table by index", 10_000, table => table.IntegrateByIndex(0, 1, Usual)),
        OfTable("Long table by binary search", 10_000, table => table.IntegrateBySearch(0, 1, Usual)),
        new("Likelihood", 3000, size =>
        {
            var likelihood = new Likelihood(size);
            return new(() => likelihood.IntegrateAt(-5, 9, Tolerance.Relative(1e-6)), likelihood.Exact, Slack: 1e-9);
        }),
    ];

    public override string Name => "paths";

    public override void Run(IClock clock)
    {
        Header("Body", "Size", "Evaluations", "Time", "Memory", "Time ratio", "Memory ratio");
        foreach (Job job in Jobs.Where(job => Wants(job.Name)))
        {
            Problem small = job.Create(job.Size), large = job.Create(10 * job.Size);
            int[] evaluations = [small.Check(), large.Check()];
            Timing[] t = clock.Measure(() => small.Prove().Value, () => large.Prove().Value);
            double[] bytes = [InNewProcess($"{job.Name}:{job.Size}")[0], InNewProcess($"{job.Name}:{10 * job.Size}")[0]];
            Row(job.Name, $"{job.Size:N0}", $"{evaluations[0]:N0}", t[0], $"{bytes[0] / 1e3:N0} kB", "", "");
            Row("", $"{10 * job.Size:N0}", $"{evaluations[1]:N0}", t[1], $"{bytes[1] / 1e3:N0} kB", $"{t[1] / t[0]:F1}",
                $"{bytes[1] / bytes[0]:F1}");
        }
    }

    /// <summary>The working memory of one proof: what it draws from an empty pool, or the growth of the process.</summary>
    public override double[] RunAlone(string job)
    {
        string[] parts = job.Split(':');
        Job wanted = Jobs.Single(candidate => candidate.Name == parts[0]);
        wanted.Create(3).Prove();
        Problem problem = wanted.Create(int.Parse(parts[1], null));
        using var process = Process.GetCurrentProcess();
        long resident = process.WorkingSet64, allocated = GC.GetAllocatedBytesForCurrentThread();
        problem.Prove();
        allocated = GC.GetAllocatedBytesForCurrentThread() - allocated;
        process.Refresh();
        long growth = process.PeakWorkingSet64 - resident;
        return [growth > LargestPooledBytes ? Math.Max(growth, allocated) : allocated];
    }

    private static Job OfTable(string name, int rows, Func<Table, IntegralResult> prove) => new(name, rows, size =>
    {
        var table = new Table(size);
        return new(() => prove(table), table.Exact, Slack: 1e-12);
    });

    private sealed record Job(string Name, int Size, Func<int, Problem> Create);

    private sealed record Problem(Func<IntegralResult> Prove, double Exact, double Slack)
    {
        /// <returns>The evaluations of a proof that is right.</returns>
        public int Check() =>
            Prove() is var result && result.MeetsTolerance && Math.Abs(result.Value - Exact) <= result.ErrorBound + Slack
                ? result.Evaluations
                : throw new InvalidOperationException($"Expected {Exact}, but the proof gave {result}");
    }
}

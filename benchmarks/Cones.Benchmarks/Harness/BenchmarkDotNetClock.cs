using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Diagnosers;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Loggers;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;

namespace Cones.Benchmarks.Harness;

/// <summary>
/// BenchmarkDotNet's medians: slower, and an independent check of <see cref="SideBySideClock"/> on a quiet machine.
/// </summary>
internal sealed class BenchmarkDotNetClock : IClock
{
    public Timing[] Measure(params Func<double>[] calls)
    {
        RivalBenchmark.Calls = calls;
        ManualConfig config = ManualConfig.CreateEmpty()
            .AddJob(Job.ShortRun.WithToolchain(InProcessEmitToolchain.Instance))
            .AddDiagnoser(MemoryDiagnoser.Default)
            .AddLogger(NullLogger.Instance)
            .WithOptions(ConfigOptions.DisableLogFile);
        return
        [
            .. BenchmarkRunner.Run<RivalBenchmark>(config).Reports.Select(report => new Timing(
                report.ResultStatistics!.Median, report.GcStats.GetBytesAllocatedPerOperation(report.BenchmarkCase) ?? 0)),
        ];
    }
}

/// <summary>The class that BenchmarkDotNet runs, once for each rival.</summary>
public class RivalBenchmark
{
    /// <summary>The indices of the rivals.</summary>
    public static IEnumerable<int> Rivals => Enumerable.Range(0, Calls.Length);

    /// <summary>The index of the rival being measured.</summary>
    [ParamsSource(nameof(Rivals))]
    public int Rival { get; set; }

    internal static Func<double>[] Calls { get; set; } = [];

    /// <summary>Makes one call.</summary>
    /// <returns>Its result.</returns>
    [Benchmark]
    public double Run() => Calls[Rival]();
}

using System.Diagnostics;
using System.Runtime;
using Cones.Benchmarks.Harness;

namespace Cones.Benchmarks.Proofs;

/// <summary>The README's normal density in a new process, where the JIT's work is most of the cost.</summary>
internal sealed partial class FirstSuite : Suite
{
    private const int Proofs = 2000, Processes = 9;

    public override string Name => "first";

    public override void Run(IClock clock)
    {
        double[][] runs = [.. Enumerable.Range(0, Processes).Select(_ => InNewProcess("normal"))];
        Header("First proof", $"First {Proofs:N0} proofs", "Methods compiled", "A later proof");
        Row(new Timing(runs.Min(run => run[0]), 0), new Timing(runs.Min(run => run[1]), 0), runs.Min(run => run[2]),
            clock.Measure(() => Prove(0))[0]);
    }

    public override double[] RunAlone(string job)
    {
        long compiled = JitInfo.GetCompiledMethodCount(), start = Stopwatch.GetTimestamp();
        Prove(0);
        double first = Stopwatch.GetElapsedTime(start).TotalNanoseconds;
        for (int i = 1; i < Proofs; i++)
            Prove(i);

        return [first, Stopwatch.GetElapsedTime(start).TotalNanoseconds, JitInfo.GetCompiledMethodCount() - compiled];
    }

    private static double Prove(int call) =>
        IntegrateNormal(0, double.PositiveInfinity, 116 + call * 1e-3, 3.81, Tolerance.Relative(1e-10)).GetValueOrThrow();

    [ProvenIntegral]
    private static double Normal(double x, double mu, double sigma) =>
        Math.Exp(-Math.Pow((x - mu) / sigma, 2) / 2) / (sigma * Math.Sqrt(2 * Math.PI));
}

using System.Diagnostics;
using System.Runtime;

namespace Cones.Benchmarks.Harness;

/// <summary>
/// Runs the rivals in turn, in many short rounds, and keeps each one's best. Noise only ever adds time and meets all rivals
/// alike, so the ratios hold on a busy machine.
/// </summary>
/// <param name="quick">Shorter rounds and fewer of them, for tuning.</param>
internal sealed class SideBySideClock(bool quick) : IClock
{
    private const int LeastRounds = 3;

    /// <summary>Tiered compilation has reached its last tier once it has been idle for this long.</summary>
    private static readonly TimeSpan Quiet = TimeSpan.FromSeconds(0.4);
    private static readonly TimeSpan LongestWarmUp = TimeSpan.FromSeconds(30);

    private readonly double roundNanoseconds = quick ? 1e5 : 1e6;
    private readonly TimeSpan measuringEachRival = TimeSpan.FromSeconds(quick ? 0.02 : 0.25);

    /// <summary>Takes the results, since the JIT may inline a delegate and then drop what nobody reads.</summary>
    public static double Sink { get; private set; }

    public Timing[] Measure(params Func<double>[] calls)
    {
        int[] repeats = [.. calls.Select(_ => 1)];
        double[] least = [.. calls.Select(_ => double.PositiveInfinity)];
        Stopwatch all = Stopwatch.StartNew(), idle = Stopwatch.StartNew();
        while (idle.Elapsed < Quiet && all.Elapsed < LongestWarmUp)
        {
            long compiled = JitInfo.GetCompiledMethodCount();
            for (int i = 0; i < calls.Length; i++)
            {
                least[i] = Math.Min(least[i], Time(calls[i], repeats[i]).Nanoseconds);
                repeats[i] = (int)Math.Clamp(roundNanoseconds / least[i], 1, 1e6);
            }

            if (JitInfo.GetCompiledMethodCount() != compiled)
                idle.Restart();
        }

        Timing[] best = [.. calls.Select(_ => new Timing(double.PositiveInfinity, long.MaxValue))];
        var measuring = Stopwatch.StartNew();
        for (int round = 0; round < LeastRounds || measuring.Elapsed < measuringEachRival * calls.Length; round++)
        {
            for (int i = 0; i < calls.Length; i++)
            {
                Timing timing = Time(calls[i], repeats[i]);
                best[i] = new Timing(
                    Math.Min(best[i].Nanoseconds, timing.Nanoseconds), Math.Min(best[i].AllocatedBytes, timing.AllocatedBytes));
            }
        }

        return best;
    }

    private static Timing Time(Func<double> call, int repeats)
    {
        double sum = 0;
        long allocated = GC.GetAllocatedBytesForCurrentThread(), start = Stopwatch.GetTimestamp();
        for (int i = 0; i < repeats; i++)
            sum += call();

        Sink = sum;
        double nanoseconds = (Stopwatch.GetTimestamp() - start) * 1e9 / Stopwatch.Frequency;
        return new Timing(nanoseconds / repeats, (GC.GetAllocatedBytesForCurrentThread() - allocated + repeats - 1) / repeats);
    }
}

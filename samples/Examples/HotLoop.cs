using System.Diagnostics;
using Cones;

namespace Examples;

/// <summary>A million proven integrals on all cores. Each thread allocates for its first few, and then never again.</summary>
internal static partial class HotLoop
{
    private const int Count = 1_000_000;

    public static bool Run()
    {
        int wrong = 0;
        long allocated = GC.GetTotalAllocatedBytes(precise: true), start = Stopwatch.GetTimestamp();
        Parallel.For(0, Count, i =>
        {
            double rate = 0.5 + 4.0 * i / Count;
            double exact = (1 - (1 + rate) * Math.Exp(-rate)) / (rate * rate);
            if (!(Math.Abs(IntegrateMoment(0, 1, rate, 1e-10).GetValueOrThrow() - exact) <= 1e-10))
                Interlocked.Increment(ref wrong);
        });

        double bytesEach = (GC.GetTotalAllocatedBytes(precise: true) - allocated) / (double)Count;
        double seconds = Stopwatch.GetElapsedTime(start).TotalSeconds;
        Console.WriteLine($"{Count:N0} integrals in {seconds:F2} s: {wrong} wrong, {bytesEach:F2} bytes each.");

        // The smallest object takes 24 bytes.
        return wrong == 0 && bytesEach < 8;
    }

    [ProvenIntegral]
    private static double Moment(double x, double rate) => x * Math.Exp(-rate * x);
}

using System.Diagnostics;
using Cones.Benchmarks.Harness;
using Cones.Corpus;
using Cones.Tracing.Tests.Cases;
using MathNet.Numerics;

namespace Cones.Benchmarks.Reading;

/// <summary><see cref="Prove"/> against Math.NET's guess on delegates as programs have them, and against the attribute.</summary>
internal sealed class DelegateSuite : Suite
{
    private const double Epsilon = 1e-8;

    private static readonly Tolerance Accuracy = new(Epsilon, Epsilon);

    public override string Name => "delegates";

    public override void Run(IClock clock)
    {
        AgainstGaussKronrod(clock);
        Console.WriteLine();
        AgainstTheAttribute(clock);
    }

    private static double Guess(Case row) => Integrate.GaussKronrod(row.F, row.Lower, row.Upper, Epsilon);

    private static IntegralResult Proof(Case row) => Prove.Integral(row.F, row.Lower, row.Upper, Accuracy);

    private void AgainstGaussKronrod(IClock clock)
    {
        Header("Delegate", "Evaluations", "First call", "Warm", "Bytes", "GaussKronrod", "Prove / GaussKronrod");
        List<double> ratios = [];
        foreach (Case row in Delegates.All.Where(row => row.Expect == Expect.Proof && Wants(row.Name, "cases")))
        {
            // The first row's first call also compiles the reader and the engine.
            long start = Stopwatch.GetTimestamp();
            IntegralResult result = Proof(row);
            var first = new Timing(Stopwatch.GetElapsedTime(start).TotalNanoseconds, 0);
            Timing[] t = clock.Measure(() => Proof(row).Value, () => Guess(row));
            bool isRight = Math.Abs(Guess(row) - row.Exact) <= Epsilon * Math.Max(1, Math.Abs(row.Exact));
            if (isRight && result.MeetsTolerance)
                ratios.Add(t[0] / t[1]);

            string ratio = !result.MeetsTolerance ? $"{result.Status}" : isRight ? $"{t[0] / t[1]:0.00#}" : "the guess is wrong";
            Row(row.Name, $"{result.Evaluations:N0}", first, t[0], $"{t[0].AllocatedBytes:N0}", t[1], ratio);
        }

        Console.WriteLine($"\nGeometric mean over {ratios.Count} rows: {GeometricMean(ratios):F2}");
    }

    private void AgainstTheAttribute(IClock clock)
    {
        Header("Integral", "Delegate", "Bytes", "Attribute", "Delegate / attribute");
        List<double> ratios = [];
        foreach (Integral row in Integrals.All.Where(row => Wants(row.Name, "corpus") && row.Prove(Accuracy).MeetsTolerance))
        {
            Timing[] t = clock.Measure(
                () => Prove.Integral(row.F, row.Lower, row.Upper, Accuracy).Value, () => row.Prove(Accuracy).Value);
            ratios.Add(t[0] / t[1]);
            Row(row.Name, t[0], t[0].AllocatedBytes, t[1], $"{t[0] / t[1]:0.00#}");
        }

        Console.WriteLine($"\nGeometric mean over {ratios.Count} rows: {GeometricMean(ratios):F2}");
    }
}

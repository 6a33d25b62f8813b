using System.Diagnostics;
using Cones.Framework;

namespace Cones.EndToEnd.Tests.Release;

/// <summary>Every algorithm from many threads: alone, nested, cancelled and with a throwing f.</summary>
[Collection(nameof(Alone))]
public partial class StressTests
{
    private const int Threads = 8;

    /// <summary>Each takes a hook that f calls. A proof calls it once, while it records the body.</summary>
    private static readonly Func<Func<double>, CancellationToken, (double, double, int)>[] Hooked =
    [
        (hook, token) => Digest(Trapezoid(0, 2, hook, 1e-4, token)),
        (hook, token) => Digest(Simpson(0, 2, hook, 1e-9, token)),
        (hook, token) => Digest(Uniform(0, 2, hook, 1e-4, token)),
        (hook, token) => Digest(Local(0, 2, hook, 1e-4, token)),
        (hook, token) => Digest(Minimum(0, 2, hook, 1e-9, token)),
        (hook, token) => Digest(Proven(0, double.PositiveInfinity, hook, 1e-9, token)),
        (hook, token) => Digest(Guaranteed.Integrate(x => Wave(x, hook), 0, 2, 1e-4, cancellationToken: token)),
        (hook, token) => Digest(
            Solver.TwoStage(new IntegrationProblem(0, 2), x => Wave(x, hook), 1e-4, cancellationToken: token)),
        (hook, token) => Digest(
            Solver.MultiStage(new IntegrationProblem(0, 2), x => Wave(x, hook), 1e-4, cancellationToken: token)),
    ];

    [Fact]
    public void ResultsAreThoseOfALoneRunAndMemoryDoesNotGrow()
    {
        (double, double, int)[] alone = [.. Hooked.Select(run => run(() => 1, default))];
        (double, double, int)[] vectorized = Vectorized();
        Round();
        (long managed, long whole) = Memory();

        for (int round = 0; round < 4; round++)
            Round();

        // The rounds abandon 32 native grids of 80 MB each, and hundreds of pooled ones.
        Assert.InRange(Memory().Managed - managed, long.MinValue, 4 << 20);
        Assert.InRange(Memory().Whole - whole, long.MinValue, 640 << 20);

        void Round() => OnThreads(thread =>
        {
            for (int i = 0; i < Hooked.Length; i++)
                Disturb(i, (i + thread) % Hooked.Length, alone);

            Assert.Equal(vectorized, Vectorized());
            Assert.Throws<FormatException>(() => IntegrateFailing(0, 1, 1e-14));
        });
    }

    private static void Disturb(int outer, int inner, (double, double, int)[] alone)
    {
        Func<Func<double>, CancellationToken, (double, double, int)> run = Hooked[outer];
        int when = Math.Min(110, alone[outer].Item3 / 2);
        using var source = new CancellationTokenSource();

        Assert.Throws<FormatException>(() => run(At(() => throw new FormatException()), default));
        Assert.Throws<OperationCanceledException>(() => run(At(source.Cancel), source.Token));
        Assert.Equal(alone[outer], run(At(() => Assert.Equal(alone[inner], Hooked[inner](() => 1, default))), default));

        // Past the first grid, a sampler holds the most memory.
        Func<double> At(Action action)
        {
            int calls = 0;
            return () =>
            {
                if (calls++ == (outer == 5 ? 0 : when))
                    action();

                return 1;
            };
        }
    }

    private static (double, double, int)[] Vectorized() =>
    [
        Digest(IntegratePure(0, 2, 1e-7)), Digest(ApproximatePure(0, 2, 1e-5)), Digest(MinimizePure(0, 2, 1e-9)),
        Digest(ProvePure(0, double.PositiveInfinity, 1e-9)),
    ];

    private static void OnThreads(Action<int> work) => Task.WaitAll(
        Enumerable.Range(0, Threads).Select(thread =>
            Task.Factory.StartNew(() => work(thread), default, TaskCreationOptions.LongRunning, TaskScheduler.Default)));

    /// <summary>Private memory counts a leaked block whether or not it was touched, as the working set would not.</summary>
    private static (long Managed, long Whole) Memory()
    {
        using var process = Process.GetCurrentProcess();
        return (GC.GetTotalMemory(forceFullCollection: true), process.PrivateMemorySize64);
    }

    private static (double, double, int) Digest(IntegralResult result) =>
        (result.GetValueOrThrow(), result.ErrorBound, result.Evaluations);

    private static (double, double, int) Digest(MinimumResult result) =>
        (result.GetValueOrThrow(), result.ErrorBound, result.Evaluations);

    private static (double, double, int) Digest(Approximation result) =>
        (result.Evaluate(0.7), result.ErrorBound, result.Evaluations);

    private static (double, double, int) Digest(Solution<double> result) =>
        (result.GetValueOrThrow(), result.ErrorBound, result.Evaluations);

    [GuaranteedIntegral(Budget = 100_000, Name = "Trapezoid")]
    [GuaranteedIntegral(Budget = 100_000, Name = "Simpson", Rule = IntegrationRule.Simpson)]
    [GuaranteedApproximation(Budget = 100_000, Name = "Uniform")]
    [GuaranteedApproximation(Budget = 100_000, Name = "Local", Refinement = Refinement.Local)]
    [GuaranteedMinimum(Budget = 100_000, Name = "Minimum")]
    [ProvenIntegral(Name = "Proven")]
    private static double Wave(double x, Func<double> hook) => hook() * Pure(x);

    [GuaranteedIntegral(Budget = 1_000_000), GuaranteedApproximation(Budget = 1_000_000), GuaranteedMinimum(Budget = 1_000_000)]
    [ProvenIntegral(Name = "ProvePure")]
    private static double Pure(double x) => Math.Exp(-x) * Math.Cos(5 * x);

    /// <summary>Throws early in a grid so large that it is in native memory.</summary>
    [GuaranteedIntegral(Budget = 10_000_000)]
    private static double Failing(double x) => x > 0.001 && x < 0.002 ? throw new FormatException() : x * x;
}

using Cones.Benchmarks.Harness;
using static Cones.Benchmarks.Jobs.Curves;

namespace Cones.Benchmarks.Jobs;

/// <summary>A running integral, built and evaluated at 1,000 points, beside 1,000 proven integrals, at 1e-8.</summary>
internal sealed class RunningSuite : Suite
{
    private const double Epsilon = 1e-8, Infinity = double.PositiveInfinity;

    private const int Points = 1000;

    public override string Name => "running";

    public override void Run(IClock clock)
    {
        Header("Integrand", "Evaluations", "Built and evaluated", "1,000 integrals", "Faster", "Invert");
        Show(clock, "normal density from −∞", -4, 4,
            () => AccumulateNormal(-Infinity, Infinity, Epsilon), x => IntegrateNormal(-Infinity, x, Epsilon));
        Show(clock, "normal density on [−4, 4]", -4, 4,
            () => AccumulateNormal(-4, 4, Epsilon), x => IntegrateNormal(-4, x, Epsilon));
        Show(clock, "arc of an ellipse", 0, Math.Tau,
            () => AccumulateEllipse(0, Math.Tau, Epsilon), x => IntegrateEllipse(0, x, Epsilon));
        Show(clock, "length of a Bézier curve", 0, 1, () => AccumulateBezier(0, 1, Epsilon), x => IntegrateBezier(0, x, Epsilon));
        Show(clock, "√x·e⁻ˣ from 0", 0, 10, () => AccumulateGamma(0, Infinity, Epsilon), x => IntegrateGamma(0, x, Epsilon));
    }

    private static double Sum(double[] points, Func<double, double> f)
    {
        double sum = 0;
        foreach (double x in points)
            sum += f(x);

        return sum;
    }

    private void Show(
        IClock clock, string name, double from, double to, Func<Antiderivative> build, Func<double, IntegralResult> integrate)
    {
        if (!Wants(name))
            return;

        Antiderivative running = build().EnsureMeetsTolerance();
        double[] x = [.. Enumerable.Range(0, Points).Select(i => from + (to - from) * (i + 0.5) / Points)];
        double[] values = [.. x.Select(running.Evaluate)], y = new double[Points];
        Timing[] times = clock.Measure(
            () =>
            {
                build().Evaluate(x, y);
                return y[0];
            },
            () => Sum(x, limit => integrate(limit).GetValueOrThrow()),
            () => Sum(values, running.Invert));
        Timing inverse = times[2] with { Nanoseconds = times[2].Nanoseconds / Points };
        Row(name, running.Evaluations, times[0], times[1], $"{times[1] / times[0]:F0}×", inverse);
    }
}

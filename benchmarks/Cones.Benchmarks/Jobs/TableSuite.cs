using Cones.Benchmarks.Harness;
using static Cones.Benchmarks.Jobs.Curves;

namespace Cones.Benchmarks.Jobs;

/// <summary>Proven tables beside the local spline at 1e-8, and their evaluation at random points beside Math.Exp.</summary>
internal sealed class TableSuite : Suite
{
    private const double Epsilon = 1e-8;

    private const int Points = 4096;

    public override string Name => "tables";

    public override void Run(IClock clock)
    {
        Header("Function", "Nodes", "Local", "Bytes", "Smaller", "Build", "Faster", "Evaluate ÷ Math.Exp", "One by one");
        Show(clock, "eˣ on [0, 1]", () => ApproximateExponential(0, 1, Epsilon), () => LocalExponential(0, 1, Epsilon));
        Show(clock, "sin x on [0, 10]", () => ApproximateWave(0, 10, Epsilon), () => LocalWave(0, 10, Epsilon));
        Show(clock, "1/(1 + 25x²) on [−1, 1]", () => ApproximateRunge(-1, 1, Epsilon), () => LocalRunge(-1, 1, Epsilon));
        Show(clock, "log(1 + eˣ) on [−5, 5]", () => ApproximateSoftplus(-5, 5, Epsilon), () => LocalSoftplus(-5, 5, Epsilon));
        Show(clock, "normal density on [−6, 6]", () => ApproximateNormal(-6, 6, Epsilon), () => LocalNormal(-6, 6, Epsilon));
        Show(clock, "tanh(11 sin 12x) on [0, 1]", () => ApproximateSquare(0, 1, Epsilon), () => LocalSquare(0, 1, Epsilon));
    }

    private static double Fill(double[] x, double[] y, Approximation table)
    {
        for (int i = 0; i < x.Length; i++)
            y[i] = table.Evaluate(x[i]);

        return y[0];
    }

    private static double FillWithExp(double[] x, double[] y)
    {
        for (int i = 0; i < x.Length; i++)
            y[i] = Math.Exp(x[i]);

        return y[0];
    }

    private void Show(IClock clock, string name, Func<Approximation> prove, Func<Approximation> local)
    {
        if (!Wants(name))
            return;

        Approximation table = prove().EnsureMeetsTolerance();
        var random = new Random(1);
        double[] x = [.. Enumerable.Range(0, Points).Select(_ => double.Lerp(table.Lower, table.Upper, random.NextDouble()))];
        double[] y = new double[Points];
        Timing[] build = clock.Measure(() => prove().ErrorBound, () => local().ErrorBound);
        Timing[] use = clock.Measure(
            () =>
            {
                table.Evaluate(x, y);
                return y[0];
            },
            () => Fill(x, y, table),
            () => FillWithExp(x, y));
        Row(
            name, table.Nodes.Length, $"{local().Nodes.Length:N0}", $"{build[0].AllocatedBytes:N0}",
            $"{(double)build[1].AllocatedBytes / build[0].AllocatedBytes:F0}×", build[0], $"{build[1] / build[0]:F0}×",
            $"{use[0] / use[2]:F2}", $"{use[1] / use[2]:F2}");
    }
}

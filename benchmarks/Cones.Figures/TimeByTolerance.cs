using Cones.Benchmarks.Harness;
using MathNet.Numerics;
using OxyPlot;
using OxyPlot.Axes;

namespace Cones.Figures;

/// <summary>What a tolerance costs on one smooth integrand. A point is drawn only where the answer is right.</summary>
internal static partial class TimeByTolerance
{
    /// <summary>The real part of (e^(2s) − 1)/s at s = −1 + 20i.</summary>
    private static readonly double Exact = (1 + Math.Exp(-2) * (20 * Math.Sin(40) - Math.Cos(40))) / 401;

    public static PlotModel Draw()
    {
        Func<double, double> f = Wave;
        (string Name, OxyColor Color, Func<double, double> Integrate)[] methods =
        [
            ("Proof", Chart.Proof, epsilon => Claimed(Prove(0, 2, epsilon))),
            ("Simpson", Chart.Simpson, epsilon => Claimed(Simpson(0, 2, epsilon))),
            ("Trapezoid", Chart.Trapezoid, epsilon => Claimed(Trapezoid(0, 2, epsilon))),
            ("GaussKronrod", Chart.GaussKronrod, epsilon => Integrate.GaussKronrod(f, 0, 2, epsilon / Exact)),
            ("DoubleExponential", Chart.DoubleExponential, epsilon => Integrate.DoubleExponential(f, 0, 2, epsilon)),
        ];
        LogarithmicAxis tolerances = Chart.Decades("Absolute tolerance");
        (tolerances.StartPosition, tolerances.EndPosition) = (1, 0);
        PlotModel model = Chart.Create(
            "exp(−x)·cos(20x) over [0, 2], where the tolerance is met",
            tolerances,
            new LogarithmicAxis { Title = "Microseconds", MinorTickSize = 0, MinimumPadding = 0.04, MaximumPadding = 0.04 });
        OxyPlot.Series.LineSeries[] lines = [.. methods.Select(method => Chart.Line(method.Name, method.Color, []))];
        foreach (double epsilon in Enumerable.Range(3, 10).Select(digits => Math.Pow(10, -digits)))
        {
            Func<double>[] calls = [.. methods.Select(Func<double> (method) => () => method.Integrate(epsilon))];
            int[] right = [.. Enumerable.Range(0, calls.Length).Where(i => Math.Abs(calls[i]() - Exact) <= epsilon)];
            Timing[] timings = new SideBySideClock(quick: false).Measure([.. right.Select(i => calls[i])]);
            foreach ((int i, Timing timing) in right.Zip(timings))
                lines[i].Points.Add(new DataPoint(epsilon, timing.Nanoseconds / 1000));
        }

        Array.ForEach(lines, model.Series.Add);
        return model;
    }

    private static double Claimed(IntegralResult result) => result.MeetsTolerance ? result.Value : double.NaN;

    [ProvenIntegral(Name = "Prove")]
    [GuaranteedIntegral(Name = "Simpson", Budget = 10_000_000, Rule = IntegrationRule.Simpson)]
    [GuaranteedIntegral(Name = "Trapezoid", Budget = 10_000_000)]
    private static double Wave(double x) => Math.Exp(-x) * Math.Cos(20 * x);
}

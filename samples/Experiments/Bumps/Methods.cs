using Cones;
using MathNet.Numerics;

namespace Experiments.Bumps;

/// <summary>Every row of the experiment.</summary>
internal static class Methods
{
    public const double Epsilon = 1e-8;

    public const string Integration = "Integration", Recovery = "Recovery", Minimum = "Minimum";

    private const long Budget = Marked.Budget;

    public static IReadOnlyList<Method> All { get; } =
    [
        .. AtEachTau(
            Integration, "Algorithm 4", (b, tau) => Judge(Marked.Trapezoid(0, 1, b.A, b.Z, Epsilon, tau, Budget)),
            bump => bump.IntegrationTau),
        .. AtEachTau(Integration, "Simpson", (b, tau) => Judge(Marked.Simpson(0, 1, b.A, b.Z, Epsilon, tau, Budget))),
        new(Integration, "Proven", double.NaN, b => Judge(Marked.Proven(0, 1, b.A, b.Z, Epsilon))),
        MathNet("GaussKronrod", f => Integrate.GaussKronrod(f, 0, 1, Epsilon)),
        MathNet("OnClosedInterval", f => Integrate.OnClosedInterval(f, 0, 1, Epsilon)),
        .. AtEachTau(
            Recovery, "Algorithm 5", (b, tau) => Judge(Marked.Uniform(0, 1, b.A, b.Z, Epsilon, tau, Budget), b),
            bump => bump.RecoveryTau),
        .. AtEachTau(Recovery, "Local", (b, tau) => Judge(Marked.Local(0, 1, b.A, b.Z, Epsilon, tau, Budget), b)),
        .. AtEachTau(Minimum, "Minimum", (b, tau) => Judge(Marked.Minimum(0, 1, b.A, b.Z, Epsilon, tau, Budget))),
    ];

    private static IEnumerable<Method> AtEachTau(
        string problem, string name, Func<Bump, double, Trial> run, Func<Bump, double>? leastTau = null) =>
        ((double[])[10, 100, 1000]).Select(tau => new Method(problem, name, tau, bump => run(bump, tau), leastTau));

    private static Method MathNet(string name, Func<Func<double, double>, double> integrate) =>
        new(Integration, name, double.NaN, bump =>
        {
            int calls = 0;
            double value = integrate(x =>
            {
                calls++;
                return Bump.OfUnitArea(x, bump.A, bump.Z);
            });
            return new Trial(Math.Abs(value - 1), IsWarned: false, calls);
        });

    private static Trial Judge(IntegralResult result) =>
        new(Math.Abs(result.Value - 1), !result.MeetsTolerance, result.Evaluations, result.Tau);

    private static Trial Judge(MinimumResult result) =>
        new(Math.Abs(result.Value + 1), !result.MeetsTolerance, result.Evaluations);

    /// <summary>Probes the centre and 2,000 points over the bump. Steps of the golden ratio meet every part of a cell.</summary>
    private static Trial Judge(Approximation spline, Bump bump)
    {
        double error = 0;
        for (int i = 0; i <= 2000; i++)
        {
            double x = Math.Clamp(bump.Z + 4 * bump.A * ((0.5 + i * 0.6180339887498949) % 1 - 0.5), 0, 1);
            error = Math.Max(error, Math.Abs(spline.Evaluate(x) - Bump.OfUnitHeight(x, bump.A, bump.Z)));
        }

        return new Trial(error, !spline.MeetsTolerance, spline.Evaluations, spline.Tau);
    }
}

using System.Runtime.CompilerServices;
using Cones;

namespace Compatibility;

/// <summary>
/// A program written against release 1.1, with every feature and parameter name that it added. Later releases must compile and
/// pass it unchanged. What needs reflection is left out where NATIVE is defined.
/// </summary>
public sealed partial class Release2
{
    private const double Infinity = double.PositiveInfinity;

    private static readonly CancellationToken None = CancellationToken.None;

    private readonly List<string> failures = [];
    private readonly double[] steps = [3, 1, 2];

    /// <summary>Runs the program.</summary>
    /// <returns>The checks that failed.</returns>
    public static IReadOnlyList<string> Failures()
    {
        var program = new Release2();
        program.Attributes();
#if !NATIVE
        program.Delegates();
#endif
        return program.failures;
    }

    /// <summary>A parabola, under every new attribute and setting.</summary>
    /// <param name="x">The variable.</param>
    /// <param name="least">Its value at 1.</param>
    /// <returns>Its value.</returns>
    [ProvenMinimum]
    [ProvenMinimum(Budget = 100_000, Name = "Lowest", Vectorize = false)]
    [ProvenApproximation]
    [ProvenApproximation(Budget = 100_000, Name = "Tabulate", Vectorize = false)]
    [ProvenAntiderivative]
    [ProvenAntiderivative(Budget = 100_000, Name = "Run", Vectorize = false)]
    public static double Parabola(double x, double least) => least + 3 * (x - 1) * (x - 1);

    [ProvenIntegral(Dimensions = 2)]
    private static double Area(double x, double y, double scale) => scale * x * y;

    [ProvenIntegral(Dimensions = 3)]
    private static double Volume(double x, double y, double z) => x * y * z;

    private static bool IsNear(double value, double expected) => Math.Abs(value - expected) <= 1e-7;

    [ProvenIntegral(Dimensions = 1)]
    [GuaranteedIntegral(Budget = 100_000, Name = "Sample")]
    private double Stairs(double x) => steps[(int)x];

    private void Check(bool holds, [CallerArgumentExpression(nameof(holds))] string claim = "")
    {
        if (!holds)
            failures.Add(claim);
    }

    private void Attributes()
    {
        Check(IsNear(IntegrateStairs(lower: 0, upper: 3, tolerance: 1e-8, cancellationToken: None).GetValueOrThrow(), 6));
        Check(IsNear(Sample(lower: 0, upper: 0.5, tolerance: 1e-8).GetValueOrThrow(), 1.5));
        Check(IsNear(IntegrateArea(xLower: 0, xUpper: 1, yLower: 0, yUpper: 2, scale: 5, tolerance: 1e-8, None).Value, 5));
        Check(
            IsNear(IntegrateVolume(xLower: 0, xUpper: 1, yLower: 0, yUpper: 2, zLower: 0, zUpper: 2, tolerance: 1e-8).Value, 2));
        Minimum(MinimizeParabola(lower: -Infinity, upper: Infinity, least: 1, tolerance: 1e-8, cancellationToken: None));
        Minimum(Lowest(0, 2, 1, 1e-8));
        Table(ApproximateParabola(lower: 0, upper: 2, least: 1, tolerance: 1e-8, cancellationToken: None));
        Table(Tabulate(0, 2, 1, 1e-8));
        RunningIntegral(AccumulateParabola(lower: 0, upper: 2, least: 1, tolerance: 1e-8, cancellationToken: None));
        RunningIntegral(Run(0, 2, 1, 1e-8));
        Check((int)ResultStatus.Unreadable == 9);
    }

#if !NATIVE
    private void Delegates()
    {
        Func<double, double> parabola = x => Parabola(x, 1);
        Check(IsNear(Prove.Integral(f: parabola,
            lower: 0, upper: 2, tolerance: 1e-8, budget: 1000, cancellationToken: None).Value, 4));
        Minimum(Prove.Minimum(f: parabola, lower: 0, upper: 2, tolerance: 1e-8, budget: 100_000, cancellationToken: None));
        Table(Prove.Approximation(f: parabola, lower: 0, upper: 2, tolerance: 1e-8, budget: 100_000, cancellationToken: None));
        RunningIntegral(
            Prove.Antiderivative(f: parabola, lower: 0, upper: 2, tolerance: 1e-8, budget: 100_000, cancellationToken: None));

        IntegralResult rectangle = Prove.Integral(
            f: (x, y) =>
                x * y, xLower: 0, xUpper: 1, yLower: 0, yUpper: 2, tolerance: 1e-8, budget: 10_000, cancellationToken: None);
        IntegralResult triangle = Prove.Integral(
            f: (x, y) => x * y, xLower: 0, xUpper: 2, yLower: x => 0, yUpper: x => x, tolerance: 1e-8, budget: 10_000,
            cancellationToken: None);
        IntegralResult box = Prove.Integral(
            f: Volume, xLower: 0, xUpper: 1, yLower: 0, yUpper: 2, zLower: 0, zUpper: 2, tolerance: 1e-8, budget: 100_000,
            cancellationToken: None);
        Check(
            IsNear(rectangle.GetValueOrThrow(), 1) && IsNear(triangle.GetValueOrThrow(), 2) && IsNear(box.GetValueOrThrow(), 2));

        int calls = 0;
        Check(!Prove.Integral(x => x + calls++, 0, 1, 1e-8).MeetsTolerance);
    }
#endif

    private void Minimum(MinimumResult result) =>
        Check(result.Status == ResultStatus.Proven && IsNear(result.Value, 1) && Math.Abs(result.Minimizer - 1) < 1e-3);

    private void Table(Approximation table) =>
        Check(table.Status == ResultStatus.Proven && IsNear(table.Evaluate(0.5), 1.75) && IsNear(table.Values[0], 4));

    // F(x) = x + (x - 1)³ + 1.
    private void RunningIntegral(Antiderivative running)
    {
        Span<double> values = stackalloc double[2];
        running.EnsureMeetsTolerance().Evaluate(x: [1, 2], destination: values);
        Check(IsNear(values[0], 2) && IsNear(values[1], 4) && IsNear(running.Evaluate(x: 0.5), 1.375));
        Check(IsNear(running.Invert(value: 2), 1) && IsNear(running.Total, 4) && (running.Lower, running.Upper) == (0, 2));
        Check(running is { Status: ResultStatus.Proven, MeetsTolerance: true, ErrorBound: <= 1e-8, Evaluations: > 0 });
        Check(double.IsNaN(running.Tau) && double.IsNaN(running.Location) && running.ToString().Contains("Proven"));
    }
}

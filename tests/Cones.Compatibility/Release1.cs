using System.Runtime.CompilerServices;
using Cones;
using Cones.Framework;

namespace Compatibility;

/// <summary>
/// A program written against release 1.0, with every public feature and parameter name. Later releases must compile and pass
/// it unchanged: add a file for what they add.
/// </summary>
public sealed partial class Release1
{
    private const double Third = 1.0 / 3;

    private static readonly CancellationToken None = CancellationToken.None;

    private readonly List<string> failures = [];

    /// <summary>Runs the program.</summary>
    /// <returns>The checks that failed.</returns>
    public static IReadOnlyList<string> Failures()
    {
        var program = new Release1();
        program.Tolerances();
        program.Integrals();
        program.Statuses();
        program.Approximations();
        program.Minima();
        program.Plans();
        program.Framework();
        return program.failures;
    }

    /// <summary>A parabola, under every attribute and setting.</summary>
    /// <param name="x">The variable.</param>
    /// <param name="coefficients">Those of x² and of 1.</param>
    /// <returns>Its value.</returns>
    [GuaranteedIntegral(Tau = 10, Budget = 100_000, Rule = IntegrationRule.Trapezoid)]
    [GuaranteedIntegral(Tau = 10, Budget = 100_000, Rule = IntegrationRule.Simpson, Name = "BySimpson", Vectorize = false)]
    [GuaranteedApproximation(Tau = 10, Budget = 100_000, Refinement = Refinement.Uniform, Vectorize = true)]
    [GuaranteedApproximation(Tau = 10, Budget = 100_000, Refinement = Refinement.Local, Name = "Locally")]
    [GuaranteedMinimum(Tau = 10, Budget = 100_000)]
    [GuaranteedMinimum(Budget = 100_000, Name = "Lowest", Vectorize = false)]
    [ProvenIntegral(Budget = 100_000, Name = "Prove", Vectorize = false)]
    public static double Parabola(double x, ReadOnlySpan<double> coefficients) => coefficients[0] * x * x + coefficients[1];

    [ProvenIntegral]
    private static double Gamma(double x, double shape) => Math.Pow(x, shape - 1) * Math.Exp(-x);

    [GuaranteedIntegral(Budget = 100_000)]
    private static double Clashing(double x, double lower, double tau) => lower * tau * x * x;

    [ProvenIntegral]
    private static double Layered(double x) => Polynomial.At(x);

    private void Check(bool holds, [CallerArgumentExpression(nameof(holds))] string claim = "")
    {
        if (!holds)
            failures.Add(claim);
    }

    private void Near(double exact, IntegralResult result, [CallerArgumentExpression(nameof(result))] string claim = "") =>
        Check(result.MeetsTolerance && Math.Abs(result.GetValueOrThrow() - exact) <= result.ErrorBound + 1e-15, claim);

    private void Tolerances()
    {
        Tolerance plain = 1e-6, both = new(absolute: 1e-6, relative: 1e-3);
        Check(plain == Tolerance.Absolute(absolute: 1e-6) && plain != Tolerance.Relative(relative: 1e-6) && plain.Equals(plain));
        Check(both is { AbsolutePart: 1e-6, RelativePart: 1e-3 });
    }

    private void Integrals()
    {
        Near(Third, IntegrateParabola(lower: 0, upper: 1, coefficients: [1, 0], tolerance: 1e-6, cancellationToken: None));
        Near(Third, IntegrateParabola(0, 1, [1, 0], 1e-6, tau: 20, budget: 100_000, cancellationToken: None));
        Near(-Third, BySimpson(1, 0, [1, 0], Tolerance.Relative(1e-9)));
        Near(Third, Prove(lower: 0, upper: 1, coefficients: [1, 0], tolerance: 1e-12, cancellationToken: None));
        Near(Math.Sqrt(Math.PI), IntegrateGamma(0, double.PositiveInfinity, shape: 0.5, 1e-9));
        Near(Third, IntegrateLayered(0, 1, 1e-9));
        Near(2, IntegrateClashing(lower2: 0, upper: 1, lower: 2, tau: 3, tolerance: 1e-6, tau2: 10, budget: 100_000));
        Near(Third, Guaranteed.Integrate(
            f: x => x * x, lower: 0, upper: 1, tolerance: 1e-6, tau: 10, budget: 1000, rule: IntegrationRule.Simpson,
            cancellationToken: None));
    }

    private void Statuses()
    {
        IntegralResult pole = Guaranteed.Integrate(x => 1 / x, 0, 1, 1e-6);
        Check(pole is { Status: ResultStatus.NonFinite, Location: 0, Value: double.NaN, Evaluations: > 0, Tau: 100 });
        Check(default(IntegralResult) is { Status: ResultStatus.None, MeetsTolerance: false });
        Check(Guaranteed.Integrate(Math.Exp, 0, 1, 1e-6).Status == ResultStatus.Guaranteed);
        Check(Guaranteed.Integrate(x => Math.Sin(200 * x), 0, 1, 1e-4).Status == ResultStatus.TauRaised);
        Check(Guaranteed.Integrate(Math.Exp, 0, 1, 1e-9, budget: 100).Status == ResultStatus.BudgetExceeded);
        Check(Prove(0, 1, [1, 0.1], 1e-30).Status == ResultStatus.RoundingLimited);
        Check(IntegrateGamma(0, 1, 2, 1e-6) is { Status: ResultStatus.Proven, Tau: double.NaN });
        Check(IntegrateGamma(0, 1, 0, 1e-6).Status is ResultStatus.Divergent and not ResultStatus.Unresolved);
    }

    private void Approximations()
    {
        Approximation[] tables =
        [
            ApproximateParabola(lower: 0, upper: 1, coefficients: [1, 0], tolerance: 1e-6, cancellationToken: None),
            Locally(0, 1, [1, 0], 1e-6, tau: 20, budget: 100_000),
            Guaranteed.Approximate(
                f: x => x * x, lower: 0, upper: 1, tolerance: 1e-6, tau: 10, budget: 100_000, refinement: Refinement.Local,
                cancellationToken: None),
        ];
        foreach (Approximation table in tables)
        {
            double[] values = new double[2];
            table.EnsureMeetsTolerance().Evaluate(x: [0.3, 1], destination: values);
            Check(Math.Abs(table.Evaluate(x: 0.3) - 0.09) <= table.ErrorBound && values[1] == 1);
            Check(table is { Lower: 0, Upper: 1, MeetsTolerance: true, Status: ResultStatus.Guaranteed });
            Check(table is { Tau: >= 10, Location: double.NaN });
            Check(table.Nodes.Length == table.Evaluations && table.Values[^1] == 1);
        }
    }

    private void Minima()
    {
        MinimumResult[] minima =
        [
            MinimizeParabola(lower: -1, upper: 2, coefficients: [1, 5], tolerance: 1e-8, cancellationToken: None),
            Lowest(-1, 2, [1, 5], 1e-8, tau: 20, budget: 1000),
            Guaranteed.Minimize(
                f: x => x * x + 5, lower: -1, upper: 2, tolerance: 1e-8, tau: 10, budget: 1000, cancellationToken: None),
        ];
        foreach (MinimumResult minimum in minima)
        {
            Check(minimum.GetValueOrThrow() - 5 <= minimum.ErrorBound && Math.Abs(minimum.Minimizer) < 1e-3);
            Check(minimum is { Value: >= 5, MeetsTolerance: true, Status: ResultStatus.Guaranteed, Evaluations: > 0 });
            Check(minimum is { Tau: >= 10, Location: double.NaN });
        }
    }

    private void Plans()
    {
        Check(Planning.LeastCost(weakNorm: 1, tau: 10, tolerance: 1e-6)
            < Planning.GreatestCost(weakNorm: 1, tau: 10, tolerance: 1e-6));
        Check(Planning.LeastCostFromStrongNorm(strongNorm: 2, tau: 10, tolerance: 1e-6)
            < Planning.GreatestCostFromStrongNorm(strongNorm: 2, tau: 10, tolerance: 1e-6));
        Check(Planning.ComplexityOnBall(radius: 2, tolerance: 1e-6) < Planning.CostOnBall(radius: 2, tolerance: 1e-6));
        Check(Planning.ComplexityOnCone(strongNorm: 2, tau: 10, tolerance: 1e-6) > 0);
    }

    private void Framework()
    {
        Func<double, double> square = x => x * x;
        GridProblem<double> integration = new IntegrationProblem(lower: 0, upper: 1);
        Solution<double>[] solutions =
        [
            Solver.OnBall(problem: integration, f: square, tolerance: 1e-6, radius: 2, budget: 100_000, cancellationToken: None),
            Solver.TwoStage(problem: integration, f: square, tolerance: 1e-6, tau: 10, budget: 100_000, cancellationToken: None),
            Solver.MultiStage(
                problem: new Wrapped(integration), f: square, tolerance: 1e-6, tau: 10, budget: 100_000, cancellationToken: None),
            Solver.MultiStage(new OnGrid(integration), square, 1e-6),
        ];
        foreach (Solution<double> solution in solutions)
        {
            Check(Math.Abs(solution.GetValueOrThrow() - Third) <= solution.ErrorBound && solution.Value > 0);
            Check(solution is { MeetsTolerance: true, Status: ResultStatus.Guaranteed, Evaluations: > 0 });
            Check(solution is { Radius: >= 2, Location: double.NaN, Tau: not 0 });
        }

        Check(Math.Abs(Solver.MultiStage(new RecoveryProblem(lower: 0, upper: 1), square, 1e-6).Value(0.3) - 0.09) <= 1e-6);
    }

    /// <summary>A helper with a table that the marked method's type cannot name.</summary>
    private static class Polynomial
    {
        private static readonly double[] Coefficients = [1, 0, 0];

        public static double At(double x)
        {
            double value = 0;
            foreach (double coefficient in Coefficients)
                value = value * x + coefficient;

            return value;
        }
    }

    /// <summary>A problem of the user's own, with every member that can be overridden.</summary>
    private sealed class Wrapped(Problem<Func<double, double>, double> inner) : Problem<Func<double, double>, double>
    {
        public override double ErrorFactor(long n) => inner.ErrorFactor(n: n);

        public override double? InverseErrorFactor(double factor) => inner.InverseErrorFactor(factor: factor);

        public override double UnderestimateFactor(long n) => inner.UnderestimateFactor(n: n);

        public override double OverestimateFactor(long n) => inner.OverestimateFactor(n: n);

        public override long NextCost(int coarse, long atLeast) => inner.NextCost(coarse: coarse, atLeast: atLeast);

        public override int Embed(int index, int coarse, int fine) => inner.Embed(index: index, coarse: coarse, fine: fine);

        public override double Sample(Func<double, double> f, int index, int n) => inner.Sample(f: f, index: index, n: n);

        public override double Locate(int index, int n) => inner.Locate(index: index, n: n);

        public override Estimates Measure(ReadOnlySpan<double> data)
        {
            Estimates estimates = inner.Measure(data: data);
            return new Estimates(WeakNorm: estimates.WeakNorm, StrongNorm: estimates.StrongNorm, Rounding: estimates.Rounding);
        }

        public override double Solve(ReadOnlySpan<double> data) => inner.Solve(data: data);
    }

    /// <summary>One with only the members that must be.</summary>
    private sealed class OnGrid(GridProblem<double> inner) : GridProblem<double>(lower: 0, upper: 1)
    {
        public override double ErrorFactor(long n) => inner.ErrorFactor(n);

        public override double UnderestimateFactor(long n) => inner.UnderestimateFactor(n);

        public override Estimates Measure(ReadOnlySpan<double> data) => inner.Measure(data);

        public override double Solve(ReadOnlySpan<double> data) => inner.Solve(data);
    }
}

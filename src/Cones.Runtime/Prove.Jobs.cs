using System.Diagnostics.CodeAnalysis;
using Cones.CompilerServices;
using Cones.Intervals;
using Cones.Proofs;
using Cones.Splines;
using Cones.Tracing;

namespace Cones;

public static partial class Prove
{
    /// <summary>Finds the global minimum of a function, with a proven error bound. For a maximum, negate the function.</summary>
    /// <remarks>
    /// The value is within the bound of the infimum, and f at the minimizer is within tolerance of it. An f with no lower bound
    /// is <see cref="ResultStatus.Divergent"/>. The function is read as for an integral; where that fails, the
    /// result is an ordinary estimate.
    /// </remarks>
    /// <param name="f">The function. It must give the same value whenever it is given the same x.</param>
    /// <param name="lower">One limit. It may be infinite.</param>
    /// <param name="upper">The other limit. It may be infinite.</param>
    /// <param name="tolerance">The accuracy asked for, in the value.</param>
    /// <param name="budget">The most evaluations allowed, at a point or over a set.</param>
    /// <param name="cancellationToken">Stops the proof.</param>
    /// <returns>The minimum.</returns>
    /// <exception cref="ArgumentException">The function is null, or a limit, the tolerance or the budget is invalid.</exception>
    [RequiresUnreferencedCode(Reflects.Trimming), RequiresDynamicCode(Reflects.NativeCode)]
    public static MinimumResult Minimum(
        Func<double, double> f, double lower, double upper, Tolerance tolerance, long budget = Limits.DefaultProofBudget,
        CancellationToken cancellationToken = default)
    {
        CheckArguments(f, lower, upper, tolerance, budget);
        Proof.CheckHasPoint(lower, upper);
        var job = new Job(f, lower, upper, budget, cancellationToken);
        if (job.TryProve(withEnds: true, tolerance, Minimize, out MinimumResult result))
            return result;

        var search = new GridSearch(f, job.EstimateBudget, cancellationToken);
        search.Run(job.Limits);
        return MinimumResult.OfProof(
            search.Value, search.Place, double.PositiveInfinity, job.Spent + search.Evaluations, job.Verdict);

        static (MinimumResult, Verdict) Minimize(Formula formula, Tolerance tolerance)
        {
            MinimumResult minimum = Minimizer.Of(formula).Minimize(tolerance);
            return (minimum, minimum.Verdict);
        }
    }

    /// <summary>Makes a piecewise polynomial table of a function, with a proven bound on its error at every double.</summary>
    /// <remarks>
    /// A relative tolerance holds at each x. The function is read as for an integral; where that fails, the
    /// table is an ordinary adaptive one, with no bound.
    /// </remarks>
    /// <param name="f">The function. It must give the same value whenever it is given the same x.</param>
    /// <param name="lower">One limit. It must be finite.</param>
    /// <param name="upper">The other limit. It must be finite.</param>
    /// <param name="tolerance">The accuracy asked for.</param>
    /// <param name="budget">The most evaluations allowed, at a point or over a set.</param>
    /// <param name="cancellationToken">Stops the proof.</param>
    /// <returns>The table.</returns>
    /// <exception cref="ArgumentException">The function is null, or a limit, the tolerance or the budget is invalid.</exception>
    [RequiresUnreferencedCode(Reflects.Trimming), RequiresDynamicCode(Reflects.NativeCode)]
    public static Approximation Approximation(
        Func<double, double> f, double lower, double upper, Tolerance tolerance, long budget = Limits.DefaultProofBudget,
        CancellationToken cancellationToken = default)
    {
        CheckArguments(f, lower, upper, tolerance, budget);
        Arguments.CheckTableLimit(lower);
        Arguments.CheckTableLimit(upper);
        var job = new Job(f, lower, upper, budget, cancellationToken);
        if (job.TryProve(withEnds: true, tolerance, Tabulate, out Approximation? result))
            return result;

        var sketch = new Sketch(f, tolerance, job.EstimateBudget, cancellationToken);
        PolynomialSpline? spline = sketch.Tabulate(job.Limits);
        return Cones.Approximation.OfProof(
            lower, upper, spline, double.PositiveInfinity, job.Spent + sketch.Evaluations, job.Verdict);

        static (Approximation, Verdict) Tabulate(Formula formula, Tolerance tolerance)
        {
            Approximation table = Tabulator.Of(formula).Tabulate(tolerance);
            return (table, table.Verdict);
        }
    }

    /// <summary>Makes the running integral of a function, with a proven bound on its error at every x, and its inverse.</summary>
    /// <remarks>
    /// A relative tolerance counts against the greatest magnitude of the running integral. The function is read as for
    /// an integral; where that fails, the result is an ordinary adaptive one, with no bound.
    /// </remarks>
    /// <param name="f">The function. It must give the same value whenever it is given the same x.</param>
    /// <param name="lower">The limit to start from. It may be infinite.</param>
    /// <param name="upper">The limit to end at. It may be infinite.</param>
    /// <param name="tolerance">The accuracy asked for.</param>
    /// <param name="budget">The most evaluations allowed, at a point or over a set.</param>
    /// <param name="cancellationToken">Stops the proof.</param>
    /// <returns>The running integral.</returns>
    /// <exception cref="ArgumentException">The function is null, or a limit, the tolerance or the budget is invalid.</exception>
    [RequiresUnreferencedCode(Reflects.Trimming), RequiresDynamicCode(Reflects.NativeCode)]
    public static Antiderivative Antiderivative(
        Func<double, double> f, double lower, double upper, Tolerance tolerance, long budget = Limits.DefaultProofBudget,
        CancellationToken cancellationToken = default)
    {
        CheckArguments(f, lower, upper, tolerance, budget);
        cancellationToken.ThrowIfCancellationRequested();
        if (lower == upper)
            return Cones.Antiderivative.Empty(lower);

        var job = new Job(f, lower, upper, budget, cancellationToken);
        if (job.TryProve(withEnds: false, tolerance, Accumulate, out Antiderivative? result))
            return result;

        var sketch = new Sketch(f, tolerance, job.EstimateBudget, cancellationToken);
        if (sketch.Accumulate(job.Limits, isReversed: upper < lower) is not var (spline, inverse))
            return Cones.Antiderivative.Failed(lower, upper, job.Verdict, job.Spent + sketch.Evaluations);

        double slack = tolerance.At(inverse.Range.Magnitude) / 2;
        return new(lower, upper, spline, inverse, double.PositiveInfinity, slack, job.Spent + sketch.Evaluations, job.Verdict);

        static (Antiderivative, Verdict) Accumulate(Formula formula, Tolerance tolerance)
        {
            Antiderivative running = Accumulator.Of(formula).Accumulate(tolerance);
            return (running, running.Verdict);
        }
    }

    /// <summary>One try at a proof about a delegate, and what is left for an estimate if it cannot be read.</summary>
    private struct Job(Func<double, double> f, double lower, double upper, long budget, CancellationToken cancellationToken)
    {
        public Verdict Verdict { get; private set; }

        public int Spent { get; private set; }

        public readonly Interval Limits => new(Math.Min(lower, upper), Math.Max(lower, upper));

        public readonly long EstimateBudget => Math.Min(budget - Spent, Estimate.MostEvaluations);

        [RequiresUnreferencedCode(Reflects.Trimming), RequiresDynamicCode(Reflects.NativeCode)]
        public bool TryProve<T>(
            bool withEnds, Tolerance tolerance, Func<Formula, Tolerance, (T, Verdict)> prove, [NotNullWhen(true)] out T? result)
            where T : notnull
        {
            cancellationToken.ThrowIfCancellationRequested();

            // A share is kept for an estimate, in case reading uses up the rest.
            long kept = Math.Min(budget / 16, Estimate.MostEvaluations);
            using DelegateReader reader = DelegateReader.Rent(cancellationToken);
            using Formula formula = Formula.Rent(lower, upper, budget - kept, cancellationToken, withEnds);
            reader.IgnoresPoints = !withEnds;
            do
            {
                Verdict = reader.Record(f, formula);
                (result, Spent) = (default, formula.Meter.Spent);
                if (Verdict.IsFinal)
                    return false;

                (result, Verdict) = prove(formula, tolerance);
            }
            while (formula.TryGuardComparisons(Verdict.Status, Verdict.Location));

            Spent = formula.Meter.Spent;

            // Where f throws, its formula is undefined, and the caller should see the exception.
            if (Verdict is not { Status: ResultStatus.NonFinite, Reason: null } || kept == 0)
                return true;

            (Verdict, Spent) = (reader.ConfirmUndefined(f, [Verdict.Location]), Spent + 1);
            return !Verdict.IsFinal;
        }
    }
}

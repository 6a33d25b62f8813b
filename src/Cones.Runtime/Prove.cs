using System.Diagnostics.CodeAnalysis;
using Cones.CompilerServices;
using Cones.Proofs;
using Cones.Sampling;
using Cones.Tracing;
using static System.FormattableString;

namespace Cones;

/// <summary>
/// Proofs about any delegate. Its compiled code is read at run time, through virtual calls, closures and other libraries.
/// </summary>
public static partial class Prove
{
    /// <summary>Integrates a function with a proven error bound.</summary>
    /// <remarks>
    /// The claim is that of <see cref="ProvenIntegralAttribute"/>: it is about the code as written, with every operation on x
    /// exact. An exception from <paramref name="f"/> passes through. Where the code cannot be followed, the status is
    /// <see cref="ResultStatus.Unreadable"/> and the value is an ordinary adaptive estimate.
    /// </remarks>
    /// <param name="f">The function. It must give the same value whenever it is given the same x.</param>
    /// <param name="lower">The limit to start from. It may be infinite.</param>
    /// <param name="upper">The limit to end at. It may be infinite.</param>
    /// <param name="tolerance">The accuracy asked for.</param>
    /// <param name="budget">The most evaluations allowed, at a point or over a set.</param>
    /// <param name="cancellationToken">Stops the proof.</param>
    /// <returns>The integral.</returns>
    /// <exception cref="ArgumentException">
    /// The function is null, a limit is NaN, or the tolerance or budget is out of range.
    /// </exception>
    [RequiresUnreferencedCode(Reflects.Trimming), RequiresDynamicCode(Reflects.NativeCode)]
    public static IntegralResult Integral(
        Func<double, double> f, double lower, double upper, Tolerance tolerance, long budget = Limits.DefaultProofBudget,
        CancellationToken cancellationToken = default)
    {
        CheckArguments(f, lower, upper, tolerance, budget);
        cancellationToken.ThrowIfCancellationRequested();
        if (lower == upper)
            return Proof.Empty;

        // An eighth is kept for an estimate, in case the proof uses up the rest.
        long kept = Math.Min(budget / 8, Estimate.MostEvaluations);
        IntegralResult result = TryIntegral(f, lower, upper, tolerance, budget - kept, kept > 0, cancellationToken);
        bool isVague = result.Status is ResultStatus.Unreadable or ResultStatus.Unresolved
            || (result.Status is ResultStatus.BudgetExceeded or ResultStatus.RoundingLimited
            && !(result.ErrorBound < 1e-7 * Math.Abs(result.Value)));
        if (!isVague)
            return result;

        var function = new DelegateFunction(f);
        return Estimate.Of(ref function, lower, upper, tolerance, budget - result.Evaluations, cancellationToken).Improve(result);
    }

    private static void CheckArguments(Delegate f, double lower, double upper, Tolerance tolerance, long budget)
    {
        ArgumentNullException.ThrowIfNull(f);
        Arguments.CheckLimit(lower);
        Arguments.CheckLimit(upper);
        Arguments.CheckTolerance(tolerance);
        if (budget is < 1 or > Limits.MaximumBudget)
        {
            throw new ArgumentException(
                Invariant($"'budget' is {budget:N0}. Pass from 1 to {Limits.MaximumBudget:N0}."), nameof(budget));
        }
    }

    [RequiresUnreferencedCode(Reflects.Trimming), RequiresDynamicCode(Reflects.NativeCode)]
    private static IntegralResult TryIntegral(
        Func<double, double> f, double lower, double upper, Tolerance tolerance, long budget, bool hasSpareCall,
        CancellationToken cancellationToken)
    {
        using DelegateReader reader = DelegateReader.Rent(cancellationToken);
        using Formula formula = Formula.Rent(lower, upper, budget, cancellationToken);
        reader.IgnoresPoints = true;
        Verdict verdict;
        IntegralResult result;
        do
        {
            verdict = reader.Record(f, formula);
            result = verdict.IsFinal
                ? IntegralResult.Failed(verdict, double.NaN, formula.Meter.Spent)
                : Prover.Of(formula).Integrate(tolerance);
        }
        while (formula.TryGuardComparisons(result.Status, result.Location));

        if (reader.HasInnerRule && result.Status is ResultStatus.BudgetExceeded or ResultStatus.Unresolved)
        {
            return new IntegralResult(
                result.Value, result.ErrorBound, result.Evaluations, double.NaN, result.Status, double.NaN,
                "f calls an adaptive integrator, whose steps depend on x. For a double integral, give Prove.Integral a function "
                + "of (x, y).");
        }

        if (result.Status != ResultStatus.NonFinite || !hasSpareCall)
            return result;

        verdict = reader.ConfirmUndefined(f, [result.Location]);
        return IntegralResult.Failed(
            verdict.IsFinal
                ? verdict
                : new Verdict(result.Status, result.Location, result.Reason), double.NaN, result.Evaluations + 1);
    }
}

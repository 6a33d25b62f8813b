using System.ComponentModel;
using Cones.Formulas;
using Cones.Proofs;

namespace Cones.CompilerServices;

/// <summary>Proves results about a recorded body. The caller has checked the arguments.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static partial class Proof
{
    /// <summary>The integral between equal limits.</summary>
    public static IntegralResult Empty => IntegralResult.Empty(double.NaN);

    /// <summary>Records a function path by path, and integrates it.</summary>
    /// <typeparam name="TFunction">The generated function.</typeparam>
    /// <param name="f">The function.</param>
    /// <param name="lower">The limit to start from.</param>
    /// <param name="upper">The limit to end at.</param>
    /// <param name="tolerance">The accuracy asked for.</param>
    /// <param name="budget">The most evaluations allowed.</param>
    /// <param name="cancellationToken">Stops the proof.</param>
    /// <returns>The integral.</returns>
    public static IntegralResult Integrate<TFunction>(
        scoped ref TFunction f, double lower, double upper, Tolerance tolerance, long budget, CancellationToken cancellationToken)
        where TFunction : struct, IRecordable, allows ref struct
    {
        if (lower == upper)
            return Empty;

        using Formula formula = Formula.Rent(lower, upper, budget, cancellationToken);
        TFunction local = f;
        Verdict verdict;
        while (!(verdict = formula.Record(ref local)).IsFinal)
        {
            IntegralResult result = Conclude(formula, tolerance, budget);
            if (!(local.IsPure && formula.TryGuardComparisons(result.Status, result.Location)))
                return result;
        }

        // A method that met a limit might not return, but one that only disagrees with its formula can be sampled.
        IntegralResult failed = IntegralResult.Failed(verdict, double.NaN, formula.Meter.Spent);
        return verdict.Status == ResultStatus.Unreadable && local.IsPure
            ? AddEstimate(ref local, failed, formula, tolerance, budget)
            : failed;
    }

    /// <summary>Integrates between the formula's limits, taking samples from <paramref name="f"/>.</summary>
    /// <typeparam name="TFunction">The generated function.</typeparam>
    /// <param name="f">The function that <paramref name="body"/> records, operation for operation.</param>
    /// <param name="formula">The formula that holds the body.</param>
    /// <param name="body">The value of the function.</param>
    /// <param name="tolerance">The accuracy asked for.</param>
    /// <param name="budget">The most evaluations allowed.</param>
    /// <param name="cancellationToken">Stops the proof.</param>
    /// <returns>The integral.</returns>
    public static IntegralResult Integrate<TFunction>(
        scoped ref TFunction f, Formula formula, Term body, Tolerance tolerance, long budget, CancellationToken cancellationToken)
        where TFunction : struct, IFunction, allows ref struct
    {
        ArgumentNullException.ThrowIfNull(formula);
        TFunction local = f;
        if (!formula.DiffersFromMethod)
            formula.Samples.Bind(ref local);

        try
        {
            return Integrate(formula, body, tolerance, budget, cancellationToken);
        }
        finally
        {
            formula.Samples.Unbind();
        }
    }

    /// <summary>Integrates between the formula's limits, taking samples from the formula itself.</summary>
    /// <param name="formula">The formula that holds the body.</param>
    /// <param name="body">The value of the function.</param>
    /// <param name="tolerance">The accuracy asked for.</param>
    /// <param name="budget">The most evaluations allowed.</param>
    /// <param name="cancellationToken">Stops the proof.</param>
    /// <returns>The integral.</returns>
    public static IntegralResult Integrate(
        Formula formula, Term body, Tolerance tolerance, long budget, CancellationToken cancellationToken)
    {
        ArgumentNullException.ThrowIfNull(formula);
        if (formula.Lower == formula.Upper)
            return Empty;

        formula.Meter.Reset(budget, cancellationToken);
        formula.Paths.Clear();
        formula.Accept(body);
        return Conclude(formula, tolerance, budget);
    }

    private static IntegralResult Conclude(Formula formula, Tolerance tolerance, long budget)
    {
        IntegralResult result = Prover.Of(formula).Integrate(tolerance);
        var recorded = new PathFunction(formula.Paths, formula.Points);

        // A reason of its own says that the integral may not exist, and an estimate would then mean nothing.
        return result is { Status: ResultStatus.Unresolved, Reason: null }
            ? AddEstimate(ref recorded, result, formula, tolerance, budget)
            : result;
    }

    private static IntegralResult AddEstimate<TFunction>(
        scoped ref TFunction f, in IntegralResult result, Formula formula, Tolerance tolerance, long budget)
        where TFunction : struct, IFunction, allows ref struct => Estimate
            .Of(ref f, formula.Lower, formula.Upper, tolerance, budget - result.Evaluations, formula.Meter.CancellationToken)
            .Improve(result);
}

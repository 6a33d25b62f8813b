using Cones.Proofs;
using static System.FormattableString;

namespace Cones.CompilerServices;

public static partial class Proof
{
    /// <summary>Records a function path by path, and finds its global minimum.</summary>
    /// <typeparam name="TFunction">The generated function.</typeparam>
    /// <param name="f">The function.</param>
    /// <param name="lower">One limit.</param>
    /// <param name="upper">The other limit.</param>
    /// <param name="tolerance">The accuracy asked for.</param>
    /// <param name="budget">The most evaluations allowed.</param>
    /// <param name="cancellationToken">Stops the proof.</param>
    /// <returns>The minimum.</returns>
    /// <exception cref="ArgumentException">Both limits are the same infinity.</exception>
    public static MinimumResult Minimize<TFunction>(
        scoped ref TFunction f, double lower, double upper, Tolerance tolerance, long budget, CancellationToken cancellationToken)
        where TFunction : struct, IRecordable, allows ref struct
    {
        CheckHasPoint(lower, upper);
        using Formula formula = Formula.Rent(lower, upper, budget, cancellationToken, withEnds: true);
        TFunction local = f;
        Verdict verdict;
        while (!(verdict = formula.Record(ref local)).IsFinal)
        {
            MinimumResult result = Minimizer.Of(formula).Minimize(tolerance);
            if (!(local.IsPure && formula.TryGuardComparisons(result.Status, result.Location)))
                return result;
        }

        return MinimumResult.OfProof(double.NaN, double.NaN, double.PositiveInfinity, formula.Meter.Spent, verdict);
    }

    /// <summary>Records a function path by path, and makes a table of it.</summary>
    /// <typeparam name="TFunction">The generated function.</typeparam>
    /// <param name="f">The function.</param>
    /// <param name="lower">One limit, which is finite.</param>
    /// <param name="upper">The other limit, which is finite.</param>
    /// <param name="tolerance">The accuracy asked for.</param>
    /// <param name="budget">The most evaluations allowed.</param>
    /// <param name="cancellationToken">Stops the proof.</param>
    /// <returns>The table.</returns>
    public static Approximation Approximate<TFunction>(
        scoped ref TFunction f, double lower, double upper, Tolerance tolerance, long budget, CancellationToken cancellationToken)
        where TFunction : struct, IRecordable, allows ref struct
    {
        using Formula formula = Formula.Rent(lower, upper, budget, cancellationToken, withEnds: true);
        TFunction local = f;
        Verdict verdict;
        while (!(verdict = formula.Record(ref local)).IsFinal)
        {
            Approximation result = Tabulator.Of(formula).Tabulate(tolerance);
            if (!(local.IsPure && formula.TryGuardComparisons(result.Status, result.Location)))
                return result;
        }

        return Approximation.OfProof(lower, upper, spline: null, double.PositiveInfinity, formula.Meter.Spent, verdict);
    }

    /// <summary>Records a function path by path, and makes its running integral.</summary>
    /// <typeparam name="TFunction">The generated function.</typeparam>
    /// <param name="f">The function.</param>
    /// <param name="lower">The limit to start from.</param>
    /// <param name="upper">The limit to end at.</param>
    /// <param name="tolerance">The accuracy asked for.</param>
    /// <param name="budget">The most evaluations allowed.</param>
    /// <param name="cancellationToken">Stops the proof.</param>
    /// <returns>The running integral.</returns>
    public static Antiderivative Accumulate<TFunction>(
        scoped ref TFunction f, double lower, double upper, Tolerance tolerance, long budget, CancellationToken cancellationToken)
        where TFunction : struct, IRecordable, allows ref struct
    {
        if (lower == upper)
            return Antiderivative.Empty(lower);

        using Formula formula = Formula.Rent(lower, upper, budget, cancellationToken);
        TFunction local = f;
        Verdict verdict;
        while (!(verdict = formula.Record(ref local)).IsFinal)
        {
            Antiderivative result = Accumulator.Of(formula).Accumulate(tolerance);
            if (!(local.IsPure && formula.TryGuardComparisons(result.Status, result.Location)))
                return result;
        }

        return Antiderivative.Failed(lower, upper, verdict, formula.Meter.Spent);
    }

    internal static void CheckHasPoint(double lower, double upper)
    {
        if (lower == upper && double.IsInfinity(lower))
            throw new ArgumentException(Invariant($"Both limits are {lower}, so no x lies between them."), nameof(upper));
    }
}

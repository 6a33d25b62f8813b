using System.ComponentModel;
using Cones.Formulas;

namespace Cones.CompilerServices;

/// <summary>Integrates a recorded body with a proven error bound. The caller has checked the arguments.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Proof
{
    /// <summary>The integral between equal limits.</summary>
    public static IntegralResult Empty => IntegralResult.Empty(double.NaN);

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
        if (formula.Lower == formula.Upper)
            return Empty;

        int root = body.IndexIn(formula);
        formula.Prover.Load(formula.Table.Nodes, root, budget, cancellationToken);
        return formula.Prover.Integrate(ref f, formula.Lower, formula.Upper, tolerance);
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
        var f = new PointPass.Function(formula.Prover.Points);
        return Integrate(ref f, formula, body, tolerance, budget, cancellationToken);
    }
}

using Cones.Proofs;

namespace Cones.CompilerServices;

public static partial class Proof
{
    /// <summary>Records a function of two variables, and integrates it over a rectangle.</summary>
    /// <typeparam name="TFunction">The generated function.</typeparam>
    /// <param name="f">The function.</param>
    /// <param name="xLower">The limit that x starts from.</param>
    /// <param name="xUpper">The limit that x ends at.</param>
    /// <param name="yLower">The limit that y starts from.</param>
    /// <param name="yUpper">The limit that y ends at.</param>
    /// <param name="tolerance">The accuracy asked for.</param>
    /// <param name="budget">The most evaluations allowed.</param>
    /// <param name="cancellationToken">Stops the proof.</param>
    /// <returns>The integral.</returns>
    public static IntegralResult Integrate<TFunction>(
        scoped ref TFunction f, double xLower, double xUpper, double yLower, double yUpper, Tolerance tolerance, long budget,
        CancellationToken cancellationToken)
        where TFunction : struct, IRecordableField, allows ref struct =>
        Integrate(ref f, new Region(xLower, xUpper, yLower, yUpper), tolerance, budget, cancellationToken);

    /// <summary>Records a function of three variables, and integrates it over a box.</summary>
    /// <typeparam name="TFunction">The generated function.</typeparam>
    /// <param name="f">The function.</param>
    /// <param name="xLower">The limit that x starts from.</param>
    /// <param name="xUpper">The limit that x ends at.</param>
    /// <param name="yLower">The limit that y starts from.</param>
    /// <param name="yUpper">The limit that y ends at.</param>
    /// <param name="zLower">The limit that z starts from.</param>
    /// <param name="zUpper">The limit that z ends at.</param>
    /// <param name="tolerance">The accuracy asked for.</param>
    /// <param name="budget">The most evaluations allowed.</param>
    /// <param name="cancellationToken">Stops the proof.</param>
    /// <returns>The integral.</returns>
    public static IntegralResult Integrate<TFunction>(
        scoped ref TFunction f, double xLower, double xUpper, double yLower, double yUpper, double zLower, double zUpper,
        Tolerance tolerance, long budget, CancellationToken cancellationToken)
        where TFunction : struct, IRecordableField, allows ref struct =>
        Integrate(
            ref f, new Region(3, new(xLower, yLower, zLower), new(xUpper, yUpper, zUpper)), tolerance, budget, cancellationToken);

    private static IntegralResult Integrate<TFunction>(
        scoped ref TFunction f, in Region region, Tolerance tolerance, long budget, CancellationToken cancellationToken)
        where TFunction : struct, IRecordableField, allows ref struct
    {
        if (region.IsEmpty)
            return Empty;

        using Formula formula = Formula.Rent(region.Lower[0], region.Upper[0], budget, cancellationToken);
        (formula.RangeOfY, formula.RangeOfZ) = (region.Side(1), region.Dimensions == 2 ? 0 : region.Side(2));
        var section = new Section<TFunction>(f);
        Verdict verdict = formula.Record(ref section);
        if (!verdict.IsFinal && f.IsPure && !formula.DiffersFromMethod)
            verdict = section.Check(formula, region);

        if (verdict.IsFinal)
            return IntegralResult.Failed(verdict, double.NaN, formula.Meter.Spent);

        CubatureProver prover = CubatureProver.Of(formula);
        if (f.IsVectorized && !formula.HasDecided && !formula.DiffersFromMethod)
            prover.Sampler.Bind(ref section.Function);

        IntegralResult result = prover.Integrate(region, tolerance);
        Triple<double> place = prover.Place;

        // Where the formula is undefined, the method may throw, which is the caller's to see.
        if (result.Status == ResultStatus.NonFinite)
            f.Evaluate(place[0], place[1], place[2]);

        return CubatureText.WithAdvice(result, place, region.Dimensions);
    }
}

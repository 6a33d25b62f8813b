using System.Diagnostics.CodeAnalysis;
using Cones.CompilerServices;
using Cones.Proofs;
using Cones.Tracing;

namespace Cones;

[SuppressMessage("ApiDesign", "RS0026", Justification = "The overloads differ in their required parameters.")]
public static partial class Prove
{
    /// <summary>Integrates a function of two variables over a rectangle, with a proven error bound.</summary>
    /// <remarks>The claim, the statuses and exceptions are as in one variable. Any limit may be infinite.</remarks>
    /// <param name="f">The function. It must give the same value whenever it is given the same point.</param>
    /// <param name="xLower">The limit that x starts from.</param>
    /// <param name="xUpper">The limit that x ends at.</param>
    /// <param name="yLower">The limit that y starts from.</param>
    /// <param name="yUpper">The limit that y ends at.</param>
    /// <param name="tolerance">The accuracy asked for.</param>
    /// <param name="budget">The most evaluations allowed, at a point or over a set.</param>
    /// <param name="cancellationToken">Stops the proof.</param>
    /// <returns>The integral.</returns>
    /// <exception cref="ArgumentException">f is null, a limit is NaN, or the tolerance or budget is out of range.</exception>
    [RequiresUnreferencedCode(Reflects.Trimming), RequiresDynamicCode(Reflects.NativeCode)]
    public static IntegralResult Integral(
        Func<double, double, double> f, double xLower, double xUpper, double yLower, double yUpper, Tolerance tolerance,
        long budget = Limits.DefaultBudget, CancellationToken cancellationToken = default)
    {
        Arguments.CheckLimit(yLower);
        Arguments.CheckLimit(yUpper);
        CheckOuterArguments(f, xLower, xUpper, tolerance, budget);
        return new DelegateField(f, new Region(xLower, xUpper, yLower, yUpper)).Integrate(tolerance, budget, cancellationToken);
    }

    /// <summary>Integrates a function of two variables between two curves, with a proven error bound.</summary>
    /// <remarks>
    /// The curves are read as f is. Where the lower lies above the upper, the inner integral is negated. A limit of y that is
    /// infinite must be so for every x.
    /// </remarks>
    /// <param name="f">The function. It must give the same value whenever it is given the same point.</param>
    /// <param name="xLower">The limit that x starts from.</param>
    /// <param name="xUpper">The limit that x ends at.</param>
    /// <param name="yLower">The limit that y starts from, as a function of x.</param>
    /// <param name="yUpper">The limit that y ends at, as a function of x.</param>
    /// <param name="tolerance">The accuracy asked for.</param>
    /// <param name="budget">The most evaluations allowed, at a point or over a set.</param>
    /// <param name="cancellationToken">Stops the proof.</param>
    /// <returns>The integral.</returns>
    /// <exception cref="ArgumentException">
    /// A function is null, a limit of x is NaN, or the tolerance or budget is out of range.
    /// </exception>
    [RequiresUnreferencedCode(Reflects.Trimming), RequiresDynamicCode(Reflects.NativeCode)]
    public static IntegralResult Integral(
        Func<double, double, double> f, double xLower, double xUpper, Func<double, double> yLower, Func<double, double> yUpper,
        Tolerance tolerance, long budget = Limits.DefaultBudget, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(yLower);
        ArgumentNullException.ThrowIfNull(yUpper);
        CheckOuterArguments(f, xLower, xUpper, tolerance, budget);
        var region = new Region(xLower, xUpper, 0, 1);
        return new DelegateField(f, region, yLower, yUpper).Integrate(tolerance, budget, cancellationToken);
    }

    /// <summary>Integrates a function of three variables over a box, with a proven error bound.</summary>
    /// <remarks>The claim, the statuses and exceptions are as in one variable. Any limit may be infinite.</remarks>
    /// <param name="f">The function. It must give the same value whenever it is given the same point.</param>
    /// <param name="xLower">The limit that x starts from.</param>
    /// <param name="xUpper">The limit that x ends at.</param>
    /// <param name="yLower">The limit that y starts from.</param>
    /// <param name="yUpper">The limit that y ends at.</param>
    /// <param name="zLower">The limit that z starts from.</param>
    /// <param name="zUpper">The limit that z ends at.</param>
    /// <param name="tolerance">The accuracy asked for.</param>
    /// <param name="budget">The most evaluations allowed, at a point or over a set.</param>
    /// <param name="cancellationToken">Stops the proof.</param>
    /// <returns>The integral.</returns>
    /// <exception cref="ArgumentException">f is null, a limit is NaN, or the tolerance or budget is out of range.</exception>
    [RequiresUnreferencedCode(Reflects.Trimming), RequiresDynamicCode(Reflects.NativeCode)]
    public static IntegralResult Integral(
        Func<double, double, double, double> f, double xLower, double xUpper, double yLower, double yUpper, double zLower,
        double zUpper, Tolerance tolerance, long budget = Limits.DefaultBudget, CancellationToken cancellationToken = default)
    {
        Arguments.CheckLimit(yLower);
        Arguments.CheckLimit(yUpper);
        Arguments.CheckLimit(zLower);
        Arguments.CheckLimit(zUpper);
        CheckOuterArguments(f, xLower, xUpper, tolerance, budget);
        var region = new Region(3, new(xLower, yLower, zLower), new(xUpper, yUpper, zUpper));
        return new DelegateField(f, region).Integrate(tolerance, budget, cancellationToken);
    }

    private static void CheckOuterArguments(Delegate f, double xLower, double xUpper, Tolerance tolerance, long budget)
    {
        Arguments.CheckLimit(xLower);
        Arguments.CheckLimit(xUpper);
        CheckArguments(f, xLower, xUpper, tolerance, budget);
    }
}

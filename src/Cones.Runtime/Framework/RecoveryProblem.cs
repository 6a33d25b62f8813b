using Cones.Sampled;
using Cones.Sampling;
using Cones.Splines;

namespace Cones.Framework;

/// <summary>The function itself, by a linear spline that throws outside the limits. Its error is the worst at any x.</summary>
/// <remarks>With f mapped onto [0, 1], the strong semi-norm is ‖f″‖∞ and the weak one ‖f′ − f(1) + f(0)‖∞.</remarks>
/// <param name="lower">The smaller limit.</param>
/// <param name="upper">The larger limit.</param>
public sealed class RecoveryProblem(double lower, double upper) : GridProblem<Func<double, double>>(lower, upper)
{
    /// <inheritdoc/>
    public override double ErrorFactor(long n) => 1 / (8.0 * (n - 1) * (n - 1));

    /// <inheritdoc/>
    public override double? InverseErrorFactor(double factor) => Math.Ceiling(Math.Sqrt(0.125 / factor)) + 1;

    /// <inheritdoc/>
    public override double UnderestimateFactor(long n) => 1 / (2.0 * (n - 1));

    /// <inheritdoc/>
    public override Estimates Measure(ReadOnlySpan<double> data)
    {
        var norms = new SplineNorms(Domain, data, SplineExtremes.Of(data, 1), 1);
        return new Estimates(norms.Weak + norms.WeakNoise, norms.Strong, norms.Rounding);
    }

    /// <inheritdoc/>
    public override Func<double, double> Solve(ReadOnlySpan<double> data)
    {
        // Only the checked evaluation is handed out: the bound and the status are the solver's to give.
        LinearSpline spline = UniformSpline.Through(Domain, data);
        return new Approximation(Domain, spline, double.PositiveInfinity, data.Length, double.NaN, ResultStatus.None).Evaluate;
    }
}

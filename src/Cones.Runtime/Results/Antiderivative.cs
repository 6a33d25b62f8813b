using System.Diagnostics.CodeAnalysis;
using Cones.Intervals;
using Cones.Splines;
using static System.FormattableString;

namespace Cones;

/// <summary>A running integral F(x), from <see cref="Lower"/> to x, with a bound on its error at every x.</summary>
/// <remarks>It is immutable, and safe to use from many threads at once. Its methods allocate nothing.</remarks>
public sealed class Antiderivative
{
    /// <summary>Null where a proof ended with nothing to evaluate.</summary>
    private readonly PolynomialSpline? spline;
    private readonly Inverse? inverse;
    private readonly Interval limits;

    /// <summary>How far beyond the computed range <see cref="Invert"/> takes a value: the error, or its estimate.</summary>
    private readonly double slack;
    private readonly string? reason;

    internal Antiderivative(
        double lower, double upper, PolynomialSpline? spline, Inverse? inverse, double errorBound, double slack, int evaluations,
        in Verdict verdict)
    {
        (this.spline, this.inverse, this.slack) = (spline, inverse, slack);
        (Lower, Upper, limits) = (lower, upper, new Interval(Math.Min(lower, upper), Math.Max(lower, upper)));
        ErrorBound = errorBound >= 0 ? errorBound : double.PositiveInfinity;
        Evaluations = evaluations;
        (Status, Location, reason) = verdict;
    }

    /// <summary>The limit at which F is 0. It is the greater one if the limits were reversed.</summary>
    public double Lower { get; }

    /// <summary>The other limit.</summary>
    public double Upper { get; }

    /// <summary>F at <see cref="Upper"/>, which is the whole integral; NaN where there is none.</summary>
    public double Total => spline?.Evaluate(Upper) ?? double.NaN;

    /// <summary>A bound on the error at any x, the rounding of evaluation included. It is +∞ where nothing is known.</summary>
    public double ErrorBound { get; }

    /// <summary>How often the function was evaluated, at a point or over a set. Never above the budget.</summary>
    public int Evaluations { get; }

    /// <summary>NaN, as for every proof: no cone is assumed.</summary>
    public double Tau { get; } = double.NaN;

    /// <summary>How the computation ended.</summary>
    public ResultStatus Status { get; }

    /// <summary>
    /// Whether <see cref="Evaluate(double)"/> and <see cref="Invert"/> are within tolerance. A relative tolerance counts
    /// against the greatest |F|.
    /// </summary>
    public bool MeetsTolerance => Status.MeetsTolerance();

    /// <summary>The x at which the trouble lies; NaN if there is no trouble or it has no one place.</summary>
    public double Location { get; }

    /// <summary>The ends of its pieces.</summary>
    internal ReadOnlySpan<double> Nodes => spline is null ? default : spline.Nodes;

    internal Verdict Verdict => new(Status, Location, reason);

    /// <summary>The integral from <see cref="Lower"/> to x.</summary>
    /// <param name="x">A point between the limits. It may be an infinite limit.</param>
    /// <returns>F(x).</returns>
    /// <exception cref="ArgumentException">The point is NaN or outside the limits.</exception>
    /// <exception cref="InvalidOperationException">There is no F, as after <see cref="ResultStatus.Divergent"/>.</exception>
    public double Evaluate(double x)
    {
        if (spline is null)
            ThrowUnusable();

        Points.Check(x, limits.Lo, limits.Hi);
        return spline.Evaluate(x);
    }

    /// <summary>Evaluates F at many points, with the same results as <see cref="Evaluate(double)"/>.</summary>
    /// <param name="x">Points between the limits, in any order.</param>
    /// <param name="destination">Receives the values. It may be <paramref name="x"/> itself.</param>
    /// <exception cref="ArgumentException">
    /// A point is NaN or outside the limits, or the destination is too short or overlaps the points in part. Nothing is written.
    /// </exception>
    /// <exception cref="InvalidOperationException">There is no F, as after <see cref="ResultStatus.Divergent"/>.</exception>
    public void Evaluate(ReadOnlySpan<double> x, Span<double> destination)
    {
        if (spline is null)
            ThrowUnusable();

        spline.Evaluate(x, Points.Check(x, destination, limits.Lo, limits.Hi));
    }

    /// <summary>Finds the point at which F takes a value, such as a quantile or the point at a given length.</summary>
    /// <param name="value">A value that F reaches, to within <see cref="ErrorBound"/>.</param>
    /// <returns>
    /// An x whose true F(x) is within tolerance of the value: the one nearest <see cref="Lower"/>, if F passes it several times.
    /// Where F steps by more than the tolerance between adjacent doubles, it is one of the two.
    /// </returns>
    /// <exception cref="ArgumentException">The value is NaN, or F does not reach it.</exception>
    /// <exception cref="InvalidOperationException">There is no F, as after <see cref="ResultStatus.Divergent"/>.</exception>
    public double Invert(double value)
    {
        if (inverse is null)
            ThrowUnusable();

        (double least, double greatest) = inverse.Range;
        return least - value <= slack && value - greatest <= slack
            ? inverse.Find(value, slack)
            : throw new ArgumentException(
                Invariant($"The value is {value}, but from {Lower} to {Upper} F takes only the values in {inverse.Range}."),
                nameof(value));
    }

    /// <summary>Gives this running integral only if it meets the tolerance.</summary>
    /// <returns>This running integral.</returns>
    /// <exception cref="InvalidOperationException">The tolerance was not met. The message says why.</exception>
    public Antiderivative EnsureMeetsTolerance() => MeetsTolerance ? this : throw new InvalidOperationException(ToString());

    /// <summary>Describes the result and, if it misses the tolerance, what to try.</summary>
    /// <returns>One line of text.</returns>
    public override string ToString()
    {
        string answer = spline is null
            ? Invariant($"No running integral from {Lower} to {Upper}")
            : Invariant($"Running integral from {Lower} to {Upper} ± {ResultText.Bound(ErrorBound)}");
        return ResultText.Describe(answer, Status, Evaluations, Tau, Location, reason);
    }

    /// <summary>A proof that ended with nothing to evaluate.</summary>
    internal static Antiderivative Failed(double lower, double upper, in Verdict verdict, int evaluations) =>
        new(lower, upper, spline: null, inverse: null, double.PositiveInfinity, 0, evaluations, verdict);

    /// <summary>The running integral between equal limits.</summary>
    internal static Antiderivative Empty(double limit)
    {
        var zero = new PolynomialSpline([limit], [default]);
        return new(limit, limit, zero, new Inverse(zero, [false], false), 0, 0, 0, new Verdict(ResultStatus.Proven, double.NaN));
    }

    [DoesNotReturn]
    private void ThrowUnusable() => throw new InvalidOperationException(ToString());
}

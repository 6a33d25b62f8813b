using System.Diagnostics.CodeAnalysis;
using Cones.Sampling;
using Cones.Splines;
using static System.FormattableString;

namespace Cones;

/// <summary>A table that stands in for a function between two limits, with a bound on its error at every x.</summary>
/// <remarks>
/// A proof makes it of polynomials, and a cone algorithm of chords. It is immutable, and safe to use from many threads at once.
/// </remarks>
public sealed class Approximation
{
    /// <summary>Null where the computation ended with nothing to evaluate.</summary>
    private readonly Spline? spline;
    private readonly string? reason;

    internal Approximation(
        in Domain domain, Spline? spline, double errorBound, int evaluations, double tau, ResultStatus status,
        double location = double.NaN, string? reason = null)
    {
        (this.spline, this.reason) = (spline, reason);
        Lower = domain.Start;
        Upper = domain.End;
        ErrorBound = errorBound >= 0 ? errorBound : double.PositiveInfinity;
        Evaluations = evaluations;
        Tau = tau;
        Status = status;
        Location = location;
    }

    /// <summary>The smaller limit, in whichever order the two were given.</summary>
    public double Lower { get; }

    /// <summary>The larger limit.</summary>
    public double Upper { get; }

    /// <summary>The ends of the pieces, in ascending order; none after <see cref="ResultStatus.NonFinite"/>.</summary>
    /// <remarks>Evenly spaced nodes take no memory until this is first read.</remarks>
    public ReadOnlySpan<double> Nodes => spline is null ? default : spline.Nodes;

    /// <summary>The table's value at each of the <see cref="Nodes"/>. For chords it is the function's own.</summary>
    public ReadOnlySpan<double> Values => spline is null ? default : spline.Values;

    /// <summary>A bound on the error at any x, the rounding of evaluation included. It is +∞ where nothing is known.</summary>
    public double ErrorBound { get; }

    /// <summary>How often the function was evaluated, at a point or over a set. Never above the budget.</summary>
    public int Evaluations { get; }

    /// <summary>The width of the cone that the bound assumes; NaN for a proof, which assumes none.</summary>
    public double Tau { get; }

    /// <summary>How the computation ended.</summary>
    public ResultStatus Status { get; }

    /// <summary>Whether the spline is within tolerance at every x, on the condition that <see cref="Status"/> states.</summary>
    public bool MeetsTolerance => Status.MeetsTolerance();

    /// <summary>The x at which the trouble lies; NaN if there is no trouble or it has no one place.</summary>
    public double Location { get; }

    internal Verdict Verdict => new(Status, Location, reason);

    /// <summary>Evaluates the spline. At either limit, chords give the sampled value.</summary>
    /// <param name="x">A point from <see cref="Lower"/> to <see cref="Upper"/>.</param>
    /// <returns>The value there.</returns>
    /// <exception cref="ArgumentException">The point is NaN or outside the limits.</exception>
    /// <exception cref="InvalidOperationException">There is no table, as after <see cref="ResultStatus.NonFinite"/>.</exception>
    public double Evaluate(double x)
    {
        if (spline is null)
            ThrowUnusable();

        Points.Check(x, Lower, Upper);
        return spline.Evaluate(x);
    }

    /// <summary>Evaluates the spline at many points, with the same results as <see cref="Evaluate(double)"/>.</summary>
    /// <param name="x">Points from <see cref="Lower"/> to <see cref="Upper"/>, in any order.</param>
    /// <param name="destination">Receives the values. It may be <paramref name="x"/> itself.</param>
    /// <exception cref="ArgumentException">
    /// A point is NaN or outside the limits, or the destination is too short or overlaps the points in part. Nothing is written.
    /// </exception>
    /// <exception cref="InvalidOperationException">There is no table, as after <see cref="ResultStatus.NonFinite"/>.</exception>
    public void Evaluate(ReadOnlySpan<double> x, Span<double> destination)
    {
        if (spline is null)
            ThrowUnusable();

        spline.Evaluate(x, Points.Check(x, destination, Lower, Upper));
    }

    /// <summary>Gives this approximation only if it meets the tolerance.</summary>
    /// <returns>This approximation.</returns>
    /// <exception cref="InvalidOperationException">The tolerance was not met. The message says why.</exception>
    public Approximation EnsureMeetsTolerance() => MeetsTolerance ? this : throw new InvalidOperationException(ToString());

    /// <summary>Describes the result and, if it misses the tolerance, what to try.</summary>
    /// <returns>One line of text.</returns>
    public override string ToString()
    {
        string kind = spline is PolynomialSpline ? "Piecewise polynomial" : "Linear spline";
        string answer = spline is null
            ? Invariant($"No spline on [{Lower}, {Upper}]")
            : Invariant($"{kind} on [{Lower}, {Upper}] ± {ResultText.Bound(ErrorBound)}");
        string advice = Status == ResultStatus.BudgetExceeded && spline is UniformSpline
            ? " For a kink or a peak, Refinement.Local needs far fewer nodes."
            : "";
        return ResultText.Describe(answer, Status, Evaluations, Tau, Location, reason) + advice;
    }

    internal static Approximation NonFinite(in Domain domain, double location, int evaluations, double tau) =>
        new(in domain, spline: null, double.PositiveInfinity, evaluations, tau, ResultStatus.NonFinite, location);

    /// <summary>What a proof has found. One that ended with nothing to evaluate has no spline.</summary>
    internal static Approximation OfProof(
        double lower, double upper, PolynomialSpline? spline, double errorBound, int evaluations, in Verdict verdict) => new(
        new Domain(lower, upper), spline, errorBound, evaluations, double.NaN, verdict.Status, verdict.Location, verdict.Reason);

    [DoesNotReturn]
    private void ThrowUnusable() => throw new InvalidOperationException(ToString());
}

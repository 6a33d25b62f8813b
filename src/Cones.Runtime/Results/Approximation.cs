using System.Diagnostics.CodeAnalysis;
using System.Numerics;
using Cones.Sampling;
using Cones.Splines;
using static System.FormattableString;

namespace Cones;

/// <summary>A linear spline that stands in for a function between two limits, with a bound on its error at every x.</summary>
/// <remarks>It is immutable, and safe to use from many threads at once.</remarks>
public sealed class Approximation
{
    /// <summary>Null after a sample that was not finite.</summary>
    private readonly LinearSpline? spline;

    internal Approximation(
        in Domain domain, LinearSpline? spline, double errorBound, int evaluations, double tau, ResultStatus status,
        double location = double.NaN)
    {
        this.spline = spline;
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

    /// <summary>The points that were sampled, in ascending order; none after <see cref="ResultStatus.NonFinite"/>.</summary>
    /// <remarks>Evenly spaced nodes take no memory until this is first read.</remarks>
    public ReadOnlySpan<double> Nodes => spline is null ? default : spline.Nodes;

    /// <summary>The function's value at each of the <see cref="Nodes"/>.</summary>
    public ReadOnlySpan<double> Values => spline is null ? default : spline.Values;

    /// <summary>A bound on the error at any x, the rounding of evaluation included. It is +∞ where nothing is known.</summary>
    public double ErrorBound { get; }

    /// <summary>How often the function was evaluated. Never above the budget.</summary>
    public int Evaluations { get; }

    /// <summary>The width of the cone that the bound assumes.</summary>
    public double Tau { get; }

    /// <summary>How the computation ended.</summary>
    public ResultStatus Status { get; }

    /// <summary>Whether the spline is within tolerance at every x, on the condition that <see cref="Status"/> states.</summary>
    public bool MeetsTolerance => Status.MeetsTolerance();

    /// <summary>The x at which the trouble lies; NaN if there is no trouble or it has no one place.</summary>
    public double Location { get; }

    /// <summary>Evaluates the spline. At either limit it gives the sampled value.</summary>
    /// <param name="x">A point from <see cref="Lower"/> to <see cref="Upper"/>.</param>
    /// <returns>The value there.</returns>
    /// <exception cref="ArgumentException">The point is NaN or outside the limits.</exception>
    /// <exception cref="InvalidOperationException">The status is <see cref="ResultStatus.NonFinite"/>.</exception>
    public double Evaluate(double x)
    {
        if (spline is null)
            ThrowUnusable();

        if (!Contains(x))
            ThrowOutside(x, index: null);

        return spline.Evaluate(x);
    }

    /// <summary>Evaluates the spline at many points, with the same results as <see cref="Evaluate(double)"/>.</summary>
    /// <param name="x">Points from <see cref="Lower"/> to <see cref="Upper"/>, in any order.</param>
    /// <param name="destination">Receives the values. It may be <paramref name="x"/> itself.</param>
    /// <exception cref="ArgumentException">
    /// A point is NaN or outside the limits, or the destination is too short or overlaps the points in part. Nothing is written.
    /// </exception>
    /// <exception cref="InvalidOperationException">The status is <see cref="ResultStatus.NonFinite"/>.</exception>
    public void Evaluate(ReadOnlySpan<double> x, Span<double> destination)
    {
        if (spline is null)
            ThrowUnusable();

        if (destination.Length < x.Length)
        {
            throw new ArgumentException(
                Invariant($"The destination holds {destination.Length} values, but there are {x.Length} points."),
                nameof(destination));
        }

        destination = destination[..x.Length];
        if (x.Overlaps(destination, out int offset) && offset != 0)
            throw new ArgumentException("The destination overlaps the points without being the same span.", nameof(destination));

        CheckPoints(x);
        spline.Evaluate(x, destination);
    }

    /// <summary>Gives this approximation only if it meets the tolerance.</summary>
    /// <returns>This approximation.</returns>
    /// <exception cref="InvalidOperationException">The tolerance was not met. The message says why.</exception>
    public Approximation EnsureMeetsTolerance() => MeetsTolerance ? this : throw new InvalidOperationException(ToString());

    /// <summary>Describes the result and, if it misses the tolerance, what to try.</summary>
    /// <returns>One line of text.</returns>
    public override string ToString()
    {
        string answer = spline is null
            ? Invariant($"No spline on [{Lower}, {Upper}]")
            : Invariant($"Linear spline on [{Lower}, {Upper}] ± {ResultText.Bound(ErrorBound)}");
        string advice = Status == ResultStatus.BudgetExceeded && spline is UniformSpline
            ? " For a kink or a peak, Refinement.Local needs far fewer nodes."
            : "";
        return ResultText.Describe(answer, Status, Evaluations, Tau, Location) + advice;
    }

    internal static Approximation NonFinite(in Domain domain, double location, int evaluations, double tau) =>
        new(in domain, spline: null, double.PositiveInfinity, evaluations, tau, ResultStatus.NonFinite, location);

    private bool Contains(double x) => x >= Lower && x <= Upper;

    private void CheckPoints(ReadOnlySpan<double> x)
    {
        Vector<double> lower = new(Lower), upper = new(Upper);
        int i = 0;
        for (; i <= x.Length - Vector<double>.Count; i += Vector<double>.Count)
        {
            Vector<double> points = Vector.LoadUnsafe(in x[0], (nuint)i);
            if (!Vector.AllWhereAllBitsSet(Vector.GreaterThanOrEqual(points, lower) & Vector.LessThanOrEqual(points, upper)))
                break;
        }

        for (; i < x.Length; i++)
        {
            if (!Contains(x[i]))
                ThrowOutside(x[i], i);
        }
    }

    [DoesNotReturn]
    private void ThrowUnusable() => throw new InvalidOperationException(ToString());

    [DoesNotReturn]
    private void ThrowOutside(double x, int? index)
    {
        string point = index is null ? "x" : Invariant($"x[{index}]");
        throw new ArgumentException(
            Invariant($"{point} is {x}, but the approximation holds only on [{Lower}, {Upper}]. It does not extrapolate."),
            nameof(x));
    }
}

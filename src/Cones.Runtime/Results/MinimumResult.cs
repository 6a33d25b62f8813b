using static System.FormattableString;

namespace Cones;

/// <summary>A global minimum, with a bound on its error and the status that says when the bound holds.</summary>
public readonly struct MinimumResult
{
    private readonly double errorBound;
    private readonly string? reason;

    internal MinimumResult(
        double value, double minimizer, double errorBound, int evaluations, double tau, ResultStatus status,
        double location = double.NaN, string? reason = null)
    {
        Value = value;
        Minimizer = minimizer;
        this.errorBound = errorBound >= 0 ? errorBound : double.PositiveInfinity;
        Evaluations = evaluations;
        Tau = tau;
        Status = status;
        Location = location;
        this.reason = reason;
    }

    /// <summary>The least value that was found; NaN where there is none. Check <see cref="MeetsTolerance"/> first.</summary>
    public double Value { get; }

    /// <summary>
    /// An x at which the function has <see cref="Value"/>, but for rounding. The tolerance concerns the value: this x need not
    /// be near the place of the true minimum.
    /// </summary>
    public double Minimizer { get; }

    /// <summary>How far the true minimum can be from <see cref="Value"/>, rounding included; +∞ where nothing is known.</summary>
    public double ErrorBound => Status == ResultStatus.None ? double.PositiveInfinity : errorBound;

    /// <summary>How often the function was evaluated, at a point or over a set. Never above the budget.</summary>
    public int Evaluations { get; }

    /// <summary>The width of the cone that the bound assumes; NaN for a proof, which assumes none.</summary>
    public double Tau { get; }

    /// <summary>How the computation ended.</summary>
    public ResultStatus Status { get; }

    /// <summary>Whether the value is within tolerance, on the condition that <see cref="Status"/> states.</summary>
    public bool MeetsTolerance => Status.MeetsTolerance();

    /// <summary>The x at which the trouble lies; NaN if there is no trouble.</summary>
    public double Location { get; }

    internal Verdict Verdict => new(Status, Location, reason);

    /// <summary>Gives the value only if it meets the tolerance.</summary>
    /// <returns><see cref="Value"/>.</returns>
    /// <exception cref="InvalidOperationException">The tolerance was not met. The message says why.</exception>
    public double GetValueOrThrow() => MeetsTolerance ? Value : throw new InvalidOperationException(ToString());

    /// <summary>Describes the result and, if it misses the tolerance, what to try.</summary>
    /// <returns>One line of text.</returns>
    public override string ToString()
    {
        string place = double.IsNaN(Minimizer) ? "" : Invariant($" at x = {Minimizer}");
        return ResultText.Describe(ResultText.Estimate(Value, ErrorBound) + place, Status, Evaluations, Tau, Location, reason);
    }

    /// <summary>What a proof has found. One that ended with no estimate has NaN for the value and its place.</summary>
    internal static MinimumResult OfProof(
        double value, double minimizer, double errorBound, int evaluations, in Verdict verdict) =>
        new(value, minimizer, errorBound, evaluations, double.NaN, verdict.Status, verdict.Location, verdict.Reason);

    internal static MinimumResult NonFinite(double location, int evaluations, double tau) =>
        new(double.NaN, double.NaN, double.PositiveInfinity, evaluations, tau, ResultStatus.NonFinite, location);
}

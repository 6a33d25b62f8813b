namespace Cones;

/// <summary>An integral, with a bound on its error and the status that says when the bound holds.</summary>
public readonly struct IntegralResult
{
    private readonly double errorBound;

    internal IntegralResult(
        double value, double errorBound, int evaluations, double tau, ResultStatus status, double location = double.NaN,
        string? reason = null)
    {
        Value = value;
        this.errorBound = double.IsFinite(value) && errorBound >= 0 ? errorBound : double.PositiveInfinity;
        Evaluations = evaluations;
        Tau = tau;
        Status = status;
        Location = location;
        Reason = reason;
    }

    /// <summary>The best estimate of the integral; NaN where there is none. Check <see cref="MeetsTolerance"/> first.</summary>
    public double Value { get; }

    /// <summary>A bound on the error of <see cref="Value"/>, rounding included. It is +∞ where nothing is known.</summary>
    public double ErrorBound => Status == ResultStatus.None ? double.PositiveInfinity : errorBound;

    /// <summary>How often the function was evaluated, at a point or over a set. Never above the budget.</summary>
    public int Evaluations { get; }

    /// <summary>The width of the cone that the bound assumes; NaN for a proof, which assumes none.</summary>
    public double Tau { get; }

    /// <summary>How the computation ended.</summary>
    public ResultStatus Status { get; }

    /// <summary>Whether the value is within tolerance, on the condition that <see cref="Status"/> states.</summary>
    public bool MeetsTolerance => Status.MeetsTolerance();

    /// <summary>The x at which the trouble lies; NaN if there is no trouble or it has no one place.</summary>
    public double Location { get; }

    /// <summary>What to tell the user in place of the status's usual advice.</summary>
    internal string? Reason { get; }

    /// <summary>Gives the value only if it meets the tolerance.</summary>
    /// <returns><see cref="Value"/>.</returns>
    /// <exception cref="InvalidOperationException">The tolerance was not met. The message says why.</exception>
    public double GetValueOrThrow() => MeetsTolerance ? Value : throw new InvalidOperationException(ToString());

    /// <summary>Describes the result and, if it misses the tolerance, what to try.</summary>
    /// <returns>One line of text.</returns>
    public override string ToString() =>
        ResultText.Describe(ResultText.Estimate(Value, ErrorBound), Status, Evaluations, Tau, Location, Reason) + SamplerAdvice();

    /// <summary>The integral between equal limits.</summary>
    internal static IntegralResult Empty(double tau) =>
        new(0, 0, 0, tau, double.IsNaN(tau) ? ResultStatus.Proven : ResultStatus.Guaranteed);

    /// <summary>A proof that ended with no bound.</summary>
    internal static IntegralResult Failed(in Verdict verdict, double estimate, int evaluations) =>
        new(estimate, double.PositiveInfinity, evaluations, double.NaN, verdict.Status, verdict.Location, verdict.Reason);

    internal static IntegralResult NonFinite(double location, int evaluations, double tau) =>
        new(double.NaN, double.PositiveInfinity, evaluations, tau, ResultStatus.NonFinite, location);

    private string SamplerAdvice() => double.IsNaN(Tau) ? "" : Status switch
    {
        ResultStatus.BudgetExceeded =>
            " Prove.Integral may need far fewer samples. A Tau far above yours points to a jump or a singularity.",
        ResultStatus.NonFinite => " Prove.Integral gets past a 0/0 or an integrable pole.",
        ResultStatus.Guaranteed when Evaluations > 0 && errorBound == 0 =>
            " Every sample was 0. If f is not, narrow the limits or raise Tau.",
        _ => "",
    };
}

using static System.FormattableString;

namespace Cones.Framework;

/// <summary>An answer, with a bound on its error and the status that says when the bound holds.</summary>
/// <typeparam name="TAnswer">The type of the answer.</typeparam>
public sealed class Solution<TAnswer>
{
    private readonly TAnswer value;

    internal Solution(
        TAnswer value, double errorBound, int evaluations, double tau, double radius, ResultStatus status, double location)
    {
        this.value = value;
        ErrorBound = errorBound >= 0 ? errorBound : double.PositiveInfinity;
        Evaluations = evaluations;
        Tau = tau;
        Radius = radius >= 0 ? radius : double.PositiveInfinity;
        Status = status;
        Location = location;
    }

    /// <summary>The best answer. Check <see cref="MeetsTolerance"/> first.</summary>
    /// <exception cref="InvalidOperationException">The status is <see cref="ResultStatus.NonFinite"/>: there is none.</exception>
    public TAnswer Value => Status == ResultStatus.NonFinite ? throw new InvalidOperationException(ToString()) : value;

    /// <summary>A bound on the error of <see cref="Value"/>, with the problem's rounding; +∞ where nothing is known.</summary>
    public double ErrorBound { get; }

    /// <summary>How many data were computed. Never above the budget.</summary>
    public int Evaluations { get; }

    /// <summary>The width of the cone that the bound assumes; NaN if it assumes a ball.</summary>
    public double Tau { get; }

    /// <summary>The bound on the strong semi-norm that <see cref="ErrorBound"/> rests on: given, or from the cone.</summary>
    public double Radius { get; }

    /// <summary>How the computation ended. On a ball, <see cref="ResultStatus.TauRaised"/> means a raised radius.</summary>
    public ResultStatus Status { get; }

    /// <summary>Whether the answer is within tolerance, on the condition that <see cref="Status"/> states.</summary>
    public bool MeetsTolerance => Status.MeetsTolerance();

    /// <summary>The place of a datum that was not finite; else NaN.</summary>
    public double Location { get; }

    /// <summary>Gives the answer only if it meets the tolerance.</summary>
    /// <returns><see cref="Value"/>.</returns>
    /// <exception cref="InvalidOperationException">The tolerance was not met. The message says why.</exception>
    public TAnswer GetValueOrThrow() => MeetsTolerance ? value : throw new InvalidOperationException(ToString());

    /// <summary>Describes the result and, if it misses the tolerance, what to try.</summary>
    /// <returns>One line of text.</returns>
    public override string ToString()
    {
        string answer = Status == ResultStatus.NonFinite ? "No value"
            : value is IFormattable ? Invariant($"{value} ± {ResultText.Bound(ErrorBound)}")
            : $"An answer ± {ResultText.Bound(ErrorBound)}";
        if (!double.IsNaN(Tau) || Status == ResultStatus.NonFinite)
            return ResultText.Describe(answer, Status, Evaluations, Tau, Location);

        string ball = Invariant($"f lies in the ball of radius {Radius:G6}");
        string raised = Status == ResultStatus.TauRaised ? "the samples showed that the given radius is too small; " : "";
        return MeetsTolerance
            ? Invariant($"{answer} ({Status}, {Evaluations:N0} evaluations): {raised}within tolerance if {ball}.")
            : $"{ResultText.Describe(answer, Status, Evaluations, Tau, Location)} The bound holds if {ball}.";
    }
}

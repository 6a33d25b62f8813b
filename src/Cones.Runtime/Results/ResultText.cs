using Cones.Proofs;
using static System.FormattableString;

namespace Cones;

/// <summary>What each status means to a reader. Every kind of result words it the same way.</summary>
internal static class ResultText
{
    public static bool MeetsTolerance(this ResultStatus status) =>
        status is ResultStatus.Guaranteed or ResultStatus.TauRaised or ResultStatus.Proven;

    public static string Estimate(double value, double errorBound) =>
        double.IsNaN(value) ? "No value" : Invariant($"{value} ± {Bound(errorBound)}");

    /// <summary>Three digits, rounded up so that the text claims no more than the number does.</summary>
    public static string Bound(double errorBound)
    {
        if (double.IsPositiveInfinity(errorBound))
            return "∞";

        string nearest = Invariant($"{errorBound:G3}");
        double shown = double.Parse(nearest, System.Globalization.CultureInfo.InvariantCulture);
        return shown >= errorBound ? nearest : Invariant($"{shown + Math.Pow(10, Math.Floor(Math.Log10(shown)) - 2):G3}");
    }

    /// <summary>The answer, then the status with its condition or its cure. A NaN Tau marks a proof.</summary>
    public static string Describe(
        string answer, ResultStatus status, int evaluations, double tau, double location, string? reason = null) =>
        status == ResultStatus.None
            ? "None: this is a default value, not the result of a computation."
            : Invariant($"{answer} ({status}, {evaluations:N0} evaluation{(evaluations == 1 ? "" : "s")}): ")
                + (reason == null ? Advice(status, tau, location) : reason + Place(location));

    private static string Place(double location) => double.IsNaN(location) ? "" : Invariant($" The place is x = {location}.");

    private static string Advice(ResultStatus status, double tau, double location)
    {
        bool isProof = double.IsNaN(tau);
        string cone = Invariant($"f lies in the cone of Tau = {tau:G6}");
        string condition = isProof ? "" : $" The bound holds if {cone}.";
        string place = double.IsInfinity(location)
            ? location > 0 ? "towards +∞" : "towards -∞"
            : Invariant($"near x = {location}");
        string worst = double.IsNaN(location) ? "" : $" The largest error is {place}.";
        return status switch
        {
            ResultStatus.Guaranteed => $"within tolerance if {cone}.",
            ResultStatus.TauRaised => $"the samples showed that the given Tau is too small; within tolerance if {cone}.",
            ResultStatus.Proven => "within tolerance.",
            ResultStatus.BudgetExceeded =>
                $"the tolerance was not met within the budget.{worst} Raise the budget or loosen the tolerance.{condition}",
            ResultStatus.RoundingLimited =>
                $"doubles cannot deliver this tolerance.{worst} " +
                "Loosen it, give it an absolute part if the true value may be 0, " +
                $"or shift and scale the problem.{condition}",
            ResultStatus.NonFinite => Invariant(
                $"f is NaN, infinite or undefined at x = {location}. Give f a finite value there, or move the limits."),
            ResultStatus.Unresolved =>
                $"no finite bound was found {place}. Check that f is defined there and that the integral exists; if so, " +
                "move the limit a little, or see what the manual lists as not proven.",
            ResultStatus.Unreadable => "f could not be read, so this is only an estimate.",
            _ => $"the integral does not exist, because of f {place}. Check the formula and the limits.",
        };
    }
}

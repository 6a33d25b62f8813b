using static System.FormattableString;

namespace Cones.Proofs;

/// <summary>The advice for a result in several variables, which names the whole point.</summary>
internal static class CubatureText
{
    public static string Name(in Triple<double> point, int dimensions) => dimensions == 2
        ? Invariant($"(x, y) = ({point[0]}, {point[1]})")
        : Invariant($"(x, y, z) = ({point[0]}, {point[1]}, {point[2]})");

    public static IntegralResult WithAdvice(in IntegralResult result, in Triple<double> place, int dimensions)
    {
        if (result.MeetsTolerance || result.Reason != null || double.IsNaN(result.Location))
            return result;

        string point = Name(place, dimensions);
        string advice = result.Status switch
        {
            ResultStatus.BudgetExceeded => Invariant(
                $"the tolerance was not met within the budget, or within the limit of {CubatureProver.MostCells:N0} cells. ")
                + $"The largest error is near {point}. Raise the budget, loosen the tolerance, or make a curved jump a limit.",
            ResultStatus.RoundingLimited =>
                $"doubles cannot deliver this tolerance. The largest error is near {point}. " +
                "Loosen it, give it an absolute part if the true value may be 0, or shift and scale the problem.",
            ResultStatus.NonFinite =>
                $"f is NaN, infinite or undefined at {point}. Give f a finite value there, or move the limits.",
            ResultStatus.Unresolved =>
                $"no finite bound was found near {point}. Check that f is defined there and that the integral of |f| exists; " +
                "if so, make a singular curve a limit, or rewrite f so that it does not cancel or oscillate there.",
            _ => $"the integral does not exist, because of f near {point}. Check the formula and the limits.",
        };
        return new IntegralResult(
            result.Value, result.ErrorBound, result.Evaluations, double.NaN, result.Status, result.Location, advice);
    }
}

using Cones.CompilerServices;

namespace Cones.Proofs;

/// <summary>An ordinary adaptive estimate of an integral, with no bound. It allocates nothing once warm.</summary>
/// <param name="Value">The estimate, or NaN.</param>
/// <param name="IsSettled">Whether its own guess at its error is within the tolerance.</param>
/// <param name="Evaluations">The calls of f.</param>
internal readonly record struct Estimate(double Value, bool IsSettled, int Evaluations)
{
    /// <summary>The most evaluations that an estimate makes, whatever the budget.</summary>
    public const int MostEvaluations = 200_000;

    public static Estimate Of<TFunction>(
        scoped ref TFunction f, double lower, double upper, Tolerance tolerance, long budget, CancellationToken cancellationToken)
        where TFunction : struct, IFunction, allows ref struct
    {
        (double a, double b) = (Math.Min(lower, upper), Math.Max(lower, upper));
        Span<(double Start, double End)> legs = stackalloc (double, double)[8];
        int count = a < 0 && b > 0 ? AddLegs(legs, AddLegs(legs, 0, a, 0), 0, b) : AddLegs(legs, 0, a, b);
        int most = (int)Math.Min(budget, MostEvaluations), spent = 0;
        (double value, double error, double mass) = (0, 0, 0);
        for (int i = 0; i < count; i++)
        {
            // Most legs need little, so each may have more than an even share.
            int share = i == count - 1 ? most - spent : (int)((most - spent) * 1.5 / (count - i));
            var leg = new Leg(legs[i].Start, legs[i].End, tolerance, value);
            leg.Follow(ref f, share, cancellationToken);
            (value, error, mass, spent) = (value + leg.Value, error + leg.Error, mass + leg.Mass, spent + leg.Evaluations);
        }

        bool isSettled = double.IsFinite(value) && error <= Math.Max(tolerance.At(value), 64 * Shell.Noise * mass);
        return new Estimate(double.IsFinite(value) ? (upper < lower ? -value : value) + 0.0 : double.NaN, isSettled, spent);
    }

    /// <summary>Gives a result that has no bound, or a wide one, this estimate where that is the better value.</summary>
    public IntegralResult Improve(in IntegralResult result)
    {
        const string Unsettled = "an ordinary estimate did not settle";
        (double value, double bound, string? reason) = (result.Value, result.ErrorBound, result.Reason);
        double shift = Math.Abs(Value - value);
        if (double.IsInfinity(bound))
            value = IsSettled || double.IsNaN(value) ? Value : value;
        else if (IsSettled && shift <= bound)
            (value, bound) = (Value, Math.BitIncrement(bound + Math.BitIncrement(shift)));

        if (!IsSettled && result.Status is ResultStatus.Unreadable or ResultStatus.Unresolved)
        {
            reason = reason != null ? $"{reason} Besides, {Unsettled}."
                : $"no finite bound was found, and {Unsettled}. Check that f is defined and that the integral exists.";
        }

        return new IntegralResult(
            value, bound, result.Evaluations + Evaluations, double.NaN, result.Status, result.Location, reason);
    }

    /// <summary>Adds the legs of a range that does not hold 0: from a point inside it to each end.</summary>
    private static int AddLegs(Span<(double, double)> legs, int count, double a, double b)
    {
        if (double.IsFinite(a) && double.IsFinite(b))
        {
            (legs[count], legs[count + 1]) = ((a / 2 + b / 2, a), (a / 2 + b / 2, b));
            return count + 2;
        }

        (double end, double infinity) = double.IsFinite(a) ? (a, b) : (b, a);
        double start = end + Math.CopySign(Math.Max(1, Math.Abs(end)), infinity);
        (legs[count], legs[count + 1]) = ((start, end), (start, infinity));
        return count + 2;
    }
}

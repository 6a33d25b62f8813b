using Cones.CompilerServices;

namespace Cones.Proofs;

/// <summary>An ordinary adaptive estimate of an integral, with no bound. It allocates nothing once warm.</summary>
/// <remarks>
/// Each end, and 0, is approached in shells that halve or double. The sums up to a shell, with f faded out across that shell, form
/// a sequence. A power law at the end makes its error geometric, which extrapolation removes, and fading removes oscillation.
/// </remarks>
/// <param name="Value">The estimate, or NaN.</param>
/// <param name="IsSettled">Whether its own guess at its error is within the tolerance.</param>
/// <param name="Evaluations">The calls of f.</param>
internal readonly record struct Estimate(double Value, bool IsSettled, int Evaluations)
{
    /// <summary>The most evaluations that an estimate makes, whatever the budget.</summary>
    public const int MostEvaluations = 200_000;

    // Once the limit has appeared, further shells only look for more, and give up at noise or oscillation.
    private const int ScoutingBudget = 100 * Kronrod.Points;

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
            Leg leg = Follow(ref f, legs[i].Start, legs[i].End, tolerance, value, share, cancellationToken);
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

        return new IntegralResult(value, bound, result.Evaluations + Evaluations, double.NaN, result.Status, result.Location, reason);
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

    private static Leg Follow<TFunction>(
        scoped ref TFunction f, double start, double end, Tolerance tolerance, double others, int budget, CancellationToken token)
        where TFunction : struct, IFunction, allows ref struct
    {
        bool isOutward = double.IsInfinity(end), hasAppeared = false;
        double origin = isOutward ? 0 : end, unit = Math.Min(1, Math.Abs(start - origin)), sum = 0, errors = 0;
        var best = new Leg(double.NaN, double.PositiveInfinity, 0, 0);
        Extrapolation limit = default;
        for (double offset = start - origin; budget - best.Evaluations >= Kronrod.Points; offset *= isOutward ? 2 : 0.5)
        {
            token.ThrowIfCancellationRequested();
            double allowed = Math.Max(tolerance.At(Math.Max(Math.Abs(others), Math.Abs(sum))) / 8, Shell.Noise * best.Mass);
            var goal = new Tolerance(Math.Clamp(allowed / 16, 1e-300, 1e300), tolerance.RelativePart / 128);
            int room = Math.Max(Kronrod.Points, Math.Min((budget - best.Evaluations) * 2 / 3, hasAppeared ? ScoutingBudget : int.MaxValue));
            Shell shell = Shell.Integrate(ref f, origin + offset, origin + offset * (isOutward ? 2 : 0.5), goal, room, out int spent, token);
            best = best with { Evaluations = best.Evaluations + spent };
            if (shell.Gaps > 0 || !double.IsFinite(shell.Mass))
            {
                // Far out, or right at an end, an overflow is no reason to doubt what has been found.
                bool isFar = isOutward ? Math.Abs(offset) > 16 * Math.Abs(start) || hasAppeared : Math.Abs(offset) < 0.01 * unit;
                return isFar ? best : best with { Value = double.NaN };
            }

            if (hasAppeared && !shell.IsWithin(goal) && shell.Error > 1e-4 * shell.Mass)
                break;

            limit.Add(sum + shell.Faded);
            (sum, errors, best) = (sum + shell.Value, errors + shell.Error, best with { Mass = best.Mass + shell.Mass });
            bool isSteady = limit.Error <= allowed;

            // Nothing at all has been found while every sample is negligible, and a peak may follow.
            if (isSteady || !(limit.Error + errors >= best.Error) || double.IsInfinity(best.Error) || Math.Abs(limit.Value - best.Value) > 1e3 * best.Error && shell.IsWithin(goal))
                best = best with { Value = limit.Value, Error = limit.Error + errors };

            hasAppeared = isSteady && best.Mass > 16 * allowed;
            double reach = isOutward ? Math.Abs(start / offset) : Math.Abs(offset) / unit;
            bool isOver = isOutward ? reach < (hasAppeared ? 1e-7 : isSteady ? 1e-18 : 1e-60) || Math.Abs(offset) > 1e300
                : reach < (isSteady && shell.Mass < allowed ? 1e-6 : isSteady ? 1e-30 : 1e-100) || Math.Abs(offset) < 1e-13 * Math.Abs(end) + 1e-300;
            if (isOver)
                break;
        }

        return best;
    }

    private readonly record struct Leg(double Value, double Error, double Mass, int Evaluations);
}

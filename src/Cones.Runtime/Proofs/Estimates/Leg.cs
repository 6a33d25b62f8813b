using Cones.CompilerServices;

namespace Cones.Proofs;

/// <summary>The part of an estimate from a point to an end, which it approaches in shells that halve or double.</summary>
/// <remarks>
/// The sums up to a shell, with f faded out across that shell, form a sequence. A power law at the end makes its error geometric,
/// which extrapolation removes, and the fading removes oscillation.
/// </remarks>
/// <param name="start">The point.</param>
/// <param name="end">The end, which may be infinite.</param>
/// <param name="tolerance">The accuracy asked of the whole integral.</param>
/// <param name="others">What the earlier legs add up to.</param>
internal struct Leg(double start, double end, Tolerance tolerance, double others)
{
    // Once the limit has appeared, further shells only look for more, and give up at noise or oscillation.
    private const int ScoutingBudget = 100 * Kronrod.Points;

    private Extrapolation limit;
    private double sum, errors, lastMass;
    private bool isSteady;

    public double Value { get; private set; } = double.NaN;

    public double Error { get; private set; } = double.PositiveInfinity;

    /// <summary>The integral of |f| so far.</summary>
    public double Mass { get; private set; }

    public int Evaluations { get; private set; }

    private readonly bool IsOutward => double.IsInfinity(end);

    private readonly double Allowed =>
        Math.Max(tolerance.At(Math.Max(Math.Abs(others), Math.Abs(sum))) / 8, Shell.Noise * Mass);

    /// <summary>While every sample has been negligible, nothing has appeared, and a peak may yet follow.</summary>
    private readonly bool HasAppeared => isSteady && Mass > 16 * Allowed;

    public void Follow<TFunction>(scoped ref TFunction f, int budget, CancellationToken cancellationToken)
        where TFunction : struct, IFunction, allows ref struct
    {
        (double origin, double ratio) = IsOutward ? (0, 2) : (end, 0.5);
        for (double offset = start - origin; budget - Evaluations >= Kronrod.Points; offset *= ratio)
        {
            cancellationToken.ThrowIfCancellationRequested();
            var goal = new Tolerance(Math.Clamp(Allowed / 16, 1e-300, 1e300), tolerance.RelativePart / 128);
            int room = Math.Clamp((budget - Evaluations) * 2 / 3, Kronrod.Points, HasAppeared ? ScoutingBudget : int.MaxValue);
            var shell =
                Shell.Integrate(ref f, origin + offset, origin + offset * ratio, goal, room, out int spent, cancellationToken);
            Evaluations += spent;
            if (shell.Gaps > 0 || !double.IsFinite(shell.Mass))
            {
                // Far out, or right at an end, an overflow is no reason to doubt what has been found.
                Value = (IsOutward ? HasAppeared || Nearness(offset) < 0.1 : Nearness(offset) < 0.01) ? Value : double.NaN;
                return;
            }

            if (HasAppeared && !shell.IsWithin(goal) && shell.Error > 1e-4 * shell.Mass)
                return;

            Add(shell, shell.IsWithin(goal));
            if (IsOver(offset))
                return;
        }
    }

    private void Add(in Shell shell, bool isResolved)
    {
        limit.Add(sum + shell.Faded);
        (sum, errors, Mass) = (sum + shell.Value, errors + shell.Error, Mass + shell.Mass);

        // Fading would give a limit even to waves that never die down.
        double change = shell.Mass < 1.9 * lastMass || shell.Mass < Allowed ? limit.Error : Math.Max(limit.Error, shell.Mass);
        (isSteady, lastMass) = (change <= Allowed, shell.Mass);
        bool isRefuted = isResolved && Math.Abs(limit.Value - Value) > 1e3 * Error;
        if (isSteady || isRefuted || change + errors <= Error)
            (Value, Error) = (limit.Value, change + errors);
    }

    /// <summary>How far a shell is from the end, where the start is about 1.</summary>
    private readonly double Nearness(double offset) =>
        IsOutward ? Math.Abs(start / offset) : Math.Abs(offset) / Math.Min(1, Math.Abs(start - end));

    private readonly bool IsOver(double offset)
    {
        bool isAtEdge = IsOutward ? Math.Abs(offset) > 1e300 : Math.Abs(offset) < 1e-13 * Math.Abs(end) + 1e-300;
        double enough = !isSteady ? 1e-80 : HasAppeared && (IsOutward || lastMass < Allowed) ? 1e-7 : 1e-24;
        return isAtEdge || Nearness(offset) < enough;
    }
}

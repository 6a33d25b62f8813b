using static System.FormattableString;

namespace Cones.Framework;

/// <summary>The cone that a run assumes: what it lets the data say of the strong semi-norm, and when they refute it.</summary>
internal sealed class Cone<TInput, TAnswer>(Problem<TInput, TAnswer> problem, Run<TInput, TAnswer> run, double tau)
{
    // A problem's least useful Tau is its own, so none is imposed.
    public double Tau { get; private set; } = tau > 0 && double.IsFinite(tau)
        ? tau
        : throw new ArgumentException(Invariant($"'tau' is {tau}. Pass a positive, finite cone width."), nameof(tau));

    /// <summary>The least cost at which the inflation factor 1/(1 − τ·h₊) is positive and finite.</summary>
    public long CostToBound() => run.Search(n => Shortfall(n) < 1);

    /// <summary>The least cost at which the inflation factor is at most 2.</summary>
    public long CostToBoundClosely() => run.Search(n => Shortfall(n) <= 0.5);

    /// <summary>Lemma 1: an upper bound on the strong semi-norm of an input in the cone; +∞ if n is too small.</summary>
    public double Radius(int n, double weakNorm) =>
        Shortfall(n) < 1 ? Tau * weakNorm / (1 - Shortfall(n)) : double.PositiveInfinity;

    /// <summary>Remark 4: if a lower bound on the strong semi-norm exceeds that radius, takes twice the least Tau.</summary>
    /// <returns>Whether Tau was raised.</returns>
    public bool Widen(int n, double weakNorm, double strongNorm)
    {
        double least = strongNorm / (weakNorm + problem.UnderestimateFactor(n) * strongNorm);
        if (!(least > Tau))
            return false;

        Tau = 2 * least;
        return run.IsRaised = true;
    }

    /// <summary>τ·h₊(n), the share of the weak semi-norm that the estimate can miss.</summary>
    private double Shortfall(long n)
    {
        double factor = problem.UnderestimateFactor(n);

        // A product that is exactly 1 may round to just below it.
        return factor >= 0
            ? Tau * factor >= 1 - 1e-15 ? 1 : Tau * factor
            : throw new InvalidOperationException(
                Invariant($"The problem's UnderestimateFactor({n}) is {factor}. It must be 0 or more."));
    }
}

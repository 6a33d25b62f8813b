namespace Cones.Proofs;

/// <summary>Counts evaluations against the budget. Every pass asks it first, so it also watches for cancellation.</summary>
internal sealed class Meter
{
    private int budget;

    public int Spent { get; private set; }

    public int Remaining => budget - Spent;

    public CancellationToken CancellationToken { get; private set; }

    public void Reset(long evaluations, CancellationToken cancellationToken) =>
        (budget, Spent, CancellationToken) = ((int)Math.Min(evaluations, Limits.MaximumBudget), 0, cancellationToken);

    public bool TrySpend(int evaluations)
    {
        CancellationToken.ThrowIfCancellationRequested();
        if (evaluations > Remaining)
            return false;

        Spent += evaluations;
        return true;
    }

    /// <summary>Lowers the budget, so that at most this many more evaluations are made.</summary>
    public void Limit(int evaluations) => budget = Spent + Math.Min(Remaining, evaluations);
}

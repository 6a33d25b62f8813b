namespace Cones.Enclosures;

/// <summary>Counts evaluations against the budget. Every pass asks it first, so it also watches for cancellation.</summary>
internal sealed class Meter
{
    // A series pass takes as long as hundreds of samples, so a proof that lives on them ends before its budget does.
    private const int SeriesShare = 50, LeastSeriesPasses = 2000;

    private int budget;
    private int seriesPasses;

    public int Spent { get; private set; }

    public int Remaining => budget - Spent;

    public CancellationToken CancellationToken { get; private set; }

    public void Reset(long evaluations, CancellationToken cancellationToken)
    {
        (budget, Spent, CancellationToken) = ((int)Math.Min(evaluations, Limits.MaximumBudget), 0, cancellationToken);
        seriesPasses = Math.Max(budget / SeriesShare, LeastSeriesPasses);
    }

    public bool TrySpend(int evaluations)
    {
        CancellationToken.ThrowIfCancellationRequested();
        if (evaluations > Remaining)
            return false;

        Spent += evaluations;
        return true;
    }

    public bool TrySpendOnSeries()
    {
        if (--seriesPasses < 0)
            Limit(0);

        return TrySpend(1);
    }

    /// <summary>Lowers the budget, so that at most this many more evaluations are made.</summary>
    public void Limit(int evaluations) => budget = Spent + Math.Min(Remaining, evaluations);
}

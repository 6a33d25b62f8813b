namespace Cones.Proofs;

// Cuts along curves usually end a search at once. But they loosen the ranges of any other kink, and can hide a corner. So a
// search that has made some and does not end soon is held against one that makes none.
internal sealed partial class CubatureProver
{
    // Each trial gets this share of the budget.
    private const int TrialShare = 16;

    private bool IsBlocked => hasGivenUp && assessor.HasUsedBorders;

    private ResultStatus Solve()
    {
        int trial = meter.Remaining / TrialShare;
        ResultStatus finding = Restart(usesBorders: true, trial);
        if (!assessor.HasUsedBorders)
        {
            assessor.UsesBorders = false;
            return Continue(finding, int.MaxValue);
        }

        if (IsOver(finding))
            return finding;

        (double error, bool wasBlocked) = (KeepAsFallback(), IsBlocked);
        finding = Restart(usesBorders: false, trial);
        if (wasBlocked || IsOver(finding) || KeepAsFallback() < error)
            return Continue(finding, int.MaxValue);

        finding = Restart(usesBorders: true, int.MaxValue);
        return IsBlocked && !IsOver(finding) ? Restart(usesBorders: false, int.MaxValue) : finding;
    }

    private bool IsOver(ResultStatus finding) => finding != ResultStatus.None || IsMet() || !HasMeans();

    /// <returns>The error of the search so far.</returns>
    private double KeepAsFallback()
    {
        (double value, double error) = partition.Unbounded > 0 ? (0, double.PositiveInfinity) : partition.Total();
        fallback = error < fallback.Error ? (value, error) : fallback;
        return error;
    }

    private ResultStatus Restart(bool usesBorders, int evaluations)
    {
        (doubts, hasGivenUp) = (new Doubts(region), false);
        partition.Clear();
        field.DropDerived();
        assessor.Reset(usesBorders);
        return Continue(Start(), evaluations);
    }

    private ResultStatus Continue(ResultStatus finding, int evaluations)
    {
        // A search that has given up goes on, for the sake of its estimate, only if no other is to follow.
        (long until, bool isLast) = ((long)meter.Spent + evaluations, evaluations == int.MaxValue);
        while (!IsOver(finding) && CanImprove() && meter.Spent <= until && !(hasGivenUp && (!isLast || IsBlocked)))
        {
            if (hasGivenUp)
                meter.Limit(Math.Max(gaveUpAt + EstimateBudget - meter.Spent, 0));

            finding = HasMeans() ? Refine() : finding;
        }

        return finding;
    }
}

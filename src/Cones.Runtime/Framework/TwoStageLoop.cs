namespace Cones.Framework;

/// <summary>Algorithm 2. Each stage runs once, unless the data refute the cone or rounding needs room.</summary>
internal sealed class TwoStageLoop<TInput, TAnswer>(Run<TInput, TAnswer> run, Cone<TInput, TAnswer> cone)
{
    private double[] first = [];
    private double[] second = [];
    private Estimates firstEstimates;
    private Estimates secondEstimates;

    private double Radius => cone.Radius(first.Length, firstEstimates.WeakNorm);

    public Solution<TAnswer> Solve()
    {
        while (BoundStrongNorm())
        {
            // Without a radius there is nothing to aim at: the budget ended the first stage, or its estimates overflowed.
            if (!double.IsFinite(Radius))
                return Finish();

            double rounding = Math.Max(firstEstimates.Rounding, secondEstimates.Rounding);
            double[]? finer = run.Refine(second, run.CostForError(run.Target(rounding) / Radius));
            if (finer is null)
                break;

            if (finer == second)
                return Finish();

            secondEstimates = run.Measure(second = finer);
            if (!cone.Widen(first.Length, firstEstimates.WeakNorm, secondEstimates.StrongNorm)
                && run.IsSettled(run.Truncation(second.Length, Radius), secondEstimates.Rounding))
            {
                return Finish();
            }
        }

        return run.NonFinite(cone.Tau);
    }

    /// <returns>False if a datum is not finite.</returns>
    private bool BoundStrongNorm()
    {
        // The paper leaves the first cost free. The least that gives a bound would inflate it about Tau times.
        while (cone.CostToBoundClosely() is var wanted && wanted > first.Length)
        {
            double[]? finer = run.Refine(first, wanted);
            if (finer is null || finer == first)
                return finer is not null;

            firstEstimates = run.Measure(first = finer);
            cone.Widen(first.Length, firstEstimates.WeakNorm, Math.Max(firstEstimates.StrongNorm, secondEstimates.StrongNorm));
        }

        return true;
    }

    private Solution<TAnswer> Finish() => second.Length > first.Length
        ? run.Finish(second, cone.Tau, Radius, secondEstimates.Rounding)
        : run.Finish(first, cone.Tau, Radius, firstEstimates.Rounding);
}

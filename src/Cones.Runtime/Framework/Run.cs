using static System.FormattableString;

namespace Cones.Framework;

/// <summary>One call of a general algorithm: it finds costs, spends the budget on data, and judges a bound.</summary>
internal sealed class Run<TInput, TAnswer>(
    Problem<TInput, TAnswer> problem, TInput f, double tolerance, long budget, CancellationToken cancellationToken)
{
    /// <summary>The share of the tolerance that is kept for rounding before the data show how much there is.</summary>
    private const double Reserve = 1.0 / (1 << 20);

    private int spent;
    private double location = double.NaN;

    /// <summary>Whether the data showed the input outside the cone or ball that was given.</summary>
    public bool IsRaised { get; set; }

    /// <summary>The truncation error to aim at, given the rounding. It is the rounding if that alone is too much.</summary>
    public double Target(double rounding) => rounding < tolerance ? (tolerance - rounding) * (1 - Reserve) : rounding;

    /// <summary>Whether to stop: the tolerance is met, or rounding has put it out of reach and is the larger part.</summary>
    public bool IsSettled(double truncation, double rounding) =>
        IsMet(truncation, rounding) || !(rounding < tolerance || truncation > rounding);

    /// <summary>h⁻¹(<paramref name="factor"/>), or some cost above the budget.</summary>
    public long CostForError(double factor) => problem.InverseErrorFactor(factor) is double cost
        ? cost <= budget ? (long)Math.Ceiling(cost) : budget + 1
        : Search(n => problem.ErrorFactor(n) <= factor);

    /// <summary>The least cost that passes a test which stays passed, or some cost above the budget.</summary>
    public long Search(Func<long, bool> passes) =>
        NextCost(0, FirstPassing(1, budget, atLeast => NextCost(0, atLeast) is var n && (n > budget || passes(n))));

    /// <summary>Computes the data of a finer algorithm of at least the wanted cost, or of the finest within the budget.</summary>
    /// <returns>The same array if no finer algorithm fits; null if a datum is not finite.</returns>
    public double[]? Refine(double[] coarse, long wanted)
    {
        long limit = budget - spent + coarse.Length;
        long atLeast = Math.Max(wanted, coarse.Length + 1);
        if (NextCost(coarse.Length, atLeast) > limit)
            atLeast = FirstPassing(coarse.Length + 1, limit, cost => NextCost(coarse.Length, cost) > limit) - 1;

        if (atLeast <= coarse.Length)
            return coarse;

        double[] fine = new double[NextCost(coarse.Length, atLeast)];
        Array.Fill(fine, double.NaN);
        for (int i = 0; i < coarse.Length; i++)
            fine[problem.Embed(i, coarse.Length, fine.Length)] = coarse[i];

        for (int i = 0; i < fine.Length; i++)
        {
            if (!double.IsNaN(fine[i]))
                continue;

            cancellationToken.ThrowIfCancellationRequested();
            spent++;
            if (!double.IsFinite(fine[i] = problem.Sample(f, i, fine.Length)))
            {
                location = problem.Locate(i, fine.Length);
                return null;
            }
        }

        return fine;
    }

    /// <summary>A bound on the truncation error of Aₙ for an input in the ball; +∞ if the radius is not known.</summary>
    public double Truncation(int n, double radius)
    {
        double factor = problem.ErrorFactor(n);
        if (!(factor >= 0))
            throw new InvalidOperationException(Invariant($"The problem's ErrorFactor({n}) is {factor}. It must be 0 or more."));

        return factor * radius >= 0 ? factor * radius : double.PositiveInfinity;
    }

    /// <summary>Reads the data. An estimate that overflowed becomes one that claims nothing.</summary>
    public Estimates Measure(double[] data)
    {
        (double weak, double strong, double rounding) = problem.Measure(data);
        if (weak < 0 || strong < 0 || rounding < 0)
            throw new InvalidOperationException($"The problem's Measure gave a negative estimate for {data.Length} data.");

        return double.IsFinite(weak + strong + rounding)
            ? new Estimates(weak, strong, rounding)
            : new Estimates(double.PositiveInfinity, 0, double.PositiveInfinity);
    }

    public Solution<TAnswer> Finish(double[] data, double tau, double radius, double rounding)
    {
        double truncation = Truncation(data.Length, radius);
        ResultStatus status = IsMet(truncation, rounding) ? (IsRaised ? ResultStatus.TauRaised : ResultStatus.Guaranteed)
            : rounding < tolerance ? ResultStatus.BudgetExceeded
            : ResultStatus.RoundingLimited;
        return new Solution<TAnswer>(problem.Solve(data), truncation + rounding, spent, tau, radius, status, double.NaN);
    }

    public Solution<TAnswer> NonFinite(double tau) =>
        new(default!, double.PositiveInfinity, spent, tau, double.PositiveInfinity, ResultStatus.NonFinite, location);

    /// <returns>The least number from first to last that passes, or last + 1. The steps double, to ask little of h.</returns>
    private static long FirstPassing(long first, long last, Func<long, bool> passes)
    {
        long failing = first - 1, passing = first;
        for (long step = 1; passing <= last && !passes(passing); step *= 2)
            (failing, passing) = (passing, Math.Min(passing + step, last + 1));

        while (passing - failing > 1)
        {
            long middle = (failing + passing) / 2;
            (failing, passing) = passes(middle) ? (failing, middle) : (middle, passing);
        }

        return passing;
    }

    private bool IsMet(double truncation, double rounding) => truncation + rounding <= tolerance;

    private long NextCost(int coarse, long atLeast)
    {
        if (atLeast > budget)
            return atLeast;

        long cost = problem.NextCost(coarse, atLeast);
        return cost >= atLeast
            ? cost
            : throw new InvalidOperationException($"The problem's NextCost({coarse}, {atLeast}) is {cost}, which is too small.");
    }
}

namespace Experiments.Bumps;

/// <summary>One method's results on a set of bumps. Rates are in percent.</summary>
internal sealed class Tally
{
    private readonly (Bump Bump, Trial Trial)[] runs;

    /// <summary>Runs the method on every bump, on all cores.</summary>
    public Tally(Method method, Bump[] bumps, Action? onEachBump = null)
    {
        Method = method;
        runs = new (Bump, Trial)[bumps.Length];
        Parallel.For(0, bumps.Length, new ParallelOptions { MaxDegreeOfParallelism = Environment.ProcessorCount }, i =>
        {
            runs[i] = (bumps[i], method.Run(bumps[i]));
            onEachBump?.Invoke();
        });
    }

    public Method Method { get; }

    public double Success => Rate(isRight: true, isWarned: false);

    public double WarnedSuccess => Rate(isRight: true, isWarned: true);

    public double Failure => Rate(isRight: false, isWarned: false);

    public double WarnedFailure => Rate(isRight: false, isWarned: true);

    public double InFirstCone => 100.0 * runs.Count(run => IsInCone(run.Bump, Method.Tau)) / runs.Length;

    public double InFinalCone => 100.0 * runs.Count(run => IsInCone(run.Bump, run.Trial.Tau)) / runs.Length;

    /// <summary>How many bumps lie in their final cone and yet fail without a warning. The theorems allow none.</summary>
    public int BrokenGuarantees =>
        runs.Count(run => IsInCone(run.Bump, run.Trial.Tau) && !IsRight(run.Trial) && !run.Trial.IsWarned);

    /// <summary>The median cost of the runs that were right; null if none was.</summary>
    public int? MedianCost =>
        runs.Where(run => IsRight(run.Trial)).Select(run => run.Trial.Evaluations).Order().ToArray() is [_, ..] costs
            ? costs[costs.Length / 2]
            : null;

    private static bool IsRight(Trial trial) => trial.Error <= Methods.Epsilon;

    private bool IsInCone(Bump bump, double tau) => Method.LeastTau?.Invoke(bump) <= tau;

    private double Rate(bool isRight, bool isWarned) =>
        100.0 * runs.Count(run => IsRight(run.Trial) == isRight && run.Trial.IsWarned == isWarned) / runs.Length;
}

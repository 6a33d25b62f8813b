using Cones.Benchmarks.Harness;
using Cones.Corpus;

namespace Cones.Benchmarks.Gsl;

/// <summary>Proofs against QUADPACK in C at max(1e-8, 1e-8·|value|), on the rows that GSL gets right and Cones proves.</summary>
internal sealed class GslSuite : Suite
{
    private const double Epsilon = 1e-8;

    private static readonly Tolerance Tolerance = new(Epsilon, Epsilon);

    public override string Name => "gsl";

    public override void Run(IClock clock)
    {
        Integral[] wanted = [.. Integrals.All.Where(row => row.Kind != Kind.Divergent && Wants(row.Name, GroupOf(row.Kind)))];
        if (Quadpack.Compile(wanted) is not { } gsl)
        {
            Environment.ExitCode = 1;
            return;
        }

        List<Contest> contests = [];
        List<string> missed = [], unproven = [];
        foreach ((int index, Integral row) in wanted.Index())
        {
            (double guess, long evaluations) = gsl.Check(index, Epsilon);
            if (!row.IsRight(guess, Epsilon))
            {
                missed.Add(row.Name);
                continue;
            }

            IntegralResult proof = row.Prove(Tolerance);
            if (Math.Abs(proof.Value - row.Exact) > proof.ErrorBound + row.Slack)
                throw new InvalidOperationException($"The bound of {row.Name} is false: {proof}, against {row.Exact}.");

            if (proof.Status == ResultStatus.Proven)
                contests.Add(new Contest(row, proof.Evaluations, evaluations, gsl.Call(index, Epsilon)));
            else
                unproven.Add($"{row.Name} ({proof.Status})");
        }

        Print(Measure(clock, contests));
        Console.WriteLine($"\nGSL fails or is wrong on {missed.Count} other rows: {string.Join(", ", missed)}.");
        if (unproven.Count > 0)
            Console.WriteLine($"\nGSL is right where there is no proof: {string.Join(", ", unproven)}.");
    }

    private static string GroupOf(Kind kind) => kind switch
    {
        Kind.Smooth or Kind.Peak or Kind.Oscillatory => "Smooth, peaked, oscillatory",
        Kind.Kink or Kind.Jump => "Kinks and jumps",
        Kind.InfiniteRange => "Infinite ranges",
        _ => "Singular ends and 0/0",
    };

    /// <summary>All rows are timed together, so that the JIT tunes the shared code to no one row.</summary>
    private static Outcome[] Measure(IClock clock, List<Contest> contests)
    {
        Timing[] t = clock.Measure(
            [.. contests.SelectMany(contest => (Func<double>[])[() => contest.Row.Prove(Tolerance).Value, contest.Guess])]);
        return [.. contests.Select((contest, i) => new Outcome(contest, t[2 * i], t[2 * i + 1]))];
    }

    private static void Print(Outcome[] outcomes)
    {
        IGrouping<string, Outcome>[] groups = [.. outcomes.GroupBy(outcome => GroupOf(outcome.Contest.Row.Kind))];
        Header("Integral", "Evaluations", "Cones", "Bytes", "GSL's evaluations", "GSL", "Cones / GSL");
        foreach (Outcome outcome in groups.SelectMany(group => group))
        {
            Row(outcome.Contest.Row.Name, $"{outcome.Contest.Evaluations:N0}", outcome.Proof, outcome.Proof.AllocatedBytes,
                $"{outcome.Contest.GuessEvaluations:N0}", outcome.Guess, $"{outcome.Ratio:F2}");
        }

        Console.WriteLine();
        Header("Group", "Rows", "Geometric mean of Cones / GSL", "Above 10×", "Worst");
        foreach (IGrouping<string, Outcome> group in groups)
            Summarize(group.Key, [.. group]);

        Summarize("All", outcomes);
    }

    private static void Summarize(string name, Outcome[] outcomes) => Row(
        name, outcomes.Length, $"{GeometricMean(outcomes.Select(outcome => outcome.Ratio)):F2}",
        outcomes.Count(outcome => outcome.Ratio > 10),
        string.Join(", ", outcomes.OrderByDescending(outcome => outcome.Ratio).Take(3)
            .Select(outcome => $"{outcome.Contest.Row.Name} {outcome.Ratio:F1}")));

    private sealed record Contest(Integral Row, long Evaluations, long GuessEvaluations, Func<double> Guess);

    private sealed record Outcome(Contest Contest, Timing Proof, Timing Guess)
    {
        public double Ratio => Proof / Guess;
    }
}

using Cones.Benchmarks.Harness;

namespace Cones.Benchmarks.Cubature;

/// <summary>
/// Proofs in two and three variables against nested GaussKronrod and hcubature, at max(1e-9, 1e-8·|value|). Every proof is
/// checked. The rivals can take seconds, so they get the first draws, and are timed on the first few that they get right.
/// </summary>
internal sealed class GenzSuite : Suite
{
    private const int Draws = 100, Contested = 20, Timed = 5;

    private static readonly Tolerance Tolerance = new(1e-9, 1e-8);

    public override string Name => "genz";

    public override void Run(IClock clock)
    {
        if (HCubature.Compile() is not { } library)
        {
            Environment.ExitCode = 1;
            return;
        }

        Func<Draw, double>[] rivals = [draw => draw.Nest(Tolerance.RelativePart), draw => library.Integrate(draw, Tolerance)];
        Header(
            "Family", "Variables", "Proven", "Evaluations", "Cones", "Bytes", "GaussKronrod is wrong", "Cones / GaussKronrod",
            "hcubature is wrong", "Cones / hcubature");
        List<Outcome> outcomes = [];
        foreach (int dimensions in (int[])[2, 3])
        {
            foreach (Family family in Enum.GetValues<Family>().Where(family => Wants($"{family}{dimensions}")))
            {
                Draw[] draws = [.. Enumerable.Range(0, Draws).Select(seed => Draw.Of(family, dimensions, seed))];
                outcomes.Add(Measure(clock, draws, rivals));
                Print($"{family}", $"{dimensions}", [outcomes[^1]]);
            }
        }

        Print("All", "", outcomes);
    }

    private static bool IsRight(Draw draw, double value) =>
        Math.Abs(value - draw.Exact) <= Math.Max(Tolerance.AbsolutePart, Tolerance.RelativePart * Math.Abs(draw.Exact));

    private static IntegralResult Check(Draw draw)
    {
        IntegralResult proof = draw.Prove(Tolerance);
        return Math.Abs(proof.Value - draw.Exact) > proof.ErrorBound + 1e-13 * Math.Abs(draw.Exact)
            ? throw new InvalidOperationException($"A bound of {draw.Family} is false: {proof}, against {draw.Exact}.")
            : proof;
    }

    private static Outcome Measure(IClock clock, Draw[] draws, Func<Draw, double>[] rivals)
    {
        IntegralResult[] proofs = [.. draws.Select(Check)];
        Draw[][] right = [.. rivals.Select(rival => draws[..Contested].Where(draw => IsRight(draw, rival(draw))).ToArray())];
        Timing[] own = [];
        var records = new Record[rivals.Length];
        foreach ((int index, Func<Draw, double> rival) in rivals.Index())
        {
            Draw[] timed = [.. right[index].Take(Timed)];
            Timing[] t = clock.Measure(
                [.. timed.SelectMany(draw => (Func<double>[])[() => draw.Prove(Tolerance).Value, () => rival(draw)])]);
            own = [.. own, .. t.Where((_, i) => i % 2 == 0)];
            records[index] = new Record(Contested - right[index].Length, [.. t.Chunk(2).Select(pair => pair[0] / pair[1])]);
        }

        return new Outcome(proofs, own, records);
    }

    private static void Print(string name, string dimensions, List<Outcome> outcomes)
    {
        IntegralResult[] proofs = [.. outcomes.SelectMany(outcome => outcome.Proofs)];
        Timing[] own = [.. outcomes.SelectMany(outcome => outcome.Timings)];
        Row(
            name, dimensions, $"{proofs.Count(proof => proof.Status == ResultStatus.Proven):N0}",
            $"{GeometricMean(proofs.Select(proof => (double)proof.Evaluations)):N0}",
            new Timing(GeometricMean(own.Select(timing => timing.Nanoseconds)), 0), own.Max(timing => timing.AllocatedBytes),
            Wrong(0), Ratio(0), Wrong(1), Ratio(1));

        string Wrong(int rival) => $"{outcomes.Sum(outcome => outcome.Rivals[rival].Wrong)} of {Contested * outcomes.Count}";

        string Ratio(int rival) =>
            outcomes.SelectMany(outcome => outcome.Rivals[rival].Ratios).ToArray() is [_, ..] ratios
                ? $"1/{1 / GeometricMean(ratios):N0}"
                : "";
    }

    private sealed record Record(int Wrong, double[] Ratios);

    private sealed record Outcome(IntegralResult[] Proofs, Timing[] Timings, Record[] Rivals);
}

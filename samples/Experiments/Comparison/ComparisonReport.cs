using System.Diagnostics;
using Cones;
using Cones.Corpus;
using Experiments.Bumps;
using Spectre.Console;

namespace Experiments.Comparison;

/// <summary>
/// Every integrator on the public corpus and on the bumps: how often it is right, says so when not, and how fast.
/// </summary>
internal static class ComparisonReport
{
    private const double Epsilon = Methods.Epsilon;

    private static readonly Tolerance Hybrid = new(Epsilon, Epsilon);

    private static readonly Contender[] Contenders =
    [
        new("Cones proof", IsProof: true, row => Claimed(row.Prove(Hybrid))),
        new("Cones Simpson", IsProof: false, row => Sampled(row, IntegrationRule.Simpson)),
        new("Cones trapezoid", IsProof: false, row => Sampled(row, IntegrationRule.Trapezoid)),
        new("Math.NET GaussKronrod", IsProof: false, row => row.GaussKronrod(Epsilon)),
        new("Math.NET DoubleExponential", IsProof: false, row => row.DoubleExponential(Epsilon)),
    ];

    /// <returns>False if a proof was wrong in silence.</returns>
    public static bool Run(IAnsiConsole console, int bumps)
    {
        Integral[] family = [.. Bump.Draw(bumps).Select(bump => new Integral(
            x => Bump.OfUnitArea(x, bump.A, bump.Z),
            (a, b, tolerance, token) => Marked.Proven(a, b, bump.A, bump.Z, tolerance, token),
            Kind.Peak, 0, 1, 1))];
        return Show(console, $"{Integrals.All.Count} public integrals", Integrals.All)
            & Show(console, $"{bumps:N0} bumps", family);
    }

    private static bool Show(IAnsiConsole console, string title, IReadOnlyList<Integral> rows)
    {
        Table table = new Table().Border(TableBorder.Markdown)
            .AddColumns("Method", "Right", "Flagged", "Wrong in silence", "Median time when right", "Total time");
        bool isSound = true;
        foreach (Contender contender in Contenders)
        {
            (Integral Row, double Value, double Seconds)[] runs = [.. rows.Select(row => Time(contender, row))];
            double[] right = [.. runs.Where(run => run.Row.IsRight(run.Value, Epsilon)).Select(run => run.Seconds).Order()];
            int flagged = runs.Count(run => !double.IsFinite(run.Value)), wrong = rows.Count - right.Length - flagged;
            table.AddRow(
                contender.Name, $"{right.Length:N0}", $"{flagged:N0}", $"{wrong:N0}",
                right.Length > 0 ? $"{1e6 * right[right.Length / 2]:N1} µs" : "", $"{1e3 * runs.Sum(run => run.Seconds):N0} ms");
            isSound &= !contender.IsProof || wrong == 0;
        }

        console.WriteLine(title);
        console.Write(table);
        return isSound;
    }

    /// <summary>The best of the runs that fit in 2 ms. They follow an untimed one, or the JIT would use up that time.</summary>
    private static (Integral, double, double) Time(Contender contender, Integral row)
    {
        double value = contender.Integrate(row), best = double.PositiveInfinity;
        var all = Stopwatch.StartNew();
        do
        {
            long start = Stopwatch.GetTimestamp();
            contender.Integrate(row);
            best = Math.Min(best, (Stopwatch.GetTimestamp() - start) / (double)Stopwatch.Frequency);
        }
        while (all.Elapsed.TotalMilliseconds < 2);

        return (row, value, best);
    }

    private static double Claimed(IntegralResult result) => result.MeetsTolerance ? result.Value : double.NaN;

    /// <summary>A cone algorithm refuses an infinite limit with an exception, which is a flag too.</summary>
    private static double Sampled(Integral row, IntegrationRule rule) => double.IsFinite(row.Upper - row.Lower)
        ? Claimed(Guaranteed.Integrate(row.F, row.Lower, row.Upper, Hybrid, rule: rule))
        : double.NaN;

    /// <summary>An integrator. It flags a case by giving no finite number.</summary>
    private sealed record Contender(string Name, bool IsProof, Func<Integral, double> Integrate);
}

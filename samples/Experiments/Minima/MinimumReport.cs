using Cones;
using MathNet.Numerics;
using MathNet.Numerics.Optimization;
using Spectre.Console;

namespace Experiments.Minima;

/// <summary>Our global minimum beside the two scalar methods of Math.NET's FindMinimum, which promise only a local one.</summary>
internal static class MinimumReport
{
    private const double Epsilon = 1e-8;

    /// <summary>The error that still counts as global. It is wide, as no tolerance of Math.NET bounds the value.</summary>
    private const double Found = 1e-6;

    /// <returns>Whether ours was within its own tolerance every time.</returns>
    public static bool Run(IAnsiConsole console)
    {
        Table table = new Table().Border(TableBorder.Markdown).AddColumns(
            "Problem", "Local minima", "Global minimum", "Cones", "OfScalarFunctionConstrained", "OfScalarFunction");
        Attempt[][] rows = [.. TestFunction.All.Select(Attempts)];
        foreach ((TestFunction problem, Attempt[] row) in TestFunction.All.Zip(rows))
            table.AddRow([$"{problem.Number}", $"{problem.Valleys}", $"{problem.Minimum:F6}", .. row.Select(Describe)]);

        table.AddRow(["Global", "", "", .. Totals(attempts => $"{attempts.Count(IsGlobal)} of {rows.Length}")]);
        table.AddRow(["Mean cost", "", "", .. Totals(attempts => $"{attempts.Average(attempt => attempt.Evaluations):F0}")]);
        console.WriteLine("What each method found at a tolerance of 1e-8, with its evaluations in brackets");
        console.Write(table);
        return rows.All(row => row[0].Fault is null && Math.Abs(row[0].Excess) <= Epsilon);

        IEnumerable<string> Totals(Func<IEnumerable<Attempt>, string> total) =>
            Enumerable.Range(0, 3).Select(column => total(rows.Select(row => row[column])));
    }

    private static Attempt[] Attempts(TestFunction problem)
    {
        MinimumResult ours = Guaranteed.Minimize(problem.F, problem.Lower, problem.Upper, Epsilon);
        return
        [
            new(ours.Value - problem.Minimum, ours.Evaluations, ours.MeetsTolerance ? null : $"{ours.Status}"),
            MathNet(problem, f => FindMinimum.OfScalarFunctionConstrained(f, problem.Lower, problem.Upper, Epsilon)),
            MathNet(problem, f => FindMinimum.OfScalarFunction(f, (problem.Lower + problem.Upper) / 2, Epsilon)),
        ];
    }

    private static Attempt MathNet(TestFunction problem, Func<Func<double, double>, double> findMinimizer)
    {
        int calls = 0;
        try
        {
            double x = findMinimizer(point =>
            {
                calls++;
                return problem.F(point);
            });
            bool isInside = x >= problem.Lower && x <= problem.Upper;
            return new(problem.F(x) - problem.Minimum, calls, isInside ? null : "outside the limits");
        }
        catch (OptimizationException)
        {
            return new(double.NaN, calls, "throws");
        }
    }

    private static bool IsGlobal(Attempt attempt) => attempt.Fault is null && attempt.Excess <= Found;

    private static string Describe(Attempt attempt) =>
        $"{attempt.Fault ?? (IsGlobal(attempt) ? "global" : $"{attempt.Excess:G2} too high")} ({attempt.Evaluations})";

    /// <summary>How far above the global minimum a method ended, what it cost, and why it has no answer if it has none.</summary>
    private sealed record Attempt(double Excess, int Evaluations, string? Fault);
}

using Spectre.Console;

namespace Experiments.Bumps;

/// <summary>Runs the methods under a progress bar, and prints our rows beside the paper's.</summary>
internal static class BumpReport
{
    /// <returns>Whether every guarantee held.</returns>
    public static bool Run(IAnsiConsole console, IReadOnlyList<Method> methods, Bump[] bumps)
    {
        Tally[] tallies = console.Progress().AutoClear(true).Start(context =>
        {
            ProgressTask task = context.AddTask("Bumps", maxValue: (double)methods.Count * bumps.Length);
            return methods.Select(method =>
            {
                task.Description = $"{method.Name} {Number(method.Tau)}";
                return new Tally(method, bumps, () => task.Increment(1));
            }).ToArray();
        });

        foreach (IGrouping<string, Tally> problem in tallies.GroupBy(tally => tally.Method.Problem))
        {
            console.WriteLine($"{problem.Key}: percent of {bumps.Length:N0} bumps at a tolerance of 1e-8");
            console.Write(Tabulate(problem));
        }

        double[] distances = [.. tallies.Select(tally => Published.For(tally.Method)?.Distance(tally)).OfType<double>()];
        int broken = tallies.Sum(tally => tally.BrokenGuarantees);
        if (distances.Length > 0)
        {
            console.WriteLine($"Largest difference from a rate of the paper: {distances.Max():F1} points");
            console.WriteLine($"Bumps in their final cone that failed without a warning: {broken}");
        }

        return broken == 0;
    }

    private static Table Tabulate(IGrouping<string, Tally> problem)
    {
        Table table = new Table().Border(TableBorder.Markdown).AddColumns(
            "Method", "Tau", "In cone", "Success", "Success, warned", "Failure", "Failure, warned", "Median cost");
        foreach (Tally ours in problem)
        {
            table.AddRow(
                ours.Method.Name, Number(ours.Method.Tau),
                ours.Method.LeastTau is null ? "" : $"{ours.InFirstCone:F1} → {ours.InFinalCone:F1}", $"{ours.Success:F1}",
                $"{ours.WarnedSuccess:F1}", $"{ours.Failure:F1}", $"{ours.WarnedFailure:F1}", $"{ours.MedianCost:N0}");
            if (Published.For(ours.Method) is { } paper)
                AddPublished(table, "(paper)", paper);
        }

        foreach (Published rival in problem.Key == Methods.Integration ? Published.Rivals : [])
            AddPublished(table, $"{rival.Name} (paper)", rival);

        return table;
    }

    private static void AddPublished(Table table, string name, Published row) => table.AddRow(
        name, Number(row.Tau), double.IsNaN(row.Tau) ? "" : $"{row.InFirstCone} → {row.InFinalCone}", Number(row.Success),
        Number(row.WarnedSuccess), Number(row.Failure), Number(row.WarnedFailure), "");

    private static string Number(double value) => double.IsNaN(value) ? "" : value == 0.5 ? "<1" : $"{value}";
}

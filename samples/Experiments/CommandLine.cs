using Experiments.Bumps;
using Experiments.Comparison;
using Experiments.Minima;
using Spectre.Console;

namespace Experiments;

internal static class CommandLine
{
    private const string Usage = """
        Usage:
          Experiments [--bumps N] [--seed N] [--method NAME]   the paper's two tables, on 10,000 bumps unless told
          Experiments minima                                   the global minimum beside Math.NET's FindMinimum
          Experiments compare                                  Cones beside Math.NET, on the public corpus and 1,000 bumps
        """;

    /// <returns>0, or 1 if a guarantee was broken, or 2 for bad arguments.</returns>
    public static int Run(string[] args, IAnsiConsole console, TextWriter errors)
    {
        if (args is ["minima"])
            return MinimumReport.Run(console) ? 0 : 1;

        if (args is ["compare"])
            return ComparisonReport.Run(console, bumps: 1000) ? 0 : 1;

        if (args is ["--help" or "-h"])
        {
            console.WriteLine(Usage);
            return 0;
        }

        (int count, int seed, IReadOnlyList<Method> methods) = (10_000, Bump.DefaultSeed, Methods.All);
        foreach (string[] option in args.Chunk(2))
        {
            string? fault = option switch
            {
                ["--bumps", string text] => int.TryParse(text, out count) && count > 0 ? null : "a whole number above 0",
                ["--seed", string text] => int.TryParse(text, out seed) ? null : "a whole number",
                ["--method", string name] => (methods = Named(name)).Count > 0
                    ? null
                    : $"one of {string.Join(", ", Methods.All.Select(method => method.Name).Distinct())}",
                _ => "an option below, with its value",
            };
            if (fault is not null)
            {
                errors.WriteLine($"'{string.Join(' ', option)}' is not valid: expected {fault}.\n{Usage}");
                return 2;
            }
        }

        return BumpReport.Run(console, methods, Bump.Draw(count, seed)) ? 0 : 1;
    }

    private static Method[] Named(string name) =>
        [.. Methods.All.Where(method => method.Name.Equals(name, StringComparison.OrdinalIgnoreCase))];
}

using System.Globalization;
using Cones.Benchmarks.Harness;

CultureInfo.DefaultThreadCurrentCulture = CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;

const string Detailed = "--benchmarkdotnet", Quick = "--quick", Rows = "--rows=";
Suite[] suites =
[
    .. typeof(Suite).Assembly.GetTypes().Where(type => type.IsSubclassOf(typeof(Suite)) && !type.IsAbstract)
        .Select(type => (Suite)Activator.CreateInstance(type)!).OrderBy(suite => suite.Name, StringComparer.Ordinal),
];
if (args is [Suite.Alone, string owner, string job])
{
    Console.Write(string.Join(' ', suites.Single(suite => suite.Name == owner).RunAlone(job)));
    return 0;
}

string[] wanted = [.. args.Where(argument => argument is not (Detailed or Quick) && !IsFilter(argument))];
if (wanted.Length == 0 || wanted.Except([.. suites.Select(suite => suite.Name), "all"]).Any())
{
    Console.Error.WriteLine($"Name one or more suites, or 'all': {string.Join(", ", suites.Select(suite => suite.Name))}.");
    Console.Error.WriteLine($"Add {Detailed} for BenchmarkDotNet's statistics in place of the side-by-side ratios.");
    Console.Error.WriteLine($"Add {Quick} for shorter runs, and {Rows}A,B for the rows whose name or group holds A or B.");
    return 2;
}

IClock clock = args.Contains(Detailed) ? new BenchmarkDotNetClock() : new SideBySideClock(args.Contains(Quick));
foreach (Suite suite in suites.Where(suite => wanted.Contains(suite.Name) || wanted.Contains("all")))
{
    Console.WriteLine($"## {suite.Name}\n");
    suite.Filters = [.. args.Where(IsFilter).SelectMany(argument => argument[Rows.Length..].Split(','))];
    suite.Run(clock);
    Console.WriteLine();
}

return Environment.ExitCode;

static bool IsFilter(string argument) => argument.StartsWith(Rows, StringComparison.Ordinal);

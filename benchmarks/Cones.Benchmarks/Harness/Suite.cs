using System.Diagnostics;

namespace Cones.Benchmarks.Harness;

/// <summary>One table of the manual. The program finds every subclass by itself.</summary>
internal abstract class Suite
{
    /// <summary>The argument with which the program starts a copy of itself, followed by a suite and a job.</summary>
    public const string Alone = "--alone";

    /// <summary>Its name on the command line.</summary>
    public abstract string Name { get; }

    /// <summary>Parts of the names of the rows to run. Empty for all rows.</summary>
    public IReadOnlyList<string> Filters { get; set; } = [];

    /// <summary>Measures, and prints Markdown.</summary>
    public abstract void Run(IClock clock);

    /// <summary>Does the job that <see cref="InNewProcess"/> asked for.</summary>
    public virtual double[] RunAlone(string job) => throw new NotSupportedException($"The suite {Name} has no job {job}.");

    /// <summary>The figures from <see cref="RunAlone"/> in a process that has compiled and pooled nothing yet.</summary>
    protected double[] InNewProcess(string job)
    {
        string host = Environment.ProcessPath!;
        string[] program = Path.GetFileNameWithoutExtension(host) == "dotnet" ? [typeof(Suite).Assembly.Location] : [];
        using Process child =
            Process.Start(new ProcessStartInfo(host, [.. program, Alone, Name, job]) { RedirectStandardOutput = true })!;
        string figures = child.StandardOutput.ReadToEnd();
        child.WaitForExit();
        return child.ExitCode == 0
            ? [.. figures.Split(' ').Select(double.Parse)]
            : throw new InvalidOperationException($"The job {job} of the suite {Name} failed.");
    }

    /// <summary>Whether the command line asks for a row that goes by any of these names.</summary>
    protected bool Wants(params string[] names) =>
        Filters.Count == 0 || Filters.Any(filter => names.Any(name => name.Contains(filter, StringComparison.OrdinalIgnoreCase)));

    protected static double GeometricMean(IEnumerable<double> ratios) =>
        Math.Exp(ratios.DefaultIfEmpty(double.NaN).Average(Math.Log));

    protected static void Header(params string[] cells)
    {
        Row(cells);
        Row([.. cells.Select(_ => "---")]);
    }

    protected static void Row(params object[] cells) => Console.WriteLine($"| {string.Join(" | ", cells)} |");
}

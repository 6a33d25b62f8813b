namespace Cones.Benchmarks.Harness;

/// <summary>One table of the manual. The program finds every subclass by itself.</summary>
internal abstract class Suite
{
    /// <summary>Its name on the command line.</summary>
    public abstract string Name { get; }

    /// <summary>Parts of the names of the rows to run. Empty for all rows.</summary>
    public IReadOnlyList<string> Filters { get; set; } = [];

    /// <summary>Measures, and prints Markdown.</summary>
    public abstract void Run(IClock clock);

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

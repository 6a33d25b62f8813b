namespace Cones.Benchmarks.Harness;

/// <summary>One table of the manual. The program finds every subclass by itself.</summary>
internal abstract class Suite
{
    /// <summary>Its name on the command line.</summary>
    public abstract string Name { get; }

    /// <summary>Measures, and prints Markdown.</summary>
    public abstract void Run(IClock clock);

    protected static double GeometricMean(IEnumerable<double> ratios) => Math.Exp(ratios.Average(Math.Log));

    protected static void Header(params string[] cells)
    {
        Row(cells);
        Row([.. cells.Select(_ => "---")]);
    }

    protected static void Row(params object[] cells) => Console.WriteLine($"| {string.Join(" | ", cells)} |");
}

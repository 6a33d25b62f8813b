using System.ComponentModel;
using Cones.Enclosures;
using Cones.Formulas;
using Cones.Intervals;
using Cones.Recording;
using Cones.Sampling;

namespace Cones.CompilerServices;

/// <summary>The record of one call's body, which a proof evaluates over sets of numbers. Use it on one thread.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed partial class Formula : IDisposable
{
    // Each thread has a chain of formulas, one for each level of proofs within proofs.
    [ThreadStatic]
    private static Formula? outermost;

    private readonly PathSearch search;
    private readonly List<IWorkspace> workspaces = [];
    private IWorkspace? inUse;
    private Formula? inner;
    private bool isRented;
    private uint largeBlocks;

    private Formula()
    {
        search = new PathSearch(Table, Paths, Meter);
        (Samples, Points, Ranges) = (new SampleSource(Paths.Body), new PointPass(Paths.Body), new RangePass(Paths.Body));
    }

    /// <summary>The variable of integration, or the first of several.</summary>
    public Term X => new(this, Node.X);

    /// <summary>The second variable.</summary>
    public Term Y => new(this, Table.Parameter(1, RangeOfY));

    /// <summary>The third variable.</summary>
    public Term Z => new(this, Table.Parameter(2, RangeOfZ));

    /// <summary>The values of the second variable, to be set before recording.</summary>
    internal Interval RangeOfY { get; set; }

    /// <summary>The values of the third variable, to be set before recording.</summary>
    internal Interval RangeOfZ { get; set; }

    internal NodeTable Table { get; } = new();

    /// <summary>What was recorded.</summary>
    internal PathMap Paths { get; } = new();

    internal Meter Meter { get; } = new();

    internal SampleSource Samples { get; }

    internal PointPass Points { get; }

    internal RangePass Ranges { get; }

    internal double Lower { get; private set; }

    internal double Upper { get; private set; }

    internal Interval Limits => Lower < Upper ? new(Lower, Upper) : new(Upper, Lower);

    /// <summary>Whether the body has asked for a decision, so that it may have more paths than one.</summary>
    internal bool HasDecided => search.HasDecided;

    /// <summary>Whether any working memory may need trimming.</summary>
    internal bool HasTakenLargeBlocks => largeBlocks != Buffers.LargeBlocks;

    /// <summary>How often this formula has been rented.</summary>
    internal uint Rentals { get; private set; }

    /// <summary>Whether the compiled function may round in another way than what was recorded.</summary>
    internal bool DiffersFromMethod { get; set; }

    /// <summary>The innermost formula being recorded, which takes the operations that have only constants as operands.</summary>
    internal static Formula Current
    {
        get
        {
            Formula? current = null;
            for (Formula? formula = outermost; formula != null; formula = formula.inner)
                current = formula.isRented ? formula : current;

            return current ?? throw new InvalidOperationException("No formula is being recorded. Call Formula.Rent first.");
        }
    }

    /// <summary>Starts an empty formula. It allocates nothing once warm.</summary>
    /// <param name="lower">The lower limit of the integral.</param>
    /// <param name="upper">The upper limit of the integral.</param>
    /// <returns>The formula, to be disposed of after the proof.</returns>
    public static Formula Rent(double lower, double upper) => Rent(lower, upper, 0, default);

    /// <summary>Gives the formula and its memory back. Its terms may not be used afterwards.</summary>
    public void Dispose()
    {
        Samples.Unbind();
        if (HasTakenLargeBlocks)
        {
            Table.Trim();
            search.Trim();
            Paths.Trim();
            Samples.Trim();
            Points.Trim();
            Ranges.Trim();
        }

        inUse?.Trim();
        Meter.Reset(0, CancellationToken.None);
        (inUse, isRented) = (null, false);
    }

    /// <param name="lower">The limit to start from.</param>
    /// <param name="upper">The limit to end at.</param>
    /// <param name="budget">The most evaluations, for recording and proof together.</param>
    /// <param name="cancellationToken">Stops both.</param>
    /// <param name="withEnds">Whether the limits and the points between stretches are to get stretches of their own.</param>
    internal static Formula Rent(
        double lower, double upper, long budget, CancellationToken cancellationToken, bool withEnds = false)
    {
        Formula formula = outermost ??= new Formula();
        while (formula.isRented)
            formula = formula.inner ??= new Formula();

        (formula.Lower, formula.Upper, formula.withEnds, formula.DiffersFromMethod) = (lower, upper, withEnds, false);
        (formula.largeBlocks, formula.GuardsComparisons) = (Buffers.LargeBlocks, false);
        formula.Meter.Reset(budget, cancellationToken);
        formula.Paths.Clear();
        formula.search.Start(formula.Limits, joinsStretches: !withEnds);
        (formula.isRented, formula.isSearching) = (true, false);
        formula.Rentals++;
        return formula;
    }

    /// <summary>The working memory of an algorithm, made on first use. It is trimmed with the formula.</summary>
    internal T Workspace<T>(Func<Formula, T> create)
        where T : class, IWorkspace
    {
        T? found = null;
        for (int i = 0; i < workspaces.Count && found == null; i++)
            found = workspaces[i] as T;

        if (found == null)
            workspaces.Add(found = create(this));

        if (inUse != found)
            inUse?.Trim();

        inUse = found;
        return found;
    }
}

using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using Cones.Sampling;

namespace Cones.CompilerServices;

/// <summary>The samples of a function on evenly spaced nodes. Each refinement keeps every sample that it already has.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public ref struct UniformGrid
{
    private readonly Domain domain;
    private readonly long budget;
    private readonly CancellationToken cancellationToken;
    private Scratch<double> samples;

    /// <summary>Creates a grid with no samples.</summary>
    /// <param name="lower">One finite limit.</param>
    /// <param name="upper">The other.</param>
    /// <param name="budget">The most nodes that the grid may have.</param>
    /// <param name="cancellationToken">Stops the sampling.</param>
    public UniformGrid(double lower, double upper, long budget, CancellationToken cancellationToken)
    {
        domain = new Domain(lower, upper);
        Location = double.NaN;
        this.budget = budget;
        this.cancellationToken = cancellationToken;
    }

    /// <summary>The largest refinement that stays within the budget and keeps the nodes distinct as doubles.</summary>
    public readonly int LargestFactor => (int)Math.Min(FactorWithinBudget, 1 / (2 * Domain.Jitter * Intervals));

    /// <summary>The status that says why <see cref="LargestFactor"/> is below 2.</summary>
    public readonly ResultStatus Obstacle => FactorWithinBudget < 2 ? ResultStatus.BudgetExceeded : ResultStatus.RoundingLimited;

    [UnscopedRef]
    internal readonly ref readonly Domain Domain => ref domain;

    internal int Intervals { get; private set; }

    internal int Evaluations { get; private set; }

    /// <summary>Where the function was not finite; else NaN.</summary>
    internal double Location { get; private set; }

    /// <summary>The samples, from the smaller limit to the larger. Node i is <c>Domain.At((double)i / Intervals)</c>.</summary>
    internal readonly ReadOnlySpan<double> Values => samples.Span;

    private readonly long FactorWithinBudget => (budget - 1) / Intervals;

    /// <summary>Samples the nodes that a grid of <paramref name="intervals"/> intervals adds to this one.</summary>
    /// <typeparam name="TFunction">The function's type.</typeparam>
    /// <param name="f">The function.</param>
    /// <param name="intervals">Any positive number at first, and then a larger multiple of the last.</param>
    /// <returns>False if a sample is NaN or infinite.</returns>
    public bool Sample<TFunction>(scoped ref TFunction f, int intervals)
        where TFunction : struct, IFunction, allows ref struct
    {
        if (Intervals == 0)
            return Fill(ref f, intervals, []);

        Scratch<double> coarse = samples;
        samples = default;
        try
        {
            return Fill(ref f, intervals, coarse.Span);
        }
        finally
        {
            coarse.Dispose();
        }
    }

    /// <summary>Gives the memory back.</summary>
    public void Dispose() => samples.Dispose();

    // Inlined, it uses up the caller's inlining budget, and then the smallest helpers become calls.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool Fill<TFunction>(scoped ref TFunction f, int intervals, scoped ReadOnlySpan<double> coarse)
        where TFunction : struct, IFunction, allows ref struct
    {
        samples.EnsureLength(intervals + 1);
        var filler = new GridFiller(in domain, samples.Span, cancellationToken);
        bool isFinite = coarse.IsEmpty ? filler.FillFirst(ref f) : filler.Refine(ref f, coarse);
        Evaluations += filler.Evaluations;
        Location = filler.Location;
        Intervals = intervals;
        return isFinite;
    }
}

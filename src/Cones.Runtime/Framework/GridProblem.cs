using Cones.CompilerServices;
using Cones.Sampling;
using static System.FormattableString;

namespace Cones.Framework;

/// <summary>A problem whose data are a function's values at n ≥ 2 evenly spaced nodes, from one limit to the other.</summary>
/// <typeparam name="TAnswer">The type of the answer.</typeparam>
public abstract class GridProblem<TAnswer> : Problem<Func<double, double>, TAnswer>
{
    /// <summary>Creates the problem.</summary>
    /// <param name="lower">The first node.</param>
    /// <param name="upper">The last node, above <paramref name="lower"/>.</param>
    /// <exception cref="ArgumentException">A limit is not finite, or they are not in ascending order.</exception>
    protected GridProblem(double lower, double upper)
    {
        Arguments.CheckFiniteLimit(lower);
        Arguments.CheckFiniteLimit(upper);
        if (upper <= lower)
            throw new ArgumentException(Invariant($"'upper' is {upper}. Pass a limit above 'lower', {lower}."), nameof(upper));

        Domain = new Domain(lower, upper);
    }

    private protected Domain Domain { get; }

    /// <inheritdoc/>
    public sealed override long NextCost(int coarse, long atLeast)
    {
        long cells = Math.Max(coarse - 1, 1);
        return 1 + cells * Math.Max(1, (atLeast - 2 + cells) / cells);
    }

    /// <inheritdoc/>
    public sealed override int Embed(int index, int coarse, int fine) => index * ((fine - 1) / (coarse - 1));

    /// <inheritdoc/>
    public sealed override double Sample(Func<double, double> f, int index, int n) => f(Locate(index, n));

    /// <inheritdoc/>
    public sealed override double Locate(int index, int n) => Domain.At((double)index / (n - 1));
}

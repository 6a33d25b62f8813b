using Cones.CompilerServices;

namespace Cones.Sampled;

/// <summary>
/// What one grid's samples say, in the terms that Algorithms 4 and 5 share. They differ only in their semi-norms and result.
/// </summary>
/// <remarks>
/// Semi-norms and bounds are those of the function on [0, 1], in a unit that the stage picks to avoid overflow.
/// </remarks>
internal interface IStage<TSelf, TResult>
    where TSelf : struct, IStage<TSelf, TResult>
{
    /// <summary>F̃ₙ, the weak semi-norm of the linear spline.</summary>
    double WeakNorm { get; }

    /// <summary>How much of the weak semi-norm rounding may have hidden.</summary>
    double WeakNormNoise { get; }

    /// <summary>Fₙ, less what rounding may have added: a lower bound on the strong semi-norm.</summary>
    double StrongNorm { get; }

    static abstract TSelf Measure(in UniformGrid grid, Tolerance tolerance);

    /// <summary>The result of a grid whose last refinement met a sample that is not finite.</summary>
    static abstract TResult NonFinite(in UniformGrid grid, double tau);

    /// <summary>Whether the truncation bound and the rounding together are within tolerance.</summary>
    bool MeetsTolerance(double bound);

    /// <summary>Whether rounding alone breaks the tolerance, whatever the grid.</summary>
    bool IsBelowRounding(double bound);

    /// <summary>ε for h⁻¹: the truncation bound that the next grid should aim at. Never below the rounding.</summary>
    double Target(double bound);

    TResult Result(in UniformGrid grid, double bound, double tau, ResultStatus status);
}

namespace Cones.Framework;

/// <summary>
/// A problem with fixed-cost algorithms Aₙ and their error bounds, from which <see cref="Solver"/> makes guaranteed ones.
/// </summary>
/// <remarks>
/// Aₙ reads n data, such as function values, and so costs n. The bounds are in terms of a strong semi-norm |f| and a weak one
/// ‖f‖. The cone of width Tau holds each f with |f| ≤ Tau·‖f‖. A guarantee is only as true as the bounds given here.
/// </remarks>
/// <typeparam name="TInput">The type of f.</typeparam>
/// <typeparam name="TAnswer">The type of the answer.</typeparam>
public abstract class Problem<TInput, TAnswer>
{
    /// <summary>Gives h(n): the error of Aₙ is at most h(n)·|f|. It must not rise with n.</summary>
    /// <param name="n">A cost that <see cref="NextCost"/> gave.</param>
    /// <returns>The factor.</returns>
    public abstract double ErrorFactor(long n);

    /// <summary>Gives h⁻¹ in closed form. Unless overridden, it is found by search.</summary>
    /// <param name="factor">A number of 0 or more, which may be +∞.</param>
    /// <returns>The least n with h(n) ≤ <paramref name="factor"/>, +∞ if there is none, or null to search.</returns>
    public virtual double? InverseErrorFactor(double factor) => null;

    /// <summary>Gives h₊(n): the estimate of ‖f‖ is too small by at most h₊(n)·|f|. It must not rise with n.</summary>
    /// <param name="n">A cost that <see cref="NextCost"/> gave.</param>
    /// <returns>The factor.</returns>
    public abstract double UnderestimateFactor(long n);

    /// <summary>Gives h₋(n): the estimate of ‖f‖ is too large by at most h₋(n)·|f|. It is 0 unless overridden.</summary>
    /// <param name="n">A cost that <see cref="NextCost"/> gave.</param>
    /// <returns>The factor.</returns>
    public virtual double OverestimateFactor(long n) => 0;

    /// <summary>Finds the cheapest algorithm that costs enough and reads all the data of a coarser one.</summary>
    /// <param name="coarse">The cost of the coarser algorithm, or 0 for none.</param>
    /// <param name="atLeast">The least cost wanted, which is above <paramref name="coarse"/>.</param>
    /// <returns>That algorithm's cost, or <see cref="long.MaxValue"/> if there is none.</returns>
    public abstract long NextCost(int coarse, long atLeast);

    /// <summary>Finds a coarser algorithm's datum among those of a finer one, so that it is not computed again.</summary>
    /// <param name="index">The datum's index among the coarse data.</param>
    /// <param name="coarse">The number of coarse data.</param>
    /// <param name="fine">The number of fine data, from <see cref="NextCost"/>.</param>
    /// <returns>The datum's index among the fine data.</returns>
    public abstract int Embed(int index, int coarse, int fine);

    /// <summary>Computes one datum. One that is NaN or infinite ends the run as <see cref="ResultStatus.NonFinite"/>.</summary>
    /// <param name="f">The input.</param>
    /// <param name="index">Which datum, from 0 to n − 1.</param>
    /// <param name="n">The number of data.</param>
    /// <returns>The datum.</returns>
    public abstract double Sample(TInput f, int index, int n);

    /// <summary>Gives the place of a datum, to report when it is not finite. It is NaN unless overridden.</summary>
    /// <param name="index">Which datum, from 0 to n − 1.</param>
    /// <param name="n">The number of data.</param>
    /// <returns>The place.</returns>
    public virtual double Locate(int index, int n) => double.NaN;

    /// <summary>Estimates the semi-norms and the rounding.</summary>
    /// <param name="data">The n data, all finite.</param>
    /// <returns>The estimates.</returns>
    public abstract Estimates Measure(ReadOnlySpan<double> data);

    /// <summary>Runs Aₙ.</summary>
    /// <param name="data">The n data, all finite.</param>
    /// <returns>The answer.</returns>
    public abstract TAnswer Solve(ReadOnlySpan<double> data);
}

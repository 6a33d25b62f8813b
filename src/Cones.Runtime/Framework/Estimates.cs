using Cones.Sampling;

namespace Cones.Framework;

/// <summary>What n data say of the input's semi-norms. None is negative; +∞ or NaN means that it overflowed.</summary>
/// <param name="WeakNorm">F̃ₙ, the estimate of the weak semi-norm.</param>
/// <param name="StrongNorm">Fₙ, a lower bound on the strong semi-norm, by which Tau is raised; 0 if none is known.</param>
/// <param name="Rounding">A bound on what rounding adds to the error of Aₙ. It becomes part of the error bound.</param>
public readonly record struct Estimates(double WeakNorm, double StrongNorm = 0, double Rounding = 0);

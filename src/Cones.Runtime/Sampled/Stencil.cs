using Cones.Sampling;

namespace Cones.Sampled;

/// <summary>What Simpson's rule, local refinement and the minimum share.</summary>
internal static class Stencil
{
    /// <summary>The Tau to use. A narrower cone lies inside that of the least Tau whose first grid holds a stencil.</summary>
    public static double Tau(double tau) => Math.Max(tau, Limits.MinimumStencilTau);

    /// <summary>N₀, which is even and above Tau.</summary>
    public static int FirstIntervals(double tau) => (int)Limits.FirstStencilGridNodes(tau) - 1;

    /// <summary>One unit of rounding in the larger limit, as a fraction of the length.</summary>
    public static double NodeShift(in Domain domain) =>
        Rounding.Unit * domain.Offset + (domain.Width < 1e-290 ? double.Epsilon / domain.Width : 0);
}

namespace Cones;

/// <summary>Defaults and limits. The generator compiles this file too, so that both sides judge a setting alike.</summary>
internal static class Limits
{
    public const double DefaultTau = 100;

    /// <summary>τ_min of the paper: a narrower cone holds only straight lines.</summary>
    public const double MinimumTau = 2;

    /// <summary>The least Tau of Simpson's rule, local refinement and the minimum, whose stencils span several cells.</summary>
    public const double MinimumStencilTau = 6;

    public const long DefaultBudget = 10_000_000;

    public const long DefaultProofBudget = 1_000_000;

    public const long MaximumBudget = 1_000_000_000;

    /// <summary>n₁ of the paper's two algorithms. A double, because a wild Tau overflows any integer.</summary>
    public static double FirstGridNodes(double tau) => Math.Ceiling((Math.Max(tau, MinimumTau) + 1) / 2) + 1;

    /// <summary>The first grid of the stencil algorithms: the paper's, with its midpoints.</summary>
    public static double FirstStencilGridNodes(double tau) => 2 * FirstGridNodes(Math.Max(tau, MinimumStencilTau)) - 1;
}

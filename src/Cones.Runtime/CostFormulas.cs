namespace Cones;

/// <summary>
/// The cost bounds of the paper's Theorems 7 to 10, in evaluations. The generator compiles this file too, so that its
/// warnings agree with the planning functions.
/// </summary>
/// <remarks>
/// Semi-norms and tolerances are those of the function on [0, 1], and Tau is at least 2. Integration and recovery share every
/// formula, each in its own semi-norms. Costs are doubles, because they can overflow any integer.
/// </remarks>
internal static class CostFormulas
{
    /// <summary>No function in the cone with this weak semi-norm costs less.</summary>
    public static double LeastCost(double weakNorm, double tau, double tolerance) =>
        Math.Max(FirstIntervals(tau), Math.Ceiling(RootOfRatio(weakNorm, tolerance, tau / 8))) + 1;

    /// <summary>No function in the cone with this weak semi-norm costs more.</summary>
    public static double GreatestCost(double weakNorm, double tau, double tolerance) =>
        Math.Floor(RootOfRatio(weakNorm, tolerance, tau / 2) + tau + 4);

    /// <summary>As <see cref="LeastCost"/>: in the cone, the weak semi-norm is at least the strong one over Tau.</summary>
    public static double LeastCostFromStrongNorm(double strongNorm, double tau, double tolerance) =>
        Math.Max(FirstIntervals(tau) + 1, BallCost(strongNorm, tolerance));

    /// <summary>As <see cref="GreatestCost"/>: the weak semi-norm is at most half the strong one.</summary>
    public static double GreatestCostFromStrongNorm(double strongNorm, double tau, double tolerance) =>
        GreatestCost(strongNorm / 2, tau, tolerance);

    /// <summary>h⁻¹(ε/σ), the cost of the non-adaptive algorithm. A spline needs two nodes.</summary>
    public static double BallCost(double radius, double tolerance) =>
        Math.Max(1, Math.Ceiling(RootOfRatio(radius, tolerance, 1.0 / 8))) + 1;

    /// <summary>g⁻¹(ε/σ): every algorithm that succeeds on the ball spends this much on some function in it.</summary>
    public static double BallComplexity(double radius, double tolerance) =>
        Math.Max(0, Math.Ceiling(RootOfRatio(radius, tolerance, 1.0 / 16)) - 1);

    /// <summary>Every algorithm that succeeds on the cone spends this much on some function of this strong semi-norm.</summary>
    public static double ConeComplexity(double strongNorm, double tau, double tolerance) =>
        BallComplexity(strongNorm * ((tau - 2) / tau / 2), tolerance);

    private static double FirstIntervals(double tau) => Math.Ceiling((tau + 1) / 2);

    // The ratio comes first, so that a problem in very large or very small units costs the same.
    private static double RootOfRatio(double norm, double tolerance, double factor) => Math.Sqrt(norm / tolerance * factor);
}

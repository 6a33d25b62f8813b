namespace Experiments.Bumps;

/// <summary>
/// The test family of "Cones, Not Balls" (Clancy, Ding, Hamilton, Hickernell and Zhang, 2014): three parabolas joined into a
/// bump on [z − 2a, z + 2a], and 0 on the rest of [0, 1]. This file stands alone, so that other projects can link it.
/// </summary>
/// <param name="A">A quarter of the width.</param>
/// <param name="Z">The centre.</param>
internal readonly record struct Bump(double A, double Z)
{
    public const int DefaultSeed = 2014;

    /// <summary>Var(f′) over ‖f′‖₁, that is 2/a² over 1/a: the least Tau whose cone of integrands holds the bump.</summary>
    public double IntegrationTau => 2 / A;

    /// <summary>‖f″‖∞ over ‖f′‖∞, that is 1/a² over 1/a: the least Tau whose cone for recovery holds the bump.</summary>
    public double RecoveryTau => 1 / A;

    /// <summary>Bumps with log₁₀ a uniform on [−4, −1] and z uniform on [2a, 1 − 2a].</summary>
    public static Bump[] Draw(int count, int seed = DefaultSeed)
    {
        var random = new Random(seed);
        var bumps = new Bump[count];
        for (int i = 0; i < count; i++)
        {
            double a = Math.Pow(10, -4 + 3 * random.NextDouble());
            bumps[i] = new Bump(a, 2 * a + (1 - 4 * a) * random.NextDouble());
        }

        return bumps;
    }

    /// <summary>The bump whose integral is 1.</summary>
    public static double OfUnitArea(double x, double a, double z) => 1 / (4 * a * a * a) * Shape(x - z, a);

    /// <summary>The bump whose height is 1.</summary>
    public static double OfUnitHeight(double x, double a, double z) => 1 / (2 * a * a) * Shape(x - z, a);

    // The paper prints the third term with a minus, which would make the bump jump at its edges.
    private static double Shape(double u, double a) =>
        Math.Abs(u) <= 2 * a ? 4 * a * a + u * u + (u - a) * Math.Abs(u - a) - (u + a) * Math.Abs(u + a) : 0;
}

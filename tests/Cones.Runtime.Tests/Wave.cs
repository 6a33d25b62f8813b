namespace Cones.Runtime.Tests;

/// <summary>
/// scale·(sin(ωt + φ) + κt² + slope·t), where t runs from 0 to 1 between the limits. Its integral and minimum are known.
/// </summary>
/// <remarks>
/// With ω from 1 to 12 it lies in the cones of Algorithms 4 and 5 and of Simpson's rule for Tau = 100. With κ ≥ ω², f″ stays
/// within a factor of 3 of itself, so it lies in the local cone of any Tau.
/// </remarks>
internal sealed record Wave(double Omega, double Phase, double Kappa, double Slope, double Scale, double Lower, double Upper)
{
    private static readonly double[] Scales = [1, -1, 1e100, 1e-100];

    public double Integral =>
        Scale * (Upper - Lower) * ((Math.Cos(Phase) - Math.Cos(Omega + Phase)) / Omega + Kappa / 3 + Slope / 2);

    /// <summary>The minimum of a convex wave, by bisection on its derivative.</summary>
    public double Minimum
    {
        get
        {
            double left = 0, right = 1;
            for (int step = 0; step < 60; step++)
            {
                double t = (left + right) / 2;
                (left, right) = Omega * Math.Cos(Omega * t + Phase) + 2 * Kappa * t + Slope < 0 ? (t, right) : (left, t);
            }

            return OnUnitInterval(left);
        }
    }

    public static Wave Any(Random random)
    {
        double Between(double low, double high) => low + (high - low) * random.NextDouble();

        double lower = Between(-5, 5), upper = lower + Between(0.1, 8);
        return new Wave(Between(1, 12), Between(0, 6.28), 0, Between(-3, 3), Scales[random.Next(4)], lower, upper);
    }

    /// <summary>Convex, with its minimum anywhere in the interval or at an end.</summary>
    public static Wave Convex(Random random)
    {
        Wave wave = Any(random);
        double kappa = wave.Omega * wave.Omega, centre = 1.4 * random.NextDouble() - 0.2;
        return wave with { Kappa = kappa, Slope = -2 * kappa * centre, Scale = Math.Abs(wave.Scale) };
    }

    /// <summary>Runs a property on the same cases every time.</summary>
    public static void ForAll<T>(Func<Random, T> draw, int count, Action<T> property)
    {
        var random = new Random(2014);
        Assert.All([.. Enumerable.Range(0, count).Select(_ => draw(random))], property);
    }

    public double At(double x) => OnUnitInterval((x - Lower) / (Upper - Lower));

    private double OnUnitInterval(double t) => Scale * (Math.Sin(Omega * t + Phase) + (Kappa * t + Slope) * t);
}

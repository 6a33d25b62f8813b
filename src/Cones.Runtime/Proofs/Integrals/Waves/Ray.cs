using Cones.Enclosures;
using static Cones.Proofs.SectorRules;

namespace Cones.Proofs;

/// <summary>
/// A wave A·e^(iθ) on a ray within its sector, at the distance ρ from the apex U. With r = 1 + ρ/U, its modulus is at most
/// M·r^α·e^−Y, where Y = κ·ρ·r^q.
/// </summary>
internal readonly struct Ray
{
    // All is done in logarithms of at most 5e4, and each is multiplied by at most 5,000. This is far above their rounding.
    private const double Slack = 0.01;

    // Just above −log cos(Opening): |z|/U lies between r·cos(Opening) and r.
    private const double Lean = 0.0085;

    // Where t·cos t peaks.
    private const double BestTurn = 0.86;

    // A reference point ρ₀ near the peak of the moments, with log r and log Y there.
    private readonly double logDistance;
    private readonly double logRadius;
    private readonly double logDecay;

    // Y ≥ Y₀·s^near for s = ρ/ρ₀ up to 1, and Y₀·s^far from there on.
    private readonly double near;
    private readonly double far;

    /// <param name="start">U.</param>
    /// <param name="amplitude">Bounds |A|.</param>
    /// <param name="slope">Encloses θ′. The pair must be one that <see cref="Decays"/>.</param>
    public Ray(double start, in Sector amplitude, in Sector slope)
    {
        (Start, Order) = (start, Math.Max(amplitude.Order.Hi, -Steepest));
        LogAmplitude = Math.Log(amplitude.Size.Hi) + Lean * Math.Abs(Order);

        // Im θ is the integral of Re θ′ up from the axis. The argument of θ′ shrinks in proportion with the sector.
        double q = slope.Order.Lo, turn = Math.Min(slope.Angle, BestTurn);
        Angle = Sector.Opening * (turn < BestTurn ? 1 : turn / slope.Angle);
        double logRate = Math.Log(slope.Size.Lo) + Math.Log(Math.Cos(turn) * Math.Sin(Angle)) - Lean * Math.Abs(q);
        double aim = Math.Log((Window.Degree + 1) / Math.Min(1, 1 + q)), tangent;
        logDistance = aim - logRate;
        for (int step = 0; ; step++)
        {
            // Newton's method. Any point would be sound.
            double ratio = Math.Exp(logDistance) / start;
            (logRadius, tangent) = (Math.Log(1 + ratio), 1 + q * (ratio / (1 + ratio)));
            logDecay = logRate + logDistance + q * logRadius;
            if (step == 8 || !(Math.Abs(logDecay - aim) > 0.1))
                break;

            logDistance += (aim - logDecay) / tangent;
        }

        // log Y is convex in log ρ if q ≥ 0, and otherwise has a slope between 1 + q and 1.
        (near, far) = ((q >= 0 ? tangent : 1) * (1 + 1e-9), (q >= 0 ? tangent : 1 + q) * (1 - 1e-9));
        double size = Math.Exp(LogMoment(0)) + 1e-300;
        Size = size > 0 ? size : double.PositiveInfinity;
    }

    public double Start { get; }

    /// <summary>Its angle with the axis, on the side where e^(iθ) falls.</summary>
    public double Angle { get; }

    /// <summary>α.</summary>
    public double Order { get; }

    /// <summary>log M.</summary>
    public double LogAmplitude { get; }

    /// <summary>A bound on the integral of the wave along the ray.</summary>
    public double Size { get; }

    /// <summary>Whether the phase turns one way, and fast enough to beat any growth of the amplitude off the axis.</summary>
    public static bool Decays(in Sector amplitude, in Sector slope) =>
        amplitude.IsKnown && amplitude.Size.IsBounded && amplitude.Order.Hi <= Steepest
        && slope.IsKnown && slope.Angle < Steepest && slope.Order.Lo is >= 1 / Steepest - 1 and <= Steepest;

    /// <summary>The logarithm of a bound on ∫ ρᵐ·|wave| dρ. It may be NaN.</summary>
    public double LogMoment(int m)
    {
        // r/r₀ lies between s and 1. A gentler decay is a valid bound, and keeps the first integral finite.
        double order = Math.Max(Order, -m / 2.0);
        double first = LogIntegral(m + Math.Min(order, 0), near), second = LogIntegral(m + Math.Max(order, 0), far);
        double both = Math.Max(first, second) + Math.Log(1 + Math.Exp(-Math.Abs(first - second)));
        return LogAmplitude + (m + 1) * logDistance + order * logRadius + both + Slack;
    }

    /// <summary>∫ sⁿ·exp(−Y₀·s^γ) ds = Γ(a)/(γ·Y₀ᵃ) with a = (n + 1)/γ, and Stirling's upper bound on Γ.</summary>
    private double LogIntegral(double n, double gamma)
    {
        double a = (n + 1) / gamma;
        return (a - 0.5) * Math.Log(a) - a + 0.919 + 1 / (12 * a) - Math.Log(gamma) - a * logDecay;
    }
}

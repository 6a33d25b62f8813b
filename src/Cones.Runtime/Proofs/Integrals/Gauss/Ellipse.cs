using Cones.Enclosures;
using Cones.Intervals;

namespace Cones.Proofs;

/// <summary>The Bernstein ellipse with foci ±1 whose half axes sum to ρ, and the error of each Gauss rule for it.</summary>
internal sealed class Ellipse
{
    public Ellipse(double rho)
    {
        Interval inverse = Interval.One / rho;
        HalfWidth = ((rho + inverse) / 2).Hi;
        HalfHeight = ((rho - inverse) / 2).Hi;
        Factors = new double[GaussRule.All.Length];
        for (int i = 0; i < Factors.Length; i++)
        {
            Interval decay = Powers.TrueInteger(inverse, 2 * GaussRule.All[i].Points - 2);
            Factors[i] = (64 * decay / (15 * (new Interval(rho).Square() - 1))).Hi;
        }
    }

    /// <summary>Needs few samples.</summary>
    public static Ellipse Large { get; } = new(2.5);

    /// <summary>Stays clear of nearby poles and of fast growth.</summary>
    public static Ellipse Small { get; } = new(1.4);

    public double HalfWidth { get; }

    public double HalfHeight { get; }

    /// <summary>For each rule, 64/(15 (ρ² - 1) ρ^(2n - 2)): its error on [-1, 1] if |f| ≤ 1 on the ellipse.</summary>
    public double[] Factors { get; }

    /// <summary>Whether the largest rule has an error within the target, given h·M.</summary>
    public bool CanReach(double reach, double target) => reach * Factors[^1] <= target && reach < double.PositiveInfinity;

    /// <summary>The index of the first rule that does.</summary>
    public int SmallestRule(double reach, double target)
    {
        int index = 0;
        while (reach * Factors[index] > target)
            index++;

        return index;
    }

    /// <summary>A box that holds the ellipse whose foci are the ends of the piece.</summary>
    public Box Around(Interval piece)
    {
        double half = Box.Up(piece.Width / 2), beyond = Box.Up(half * (HalfWidth - 1));
        return new Box(piece.Lo - beyond, piece.Hi + beyond, half * HalfHeight);
    }
}

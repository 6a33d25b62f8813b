using Cones.Enclosures;
using Cones.Intervals;
using Cones.Splines;

namespace Cones.Proofs;

/// <summary>Ellipses whose ρ grows by a factor of 2^¼ from rung to rung, and what each says of a polynomial's error.</summary>
internal static class Ladder
{
    public const int Top = 63;

    private static readonly Rung[] Rungs = [.. Enumerable.Range(0, Top + 1).Select(i => new Rung(2 * Math.Pow(2, i / 4.0)))];

    public static double Rho(int rung) => Rungs[rung].Rho;

    public static Ellipse EllipseOf(int rung) => Rungs[rung].Ellipse;

    /// <summary>The rung that has about <paramref name="gain"/> times less error, if M grows as ρ to the given power.</summary>
    public static int Climb(int rung, double gain, double power)
    {
        int bits = Math.Clamp(Math.ILogB(gain), -999, 999) + 1;
        return (int)Math.Clamp(rung + Math.Ceiling(4 * bits / (Polynomial.Terms - power)), 0, Top);
    }

    /// <summary>A box that holds the ellipse with foci at t = ±1.</summary>
    public static Box Around(int rung, in Polynomial model) =>
        Rungs[rung].Ellipse.Around(model.Centre + Interval.Symmetric(Directed.DivideUp(1, model.Scale)));

    /// <summary>2M/((ρ - 1)·ρ¹¹): what Chebyshev's series leaves out, if the function is within M of a constant.</summary>
    public static double Truncation(int rung, double most) => most * Rungs[rung].Factor;

    /// <summary>That M, for a function whose values lie in the box.</summary>
    public static double Radius(in Box values) =>
        values.IsKnown ? Math.Min(values.Outer, Box.Up(values.Re.Width / 2 + values.Im)) : double.PositiveInfinity;

    private sealed class Rung(double rho)
    {
        public double Rho => rho;

        public Ellipse Ellipse { get; } = new(rho);

        public double Factor { get; } = (2 / ((rho - Interval.One) * Powers.TrueInteger(rho, Polynomial.Terms - 1))).Hi;
    }
}

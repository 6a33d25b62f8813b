using MathNet.Numerics;

namespace Cones.Corpus;

/// <summary>Math.NET's integrators, with a failure to return turned into NaN.</summary>
internal static class Rivals
{
    public static double GaussKronrod(this Integral integral, double epsilon) =>
        OrNaN(() => Integrate.GaussKronrod(integral.F, integral.Lower, integral.Upper, epsilon));

    public static double DoubleExponential(this Integral integral, double epsilon) =>
        OrNaN(() => Integrate.DoubleExponential(integral.F, integral.Lower, integral.Upper, epsilon));

    private static double OrNaN(Func<double> integrate)
    {
        try
        {
            return integrate();
        }
        catch (Exception exception) when (exception is ArithmeticException or ArgumentException)
        {
            return double.NaN;
        }
    }
}

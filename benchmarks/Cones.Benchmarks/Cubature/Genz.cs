namespace Cones.Benchmarks.Cubature;

/// <summary>Genz's six test families on the unit square and cube. The a are their coefficients, and the u their places.</summary>
internal static partial class Genz
{
    [ProvenIntegral(Dimensions = 2)]
    public static double Oscillatory2(double x, double y, double a, double b, double u) =>
        Math.Cos(2 * Math.PI * u + a * x + b * y);

    [ProvenIntegral(Dimensions = 3)]
    public static double Oscillatory3(double x, double y, double z, double a, double b, double c, double u) =>
        Math.Cos(2 * Math.PI * u + a * x + b * y + c * z);

    [ProvenIntegral(Dimensions = 2)]
    public static double ProductPeak2(double x, double y, double a, double b, double u, double v) =>
        1 / ((1 / (a * a) + (x - u) * (x - u)) * (1 / (b * b) + (y - v) * (y - v)));

    [ProvenIntegral(Dimensions = 3)]
    public static double ProductPeak3(double x, double y, double z, double a, double b, double c, double u, double v, double w) =>
        1 / ((1 / (a * a) + (x - u) * (x - u)) * (1 / (b * b) + (y - v) * (y - v)) * (1 / (c * c) + (z - w) * (z - w)));

    // Multiplied out, since Math.Pow would slow the rivals alone.
    [ProvenIntegral(Dimensions = 2)]
    public static double CornerPeak2(double x, double y, double a, double b)
    {
        double s = 1 + a * x + b * y;
        return 1 / (s * s * s);
    }

    [ProvenIntegral(Dimensions = 3)]
    public static double CornerPeak3(double x, double y, double z, double a, double b, double c)
    {
        double s = 1 + a * x + b * y + c * z;
        return 1 / (s * s * s * s);
    }

    [ProvenIntegral(Dimensions = 2)]
    public static double Gaussian2(double x, double y, double a, double b, double u, double v) =>
        Math.Exp(-a * a * (x - u) * (x - u) - b * b * (y - v) * (y - v));

    [ProvenIntegral(Dimensions = 3)]
    public static double Gaussian3(double x, double y, double z, double a, double b, double c, double u, double v, double w) =>
        Math.Exp(-a * a * (x - u) * (x - u) - b * b * (y - v) * (y - v) - c * c * (z - w) * (z - w));

    [ProvenIntegral(Dimensions = 2)]
    public static double Kinked2(double x, double y, double a, double b, double u, double v) =>
        Math.Exp(-a * Math.Abs(x - u) - b * Math.Abs(y - v));

    [ProvenIntegral(Dimensions = 3)]
    public static double Kinked3(double x, double y, double z, double a, double b, double c, double u, double v, double w) =>
        Math.Exp(-a * Math.Abs(x - u) - b * Math.Abs(y - v) - c * Math.Abs(z - w));

    [ProvenIntegral(Dimensions = 2)]
    public static double Discontinuous2(double x, double y, double a, double b, double u, double v) =>
        x > u || y > v ? 0 : Math.Exp(a * x + b * y);

    [ProvenIntegral(Dimensions = 3)]
    public static double Discontinuous3(double x, double y, double z, double a, double b, double c, double u, double v) =>
        x > u || y > v ? 0 : Math.Exp(a * x + b * y + c * z);
}

namespace Cones.Generators.Interpret;

/// <summary>
/// Functions that the compiler's host may lack. They are good to a few units in the last place, and exact where the real
/// ones are, so that they invent no NaN or pole.
/// </summary>
internal static class MissingMath
{
    private const double Large = 1e150;

    public static double Acosh(double a) =>
        a < 1 ? double.NaN : a > Large ? Math.Log(a) + Math.Log(2) : LogP1(a - 1 + Math.Sqrt((a - 1) * (a + 1)));

    public static double Asinh(double a)
    {
        double size = Math.Abs(a);
        return CopySign(size > Large ? Math.Log(size) + Math.Log(2) : LogP1(size + a * a / (1 + Math.Sqrt(1 + a * a))), a);
    }

    public static double Atanh(double a) => CopySign(LogP1(2 * Math.Abs(a) / (1 - Math.Abs(a))) / 2, a);

    public static double Cbrt(double a)
    {
        double root = CopySign(Math.Pow(Math.Abs(a), 1.0 / 3), a);
        return root == 0 || double.IsInfinity(root) ? root : root - (root - a / (root * root)) / 3;
    }

    public static double CopySign(double size, double sign) =>
        BitConverter.DoubleToInt64Bits(sign) < 0 ? -Math.Abs(size) : Math.Abs(size);

    public static double CosPi(double a)
    {
        double turn = Math.Abs(Math.IEEERemainder(a, 2));
        return turn < 0.25 ? Math.Cos(Math.PI * turn) : Math.Sin(Math.PI * (0.5 - turn));
    }

    public static double SinPi(double a)
    {
        double turn = Math.IEEERemainder(a, 2);
        return Math.Sin(Math.PI * (Math.Abs(turn) <= 0.5 ? turn : CopySign(1, turn) - turn));
    }

    /// <summary>Dekker's product: the halves multiply exactly, which gives what a * b rounded away.</summary>
    public static double FusedMultiplyAdd(double a, double b, double c)
    {
        double product = a * b, aHigh = High(a), bHigh = High(b);
        double lost = aHigh * bHigh - product + aHigh * (b - bHigh) + (a - aHigh) * bHigh + (a - aHigh) * (b - bHigh);
        return product + c + (double.IsNaN(lost) || double.IsInfinity(lost) ? 0 : lost);

        static double High(double value) => 134217729 * value - (134217729 * value - value);
    }

    public static double Hypot(double a, double b)
    {
        if (double.IsInfinity(a) || double.IsInfinity(b))
            return double.PositiveInfinity;

        double size = Math.Max(Math.Abs(a), Math.Abs(b));
        double scale = Math.Pow(2, size > Large ? -600 : size < 1 / Large ? 600 : 0);
        return Math.Sqrt(a * scale * (a * scale) + b * scale * (b * scale)) / scale;
    }

    public static double Log2(double a)
    {
        double log = Math.Log(a) / Math.Log(2);
        return Math.Pow(2, Math.Round(log)) == a ? Math.Round(log) : log;
    }

    /// <summary>The quotient cancels the rounding of 1 + a.</summary>
    private static double LogP1(double a) => 1 + a == 1 || double.IsPositiveInfinity(a) ? a : Math.Log(1 + a) * (a / (1 + a - 1));
}

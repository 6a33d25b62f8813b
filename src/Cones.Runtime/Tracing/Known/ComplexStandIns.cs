using System.Numerics;

namespace Cones.Tracing;

/// <summary>
/// Read in place of <see cref="Complex"/>'s own methods where an argument depends on x. They give the same functions without the
/// branches that only avoid overflow, each of which would be a switch to find.
/// </summary>
internal static class ComplexStandIns
{
    public static Complex Division(Complex a, Complex b)
    {
        if (IsFixedZero(b.Imaginary))
            return new(a.Real / b.Real, a.Imaginary / b.Real);

        if (IsFixedZero(b.Real))
            return new(a.Imaginary / b.Imaginary, -a.Real / b.Imaginary);

        double norm = b.Real * b.Real + b.Imaginary * b.Imaginary;
        return new((a.Real * b.Real + a.Imaginary * b.Imaginary) / norm, (a.Imaginary * b.Real - a.Real * b.Imaginary) / norm);
    }

    public static Complex Division(double a, Complex b)
    {
        double norm = b.Real * b.Real + b.Imaginary * b.Imaginary;
        return new(a * b.Real / norm, -a * b.Imaginary / norm);
    }

    public static Complex Division(Complex a, double b) => new(a.Real / b, a.Imaginary / b);

    public static Complex Multiply(Complex a, Complex b) =>
        IsFixedZero(a.Imaginary) ? Multiply(a.Real, b)
        : IsFixedZero(b.Imaginary) ? Multiply(a, b.Real)
        : IsFixedZero(a.Real) ? new(-a.Imaginary * b.Imaginary, a.Imaginary * b.Real)
        : IsFixedZero(b.Real) ? new(-b.Imaginary * a.Imaginary, b.Imaginary * a.Real)
        : new(a.Real * b.Real - a.Imaginary * b.Imaginary, a.Imaginary * b.Real + a.Real * b.Imaginary);

    public static Complex Multiply(Complex a, double b) => Multiply(b, a);

    public static Complex Multiply(double a, Complex b) => new(Scale(a, b.Real), Scale(a, b.Imaginary));

    public static double Abs(Complex z) =>
        IsFixedZero(z.Imaginary)
            ? Math.Abs(z.Real) : IsFixedZero(z.Real) ? Math.Abs(z.Imaginary) : double.Hypot(z.Real, z.Imaginary);

    public static Complex Sqrt(Complex z)
    {
        if (IsFixedZero(z.Imaginary))
            return z.Real < 0 ? new(0, Math.Sqrt(-z.Real)) : new(Math.Sqrt(z.Real), 0);

        // The part that does not cancel comes first, and gives the other.
        if (z.Real >= 0)
        {
            double real = Math.Sqrt((Abs(z) + z.Real) * 0.5);
            return new(real, z.Imaginary / (2 * real));
        }

        double imaginary = Math.Sqrt((Abs(z) - z.Real) * 0.5);
        imaginary = z.Imaginary < 0 ? -imaginary : imaginary;
        return new(z.Imaginary / (2 * imaginary), imaginary);
    }

    public static Complex Pow(Complex z, Complex power)
    {
        if (IsFixedZero(power.Real) && IsFixedZero(power.Imaginary))
            return Complex.One;

        if (IsFixedZero(z.Real) && IsFixedZero(z.Imaginary))
            return power == Complex.Zero ? Complex.One : Complex.Zero;

        double radius = Abs(z), angle = Math.Atan2(z.Imaginary, z.Real);
        return IsFixedZero(power.Imaginary)
            ? Complex.FromPolarCoordinates(Math.Pow(radius, power.Real), power.Real * angle)
            : Complex.FromPolarCoordinates(
                Math.Pow(radius, power.Real) * Math.Exp(-power.Imaginary * angle),
                    power.Real * angle + power.Imaginary * Math.Log(radius));
    }

    public static Complex Tan(Complex z)
    {
        double divisor = Math.Cos(2 * z.Real) + Math.Cosh(2 * z.Imaginary);
        return new(Math.Sin(2 * z.Real) / divisor, Math.Sinh(2 * z.Imaginary) / divisor);
    }

    /// <summary>Whether a number is 0 and does not depend on x. The reader answers it without a branch on x.</summary>
    internal static bool IsFixedZero(double number) => number == 0;

    /// <summary>A part that is 0 stays so. Should the factor be undefined, the other part shows it.</summary>
    private static double Scale(double factor, double part) => IsFixedZero(part) ? 0 : factor * part;
}

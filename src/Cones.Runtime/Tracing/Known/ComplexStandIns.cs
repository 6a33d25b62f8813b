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
        if (IsFixedZero(b.Imaginary) || (IsFixed(b.Real) && IsFixed(b.Imaginary) && Math.Abs(b.Imaginary) < Math.Abs(b.Real)))
        {
            double ratio = IsFixedZero(b.Imaginary) ? 0 : b.Imaginary / b.Real, divisor = b.Real + b.Imaginary * ratio;
            return new((a.Real + a.Imaginary * ratio) / divisor, (a.Imaginary - a.Real * ratio) / divisor);
        }

        if (IsFixedZero(b.Real) || (IsFixed(b.Real) && IsFixed(b.Imaginary)))
        {
            double ratio = IsFixedZero(b.Real) ? 0 : b.Real / b.Imaginary, divisor = b.Imaginary + b.Real * ratio;
            return new((a.Imaginary + a.Real * ratio) / divisor, (a.Imaginary * ratio - a.Real) / divisor);
        }

        double norm = Product(b.Real, b.Real) + Product(b.Imaginary, b.Imaginary);
        return new(
            (Product(a.Real, b.Real) + Product(a.Imaginary, b.Imaginary)) / norm,
            (Product(a.Imaginary, b.Real) - Product(a.Real, b.Imaginary)) / norm);
    }

    public static Complex Division(double a, Complex b) => Division(new Complex(a, 0), b);

    public static Complex Division(Complex a, double b) => new(a.Real / b, a.Imaginary / b);

    public static Complex Multiply(Complex a, double b) => new(a.Real * b, a.Imaginary * b);

    public static Complex Multiply(double a, Complex b) => new(a * b.Real, a * b.Imaginary);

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

    /// <summary>Whether a number does not depend on x. The reader answers it.</summary>
    internal static bool IsFixed(double number) => !double.IsNaN(number);

    /// <summary>
    /// A product that the reader does not round even if both factors are constants, since .NET's code has none such.
    /// </summary>
    internal static double Product(double a, double b) => a * b;

    private static bool IsFixedZero(double number) => IsFixed(number) && number == 0;
}

using System.Runtime.CompilerServices;
using Cones.Formulas;
using Cones.Intervals;
using static Cones.Enclosures.Box;

namespace Cones.Enclosures;

/// <summary>The analytic continuations of the elementary functions, over a box z = x + iy.</summary>
[SkipLocalsInit]
internal static class BoxFunctions
{
    public static Box Exp(in Box z) => Polar(Math.Exp(z.Lo), Math.Exp(z.Hi), z.Im);

    public static Box Log(in Box z) => z.Lo > 0 ? new(Math.Log(z.Inner), Math.Log(z.Radius), Angle(z)) : Unknown;

    /// <summary>For a base that is positive on the real piece.</summary>
    public static Box Sqrt(in Box z)
    {
        double inner = Math.Sqrt(z.Inner), outer = Math.Sqrt(z.Radius);
        if (!(z.Lo > 0))
            return z.Inner > 0 ? Polar(inner, outer, Math.PI) : Unknown;

        // Re √z = √((|z| + x)/2) is at least √x, and Im √z = y/(2 Re √z).
        double least = Math.Sqrt(z.Lo);
        return new(least, outer, z.Im / (2 * least), inner, outer);
    }

    /// <summary>For a base that is positive on the real piece, and a constant exponent.</summary>
    public static Box Pow(in Box z, Interval p)
    {
        // An ellipse is simply connected, so a base with no zero on it has a logarithm there, however it winds.
        if (!(z.Inner > 0))
            return Unknown;

        Interval modulus = Powers.Real(new Interval(z.Inner, z.Radius), p);
        return Polar(modulus.Lo, modulus.Hi, z.Lo > 0 ? Up(p.Magnitude * Angle(z)) : Math.PI);
    }

    public static Box IntegerPow(in Box z, double n)
    {
        if (n < 0)
            return z.Reciprocal() is { IsKnown: true } inverse ? IntegerPow(inverse, -n) : Unknown;

        if (n <= 2)
            return n == 2 ? z.Square() : n == 1 ? z : Real(1);

        if (n > Powers.LargestMultiplied)
        {
            double angle = z.Re.ContainsZero ? Math.PI : Up(n * Angle(z));
            Box power = Polar(Math.Pow(z.Inner, n), Math.Pow(z.Radius, n), angle);
            return z.Hi < 0 && double.IsOddInteger(n) && power.IsKnown ? -power : power;
        }

        Box half = IntegerPow(z, Math.Floor(n / 2));
        Box square = half.IsKnown ? half.Square() : half;
        return double.IsEvenInteger(n) || !square.IsKnown ? square : square * z;
    }

    /// <summary>sin z = sin x cosh y + i cos x sinh y; the cosine has the two real ranges exchanged.</summary>
    public static Box Wave(in Box z, bool isCosine)
    {
        (Interval along, Interval across) = Trigonometry.SinCos(z.Re);
        if (isCosine)
            (along, across) = (across, along);

        // sinh y ≤ y cosh y serves where the difference of exponentials would cancel.
        double grown = Math.Exp(z.Im), cosh = (grown + 1 / grown) / 2;
        double sinh = z.Im < 0.5 ? z.Im * cosh : Up((grown - 1 / grown) / 2);
        return new(
            along.Lo < 0 ? along.Lo * cosh : along.Lo, along.Hi > 0 ? along.Hi * cosh : along.Hi, across.Magnitude * sinh,
            along.Mignitude, cosh);
    }

    /// <summary>cosh z = cosh x cos y + i sinh x sin y, and |cosh z|² = sinh² x + cos² y.</summary>
    public static Box Cosh(in Box z)
    {
        double near = Math.Cosh(z.Re.Mignitude), far = Math.Cosh(z.Re.Magnitude), cos = LeastCosine(z.Im);

        // cosh x - 1 ≤ sinh |x| ≤ min(1, |x|) cosh x.
        double im = far * Math.Min(1, z.Re.Magnitude) * Math.Min(1, z.Im);
        return new(cos * (cos > 0 ? near : far), far, im, Math.Max(Down(near) - 1, z.Re.Mignitude), far);
    }

    /// <summary>sinh z = sinh x cos y + i cosh x sin y, and |sinh z|² = sinh² x + sin² y.</summary>
    public static Box Sinh(in Box z)
    {
        Interval sinh = Elementary.Monotonic(Op.Sinh, z.Re), re = sinh * new Interval(LeastCosine(z.Im), 1);
        double cosh = Math.Cosh(z.Re.Magnitude);
        return new(re.Lo, re.Hi, cosh * Math.Min(1, z.Im), sinh.Mignitude, cosh);
    }

    public static Box ExpOf(in Box a) => a.IsKnown ? Exp(a) : a;

    public static Box Scale(in Box a, Interval factor) => a.IsKnown ? a.Scale(factor) : a;

    public static Box Sum(in Box a, in Box b) => a.IsKnown && b.IsKnown ? a + b : Unknown;

    public static Box Product(in Box a, in Box b) => a.IsKnown && b.IsKnown ? a * b : Unknown;

    public static Box Quotient(in Box a, in Box b) => a.IsKnown && b.IsKnown ? a / b : Unknown;

    /// <summary>An inverse function g, by |g(x + iy) - g(x)| ≤ |y| max |g′| on a rectangle free of branch points.</summary>
    public static Box Inverse(Op op, in Box z)
    {
        // A lower bound on |1 + z²| or |1 - z²|, as the product of the distances to the two branch points.
        double near = z.Re.Mignitude, far = z.Re.Magnitude;
        double clearance = op switch
        {
            Op.Atan or Op.Asinh => Math.Max(near, 1 - z.Im) * Math.Max(near, 1),
            Op.Acosh => z.Lo > 1 ? (z.Lo - 1) * (z.Lo + 1) : 0,
            _ => (1 - far) * (1 + far),
        };
        if (!(clearance > 1e-300))
            return Unknown;

        clearance = Math.Min(clearance, double.MaxValue);
        double reach = Up(z.Im / (op is Op.Atan or Op.Atanh ? clearance : Math.Sqrt(clearance)));
        Interval real = Elementary.Monotonic(op, z.Re);
        return new(real.Lo - reach, real.Hi + reach, reach);
    }

    /// <summary>A bound on the angle between z and the real axis, for a box on one side of the imaginary axis.</summary>
    private static double Angle(in Box z)
    {
        double slope = Up(z.Im / z.Re.Mignitude);
        return slope < 0.25 ? slope : Up(Math.Atan(slope));
    }

    /// <summary>The numbers with a modulus between the two given, and an argument of at most <paramref name="angle"/>.</summary>
    private static Box Polar(double inner, double outer, double angle)
    {
        double cos = LeastCosine(angle);
        return new(cos * (cos > 0 ? inner : outer), outer, outer * double.MinNative(1, angle), inner, outer);
    }

    // cos y ≥ 1 - y²/2, less the rounding of that difference.
    private static double LeastCosine(double angle) => double.MaxNative(-1, 1 - 1e-15 - angle * angle / 2);
}

using System.Numerics;
using System.Runtime.CompilerServices;
using Cones.CompilerServices;
using static System.Numerics.Vector;
using static Cones.Enclosures.LaneBox;

namespace Cones.Enclosures;

/// <summary>The commonest rules of <see cref="BoxFunctions"/>, in lanes. The result may be the operand itself.</summary>
[SkipLocalsInit]
internal static class LaneBoxFunctions
{
    // Beyond this an exponential is above the largest or below the smallest.
    private const double LargestExponent = 346;

    // Here the platform's reduction errs by less than 2⁻⁸⁰ of the argument.
    private const double LargestAngle = 1e6;

    public static void SetExp(this ref LaneBox w, in LaneBox z)
    {
        Vector<double> inner = Exp(z.Lo), outer = Exp(z.Hi), cos = LeastCosine(z.Im);
        w.Set(MinNative(cos * inner, cos * outer), outer, outer * MinNative(z.Im, Vector<double>.One), inner, z.IsSound);
    }

    /// <summary>The angle atan(y/x) is at most y/x.</summary>
    public static void SetLog(this ref LaneBox w, in LaneBox z)
    {
        Vector<long> isSound = IsRightOfZero(z);
        Vector<double> inner = ConditionalSelect(isSound, z.Inner, Vector<double>.One);
        Vector<double> outer = ConditionalSelect(isSound, Radius(z), Vector<double>.One);
        w.Set(Lanes.Log(inner), Lanes.Log(outer), MinNative(z.Im / z.Lo, new Vector<double>(1.6)), default, isSound);
    }

    /// <summary>Re √z = √((|z| + x)/2) is at least √x, and Im √z = y/(2 Re √z).</summary>
    public static void SetSqrt(this ref LaneBox w, in LaneBox z)
    {
        Vector<double> least = SquareRoot(z.Lo);
        w.Set(least, SquareRoot(Radius(z)), z.Im / (least + least), least, IsRightOfZero(z));
    }

    /// <summary>For a whole exponent of 1 or more. The result may not be the operand.</summary>
    public static void SetPower(this ref LaneBox w, in LaneBox z, int exponent)
    {
        if (exponent == 1)
            w = z;

        for (int bit = BitOperations.Log2((uint)exponent) - 1, first = bit; bit >= 0; bit--)
        {
            w.SetSquare(in bit == first ? ref z : ref w);
            if ((exponent >> bit & 1) != 0)
                w.SetProduct(w, z);
        }
    }

    /// <summary>sin z = sin x cosh y + i cos x sinh y; the cosine has the two real ranges exchanged.</summary>
    public static void SetWave(this ref LaneBox w, in LaneBox z, bool isCosine)
    {
        Vector<long> isSound = z.IsSound & LessThan(z.Far, new Vector<double>(LargestAngle));
        Vector<double> middle = ConditionalSelect(isSound, (z.Lo + z.Hi) * 0.5, Vector<double>.Zero), one = Vector<double>.One;
        Vector<double> sin = Lanes.Sin(middle), cos = Lanes.Cos(middle);
        (Vector<double> along, Vector<double> across) = isCosine ? (cos, Abs(sin)) : (sin, Abs(cos));

        // sin(m + t) = sin m cos t + cos m sin t, where |t| is at most the radius.
        Vector<double> radius = MaxNative(z.Hi - middle, middle - z.Lo) * (1 + Slack), turn = MinNative(radius, one);
        Vector<double> shrunk = along * LeastCosine(radius), reduction = z.Far * 1e-23;
        Vector<double> swing = MultiplyAddEstimate(across, turn, (Abs(along) + across * turn) * Slack + reduction);
        Vector<double> lo =
            MaxNative(MinNative(along, shrunk) - swing, -one), hi = MinNative(MaxNative(along, shrunk) + swing, one);
        Vector<double> steepest = MinNative(across + Abs(along) * turn + reduction, one);

        // sinh y ≤ y cosh y serves where the difference of exponentials would cancel.
        Vector<double> grown = Exp(z.Im), cosh = (grown + one / grown) * 0.5, sinh = MinNative(z.Im * cosh, cosh);
        w.Set(
            MinNative(lo, lo * cosh) - reduction, MaxNative(hi, hi * cosh) + reduction, steepest * sinh * (1 + Slack), default,
            isSound & LessThan(z.Im, new Vector<double>(LargestExponent)));
    }

    /// <summary>cosh z = cosh x cos y + i sinh x sin y, and |cosh z| ≥ sinh |x| ≥ max(cosh x - 1, |x|).</summary>
    public static void SetCosh(this ref LaneBox w, in LaneBox z)
    {
        Vector<double> one = Vector<double>.One, least = Exp(z.Near), most = Exp(z.Far), cos = LeastCosine(z.Im);
        (least, most) = ((least + one / least) * 0.5, (most + one / most) * 0.5);
        w.Set(
            MinNative(cos * least, cos * most), most, most * MinNative(z.Far, one) * MinNative(z.Im, one),
            MaxNative(Down(least) - one, z.Near), z.IsSound & LessThan(z.Far, new Vector<double>(LargestExponent)));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<long> IsRightOfZero(in LaneBox z) => z.IsSound & GreaterThan(z.Lo, new Vector<double>(Smallest));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Radius(in LaneBox z) => SquareRoot(z.Hi * z.Hi + z.Im * z.Im) * (1 + Slack);

    [MethodImpl(MethodImplOptions.AggressiveInlining | MethodImplOptions.AggressiveOptimization)]
    private static Vector<double> Exp(Vector<double> x) =>
        Lanes.Exp(MinNative(MaxNative(x, new Vector<double>(-LargestExponent)), new Vector<double>(LargestExponent)));

    // cos y ≥ 1 - y²/2, less the rounding of that difference.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> LeastCosine(Vector<double> angle) =>
        MaxNative(new Vector<double>(1 - 1e-15) - angle * angle * 0.5, new Vector<double>(-1.0));
}

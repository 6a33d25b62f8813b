using System.Runtime.CompilerServices;
using Cones.Intervals;
using static Cones.Enclosures.BoxFunctions;

namespace Cones.Enclosures;

/// <summary>Sums, products and quotients of germs with known factors. The result may not be an operand.</summary>
[SkipLocalsInit]
internal static class GermArithmetic
{
    private const int LargestShift = 64;

    /// <summary>The box of t^k times a function, where <paramref name="t"/> is the box around the ellipse.</summary>
    public static Box Shift(in Box a, int k, in Box t) => k == 0 ? a : k == 1 ? Product(a, t) : Product(a, IntegerPow(t, k));

    /// <summary>The exponent as a whole number, if it is a small one.</summary>
    public static bool IsShift(Interval power, out int k)
    {
        k = (int)power.Lo;
        return power.IsPoint && k == power.Lo && k is >= 0 and <= LargestShift;
    }

    /// <summary>Moves a whole power of t, which may be 0, into the factor.</summary>
    public static void SetShifted(this ref Germ w, in Germ a, int k, in Box t)
    {
        w = a;
        if (k > 0)
        {
            (w.Factor, w.Power) = (Shift(a.Factor, k, t), a.Power - k);
            (w.Start, w.Gap, w.Slope, w.IsSlopeFlat) = (0, k, a.Factor, a.IsFlat);
        }
    }

    public static void SetScaled(this ref Germ w, in Germ a, double c, bool divides = false)
    {
        double factor = divides ? 1 / c : c;
        (w.Factor, w.Power, w.Gap, w.Logs, w.IsSlopeFlat) = (a.Factor.Times(factor), a.Power, a.Gap, a.Logs, a.IsSlopeFlat);
        w.Start = !a.HasStart ? a.Start : Germ.Exact(divides ? new Interval(a.Start) / c : new Interval(a.Start) * c);
        if (w.HasStart && !w.IsFlat)
            w.Slope = a.Slope.IsKnown ? a.Slope.Times(factor) : a.Slope;
    }

    public static void SetSum(this ref Germ w, in Germ a, in Germ b, in Box t)
    {
        if (a.IsFlat && a.Start == 0)
            w = b;
        else if (b.IsFlat && b.Start == 0)
            w = a;
        else if (a.Logs != b.Logs || !a.Power.IsPoint || !b.Power.IsPoint)
            w.SetUnsupported();
        else if (b.Power.Lo < a.Power.Lo)
            w.SetOrderedSum(b, a, t);
        else
            w.SetOrderedSum(a, b, t);
    }

    /// <summary>uv - u₀v₀ = (u - u₀)·v + u₀·(v - v₀).</summary>
    public static void SetProduct(this ref Germ w, in Germ a, in Germ b, bool isSquare, in Box t)
    {
        (w.Factor, w.Power, w.Logs) = (isSquare ? a.Factor.Square() : a.Factor * b.Factor, a.Power + b.Power, a.Logs + b.Logs);
        w.Start = a.HasStart && b.HasStart ? Germ.Exact(new Interval(a.Start) * b.Start) : double.NaN;
        (w.Gap, w.IsSlopeFlat) = (Math.Min(a.Gap, b.Gap), false);
        if (w.HasStart && !w.IsFlat)
        {
            w.Slope = Join(
                a.IsFlat ? default : Product(a.Slope, b.Factor), a.Gap, b.IsFlat ? default : Scale(b.Slope, a.Start), b.Gap, t);
        }
    }

    /// <summary>u/v - w₀ = ((u - u₀) - w₀·(v - v₀))/v.</summary>
    public static void SetQuotient(this ref Germ w, in Germ a, in Germ b, in Box t)
    {
        Box inverse = b.Factor.Reciprocal();
        (w.Factor, w.Power, w.Logs) = (Product(a.Factor, inverse), a.Power - b.Power, a.Logs - b.Logs);
        w.Start = a.HasStart && b.HasStart ? Germ.Exact(new Interval(a.Start) / b.Start) : double.NaN;
        (w.Gap, w.IsSlopeFlat) = (Math.Min(a.Gap, b.Gap), false);
        if (w.HasStart && !w.IsFlat)
            w.Slope = Product(Join(a.Slope, a.Gap, b.IsFlat ? default : Scale(b.Slope, -w.Start), b.Gap, t), inverse);
    }

    private static void SetOrderedSum(this ref Germ w, in Germ a, in Germ b, in Box t)
    {
        if (!IsShift(b.Power - a.Power, out int k))
        {
            w.SetUnsupported();
            return;
        }

        (w.Factor, w.Power, w.Logs) = (Sum(a.Factor, Shift(b.Factor, k, t)), a.Power, a.Logs);
        w.Gap = Math.Min(a.Gap, k > 0 ? k : b.Gap);
        w.IsSlopeFlat = a.IsFlat ? (k > 0 ? b.IsFlat : b.IsSlopeFlat) : k == 0 && b.IsFlat && a.IsSlopeFlat;
        w.Start = k > 0 ? a.Start : a.HasStart && b.HasStart ? Germ.Exact(new Interval(a.Start) + b.Start) : double.NaN;
        if (w.HasStart && !w.IsFlat)
            w.Slope = k > 0 ? Join(a.Slope, a.Gap, b.Factor, k, t) : Join(a.Slope, a.Gap, b.Slope, b.Gap, t);

        w.Reduce();
    }

    /// <summary>(t^m·a + t^n·b)/t^min(m, n). A term whose gap is flat is 0.</summary>
    private static Box Join(in Box a, int m, in Box b, int n, in Box t) =>
        m == Germ.Flat ? b : n == Germ.Flat ? a : m <= n ? Sum(a, Shift(b, n - m, t)) : Sum(Shift(a, m - n, t), b);
}

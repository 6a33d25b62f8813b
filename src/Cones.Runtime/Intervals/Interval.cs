using System.Runtime.CompilerServices;
using static Cones.Intervals.Directed;

namespace Cones.Intervals;

/// <summary>The reals from Lo to Hi. An infinite end means that there is no bound on that side; no end is NaN.</summary>
/// <remarks>
/// Each operation holds the exact results for all operands in range. Its ends are doubles and rounding is monotonic, so it
/// holds the rounded results too.
/// </remarks>
internal record struct Interval(double Lo, double Hi)
{
    // Fields, since code that is not yet optimised would call a getter for each use.
    public double Lo = Lo;
    public double Hi = Hi;

    public Interval(double point)
        : this(point, point)
    {
    }

    public static Interval Zero => default;

    public static Interval One => new(1);

    public static Interval Unit => new(0, 1);

    public static Interval Entire => new(double.NegativeInfinity, double.PositiveInfinity);

    public static Interval NonNegative => new(0, double.PositiveInfinity);

    public static Interval Pi => new(Math.PI, 3.1415926535897936);

    public static Interval HalfPi => new(Math.PI / 2, 1.5707963267948968);

    public static Interval Ln2 => new(0.6931471805599453, 0.6931471805599454);

    public static Interval Ln10 => new(2.3025850929940455, 2.302585092994046);

    public readonly bool IsPoint => Lo == Hi;

    public readonly bool IsZero => Lo == 0 && Hi == 0;

    public readonly bool IsEmpty => Lo > Hi;

    public readonly bool IsBounded => Lo > double.NegativeInfinity && Hi < double.PositiveInfinity;

    public readonly bool ContainsZero => Lo <= 0 && Hi >= 0;

    public readonly bool StraddlesZero => Lo < 0 && Hi > 0;

    /// <summary>The largest absolute value.</summary>
    public readonly double Magnitude => double.MaxNative(Math.Abs(Lo), Math.Abs(Hi));

    /// <summary>The smallest absolute value.</summary>
    public readonly double Mignitude => Lo > 0 ? Lo : Hi < 0 ? -Hi : 0;

    /// <summary>Hi - Lo, rounded to nearest.</summary>
    public readonly double Width => Hi - Lo;

    public readonly double Middle => IsPoint ? Lo : Lo / 2 + Hi / 2;

    public static implicit operator Interval(double point) => new(point);

    public static Interval operator -(Interval a) => new(-a.Hi, -a.Lo);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Interval operator +(Interval a, Interval b) => new(AddDown(a.Lo, b.Lo), AddUp(a.Hi, b.Hi));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Interval operator -(Interval a, Interval b) => new(AddDown(a.Lo, -b.Hi), AddUp(a.Hi, -b.Lo));

    public static Interval operator *(Interval a, Interval b)
    {
        if (b.StraddlesZero)
        {
            if (a.StraddlesZero)
                return MultiplyAcrossZero(a, b);

            (a, b) = (b, a);
        }

        if (b.Lo < 0)
            (a, b) = (-a, -b);

        return new(MultiplyDown(a.Lo, a.Lo >= 0 ? b.Lo : b.Hi), MultiplyUp(a.Hi, a.Hi >= 0 ? b.Hi : b.Lo));
    }

    /// <summary>The quotients by every divisor other than 0.</summary>
    public static Interval operator /(Interval a, Interval b)
    {
        if (b.StraddlesZero || b.IsZero)
            return a.IsZero ? a : Entire;

        if (b.Lo < 0)
            (a, b) = (-a, -b);

        double least = Math.Abs(b.Lo);
        return new(DivideDown(a.Lo, a.Lo >= 0 ? b.Hi : least), DivideUp(a.Hi, a.Hi >= 0 ? least : b.Hi));
    }

    public static Interval Symmetric(double radius) => new(-radius, radius);

    public static Interval Min(Interval a, Interval b) => new(Math.Min(a.Lo, b.Lo), Math.Min(a.Hi, b.Hi));

    public static Interval Max(Interval a, Interval b) => new(Math.Max(a.Lo, b.Lo), Math.Max(a.Hi, b.Hi));

    public readonly bool Contains(double value) => Lo <= value && value <= Hi;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Interval Hull(Interval other) => new(double.MinNative(Lo, other.Lo), double.MaxNative(Hi, other.Hi));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Interval Intersect(Interval other) => new(double.MaxNative(Lo, other.Lo), double.MinNative(Hi, other.Hi));

    public readonly Interval Abs() => new(Mignitude, Magnitude);

    public readonly Interval Square() => new(MultiplyDown(Mignitude, Mignitude), MultiplyUp(Magnitude, Magnitude));

    /// <summary>The roots of the part that is not negative, which must not be empty.</summary>
    public readonly Interval Sqrt() => new(Lo > 0 ? SqrtDown(Lo) : 0, SqrtUp(Hi));

    public override readonly string ToString() => FormattableString.Invariant($"[{Lo}, {Hi}]");

    private static Interval MultiplyAcrossZero(Interval a, Interval b) => new(
        Math.Min(MultiplyDown(a.Lo, b.Hi), MultiplyDown(a.Hi, b.Lo)), Math.Max(MultiplyUp(a.Lo, b.Lo), MultiplyUp(a.Hi, b.Hi)));
}

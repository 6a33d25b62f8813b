using Cones.Enclosures;
using Cones.Intervals;

namespace Cones.Proofs;

/// <summary>
/// A function g that is analytic on the sector |arg(z − U)| ≤ <see cref="Opening"/> and real on its axis, for some U &gt; 0:
/// |g(z)| ∈ Size·r^Order with r = |z|/U, which is at least 1.
/// </summary>
internal readonly struct Sector
{
    /// <summary>Just below π/24, within which the window's twelfth power keeps to the right half-plane.</summary>
    public const double Opening = 0.13;

    /// <summary>Just below π/2. Numbers within this angle of the axis cannot cancel.</summary>
    public const double Acute = 1.5;

    private const double Any = double.PositiveInfinity;

    public Sector(Interval size, Interval order, int sign = 0, double angle = Any)
    {
        IsKnown = order.IsBounded;
        (Size, Order) = (size, order);
        (Sign, Angle) = size.Lo > 0 ? (sign, angle) : (0, Any);
    }

    /// <summary>False if the function may not be analytic. That is the default, and every operation hands it on.</summary>
    public bool IsKnown { get; }

    /// <summary>The modulus at r = 1. It may reach 0 and ∞.</summary>
    public Interval Size { get; }

    public Interval Order { get; }

    /// <summary>The sign on the real axis, or 0 if the size reaches 0.</summary>
    public int Sign { get; }

    /// <summary>A bound on the argument of Sign·g, followed continuously from the axis.</summary>
    public double Angle { get; }

    /// <summary>Whether it is exactly c·(z/U)ᵖ, for one c in <see cref="Coefficient"/> and one p in the order.</summary>
    public bool IsPower { get; private init; }

    public Interval Coefficient => Sign == 0 ? Interval.Symmetric(Size.Hi) : Sign * Size;

    public bool IsConstant => IsPower && Order.IsZero;

    public bool IsZero => IsKnown && Size.Hi == 0;

    public bool IsBounded => IsKnown && Size.IsBounded && Order.Hi <= 0;

    /// <summary>A constant somewhere in the range.</summary>
    public static implicit operator Sector(Interval value) => Power(value, 0);

    public static implicit operator Sector(double value) => double.IsFinite(value) ? Power(value, 0) : default;

    public static Sector operator -(in Sector a) =>
        a.IsKnown ? new Sector(a.Size, a.Order, -a.Sign, a.Angle) { IsPower = a.IsPower } : default;

    public static Sector operator -(in Sector a, in Sector b) => a + -b;

    public static Sector operator +(in Sector a, in Sector b)
    {
        if (!(a.IsKnown && b.IsKnown))
            return default;

        if (a.IsZero || b.IsZero)
            return a.IsZero ? b : a;

        if (a.IsPower && b.IsPower && a.Order.IsPoint && a.Order == b.Order)
            return Power(a.Coefficient + b.Coefficient, a.Order);

        return a.Share(b) <= b.Share(a) ? Add(a, b) : Add(b, a);
    }

    public static Sector operator *(in Sector a, in Sector b) =>
        !(a.IsKnown && b.IsKnown) ? default
        : a.IsPower && b.IsPower ? Power(a.Coefficient * b.Coefficient, a.Order + b.Order)
        : new(a.Size * b.Size, a.Order + b.Order, a.Sign * b.Sign, Box.Up(a.Angle + b.Angle));

    public static Sector operator /(in Sector a, in Sector b) =>
        a.IsPower && b.IsPower && b.Sign != 0 ? Power(a.Coefficient / b.Coefficient, a.Order - b.Order) : a * b.Pow(-1);

    /// <summary>c·(z/U)ᵖ.</summary>
    public static Sector Power(Interval coefficient, Interval order) => coefficient.IsBounded && order.IsBounded
        ? new(coefficient.Abs(), order, coefficient.Lo > 0 ? 1 : -1, Box.Up(order.Magnitude * Opening)) { IsPower = true }
        : default;

    /// <summary>Any function with |g| ≤ most·r^order.</summary>
    public static Sector Within(double most, double order) => new(new Interval(0, most), order);

    /// <summary>A constant power. The sector is simply connected, so a base with no zero has an analytic logarithm.</summary>
    public Sector Pow(Interval p)
    {
        bool isInteger = Powers.IsInteger(p);
        if (!IsKnown || (isInteger ? p.Lo < 0 && Sign == 0 : Sign <= 0))
            return default;

        Interval size = isInteger ? Powers.TrueInteger(Size, p.Lo) : Powers.TrueReal(Size, p);
        int sign = isInteger && double.IsOddInteger(p.Lo) ? Sign : 1;
        return IsPower && Sign != 0 ? Power(sign * size, Order * p)
            : p.IsZero ? 1
            : new Sector(size, Order * p, sign, Box.Up(Angle * p.Magnitude));
    }

    /// <summary>The same function on the sector from a later point, which lies within this one.</summary>
    public Sector From(Interval ratio) =>
        IsKnown ? new Sector(Size * Powers.TrueReal(ratio, Order), Order, Sign, Angle) { IsPower = IsPower } : default;

    private static Sector Add(in Sector a, in Sector b)
    {
        double most = Directed.AddUp(a.Size.Hi, b.Size.Hi), top = Math.Max(a.Order.Hi, b.Order.Hi);
        double share = a.Share(b), widest = Math.Max(a.Angle, b.Angle);
        if (share > 0.25 && a.Sign == b.Sign && widest < Acute)
        {
            // Neither term takes away from the real part of the other.
            Sector lead = a.Order.Lo > b.Order.Lo || (a.Order.Lo == b.Order.Lo && a.Size.Lo > b.Size.Lo) ? a : b;
            double least = Math.Max(0, Box.Down(lead.Size.Lo * Math.Cos(widest)));
            return new(new Interval(least, most), new Interval(lead.Order.Lo, top), a.Sign, widest);
        }

        if (!(share < 1))
            return Within(most, top);

        // a + b = a·(1 + d), where Re(1 + d) ≥ 1 − share and |Im d| ≤ share·min(1, the angle of ±d).
        double rest = Directed.AddDown(1, -share), turn = Math.Min(1.571, share * Math.Min(1, a.Angle + b.Angle) / rest);
        var size = new Interval(Directed.MultiplyDown(a.Size.Lo, rest), most);
        return new(size, new Interval(a.Order.Lo, top), a.Sign, Box.Up(a.Angle + turn));
    }

    /// <summary>A bound on |other/this|.</summary>
    private double Share(in Sector other) =>
        Sign != 0 && other.Order.Hi <= Order.Lo ? Directed.DivideUp(other.Size.Hi, Size.Lo) : Any;
}

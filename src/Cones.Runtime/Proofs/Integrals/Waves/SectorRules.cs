using Cones.Enclosures;
using Cones.Formulas;
using Cones.Intervals;

namespace Cones.Proofs;

/// <summary>Each operation on a <see cref="Sector"/>, and its derivative.</summary>
internal static class SectorRules
{
    /// <summary>No order need be steeper than this, nor the growth of a logarithm gentler than its inverse.</summary>
    public const double Steepest = 64;

    /// <summary>Beyond this size of its argument, a sine is better treated as a wave.</summary>
    private const double LargestAngle = 8;

    public static Sector Value(Op op, in Sector a, in Sector b) => !(a.IsKnown && b.IsKnown) ? default : op switch
    {
        Op.Negate => -a,
        Op.Add => a + b,
        Op.Subtract => a - b,
        Op.Multiply or Op.Square or Op.ScaledPower => a * b,
        Op.Divide => a / b,
        Op.Abs when a.Sign != 0 => a.Sign > 0 ? a : -a,
        Op.Sqrt => a.Pow(0.5),
        Op.Cbrt => a.Sign < 0 ? -(-a).Pow(Interval.One / 3) : a.Pow(Interval.One / 3),
        Op.Pow => b.IsConstant ? a.Pow(b.Coefficient) : Exp(Log(a) * b),
        Op.Hypot => (a * a + b * b).Pow(0.5),
        Op.Exp => Exp(a),
        Op.Exp2 => Exp(a * Interval.Ln2),
        Op.Exp10 => Exp(a * Interval.Ln10),
        Op.Log => Log(a),
        Op.Log2 => Log(a) / Interval.Ln2,
        Op.Log10 => Log(a) / Interval.Ln10,
        Op.SinPi => Value(Op.Sin, a * Interval.Pi, a),
        Op.CosPi => Value(Op.Cos, a * Interval.Pi, a),
        Op.Sin when a.IsConstant => Trigonometry.SinCos(a.Coefficient).Sin,
        Op.Cos when a.IsConstant => Trigonometry.SinCos(a.Coefficient).Cos,
        Op.Atan when a.IsConstant => Platform.Widen(Math.Atan(a.Coefficient.Lo), Math.Atan(a.Coefficient.Hi)),

        // Up to ½ each of these is a or 1, times 1 + d with |d| ≤ |a|².
        Op.Sin or Op.Tan or Op.Asin or Op.Atan or Op.Sinh or Op.Tanh or Op.Asinh or Op.Atanh when IsSmall(a) => a * NearOne(a),
        Op.Cos or Op.Cosh when IsSmall(a) => NearOne(a),
        Op.Sin or Op.Cos when a.IsBounded && a.Size.Hi <= LargestAngle => Sector.Within(Box.Up(Math.Cosh(a.Size.Hi)), 0),
        Op.Sinh => (Exp(a) - Exp(-a)) * 0.5,
        Op.Cosh => (Exp(a) + Exp(-a)) * 0.5,
        Op.Tanh => 1 - 2 / (Exp(a * 2) + 1),
        Op.Asinh => a.Sign < 0 ? -Value(op, -a, a) : Log(a + (a * a + 1).Pow(0.5)),
        Op.Acosh when a.Sign > 0 => Log(a + (a * a - 1).Pow(0.5)),
        Op.Acos => Interval.HalfPi - Value(Op.Asin, a, a),
        Op.Atan when a.Angle <= Sector.Acute / 2 => Atan(a),
        Op.Atan2 when b.Sign > 0 => Value(Op.Atan, a / b, a),
        Op.Atan2 => a.Sign * Interval.HalfPi - Value(Op.Atan, b / a, a),
        _ => default,
    };

    /// <summary>The derivative of an operation, from its known value and its operands with their derivatives.</summary>
    public static Sector Slope(Op op, in Sector value, in Sector a, in Sector b, in Sector slopeA, in Sector slopeB) => op switch
    {
        Op.Negate => -slopeA,
        Op.Add => slopeA + slopeB,
        Op.Subtract => slopeA - slopeB,
        Op.Multiply or Op.Square or Op.ScaledPower => slopeA * b + a * slopeB,
        Op.Divide => (slopeA - value * slopeB) / b,
        Op.Abs => slopeA * a.Sign,
        Op.Sqrt => slopeA / value * 0.5,
        Op.Cbrt => slopeA / (value * value * 3),
        Op.Pow when b.IsConstant => slopeA * b * (value / a),
        Op.Hypot => (slopeA * a + slopeB * b) / value,
        Op.Exp => slopeA * value,
        Op.Log => slopeA / a,
        Op.Atan => slopeA / (a * a + 1),
        Op.Atan2 => (slopeA * b - a * slopeB) / (a * a + b * b),
        _ => default,
    };

    private static bool IsSmall(in Sector a) => a.IsBounded && a.Size.Hi <= 0.5;

    private static Sector NearOne(in Sector a) =>
        1 + Sector.Within(Box.Up(a.Size.Hi * a.Size.Hi), Directed.MultiplyUp(2, a.Order.Hi));

    private static Sector Exp(in Sector a)
    {
        if (!a.IsKnown)
            return default;

        if (a.IsConstant)
            return Exp(a.Coefficient);

        bool keepsSide = a.Angle < Sector.Acute;
        if (a.IsBounded)
        {
            Interval real = keepsSide ? a.Sign * new Interval(0, a.Size.Hi) : Interval.Symmetric(a.Size.Hi);
            return new(Exp(real), 0, 1, Box.Up(a.Size.Hi * Math.Min(1, a.Angle)));
        }

        if (!keepsSide)
            return Sector.Within(double.PositiveInfinity, 0);

        // |Re a| ≥ K·r^β ≥ K + K·β·log r, for β ≥ 0.
        double least = a.Order.Lo < 0 ? 0 : Math.Max(0, Box.Down(a.Size.Lo * Math.Cos(a.Angle)));
        double order = Math.Min(Directed.MultiplyDown(least, a.Order.Lo), Steepest);
        return a.Sign < 0
            ? Sector.Within(Exp(new Interval(-least)).Hi, -order)
            : new Sector(new Interval(Exp(new Interval(least)).Lo, double.PositiveInfinity), order, 1);
    }

    private static Interval Exp(Interval a) => Platform.WidenNonNegative(Math.Exp(a.Lo), Math.Exp(a.Hi));

    private static Sector Log(in Sector a)
    {
        if (a.Sign <= 0)
            return default;

        Interval real = Platform.Widen(Math.Log(a.Size.Lo), Math.Log(a.Size.Hi));
        if (a.IsConstant)
            return real;

        // B + β·log r ≤ C·r^(β/C), for any C ≥ B.
        double growth = a.Order.Magnitude, most = Math.Max(Box.Up(real.Magnitude + a.Angle), Steepest * growth);
        var order = new Interval(0, growth == 0 ? 0 : 1 / Steepest);
        int sign = real.Lo > 0 && a.Order.Lo >= 0 ? 1 : real.Hi < 0 && a.Order.Hi <= 0 ? -1 : 0;
        return new(new Interval(sign == 0 ? 0 : real.Mignitude, most), order, sign, Box.Up(Math.Atan(a.Angle / real.Mignitude)));
    }

    /// <summary>
    /// On the ray from 0 to a, dt/(1 + t²) stays within a's angle ψ of the axis, and |1 + t²| is 1 + |t|² or down to cos ψ of it.
    /// </summary>
    private static Sector Atan(in Sector a)
    {
        double cos = Math.Cos(a.Angle), most = a.IsBounded ? a.Size.Hi : Interval.HalfPi.Hi;
        var size = new Interval(Math.Max(0, Box.Down(Math.Atan(a.Size.Lo) * cos)), Box.Up(most / cos));
        return new(size, new Interval(Math.Min(a.Order.Lo, 0), a.IsBounded ? a.Order.Hi : 0), a.Sign, a.Angle);
    }
}

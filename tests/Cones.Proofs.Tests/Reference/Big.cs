using PeterO.Numbers;

namespace Cones.Proofs.Tests.Reference;

/// <summary>
/// A real number with 256 bits and no limit on its exponent. Its functions owe the platform only a first guess.
/// </summary>
internal readonly struct Big(EFloat value)
{
    private static readonly EContext Usual = Bits(256);

    // Enough to reduce the largest double by a multiple of π/2.
    private static readonly EContext Long = Bits(1400);
    private static readonly EFloat LongHalfPi = EFloat.PI(Long).Divide(2, Long);

    public static Big HalfPi { get; } = new(LongHalfPi.RoundToPrecision(Usual));

    public static Big Pi { get; } = 2 * HalfPi;

    public static Big Ln2 { get; } = new(EFloat.FromInt32(2).Log(Usual));

    public static Big Ln10 { get; } = new(EFloat.FromInt32(10).Log(Usual));

    public EFloat Value => value;

    public int Sign => value.Sign;

    public double Double => value.ToDouble();

    public bool IsInteger => value.IsInteger();

    /// <summary>The n with 2ⁿ⁻¹ ≤ |value| &lt; 2ⁿ.</summary>
    private long Exponent => value.Exponent.ToInt64Checked() + value.UnsignedMantissa.GetUnsignedBitLengthAsInt64();

    private bool IsTiny => Sign == 0 || Exponent < -100;

    public static implicit operator Big(double number) => new(EFloat.FromDouble(number));

    public static Big operator -(Big a) => new(a.Value.Negate());

    public static Big operator +(Big a, Big b) => new(a.Value.Add(b.Value, Usual));

    public static Big operator -(Big a, Big b) => new(a.Value.Subtract(b.Value, Usual));

    public static Big operator *(Big a, Big b) => new(a.Value.Multiply(b.Value, Usual));

    public static Big operator /(Big a, Big b) => new(a.Value.Divide(b.Value, Usual));

    public static bool operator <(Big a, Big b) => a.Value.CompareTo(b.Value) < 0;

    public static bool operator >(Big a, Big b) => b < a;

    public static bool operator <=(Big a, Big b) => !(b < a);

    public static bool operator >=(Big a, Big b) => !(a < b);

    public static Big Atan2(Big y, Big x)
    {
        if (y.Sign == 0)
            return x.Sign < 0 ? Pi : 0;

        Big size = y.Abs() + x.Abs();
        (y, x) = (y / size, x / size);
        Big angle = Math.Atan2(y.Double, x.Double);
        for (int step = 0; step < 2; step++)
        {
            // The tangent of what is missing, which is nearly that angle itself.
            (Big sin, Big cos) = angle.SinCos();
            angle += (y * cos - x * sin) / (x * cos + y * sin);
        }

        return angle;
    }

    public Big Abs() => new(value.Abs());

    public Big Sqrt() => new(value.Sqrt(Usual));

    public Big Scale(long exponent) => new(EFloat.Create(value.Mantissa, value.Exponent.Add(EInteger.FromInt64(exponent))));

    public Big Round(ERounding mode) => Sign == 0 || value.Exponent.Sign >= 0 ? this
        : new((IsTiny ? EFloat.FromDouble(Sign / 8.0) : value).RoundToExponent(0, EContext.ForRounding(mode)));

    /// <summary>Exact for two doubles, however far apart in size.</summary>
    public Big Remainder(Big divisor) =>
        new(value.Subtract(value.DivideToExponent(divisor.Value, 0, ERounding.Down).Multiply(divisor.Value)));

    /// <summary>Beyond e^±1e13 it keeps only the order of sizes, which no double can tell from the truth.</summary>
    public Big Exp()
    {
        if (Abs() > 1e13)
            return ((Big)1).Scale(Sign * 1_000_000_000_000 * (value.IsFinite ? Math.Min(Exponent, 10_000) : 20_000));

        const int Halvings = 10;
        double turns = Math.Round(Double / Math.Log(2));
        Big r = (this - turns * Ln2).Scale(-Halvings), sum = 1;
        for (int k = 18; k > 0; k--)
            sum = 1 + sum * r / k;

        for (int i = 0; i < Halvings; i++)
            sum *= sum;

        return sum.Scale((long)turns);
    }

    public Big Log()
    {
        if ((this - 1).IsTiny)
            return this - 1;

        Big log = Exponent * Ln2 + Math.Log(Scale(-Exponent).Double);
        for (int step = 0; step < 2; step++)
        {
            Big guess = log.Exp();
            log += 2 * (this - guess) / (this + guess);
        }

        return log;
    }

    public Big Pow(Big p) => p.Sign == 0 ? 1 : Sign == 0 || (p - 1).Sign == 0 ? this : (p * Log()).Exp();

    public Big Sinh() => IsTiny ? this : (Exp() - (-this).Exp()) / 2;

    public Big Cosh() => (Exp() + (-this).Exp()) / 2;

    public Big Asinh() => IsTiny ? this : Sign * (Abs() + (this * this + 1).Sqrt()).Log();

    public Big Atanh() => IsTiny ? this : ((1 + this) / (1 - this)).Log() / 2;

    public (Big Sin, Big Cos) SinCos()
    {
        // No test looks at the phase of an angle beyond the doubles.
        if (Sign == 0 || Exponent > 1100)
            return (0, 1);

        EFloat turns = Abs() < 0.75 ? EFloat.Zero : value.DivideToExponent(LongHalfPi, 0, ERounding.HalfEven);
        Big r = new(value.Subtract(turns.Multiply(LongHalfPi), Usual)), square = r * r, sin = 1;
        for (int k = 50; k > 0; k -= 2)
            sin = 1 - sin * square / (k * (k + 1));

        sin *= r;
        Big cos = (1 - sin * sin).Sqrt();
        int quadrant = turns.ToEInteger().Mod(4).ToInt32Checked();
        return quadrant switch { 0 => (sin, cos), 1 => (cos, -sin), 2 => (-sin, -cos), _ => (-cos, sin) };
    }

    public (Big Sin, Big Cos) SinCosPi()
    {
        Big turns = Abs() < 2 ? this : Exponent > 1100 ? 0 : Remainder(2);
        (Big sin, Big cos) = (turns * Pi).SinCos();
        return (2 * turns).IsInteger ? (Math.Round(sin.Double), Math.Round(cos.Double)) : (sin, cos);
    }

    public override string ToString() => $"{Double:R}";

    private static EContext Bits(int precision) => EContext.ForPrecisionAndRounding(precision, ERounding.HalfEven);
}

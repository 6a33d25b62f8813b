namespace Cones.Generators.Interpret;

/// <summary>A computed number, with a first-order estimate of the rounding error that it has gathered.</summary>
internal readonly record struct Sample(double Value, double Noise = 0)
{
    /// <summary>2⁻⁵²: twice what one operation rounds by.</summary>
    public const double Unit = 1.0 / (1L << 52);

    /// <summary>Covers underflow. The least double would too, but arithmetic on it is slow.</summary>
    private const double Tiny = 1e-290;

    public bool IsFinite => Math.Abs(Value) < double.PositiveInfinity;

    public bool IsTrue => Value != 0;

    public static Sample Of(bool truth) => new(truth ? 1 : 0);

    /// <summary>The result of an operation that rounds, which has also inherited noise from its operands.</summary>
    public static Sample Rounded(double value, double inherited) => new(value, inherited + Unit * Math.Abs(value) + Tiny);

    public static Sample Sum(Sample a, Sample b, double sign) => Rounded(a.Value + sign * b.Value, a.Noise + b.Noise);

    public static Sample Product(Sample a, Sample b) =>
        Rounded(a.Value * b.Value, Math.Abs(a.Value) * b.Noise + Math.Abs(b.Value) * a.Noise);

    /// <summary>A divisor that overflowed gives a quiet zero.</summary>
    public static Sample Quotient(Sample a, Sample b) =>
        Rounded(a.Value / b.Value, b.IsFinite ? (a.Noise + Math.Abs(a.Value / b.Value) * b.Noise) / Math.Abs(b.Value) : 0);

    public static Sample Negation(Sample a) => a with { Value = -a.Value };

    /// <summary>A function's value. Its sensitivity to each noisy argument is measured by moving that argument.</summary>
    public static Sample Apply(Func<double, double, double, double> f, Sample a, Sample b, Sample c)
    {
        double value = f(a.Value, b.Value, c.Value), inherited = 2 * Unit * Math.Abs(value);
        if (a.Noise > 0)
        {
            inherited += Change(f(a.Value + a.Noise, b.Value, c.Value), value)
                ?? Change(f(a.Value - a.Noise, b.Value, c.Value), value) ?? 0;
        }

        inherited += b.Noise > 0 ? Change(f(a.Value, b.Value + b.Noise, c.Value), value) ?? 0 : 0;
        return Rounded(value, inherited + c.Noise);

        static double? Change(double moved, double value) => double.IsNaN(moved - value) ? null : Math.Abs(moved - value);
    }
}

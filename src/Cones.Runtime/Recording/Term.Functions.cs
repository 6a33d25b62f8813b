using Cones.Formulas;
using Cones.Intervals;

namespace Cones.CompilerServices;

public readonly partial struct Term
{
    /// <summary>Records <see cref="Math.Sqrt(double)"/>.</summary>
    public static Term Sqrt(Term a) => Exact(Op.Sqrt, a);

    /// <summary>Records <see cref="Math.Abs(double)"/>.</summary>
    public static Term Abs(Term a) => Exact(Op.Abs, a);

    /// <summary>Records <see cref="Math.Sign(double)"/>.</summary>
    public static Term Sign(Term a) => Exact(Op.Sign, a);

    /// <summary>Records <see cref="Math.Floor(double)"/>.</summary>
    public static Term Floor(Term a) => Exact(Op.Floor, a);

    /// <summary>Records <see cref="Math.Ceiling(double)"/>.</summary>
    public static Term Ceiling(Term a) => Exact(Op.Ceiling, a);

    /// <summary>Records <see cref="Math.Round(double)"/>.</summary>
    public static Term Round(Term a) => Exact(Op.Round, a);

    /// <summary>Records <see cref="Math.Truncate(double)"/>.</summary>
    public static Term Truncate(Term a) => Exact(Op.Truncate, a);

    /// <summary>Records a conversion to <see langword="int"/>, which truncates and saturates.</summary>
    public static Term ToInt32(Term a)
    {
        if (a.formula is not { } owner)
            return (int)a.Constant;

        // Each row of a table keeps its own graph, so a clamp that does nothing on this path is left out.
        return Truncate(owner.RangeOf(a).Magnitude <= int.MaxValue ? a : Min(Max(a, int.MinValue), int.MaxValue));
    }

    /// <summary>Records <see cref="Math.Cbrt(double)"/>.</summary>
    public static Term Cbrt(Term a) => Record(Op.Cbrt, a);

    /// <summary>Records <see cref="Math.Exp(double)"/>.</summary>
    public static Term Exp(Term a) => Record(Op.Exp, a);

    /// <summary>Records <see cref="double.Exp2(double)"/>.</summary>
    public static Term Exp2(Term a) => Record(Op.Exp2, a);

    /// <summary>Records <see cref="double.Exp10(double)"/>.</summary>
    public static Term Exp10(Term a) => Record(Op.Exp10, a);

    /// <summary>Records <see cref="Math.Log(double)"/>.</summary>
    public static Term Log(Term a) => Record(Op.Log, a);

    /// <summary>Records <see cref="Math.Log2(double)"/>.</summary>
    public static Term Log2(Term a) => Record(Op.Log2, a);

    /// <summary>Records <see cref="Math.Log10(double)"/>.</summary>
    public static Term Log10(Term a) => Record(Op.Log10, a);

    /// <summary>Records <see cref="Math.Sin(double)"/>.</summary>
    public static Term Sin(Term a) => Record(Op.Sin, a);

    /// <summary>Records <see cref="Math.Cos(double)"/>.</summary>
    public static Term Cos(Term a) => Record(Op.Cos, a);

    /// <summary>Records <see cref="Math.Tan(double)"/>.</summary>
    public static Term Tan(Term a) => Record(Op.Tan, a);

    /// <summary>Records <see cref="double.SinPi(double)"/>.</summary>
    public static Term SinPi(Term a) => Record(Op.SinPi, a);

    /// <summary>Records <see cref="double.CosPi(double)"/>.</summary>
    public static Term CosPi(Term a) => Record(Op.CosPi, a);

    /// <summary>Records <see cref="Math.Asin(double)"/>.</summary>
    public static Term Asin(Term a) => Record(Op.Asin, a);

    /// <summary>Records <see cref="Math.Acos(double)"/>.</summary>
    public static Term Acos(Term a) => Record(Op.Acos, a);

    /// <summary>Records <see cref="Math.Atan(double)"/>.</summary>
    public static Term Atan(Term a) => Record(Op.Atan, a);

    /// <summary>Records <see cref="Math.Sinh(double)"/>.</summary>
    public static Term Sinh(Term a) => Record(Op.Sinh, a);

    /// <summary>Records <see cref="Math.Cosh(double)"/>.</summary>
    public static Term Cosh(Term a) => Record(Op.Cosh, a);

    /// <summary>Records <see cref="Math.Tanh(double)"/>.</summary>
    public static Term Tanh(Term a) => Record(Op.Tanh, a);

    /// <summary>Records <see cref="Math.Asinh(double)"/>.</summary>
    public static Term Asinh(Term a) => Record(Op.Asinh, a);

    /// <summary>Records <see cref="Math.Acosh(double)"/>.</summary>
    public static Term Acosh(Term a) => Record(Op.Acosh, a);

    /// <summary>Records <see cref="Math.Atanh(double)"/>.</summary>
    public static Term Atanh(Term a) => Record(Op.Atanh, a);

    /// <summary>Records <see cref="Math.Log(double, double)"/>.</summary>
    /// <remarks>That method gives NaN for an infinite base, as the product with 0 does.</remarks>
    public static Term Log(Term a, Term newBase) => Scalar(Op.Log, a) / (Scalar(Op.Log, newBase) + 0 * newBase);

    /// <summary>Records <see cref="double.ExpM1"/>, as its plain formula.</summary>
    public static Term ExpM1(Term a) => Plain(Scalar(Op.Exp, a) - 1);

    /// <summary>Records <see cref="double.LogP1"/>, as its plain formula.</summary>
    public static Term LogP1(Term a) => Plain(Scalar(Op.Log, 1 + a));

    /// <summary>Records <see cref="Math.Pow(double, double)"/>.</summary>
    public static Term Pow(Term a, Term exponent) => Record(Op.Pow, a, exponent);

    /// <summary>Records a power whose exponent cannot depend on x, which the samples may multiply out.</summary>
    public static Term Pow(Term a, double exponent)
    {
        Formula owner = a.formula ?? Formula.Current;
        return new(owner, owner.Table.FixedPower(a.IndexIn(owner), owner.Table.Constant(exponent)));
    }

    /// <summary>Records <see cref="Math.Atan2(double, double)"/>.</summary>
    public static Term Atan2(Term y, Term x) => Record(Op.Atan2, y, x);

    /// <summary>Records <see cref="double.Hypot(double, double)"/>.</summary>
    public static Term Hypot(Term a, Term b) => Record(Op.Hypot, a, b);

    /// <summary>Records <see cref="Math.Min(double, double)"/>.</summary>
    public static Term Min(Term a, Term b) =>
        a.Is(double.PositiveInfinity) ? b : b.Is(double.PositiveInfinity) ? a : Exact(Op.Min, a, b);

    /// <summary>Records <see cref="Math.Max(double, double)"/>.</summary>
    public static Term Max(Term a, Term b) =>
        a.Is(double.NegativeInfinity) ? b : b.Is(double.NegativeInfinity) ? a : Exact(Op.Max, a, b);

    /// <summary>Records <see cref="Math.CopySign(double, double)"/>.</summary>
    public static Term CopySign(Term a, Term sign) =>
        !sign.IsConstant ? Record(Op.CopySign, a, sign) : double.IsNegative(sign.Constant) ? -Abs(a) : Abs(a);

    /// <summary>Records <see cref="Math.FusedMultiplyAdd(double, double, double)"/>.</summary>
    /// <remarks>The bounds on a product and a sum also hold when the product is not rounded, so it must not be folded.</remarks>
    public static Term FusedMultiplyAdd(Term a, Term b, Term addend) => a.IsConstant && b.IsConstant && addend.IsConstant
        ? Math.FusedMultiplyAdd(a.Constant, b.Constant, addend.Constant)
        : FusedProduct(a, b) + addend;

    /// <summary>
    /// Where .NET has a better formula, the method's samples are not those of the graph, so the graph is sampled.
    /// </summary>
    private static Term Plain(Term recorded)
    {
        recorded.formula!.DiffersFromMethod |= !Platform.HasPlainFormulas;
        return recorded;
    }

    private static Term Scalar(Op op, Term a)
    {
        Formula owner = a.formula ?? Formula.Current;
        return new(owner, owner.Table.Scalar(op, a.IndexIn(owner)));
    }

    private static Term FusedProduct(Term a, Term b)
    {
        Formula owner = a.formula ?? b.formula ?? Formula.Current;
        return new(owner, owner.Table.FusedProduct(a.IndexIn(owner), b.IndexIn(owner)));
    }
}

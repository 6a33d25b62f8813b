using Cones.Formulas;

namespace Cones.Proofs.Tests.Reference;

/// <summary>A complex number with the precision of <see cref="Big"/>, and the principal branch of each function.</summary>
internal readonly record struct Continuation(Big Re, Big Im)
{
    private static Continuation I => new(0, 1);

    public Big Modulus => (Re * Re + Im * Im).Sqrt();

    public static implicit operator Continuation(Big real) => new(real, 0);

    public static implicit operator Continuation(double real) => new(real, 0);

    public static Continuation operator -(Continuation a) => new(-a.Re, -a.Im);

    public static Continuation operator +(Continuation a, Continuation b) => new(a.Re + b.Re, a.Im + b.Im);

    public static Continuation operator -(Continuation a, Continuation b) => a + -b;

    public static Continuation operator *(Continuation a, Continuation b) =>
        new(a.Re * b.Re - a.Im * b.Im, a.Re * b.Im + a.Im * b.Re);

    public static Continuation operator /(Continuation a, Continuation b)
    {
        Big norm = b.Re * b.Re + b.Im * b.Im;
        return a * new Continuation(b.Re / norm, -b.Im / norm);
    }

    /// <summary>Continues one operation from a real point, where the operands are u and v and the result is w.</summary>
    public static Continuation Of(Op op, Continuation a, Continuation b, Big u, Big v, Big w) => op switch
    {
        Op.Negate => -a,
        Op.Add => a + b,
        Op.Subtract => a - b,
        Op.Multiply or Op.Square or Op.ScaledPower => a * b,
        Op.Divide => a / b,
        Op.Abs or Op.CopySign => a * (double)(u.Sign * w.Sign),
        Op.Min => u < v ? a : b,
        Op.Max => u < v ? b : a,
        Op.Remainder => a - b * ((u - w) / v),
        Op.Sqrt => a.Sqrt(),
        Op.Cbrt => ((a * (double)u.Sign).Log() / 3).Exp() * (double)u.Sign,
        Op.Pow => ((a * (double)u.Sign).Log() * b).Exp() * (double)w.Sign,
        Op.Hypot => (a * a + b * b).Sqrt(),
        Op.Exp => a.Exp(),
        Op.Exp2 => (a * Big.Ln2).Exp(),
        Op.Exp10 => (a * Big.Ln10).Exp(),
        Op.Log => a.Log(),
        Op.Log2 => a.Log() / Big.Ln2,
        Op.Log10 => a.Log() / Big.Ln10,
        Op.Sin => (I * a).Sinh() / I,
        Op.Cos => (I * a).Cosh(),
        Op.Tan => (I * a).Sinh() / I / (I * a).Cosh(),
        Op.SinPi => (I * a * Big.Pi).Sinh() / I,
        Op.CosPi => (I * a * Big.Pi).Cosh(),
        Op.Sinh => a.Sinh(),
        Op.Cosh => a.Cosh(),
        Op.Tanh => a.Sinh() / a.Cosh(),
        Op.Asin => (I * a).Asinh() / I,
        Op.Acos => Big.HalfPi - (I * a).Asinh() / I,
        Op.Atan => (I * a).Atanh() / I,
        Op.Asinh => a.Asinh(),
        Op.Acosh => (a + (a - 1).Sqrt() * (a + 1).Sqrt()).Log(),
        Op.Atanh => a.Atanh(),

        // The two logarithms are conjugate on the real axis. Turning back by the real angle keeps them off the cut.
        Op.Atan2 => w + (((b + I * a) * (-I * w).Exp()).Log() - ((b - I * a) * (I * w).Exp()).Log()) / (2 * I),
        _ => w,
    };

    public Continuation Exp()
    {
        (Big modulus, (Big sin, Big cos)) = (Re.Exp(), Im.SinCos());
        return new(modulus * cos, modulus * sin);
    }

    private Continuation Log() => new(Modulus.Log(), Big.Atan2(Im, Re));

    private Continuation Sqrt() => (Log() / 2).Exp();

    private Continuation Sinh() => (Exp() - (-this).Exp()) / 2;

    private Continuation Cosh() => (Exp() + (-this).Exp()) / 2;

    private Continuation Asinh() => Re.Sign < 0 ? -(-this).Asinh() : (this + (this * this + 1).Sqrt()).Log();

    private Continuation Atanh() => ((1 + this).Log() - (1 - this).Log()) / 2;
}

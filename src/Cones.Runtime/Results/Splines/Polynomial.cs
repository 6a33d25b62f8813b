using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Cones.Intervals;
using Cones.Sampling;

namespace Cones.Splines;

/// <summary>One number for each term of a <see cref="Polynomial"/>.</summary>
[InlineArray(Polynomial.Terms)]
internal struct Row
{
    private double first;
}

/// <summary>Σ C[k]·tᵏ, where t = (x - Centre)·Scale lies in [-1, 1] on its piece. A constant has no scale.</summary>
internal struct Polynomial
{
    public const int Terms = 12;

    public double Centre;
    public double Scale;
    public Row C;

    public readonly bool IsConstant => Scale == 0;

    /// <summary>How far it can be from C[0].</summary>
    public readonly double Swing
    {
        get
        {
            double sum = 0;
            for (int k = 1; k < Terms; k += 2)
                sum += Math.Abs(C[k]) + (k + 1 < Terms ? Math.Abs(C[k + 1]) : 0);

            return sum * (1 + Terms * Rounding.Unit);
        }
    }

    /// <summary>How far <see cref="Evaluate"/> can be from the exact value. NaN if a coefficient is.</summary>
    /// <remarks>Term k meets at most 3.5k + 2 roundings: 2k in t, k/2 in t², and the rest in the sums and products.</remarks>
    public readonly double RoundingBound
    {
        get
        {
            if (IsConstant)
                return 0;

            double even = 0, odd = 0;
            for (int k = 0; k < Terms; k += 2)
                (even, odd) = (even + (4 * k + 3) * Math.Abs(C[k]), odd + (4 * k + 7) * Math.Abs(C[k + 1]));

            return (even + odd) * (Rounding.Unit / 2) + Directed.Tiny;
        }
    }

    public static Polynomial Constant(double value)
    {
        Polynomial constant = default;
        constant.C[0] = value;
        return constant;
    }

    /// <summary>The polynomial 0, with a t that stays in [-1, 1] on the span and nearly fills it.</summary>
    public static Polynomial ZeroOn(Interval span)
    {
        double centre = span.Middle;
        double half = Math.Max(Directed.AddUp(span.Hi, -centre), Directed.AddUp(centre, -span.Lo));
        return new() { Centre = centre, Scale = Directed.DivideDown(1, half) };
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> MultiplyAdd(Vector<double> a, Vector<double> b, Vector<double> c) =>
        Rounding.HasFusedMultiplyAdd ? Vector.FusedMultiplyAdd(a, b, c) : a * b + c;

    /// <summary>The t of a finite x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly double Place(double x) => (x - Centre) * Scale;

    /// <summary>The value at a finite x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly double Evaluate(double x) => At(Place(x));

    /// <summary>Horner's rule in t², over pairs of terms, which halves the chain of dependent operations.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly double At(double t)
    {
        double square = t * t, sum = MultiplyAdd(C[11], t, C[10]);
        sum = MultiplyAdd(sum, square, MultiplyAdd(C[9], t, C[8]));
        sum = MultiplyAdd(sum, square, MultiplyAdd(C[7], t, C[6]));
        sum = MultiplyAdd(sum, square, MultiplyAdd(C[5], t, C[4]));
        sum = MultiplyAdd(sum, square, MultiplyAdd(C[3], t, C[2]));
        return MultiplyAdd(sum, square, MultiplyAdd(C[1], t, C[0]));
    }

    /// <summary><see cref="At(double)"/> at four places, operation for operation.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Vector256<double> At(Vector256<double> t)
    {
        Vector256<double> square = t * t, sum = Pair(Terms - 2, t);
        for (int k = Terms - 4; k >= 0; k -= 2)
            sum = MultiplyAdd(sum, square, Pair(k, t));

        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly Vector256<double> Pair(int k, Vector256<double> t) =>
        MultiplyAdd(Vector256.Create(C[k + 1]), t, Vector256.Create(C[k]));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> MultiplyAdd(Vector256<double> a, Vector256<double> b, Vector256<double> c) =>
        Rounding.HasFusedMultiplyAdd ? Vector256.FusedMultiplyAdd(a, b, c) : a * b + c;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double MultiplyAdd(double a, double b, double c) =>
        Rounding.HasFusedMultiplyAdd ? Math.FusedMultiplyAdd(a, b, c) : a * b + c;
}

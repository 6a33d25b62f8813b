using System.Numerics;
using System.Runtime.CompilerServices;

namespace Cones.CompilerServices;

/// <remarks>
/// <see cref="Vector"/> lacks most elementary functions, and the JIT does not inline those that it has. The ones here cover
/// ordinary arguments within four units in the last place, and leave any other lane to <see cref="Math"/>, so that no lane's
/// value depends on its neighbours. The polynomials interpolate the tail of each series at Chebyshev nodes. The larger
/// functions are never inlined: they would use up the caller's budget, and their own helpers would then become calls.
/// </remarks>
public partial struct Lanes
{
    /// <summary>1.5·2⁵². Adding it rounds a number to an integer, which then stands in the low bits of the sum.</summary>
    private const double Shifter = 6755399441055744;

    private enum Function
    {
        Sin,
        Cos,
        Tan,
        Atan,
        Sinh,
        Cosh,
        Tanh,
        Log,
        Pow,
    }

    private static Vector<double> EachLane(Function function, Vector<double> x, Vector<double> y = default) =>
        Mend(function, x, y, default, default);

    /// <summary>Calls the scalar function for each lane of the value that is not right.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Vector<double> Mend(
        Function function, Vector<double> x, Vector<double> y, Vector<double> value, Vector<long> isRight)
    {
        Lanes mended = new() { values = value };
        for (int lane = 0; lane < Vector<double>.Count; lane++)
        {
            if (isRight[lane] != 0)
                continue;

            mended[lane] = function switch
            {
                Function.Sin => Math.Sin(x[lane]),
                Function.Cos => Math.Cos(x[lane]),
                Function.Tan => Math.Tan(x[lane]),
                Function.Atan => Math.Atan(x[lane]),
                Function.Sinh => Math.Sinh(x[lane]),
                Function.Cosh => Math.Cosh(x[lane]),
                Function.Tanh => Math.Tanh(x[lane]),
                Function.Log => Math.Log(x[lane]),
                _ => Math.Pow(x[lane], y[lane]),
            };
        }

        return mended.values;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> SignBit(Vector<double> x) => x & new Vector<double>(-0.0);

    /// <summary>The smaller of the two. A NaN stays.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> AtMost(Vector<double> x, double most) =>
        Vector.ConditionalSelect(Vector.GreaterThan(x, new Vector<double>(most)), new Vector<double>(most), x);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Fuse(Vector<double> a, double b, double c) => Vector.FusedMultiplyAdd(a, new(b), new(c));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Fuse(Vector<double> a, double b, Vector<double> c) => Vector.FusedMultiplyAdd(a, new(b), c);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Fuse(Vector<double> a, Vector<double> b, double c) => Vector.FusedMultiplyAdd(a, b, new(c));
}

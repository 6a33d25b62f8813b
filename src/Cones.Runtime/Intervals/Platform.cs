using System.Runtime.CompilerServices;

namespace Cones.Intervals;

/// <summary>
/// The one assumption of a proof: each elementary function, scalar or vector, errs by at most
/// <see cref="Accuracy"/> × |true value| + <see cref="Directed.Tiny"/>, and never has the wrong sign.
/// </summary>
internal static class Platform
{
    /// <summary>2⁻⁴⁸, which is 16 to 32 units in the last place.</summary>
    public const double Accuracy = 1.0 / (1L << 48);

    // One error leads from the computed end of a range to the true one, a second from there to any computed value in the
    // range. The quarter pays for their product and for the rounding here.
    private const double Margin = 2.25 * Accuracy;

    /// <summary>Whether ExpM1 and LogP1 are computed as they are written, which loses digits next to 0.</summary>
    public static bool HasPlainFormulas { get; } = Array.TrueForAll(
        [1e-12, -1e-7, 0.3, -0.9, 5], static x => double.ExpM1(x) == Math.Exp(x) - 1 && double.LogP1(x) == Math.Log(1 + x));

    /// <summary>
    /// What a sine or cosine may lose as well, by reducing its argument. Next to a zero that can change its sign.
    /// </summary>
    public static double Reduction(double argument) => double.MinNative(Math.Abs(argument), 1L << 30) * (Accuracy / (1L << 32));

    /// <summary>From the computed least and greatest values of a function, a range that holds true and computed values.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Interval Widen(double least, double greatest) => new(-Raise(-least), Raise(greatest));

    /// <summary><see cref="Widen"/> for a function that is never negative.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Interval WidenNonNegative(double least, double greatest) =>
        new(double.MaxNative(-Raise(-least), 0), Raise(greatest));

    /// <summary>Restores the sign that widening blurred, for a function that has the sign of a - zeroAt.</summary>
    public static Interval KeepSign(Interval range, Interval a, double zeroAt) =>
        new(a.Lo >= zeroAt && range.Lo < 0 ? 0 : range.Lo, a.Hi <= zeroAt && range.Hi > 0 ? 0 : range.Hi);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Raise(double value)
    {
        value = double.MaxNative(value, -double.MaxValue);
        return value + (Math.Abs(value) * Margin + 3 * Directed.Tiny);
    }
}

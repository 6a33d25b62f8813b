namespace Cones.Intervals;

/// <summary>Choices of a double within an interval.</summary>
internal static class Doubles
{
    /// <summary>Halves the number of doubles in a piece, which reaches any one of them in 64 steps.</summary>
    public static double Halve(double left, double right)
    {
        if (left < 0)
            return right > 0 ? 0 : -Halve(-right, -left);

        long low = BitConverter.DoubleToInt64Bits(Math.Abs(left)), high = BitConverter.DoubleToInt64Bits(right);
        return BitConverter.Int64BitsToDouble(low + (high - low) / 2);
    }

    public static double PowerOfTwoBelow(double value) =>
        BitConverter.Int64BitsToDouble(BitConverter.DoubleToInt64Bits(value) & 0x7FF0_0000_0000_0000);

    /// <summary>The middle of a bounded interval, and a point not far from the finite end of any other.</summary>
    public static double Inside(Interval span) =>
        span.IsBounded ? span.Middle
        : span.StraddlesZero ? 0
        : span.Lo >= 0 ? Math.Min(2 * span.Lo + 8, double.MaxValue)
        : Math.Max(2 * span.Hi - 8, double.MinValue);
}

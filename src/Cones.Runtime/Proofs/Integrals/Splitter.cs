using System.Numerics;
using static Cones.Intervals.Doubles;

namespace Cones.Proofs;

/// <summary>Chooses where to split a piece. Any point inside is sound; a good one is fast.</summary>
internal static class Splitter
{
    // Most problems are stated in units that put their features within a few of the origin.
    private const double FirstTail = 8;

    /// <returns>A point that lies strictly inside, unless the piece has none.</returns>
    public static double Choose(in Piece piece)
    {
        (double left, double right) = (piece.Left, piece.Right);
        if (!double.IsNaN(piece.Break))
            return piece.Break;

        if (double.IsInfinity(right))
            return NextTail(left);

        if (double.IsInfinity(left))
            return -NextTail(-right);

        if (left < 0 && right > 0)
            return 0;

        // Next to a singular end, a width that is a power of two keeps the end's series exact.
        bool isLeftSingular = piece.LeftEnd == EndKind.Singular, isRightSingular = piece.RightEnd == EndKind.Singular;
        double step = PowerOfTwoBelow((right - left) * Shrink(piece));
        double point = isLeftSingular && !isRightSingular ? left + step
            : isRightSingular && !isLeftSingular ? right - step
            : left >= 0 ? Between(left, right, piece)
            : -Between(-right, -left, piece);
        return left < point && point < right ? point : piece.Span.Middle;
    }

    // An end at 0 that keeps having no bound is hopeless or has a tiny scale. Either shows sooner with longer steps.
    private static double Shrink(in Piece piece) =>
        piece.IsBounded || piece.Depth < 12 || !piece.Span.ContainsZero ? 0.25 : piece.Depth < 24 ? 1.0 / 256 : 1.0 / (1L << 32);

    // Steps grow slowly at first: far beyond the mass, the factors of a product overflow.
    private static double NextTail(double start) =>
        start < -FirstTail && double.IsInfinity(start) ? -FirstTail
        : start <= FirstTail / 2 ? FirstTail
        : PowerOfTwoBelow(start) * (start < 1e3 ? 4 : start < 1e18 ? 16 : 65536);

    private static double Between(double near, double far, in Piece piece)
    {
        if (near == 0)
        {
            return far > 1024
                ? PowerOfTwoBelow(Math.Sqrt(far))
                : piece.Depth > 3 ? PowerOfTwoBelow(far / 4) : NearMiddle(near, far);
        }

        if (far > 16 * near)
            return PowerOfTwoBelow(Math.Sqrt(near) * Math.Sqrt(far) * 1.5);

        return piece.IsDoubtful ? Shortest(near, far) : NearMiddle(near, far);
    }

    /// <summary>A number with few bits, so that centres and half-widths are exact.</summary>
    private static double NearMiddle(double near, double far)
    {
        double grid = PowerOfTwoBelow((far - near) / 8);
        return Math.Round((near / 2 + far / 2) / grid) * grid;
    }

    /// <summary>The number inside that has the fewest bits, since singular points tend to be such numbers.</summary>
    private static double Shortest(double near, double far)
    {
        long low = BitConverter.DoubleToInt64Bits(near), high = BitConverter.DoubleToInt64Bits(far) - 1;
        int differing = BitOperations.Log2((ulong)(low ^ high));
        return BitConverter.Int64BitsToDouble(high >> differing << differing);
    }
}

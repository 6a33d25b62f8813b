using System.Runtime.CompilerServices;

namespace Cones.Splines;

/// <summary>Finds where a polynomial turns, for t in [-1, 1].</summary>
[SkipLocalsInit]
internal static class TurningPoints
{
    // The value at a turn errs by the square of the place's error.
    private const int Halvings = 32;

    /// <summary>Writes the places between two values of t, ascending.</summary>
    /// <returns>How many there are: fewer than the coefficients.</returns>
    public static int Find(ReadOnlySpan<double> coefficients, double from, double to, Span<double> turns)
    {
        Span<double> slope = stackalloc double[coefficients.Length - 1];
        double swing = 0;
        for (int k = 0; k < slope.Length; k++)
        {
            slope[k] = (k + 1) * coefficients[k + 1];
            swing += k == 0 ? 0 : Math.Abs(slope[k]);
        }

        if (!(swing > Math.Abs(slope[0])))
            return 0;

        // Between its own turns the slope is monotonic, and so has at most one zero.
        Span<double> ends = stackalloc double[slope.Length];
        int stretches = Find(slope, from, to, ends) + 1, count = 0;
        ends[stretches - 1] = to;
        foreach (double end in ends[..stretches])
        {
            bool isFalling = At(slope, from) < 0;
            if (isFalling != At(slope, end) < 0)
                turns[count++] = Bisect(slope, from, end, isFalling);

            from = end;
        }

        return count;
    }

    private static double Bisect(ReadOnlySpan<double> slope, double low, double high, bool isNegativeFirst)
    {
        for (int i = 0; i < Halvings; i++)
        {
            double middle = (low + high) / 2;
            (low, high) = At(slope, middle) < 0 == isNegativeFirst ? (middle, high) : (low, middle);
        }

        return (low + high) / 2;
    }

    private static double At(ReadOnlySpan<double> coefficients, double t)
    {
        double sum = 0;
        for (int k = coefficients.Length - 1; k >= 0; k--)
            sum = double.MultiplyAddEstimate(sum, t, coefficients[k]);

        return sum;
    }
}

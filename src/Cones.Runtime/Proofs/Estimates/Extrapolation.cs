using System.Runtime.CompilerServices;

namespace Cones.Proofs;

/// <summary>
/// The limit of a sequence whose error is a sum of geometric ones, by Wynn's epsilon algorithm on its latest terms.
/// </summary>
internal struct Extrapolation
{
    private const int Window = 9;

    private Terms terms;
    private int count;
    private double previous, beforePrevious;

    /// <summary>The limit as it now appears.</summary>
    public double Value { get; private set; }

    /// <summary>How far the limit has moved lately. It is infinite if the terms do not draw together.</summary>
    public double Error { get; private set; }

    public void Add(double term)
    {
        Span<double> all = terms;
        all[1..].CopyTo(all);
        all[^1] = term;
        count++;
        double step = Math.Abs(all[^1] - all[^2]), plainError = step + Math.Abs(all[^2] - all[^3]);
        double limit = Accelerate(all[Math.Max(0, Window - count)..]);
        double error = Math.Abs(limit - previous) + Math.Abs(limit - beforePrevious);

        // The algorithm gives a growing sequence a finite limit too, which is no integral.
        bool isShrinking = step < 0.9999 * Math.Abs(all[^2] - all[^3]);
        (Value, Error) = count < 4
            ? (term, double.PositiveInfinity) : isShrinking && error < plainError ? (limit, error) : (term, plainError);
        (beforePrevious, previous) = (previous, limit);
    }

    private static double Accelerate(ReadOnlySpan<double> sequence)
    {
        Span<double> older = stackalloc double[Window], column = stackalloc double[Window];
        older.Clear();
        sequence.CopyTo(column);
        double best = sequence[^1], leastChange = double.PositiveInfinity;
        for (int length = sequence.Length - 1, order = 1; length > 0; length--, order++)
        {
            for (int i = 0; i < length; i++)
                (older[i], column[i]) = (column[i], older[i + 1] + 1 / (column[i + 1] - column[i]));

            // Columns past the one that has converged hold only rounding, so the steadiest one is taken.
            double change = Math.Abs(column[length - 1] - (length > 1 ? column[length - 2] : best));
            if (order % 2 == 0 && change < leastChange)
                (best, leastChange) = (column[length - 1], change);
        }

        return best;
    }

    [InlineArray(Window)]
    private struct Terms
    {
        private double first;
    }
}

using System.Runtime.CompilerServices;
using Cones.Intervals;
using Cones.Sampling;

namespace Cones.Proofs;

/// <summary>The pieces of a proof, in a heap by priority, with running totals that only steer the search.</summary>
[SkipLocalsInit]
internal sealed class Partition
{
    private Scratch<Piece> heap;

    // The greatest error since the totals were last summed afresh. Taking it away again has left its rounding behind.
    private double peak;

    public int Count { get; private set; }

    public Span<Piece> Pieces => heap.Span[..Count];

    public ref Piece Worst => ref heap.Span[0];

    /// <summary>The number of pieces without a bound. The totals leave them out.</summary>
    public int Unbounded { get; private set; }

    public double Value { get; private set; }

    public double Error { get; private set; }

    /// <summary>The part of <see cref="Error"/> that refining cannot reduce.</summary>
    public double SettledError { get; private set; }

    /// <summary>The sum over the pieces, each at the value nearest 0 that its bound allows.</summary>
    public double Estimate { get; private set; }

    public void Clear() => (Count, Unbounded, Value, Error, SettledError, Estimate, peak) = (0, 0, 0, 0, 0, 0, 0);

    public void Trim()
    {
        Count = 0;
        heap.Trim();
    }

    public void Add(in Piece piece)
    {
        Span<Piece> pieces = heap.Take(++Count);
        int i = Count - 1;
        for (; i > 0 && pieces[(i - 1) / 2].Priority < piece.Priority; i = (i - 1) / 2)
            pieces[i] = pieces[(i - 1) / 2];

        pieces[i] = piece;
        Tally(piece, 1);
    }

    public Piece RemoveWorst()
    {
        Span<Piece> pieces = Pieces;
        Piece worst = pieces[0];
        Count--;
        Sink(pieces[..Count], 0, pieces[Count]);
        Tally(worst, -1);
        if (!(Error >= 1e-9 * peak && double.IsFinite(Error)) && (Count < 64 || Count % 64 == 0 || double.IsFinite(Error)))
            Recount();

        return worst;
    }

    /// <summary>Restores the heap after priorities have changed.</summary>
    public void Reorder()
    {
        Span<Piece> pieces = Pieces;
        for (int i = Count / 2 - 1; i >= 0; i--)
            Sink(pieces, i, pieces[i]);

        Recount();
    }

    /// <summary>The sum over the bounded pieces, and a bound on its error that includes the rounding of the sum.</summary>
    public (double Value, double Error) Total()
    {
        if (Count == 1 && Worst.IsBounded)
            return (Worst.Value, Worst.Error);

        double sum = 0, lost = 0, lostMagnitude = 0, error = 0;
        foreach (ref readonly Piece piece in Pieces)
        {
            if (!piece.IsBounded)
                continue;

            double next = sum + piece.Value, residual = Directed.Lost(sum, piece.Value, next);
            (sum, lost, lostMagnitude, error) = (next, lost + residual, lostMagnitude + Math.Abs(residual), error + piece.Error);
        }

        // The residuals are exact. A plain sum of n terms errs by less than n units of the sum of their magnitudes.
        double value = sum + lost, slack = Count * Rounding.Unit;
        double rounding = Directed.AddUp(Math.Abs(Directed.Lost(sum, lost, value)), Directed.MultiplyUp(slack, lostMagnitude));
        return (value, Directed.AddUp(Directed.MultiplyUp(error, 1 + slack), rounding));
    }

    private static void Sink(Span<Piece> pieces, int i, Piece piece)
    {
        for (int child = 2 * i + 1; child < pieces.Length; i = child, child = 2 * i + 1)
        {
            if (child + 1 < pieces.Length && pieces[child + 1].Priority > pieces[child].Priority)
                child++;

            if (pieces[child].Priority <= piece.Priority)
                break;

            pieces[i] = pieces[child];
        }

        if (i < pieces.Length)
            pieces[i] = piece;
    }

    private void Recount()
    {
        (Unbounded, Value, Error, SettledError, Estimate, peak) = (0, 0, 0, 0, 0, 0);
        foreach (ref readonly Piece piece in Pieces)
            Tally(piece, 1);
    }

    private void Tally(in Piece piece, int sign)
    {
        if (!piece.IsBounded)
        {
            Unbounded += sign;
            return;
        }

        Value += sign * piece.Value;
        Error += sign * piece.Error;
        SettledError += piece.Priority < 0 ? sign * piece.Error : 0;
        Estimate += sign * Math.CopySign(double.MaxNative(Math.Abs(piece.Value) - piece.Error, 0), piece.Value);
        peak = double.MaxNative(peak, piece.Error);
    }
}

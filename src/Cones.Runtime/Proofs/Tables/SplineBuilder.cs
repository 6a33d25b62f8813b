using Cones.Sampling;
using Cones.Splines;

namespace Cones.Proofs;

/// <summary>Collects the pieces of a spline from left to right.</summary>
internal sealed class SplineBuilder
{
    private Scratch<double> nodes;
    private Scratch<Polynomial> pieces;
    private Scratch<bool> turns;

    public int Count { get; private set; }

    public ref readonly Polynomial Last => ref pieces.Span[Count - 1];

    /// <summary>For each piece, whether the function that it stands for may turn there.</summary>
    public ReadOnlySpan<bool> MayTurn => turns.Span[..Count];

    /// <summary>Starts a piece, unless the last one is the same. The last one gives way if it has no double left.</summary>
    public void Add(double start, in Polynomial piece, bool mayTurn = false)
    {
        if (Count > 0 && nodes.Span[Count - 1] == start)
            Count--;

        if (Count > 0 && Last.Centre == piece.Centre && Last.Scale == piece.Scale && Last.C[..].SequenceEqual(piece.C))
            turns.Span[Count - 1] |= mayTurn;
        else
            Append(start, piece, mayTurn);
    }

    /// <summary>Ends with a node that has a value of its own.</summary>
    public PolynomialSpline Build(double end, double value)
    {
        if (Count > 0 && nodes.Span[Count - 1] == end)
            Count--;

        Append(end, Polynomial.Constant(value), mayTurn: false);
        return new PolynomialSpline(nodes.Span[..Count].ToArray(), pieces.Span[..Count].ToArray());
    }

    public void Trim()
    {
        Count = 0;
        nodes.Trim();
        pieces.Trim();
        turns.Trim();
    }

    private void Append(double start, in Polynomial piece, bool mayTurn)
    {
        Count++;
        (nodes.Take(Count)[^1], turns.Take(Count)[^1]) = (start, mayTurn);
        pieces.Take(Count)[^1] = piece;
    }
}

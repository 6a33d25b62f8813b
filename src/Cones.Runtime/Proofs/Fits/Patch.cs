using Cones.Enclosures;
using Cones.Intervals;
using Cones.Splines;

namespace Cones.Proofs;

/// <summary>An open piece or a single point, with what is known of f wherever it is defined there.</summary>
internal struct Patch(in Piece piece)
{
    // A model whose rounding is below this has coefficients that no sum or derivative makes overflow.
    private const double Largest = 1e289;

    /// <summary>Its place, its path and where to split it. A running integral keeps its part of the whole here too.</summary>
    public Piece Piece = piece;

    public Interval Range = Interval.Entire;

    public Polynomial Model;

    /// <summary>A bound on |f - Model|, with the model in exact arithmetic.</summary>
    public double Error = double.PositiveInfinity;

    /// <summary>For a running integral: its error inside the piece, beyond that of the piece's whole integral.</summary>
    public double InnerError;

    /// <summary>How badly the last samples on it, or on its parent, fitted a polynomial.</summary>
    public double Misfit = double.PositiveInfinity;

    /// <summary>The singular point at an end of it or of an ancestor, or NaN.</summary>
    public double Anchor = double.NaN;

    /// <summary>1 or -1 if f is shown to tend to that infinity at the anchor or at the infinite end; else 0.</summary>
    public sbyte Growth;

    /// <summary>Whether rounding is what keeps the model from being better.</summary>
    public bool IsNoisy;

    /// <summary>Whether a polynomial was fitted to this very patch.</summary>
    public bool IsFitted;

    /// <summary>Whether f is continuous inside, so that the bounds of its parts hold at the points between them too.</summary>
    public bool IsContinuous;

    /// <summary>Whether it stands for its left end too, which lay inside a continuous ancestor.</summary>
    public bool OwnsLeft;

    /// <summary>Whether f is undefined all over it.</summary>
    public bool IsUndefined;

    /// <summary>Whether it is a point that rounding may put on either side of a jump.</summary>
    public bool IsAtJump;

    public readonly Interval Span => Piece.Span;

    public readonly bool IsPoint => Piece.Left == Piece.Right;

    /// <summary>Whether it may hold too few doubles to be sampled.</summary>
    public readonly bool IsNarrow => Span.Width < 1e-12 * Span.Magnitude;

    /// <summary>Whether it lies between adjacent doubles.</summary>
    public readonly bool IsGap => !IsPoint && Math.BitIncrement(Piece.Left) >= Piece.Right;

    /// <summary>Whether every value overflows. Widening keeps the range's end a little short of the largest double.</summary>
    public readonly bool Overflows => !Range.IsBounded && Range.Mignitude > (1 - 16 * Platform.Accuracy) * double.MaxValue;

    /// <summary>Becomes a part of itself, which starts with all the bounds of the whole. A patch is too large to return.</summary>
    public void ShrinkTo(double from, double to)
    {
        bool isDoubtful = Piece.IsDoubtful;
        OwnsLeft = from == Piece.Left ? OwnsLeft : IsContinuous;
        Piece = Piece.Part(from, to);
        (Piece.IsDoubtful, Growth, IsNoisy, IsFitted) = (isDoubtful, 0, false, false);
    }

    /// <summary>Takes a range, which is also a model of degree 0.</summary>
    public void Offer(Enclosure value)
    {
        Piece.IsDoubtful &= value.IsDoubtful;
        Narrow(value.Range);
        IsUndefined |= value.IsUndefined;
        if (!Range.IsBounded)
            return;

        double middle = Range.Middle, error = Math.Max(Directed.AddUp(Range.Hi, -middle), Directed.AddUp(middle, -Range.Lo));
        if (error < Error)
            (Model, Error) = (Polynomial.Constant(middle), error);
    }

    /// <summary>Takes a model, if it is better than the one there is.</summary>
    public void Offer(in Polynomial model, double error)
    {
        if (!(error < Error && model.RoundingBound < Largest))
            return;

        (Model, Error, IsFitted) = (model, error, true);
        Narrow(model.C[0] + Interval.Symmetric(Directed.AddUp(model.Swing, error)));
    }

    /// <summary>Two ranges can be disjoint only where f has no value at all, and then either will do.</summary>
    public void Narrow(Interval range) => Range = Range.Intersect(range) is { IsEmpty: false } both ? both : Range;
}

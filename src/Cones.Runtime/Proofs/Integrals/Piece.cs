using Cones.Enclosures;
using Cones.Intervals;
using Cones.Splines;
using Cones.Tracing;

namespace Cones.Proofs;

/// <summary>Which bound gave a piece its error.</summary>
internal enum Bound : byte
{
    None,
    Range,
    Gauss,
    End,
}

/// <summary>Whether the body has a pole, a branch point or a 0/0 at one end of a piece.</summary>
internal enum EndKind : byte
{
    Unchecked,
    Regular,
    Singular,
}

/// <summary>A part of the range of integration, with an enclosure of the integral over it.</summary>
internal partial struct Piece(double left, double right)
{
    public readonly double Left = left;
    public readonly double Right = right;
    public double Value;
    public double Error = double.PositiveInfinity;

    /// <summary>The piece with the greatest is refined first. Negative once refining cannot help.</summary>
    public double Priority;

    /// <summary>A point inside where the body is singular or jumps, or NaN.</summary>
    public double Break = double.NaN;

    /// <summary>Where the sliver ends that starts at <see cref="Break"/> and holds a switch; NaN if there is none.</summary>
    public double BreakEnd = double.NaN;

    /// <summary>The graph of the body on this piece.</summary>
    public int Path;

    public short Depth;
    public Bound Bound;

    /// <summary>The size of the Gauss rule, if one gave the bound.</summary>
    public byte Points;

    /// <summary>How many splits in a row have failed to reduce an error that is mostly rounding.</summary>
    public byte Strikes;

    /// <summary>How many of the splits that led to it left both halves rough, which a lone kink or pole does not do.</summary>
    public byte Spread;

    public EndKind LeftEnd;
    public EndKind RightEnd;

    /// <summary>Whether the error is mostly rounding.</summary>
    public bool IsNoisy;

    /// <summary>Whether it comes from a noisy piece, and so needs the closest bound on rounding.</summary>
    public bool IsDelicate;

    /// <summary>Whether the body may be undefined somewhere on it.</summary>
    public bool IsDoubtful = true;

    /// <summary>Whether it has only its range bound, because that seemed small enough.</summary>
    public bool IsPostponed;

    public readonly Interval Span => new(Left, Right);

    public readonly bool IsBounded => Error < double.PositiveInfinity;

    /// <summary>Whether it was tried in full and got no more than its range bound.</summary>
    public readonly bool IsRough => Bound <= Bound.Range && !IsPostponed;

    /// <summary>Whether the samples have lost far more digits than rounding usually takes.</summary>
    public readonly bool IsDrowned => IsNoisy && Error > 1e-12 * Math.Abs(Value);

    /// <summary>Where to tell the user to look.</summary>
    public readonly double Location =>
        double.IsInfinity(Right) ? Right
        : double.IsInfinity(Left) || LeftEnd == EndKind.Singular ? Left
        : RightEnd == EndKind.Singular ? Right
        : Span.Middle;

    /// <summary>A part of this piece, which has no bound yet.</summary>
    public readonly Piece Part(double from, double to) => new(from, to)
    {
        Path = Path,
        Depth = (short)Math.Min(Depth + 1, short.MaxValue),
        Spread = Spread,
        IsDelicate = IsDelicate || (IsNoisy && Bound == Bound.Gauss),
        LeftEnd = from == Left ? LeftEnd : EndKind.Unchecked,
        RightEnd = to == Right ? RightEnd : EndKind.Unchecked,
    };

    public void SetBound(double value, double error, Bound bound, bool isNoisy, int points = 0) =>
        (Value, Error, Bound, IsNoisy, Points) = (value, error, bound, isNoisy, (byte)points);

    /// <summary>Bound 1: the range times the width.</summary>
    public void OfferRange(Enclosure value)
    {
        Interval width = Span.IsBounded ? new Interval(Right) - Left : Interval.NonNegative;
        IsDoubtful &= value.IsDoubtful;

        // A point where the body is undefined adds nothing to the integral.
        Offer((IsDoubtful ? value.Range.Hull(0) : value.Range) * width, Bound.Range);
        IsNoisy |= value.Range.Width < 1e-305;
    }

    /// <summary>Takes an enclosure of the integral, if it is better than the one there is.</summary>
    public void Offer(Interval integral, Bound bound)
    {
        double value = integral.Middle;
        double error = Math.Max(Directed.AddUp(integral.Hi, -value), Directed.AddUp(value, -integral.Lo));
        if (integral.IsBounded && error < Error)
            SetBound(value, error, bound, isNoisy: error <= 32 * Platform.Accuracy * Math.Abs(value) + 1e-300);
    }
}

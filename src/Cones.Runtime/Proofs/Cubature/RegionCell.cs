using Cones.Enclosures;
using Cones.Intervals;

namespace Cones.Proofs;

/// <summary>An open rectangle or box, in the coordinates of its graph. In two variables its third side has length 1.</summary>
internal struct RegionCell
{
    public Triple<Interval> Sides;

    /// <summary>Where to split next: a point, or a sliver that becomes a cell of its own.</summary>
    public Interval Cut;

    /// <summary>The error of the corner that it was last cut from, or its own once it has one; 0 at first.</summary>
    public double CornerError;

    public int Path;

    /// <summary>How many splits in a row have led to it without a bound being found.</summary>
    public short Failures;

    /// <summary>The axis that <see cref="Cut"/> lies on; negative if no split can help.</summary>
    public sbyte Axis;

    /// <summary>The set of axes on which the graph has been rewritten for a singular face at 0.</summary>
    public byte Centred;

    /// <summary>The set of axes on which the cell, or one that it is part of, was last bounded as a corner.</summary>
    public byte Corner;

    /// <summary>The axis on which it, or a corner that it is part of, was last cut towards an open end.</summary>
    public byte Approached;

    /// <summary>Whether a better graph has been sought for it.</summary>
    public bool IsRewritten;

    /// <summary>Whether it is better cut along a curve than at <see cref="Cut"/>.</summary>
    public bool HasBorder;

    /// <summary>Whether the last curve found on it, or on a cell that it is part of, was not worth a cut.</summary>
    public bool WasRefused;

    /// <summary>How often each side has been split.</summary>
    public Triple<byte> Depths;

    public readonly int Depth => Depths[0] + Depths[1] + Depths[2];

    public readonly bool IsFinite => Sides[0].IsBounded && Sides[1].IsBounded && Sides[2].IsBounded;

    public readonly Interval Volume => Length(Sides[0]) * Length(Sides[1]) * Length(Sides[2]);

    /// <summary>A point of a finite cell at which nothing special is likely to happen.</summary>
    public readonly Triple<Interval> InnerPoint =>
        new(Within(Sides[0], 0.41421356), Within(Sides[1], 0.57721566), Within(Sides[2], 0.31830989));

    /// <summary>Whether that point is on no face.</summary>
    public readonly bool HasInside
    {
        get
        {
            Triple<Interval> point = InnerPoint;
            bool isInside = true;
            for (int axis = 0; axis < 3; axis++)
                isInside &= Sides[axis].Lo < point[axis].Lo && point[axis].Hi < Sides[axis].Hi;

            return isInside;
        }
    }

    public static Interval Length(Interval side) => side.IsBounded ? new Interval(side.Hi) - side.Lo : Interval.NonNegative;

    /// <summary>A part of this cell, between two values on the axis of its cut.</summary>
    public readonly RegionCell Part(double from, double to)
    {
        RegionCell part = this;
        (part.Sides[Axis], part.Depths[Axis]) = (new Interval(from, to), (byte)Math.Min(Depths[Axis] + 1, byte.MaxValue));
        return part;
    }

    /// <summary>Makes the cut.</summary>
    /// <returns>How many parts it leaves.</returns>
    public readonly int Divide(Span<RegionCell> parts)
    {
        ReadOnlySpan<double> ends = [Sides[Axis].Lo, Cut.Lo, Cut.Hi, Sides[Axis].Hi];
        int count = 0;
        for (int i = 0; i < 3; i++)
        {
            if (ends[i] != ends[i + 1])
                parts[count++] = Part(ends[i], ends[i + 1]);
        }

        return count;
    }

    /// <summary>A part of this cell in which a t between 0 and 1 takes the place of one variable. It has no graph yet.</summary>
    public readonly RegionCell Replace(int axis)
    {
        RegionCell part = (this with { Axis = (sbyte)axis }).Part(0, 1);
        (part.Centred, part.Corner, part.CornerError) = (0, 0, 0);
        return part;
    }

    /// <returns>Whether the cut leaves two parts or more. If not, it is not taken.</returns>
    public bool TryCut(int axis, Interval cut)
    {
        Interval side = Sides[axis];
        cut = new Interval(Math.Max(cut.Lo, side.Lo), Math.Min(cut.Hi, side.Hi));
        if (!(cut.Lo < side.Hi && cut.Hi > side.Lo) || cut == side)
            return false;

        (Axis, Cut) = ((sbyte)axis, cut);
        return true;
    }

    /// <summary>Cuts a side where one variable would be cut.</summary>
    public bool TryHalve(int axis)
    {
        double cut = Splitter.Choose(new Piece(Sides[axis].Lo, Sides[axis].Hi) { Depth = Depths[axis], IsDoubtful = false });
        return TryCut(axis, Math.Clamp(cut, double.MinValue, double.MaxValue));
    }

    private static double Within(Interval side, double fraction) =>
        Math.Clamp(side.Lo * (1 - fraction) + side.Hi * fraction, side.Lo, side.Hi);
}

internal partial struct Piece
{
    /// <summary>In several variables, a piece holds the integral over the cell with this number.</summary>
    public int Slot
    {
        readonly get => Path;
        set => Path = value;
    }
}

using Cones.Intervals;
using Cones.Sampling;

namespace Cones.Proofs;

/// <summary>The cells on which f may stay in doubt. They must be thin, few, and a tiny share of the region.</summary>
internal struct Doubts(Triple<Interval> region)
{
    private const int MostCells = 2000;
    private const double LargestShare = 1e-6;

    /// <summary>2⁻¹⁰⁰: next to 0, where the doubles are dense, a side counts as thin below this.</summary>
    private const double ThinAtZero = 7.888609052210118e-31;

    private int count;
    private double share;

    /// <summary>Whether there are so many that the doubt must follow a curve.</summary>
    public readonly bool AreTooMany => count > MostCells;

    /// <summary>Takes a cell if it has a side that is only a few doubles wide, or beyond the largest.</summary>
    /// <param name="cell">The cell.</param>
    /// <param name="frame">Its variables.</param>
    public bool TryAdmit(in RegionCell cell, in Frame frame)
    {
        for (int axis = 0; axis < 3; axis++)
        {
            Interval side = cell.Sides[axis];
            double blur = 4 * Rounding.Unit * (Math.Abs(frame.Origin[axis]) + side.Mignitude);
            double whole = frame.Whole(axis, region[axis].Width);
            double next = share + (double.IsFinite(whole) ? side.Width / whole : 0);
            bool isThin = side.Mignitude == double.MaxValue || side.Width <= Math.Max(blur, ThinAtZero * Math.Min(1, whole));
            if (isThin && next <= LargestShare)
            {
                (count, share) = (count + 1, next);
                return true;
            }
        }

        return false;
    }
}

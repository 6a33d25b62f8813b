using Cones.Enclosures;
using Cones.Intervals;
using Cones.Sampling;

namespace Cones.Proofs;

/// <summary>Which ends of a cell's sides are singular, as two sets of axes.</summary>
internal readonly record struct SingularEnds(int Lower, int Upper);

/// <summary>Finds the faces and corners at which an operation meets a pole or a branch point. It is only a hint.</summary>
internal sealed class Faces(FieldGraph field, Meter meter)
{
    private const int Inner = 0, Lower = 1, Upper = 2;

    private Scratch<int> singular;

    /// <summary>Reads the cell's ranges, and overwrites them.</summary>
    public SingularEnds Find(in RegionCell cell, ReadOnlySpan<bool> live)
    {
        Span<int> nodes = singular.Take(64);
        int count = 0, axes = 0;
        for (int i = 1; i < live.Length && count < nodes.Length; i++)
        {
            if (live[i] && field.Ranges[i].IsSingular)
                (nodes[count++], axes) = (i, axes | field.Axes[i]);
        }

        // A point is a number with a digit in base 3 for each axis. An end is singular if an operation is singular at a point on
        // it, and not at the same point moved inside.
        Span<ulong> met = stackalloc ulong[27];
        met.Clear();
        (int lower, int upper) = (0, 0);
        for (int point = 0; point < met.Length; point++)
        {
            if (!TryPlace(cell, axes, point, out Triple<Interval> place) || !meter.TrySpend(1))
                continue;

            field.Enclose(place, sharp: true);
            for (int i = 0; i < count; i++)
                met[point] |= field.Ranges[nodes[i]].IsSingular ? 1UL << i : 0;

            for (int axis = 0, unit = 1; axis < 3; axis++, unit *= 3)
            {
                int digit = point / unit % 3, bit = (met[point] & ~met[point - digit * unit]) != 0 ? 1 << axis : 0;
                (lower, upper) = digit == Lower ? (lower | bit, upper) : (lower, upper | bit);
            }
        }

        return new SingularEnds(lower, upper);
    }

    public void Trim() => singular.Trim();

    private static bool TryPlace(in RegionCell cell, int axes, int point, out Triple<Interval> place)
    {
        ReadOnlySpan<double> fractions = [0.41421356, 0.57721566, 0.31830989];
        place = default;
        for (int axis = 0; axis < 3; axis++, point /= 3)
        {
            Interval side = cell.Sides[axis];
            double part = fractions[axis];
            double inner = side.IsBounded ? side.Lo * (1 - part) + side.Hi * part : Doubles.Inside(side) * (1 - part / 4);
            place[axis] = point % 3 == Upper ? side.Hi : point % 3 == Lower ? side.Lo : inner;
            if (!place[axis].IsBounded || (point % 3 != Inner && (axes >> axis & 1) == 0))
                return false;
        }

        return true;
    }
}

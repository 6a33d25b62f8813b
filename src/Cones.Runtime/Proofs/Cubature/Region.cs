using Cones.Intervals;

namespace Cones.Proofs;

/// <summary>The limits of an integral in two or three variables. In two, z has a side of length 1 round 0.</summary>
internal readonly struct Region(int dimensions, Triple<double> lower, Triple<double> upper)
{
    public Region(double xLower, double xUpper, double yLower, double yUpper)
        : this(2, new(xLower, yLower, -0.5), new(xUpper, yUpper, 0.5))
    {
    }

    public int Dimensions => dimensions;

    public Triple<double> Lower => lower;

    public Triple<double> Upper => upper;

    public Triple<Interval> Sides => new(Side(0), Side(1), Side(2));

    public bool IsEmpty => Side(0).IsPoint || Side(1).IsPoint || Side(2).IsPoint;

    /// <summary>Each pair of reversed limits negates the integral.</summary>
    public int Sign => (upper[0] < lower[0]) ^ (upper[1] < lower[1]) ^ (upper[2] < lower[2]) ? -1 : 1;

    public Interval Side(int axis) => lower[axis] < upper[axis] ? new(lower[axis], upper[axis]) : new(upper[axis], lower[axis]);
}

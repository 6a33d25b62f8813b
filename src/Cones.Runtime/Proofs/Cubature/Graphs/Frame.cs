using Cones.Intervals;

namespace Cones.Proofs;

/// <summary>How the variables of a graph stand to those of the region.</summary>
internal struct Frame
{
    /// <summary>The point from which they are measured.</summary>
    public Triple<double> Origin;

    /// <summary>After a cut along a curve, a range of the graph. If it is bounded, the graph is defined too.</summary>
    public Interval Known;

    /// <summary>The path that gives the variable which the last such cut replaced. Its frame is the earlier one.</summary>
    public int Map;

    /// <summary>The axis of that variable.</summary>
    public byte Axis;

    /// <summary>How many cuts along curves have led to the graph.</summary>
    public byte Cuts;

    /// <summary>How many curves have been dealt with, those that were faces included.</summary>
    public byte Borders;

    /// <summary>The set of axes on which such a cut has put a t between 0 and 1.</summary>
    public byte Replaced;

    public readonly bool IsTame => Cuts > 0 && Known.IsBounded;

    /// <summary>The length that a side is a share of.</summary>
    public readonly double Whole(int axis, double regionWidth) => (Replaced >> axis & 1) != 0 ? 1 : regionWidth;
}

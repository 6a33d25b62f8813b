namespace Cones;

/// <summary>Where a guaranteed approximation puts its nodes. Each choice has a cone of its own.</summary>
public enum Refinement
{
    /// <summary>Evenly spaced nodes, as in "Cones, Not Balls".</summary>
    Uniform = 0,

    /// <summary>Nodes that are dense only where the function bends.</summary>
    Local = 1,
}

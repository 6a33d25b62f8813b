namespace Cones;

/// <summary>The rule of a guaranteed integral. Each has a cone of its own.</summary>
public enum IntegrationRule
{
    /// <summary>The trapezoid rule of "Cones, Not Balls". Its cost grows as the tolerance to the power −1/2.</summary>
    Trapezoid = 0,

    /// <summary>Simpson's rule. Its cost grows as the tolerance to the power −1/4, and its cone asks more smoothness.</summary>
    Simpson = 1,
}

namespace Cones;

/// <summary>
/// Generates <c>MinimizeF</c> for a method <c>F</c>: the global minimum, within its tolerance for every function in the cone
/// of width <see cref="Tau"/>.
/// </summary>
/// <remarks>
/// The method must return <see cref="double"/>, take a <see cref="double"/> first and stand in a partial type.
/// Further parameters are passed through. An instance method gets an instance method.
/// </remarks>
[AttributeUsage(AttributeTargets.Method, AllowMultiple = true, Inherited = false)]
public sealed class GuaranteedMinimumAttribute : Attribute
{
    /// <summary>
    /// The width of the cone: the guarantee covers features down to about 1/Tau of the distance between the limits. It has no
    /// unit, and is 100 unless set.
    /// </summary>
    public double Tau { get; set; } = Limits.DefaultTau;

    /// <summary>The most evaluations that one call may spend: 10,000,000 unless set, and at most 1,000,000,000.</summary>
    public long Budget { get; set; } = Limits.DefaultBudget;

    /// <summary>
    /// The name of the generated method. Unless set, it is <c>Minimize</c> followed by the marked method's name.
    /// </summary>
    public string? Name { get; set; }

    /// <summary>Whether to sample a SIMD form of the body. False samples the method itself, so that breakpoints hit.</summary>
    public bool Vectorize { get; set; } = true;
}

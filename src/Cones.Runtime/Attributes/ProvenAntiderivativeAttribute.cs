namespace Cones;

/// <summary>
/// Generates <c>AccumulateF</c> for a method <c>F</c>: its running integral from the lower limit to each x, with an error
/// bound that is proven from the method's source. The limits may be infinite.
/// </summary>
/// <remarks>
/// The method must return <see cref="double"/>, take a <see cref="double"/> first and stand in a partial type.
/// Further parameters are passed through. An instance method gets an instance method.
/// </remarks>
[AttributeUsage(AttributeTargets.Method, AllowMultiple = true, Inherited = false)]
public sealed class ProvenAntiderivativeAttribute : Attribute
{
    /// <summary>The most evaluations that one call may spend: 1,000,000 unless set, and at most 1,000,000,000.</summary>
    public long Budget { get; set; } = Limits.DefaultProofBudget;

    /// <summary>
    /// The name of the generated method. Unless set, it is <c>Accumulate</c> followed by the marked method's name.
    /// </summary>
    public string? Name { get; set; }

    /// <summary>Whether to sample a SIMD form of the body. False samples the formula that was recorded from it.</summary>
    public bool Vectorize { get; set; } = true;
}

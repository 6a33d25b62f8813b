namespace Cones;

/// <summary>
/// Generates <c>IntegrateF</c> for a method <c>F</c>: an integral whose error bound is proven from the method's source, with
/// no cone assumed. The limits may be infinite.
/// </summary>
/// <remarks>
/// The method must return <see cref="double"/>, take a <see cref="double"/> first and stand in a partial type.
/// Further parameters are passed through. An instance method gets an instance method.
/// </remarks>
[AttributeUsage(AttributeTargets.Method, AllowMultiple = true, Inherited = false)]
public sealed class ProvenIntegralAttribute : Attribute
{
    private long? budget;

    /// <summary>
    /// The most evaluations that one call may spend: at most 1,000,000,000. Unless set, it is 1,000,000 in one variable and
    /// 10,000,000 in more.
    /// </summary>
    public long Budget
    {
        get => budget ?? (Dimensions > 1 ? Limits.DefaultBudget : Limits.DefaultProofBudget);
        set => budget = value;
    }

    /// <summary>
    /// How many of the method's parameters, from the first, are integrated over: 1 unless set, 2 or 3. Each must be a
    /// <see cref="double"/>, and the generated method takes a lower and an upper limit for each.
    /// </summary>
    public int Dimensions { get; set; } = 1;

    /// <summary>
    /// The name of the generated method. Unless set, it is <c>Integrate</c> followed by the marked method's name.
    /// </summary>
    public string? Name { get; set; }

    /// <summary>Whether to sample a SIMD form of the body. False samples the formula that was recorded from it.</summary>
    public bool Vectorize { get; set; } = true;
}

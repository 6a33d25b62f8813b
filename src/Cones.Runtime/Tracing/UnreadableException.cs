namespace Cones.Tracing;

/// <summary>Ends a reading. It never leaves the reader.</summary>
/// <param name="reason">What the method does, as the rest of a sentence that starts with its name.</param>
internal sealed class UnreadableException(string reason) : Exception(reason)
{
    /// <summary>Whether the code could be followed, but not within the limits on work and memory.</summary>
    public bool IsLimit { get; init; }
}

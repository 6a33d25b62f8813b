namespace Cones.Tracing;

/// <summary>Ends a reading. It never leaves the reader.</summary>
/// <param name="reason">What the method does, as the rest of a sentence that starts with its name.</param>
internal sealed class UnreadableException(string reason) : Exception(reason)
{
    /// <summary>Whether calling the code for real is no way round: it might never end, or it is random.</summary>
    public bool IsFinal { get; init; }

    /// <summary>Whether the code reached outside an object, as it may on a path that no x takes.</summary>
    public bool IsOutside { get; init; }
}

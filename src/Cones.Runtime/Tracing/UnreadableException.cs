namespace Cones.Tracing;

/// <summary>Ends a reading. It never leaves the reader.</summary>
/// <param name="reason">What the method does, as the rest of a sentence that starts with its name.</param>
internal sealed class UnreadableException(string reason) : Exception(reason)
{
    /// <summary>Whether calling the code for real is no way round: it might never end, or it is random.</summary>
    public bool IsFinal { get; init; }

    /// <summary>Whether the code reached outside an object, as it may on a path that no x takes.</summary>
    public bool IsOutside { get; init; }

    /// <summary>Whether the code ends the process. Then f has no value on this path, and no handler runs.</summary>
    public bool EndsProcess { get; init; }

    /// <summary>The value that could not be used, if that is the reason.</summary>
    public Value Cause { get; init; }

    public static UnreadableException NotFromZero() => new("uses an array that does not start at 0");
}

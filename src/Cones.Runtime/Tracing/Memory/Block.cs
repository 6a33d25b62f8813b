namespace Cones.Tracing;

/// <summary>An object, array, box, static field or <c>stackalloc</c>.</summary>
internal struct Block
{
    /// <summary>Its type. Memory from <c>stackalloc</c> has none until it is first used.</summary>
    public Shape? Shape;

    /// <summary>The real object, or the <see cref="Field"/> of a static; null if it exists only in the reading.</summary>
    public object? Real;

    /// <summary>The lengths of an array of several dimensions; the bytes that untyped memory starts with.</summary>
    public Array? Extra;

    /// <summary>Where its cells start.</summary>
    public int Start;

    /// <summary>How many cells it has. A real object gets them when first used, and a real array when first written.</summary>
    public int Size;

    /// <summary>The elements of an array or string, or the bytes of untyped memory; else -1.</summary>
    public int Length;

    /// <summary>Whether its cells hold writes that the real object has not seen.</summary>
    public bool IsChanged;
}

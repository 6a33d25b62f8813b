using System.Diagnostics.CodeAnalysis;

namespace Cones.Tracing;

/// <summary>Carries an exception that the code being read would meet, to the handlers of that code.</summary>
[SuppressMessage("Naming", "CA1710", Justification = "It stands for an exception of another program.")]
internal sealed class Raised(Type type, Exception? real = null) : Exception
{
    public Type Type => type;

    /// <summary>The exception itself, if a real call threw it.</summary>
    public Exception? Real => real;

    public static Raised NullReference() => new(typeof(NullReferenceException));

    public static Raised IndexOutOfRange() => new(typeof(IndexOutOfRangeException));

    public static Raised Overflow() => new(typeof(OverflowException));

    public static Raised InvalidCast() => new(typeof(InvalidCastException));
}

using System.Runtime.CompilerServices;

namespace Cones.Tracing;

/// <summary>A cell of a real object, or of a static <see cref="Field"/>, that a call of f leaves with another value.</summary>
internal readonly record struct Change(object Owner, int Cell)
{
    public bool Equals(Change other) => ReferenceEquals(Owner, other.Owner) && Cell == other.Cell;

    public override int GetHashCode() => RuntimeHelpers.GetHashCode(Owner) + Cell;
}

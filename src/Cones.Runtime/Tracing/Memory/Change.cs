using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace Cones.Tracing;

/// <summary>A cell of a real object, or of a static <see cref="Field"/>, that a call of f leaves with another value.</summary>
internal readonly record struct Change(object Owner, int Cell)
{
    public bool Equals(Change other) => ReferenceEquals(Owner, other.Owner) && Cell == other.Cell;

    public override int GetHashCode() => RuntimeHelpers.GetHashCode(Owner) + Cell;

    /// <summary>The name that the programmer knows. The insides of an array or of .NET's objects have none.</summary>
    [RequiresUnreferencedCode(Reflects.Trimming), RequiresDynamicCode(Reflects.NativeCode)]
    public string Describe()
    {
        int cell = Cell;
        Shape shape = Shape.Of(Owner.GetType());
        Field? field = Owner as Field
            ?? (shape.IsPlatform || shape.IsArray ? null : shape.Fields.Last(part => part.Offset <= cell));

        // The compiler puts the name of a property or parameter in brackets.
        return field == null ? shape.IsArray ? "an array" : $"an object of type {shape.Type.Name.Split('`')[0]}"
            : $"'{field.Info.Name.TrimStart('<').Split('>')[0]}'";
    }
}

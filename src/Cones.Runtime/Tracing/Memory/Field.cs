using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Cones.Tracing;

/// <summary>A field, and the cell at which it starts in its object or struct.</summary>
[RequiresUnreferencedCode(Reflects.Trimming), RequiresDynamicCode(Reflects.NativeCode)]
internal sealed class Field(FieldInfo info, int offset)
{
    private static readonly Cache<FieldInfo, Field> Statics = new(info => new Field(info, 0));

    private Array? data;

    public FieldInfo Info => info;

    public int Offset => offset;

    public Shape Shape { get; } = Shape.Of(info.FieldType);

    public Shape Owner => field ??= Shape.Of(info.DeclaringType ?? typeof(Field));

    /// <summary>Whether the compiler keeps a delegate or a constant array here, which is no state of the program.</summary>
    public bool IsCompilerCache { get; } = !info.FieldType.IsValueType
        && (info.Name.StartsWith("<>9__", StringComparison.Ordinal)
            || info.DeclaringType?.Name is "<>O" or "<PrivateImplementationDetails>");

    public static Field Of(FieldInfo info)
    {
        if (info.IsStatic)
            return Statics[info];

        Field[] fields = Shape.Of(info.DeclaringType!).Fields;
        Field found = fields.Last(other => other.Info.MetadataToken == info.MetadataToken && other.Info.Module == info.Module);
        if (info.DeclaringType!.IsExplicitLayout && fields.Any(other => other != found && other.Overlaps(found)))
            throw new UnreadableException($"reinterprets bits through the overlapping fields of {info.DeclaringType.Name}");

        return found;
    }

    public static void Forget() => Statics.Clear();

    /// <summary>The constants that the compiler has stored in this field, as an array of numbers.</summary>
    public Array Data(Shape element)
    {
        Array? array = data;
        if (array?.GetType().GetElementType() != element.Type)
        {
            array = Array.CreateInstance(element.Type, Shape.Bytes / element.Bytes);
            RuntimeHelpers.InitializeArray(array, info.FieldHandle);
            data = array;
        }

        return array!;
    }

    public int FirstByte() => info.GetCustomAttribute<FieldOffsetAttribute>()?.Value ?? 0;

    private bool Overlaps(Field other) =>
        FirstByte() < other.FirstByte() + other.Shape.Bytes && other.FirstByte() < FirstByte() + Shape.Bytes;
}

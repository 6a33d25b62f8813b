using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace Cones.Tracing;

/// <summary>
/// How a type is laid out in cells. A struct is flattened: it takes one cell for each number or reference in it.
/// </summary>
[RequiresUnreferencedCode(Reflects.Trimming), RequiresDynamicCode(Reflects.NativeCode)]
internal sealed class Shape
{
    private static readonly Cache<Type, Shape> Shapes = new(type => new Shape(type));

    private Field[]? fields;

    private Shape(Type type)
    {
        (Type, Storage, IsPlatform) = (type, Storages.Of(type), type.Assembly.IsPlatform());
        (IsValueType, IsArray, IsCollectible) = (type.IsValueType, type.IsArray, type.IsCollectible);
        AwaitsInitializer =
            !IsPlatform && (type.Attributes & TypeAttributes.BeforeFieldInit) == 0 && type.TypeInitializer != null;
        Leaves = [Storage];
        if (Storage == Storage.Struct)
        {
            Underlying = Nullable.GetUnderlyingType(type) is { } underlying ? Of(underlying) : null;
            (Repeated, int count) = FindRepetition();
            if ((long)count * Repeated?.Width > ReaderLimits.Width || Fields.Sum(part => part.Shape.Width) > ReaderLimits.Width)
                throw new UnreadableException($"uses {type.Name}, which is too large");

            Leaves = Repeated != null ? [.. Enumerable.Repeat(Repeated.Leaves, count).SelectMany(leaves => leaves)]
                : Fields.Length == 0 ? [Storage.UInt8]
                : [.. Fields.SelectMany(part => part.Shape.Leaves)];
        }

        Width = Leaves.Length;
        Zero = Array.ConvertAll(Leaves, Storages.Zero);
    }

    public Type Type { get; }

    public Storage Storage { get; }

    public bool IsPlatform { get; }

    public bool IsValueType { get; }

    public bool IsArray { get; }

    public bool IsCollectible { get; }

    /// <summary>Whether it has a static constructor that its first use runs, and no reading has used it yet.</summary>
    public bool AwaitsInitializer { get; set; }

    /// <summary>The cells in a variable of this type.</summary>
    public int Width { get; }

    public Storage[] Leaves { get; }

    /// <summary>The default of a variable of this type.</summary>
    public Value[] Zero { get; }

    /// <summary>The T of a T?.</summary>
    public Shape? Underlying { get; }

    /// <summary>The lane of a vector, or the element of an inline array or fixed buffer.</summary>
    public Shape? Repeated { get; }

    /// <summary>The element of an array or string, or what a reference refers to.</summary>
    public Shape Element => field ??= Of(Type == typeof(string) ? typeof(char) : Type.GetElementType() ?? throw NoElements());

    public Shape ArrayOf => field ??= Of(Type.MakeArrayType());

    /// <summary>The instance fields, those of base classes first.</summary>
    public Field[] Fields => fields ??= ListFields();

    /// <summary>The cells of a new object or box.</summary>
    public Value[] Blank => field ??= IsValueType ? Zero : [.. Fields.SelectMany(part => part.Shape.Zero)];

    public int Bytes => RuntimeHelpers.SizeOf(Type.TypeHandle);

    /// <summary>Where virtual calls on this type have gone.</summary>
    public (Method Called, Method Target)[] Overrides { get; set; } = [];

    public static Shape Of(Type type) => Shapes[type];

    public static void Forget() => Shapes.Clear();

    /// <summary>Whether memory that holds this type, over and over, can be read as the other, cell for cell.</summary>
    public bool IsLaidOutLike(Shape other)
    {
        for (int i = 0; i < Math.Max(Width, other.Width); i++)
        {
            if (Leaves[i % Width].Signed() != other.Leaves[i % other.Width].Signed())
                return false;
        }

        // Padding and the runtime's own ordering can set mixed fields apart, except in a plain wrapper.
        return Type == other.Type || Wraps(other) || other.Wraps(this)
            || (Leaves.All(leaf => leaf.Signed() == Leaves[0].Signed()) && IsPacked() && other.IsPacked());
    }

    private bool Wraps(Shape other) =>
        Storage == Storage.Struct && Fields is [{ } only] && only.Shape == other && Bytes == Width / other.Width * other.Bytes;

    /// <summary>Whether its cells lie in memory in their own order, with no gap.</summary>
    private bool IsPacked()
    {
        if (Storage != Storage.Struct || Repeated != null || Fields.Length == 0)
            return Repeated?.IsPacked() ?? true;

        int end = 0;
        foreach (Field part in Fields)
        {
            // Where the runtime chooses the order, it puts structs last.
            bool isMoved = Type.IsExplicitLayout ? part.FirstByte() != end
                : Type.IsAutoLayout && part.Shape.Storage != Fields[0].Shape.Storage;
            if (isMoved || !part.Shape.IsPacked())
                return false;

            end += part.Shape.Bytes;
        }

        return end == Bytes;
    }

    private UnreadableException NoElements() => new($"takes a {Type.Name} for an array");

    private (Shape?, int) FindRepetition()
    {
        if (IsPlatform && Type.Name is "Vector`1" or "Vector64`1" or "Vector128`1" or "Vector256`1" or "Vector512`1"
            && Of(Type.GenericTypeArguments[0]) is { Storage: <= Storage.Double } lane)
        {
            return (lane, Bytes / lane.Bytes);
        }

        bool isBuffer = Fields.Length == 1
            && (Type.IsDefined(typeof(InlineArrayAttribute)) || Type.IsDefined(typeof(UnsafeValueTypeAttribute)));
        return isBuffer ? (Fields[0].Shape, Bytes / Fields[0].Shape.Bytes) : (null, 0);
    }

    private Field[] ListFields()
    {
        List<Field> all = IsValueType || Type.BaseType == null ? [] : [.. Of(Type.BaseType).Fields];
        int offset = all.Sum(part => part.Shape.Width);
        foreach (FieldInfo info in Type.GetFields(Members.Declared | BindingFlags.Instance).OrderBy(info => info.MetadataToken))
        {
            all.Add(new Field(info, offset));
            offset += all[^1].Shape.Width;
        }

        return [.. all];
    }
}

using System.Diagnostics.CodeAnalysis;
using static Cones.Tracing.Known;

namespace Cones.Tracing;

/// <summary><see cref="System.Runtime.CompilerServices.Unsafe"/> and spans, in cells instead of bytes.</summary>
[RequiresUnreferencedCode(Reflects.Trimming), RequiresDynamicCode(Reflects.NativeCode)]
internal static class KnownMemory
{
    public static Native? Find(Method method, string type, string name) => type switch
    {
        "System.Runtime.CompilerServices.Unsafe" when method.Info.IsGenericMethod => Unsafe(method, name, TypeArgument(method)),
        "System.Span`1" or "System.ReadOnlySpan`1" => Span(method, name, TypeArgument(method)),
        "System.Buffer" when name == "Memmove" && method.Info.IsGenericMethod => Copy(TypeArgument(method)),
        "System.Runtime.InteropServices.MemoryMarshal" when name == "GetArrayDataReference" && method.Info.IsGenericMethod =>
            (_, cells) => cells[0] = Value.Ref(Heap.Target(cells[0]), 0),
        "System.Runtime.InteropServices.MemoryMarshal" when name == "Cast" => Cast(TypeArgument(method), TypeArgument(method, 1)),
        "System.Threading.Volatile" when name == "Read" => (machine, cells) => machine.Load(cells[0], method.Result!, cells),
        "System.Threading.Volatile" when name == "Write" => (machine, cells) =>
            machine.Store(cells[0], method.Parameters[1], cells[1..]),
        _ => null,
    };

    private static Native? Unsafe(Method method, string name, Shape shape) => (name, method.Parameters.Length) switch
    {
        ("As", _) when !method.Parameters[0].Type.IsByRef => (machine, cells) =>
            Require(cells[0].IsSame(Value.Null) || machine.IsInstance(cells[0], shape)),
        ("As", _) => shape.IsLaidOutLike(TypeArgument(method, 1)) ? Nothing : (_, _) => Require(false),
        ("BitCast", _) => BitCast(shape, TypeArgument(method, 1)),
        ("AsRef" or "AsPointer", _) => (machine, cells) =>
            cells[0] = name == "AsRef" ? machine.Heap.ToRef(cells[0], shape) : machine.Heap.ToPointer(cells[0]),
        ("Add" or "Subtract", _) when method.Parameters[0].Type.IsByRef => (machine, cells) => cells[0] = Moved(
            machine.Heap.ToRef(cells[0], shape), (name == "Add" ? 1 : -1) * machine.Symbols.Index(cells[1]) * shape.Width),
        ("AddByteOffset" or "SubtractByteOffset", _) => (machine, cells) => cells[0] = Moved(
            machine.Heap.ToRef(cells[0], shape),
                (name[0] == 'A' ? 1 : -1) * Elements(machine.Symbols.Index(cells[1]), shape) * shape.Width),
        ("ByteOffset", _) => (_, cells) => cells[0] = Value.Of(Distance(cells[0], cells[1], shape)),
        ("AreSame", _) => Compare(Relation.Equal),
        ("IsAddressLessThan", _) => Compare(Relation.Less),
        ("IsAddressGreaterThan", _) => Compare(Relation.Greater),
        ("IsAddressLessThanOrEqualTo", _) => Compare(Relation.LessOrEqual),
        ("IsAddressGreaterThanOrEqualTo", _) => Compare(Relation.GreaterOrEqual),
        ("NullRef", _) => Constant(Value.Ref(0, 0)),
        ("IsNullRef", _) => (_, cells) =>
            cells[0] = Value.Of(cells[0].Kind != Kind.Opaque ? cells[0].Handle == 0 : throw cells[0].Misused()),
        ("SizeOf", _) => Constant(Value.Of(shape.Bytes)),
        ("SkipInit", _) => Nothing,
        _ => null,
    };

    /// <summary>A span is a reference and a length, and most of its own IL can be read.</summary>
    private static Native? Span(Method method, string name, Shape element) => name switch
    {
        ".ctor" when method.Parameters is [{ Type.IsPointer: true }, _] => (machine, cells) =>
            machine.Heap.Store(
                cells[0].Handle, cells[0].Bits, [machine.Heap.ToRef(cells[1], element), machine.Symbols.Fix(cells[2])]),
        "Clear" => (machine, cells) => Fill(machine, cells[0], element.Zero),
        "Fill" => (machine, cells) => Fill(machine, cells[0], cells.Slice(1, element.Width)),
        _ => null,
    };

    private static void Fill(Machine machine, Value span, ReadOnlySpan<Value> element)
    {
        long length = machine.Symbols.Index(machine.Heap.Load(span.Handle, span.Bits + 1));
        machine.Spend(length);
        machine.Heap.Fill(machine.Heap.Load(span.Handle, span.Bits), length, element);
    }

    private static Native Copy(Shape element) => (machine, cells) =>
    {
        long count = machine.Symbols.Index(cells[2]) * element.Width;
        machine.Spend(count);
        machine.Heap.Copy(machine.Heap.ToRef(cells[1], element), machine.Heap.ToRef(cells[0], element), count);
    };

    private static Native Cast(Shape from, Shape to) => (machine, cells) =>
    {
        Require(from.IsLaidOutLike(to));
        cells[1] = Value.Of((int)(machine.Symbols.Index(cells[1]) * from.Width / to.Width));
    };

    private static Native BitCast(Shape from, Shape to)
    {
        if (from.Width == to.Width && from.IsLaidOutLike(to))
        {
            return from.Leaves.SequenceEqual(to.Leaves) ? Nothing : (machine, cells) =>
            {
                for (int i = 0; i < to.Width; i++)
                    cells[i] = machine.Arithmetic.Reread(cells[i], to.Leaves[i]);
            };
        }

        return (_, cells) =>
        {
            Span<byte> bytes = stackalloc byte[64];
            Require(from.Bytes == to.Bytes && from.Bytes <= bytes.Length && IsUniform(from) && IsUniform(to));
            for (int i = 0; i < from.Width; i++)
                from.Leaves[0].Write(ref bytes[0], i, cells[i].IsConstant ? cells[i] : throw cells[i].Misused());

            for (int i = 0; i < to.Width; i++)
                cells[i] = to.Leaves[0].Read(ref bytes[0], i);
        };
    }

    private static bool IsUniform(Shape shape) =>
        shape.Leaves[0].IsNumber() && !shape.Leaves.AsSpan().ContainsAnyExcept(shape.Leaves[0]);

    private static Native Compare(Relation relation) =>
        (machine, cells) => cells[0] = machine.Arithmetic.Compare(relation, Modes.Unsigned, cells[0], cells[1]);

    private static Value Moved(Value reference, long cells) => Value.Ref(reference.Handle, reference.Bits + cells);

    private static long Elements(long bytes, Shape element)
    {
        Require(bytes % element.Bytes == 0);
        return bytes / element.Bytes;
    }

    /// <summary>Separate blocks are taken to lie far apart, which is all that a test for overlap needs.</summary>
    private static long Distance(Value from, Value to, Shape element)
    {
        Require(from.Kind == Kind.Ref && to.Kind == Kind.Ref);
        return from.Handle == to.Handle
            ? (to.Bits - from.Bits) / element.Width * element.Bytes
            : (long)(to.Handle - from.Handle) << 40;
    }

    private static void Require(bool isSameKind)
    {
        if (!isSameKind)
            throw new UnreadableException("reinterprets the bits of a value");
    }
}

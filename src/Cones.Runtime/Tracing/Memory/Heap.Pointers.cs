using System.Runtime.InteropServices;

namespace Cones.Tracing;

// Unmanaged pointers count bytes. They are followed into arrays, and into stackalloc memory that is used as one type.
internal sealed partial class Heap
{
    public Value NewMemory(long bytes) =>
        new(Kind.Pointer, Add(null, null, bytes is >= 0 and <= int.MaxValue ? (int)bytes : throw OutOfMemory()), 0);

    /// <summary>A pointer to the constants that the compiler has stored in a field.</summary>
    public Value Constants(Field field)
    {
        Value memory = NewMemory(field.Shape.Bytes);
        blocks[memory.Handle].Extra = field.Data(Shape.Of(typeof(byte)));
        return memory;
    }

    /// <summary>A reference into an array as a pointer. Any other is loose.</summary>
    public Value ToPointer(Value address)
    {
        if (address.Kind != Kind.Ref)
            return address;

        return blocks[address.Handle] is { Length: >= 0, Shape.Element: { } element } && address.Bits % element.Width == 0
            ? new Value(Kind.Pointer, address.Handle, address.Bits / element.Width * element.Bytes)
            : new Value(Kind.Loose, address.Handle, address.Bits);
    }

    /// <summary>An address as a reference to a value of the given type.</summary>
    public Value ToRef(Value address, Shape shape)
    {
        if (address.Kind != Kind.Pointer)
        {
            // A cell does not tell a byte from an int, so a narrow type may stand for only a part of the variable.
            return address.Kind == Kind.Ref ? address
                : address.Kind == Kind.Loose && (shape.Storage >= Storage.Int32 || address.Handle == 0)
                ? Value.Ref(address.Handle, address.Bits)
                : address.IsInteger ? address.Bits == 0 ? Value.Ref(0, 0) : throw Value.Opaque(Unknown.Address).Misused()
                : throw address.Misused();
        }

        ref Block block = ref blocks[address.Handle];
        if (block.Shape == null)
            GiveType(ref block, shape);

        Shape element = block.Shape!.Element;
        if (element.IsLaidOutLike(shape) && address.Bits % element.Bytes == 0)
            return Value.Ref(address.Handle, address.Bits / element.Bytes * element.Width);

        throw address.Misused();
    }

    /// <summary>Follows <c>cpblk</c> of whole elements, and of the first contents of new memory.</summary>
    public void CopyBytes(Value to, Value from, long bytes)
    {
        from = ToPointer(from);
        if (IsUntouched(to) && IsUntouched(from) && blocks[from.Handle].Extra is byte[] contents)
            blocks[to.Handle].Extra = contents[..(int)bytes];
        else if (from.Kind == Kind.Pointer && blocks[from.Handle].Shape?.Element is { } element && bytes % element.Bytes == 0)
            Copy(ToRef(from, element), ToRef(ToPointer(to), element), bytes / element.Bytes * element.Width);
        else
            throw new UnreadableException("copies raw memory");
    }

    /// <summary>Follows <c>initblk</c> likewise.</summary>
    public void FillBytes(Value to, byte value, long bytes)
    {
        if (!IsUntouched(to) || bytes > blocks[to.Handle].Length || bytes > ReaderLimits.Cells)
            throw new UnreadableException("fills raw memory");

        blocks[to.Handle].Extra = Enumerable.Repeat(value, (int)bytes).ToArray();
    }

    private bool IsUntouched(Value pointer) =>
        pointer is { Kind: Kind.Pointer, Bits: 0 } && blocks[pointer.Handle].Shape == null && pointer.Handle >= Frozen.Blocks;

    private void GiveType(ref Block block, Shape element)
    {
        (block.Shape, block.Length) = (element.ArrayOf, block.Length / element.Bytes);
        Span<Value> span = Allot(ref block, (long)block.Length * element.Width);
        Fill(span, element.Zero);
        if (block.Extra is not byte[] contents)
            return;

        if (!element.Storage.IsNumber())
            throw new UnreadableException("reinterprets raw memory");

        for (int i = 0; i < Math.Min(span.Length, contents.Length / element.Bytes); i++)
            span[i] = element.Storage.Read(ref MemoryMarshal.GetArrayDataReference(contents), i);

        block.Extra = null;
    }
}

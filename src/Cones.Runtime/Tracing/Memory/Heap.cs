using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace Cones.Tracing;

/// <summary>
/// The memory of one path. Objects made on it live in cells alone. Objects that the program already had are read where they
/// are, and writes to them stay in cells, so a reading changes nothing.
/// </summary>
[RequiresUnreferencedCode(Reflects.Trimming), RequiresDynamicCode(Reflects.NativeCode)]
internal sealed partial class Heap
{
    /// <summary>The block that stands for the evaluation stack. Block 0 is null.</summary>
    public const int StackHandle = 1;

    private const int FirstCells = 256, FirstBlocks = 32, KeptCells = 4096, KeptBlocks = 256;

    private Dictionary<object, int> handles = new(ReferenceEqualityComparer.Instance);
    private Block[] blocks = new Block[FirstBlocks];
    private Value[] cells = new Value[FirstCells];
    private int cellCount;

    public Value[] Stack { get; private set; } = new Value[FirstCells];

    public int Count { get; private set; } = StackHandle + 1;

    /// <summary>Whether the real objects are as the path sees them.</summary>
    public bool IsPristine { get; private set; } = true;

    /// <summary>Whether the path has written to a file or stream, which was left out.</summary>
    public bool HasSkippedWrite { get; set; }

    /// <summary>Whether a table may list its keys in another order than it truly does, since x is among them.</summary>
    public bool HasFalseOrder { get; set; }

    /// <summary>While both sides of a branch are tried, the blocks and stack cells before these may not be written.</summary>
    public (int Blocks, int Stack) Frozen { get; set; }

    public ref Block this[int handle] => ref blocks[handle];

    public void Clear()
    {
        Array.Clear(blocks, 0, Count);
        handles.Clear();
        (Count, cellCount, IsPristine, HasSkippedWrite) = (StackHandle + 1, 0, true, false);
        (Frozen, lastElement, HasFalseOrder) = (default, default, false);
    }

    public void Trim()
    {
        Clear();
        if (blocks.Length > KeptBlocks)
            (blocks, handles) = (new Block[FirstBlocks], new(ReferenceEqualityComparer.Instance));

        cells = cells.Length > KeptCells ? new Value[FirstCells] : cells;
        Stack = Stack.Length > KeptCells ? new Value[FirstCells] : Stack;
    }

    public void GrowStack(int size) => Stack = Grown(Stack, size);

    public Value New(Shape shape) => New(shape, shape.Blank);

    public Value New(Shape shape, ReadOnlySpan<Value> contents)
    {
        int handle = Add(shape, null, -1);
        contents.CopyTo(Allot(ref blocks[handle], contents.Length));
        return Value.Object(handle);
    }

    public Value NewArray(Shape shape, long length)
    {
        int handle = Add(shape, null, length >= 0 ? (int)Math.Min(length, int.MaxValue) : throw Raised.Overflow());
        Fill(Allot(ref blocks[handle], blocks[handle].Length * (long)shape.Element.Width), shape.Element.Zero);
        return Value.Object(handle);
    }

    /// <summary>The handle of an object that is not null.</summary>
    public static int Target(Value value) =>
        value.Kind != Kind.Object ? throw value.Misused() : value.Handle != 0 ? value.Handle : throw Raised.NullReference();

    public Shape ShapeOf(Value value) => blocks[Target(value)].Shape!;

    public int LengthOf(Value array) => blocks[Target(array)].Length is >= 0 and int length ? length : throw array.Misused();

    /// <summary>A reference to an element of an array, after the check of its index.</summary>
    public Value ElementAt(Value array, long index, int width) =>
        (ulong)index < (ulong)LengthOf(array) ? Value.Ref(array.Handle, index * width) : throw Raised.IndexOutOfRange();

    /// <summary>Reads a cell of an object, or one at an offset from a reference.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Value Load(int handle, long cell)
    {
        if (handle == StackHandle)
            return Stack[cell];

        ref Block block = ref blocks[handle];
        return (ulong)cell < (ulong)block.Size && cells[block.Start + cell] is { Kind: not Kind.Unloaded } value
            ? value
            : LoadReal(handle, cell);
    }

    public void Load(int handle, long cell, Span<Value> into)
    {
        for (int i = 0; i < into.Length; i++)
            into[i] = Load(handle, cell + i);
    }

    public void Store(int handle, long cell, Value value) => Writable(handle, cell, 1)[0] = value;

    public void Store(int handle, long cell, ReadOnlySpan<Value> values) => values.CopyTo(Writable(handle, cell, values.Length));

    /// <summary>Copies cells between places that may overlap.</summary>
    public void Copy(Value from, Value to, long count)
    {
        if (count > ReaderLimits.Cells)
            throw OutOfMemory();

        bool isBackward = from.Handle == to.Handle && from.Bits < to.Bits;
        for (long done = 0; done < count; done++)
        {
            long i = isBackward ? count - 1 - done : done;
            Store(to.Handle, to.Bits + i, Load(from.Handle, from.Bits + i));
        }
    }

    public void Fill(Value start, long count, ReadOnlySpan<Value> element)
    {
        if (count != 0)
            Fill(Writable(start.Handle, start.Bits, count * element.Length), element);
    }

    /// <summary>A shallow copy of an object or array.</summary>
    public Value Clone(Value original)
    {
        Block source = blocks[Target(original)];
        if (source.Real is Delegate or string)
            return original;

        Value copy = source.Length >= 0 ? NewArray(source.Shape!, source.Length) : New(source.Shape!);
        blocks[copy.Handle].Extra = source.Real is Array { Rank: > 1 } grid ? LengthsOf(grid) : source.Extra;
        Copy(original, copy, blocks[copy.Handle].Size);
        return copy;
    }

    /// <summary>Runs a static constructor where the runtime would, since it may set the fields of other types.</summary>
    public void Initialize(Shape shape)
    {
        if (!shape.AwaitsInitializer)
            return;

        RuntimeHelpers.RunClassConstructor(shape.Type.TypeHandle);
        shape.AwaitsInitializer = false;
        Refresh();
    }

    private static int[] LengthsOf(Array grid) =>
    [
        .. Enumerable.Range(0, grid.Rank).Select(
            i => grid.GetLowerBound(i) == 0 ? grid.GetLength(i) : throw UnreadableException.NotFromZero()),
    ];

    private static void Fill(Span<Value> span, ReadOnlySpan<Value> element)
    {
        if (element.Length == 1)
            span.Fill(element[0]);

        for (int i = 0; element.Length > 1 && i < span.Length; i += element.Length)
            element.CopyTo(span[i..]);
    }

    private static UnreadableException OutOfMemory() => new("needs more memory than a reading may have") { IsFinal = true };

    private static Exception OutOfBounds(int handle) =>
        handle == 0 ? Raised.NullReference() : new UnreadableException("reaches outside an object") { IsOutside = true };

    private static Value[] Grown(Value[] old, long size)
    {
        var grown =
            new Value[size <= ReaderLimits.Cells ? Math.Clamp(2L * old.Length, size, ReaderLimits.Cells) : throw OutOfMemory()];
        old.CopyTo(grown, 0);
        return grown;
    }

    private Span<Value> Writable(int handle, long cell, long count)
    {
        if (Frozen.Blocks != 0 && (handle == StackHandle ? cell < Frozen.Stack : IsOlderThanMerge(handle)))
            throw new MergeAbandonedException();

        if (handle == StackHandle)
            return Stack.AsSpan(checked((int)cell), checked((int)count));

        ref Block block = ref blocks[handle];
        if (block.Real != null && !block.IsChanged)
            Shadow(ref block);

        return cell >= 0 && count >= 0 && cell + count <= block.Size
            ? cells.AsSpan(block.Start + (int)cell, (int)count)
            : throw OutOfBounds(handle);
    }

    /// <summary>A real object is older, however lately it was first met.</summary>
    private bool IsOlderThanMerge(int handle) =>
        blocks[handle].Real is not Field { IsCompilerCache: true } && (handle < Frozen.Blocks || blocks[handle].Real != null);

    private int Add(Shape? shape, object? real, int length)
    {
        if (Count == blocks.Length)
            Array.Resize(ref blocks, Count < ReaderLimits.Objects ? 2 * Count : throw OutOfMemory());

        ref Block block = ref blocks[Count];
        (block.Shape, block.Real, block.Length) = (shape, real, length);
        return Count++;
    }

    private Span<Value> Allot(ref Block block, long size)
    {
        if (cellCount + size > cells.Length)
            cells = Grown(cells, cellCount + size);

        (block.Start, block.Size) = (cellCount, (int)size);
        cellCount += block.Size;
        return cells.AsSpan(block.Start, block.Size);
    }
}

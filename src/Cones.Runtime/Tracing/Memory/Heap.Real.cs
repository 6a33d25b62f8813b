using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Cones.Tracing;

// Reading the program's own objects, and making real ones for a real call.
internal sealed partial class Heap
{
    private (Array? Array, int Index, object? Box) lastElement;

    public Value Import(object? real)
    {
        if (real == null)
            return Value.Null;

        if (handles.TryGetValue(real, out int handle))
            return Value.Object(handle);

        handle = Add(Shape.Of(real.GetType()), real, real is Array array ? array.Length : real is string text ? text.Length : -1);
        handles.Add(real, handle);
        return Value.Object(handle);
    }

    /// <summary>Takes a value as reflection gives it.</summary>
    public void Import(object? real, Shape shape, Span<Value> into)
    {
        if (shape.Storage != Storage.Struct)
        {
            into[0] = shape.Storage == Storage.Object ? Import(real)
                : shape.Storage == Storage.Address ? Value.Opaque(Unknown.Address)
                : shape.Storage.Read(ref Storages.Inside(real!), 0);
        }
        else if (real == null || shape.Fields.Length == 0)
        {
            shape.Zero.CopyTo(into);
        }
        else if (shape.Underlying != null)
        {
            into[0] = Value.Of(true);
            Import(real, shape.Underlying, into[1..]);
        }
        else if (shape.Repeated != null)
        {
            Storage leaf = shape.Leaves[0];
            if (!leaf.IsNumber() || shape.Leaves.AsSpan().ContainsAnyExcept(leaf))
                throw new UnreadableException($"reads the inline array {shape.Type.Name}");

            for (int i = 0; i < shape.Width; i++)
                into[i] = leaf.Read(ref Storages.Inside(real), i);
        }
        else
        {
            foreach (Field part in shape.Fields)
                Import(part.Info.GetValue(real), part.Shape, into[part.Offset..]);
        }
    }

    /// <summary>The block that holds a static field.</summary>
    public int Static(Field field)
    {
        if (handles.TryGetValue(field, out int handle))
            return handle;

        Initialize(field.Owner);
        handles.Add(field, handle = Add(field.Shape, field, -1));
        return handle;
    }

    /// <summary>Makes a value as reflection takes it. That fails if it depends on x or holds an object of the reading.</summary>
    public bool TryExport(ReadOnlySpan<Value> value, Shape shape, out object? real)
    {
        real = null;
        if (shape.Storage == Storage.Object)
            return TryExport(value[0], out real);

        if (shape.Storage == Storage.Address || shape.Type.IsByRefLike)
            return false;

        if (shape.Underlying != null)
            return value[0].IsConstant && (value[0].Bits == 0 || TryExport(value[1..], shape.Underlying, out real));

        real = RuntimeHelpers.GetUninitializedObject(shape.Type);
        if (shape.Storage != Storage.Struct || shape.Repeated != null)
        {
            for (int i = 0; i < shape.Width; i++)
            {
                if (!value[i].IsConstant || !shape.Leaves[i].IsNumber() || shape.Leaves[i] != shape.Leaves[0])
                    return false;

                shape.Leaves[0].Write(ref Storages.Inside(real), i, value[i]);
            }

            return true;
        }

        foreach (Field part in shape.Fields)
        {
            if (!TryExport(value[part.Offset..], part.Shape, out object? inner))
                return false;

            part.Info.SetValue(real, inner);
        }

        return true;
    }

    /// <summary>Drops what has been read from real objects, which a real call may have changed.</summary>
    public void Refresh()
    {
        lastElement = default;
        foreach (ref Block block in blocks.AsSpan(0, Count))
        {
            if (block.Real != null && !block.IsChanged)
                cells.AsSpan(block.Start, block.Size).Clear();
        }
    }

    /// <summary>Adds the cells of real objects that this path has left with another value.</summary>
    public void ListChanges(HashSet<Change> changes)
    {
        for (int handle = StackHandle + 1, count = Count; handle < count; handle++)
        {
            Block block = blocks[handle];
            for (int cell = 0; block.IsChanged && cell < block.Size; cell++)
            {
                Value written = cells[block.Start + cell];
                if (written.Kind != Kind.Unloaded && (written.IsSymbolic || !written.IsSame(ReadReal(block, cell))))
                    changes.Add(new Change(block.Real!, cell));
            }
        }
    }

    /// <summary>Makes a cell unknown, so that any use of what an earlier call left there comes to light.</summary>
    /// <param name="change">The cell.</param>
    /// <param name="tag">A number that stays with whatever is computed from it.</param>
    public void Obscure(Change change, int tag) => Store(
        change.Owner is Field field ? Static(field) : Import(change.Owner).Handle, change.Cell,
        new Value(Kind.Opaque, (int)Unknown.State, tag));

    private static int SizeOf(in Block block) =>
        block.Real is Field field ? field.Shape.Width
        : block.Length < 0 ? block.Shape!.Blank.Length
        : (int)Math.Min((long)block.Length * block.Shape!.Element.Width, int.MaxValue);

    private static object? ElementOf(Array array, int index)
    {
        if (array.Rank == 1)
            return array.GetValue(array.GetLowerBound(0) + index);

        int[] indices = new int[array.Rank];
        for (int i = array.Rank - 1; i >= 0; index /= array.GetLength(i--))
            indices[i] = array.GetLowerBound(i) + index % array.GetLength(i);

        return array.GetValue(indices);
    }

    private bool TryExport(Value value, out object? real)
    {
        real = null;
        if (value.Kind != Kind.Object || value.Handle == 0)
            return value.Kind == Kind.Object;

        Block block = blocks[value.Handle];
        real = block.Real;
        return real != null ? !block.IsChanged
            : block.Shape!.IsValueType && !block.Shape.Leaves.Contains(Storage.Object)
                && TryExport(cells.AsSpan(block.Start, block.Size), block.Shape, out real);
    }

    private void Shadow(ref Block block)
    {
        if (block.Size == 0)
        {
            Allot(ref block, block.Real is string
                ? throw new UnreadableException("writes into a string")
                : SizeOf(block)).Clear();
        }

        block.IsChanged = block.Real is not Field { IsCompilerCache: true };
        IsPristine &= !block.IsChanged;
    }

    private Value LoadReal(int handle, long cell)
    {
        ref Block block = ref blocks[handle];
        if (block.Real is double[] numbers && (ulong)cell < (ulong)numbers.Length)
            return Value.Of(numbers[cell]);

        if (block.Real == null || (ulong)cell >= (ulong)SizeOf(block))
            throw OutOfBounds(handle);

        if (block.Size == 0 && block.Length < 0)
            Allot(ref block, SizeOf(block)).Clear();

        Block copy = block;
        Value value = ReadReal(copy, (int)cell);
        return copy.Size == 0 ? value : cells[copy.Start + cell] = value;
    }

    private Value ReadReal(in Block block, int cell)
    {
        Shape shape = block.Shape!;
        switch (block.Real)
        {
            case string text:
                return Value.Of(text[cell]);
            case Field field:
                return Part(field.Info.GetValue(null), field.Shape, cell);
            case Array array:
                Shape element = shape.Element;
                return element.Storage.IsNumber() ? element.Storage.Read(ref MemoryMarshal.GetArrayDataReference(array), cell)
                    : Part(Element(array, cell / element.Width), element, cell % element.Width);
            default:
                return shape.IsValueType ? Part(block.Real, shape, cell) : FieldPart(block.Real!, shape, cell);
        }
    }

    /// <summary>The cells of a struct are read one after another, and it is boxed only for the first.</summary>
    private object? Element(Array array, int index)
    {
        if (lastElement.Array != array || lastElement.Index != index)
            lastElement = (array, index, ElementOf(array, index));

        return lastElement.Box;
    }

    private Value FieldPart(object real, Shape shape, int cell)
    {
        Field[] fields = shape.Fields;
        int i = Math.Min(cell, fields.Length - 1);
        while (fields[i].Offset > cell)
            i--;

        return Part(fields[i].Info.GetValue(real), fields[i].Shape, cell - fields[i].Offset);
    }

    /// <summary>One cell of a value as reflection gives it.</summary>
    private Value Part(object? real, Shape shape, int cell)
    {
        if (shape is { Storage: Storage.Struct, Repeated: null, Underlying: null, Fields.Length: > 0 })
            return FieldPart(real!, shape, cell);

        Span<Value> whole = shape.Width <= 16 ? stackalloc Value[shape.Width] : new Value[shape.Width];
        Import(real, shape, whole);
        return whole[cell];
    }
}

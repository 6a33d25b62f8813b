using System.Diagnostics.CodeAnalysis;
using System.Numerics;
using System.Reflection;
using static Cones.Tracing.Known;

namespace Cones.Tracing;

/// <summary>What the runtime itself does with arrays: lengths, copies, several dimensions and constant contents.</summary>
[RequiresUnreferencedCode(Reflects.Trimming), RequiresDynamicCode(Reflects.NativeCode)]
internal static class KnownArrays
{
    public static Native? Find(Method method, string type, string name) => (type, name) switch
    {
        _ when method.Owner.IsArray => Rectangular(method, name),
        ("System.Array", _) => OfArray(method, name),
        ("System.Runtime.CompilerServices.RuntimeHelpers", "InitializeArray") => Initialize,
        ("System.Runtime.CompilerServices.RuntimeHelpers", "CreateSpan") => ConstantSpan(TypeArgument(method)),
        ("System.GC", "AllocateUninitializedArray" or "AllocateArray") => (machine, cells) =>
            cells[0] = machine.Heap.NewArray(method.Result!, machine.Symbols.Index(cells[0])),
        ("System.Buffers.SharedArrayPool`1", "Rent") => (machine, cells) => cells[0] = machine.Heap.NewArray(
            method.Result!, machine.Symbols.Index(cells[1]) is > 0 and long length
                ? (long)BitOperations.RoundUpToPowerOf2((ulong)Math.Max(16, length))
                : 0),
        ("System.Buffers.SharedArrayPool`1", "Return") => Nothing,
        ("System.Buffer", "BlockCopy") => BlockCopy,
        _ => null,
    };

    private static Native? OfArray(Method method, string name) => (name, method.Parameters.Length) switch
    {
        ("get_Length" or "get_Count", _) => (machine, cells) => cells[0] = Value.Of(machine.Heap.LengthOf(cells[0])),
        ("get_LongLength" or "get_NativeLength", _) => (machine, cells) =>
            cells[0] = Value.Of((long)machine.Heap.LengthOf(cells[0])),
        ("get_Rank", _) => (machine, cells) => cells[0] = Value.Of(machine.Heap.ShapeOf(cells[0]).Type.GetArrayRank()),
        ("GetLength", _) => (machine, cells) => cells[0] = Value.Of(Length(machine, cells[0], machine.Symbols.Index(cells[1]))),
        ("GetUpperBound", _) => (machine, cells) =>
            cells[0] = Value.Of(Length(machine, cells[0], machine.Symbols.Index(cells[1])) - 1),
        ("GetLowerBound", _) => (machine, cells) =>
            cells[0] = Value.Of(0 * Length(machine, cells[0], machine.Symbols.Index(cells[1]))),
        ("Copy", 3) => (machine, cells) => Copy(machine, cells[0], 0, cells[1], 0, machine.Symbols.Index(cells[2])),
        ("Copy" or "ConstrainedCopy", 5) => (machine, cells) => Copy(
            machine, cells[0], machine.Symbols.Index(cells[1]), cells[2], machine.Symbols.Index(cells[3]),
                machine.Symbols.Index(cells[4])),
        ("Clear", 1) => (machine, cells) => Clear(machine, cells[0], 0, machine.Heap.LengthOf(Argument(cells[0]))),
        ("Clear", 3) => (machine, cells) =>
            Clear(machine, cells[0], machine.Symbols.Index(cells[1]), machine.Symbols.Index(cells[2])),
        _ => null,
    };

    private static Native Rectangular(Method method, string name)
    {
        (Shape element, int rank) = (method.Owner.Element, method.Owner.Type.GetArrayRank());
        return name switch
        {
            "Get" => (machine, cells) => machine.Load(Address(machine, cells, rank), element, cells),
            "Set" => (machine, cells) => machine.Store(Address(machine, cells, rank), element, cells[(1 + rank)..]),
            "Address" => (machine, cells) => cells[0] = Address(machine, cells, rank),
            _ => (machine, cells) => New(machine, method.Owner, cells[0], cells.Slice(1, method.Parameters.Length)),
        };
    }

    private static void New(Machine machine, Shape shape, Value place, ReadOnlySpan<Value> arguments)
    {
        int[] lengths =
            new int[arguments.Length == shape.Type.GetArrayRank() ? arguments.Length : throw UnreadableException.NotFromZero()];
        long total = 1;
        for (int i = 0; i < lengths.Length; i++)
        {
            lengths[i] = (int)machine.Symbols.Index(arguments[i]);
            total = lengths[i] >= 0 ? Math.Min(total * lengths[i], int.MaxValue) : throw Raised.Overflow();
        }

        Value array = machine.Heap.NewArray(shape, total);
        machine.Heap[array.Handle].Extra = lengths;
        machine.Heap.Store(place.Handle, place.Bits, array);
    }

    private static int Length(Machine machine, Value array, long dimension)
    {
        Block block = machine.Heap[Heap.Target(array)];
        if ((ulong)dimension >= (ulong)block.Shape!.Type.GetArrayRank())
            throw Raised.IndexOutOfRange();

        return block.Real is Array real
            ? real.GetLowerBound((int)dimension) == 0 ? real.GetLength((int)dimension) : throw UnreadableException.NotFromZero()
            : block.Extra is int[] lengths ? lengths[dimension]
            : block.Length;
    }

    private static Value Address(Machine machine, ReadOnlySpan<Value> cells, int rank)
    {
        long flat = 0;
        for (int i = 0; i < rank; i++)
        {
            int length = Length(machine, cells[0], i);
            long index = machine.Position(cells[1 + i], length);
            flat = flat * length + (index >= 0 ? index : throw Raised.IndexOutOfRange());
        }

        return machine.Heap.ElementAt(cells[0], flat, machine.Heap.ShapeOf(cells[0]).Element.Width);
    }

    private static Value Range(Machine machine, Value array, long start, long count, Type failure) =>
        start >= 0 && count >= 0 && start + count <= machine.Heap.LengthOf(array)
            ? Value.Ref(array.Handle, start * machine.Heap.ShapeOf(array).Element.Width)
            : throw new Raised(failure);

    private static void Copy(Machine machine, Value from, long fromIndex, Value to, long toIndex, long count, bool isRaw = false)
    {
        Shape first = machine.Heap.ShapeOf(Argument(from)), second = machine.Heap.ShapeOf(Argument(to));
        (Shape source, Shape target) = (first.Element, second.Element);
        if (first.Type.GetArrayRank() != second.Type.GetArrayRank() && !isRaw)
            throw new Raised(typeof(RankException));

        if (source.IsValueType ? source.Type != target.Type : !target.Type.IsAssignableFrom(source.Type))
            throw new UnreadableException("copies between arrays of different types");

        machine.Spend(count);
        Type failure = Math.Min(count, Math.Min(fromIndex, toIndex)) < 0
            ? typeof(ArgumentOutOfRangeException)
            : typeof(ArgumentException);
        machine.Heap.Copy(
            Range(machine, from, fromIndex, count, failure), Range(machine, to, toIndex, count, failure), count * source.Width);
    }

    private static void BlockCopy(Machine machine, Span<Value> cells)
    {
        long size = machine.Heap.ShapeOf(Argument(cells[0])).Element.Bytes;
        (long from, long to, long count) =
            (machine.Symbols.Index(cells[1]), machine.Symbols.Index(cells[3]), machine.Symbols.Index(cells[4]));
        count = (from | to | count) % size == 0 ? count / size : throw cells[0].Misused();
        Copy(machine, cells[0], from / size, cells[2], to / size, count, isRaw: true);
    }

    private static void Clear(Machine machine, Value array, long start, long count)
    {
        machine.Spend(count);
        machine.Heap.Fill(Range(machine, Argument(array), start, count, typeof(IndexOutOfRangeException)), count,
            machine.Heap.ShapeOf(array).Element.Zero);
    }

    private static Value Constants(Machine machine, Value token, Shape element) =>
        machine.Heap.Import(Field.Of((FieldInfo)machine.Heap[Heap.Target(token)].Real!).Data(element));

    private static void Initialize(Machine machine, Span<Value> cells)
    {
        machine.Spend(machine.Heap.LengthOf(cells[0]));
        machine.Heap.Copy(
            Constants(machine, cells[1], machine.Heap.ShapeOf(cells[0]).Element), cells[0], machine.Heap.LengthOf(cells[0]));
    }

    private static Native ConstantSpan(Shape element) => (machine, cells) =>
    {
        Value array = Constants(machine, cells[0], element);
        (cells[0], cells[1]) = (Value.Ref(array.Handle, 0), Value.Of(machine.Heap.LengthOf(array)));
    };
}

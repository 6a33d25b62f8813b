using System.Diagnostics.CodeAnalysis;
using static Cones.Tracing.Known;

namespace Cones.Tracing;

/// <summary>
/// The vectors of <c>System.Numerics</c> and <c>System.Runtime.Intrinsics</c>, lane by lane. Lengths, cross products, matrices
/// and quaternions are written in terms of these, and are read like any other code.
/// </summary>
[RequiresUnreferencedCode(Reflects.Trimming), RequiresDynamicCode(Reflects.NativeCode)]
internal static class KnownVectors
{
    public static Native? Find(Method method, string type, string name)
    {
        // The portable code that is written beside each use of a processor's own instructions computes the same.
        if (type.StartsWith("System.Runtime.Intrinsics.", StringComparison.Ordinal) && name == "get_IsSupported"
            && !method.Owner.Type.IsGenericType)
        {
            return Constant(Value.Of(false));
        }

        if (!type.StartsWith("System.Numerics.Vector", StringComparison.Ordinal)
            && !type.StartsWith("System.Runtime.Intrinsics.Vector", StringComparison.Ordinal))
        {
            return null;
        }

        // The program's own two versions of a loop may differ, so it is told the truth.
        if (name == "get_IsHardwareAccelerated")
        {
            bool isAccelerated = (bool)method.Info.Invoke(null, null)!;
            return (machine, cells) => cells[0] = Value.Of(isAccelerated && !machine.Caller.Owner.IsPlatform);
        }

        Shape[] parameters = method.Parameters;
        if (name == ".ctor")
        {
            return parameters.All(IsLanes)
                ? Construct(method) : parameters[0].IsArray || parameters[0].Type.IsByRefLike ? FromMemory(method) : null;
        }

        if (method.HasThis)
            return name == "CopyTo" ? CopyTo(method) : null;

        if (method.Result is not { } result)
            return name == "StoreUnsafe" ? Store(method) : null;

        if (name == "get_Count")
            return Constant(Value.Of(method.Owner.Width));

        if (name == "LoadUnsafe" || (name == "Create" && parameters is [{ Type.IsByRefLike: true }]))
            return Load(method);

        if (name == "Create" && parameters is [{ IsArray: true }, ..])
            return FromArray(method);

        if (name == "Round" && parameters is [_, { Type.IsEnum: true }])
            return Round(result.Width);

        return IsLanes(result) && parameters.All(IsLanes) ? Rearrange(method, name) ?? LaneRules.Find(method, name) : null;
    }

    private static bool IsLanes(Shape shape) =>
        shape.Leaves[0].IsNumber() && !shape.Type.IsEnum && !shape.Leaves.AsSpan().ContainsAnyExcept(shape.Leaves[0]);

    private static Native? Rearrange(Method method, string name)
    {
        (int width, int given, Storage lane) = (method.ResultWidth, method.ArgumentWidth, method.Result!.Leaves[0]);
        bool isSameLane = method.Parameters.All(parameter => parameter.Leaves[0] == lane);
        return name switch
        {
            "get_Zero" => (_, cells) => method.Result.Zero.CopyTo(cells),
            "get_One" => (machine, cells) => cells.Fill(machine.Arithmetic.Convert(Value.Of(1), lane, Modes.None)),
            "Create" when isSameLane => (_, cells) => Repeat(cells[..width], given),
            "GetElement" => (machine, cells) => cells[0] = cells[Lane(machine, cells[given - 1], given - 1)],
            "WithElement" => (machine, cells) => cells[Lane(machine, cells[width], width)] = cells[width + 1],
            "GetUpper" => (_, cells) => cells[width..].CopyTo(cells),
            "Shuffle" or "ShuffleNative" when given == 2 * width && method.Parameters.Length == 2 => (machine, cells) =>
                Shuffle(machine, cells, width, lane),
            "ToScalar" or "GetLower" or "CreateScalar"
                or "CreateScalarUnsafe" or "As" or ['A', 's', < 'a', ..] or ['T', 'o', 'V', ..] when isSameLane =>
                (_, cells) => cells[Math.Min(given, width)..width].Fill(lane.Zero()),
            "As" or ['A', 's', < 'a', ..] or "op_Explicit" when given == width => (machine, cells) =>
                Reinterpret(machine, cells, method.Parameters[0].Leaves[0], lane),
            _ => null,
        };
    }

    private static Native Round(int width) => (machine, cells) =>
    {
        for (int i = 0; i < width; i++)
            cells[i] = KnownMath.Round(machine, cells[i], cells[width]);
    };

    private static void Repeat(Span<Value> lanes, int given)
    {
        for (int i = given; i < lanes.Length; i++)
            lanes[i] = lanes[i - given];
    }

    private static int Lane(Machine machine, Value index, int count) =>
        machine.Position(index, count) is >= 0 and long lane ? (int)lane : throw new Raised(typeof(ArgumentOutOfRangeException));

    private static void Shuffle(Machine machine, Span<Value> cells, int width, Storage lane)
    {
        for (int i = width; i < 2 * width; i++)
            cells[i] = machine.Position(cells[i], width) is >= 0 and long from ? cells[(int)from] : lane.Zero();

        cells[width..].CopyTo(cells);
    }

    private static void Reinterpret(Machine machine, Span<Value> lanes, Storage from, Storage to)
    {
        Span<byte> bytes = stackalloc byte[8];
        foreach (ref Value lane in lanes)
        {
            if (lane.Kind == Kind.Mask || from.Signed() == to.Signed())
            {
                lane = machine.Arithmetic.Reread(lane, to);
                continue;
            }

            from.Write(ref bytes[0], 0, lane.IsConstant ? lane : throw lane.Misused());
            lane = to.Read(ref bytes[0], 0);
        }
    }

    private static Native Construct(Method method) => (machine, cells) =>
    {
        Span<Value> lanes = stackalloc Value[method.Owner.Width];
        cells[1..].CopyTo(lanes);
        Repeat(lanes, cells.Length - 1);
        machine.Store(cells[0], method.Owner, lanes);
    };

    private static Native FromMemory(Method method) => (machine, cells) =>
    {
        (Value start, long room) = Memory(machine, method, cells);
        bool fits = room >= method.Owner.Width && start.Kind == Kind.Ref;
        machine.Heap.Copy(start, cells[0], fits ? method.Owner.Width : throw new Raised(typeof(ArgumentOutOfRangeException)));
    };

    /// <summary>The start and length of the span, or of the array from an index, that follows this.</summary>
    private static (Value Start, long Room) Memory(Machine machine, Method method, ReadOnlySpan<Value> cells)
    {
        long second = cells.Length > 2 ? machine.Symbols.Index(cells[2]) : 0;
        Shape given = method.Parameters[0];
        if (!(given.IsArray ? given.Element : Shape.Of(given.Type.GenericTypeArguments[0])).IsLaidOutLike(method.Owner))
            throw cells[0].Misused();

        return !given.IsArray ? (cells[1], second)
            : (Value.Ref(cells[1].Handle, second), second < 0 ? 0 : machine.Heap.LengthOf(cells[1]) - second);
    }

    private static Native FromArray(Method method) => (machine, cells) =>
    {
        long start = method.ArgumentWidth > 1 ? machine.Symbols.Index(cells[1]) : 0;
        bool fits = start >= 0 && start + method.ResultWidth <= machine.Heap.LengthOf(cells[0]);
        machine.Load(Value.Ref(cells[0].Handle, fits ? start : throw new Raised(typeof(ArgumentOutOfRangeException))),
            method.Result!, cells);
    };

    private static Native Load(Method method) => (machine, cells) =>
    {
        long second = method.ArgumentWidth > 1 ? machine.Symbols.Index(cells[1]) : 0;
        bool isSpan = method.Parameters[0].Type.IsByRefLike;
        if (isSpan && second < method.ResultWidth)
            throw new Raised(typeof(ArgumentOutOfRangeException));

        Value start = machine.Heap.ToRef(cells[0], method.Result!);
        machine.Load(Value.Ref(start.Handle, start.Bits + (isSpan ? 0 : second)), method.Result!, cells);
    };

    private static Native Store(Method method) => (machine, cells) =>
    {
        int width = method.Parameters[0].Width;
        Value start = machine.Heap.ToRef(cells[width], method.Parameters[0]);
        machine.Heap.Store(
            start.Handle, start.Bits + (cells.Length > width + 1 ? machine.Symbols.Index(cells[width + 1]) : 0), cells[..width]);
    };

    private static Native CopyTo(Method method) => (machine, cells) =>
    {
        (Value start, long room) = Memory(machine, method, cells);
        machine.Heap.Copy(
            cells[0], start, room >= method.Owner.Width ? method.Owner.Width : throw new Raised(typeof(ArgumentException)));
    };
}

using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using static Cones.Tracing.Known;

namespace Cones.Tracing;

/// <summary>Objects, types, locks, clocks and random numbers.</summary>
[RequiresUnreferencedCode(Reflects.Trimming), RequiresDynamicCode(Reflects.NativeCode)]
internal static class KnownRuntime
{
    public static Native? Find(Method method, string type, string name) => (type, name) switch
    {
        ("System.Object", ".ctor") or ("System.GC", "KeepAlive" or "SuppressFinalize") => Nothing,
        ("System.Object", "GetType") => (machine, cells) => cells[0] = machine.Heap.Import(machine.Heap.ShapeOf(cells[0]).Type),
        ("System.Object", "MemberwiseClone") => (machine, cells) => cells[0] = machine.Heap.Clone(cells[0]),
        ("System.Enum", "GetHashCode") => HashEnum,
        ("System.Double", "GetHashCode") => KnownHashes.OfDouble,
        ("System.Type", "GetTypeFromHandle") => Nothing,
        ("System.Type", "op_Equality" or "op_Inequality") => (machine, cells) =>
            cells[0] = machine.Arithmetic.Compare(
                name == "op_Equality" ? Relation.Equal : Relation.NotEqual, Modes.None, cells[0], cells[1]),
        ("System.Type", "get_IsValueType") => (machine, cells) =>
            cells[0] = Value.Of(((Type)machine.Heap[Heap.Target(cells[0])].Real!).IsValueType),
        ("System.Runtime.CompilerServices.RuntimeHelpers", _) => Helper(method, name),
        ("System.Activator", "CreateInstance") when method is { Info.IsGenericMethod: true, Result.IsValueType: true } =>
            (_, cells) => method.Result.Zero.CopyTo(cells),
        ("System.Environment", "get_CurrentManagedThreadId") => (_, cells) =>
            cells[0] = Value.Of(Environment.CurrentManagedThreadId),
        (_, ".ctor") when method.Owner.Type.IsAssignableTo(typeof(Exception)) => Obscure(method, Unknown.Exception),

        // Next to a switch, and at a single point such as a limit, a path is read that f may never take.
        ("System.Environment", "Exit" or "FailFast") => (_, _) =>
            throw new UnreadableException("ends the process") { EndsProcess = true },
        ("System.Diagnostics.Debugger", "Break" or "Log") => Nothing,
        ("System.IO.FileStream", ".ctor") => (_, _) => throw new UnreadableException("opens a file"),

        // A reading has its thread to itself, and writes nothing that another could see.
        ("System.Threading.Monitor", "Enter" or "TryEnter") => (machine, cells) => Enter(machine, method, cells),
        ("System.Threading.Monitor" or "System.Threading.Lock", "Exit"
            or "Enter") or ("System.Threading.Lock.Scope", "Dispose") => Nothing,
        ("System.Threading.WaitHandle", "WaitOne") when method.Info.IsPublic => (machine, cells) => Wait(machine, method, cells),
        ("System.Threading.Mutex", "ReleaseMutex") => Nothing,
        ("System.Threading.Semaphore", "Release") => Opaque(method, Unknown.State),
        ("System.Threading.Tasks.Parallel" or "System.Linq.ParallelEnumerable", _) when method.Info.IsPublic =>
            (machine, cells) => CallForReal(machine, method, cells, "runs code on other threads"),
        ("System.Threading.Monitor", "Pulse" or "PulseAll") => Nothing,
        ("System.Threading.Monitor", "Wait") => (_, _) => throw new UnreadableException("waits for another thread"),
        ("System.Threading.Monitor", "IsEntered") or ("System.Threading.Lock", "get_IsHeldByCurrentThread") =>
            Opaque(method, Unknown.State),
        ("System.Threading.Lock", "TryEnter") when method.Info.IsPublic => Constant(Value.Of(true)),
        ("System.Threading.Lock", "EnterScope") => (_, cells) => method.Result!.Zero.CopyTo(cells),
        ("System.Threading.Interlocked", "MemoryBarrier") or ("System.Threading.Thread", "Sleep" or "SpinWait"
            or "MemoryBarrier") => Nothing,

        ("System.DateTime" or "System.DateTimeOffset", "get_Now" or "get_UtcNow" or "get_Today")
            or ("System.Environment", "get_TickCount" or "get_TickCount64")
            or ("System.Diagnostics.Stopwatch", "GetTimestamp") => Opaque(method, Unknown.Clock),
        ("System.Guid", "NewGuid") or ("System.Random", "get_Shared")
            or ("System.Security.Cryptography.RandomNumberGenerator", "GetInt32") => Opaque(method, Unknown.Random),
        ("System.Random", ".ctor") when method.Parameters is [] => Obscure(method, Unknown.Random),
        ("System.Random.ThreadSafeRandom" or "System.Random.XoshiroImpl", ['N', 'e', 'x', 't', ..]) when method.Result != null =>
            Opaque(method, Unknown.Random),
        _ => null,
    };

    /// <summary>A delegate made on the path is its target and its method. It has no address by which to compare it.</summary>
    public static Native? OfDelegate(Method method) =>
        method.Info.IsConstructor && method.Owner.Type.IsSubclassOf(typeof(MulticastDelegate))
            ? (machine, cells) => machine.Heap.Store(cells[0].Handle, 0, [cells[1], cells[2], Value.Opaque(Unknown.Address)])
            : null;

    public static void CallForReal(Machine machine, Method method, Span<Value> cells, string otherwise)
    {
        if (!machine.RealCalls.Try(method, cells))
            throw new UnreadableException(otherwise);
    }

    /// <summary>A lock that was taken for real would stay taken if the reading ended before its release.</summary>
    private static void Wait(Machine machine, Method method, Span<Value> cells)
    {
        if (machine.Heap[Heap.Target(cells[0])].Real is Mutex or Semaphore)
            cells[0] = Value.Of(true);
        else
            CallForReal(machine, method, cells, "waits for another thread");
    }

    private static void HashEnum(Machine machine, Span<Value> cells)
    {
        Value number = machine.Symbols.Fix(machine.Heap.Load(Heap.Target(cells[0]), 0));
        cells[0] = Value.Of(number.Kind == Kind.Int64 ? number.Bits.GetHashCode() : (int)number.Bits);
    }

    /// <summary>A constructor that leaves the fields of its type unknown.</summary>
    private static Native Obscure(Method method, Unknown why) =>
        (machine, cells) => machine.Heap.Fill(cells[0], method.Owner.Blank.Length, [Value.Opaque(why)]);

    private static void Enter(Machine machine, Method method, Span<Value> cells)
    {
        Argument(cells[0]);
        if (method.Parameters[^1].Type.IsByRef)
            machine.Store(cells[method.ArgumentWidth - 1], method.Parameters[^1].Element, [Value.Of(true)]);

        cells[0] = Value.Of(true);
    }

    /// <remarks>Denying the shortcuts that work on bits leads .NET's generic code down its plain branches.</remarks>
    private static Native? Helper(Method method, string name) => name switch
    {
        "IsBitwiseEquatable" or "IsKnownConstant" => Constant(Value.Of(false)),
        "IsReferenceOrContainsReferences" => Constant(Value.Of(TypeArgument(method).Leaves.Any(leaf => !leaf.IsNumber()))),
        "ObjectHasComponentSize" => (machine, cells) => cells[0] = Value.Of(machine.Heap[Heap.Target(cells[0])].Length >= 0),
        "EnsureSufficientExecutionStack" => Nothing,
        "TryEnsureSufficientExecutionStack" => Constant(Value.Of(true)),
        "EnumEquals" => (machine, cells) => cells[0] = machine.Arithmetic.Compare(Relation.Equal, Modes.None, cells[0], cells[1]),
        "GetHashCode" => (machine, cells) => cells[0] = Value.Of(cells[0].IsSame(Value.Null) ? 0
            : machine.Heap[Heap.Target(cells[0])].Real is { } real ? RuntimeHelpers.GetHashCode(real)
            : cells[0].Handle),
        _ => null,
    };
}

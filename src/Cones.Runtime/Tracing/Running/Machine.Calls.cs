using System.Runtime.CompilerServices;
using static System.FormattableString;

namespace Cones.Tracing;

// A callee's frame starts at its arguments on the caller's stack, and its result ends up there.
internal sealed partial class Machine
{
    private void Call(in Instruction call, int at, Value pointer)
    {
        Value receiver = Heap.Stack[at];
        var method = Unsafe.As<Method>(call.Data)!;
        switch (call.Code)
        {
            case Code.CallPointer:
                method = MethodAt(pointer);
                Enter(method.ResultWidth == call.B && !method.HasThis ? method : throw pointer.Misused(), at);
                break;
            case Code.CallDelegate:
                CallDelegate(at, method.ArgumentWidth - 1, method);
                break;
            case Code.CallVirtual when receiver.Kind == Kind.Opaque:
                Heap.Stack.AsSpan(at, method.ResultWidth).Fill(
                    (Unknown)receiver.Handle != Unknown.State && !Known.MayWriteArgument(method)
                        ? receiver
                        : throw receiver.Misused());
                break;
            case Code.CallVirtual:
                EnterOn(receiver, Dispatch.Resolve(Heap.ShapeOf(receiver), method), at);
                break;
            default:
                Enter(call.Modes == Modes.Checked && receiver.IsSame(Value.Null) ? throw Raised.NullReference() : method, at);
                break;
        }
    }

    private Method MethodAt(Value pointer) =>
        pointer.Kind == Kind.Object && Heap[pointer.Handle].Real is Method method
            ? method
            : throw new UnreadableException("calls through a function pointer");

    /// <param name="at">Where the delegate stands, with its arguments after it.</param>
    /// <param name="width">The cells of those arguments.</param>
    /// <param name="invoke">The delegate type's own method, by which it can be called for real.</param>
    private void CallDelegate(int at, int width, Method? invoke)
    {
        Method method;
        Value target;

        // A delegate that was converted from another type calls the Invoke of the first.
        for (; ; (Heap.Stack[at], invoke) = (target, method))
        {
            int handle = Heap.Target(Heap.Stack[at]);
            var real = Heap[handle].Real as Delegate;
            if (real != null && (!real.HasSingleTarget || real.Method.DeclaringType == null))
            {
                CallOpaque(real, invoke, at);
                return;
            }

            (target, method) = real != null
                ? (Heap.Import(real.Target), Method.Of(real.Method))
                : (Heap.Load(handle, 0), MethodAt(Heap.Load(handle, 1)));
            if (!method.IsInvoke || method.ArgumentWidth != width + 1)
                break;

            Spend(1);
        }

        if (method.ArgumentWidth == width + 1)
        {
            EnterOn(target, method, at);
            return;
        }

        Heap.Stack.AsSpan(at + 1, method.ArgumentWidth == width ? width : throw target.Misused()).CopyTo(Heap.Stack.AsSpan(at));
        Value first = Heap.Stack[at];
        if (method.IsVirtual && first.Kind == Kind.Object)
            EnterOn(first, Dispatch.Resolve(Heap.ShapeOf(first), method), at);
        else
            Enter(method, at);
    }

    private void CallOpaque(Delegate real, Method? invoke, int at)
    {
        if (invoke != null && RealCalls.Try(invoke, CellsOf(invoke, at)))
            return;

        if (real.HasSingleTarget)
            throw new UnreadableException("calls a compiled expression, which has no IL");

        // A multicast delegate is followed as a small routine, which calls each part with a copy of the arguments.
        invoke ??= Method.Of(real.GetType().GetMethod(nameof(Action.Invoke))!);
        int width = invoke.ArgumentWidth;
        Instruction[] code =
        [
            .. real.GetInvocationList().SelectMany(part => new Instruction[]
            {
                new() { Code = Code.LoadReal, At = width, Data = part },
                new() { Code = Code.MoveMany, At = width + 1, A = 1, B = width - 1 },
                new() { Code = Code.CallDelegate, At = width, Data = invoke },
            }),
            new() { Code = Code.Return, A = width, B = invoke.ResultWidth },
        ];
        Push(invoke, new Routine(code, [], width, 2 * width + invoke.ResultWidth + 1, []), at, isClosed: false);
    }

    private Span<Value> CellsOf(Method method, int at) =>
        Heap.Stack.AsSpan(at, Math.Max(method.ArgumentWidth, method.ResultWidth));

    /// <summary>Calls a method on an object. The method of a struct gets a reference into the box.</summary>
    private void EnterOn(Value receiver, Method method, int at)
    {
        Heap.Stack[at] = method is { HasThis: true, Owner.IsValueType: true } ? Value.Ref(Heap.Target(receiver), 0) : receiver;
        Enter(method, at);
    }

    private void Enter(Method method, int at)
    {
        Span<Value> cells = CellsOf(method, at);
        Heap.Initialize(method.Owner);
        if (Heap.HasFalseOrder && KnownHashes.ShowsOrder(method))
            throw new UnreadableException("lists a table in the order of hash codes that are made from x");

        bool isClosed = true;
        foreach (Value argument in cells[..method.ArgumentWidth])
            isClosed &= !argument.IsSymbolic;

        if (isClosed && RealCalls.TryInstead(method, cells))
            return;

        if (method is { IsPlain: true, Routine: { } plain })
        {
            Push(method, plain, at, isClosed);
            return;
        }

        if (method.Native != null)
        {
            method.Native(this, cells);
            return;
        }

        if (method is { PrefersReal: true, StandIn: null }
            && (TryWithFixedIntegers(method, cells) || Known.TrySkip(method, cells)))
        {
            return;
        }

        method = method.StandIn ?? method;
        if (method.IsReflectedCall)
            EnterReflected(method, at);
        else if (method.Routine is { } routine)
            Push(method, routine, at, isClosed);
        else if (!isClosed || !RealCalls.Try(method, cells))
            throw new UnreadableException($"calls {method}, which {method.Refusal}");
    }

    /// <summary>An integer that depends on x is no obstacle to a real call, once it has a path for each of its values.</summary>
    private bool TryWithFixedIntegers(Method method, Span<Value> cells)
    {
        bool isFixed = false;
        foreach (ref Value argument in cells[..method.ArgumentWidth])
        {
            if (argument.Kind is Kind.Integer or Kind.Truth && method.Result?.Storage.IsFloating() != true)
                (argument, isFixed) = (Symbols.Fix(argument), true);
        }

        return isFixed && RealCalls.Try(method, cells);
    }

    private void Push(Method method, Routine routine, int at, bool isClosed)
    {
        Spend(routine.Code.Length);
        if (at + routine.Size > Heap.Stack.Length)
            Heap.GrowStack(at + routine.Size);

        Place(routine.Locals, ref Heap.Stack[at + method.ArgumentWidth]);
        ref Frame frame = ref NextFrame();
        (frame.Method, frame.Routine, frame.Base, frame.Next, frame.IsClosed) = (method, routine, at, 0, isClosed);
    }

    private ref Frame NextFrame()
    {
        if (depth + 1 == ReaderLimits.Depth)
            throw new UnreadableException(Invariant($"nests calls more than {ReaderLimits.Depth:N0} deep")) { IsFinal = true };

        if (depth + 1 == frames.Length)
            Array.Resize(ref frames, 2 * frames.Length);

        return ref frames[++depth];
    }
}

using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Cones.CompilerServices;
using static System.FormattableString;

namespace Cones.Tracing;

/// <summary>
/// Runs decoded methods on values. It keeps its own stack of frames, so deep code cannot overflow the thread's.
/// </summary>
[RequiresUnreferencedCode(Reflects.Trimming), RequiresDynamicCode(Reflects.NativeCode)]
internal sealed partial class Machine
{
    private const int StepsBetweenChecks = 1 << 14;

    private Frame[] frames = new Frame[16];
    private int depth = -1;
    private long steps, stepsAtStart, nextCheck;

    public Machine()
    {
        Arithmetic = new Arithmetic(Symbols, Heap);
        RealCalls = new RealCalls(Heap, Symbols);
    }

    /// <summary>How a run of instructions ended.</summary>
    private enum Outcome
    {
        Arrived,
        Threw,
    }

    public CancellationToken CancellationToken { get; set; }

    public Heap Heap { get; } = new();

    public Symbols Symbols { get; } = new();

    public Arithmetic Arithmetic { get; }

    public RealCalls RealCalls { get; }

    /// <summary>Whether long branches are merged too, as they must be where a path cannot be cut out of the domain.</summary>
    public bool MergesAll { get; set; }

    /// <summary>Whether what f does at single points may be overlooked, as it may in an integral.</summary>
    public bool IgnoresPoints { get; set; }

    /// <summary>The methods that are running, or were when the last run failed, outermost first.</summary>
    public IEnumerable<Method> Trace => frames.Take(depth + 1).Select(frame => frame.Method);

    /// <summary>The method whose call is being answered.</summary>
    public Method Caller => frames[depth].Method;

    public void Reset()
    {
        Heap.Trim();
        Symbols.Start(null);
        RealCalls.Reset();
        frames = frames.Length > 64 ? new Frame[16] : frames;
        Array.Clear(frames);
        saved.Clear();
        saved.Capacity = Math.Min(saved.Capacity, 1024);
        (depth, steps, nextCheck, CancellationToken) = (-1, 0, 0, default);
        Symbols.UsesSingle = MergesAll = IgnoresPoints = HasInnerRule = false;
    }

    /// <summary>Calls a delegate that returns a double, on the heap as it stands.</summary>
    /// <returns>Its value, or null if it throws.</returns>
    public Value? Call(Delegate f, ReadOnlySpan<Value> arguments)
    {
        (depth, stepsAtStart, Symbols.IsMerging, mergeDepth) = (-1, steps, false, 0);
        saved.Clear();
        Heap.Stack[0] = Heap.Import(f);
        arguments.CopyTo(Heap.Stack.AsSpan(1));
        CultureInfo culture = CultureInfo.CurrentCulture;
        try
        {
            CallDelegate(0, arguments.Length, null);
            return depth < 0 || Run(0, Instruction.AtReturn) == Outcome.Arrived ? Heap.Stack[0] : null;
        }
        catch (Exception exception)
            when ((exception is Raised && depth < 0) || exception is UnreadableException { EndsProcess: true })
        {
            return null;
        }
        finally
        {
            // It is set for real, and a run may end before f has set it back.
            if (CultureInfo.CurrentCulture != culture)
                CultureInfo.CurrentCulture = culture;
        }
    }

    /// <summary>Picks a call that could not be followed, and may not involve x, to be made for real on the next try.</summary>
    public bool TryGoAround()
    {
        for (int i = depth; i > 0; i--)
        {
            if (frames[i].IsClosed && RealCalls.Prefer(frames[i].Method))
                return true;
        }

        return false;
    }

    /// <summary>Runs until the frame at a depth reaches a join, returns or ends a filter.</summary>
    private Outcome Run(int floor, int join)
    {
        if (!RuntimeHelpers.TryEnsureSufficientExecutionStack())
            throw new UnreadableException("nests too deeply") { IsFinal = true };

        while (true)
        {
            try
            {
                return Execute(floor, join);
            }
            catch (Raised raised) when (!Symbols.IsMerging)
            {
                Value exception = raised.Real != null ? Heap.Import(raised.Real) : NewException(Shape.Of(raised.Type));
                if (!Throw(exception, floor))
                    return Outcome.Threw;
            }
        }
    }

    /// <summary>The instructions that are most of any program.</summary>
    private Outcome Execute(int floor, int join)
    {
    Resume:
        // The decoder has made sure that every cell lies in the frame, and that the code ends in a refusal.
        ref Frame frame = ref frames[depth];
        ref Instruction first = ref MemoryMarshal.GetArrayDataReference(frame.Routine.Code);
        ref Value cells = ref Heap.Stack[frame.Base];
        int next = frame.Next;
        while (true)
        {
            ref Instruction now = ref Unsafe.Add(ref first, next);
            frame.Next = ++next;
            ref Value at = ref Unsafe.Add(ref cells, now.At);
            Value a = Unsafe.Add(ref cells, now.A), b;
            switch (now.Code)
            {
                case Code.Move:
                    at = a;
                    continue;
                case Code.MoveMany:
                    for (int i = 0; i < now.B; i++)
                        Unsafe.Add(ref at, i) = Unsafe.Add(ref cells, now.A + i);

                    continue;
                case Code.Add:
                    b = Unsafe.Add(ref cells, now.B);
                    at = a.Kind == Kind.Int32 && b.Kind == Kind.Int32 && now.Modes == Modes.None
                        ? Value.Of((int)(a.Bits + b.Bits))
                        : a.Kind == Kind.Double && b.Kind == Kind.Double ? Value.Of(a.Number + b.Number)
                        : Arithmetic.Apply(Code.Add, now.Modes, a, b);
                    continue;
                case Code.Subtract:
                    b = Unsafe.Add(ref cells, now.B);
                    at = a.Kind == Kind.Int32 && b.Kind == Kind.Int32 && now.Modes == Modes.None
                        ? Value.Of((int)(a.Bits - b.Bits))
                        : a.Kind == Kind.Double && b.Kind == Kind.Double ? Value.Of(a.Number - b.Number)
                        : Arithmetic.Apply(Code.Subtract, now.Modes, a, b);
                    continue;
                case Code.Multiply:
                    b = Unsafe.Add(ref cells, now.B);
                    at = a.Kind == Kind.Double && b.Kind == Kind.Double ? Value.Of(a.Number * b.Number)
                        : Arithmetic.Apply(Code.Multiply, now.Modes, a, b);
                    continue;
                case Code.Divide or Code.Remainder or Code.And or Code.Or or Code.Xor or Code.ShiftLeft or Code.ShiftRight:
                    at = Arithmetic.Apply(now.Code, now.Modes, a, Unsafe.Add(ref cells, now.B));
                    continue;
                case Code.Compare:
                    b = Unsafe.Add(ref cells, now.B);
                    at = a.IsInteger && b.IsInteger ? Value.Of(Integers.Compare(now.Relation, now.Modes, a.Bits, b.Bits))
                        : Arithmetic.Compare(now.Relation, now.Modes, a, b);
                    continue;
                case Code.Negate:
                    at = Arithmetic.Negate(a);
                    continue;
                case Code.Convert:
                    at = a.Kind == Kind.Int32 && now.Storage == Storage.Int32 && now.Modes == Modes.None ? a
                        : Arithmetic.Convert(a, now.Storage, now.Modes);
                    continue;
                case Code.Length:
                    at = a.Kind == Kind.Opaque ? a : Value.Of(Heap.LengthOf(a));
                    continue;
                case Code.Address:
                    at = Value.Ref(Heap.StackHandle, frame.Base + now.A);
                    continue;
                case Code.LoadField when now.B == 1 && a.Kind is Kind.Object or Kind.Ref:
                    at = Heap.Load(a.Handle, a.Bits + now.Target);
                    continue;
                case Code.LoadConstants:
                    Place(Unsafe.As<Value[]>(now.Data)!, ref at);
                    continue;
                case Code.CheckNull:
                    if (a.IsSame(Value.Null))
                        throw Raised.NullReference();

                    continue;
                case Code.JumpIf:
                    b = Unsafe.Add(ref cells, now.B);
                    if (a.IsInteger && b.IsInteger)
                    {
                        if (Integers.Compare(now.Relation, now.Modes, a.Bits, b.Bits))
                            goto case Code.Jump;

                        continue;
                    }

                    Value truth = Arithmetic.Compare(now.Relation, now.Modes, a, b);
                    if (truth.Kind == Kind.Int32)
                    {
                        if (truth.Bits != 0)
                            goto case Code.Jump;

                        continue;
                    }

                    Branch(now, Symbols.ConditionOf(truth));
                    if (depth < floor)
                        return Outcome.Arrived;

                    goto Resume;
                case Code.Jump:
                    if (now.Target < next)
                        Spend(next - now.Target);

                    next = now.Target;
                    continue;
                case Code.Join:
                    if (next - 1 == join && depth == floor)
                        return Outcome.Arrived;

                    continue;
                case Code.Return:
                    for (int i = 0; i < now.B; i++)
                        Unsafe.Add(ref cells, i) = Unsafe.Add(ref cells, now.A + i);

                    if (depth-- == floor)
                        return Outcome.Arrived;

                    goto Resume;
                case Code.Call or Code.CallVirtual or Code.CallDelegate or Code.CallPointer:
                    Call(now, frame.Base + now.At, a);
                    goto Resume;
                case Code.Switch or Code.Throw or Code.CallFinally or Code.EndFinally:
                    if (!Transfer(now, ref Unsafe.Add(ref cells, now.A), floor))
                        return Outcome.Threw;

                    goto Resume;
                case Code.EndFilter:
                    return Outcome.Arrived;
                default:
                    Perform(now, Heap.Stack.AsSpan(frame.Base, frame.Routine.Size), frame.Base);
                    continue;
            }
        }
    }

    /// <summary>Counts the instructions of a pass of a loop, or of a method, and stops a reading that goes on too long.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Spend(long count)
    {
        if ((steps += Math.Max(count, 0)) >= nextCheck)
            CheckLimits();
    }

    private void CheckLimits()
    {
        nextCheck = steps + StepsBetweenChecks;
        CancellationToken.ThrowIfCancellationRequested();
        if (Symbols.IsMerging)
            nextCheck = steps < mergeDeadline ? Math.Min(nextCheck, mergeDeadline) : throw new MergeAbandonedException();

        long limit = steps > ReaderLimits.Steps ? ReaderLimits.Steps : ReaderLimits.StepsOnPath;
        if (steps > ReaderLimits.Steps || steps - stepsAtStart > ReaderLimits.StepsOnPath)
            throw new UnreadableException(Invariant($"runs for more than {limit:N0} steps")) { IsFinal = true };
    }

    /// <summary>For a few cells, a loop is quicker than a call to copy memory.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Place(Value[] values, ref Value first)
    {
        for (int i = 0; i < values.Length; i++)
            Unsafe.Add(ref first, i) = values[i];
    }

    /// <summary>A call in progress.</summary>
    private struct Frame
    {
        public Method Method;
        public Routine Routine;

        /// <summary>Where its cells start on the stack.</summary>
        public int Base;

        /// <summary>The instruction after the one that it is at.</summary>
        public int Next;

        /// <summary>Whether it was called with no argument that depends on x.</summary>
        public bool IsClosed;
    }
}

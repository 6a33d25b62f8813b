using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.InteropServices;
using static System.Reflection.Metadata.ILOpCode;

namespace Cones.Tracing;

/// <summary>Turns IL into instructions on the cells of a frame, in one pass that follows the depth of the stack.</summary>
[RequiresUnreferencedCode(Reflects.Trimming), RequiresDynamicCode(Reflects.NativeCode)]
internal sealed partial class Decoder
{
    private readonly Method method;
    private readonly Operation[] operations;
    private readonly Clause[] clauses;
    private readonly (int Start, int End)[] handlers;
    private readonly Type[]? typeArguments, methodArguments;
    private readonly List<(int Cell, Entry Entry)> arguments = [], variables = [];
    private readonly List<Value> locals = [];
    private readonly Dictionary<(Kind, long), int> constants = [];
    private readonly List<Instruction> code = [];

    // The stack that each operation is entered with by a jump.
    private readonly Entry[]?[] entries;
    private readonly List<Entry> stack = [];
    private readonly int stackStart;
    private int top, size;

    // Instructions before this one may be jumped over, so no later one may absorb them.
    private int sealedCount;

    public Decoder(Method method, MethodBody body, byte[] il)
    {
        (this.method, operations) = (method, Operation.Parse(il));
        entries = new Entry[]?[operations.Length];
        typeArguments = method.Owner.Type.GenericTypeArguments;
        methodArguments = method.Info.IsGenericMethod ? method.Info.GetGenericArguments() : null;
        if (method.HasThis)
            arguments.Add((top++, Entry.Single));

        foreach (Shape parameter in method.Parameters)
        {
            arguments.Add((top, Entry.Of(parameter)));
            top += parameter.Width;
        }

        foreach (LocalVariableInfo variable in body.LocalVariables)
        {
            var shape = Shape.Of(variable.LocalType);
            variables.Add((Reserve(shape.Zero), Entry.Of(shape)));
        }

        clauses = [.. body.ExceptionHandlingClauses.Select(Convert)];
        handlers = [.. body.ExceptionHandlingClauses.Select(
            clause => (IndexOf(clause.HandlerOffset), IndexOf(clause.HandlerOffset + clause.HandlerLength)))];
        foreach (Operation operation in operations)
        {
            if (ConstantOf(operation) is { } constant && !constants.ContainsKey((constant.Kind, constant.Bits)))
                constants[(constant.Kind, constant.Bits)] = Reserve([constant]);
        }

        size = stackStart = top;
    }

    public Routine Decode()
    {
        // The IL of such a method only stands in the place of the runtime's own. Its exception is none that f would meet.
        if (operations is [.., { Code: Throw }] && !operations.Any(operation => operation.Code == Ret) && !method.IsVirtual
            && method.IsIntrinsic)
        {
            throw new UnreadableException(Method.BuiltIn);
        }

        int[] joins = new int[operations.Length], starts = new int[operations.Length + 1];
        bool[] isJoin = new bool[operations.Length], isLabel = new bool[operations.Length + 1];
        for (int i = 0; i < operations.Length; i++)
        {
            joins[i] = operations[i].IsConditional ? Joins.Find(operations, i) : Instruction.NoJoin;
            if ((uint)joins[i] < isJoin.Length)
                isLabel[joins[i]] = isJoin[joins[i]] = true;

            foreach (int target in operations[i].Targets)
                isLabel[target] = true;
        }

        foreach (Clause clause in clauses)
        {
            isLabel[clause.Start] = isLabel[clause.End] = isLabel[clause.Handler] = isLabel[clause.Filter] = true;
            entries[clause.Handler] = entries[clause.Filter] = clause.IsCleanUp ? [] : [Entry.Single];
        }

        for (int i = 0; i < operations.Length; i++)
        {
            if (i > 0 && operations[i - 1].EndsFlow)
                Restore(entries[i] ?? []);

            starts[i] = code.Count;
            sealedCount = isLabel[i] ? code.Count : sealedCount;
            if (isJoin[i])
                Emit(Code.Join, top);

            Decode(i, joins[i]);
        }

        starts[^1] = code.Count;
        Emit(Code.Refuse, top, data: "runs past its end");
        return Link(starts);
    }

    private static Value? ConstantOf(in Operation operation) => operation.Code switch
    {
        Ldc_i4 => Value.Of(operation.Token),
        Ldc_i8 => Value.Of(operation.Operand),
        Ldc_r4 => Value.Of(BitConverter.Int32BitsToSingle(operation.Token)),
        Ldc_r8 => Value.Of(BitConverter.Int64BitsToDouble(operation.Operand)),
        Ldnull => Value.Null,
        _ => null,
    };

    /// <summary>Turns places from operations into instructions.</summary>
    private Routine Link(int[] starts)
    {
        Instruction[] linked = [.. code];
        foreach (ref Instruction instruction in linked.AsSpan())
        {
            if (instruction.Code is Code.Jump or Code.JumpIf or Code.CallFinally)
                instruction.Target = starts[instruction.Target];
            else if (instruction is { Code: Code.Switch, Data: int[] targets })
                instruction.Data = Array.ConvertAll(targets, target => starts[target]);

            if (instruction.Code == Code.JumpIf && (uint)instruction.Join < starts.Length)
                instruction.Join = starts[instruction.Join];
        }

        // Integers that a method returns are mostly wanted as such, as the order of two keys is.
        bool returnsIndex =
            method.Result is { Storage: not (Storage.Single or Storage.Double or Storage.UInt8 or Storage.Struct) };
        for (int i = 0; i < linked.Length; i++)
        {
            if (linked[i].Code == Code.JumpIf && !(returnsIndex && linked[i].Join == Instruction.AtReturn)
                && Joins.IsSmall(linked, i))
            {
                linked[i].Modes |= Modes.Small;
            }
        }

        return new Routine(linked, [.. locals], stackStart, size + 1, Array.ConvertAll(clauses, clause => clause with
        {
            Start = starts[clause.Start],
            End = starts[clause.End],
            Handler = starts[clause.Handler],
            Filter = starts[clause.Filter],
        }));
    }

    private Clause Convert(ExceptionHandlingClause clause) => new(
        clause.Flags,
        IndexOf(clause.TryOffset),
        IndexOf(clause.TryOffset + clause.TryLength),
        IndexOf(clause.HandlerOffset),
        IndexOf(clause.Flags == ExceptionHandlingClauseOptions.Filter ? clause.FilterOffset : clause.HandlerOffset),
        clause.Flags == ExceptionHandlingClauseOptions.Clause ? clause.CatchType : null,
        Reserve([Value.Null, Value.Null]));

    private int IndexOf(int offset) => Operation.IndexOf(operations, offset);

    private int Reserve(ReadOnlySpan<Value> contents)
    {
        locals.AddRange(contents);
        top += contents.Length;
        return top - contents.Length;
    }

    private void Restore(Entry[] saved)
    {
        stack.Clear();
        top = stackStart;
        foreach (Entry entry in saved)
            Push(entry);
    }

    /// <returns>Its first cell.</returns>
    private int Push(Entry entry)
    {
        stack.Add(entry);
        top += entry.Width;
        size = Math.Max(size, top);
        return top - entry.Width;
    }

    private int Push() => Push(Entry.Single);

    private int Push(Shape shape) => Push(Entry.Of(shape));

    /// <returns>The first cell of the deepest entry taken.</returns>
    private int Pop(int count = 1)
    {
        for (; count > 0; count--)
        {
            top -= stack[^1].Width;
            stack.RemoveAt(stack.Count - 1);
        }

        return top;
    }

    /// <summary>Pops an operand. If it was only just copied there, the copy is dropped and its source is used.</summary>
    private int PopOperand()
    {
        int cell = Pop();
        if (code.Count <= sealedCount || code[^1] is not { Code: Code.Move } move || move.At != cell || move.A >= stackStart)
            return cell;

        code.RemoveAt(code.Count - 1);
        return move.A;
    }

    private ref Instruction Emit(Code what, int at, int a = 0, int b = 0, object? data = null)
    {
        code.Add(new Instruction { Code = what, At = at, A = a, B = b, Data = data });
        return ref CollectionsMarshal.AsSpan(code)[^1];
    }

    private void Move(int to, int from, int width) => Emit(width == 1 ? Code.Move : Code.MoveMany, to, from, width);

    /// <summary>Pops into a variable. An instruction that has only just computed the value writes it there itself.</summary>
    private void Assign((int Cell, Entry Entry) variable)
    {
        if (stack[^1].Width != variable.Entry.Width)
            throw new UnreadableException("stores a value of another type");

        int from = Pop();
        if (variable.Entry.Width == 1 && code.Count > sealedCount && code[^1].At == from
            && code[^1].Code is Code.Move or (>= Code.Add and <= Code.Length))
        {
            CollectionsMarshal.AsSpan(code)[^1].At = variable.Cell;
            sealedCount = code.Count;
        }
        else
        {
            Move(variable.Cell, from, variable.Entry.Width);
        }
    }

    /// <summary>A value on the stack. A field of a struct there is at hand; one of anything else must be fetched.</summary>
    private readonly record struct Entry(int Width, bool IsStruct)
    {
        public static Entry Single => new(1, false);

        [RequiresUnreferencedCode(Reflects.Trimming)]
        public static Entry Of(Shape shape) => new(shape.Width, shape.Storage == Storage.Struct);
    }
}

using System.Reflection;

namespace Cones.Tracing;

// Libraries dispatch by reflection too, as visitors do.
internal sealed partial class Machine
{
    /// <summary>
    /// Follows <see cref="MethodBase.Invoke(object, object[])"/> as a small routine: the call, a box, and a return.
    /// </summary>
    private void EnterReflected(Method invoke, int at)
    {
        (Value receiver, Value array) = (Heap.Stack[at + 1], Heap.Stack[at + 2]);
        Method method = Heap[Heap.Target(Heap.Stack[at])].Real is MethodInfo info ? Method.Of(info) : throw NotFollowed();
        if ((array.IsSame(Value.Null) ? 0 : Heap.LengthOf(array)) != method.Parameters.Length)
            throw NotFollowed();

        method = method.IsVirtual ? Dispatch.Resolve(Heap.ShapeOf(receiver), method) : method;
        Instruction[] code =
        [
            new() { Code = Code.Call, Data = method },
            method.Result == null ? new() { Code = Code.LoadReal } : new() { Code = Code.Box, Data = method.Result },
            new() { Code = Code.Return, B = 1 },
            new() { Code = Code.Refuse, Data = "throws inside a method that is called by reflection" },
        ];
        int size = invoke.ArgumentWidth + method.ArgumentWidth + method.ResultWidth;
        Clause any = new(ExceptionHandlingClauseOptions.Clause, 0, 1, code.Length - 1, 0, typeof(object), 0);
        Push(invoke, new Routine(code, [], 0, size, [any]), at, isClosed: false);
        if (method.HasThis)
        {
            Heap.Stack[at++] = !IsInstance(receiver, method.Owner) ? throw NotFollowed()
                : method.Owner.IsValueType ? Value.Ref(receiver.Handle, 0)
                : receiver;
        }

        for (int i = 0; i < method.Parameters.Length; at += method.Parameters[i++].Width)
        {
            Value argument = Heap.Load(array.Handle, i);
            Shape shape = method.Parameters[i];
            bool fits = IsInstance(argument, shape) || (shape.Storage == Storage.Object && argument.IsSame(Value.Null));
            Heap.Stack[at] = fits ? argument : throw NotFollowed();
            Perform(Code.UnboxValue, shape, Heap.Stack.AsSpan(at));
        }
    }

    private static UnreadableException NotFollowed() => new("makes a call by reflection that cannot be followed");
}

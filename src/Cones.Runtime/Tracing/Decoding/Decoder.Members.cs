using System.Reflection;
using System.Reflection.Metadata;
using static System.Reflection.Metadata.ILOpCode;

namespace Cones.Tracing;

// Calls, fields, arrays and casts.
internal sealed partial class Decoder
{
    // The type that the next call is constrained to.
    private Shape? constraint;

    private Module Module => method.Info.Module;

    private static Type? ImpliedType(ILOpCode op) => op switch
    {
        Ldind_i1 or Ldelem_i1 or Stind_i1 or Stelem_i1 => typeof(sbyte),
        Ldind_u1 or Ldelem_u1 => typeof(byte),
        Ldind_i2 or Ldelem_i2 or Stind_i2 or Stelem_i2 => typeof(short),
        Ldind_u2 or Ldelem_u2 => typeof(ushort),
        Ldind_i4 or Ldind_u4 or Ldelem_i4 or Ldelem_u4 or Stind_i4 or Stelem_i4 => typeof(int),
        Ldind_i8 or Ldelem_i8 or Stind_i8 or Stelem_i8 => typeof(long),
        Ldind_i or Ldelem_i or Stind_i or Stelem_i => typeof(nint),
        Ldind_r4 or Ldelem_r4 or Stind_r4 or Stelem_r4 => typeof(float),
        Ldind_r8 or Ldelem_r8 or Stind_r8 or Stelem_r8 => typeof(double),
        Ldind_ref or Ldelem_ref or Stind_ref or Stelem_ref => typeof(object),
        _ => null,
    };

    private Shape ShapeOf(in Operation operation) =>
        Shape.Of(ImpliedType(operation.Code) ?? Module.ResolveType(operation.Token, typeArguments, methodArguments));

    private Method MethodOf(in Operation operation)
    {
        Method called = Method.Of(Module.ResolveMethod(operation.Token, typeArguments, methodArguments)!);
        if (called.Info.CallingConvention.HasFlag(CallingConventions.VarArgs)
            && !called.Info.CallingConvention.HasFlag(CallingConventions.Standard))
        {
            throw new UnreadableException("passes a variable list of arguments");
        }

        return constraint != null && !called.HasThis ? Dispatch.Resolve(constraint, called) : called;
    }

    private bool DecodeCalls(in Operation operation)
    {
        switch (operation.Code)
        {
            case Constrained:
                constraint = ShapeOf(operation);
                return true;
            case Call or Callvirt:
                DecodeCall(MethodOf(operation), operation.Code == Callvirt);
                break;
            case Newobj:
                DecodeNew(MethodOf(operation));
                break;
            case Calli:
                DecodePointerCall(Module.ResolveSignature(operation.Token));
                break;
            case Ldftn:
                Emit(Code.LoadReal, Push(), data: MethodOf(operation));
                break;
            case Ldvirtftn:
                Pop();
                Emit(Code.VirtualPointer, Push(), data: MethodOf(operation));
                break;
            default:
                return false;
        }

        constraint = null;
        return true;
    }

    private void DecodeCall(Method called, bool isVirtual)
    {
        // Such a method calls itself where the JIT compiler is to put its own code.
        if (called == method && method.IsIntrinsic)
            Emit(Code.Refuse, top, data: Method.BuiltIn);

        if (called is
            {
                Info: { Name: nameof(Activator.CreateInstance), IsGenericMethod: true }, Parameters: [],
                Result: { } made
            }
            && called.Owner.Type == typeof(Activator) && made.Type.GetConstructor([]) is { } constructor)
        {
            DecodeNew(Method.Of(constructor));
            return;
        }

        int at = PopArguments(called.Parameters.Length + (called.HasThis ? 1 : 0), called.ArgumentWidth);
        if (constraint != null && called.HasThis)
        {
            Method? own = !constraint.IsValueType ? null : called.Info.IsVirtual ? Dispatch.Resolve(constraint, called) : called;
            if (own is { Owner.IsValueType: true })
                (called, isVirtual) = (own, false);
            else
                Emit(Code.BoxIndirect, at, data: constraint);
        }

        Code how = called.IsInvoke ? Code.CallDelegate
            : isVirtual && called.IsVirtual ? Code.CallVirtual
            : Code.Call;
        if (how != Code.Call || !TryShortcut(called, at, isVirtual))
            Emit(how, at, data: called).Modes = isVirtual ? Modes.Checked : Modes.None;

        if (called.Result != null)
            Push(called.Result);
    }

    private int PopArguments(int count, int width)
    {
        int end = top;
        return end - Pop(count) == width ? top : throw new UnreadableException("passes a value of another type");
    }

    private void DecodeNew(Method constructor)
    {
        Shape shape = constructor.Owner;
        int width = constructor.ArgumentWidth - 1, at = PopArguments(constructor.Parameters.Length, width);
        size = Math.Max(size, at + shape.Width + 1 + width);
        Emit(Code.New, at, b: width, data: shape);
        if (!TryShortcut(constructor, at + shape.Width, checksNull: false))
            Emit(Code.Call, at + shape.Width, data: constructor);

        sealedCount = code.Count;
        Push(shape);
    }

    private void DecodePointerCall(byte[] signature)
    {
        // A managed, static signature: its convention, the number of its parameters, and a result that is a plain number.
        const byte Void = 0x01, Double = 0x0D;
        if (signature is not [0, < 0x80 and byte count, >= Void and <= Double and byte result, ..])
            throw new UnreadableException("calls through a function pointer");

        int pointer = Pop(), at = Pop(count);
        Emit(Code.CallPointer, at, pointer, result == Void ? 0 : 1);
        if (result != Void)
            Push();
    }

    private bool DecodeMemory(in Operation operation)
    {
        switch (operation.Code)
        {
            case >= Ldfld and <= Stsfld:
                DecodeField(operation.Code, Module.ResolveField(operation.Token, typeArguments, methodArguments)!);
                return true;
            case Ldstr:
                Emit(Code.LoadReal, Push(), data: string.Intern(Module.ResolveString(operation.Token)));
                return true;
            case Ldtoken:
                MemberInfo member = Module.ResolveMember(operation.Token, typeArguments, methodArguments)!;
                Emit(Code.LoadReal, Push(new Entry(1, true)), data: member);
                return true;
            case Localloc:
                Pop();
                Emit(Code.StackAllocate, Push());
                return true;
            case Cpblk or Initblk:
                Emit(operation.Code == Cpblk ? Code.CopyBytes : Code.FillBytes, Pop(3));
                return true;
            case Sizeof:
                Emit(Code.LoadConstants, Push(), data: new[] { Value.Of(ShapeOf(operation).Bytes) });
                return true;
            case (>= Ldelem_i1 and <= Ldelem_ref) or Ldelem:
                int index = PopOperand(), array = PopOperand();
                Shape element = ShapeOf(operation);
                Emit(Code.LoadElement, Push(element), array, index, element);
                return true;
        }

        (Code what, int operands, bool givesValue, bool givesObject) = operation.Code switch
        {
            (>= Ldind_i1 and <= Ldind_ref) or Ldobj => (Code.LoadIndirect, 1, true, false),
            (>= Stind_ref and <= Stind_r8) or Stind_i or Stobj => (Code.StoreIndirect, 2, false, false),
            (>= Stelem_i and <= Stelem_ref) or Stelem => (Code.StoreElement, 3, false, false),
            Ldelema => (Code.ElementAddress, 2, false, true),
            Initobj => (Code.Clear, 1, false, false),
            Cpobj => (Code.CopyIndirect, 2, false, false),
            Newarr => (Code.NewArray, 1, false, true),
            Box => (Code.Box, 1, false, true),
            Unbox => (Code.Unbox, 1, false, true),
            Unbox_any => (Code.UnboxValue, 1, true, false),
            Castclass => (Code.Cast, 1, false, true),
            Isinst => (Code.TryCast, 1, false, true),
            _ => (Code.Refuse, 0, false, false),
        };
        if (what == Code.Refuse)
            return false;

        Shape shape = ShapeOf(operation);

        // A reference that may be written through needs an array of its very type.
        bool isExact = what == Code.ElementAddress && !shape.IsValueType
            && operations[IndexOf(operation.Offset) - 1].Code != Readonly;
        Emit(what, Pop(operands), data: shape).Modes = isExact ? Modes.Checked : Modes.None;
        if (givesValue || givesObject)
            Push(givesValue ? Entry.Of(shape) : Entry.Single);

        return true;
    }

    private void DecodeField(ILOpCode op, FieldInfo info)
    {
        var field = Field.Of(info);
        int width = field.Shape.Width;
        if (info.IsStatic != op >= Ldsfld)
            throw new UnreadableException("reaches a static field through an object");

        switch (op)
        {
            case Ldfld when stack[^1].IsStruct:
                int whole = Pop();
                Move(Push(field.Shape), whole + field.Offset, width);
                break;
            case Ldfld:
                int owner = PopOperand();
                Emit(Code.LoadField, Push(field.Shape), owner, width, field).Target = field.Offset;
                break;
            case Ldflda:
                Pop();
                Emit(Code.FieldAddress, Push(), data: field).Target = field.Offset;
                break;
            case Stfld:
                Emit(Code.StoreField, Pop(2), b: width, data: field).Target = field.Offset;
                break;
            case Ldsfld:
                Emit(Code.LoadStatic, Push(field.Shape), data: field);
                break;
            case Ldsflda:
                Emit(Code.StaticAddress, Push(), b: info.Attributes.HasFlag(FieldAttributes.HasFieldRVA) ? 1 : 0, data: field);
                break;
            default:
                Emit(Code.StoreStatic, Pop(), data: field);
                break;
        }
    }
}

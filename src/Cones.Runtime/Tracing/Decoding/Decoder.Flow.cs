using System.Reflection;
using System.Reflection.Metadata;
using static System.Reflection.Metadata.ILOpCode;

namespace Cones.Tracing;

// Variables, arithmetic and jumps.
internal sealed partial class Decoder
{
    private static (Code, Modes)? ArithmeticOf(ILOpCode op) => op switch
    {
        Add => (Code.Add, Modes.None),
        Sub => (Code.Subtract, Modes.None),
        Mul => (Code.Multiply, Modes.None),
        Div or Div_un => (Code.Divide, UnsignedIf(op == Div_un)),
        Rem or Rem_un => (Code.Remainder, UnsignedIf(op == Rem_un)),
        And => (Code.And, Modes.None),
        Or => (Code.Or, Modes.None),
        Xor => (Code.Xor, Modes.None),
        Shl => (Code.ShiftLeft, Modes.None),
        Shr or Shr_un => (Code.ShiftRight, UnsignedIf(op == Shr_un)),
        Add_ovf or Add_ovf_un => (Code.Add, Modes.Checked | UnsignedIf(op == Add_ovf_un)),
        Sub_ovf or Sub_ovf_un => (Code.Subtract, Modes.Checked | UnsignedIf(op == Sub_ovf_un)),
        Mul_ovf or Mul_ovf_un => (Code.Multiply, Modes.Checked | UnsignedIf(op == Mul_ovf_un)),
        >= Ceq and <= Clt_un => (Code.Compare, UnsignedIf(op is Cgt_un or Clt_un)),
        _ => null,
    };

    private static Storage? TargetOf(ILOpCode op) => op switch
    {
        Conv_i1 or Conv_ovf_i1 or Conv_ovf_i1_un => Storage.Int8,
        Conv_u1 or Conv_ovf_u1 or Conv_ovf_u1_un => Storage.UInt8,
        Conv_i2 or Conv_ovf_i2 or Conv_ovf_i2_un => Storage.Int16,
        Conv_u2 or Conv_ovf_u2 or Conv_ovf_u2_un => Storage.UInt16,
        Conv_i4 or Conv_ovf_i4 or Conv_ovf_i4_un => Storage.Int32,
        Conv_u4 or Conv_ovf_u4 or Conv_ovf_u4_un => Storage.UInt32,
        Conv_i8 or Conv_ovf_i8 or Conv_ovf_i8_un => Storage.Int64,
        Conv_u8 or Conv_ovf_u8 or Conv_ovf_u8_un => Storage.UInt64,
        Conv_i or Conv_ovf_i or Conv_ovf_i_un => Storages.NativeInt,
        Conv_u or Conv_ovf_u or Conv_ovf_u_un => Storages.NativeUInt,
        Conv_r4 => Storage.Single,
        Conv_r8 or Conv_r_un => Storage.Double,
        _ => null,
    };

    private static Relation RelationOf(ILOpCode op) => op switch
    {
        Beq or Ceq => Relation.Equal,
        Bne_un => Relation.NotEqual,
        Blt or Blt_un or Clt or Clt_un => Relation.Less,
        Ble or Ble_un => Relation.LessOrEqual,
        Bgt or Bgt_un or Cgt or Cgt_un => Relation.Greater,
        Bge or Bge_un => Relation.GreaterOrEqual,
        Brtrue => Relation.True,
        _ => Relation.False,
    };

    private static Modes UnsignedIf(bool isUnsigned) => isUnsigned ? Modes.Unsigned : Modes.None;

    private void Decode(int index, int join)
    {
        Operation operation = operations[index];
        ILOpCode op = operation.Code;
        if (ConstantOf(operation) is { } constant)
        {
            Move(Push(), constants[(constant.Kind, constant.Bits)], 1);
        }
        else if (ArithmeticOf(op) is (Code what, Modes modes))
        {
            int right = PopOperand(), left = PopOperand();
            ref Instruction instruction = ref Emit(what, Push(), left, right);
            (instruction.Modes, instruction.Relation) = (modes, RelationOf(op));
        }
        else if (TargetOf(op) is { } storage)
        {
            ref Instruction instruction = ref Unary(Code.Convert);
            bool isUnsigned = op is Conv_r_un or (>= Conv_ovf_i1_un and <= Conv_ovf_u_un);
            bool isChecked =
                op is (>= Conv_ovf_i1_un and <= Conv_ovf_u_un) or (>= Conv_ovf_i1 and <= Conv_ovf_u8) or Conv_ovf_i or Conv_ovf_u;
            (instruction.Storage, instruction.Modes) =
                (storage, UnsignedIf(isUnsigned) | (isChecked ? Modes.Checked : Modes.None));
        }
        else if (operation.IsConditional)
        {
            int right = PopOperand(), left = op is Brtrue or Brfalse ? right : PopOperand();
            ref Instruction instruction = ref Emit(Code.JumpIf, top, left, right);
            (instruction.Relation, instruction.Modes) = (RelationOf(op), UnsignedIf(op >= Bne_un));
            (instruction.Target, instruction.Join) = (operation.Targets[0], join);
        }
        else if (!DecodeVariables(operation) && !DecodeJumps(operation, index) && !DecodeCalls(operation)
            && !DecodeMemory(operation))
        {
            throw new UnreadableException($"has the instruction {op.ToString().ToLowerInvariant()}");
        }

        foreach (int target in operation.Targets)
            entries[target] ??= [.. stack];
    }

    private ref Instruction Unary(Code what)
    {
        int operand = PopOperand();
        return ref Emit(what, Push(), operand);
    }

    private bool DecodeVariables(in Operation operation)
    {
        List<(int Cell, Entry Entry)> list = operation.Code is Ldarg or Ldarga or Starg ? arguments : variables;
        switch (operation.Code)
        {
            case Nop or Break or ILOpCode.Volatile or Unaligned or Tail or Readonly:
                break;
            case Ldarg or Ldloc:
                (int cell, Entry entry) = list[operation.Token];
                Move(Push(entry), cell, entry.Width);
                break;
            case Ldarga or Ldloca:
                Emit(Code.Address, Push(), list[operation.Token].Cell);
                break;
            case Starg or Stloc:
                Assign(list[operation.Token]);
                break;
            case Dup:
                int width = stack[^1].Width, from = top - width;
                Move(Push(stack[^1]), from, width);
                break;
            case ILOpCode.Pop:
                Pop();
                sealedCount = code.Count;
                break;
            case Neg or Not or Ckfinite or Ldlen:
                Unary(operation.Code switch { Neg => Code.Negate, Not => Code.Not, Ldlen => Code.Length, _ => Code.CheckFinite });
                break;
            default:
                return false;
        }

        return true;
    }

    private bool DecodeJumps(in Operation operation, int index)
    {
        switch (operation.Code)
        {
            case Br:
                Emit(Code.Jump, top).Target = operation.Targets[0];
                break;
            case Switch:
                Emit(Code.Switch, top, PopOperand(), data: operation.Targets);
                break;
            case Ret:
                Emit(Code.Return, 0, method.ResultWidth switch { 0 => 0, 1 => PopOperand(), _ => Pop() }, method.ResultWidth);
                break;
            case Throw:
                Emit(Code.Throw, top, Pop());
                break;
            case Rethrow:
                Emit(Code.Throw, top, clauses[HandlerAround(index, isCleanUp: false)].Notes);
                break;
            case Leave:
                Restore([]);
                foreach (Clause clause in clauses)
                {
                    if (clause.Kind == ExceptionHandlingClauseOptions.Finally && clause.Covers(index)
                        && !clause.Covers(operation.Targets[0]))
                    {
                        Emit(Code.CallFinally, top, clause.Notes).Target = clause.Handler;
                    }
                }

                Emit(Code.Jump, top).Target = operation.Targets[0];
                break;
            case Endfinally:
                int ended = HandlerAround(index, isCleanUp: true);
                Emit(Code.EndFinally, top, clauses[ended].Notes, ended);
                break;
            case Endfilter:
                Emit(Code.EndFilter, top, Pop());
                break;
            default:
                return false;
        }

        return true;
    }

    /// <summary>The innermost handler that holds an operation.</summary>
    private int HandlerAround(int index, bool isCleanUp) => Enumerable.Range(0, clauses.Length)
        .Where(i => clauses[i].IsCleanUp == isCleanUp && handlers[i].Start <= index && index < handlers[i].End)
        .MaxBy(i => handlers[i].Start);
}

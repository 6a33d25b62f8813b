using System.Buffers.Binary;
using System.Reflection.Metadata;
using static System.Reflection.Metadata.ILOpCode;

namespace Cones.Tracing;

/// <summary>An instruction as the IL has it, with short forms made long and the targets of jumps as indices.</summary>
internal readonly record struct Operation(ILOpCode Code, int Offset, long Operand, int[] Targets)
{
    public int Token => (int)Operand;

    public bool IsConditional => Code is >= Brfalse and <= Blt_un;

    /// <summary>Whether the next instruction can be reached only by a jump.</summary>
    public bool EndsFlow => Code is Br or Leave or Ret or Throw or Rethrow or Endfinally or Endfilter or Jmp;

    public static Operation[] Parse(byte[] il)
    {
        List<Operation> all = [];
        for (int at = 0; at < il.Length;)
        {
            int offset = at;
            var code = (ILOpCode)(il[at] == 0xFE ? 0xFE00 | il[++at] : il[at]);
            ReadOnlySpan<byte> rest = il.AsSpan(++at);
            int size = OperandSize(code);
            long operand = size switch
            {
                0 => 0,
                1 => code is >= Ldarg_s and <= Stloc_s ? rest[0] : (sbyte)rest[0],
                2 => BinaryPrimitives.ReadUInt16LittleEndian(rest),
                4 => BinaryPrimitives.ReadInt32LittleEndian(rest),
                _ => BinaryPrimitives.ReadInt64LittleEndian(rest),
            };
            at += code == Switch ? checked(4 + 4 * (int)operand) : size;
            int[] targets = code is (>= Br_s and <= Blt_un) or Leave or Leave_s ? [at + (int)operand]
                : code == Switch && at <= il.Length ? new int[operand]
                : [];
            for (int i = 0; code == Switch && i < targets.Length; i++)
                targets[i] = at + BinaryPrimitives.ReadInt32LittleEndian(rest[(4 + 4 * i)..]);

            (code, operand) = Lengthen(code, operand);
            all.Add(new Operation(code, offset, operand, targets));
        }

        Operation[] operations = [.. all];
        foreach (Operation operation in operations)
        {
            foreach (ref int target in operation.Targets.AsSpan())
                target = IndexOf(operations, target);
        }

        return operations;
    }

    /// <summary>The first operation at or after an offset.</summary>
    public static int IndexOf(Operation[] operations, int offset)
    {
        int low = 0, high = operations.Length;
        while (low < high)
        {
            int middle = (low + high) / 2;
            (low, high) = operations[middle].Offset < offset ? (middle + 1, high) : (low, middle);
        }

        return low;
    }

    private static (ILOpCode, long) Lengthen(ILOpCode code, long operand) => code switch
    {
        >= Ldarg_0 and <= Ldarg_3 => (Ldarg, code - Ldarg_0),
        >= Ldloc_0 and <= Ldloc_3 => (Ldloc, code - Ldloc_0),
        >= Stloc_0 and <= Stloc_3 => (Stloc, code - Stloc_0),
        >= Ldarg_s and <= Stloc_s => ((ILOpCode)((int)Ldarg + (code - Ldarg_s)), operand),
        >= Ldc_i4_m1 and <= Ldc_i4_8 => (Ldc_i4, (int)code - (int)Ldc_i4_0),
        Ldc_i4_s => (Ldc_i4, operand),
        >= Br_s and <= Blt_un_s => ((ILOpCode)((int)Br + (code - Br_s)), operand),
        Leave_s => (Leave, operand),
        _ => (code, operand),
    };

    private static int OperandSize(ILOpCode code) => code switch
    {
        (>= Ldarg_s and <= Stloc_s) or Ldc_i4_s or (>= Br_s and <= Blt_un_s) or Leave_s or Unaligned => 1,
        >= Ldarg and <= Stloc => 2,
        Ldc_i8 or Ldc_r8 => 8,
        Ldc_i4 or Ldc_r4 or Jmp or Call or Calli or (>= Br and <= Switch) or (>= Callvirt and <= Isinst) or Unbox
            or (>= Ldfld and <= Stobj) or Box or Newarr or Ldelema or Ldelem or Stelem or Unbox_any or Refanyval or Mkrefany
            or Ldtoken or Leave or Ldftn or Ldvirtftn or Initobj or Constrained or Sizeof => 4,
        _ => 0,
    };
}

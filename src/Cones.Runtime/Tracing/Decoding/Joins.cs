using static System.Reflection.Metadata.ILOpCode;

namespace Cones.Tracing;

/// <summary>Finds where the two sides of a branch meet again, so that both can be recorded in one formula.</summary>
internal static class Joins
{
    private const int Farthest = 2_000, FarthestSmall = 160;

    /// <summary>The first operation that every way from the branch reaches without going back past it.</summary>
    public static int Find(Operation[] operations, int branch)
    {
        int join = branch + 1;
        for (int i = branch; i < join && i < operations.Length; i++)
        {
            if (i - branch > Farthest || operations[i].Code is Leave or Endfinally or Endfilter or Rethrow)
                return Instruction.NoJoin;

            join = operations[i].Code == Ret ? Instruction.AtReturn : join;
            foreach (int target in operations[i].Targets)
            {
                if (target <= branch)
                    return Instruction.NoJoin;

                join = Math.Max(join, target);
            }
        }

        return join;
    }

    /// <summary>
    /// Whether the instructions from a branch to its join only compute, with no loop and no call but to Math. Within a pass of
    /// a loop they may call anything, since a path for each pass would make a scan quadratic.
    /// </summary>
    [System.Diagnostics.CodeAnalysis.RequiresUnreferencedCode(Reflects.Trimming)]
    public static bool IsSmall(ReadOnlySpan<Instruction> code, int branch)
    {
        int end = Math.Min(code[branch].Join, code.Length);
        for (int i = branch; i < end; i++)
        {
            bool isHarmless = code[i].Code switch
            {
                Code.Jump or Code.JumpIf => code[i].Target > i,
                Code.Switch => false,
                Code.Call when code[i].Data is Method { IsElementary: true } => true,
                Code.Call or Code.CallVirtual or Code.CallDelegate or Code.ElementAddress => IsInLoop(code, branch, end),
                <= Code.LoadField or Code.FieldAddress or Code.LoadStatic or Code.LoadElement or Code.LoadIndirect
                    or Code.LoadConstants or Code.CheckNull or Code.Initialize => true,
                _ => false,
            };
            if (!isHarmless || i - branch > FarthestSmall)
                return false;
        }

        return end > branch;
    }

    private static bool IsInLoop(ReadOnlySpan<Instruction> code, int branch, int join)
    {
        foreach (ref readonly Instruction later in code[join..Math.Min(code.Length, join + FarthestSmall)])
        {
            if (later.Code is Code.Jump or Code.JumpIf && later.Target <= branch)
                return true;
        }

        return false;
    }
}

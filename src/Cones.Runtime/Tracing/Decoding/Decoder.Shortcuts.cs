using System.Runtime.InteropServices;

namespace Cones.Tracing;

// Calls that need no frame. Accessors, operators and tests of a type argument are most of the calls in general code.
internal sealed partial class Decoder
{
    private const int LongestInlined = 40, DeepestInlining = 4;

    [ThreadStatic]
    private static int inliningDepth;

    /// <summary>Stands in for a call whose arguments have been popped, if there is a quicker way to its result.</summary>
    private bool TryShortcut(Method called, int at, bool checksNull)
    {
        if (called.Native == Known.Nothing)
        {
            // An argument that was only just copied is still on the stack, but is no operand of what follows.
            sealedCount = called.Result == null ? code.Count : sealedCount;
            return !checksNull;
        }

        Span<Instruction> recent = CollectionsMarshal.AsSpan(code)[sealedCount..];
        if (called.Owner.Type == typeof(Type) && called.Info.Name is "op_Equality" or "op_Inequality"
            && recent is [.., { Code: Code.LoadReal, Data: Type left } first, { Code: Code.LoadReal, Data: Type right } second]
            && first.At == at && second.At == at + 1)
        {
            code.RemoveRange(code.Count - 2, 2);
            Emit(Code.LoadConstants, at, data: new[] { Value.Of(left == right == (called.Info.Name == "op_Equality")) });
            return true;
        }

        if (!called.IsPlain || Inlinable(called) is not { } inner)
            return false;

        if (checksNull)
            Emit(Code.CheckNull, at, at);

        if (called.Owner.AwaitsInitializer && called.Owner != method.Owner)
            Emit(Code.Initialize, at, data: called.Owner);

        Inline(inner, at, called.ArgumentWidth);
        return true;
    }

    /// <summary>The routine of a short method that runs straight through, and can fail in no way that needs its name.</summary>
    private static Routine? Inlinable(Method called)
    {
        if (inliningDepth == DeepestInlining
            || called.Info.GetMethodBody()?.GetILAsByteArray() is not { Length: <= LongestInlined })
        {
            return null;
        }

        inliningDepth++;
        Routine? routine = called.Routine;
        inliningDepth--;
        return routine is { Clauses: [], Code: [.. var body, { Code: Code.Return }, _] } && body.All(IsStraight) ? routine : null;
    }

    private static bool IsStraight(Instruction instruction) =>
        instruction.Code is <= Code.Length or Code.Address or (>= Code.LoadField and <= Code.LoadStatic) or Code.LoadElement
            or Code.LoadConstants or Code.CheckNull or Code.Initialize or Code.New
        || instruction is { Code: Code.Call, Data: Method { IsElementary: true } };

    /// <summary>A callee's frame starts at its arguments, so its instructions need only be moved there.</summary>
    private void Inline(Routine inner, int at, int argumentWidth)
    {
        size = Math.Max(size, at + inner.Size);
        if (inner.Locals.Length > 0)
            Emit(Code.LoadConstants, at + argumentWidth, data: inner.Locals);

        foreach (Instruction instruction in inner.Code.AsSpan(..^2))
        {
            bool readsB = instruction.Code is (>= Code.Add and <= Code.Compare) or Code.LoadElement;
            code.Add(
                instruction with { At = instruction.At + at, A = instruction.A + at, B = instruction.B + (readsB ? at : 0) });
        }

        if (inner.Code[^2] is { A: not 0, B: not 0 } exit)
            Move(at, at + exit.A, exit.B);

        sealedCount = code.Count;
    }
}

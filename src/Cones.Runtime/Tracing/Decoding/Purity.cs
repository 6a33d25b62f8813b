using System.Diagnostics.CodeAnalysis;

namespace Cones.Tracing;

/// <summary>What a method and all that it calls may do, beyond computing.</summary>
[Flags]
internal enum Effects
{
    None = 0,
    ReadsStatics = 1,
    Writes = 2,

    /// <summary>Writing, with statics at hand, may change the program.</summary>
    Any = ReadsStatics | Writes,
    Loops = 4,
}

/// <summary>
/// Finds the functions of numbers that change nothing. With constant arguments they are called for real, which is far quicker.
/// </summary>
[RequiresUnreferencedCode(Reflects.Trimming), RequiresDynamicCode(Reflects.NativeCode)]
internal static class Purity
{
    private const int MostMethods = 24;

    public static Effects Of(Method method) => Of(method, []);

    private static Effects Of(Method method, Dictionary<Method, Effects> reached)
    {
        if (method.IsElementary || (method.PrefersReal && method.TakesNumbers))
            return Effects.None;

        // A method counts as harmful until it is done with, so recursion does: for real, it could overflow the stack.
        if (!reached.TryAdd(method, Effects.Any) || reached.Count > MostMethods
            || method is not { Native: null, Routine.Code: { } code })
        {
            return reached[method];
        }

        Effects effects = Effects.None;
        bool isThrowing = false;
        for (int i = code.Length - 1; i >= 0 && !effects.HasFlag(Effects.Any); i--)
        {
            // Most of what leads straight to a throw only builds the exception.
            isThrowing = code[i].Code == Code.Throw || (isThrowing && code[i].Code is not (>= Code.Jump and <= Code.Return));
            effects |= isThrowing && !IsStatement(code[i]) ? Effects.None : code[i].Code switch
            {
                Code.Call => Of((Method)code[i].Data!, reached),
                Code.Jump or Code.JumpIf when code[i].Target <= i => Effects.Loops,
                Code.Switch => Effects.Loops,
                Code.LoadStatic or Code.StaticAddress => Effects.ReadsStatics,
                Code.StoreField or Code.StoreElement or Code.StoreIndirect or Code.Clear or Code.CopyIndirect => Effects.Writes,
                Code.StoreStatic or Code.CallVirtual or Code.CallDelegate or Code.CallPointer or Code.CopyBytes or Code.FillBytes
                    or Code.StackAllocate => Effects.Any,
                _ => Effects.None,
            };
        }

        return reached[method] = effects;
    }

    /// <summary>Whether an instruction is there for its effect, or may have one that is the program's own.</summary>
    private static bool IsStatement(in Instruction instruction) =>
        instruction.Code is Code.StoreStatic or Code.StaticAddress or Code.StoreField
        || instruction is
        {
            Code: Code.Call or Code.CallVirtual or Code.CallDelegate,
            Data: Method { Info.IsConstructor: false }
                and ({ Owner.IsPlatform: false } or { Result: null, Owner.IsValueType: false }),
        };
}

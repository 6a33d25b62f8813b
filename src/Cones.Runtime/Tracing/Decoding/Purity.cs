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
}

/// <summary>
/// Finds the functions of numbers that change nothing. With constant arguments they are called for real, which is far quicker.
/// </summary>
[RequiresUnreferencedCode(Reflects.Trimming), RequiresDynamicCode(Reflects.NativeCode)]
internal static class Purity
{
    private const int MostMethods = 24;

    public static Effects Of(Method method)
    {
        List<Method> reached = [method];
        Effects effects = Effects.None;
        for (int i = 0; i < reached.Count && effects != Effects.Any; i++)
        {
            if (reached[i].IsElementary || (reached[i].PrefersReal && reached[i].TakesNumbers))
                continue;

            effects |= i < MostMethods && reached[i] is { Native: null, Routine: { } routine } ? Of(routine.Code, reached) : Effects.Any;
        }

        return effects;
    }

    private static Effects Of(Instruction[] code, List<Method> reached)
    {
        Effects effects = Effects.None;
        bool isThrowing = false;
        for (int i = code.Length - 1; i >= 0; i--)
        {
            // What leads straight to a throw only builds the exception.
            isThrowing = code[i].Code == Code.Throw || (isThrowing && code[i].Code is not (>= Code.Jump and <= Code.Return));
            if (isThrowing)
                continue;

            if (code[i] is { Code: Code.Call, Data: Method called } && !reached.Contains(called))
                reached.Add(called);

            effects |= code[i].Code switch
            {
                Code.LoadStatic or Code.StaticAddress => Effects.ReadsStatics,
                Code.StoreField or Code.StoreElement or Code.StoreIndirect or Code.Clear or Code.CopyIndirect => Effects.Writes,
                Code.StoreStatic or Code.CallVirtual or Code.CallDelegate or Code.CallPointer or Code.CopyBytes or Code.FillBytes
                    or Code.Refuse => Effects.Any,
                _ => Effects.None,
            };
        }

        return effects;
    }
}

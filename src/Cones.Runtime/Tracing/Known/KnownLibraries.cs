using System.Diagnostics.CodeAnalysis;

namespace Cones.Tracing;

/// <summary>The few methods outside .NET itself that are known by name.</summary>
[RequiresUnreferencedCode(Reflects.Trimming), RequiresDynamicCode(Reflects.NativeCode)]
internal static class KnownLibraries
{
    public static Native? Find(Method method) => (method.Owner.Type.Namespace, method.Info.Name) switch
    {
        // F#'s failwithf formats its message by reflection, and always ends in a plain exception.
        ("Microsoft.FSharp.Core", "PrintFormatToStringThenFail") => (_, _) => throw new Raised(typeof(Exception)),
        ("Microsoft.Extensions.Logging", ['L', 'o', 'g', ..]) when method.Result == null => Known.Nothing,
        ("MathNet.Numerics", "PositiveEpsilonOf") when method is { HasThis: false, Parameters: [{ Storage: Storage.Double }] } =>
            (_, cells) => TwoGaps(method, cells),
        _ => null,
    };

    public static bool IsQuadrature(Type type) => type.Namespace == "MathNet.Numerics.Integration";

    private static void TwoGaps(Method method, Span<Value> cells)
    {
        if (cells[0].IsConstant)
            RealCalls.TryDirect(method, cells);
        else if (cells[0].Kind == Kind.Term)
            cells[0] = new Value(Kind.TwoGaps, 0, cells[0].Bits);
    }
}

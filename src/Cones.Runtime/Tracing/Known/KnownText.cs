using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using static Cones.Tracing.Known;

namespace Cones.Tracing;

/// <summary>Strings. Text that is made from x is not known, which does no harm in a message or a log.</summary>
[RequiresUnreferencedCode(Reflects.Trimming), RequiresDynamicCode(Reflects.NativeCode)]
internal static class KnownText
{
    public static Native? Find(Method method, string type, string name) => (type, name) switch
    {
        ("System.String", "get_Length") => (machine, cells) =>
            cells[0] = cells[0].Kind == Kind.Opaque ? cells[0] : Value.Of(machine.Heap.LengthOf(cells[0])),
        ("System.String", "get_Chars") => (machine, cells) =>
            machine.Load(machine.Heap.ElementAt(cells[0], machine.Symbols.Index(cells[1]), 1), method.Result!, cells),
        ("System.String", "GetRawStringData" or "GetPinnableReference") => (_, cells) =>
            cells[0] = Value.Ref(Heap.Target(cells[0]), 0),
        ("System.String", "op_Equality" or "op_Inequality") => (machine, cells) =>
            cells[0] = Value.Of(Text(machine, cells[0]) == Text(machine, cells[1]) == (name == "op_Equality")),
        ("System.Runtime.CompilerServices.DefaultInterpolatedStringHandler", _) => Interpolation(method, name),
        ("System.Text.StringBuilder", ".ctor") => Nothing,
        ("System.Text.StringBuilder", _) when method.HasThis =>
            method.Result?.Type == method.Owner.Type ? Nothing : Opaque(method, Unknown.Text),
        ("System.Text.StringBuilder.AppendInterpolatedStringHandler", _) => Nothing,
        ("System.Console" or "System.Diagnostics.Debug" or "System.Diagnostics.Trace", "Write" or "WriteLine" or "Assert"
            or "Print") => Nothing,
        ("System.IO.TextWriter.SyncTextWriter", "Write" or "WriteLine") => Nothing,
        ("System.SR", _) when method.Result?.Type == typeof(string) => Opaque(method, Unknown.Exception),
        ("System.ThrowHelper", _) when method.Result?.Type == typeof(string) => Opaque(method, Unknown.Exception),
        ("System.Resources.ResourceManager", "GetString") => Opaque(method, Unknown.Exception),
        _ => null,
    };

    /// <summary>F#'s <c>failwithf</c> formats its message by reflection, and always ends in a plain exception.</summary>
    public static Native? OfFSharp(Method method) =>
        method.Info.Name == "PrintFormatToStringThenFail" && method.Owner.Type.Namespace == "Microsoft.FSharp.Core"
            ? (_, _) => throw new Raised(typeof(Exception))
            : null;

    private static string? Text(Machine machine, Value value) =>
        value.IsSame(Value.Null) ? null : (string?)machine.Heap[Heap.Target(value)].Real;

    /// <summary>The handler's first cell holds the text so far.</summary>
    private static Native Interpolation(Method method, string name) => (machine, cells) =>
    {
        Heap heap = machine.Heap;
        Value handler = cells[0], text = heap.Load(handler.Handle, handler.Bits);
        if (name == ".ctor")
        {
            text = method.Parameters.Length == 2 ? heap.Import("") : Value.Opaque(Unknown.Text);
        }
        else if (name.StartsWith("Append", StringComparison.Ordinal))
        {
            text = text.Kind == Kind.Object && method.Parameters is [{ } only]
                && heap.TryExport(cells[1..], only, out object? part)
                && part is null or string or ValueType and IConvertible
                    ? heap.Import(Text(machine, text) + Convert.ToString(part, CultureInfo.CurrentCulture))
                    : Value.Opaque(Unknown.Text);
        }

        heap.Store(handler.Handle, handler.Bits, text);
        cells[..method.ResultWidth].Fill(method.ResultWidth == 1 ? text : Value.Opaque(Unknown.Text));
    };
}

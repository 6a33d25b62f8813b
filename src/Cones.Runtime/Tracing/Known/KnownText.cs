using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Text;
using static Cones.Tracing.Known;

namespace Cones.Tracing;

/// <summary>Strings. Text that is made from x is not known, which does no harm in a message or a log.</summary>
[RequiresUnreferencedCode(Reflects.Trimming), RequiresDynamicCode(Reflects.NativeCode)]
internal static class KnownText
{
    private const int LongestBuilt = 256;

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
        ("System.String", ".ctor") when method.Parameters is [{ } span] && span.Type == typeof(ReadOnlySpan<char>) =>
            (machine, cells) => machine.Heap.Store(cells[0].Handle, cells[0].Bits, FromSpan(machine, cells[1], cells[2])),
        ("System.Double" or "System.Single" or "System.Decimal", "Parse" or "TryParse") => ParseSpan(method, name),
        ("System.Text.StringBuilder", "CopyTo") => (_, _) => throw Value.Opaque(Unknown.Text).Misused(),
        ("System.Text.StringBuilder", _) when method.HasThis => Builder(method, name),
        ("System.Text.StringBuilder.AppendInterpolatedStringHandler", _) => Nothing,
        ("System.Console" or "System.Diagnostics.Debug" or "System.Diagnostics.Trace" or "System.Diagnostics.TraceSource",
            "Write" or "WriteLine" or "WriteIf" or "WriteLineIf" or "Assert" or "Fail" or "Print" or "TraceInformation"
            or "TraceWarning" or "TraceError" or "TraceEvent") => Nothing,
        ("System.Console", "Read" or "ReadLine" or "ReadKey") => Opaque(method, Unknown.Text),
        ("System.IO.TextWriter.SyncTextWriter", "Write" or "WriteLine") => Nothing,
        ("System.IO.TextWriter" or "System.IO.StringWriter" or "System.IO.StreamWriter", "Write" or "WriteLine" or "Flush") =>
            SkipWrite,
        ("System.IO.File", "AppendAllText" or "AppendAllLines") => (machine, _) => machine.Heap.HasSkippedWrite = true,
        ("System.SR", _) when method.Result?.Type == typeof(string) => Opaque(method, Unknown.Exception),
        ("System.ThrowHelper", _) when method.Result?.Type == typeof(string) => Opaque(method, Unknown.Exception),
        ("System.Resources.ResourceManager", "GetString") => Opaque(method, Unknown.Exception),
        _ => null,
    };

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
            text = Appended(machine, text, method, cells);
        }

        heap.Store(handler.Handle, handler.Bits, text);
        cells[..method.ResultWidth].Fill(method.ResultWidth == 1 ? text : Value.Opaque(Unknown.Text));
    };

    /// <summary>Leaves out what is written to a log. A writer made on the path is there to be read back.</summary>
    private static void SkipWrite(Machine machine, Span<Value> cells)
    {
        Heap heap = machine.Heap;
        Block writer = heap[Heap.Target(cells[0])];
        if (writer.Real != null)
        {
            heap.HasSkippedWrite = true;
            return;
        }

        Field? builder = Array.Find(writer.Shape!.Fields, part => part.Shape.Type == typeof(StringBuilder));
        Value text = writer.Shape.Type == typeof(StringWriter) && builder != null
            ? heap.Load(cells[0].Handle, builder.Offset)
            : throw Value.Opaque(Unknown.Text).Misused();
        if (heap[Heap.Target(text)].Real == null)
            heap.Store(text.Handle, 0, Value.Opaque(Unknown.Text));
    }

    /// <summary>A builder made on the path holds its text in its first cell. One that the program had is a log.</summary>
    private static Native Builder(Method method, string name) => (machine, cells) =>
    {
        Heap heap = machine.Heap;
        Value unknown = Value.Opaque(Unknown.Text), text = unknown;
        if (cells[0].Kind == Kind.Object && heap[Heap.Target(cells[0])].Real == null)
        {
            Value before = heap.Load(cells[0].Handle, 0);
            text = (name, method.Parameters) switch
            {
                (".ctor", [] or [{ Storage: Storage.Int32 }]) or ("Clear", _) => heap.Import(""),
                (".ctor", _) => Appended(machine, heap.Import(""), method, cells),
                ("Append", _) when before.Kind == Kind.Object && heap.LengthOf(before) < LongestBuilt =>
                    Appended(machine, before, method, cells),
                ("ToString" or "get_Length", []) => before,
                _ => unknown,
            };
            if (!text.IsSame(before))
                heap.Store(cells[0].Handle, 0, text);
        }

        if (method.Result != method.Owner)
        {
            cells[..method.ResultWidth].Fill(
                name == "get_Length" && text.Kind == Kind.Object ? Value.Of(heap.LengthOf(text)) : text);
        }
    };

    /// <summary>The text, and after it the one argument of a method, if that is a constant.</summary>
    private static Value Appended(Machine machine, Value text, Method method, Span<Value> cells) =>
        text.Kind == Kind.Object && method.Parameters is [{ } only] && machine.Heap.TryExport(cells[1..], only, out object? part)
            && part is null or string or ValueType and IConvertible
            ? machine.Heap.Import(Text(machine, text) + Convert.ToString(part, CultureInfo.CurrentCulture))
            : Value.Opaque(Unknown.Text);

    private static Value FromSpan(Machine machine, Value start, Value length)
    {
        if (start.Kind != Kind.Ref || !length.IsInteger)
            return Value.Opaque(Unknown.Text);

        machine.Spend(length.Bits);
        char[] text = new char[length.Bits];
        for (int i = 0; i < text.Length; i++)
        {
            Value letter = machine.Heap.Load(start.Handle, start.Bits + i);
            if (!letter.IsInteger)
                return Value.Opaque(Unknown.Text);

            text[i] = (char)letter.Bits;
        }

        return machine.Heap.Import(new string(text));
    }

    /// <summary>Reflection cannot pass a span, so the overload that takes a string is called.</summary>
    private static Native? ParseSpan(Method method, string name)
    {
        if (method.Parameters is not [{ } first, .. var rest] || first.Type != typeof(ReadOnlySpan<char>)
            || method.Owner.Type.GetMethod(name, [typeof(string), .. rest.Select(parameter => parameter.Type)]) is not { } twin)
        {
            return null;
        }

        return (machine, cells) =>
        {
            Value text = FromSpan(machine, cells[0], cells[1]);
            cells[0] = text.Kind == Kind.Object ? text : throw text.Misused();
            cells[2..].CopyTo(cells[1..]);
            KnownRuntime.CallForReal(machine, Method.Of(twin), cells, "parses text in a format that it has made itself");
        };
    }
}

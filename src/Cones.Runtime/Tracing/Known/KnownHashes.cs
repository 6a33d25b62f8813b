using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using Cones.Formulas;

namespace Cones.Tracing;

/// <summary>
/// Lets x be the key of a cache. Every such key gets one hash code, so a table finds what the path has put there, and misses its
/// constant keys. That is wrong only at the single points where x meets one of those, which add nothing to an integral.
/// </summary>
[RequiresUnreferencedCode(Reflects.Trimming), RequiresDynamicCode(Reflects.NativeCode)]
internal static class KnownHashes
{
    private const int OfEveryTerm = 0x2F6E2B1;

    public static void OfDouble(Machine machine, Span<Value> cells)
    {
        machine.Load(cells[0], Shape.Of(typeof(double)), cells);
        Value key = cells[0];
        cells[0] = key.Kind == Kind.Opaque ? key
            : key.IsConstant ? Value.Of(key.Number.GetHashCode())
            : machine.IgnoresPoints && !machine.Symbols.UsesSingle && key.Kind == Kind.Term && IsAskedByTable(machine)
                && NeverRests(machine.Symbols.Formula.Table.Nodes, (int)key.Bits) ? Value.Of(OfEveryTerm)
            : throw new UnreadableException("takes the hash code of a number that is made from x");
    }

    /// <summary>Whether the code goes straight to a table. The program's own code might do anything with it.</summary>
    private static bool IsAskedByTable(Machine machine) =>
        machine.Trace.LastOrDefault(method => !IsPartOfHash(method)) is
        {
            Owner: { IsPlatform: true, Type.Name: "Dictionary`2" or "ConcurrentDictionary`2" or "HashSet`1" },
        };

    private static bool IsPartOfHash(Method method) =>
        (method.Info.Name == nameof(GetHashCode) || method.Owner.Type == typeof(HashCode))
        && (method.Owner.IsPlatform || method.Info.IsDefined(typeof(CompilerGeneratedAttribute), inherit: false));

    /// <summary>Whether a node is defined everywhere, and plainly takes each value at only a few x.</summary>
    private static bool NeverRests(ReadOnlySpan<Node> nodes, int index)
    {
        while (nodes[index] is { Op: not Op.X } node)
        {
            bool isFirstFixed = IsOrdinary(nodes[node.A]), isSecondFixed = IsOrdinary(nodes[node.B]);
            if (node.Op is Op.Negate or Op.Abs or Op.Square or Op.Exp
                || (node.Op is Op.Add or Op.Subtract or Op.Multiply or Op.Divide && isSecondFixed))
            {
                index = node.A;
            }
            else if (node.Op is Op.Add or Op.Subtract or Op.Multiply && isFirstFixed)
            {
                index = node.B;
            }
            else
            {
                return false;
            }
        }

        return true;
    }

    private static bool IsOrdinary(in Node node) => node.Op == Op.Constant && double.IsNormal(node.Constant);
}

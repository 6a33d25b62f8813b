using System.Diagnostics.CodeAnalysis;
using System.Reflection;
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

    // The one table that lists its keys in the order of their hash codes.
    private const string Unordered = "ConcurrentDictionary`2";

    private static readonly string[] Listings = ["MoveNext", "get_Keys", "get_Values", "ToArray", "CopyTo"];

    public static void OfDouble(Machine machine, Span<Value> cells)
    {
        machine.Load(cells[0], Shape.Of(typeof(double)), cells);
        Value key = cells[0];
        cells[0] = key.Kind == Kind.Opaque ? key
            : key.IsConstant ? Value.Of(key.Number.GetHashCode())
            : machine.IgnoresPoints && !machine.Symbols.UsesSingle && key.Kind == Kind.Term && IsAskedByTable(machine)
                && NeverRests(machine.Symbols.Formula.Table.Nodes, (int)key.Bits) ? Value.Of(OfEveryTerm)
            : throw new UnreadableException("takes the hash code of a number that is made from x");
        machine.Heap.HasFalseOrder |= key.Kind == Kind.Term && Asker(machine)?.Owner.Type.Name == Unordered;
    }

    /// <summary>Whether a method shows the order of the hash codes in a table.</summary>
    public static bool ShowsOrder(Method method) =>
        method.Owner is { IsPlatform: true, Type: { Name: Unordered } or { DeclaringType.Name: Unordered } }
        && Array.Exists(Listings, name => method.Info.Name.EndsWith(name, StringComparison.Ordinal));

    /// <summary>Whether the code goes straight to a table. The program's own code might do anything with it.</summary>
    private static bool IsAskedByTable(Machine machine) =>
        Asker(machine) is { Owner: { IsPlatform: true, Type.Name: "Dictionary`2" or Unordered or "HashSet`1" } };

    private static Method? Asker(Machine machine) => machine.Trace.LastOrDefault(method => !IsPartOfHash(method));

    /// <summary>
    /// Keys with one code are told apart by Equals alone. One that the program wrote might join keys that their true codes part.
    /// </summary>
    private static bool IsPartOfHash(Method method) =>
        (method.Info.Name == nameof(GetHashCode) || method.Owner.Type == typeof(HashCode))
        && (method.Owner.IsPlatform
            ? method.Owner.Type.Name != "DelegateEqualityComparer`1"
            : IsGenerated(method.Info) && HasGeneratedEquals(method.Owner.Type));

    private static bool HasGeneratedEquals(Type type) => type.GetMethods(Members.Declared | BindingFlags.Instance)
        .All(method => !method.Name.EndsWith(nameof(Equals), StringComparison.Ordinal) || IsGenerated(method));

    private static bool IsGenerated(MemberInfo member) => member.IsDefined(typeof(CompilerGeneratedAttribute), inherit: false);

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

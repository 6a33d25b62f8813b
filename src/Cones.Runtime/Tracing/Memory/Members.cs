using System.Reflection;

namespace Cones.Tracing;

/// <summary>Questions about types and members that reflection does not answer directly.</summary>
internal static class Members
{
    public const BindingFlags Declared = BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;

    // The keys that sign the assemblies of .NET itself.
    private static readonly string[] PlatformKeys = ["7CEC85D7BEA7798E", "B03F5F7F11D50A3A", "CC7B13FFCD2DDD51"];

    /// <summary>Code shared between instantiations is not collectible itself, though its type arguments may be.</summary>
    public static bool CanUnload(this MemberInfo member) =>
        member.IsCollectible || member.DeclaringType is { IsCollectible: true } || member.ReflectedType is { IsCollectible: true }
        || (member is MethodInfo { IsGenericMethod: true } method
        && method.GetGenericArguments().Any(type => type.IsCollectible));

    public static bool IsPlatform(this Assembly assembly) =>
        assembly == typeof(object).Assembly
        || (assembly.FullName is { } name && name.StartsWith("System.", StringComparison.Ordinal)
            && PlatformKeys.Any(key => name.EndsWith(key, StringComparison.OrdinalIgnoreCase)));

    /// <summary>The name with its namespace, and without type arguments.</summary>
    public static string PlainName(this Type type) =>
        type.IsNested ? $"{type.DeclaringType!.PlainName()}.{type.Name}" : $"{type.Namespace}.{type.Name}";

    /// <summary>The name that the programmer knows: a lambda or an iterator goes by the method that holds it.</summary>
    public static string Describe(this MethodBase method)
    {
        (Type? type, string name) = (method.DeclaringType, method.Name);
        for (; type is { IsNested: true, Name: ['<', ..] }; type = type.DeclaringType)
            name = type.Name.StartsWith("<>", StringComparison.Ordinal) || name[0] == '<' ? name : type.Name;

        string owner = type == null ? "" : type.Name.Split('`')[0] + ".";
        int end = name.LastIndexOf('>');
        if (!name.StartsWith('<') || end < 0)
            return owner + name;

        string holder = owner + name[..end].Trim('<', '>', '$'), mark = name[(end + 1)..];
        return mark.StartsWith('b') ? $"a lambda in {holder}"
            : mark.StartsWith("g__", StringComparison.Ordinal) ? $"{mark[3..].Split('|')[0]} in {holder}"
            : holder;
    }
}

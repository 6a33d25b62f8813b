using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace Cones.Tracing;

/// <summary>Finds the method that a virtual or interface call reaches on a given type.</summary>
[RequiresUnreferencedCode(Reflects.Trimming), RequiresDynamicCode(Reflects.NativeCode)]
internal static class Dispatch
{
    public static Method Resolve(Shape receiver, Method called)
    {
        (Method Called, Method Target)[] known = receiver.Overrides;
        foreach ((Method other, Method target) in known)
        {
            if (other == called)
                return target;
        }

        Method found = Method.Of(Find(receiver.Type, (MethodInfo)called.Info));
        if (!called.Info.CanUnload() || (receiver.IsCollectible && called.Info.Module == receiver.Type.Module))
            receiver.Overrides = [.. known, (called, found)];

        return found;
    }

    private static MethodInfo Find(Type type, MethodInfo called)
    {
        MethodInfo open = called.IsGenericMethod ? called.GetGenericMethodDefinition() : called;
        MethodInfo found = called.DeclaringType!.IsInterface ? Implementation(type, open) : Override(type, open);
        return called.IsGenericMethod ? found.MakeGenericMethod(called.GetGenericArguments()) : found;
    }

    private static MethodInfo Implementation(Type type, MethodInfo called)
    {
        Type face = called.DeclaringType!;
        if (type.IsArray && face.IsGenericType)
        {
            // The runtime gives arrays their generic interfaces through this class.
            MethodInfo? helper =
                Type.GetType("System.SZArrayHelper")?.GetMethod(called.Name, Members.Declared | BindingFlags.Instance);
            return helper?.MakeGenericMethod(face.GenericTypeArguments) ?? throw NotFound(type, called);
        }

        // With variance, the type implements another instantiation than the one that is called.
        Type[] faces = type.GetInterfaces();
        if (!faces.Contains(face))
        {
            face = faces.Where(
                other => other.HasSameMetadataDefinitionAs(face) && face.IsAssignableFrom(other)).ToArray() is [{ } only]
                ? only
                : throw NotFound(type, called);
        }

        InterfaceMapping map = (type.IsArray ? typeof(Array) : type).GetInterfaceMap(face);
        int index = Array.FindIndex(map.InterfaceMethods, called.HasSameMetadataDefinitionAs);
        MethodInfo found = (index < 0 ? null : map.TargetMethods[index]) ?? throw NotFound(type, called);
        return found.IsVirtual && !found.IsFinal && !found.DeclaringType!.IsInterface ? Override(type, found) : found;
    }

    /// <summary>Follows the method's slot down from the class that declares it.</summary>
    private static MethodInfo Override(Type type, MethodInfo called)
    {
        if (type == called.DeclaringType || type.BaseType == null)
            return called;

        MethodInfo inherited = Override(type.BaseType, called), root = inherited.GetBaseDefinition();
        foreach (MethodInfo method in type.GetMethods(Members.Declared | BindingFlags.Instance))
        {
            if (method.IsVirtual && method.Name == called.Name
                && (method.GetBaseDefinition().HasSameMetadataDefinitionAs(root) || IsCovariantOverride(method, inherited)))
            {
                return method;
            }
        }

        return inherited;
    }

    private static bool IsCovariantOverride(MethodInfo method, MethodInfo inherited) =>
        method.IsDefined(typeof(PreserveBaseOverridesAttribute), inherit: false)
        && NearestLike(method, method.DeclaringType!.BaseType)?.HasSameMetadataDefinitionAs(inherited) == true;

    /// <summary>What an override with another result overrides: the nearest of its name, which may hide others.</summary>
    private static MethodInfo? NearestLike(MethodInfo method, Type? type) => type == null ? null
        : Array.Find(
            type.GetMethods(Members.Declared | BindingFlags.Instance),
            other => other.IsVirtual && other.Name == method.Name && ParametersOf(other).SequenceEqual(ParametersOf(method)))
        ?? NearestLike(method, type.BaseType);

    private static IEnumerable<string> ParametersOf(MethodInfo method) =>
        method.GetParameters().Select(parameter => parameter.ParameterType.ToString());

    private static UnreadableException NotFound(Type type, MethodInfo called) =>
        new($"calls {called.Describe()} on a {type.Name}, where it could not be found");
}

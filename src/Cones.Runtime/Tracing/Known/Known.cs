using System.Diagnostics.CodeAnalysis;
using System.Reflection;

namespace Cones.Tracing;

/// <summary>The methods of .NET that are known by name, because they have no IL or play with bits.</summary>
[RequiresUnreferencedCode(Reflects.Trimming), RequiresDynamicCode(Reflects.NativeCode)]
internal static class Known
{
    public static Native Nothing { get; } = (_, _) => { };

    public static void Look(Method method)
    {
        // An explicit implementation is named after its interface.
        string type = method.Owner.Type.PlainName(), name = method.Info.Name;
        name = method.Info.IsConstructor ? name : name[(name.LastIndexOf('.') + 1)..];
        method.Native = KnownMath.Find(method, type, name) ?? KnownVectors.Find(method, type, name)
            ?? KnownMemory.Find(method, type, name) ?? KnownArrays.Find(method, type, name)
            ?? KnownRuntime.Find(method, type, name) ?? KnownText.Find(method, type, name);
        method.StandIn = type == "System.Numerics.Complex" ? Among(typeof(ComplexStandIns), method, name)
            : type is "System.Threading.Interlocked" or "System.Array" or "System.SpanHelpers" or "System.Math"
                or "System.Threading.Tasks.Task" or "System.Reflection.PropertyInfo"
            ? Among(typeof(StandIns), method, name)
            : null;
        method.PrefersReal |= method.Native == null && IsPlainData(method, type, name);
    }

    /// <summary>Answers a call on plain data that has an argument which is not known, or makes text of x.</summary>
    public static bool TrySkip(Method method, Span<Value> cells)
    {
        Value result = method.Result?.Type == typeof(string) ? Value.Opaque(Unknown.Text) : default;
        foreach (Value argument in cells[..method.ArgumentWidth])
            result = argument.Kind == Kind.Opaque ? argument : result;

        if (result.Kind != Kind.Opaque || method.Result == null || MayWriteArgument(method))
            return false;

        // Whether it throws depends on the text.
        if (method.Info.Name.StartsWith("Parse", StringComparison.Ordinal) && (Unknown)result.Handle == Unknown.Text)
            throw result.Misused();

        cells[..method.ResultWidth].Fill(result);
        return true;
    }

    /// <summary>Whether it takes a reference or a buffer, so that skipping it could leave a stale number behind.</summary>
    public static bool MayWriteArgument(Method method) => method.Parameters.Any(
        parameter => parameter.Type.IsByRef || parameter.Type.Name == "Span`1"
            || (parameter is { IsArray: true, Element.IsValueType: true } && method.Result?.Storage is not Storage.Object));

    public static Native Constant(Value value) => (_, cells) => cells[0] = value;

    /// <summary>An argument that .NET's own method tests for null.</summary>
    public static Value Argument(Value value) =>
        value.IsSame(Value.Null) ? throw new Raised(typeof(ArgumentNullException)) : value;

    public static Native Opaque(Method method, Unknown why) => (_, cells) => cells[..method.ResultWidth].Fill(Value.Opaque(why));

    /// <summary>The type argument of a method, or else of its type.</summary>
    public static Shape TypeArgument(Method method, int index = 0) =>
        Shape.Of(
            (method.Info.IsGenericMethod ? method.Info.GetGenericArguments() : method.Owner.Type.GenericTypeArguments)[index]);

    /// <summary>Whether it belongs to a type whose methods only compute, by means that are not worth following.</summary>
    private static bool IsPlainData(Method method, string type, string name) => type switch
    {
        "System.String" => method.Info.IsPublic || method.HasThis,
        "System.Decimal" or "System.DateTime" or "System.DateTimeOffset" or "System.DateOnly" or "System.TimeSpan"
            or "System.Enum"
            or "System.Char" or "System.Convert" or "System.BitConverter" or "System.Half" or "System.Type"
            or "System.RuntimeType"
            or "System.Numerics.BigInteger" or "System.Numerics.BitOperations" or "System.Globalization.CultureInfo"
            or "System.Globalization.CompareInfo" or "System.Reflection.MemberInfo"
            or "System.Reflection.RuntimeReflectionExtensions" => method.Info.IsPublic,
        "System.Reflection.PropertyInfo" => name is "get_GetMethod" or "get_SetMethod",
        "System.Reflection.MethodInfo" => name is "op_Equality" or "op_Inequality",
        "System.Numerics.Complex" => method.StandIn != null,
        _ => method.Owner.Storage.IsNumber() && name is "ToString" or "Parse" or "TryParse",
    };

    /// <summary>The stand-in that has the method's name and parameters, with the method's this as its first.</summary>
    private static Method? Among(
        [DynamicallyAccessedMembers(DynamicallyAccessedMemberTypes.PublicMethods)] Type standIns, Method method, string name)
    {
        foreach (MethodInfo open in standIns.GetMethods(BindingFlags.Public | BindingFlags.Static))
        {
            bool isGeneric = method.Info.IsGenericMethod || method.Owner.Type.IsGenericType;
            if (open.Name != name.Replace("op_", "", StringComparison.Ordinal).Replace("get_", "", StringComparison.Ordinal)
                || (open.IsGenericMethod && !isGeneric && method.Parameters is not [{ Type.IsByRef: true }, ..]))
            {
                continue;
            }

            MethodInfo candidate = !open.IsGenericMethod ? open
                : open.MakeGenericMethod(isGeneric ? TypeArgument(method).Type : method.Parameters[0].Element.Type);
            ParameterInfo[] parameters = candidate.GetParameters();
            if (parameters.Length == method.Parameters.Length + (method.HasThis ? 1 : 0)
                && candidate.ReturnType == (method.Result?.Type ?? typeof(void))
                && parameters.Skip(method.HasThis ? 1 : 0).Select(parameter => parameter.ParameterType)
                    .SequenceEqual(method.Parameters.Select(parameter => parameter.Type)))
            {
                return Method.Of(candidate);
            }
        }

        return null;
    }
}

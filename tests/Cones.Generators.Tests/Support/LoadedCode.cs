using System.Reflection;

namespace Cones.Generators.Tests.Support;

internal static class LoadedCode
{
    private const BindingFlags AnyStatic = BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Static;

    /// <summary>Calls a static method of the user's type. Its exceptions pass through.</summary>
    public static T Call<T>(this Type type, string method, params object[] arguments) =>
        (T)type.GetMethod(method, AnyStatic).Invoke(null, BindingFlags.DoNotWrapExceptions, null, arguments, null);
}

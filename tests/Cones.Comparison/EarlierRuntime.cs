using System.Reflection;
using System.Runtime.Loader;

namespace Cones.Comparison;

/// <summary>Binds what it loads to one Cones.Runtime.dll, although that has a lower version than was asked for.</summary>
internal sealed class EarlierRuntime(string path) : AssemblyLoadContext("earlier")
{
    protected override Assembly? Load(AssemblyName assemblyName) =>
        assemblyName.Name == "Cones.Runtime" ? LoadFromAssemblyPath(path) : null;
}

using System.Diagnostics.CodeAnalysis;
using System.Reflection.Metadata;
using Cones.Tracing;

[assembly: MetadataUpdateHandler(typeof(HotReload))]

namespace Cones.Tracing;

/// <summary>Drops what was decoded when a debugger or <c>dotnet watch</c> changes the running code.</summary>
internal static class HotReload
{
    [UnconditionalSuppressMessage("Trimming", "IL2026", Justification = "It only empties caches.")]
    [UnconditionalSuppressMessage("AOT", "IL3050", Justification = "It only empties caches.")]
    internal static void ClearCache(Type[]? updatedTypes)
    {
        _ = updatedTypes;
        Method.Forget();
        Field.Forget();
        Shape.Forget();
    }
}

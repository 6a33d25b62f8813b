using System.Reflection;

namespace Cones.EndToEnd.Tests.Release;

[Collection(nameof(Alone))]
[Trait("Category", "Lanes")]
public class PromiseTests
{
    [Fact]
    public void ProgramOfRelease2StillPasses() => Assert.Empty(Compatibility.Release2.Failures());

    /// <summary>Release1.dll is Release1.cs as the generator and the runtime of release 1.0 compiled it.</summary>
    [Fact]
    public void LibraryCompiledAgainstRelease1StillRuns()
    {
        var library = Assembly.LoadFrom(Path.Combine(AppContext.BaseDirectory, "Release1.dll"));
        AssemblyName runtime = Assert.Single(library.GetReferencedAssemblies(), name => name.Name == "Cones.Runtime");

        Assert.Equal(new Version(1, 0, 0, 0), runtime.Version);
        Assert.Empty((IReadOnlyList<string>)library.GetType("Compatibility.Release1").GetMethod("Failures").Invoke(null, null));
    }
}

using System.Reflection;

namespace Cones.Generators.Tests.Generation;

/// <summary>What the compiler needs in order to load the generator at all.</summary>
public class ToolchainTests
{
    private static readonly AssemblyName[] References = typeof(ConesGenerator).Assembly.GetReferencedAssemblies();

    /// <summary>A compiler older than this gives only warning CS9057, and then the members are missing.</summary>
    [Fact]
    public void RoslynFloorStaysPinned() =>
        Assert.Equal(new Version(4, 14, 0, 0), Assert.Single(References, name => name.Name == "Microsoft.CodeAnalysis").Version);

    /// <summary>A command-line build has no workspaces (RS1038).</summary>
    [Fact]
    public void GeneratorNeedsNoWorkspaces() => Assert.DoesNotContain(References, name => name.Name.Contains("Workspaces"));
}

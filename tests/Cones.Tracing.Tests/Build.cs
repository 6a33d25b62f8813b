using System.Reflection;
using System.Runtime.Loader;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Emit;

namespace Cones.Tracing.Tests;

/// <summary>Compiles C# into an assembly that can be unloaded.</summary>
internal sealed class Build : IDisposable
{
    private const string Usings = "global using System; global using System.Collections.Generic; global using System.Linq;"
        + "global using System.Threading;";

    private static readonly MetadataReference[] References =
    [
        .. ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")).Split(Path.PathSeparator)
            .Where(path => Path.GetFileName(path).Split('.') is ["MathNet", ..]
                or ["System", "Private", "CoreLib", _] or ["System", "Runtime" or "Collections" or "Linq" or "Memory", ..]
                or ["System", "Numerics" or "Threading" or "Diagnostics", ..])
            .Select(path => MetadataReference.CreateFromFile(path)),
    ];

    private readonly AssemblyLoadContext context = new(null, isCollectible: true);

    public Build(bool isOptimized, params IEnumerable<string> sources)
    {
        var language =
            new CSharpParseOptions(LanguageVersion.Preview, preprocessorSymbols: isOptimized ? [] : ["DEBUG", "TRACE"]);
        var options = new CSharpCompilationOptions(OutputKind.DynamicallyLinkedLibrary, allowUnsafe: true, concurrentBuild: false)
            .WithOptimizationLevel(isOptimized ? OptimizationLevel.Release : OptimizationLevel.Debug);
        IEnumerable<SyntaxTree> trees = sources.Append(Usings).Select(source => CSharpSyntaxTree.ParseText(source, language));
        using var image = new MemoryStream();
        EmitResult result = CSharpCompilation.Create("Built", trees, References, options).Emit(image);
        Assert.True(result.Success,
            string.Join('\n', result.Diagnostics.Where(fault => fault.Severity == DiagnosticSeverity.Error).Take(5)));
        image.Position = 0;
        Assembly = context.LoadFromStream(image);
    }

    public Assembly Assembly { get; }

    public Func<double, double> Function(string type, string method) =>
        Assembly.GetType(type).GetMethod(method).CreateDelegate<Func<double, double>>();

    public void Dispose() => context.Unload();
}

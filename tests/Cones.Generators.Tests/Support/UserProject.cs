using System.Collections.Immutable;
using System.Reflection;
using System.Runtime.Loader;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Cones.Generators.Tests.Support;

/// <summary>
/// A user's project in memory, built as strictly as a user can: every warning on, and XML docs checked. It is a release build in
/// a collectible context, where the JIT optimises from the first call.
/// </summary>
internal sealed record UserProject(params string[] Files)
{
    public const string Usings = "using System; using System.Collections.Generic; using System.Linq; using Cones;\n";

    public static readonly ImmutableArray<MetadataReference> Framework =
    [
        .. Directory.GetFiles(Path.GetDirectoryName(typeof(object).Assembly.Location), "System.*.dll")
            .Append(typeof(Tolerance).Assembly.Location).Select(path => MetadataReference.CreateFromFile(path)),
    ];

    public LanguageVersion Language { get; init; } = LanguageVersion.Latest;

    public bool ChecksOverflow { get; init; }

    public MetadataReference[] References { get; init; } = [];

    public CSharpParseOptions ParseOptions =>
        new CSharpParseOptions(Language, DocumentationMode.Diagnose).WithFeatures([new("InterceptorsNamespaces", "Detours")]);

    /// <summary>A project of one partial class, C.</summary>
    public static UserProject WithMembers(string members) => new($"{Usings}public static partial class C\n{{\n{members}\n}}\n");

    public CSharpCompilation Parse() => CSharpCompilation.Create(
        "User",
        Files.Select((text, index) => CSharpSyntaxTree.ParseText(text, ParseOptions, $"File{index}.cs")),
        [.. Framework, .. References],
        new CSharpCompilationOptions(
            OutputKind.DynamicallyLinkedLibrary, checkOverflow: ChecksOverflow, allowUnsafe: true, warningLevel: 9999,
            optimizationLevel: OptimizationLevel.Release,
            nullableContextOptions: Language < LanguageVersion.CSharp8 ? default : NullableContextOptions.Enable));

    public GeneratorDriver Driver() => CSharpGeneratorDriver.Create(
        [new ConesGenerator().AsSourceGenerator()], parseOptions: ParseOptions,
        driverOptions: new GeneratorDriverOptions(default, trackIncrementalGeneratorSteps: true));

    /// <summary>Runs the generator, which must neither crash nor report anything.</summary>
    public Compilation Generate()
    {
        Driver().RunGeneratorsAndUpdateCompilation(Parse(), out Compilation output, out ImmutableArray<Diagnostic> reported);
        Assert.Empty(reported);
        return output;
    }

    public string[] GeneratedFiles() => [.. Generate().SyntaxTrees.Skip(Files.Length).Select(tree => tree.ToString())];

    /// <summary>Builds and loads it. The generated files must not add a single warning.</summary>
    public Assembly Load()
    {
        Compilation compilation = Generate();
        using var image = new MemoryStream();
        Diagnostic[] faults = [.. compilation.Emit(image).Diagnostics.Where(IsFault)];
        Assert.True(faults.Length == 0, string.Join("\n", faults.Take(8).Select(WithItsLine)));
        image.Position = 0;
        return new AssemblyLoadContext(null, isCollectible: true).LoadFromStream(image);
    }

    /// <summary>Builds it with one more file, and returns the value of an expression there.</summary>
    public T Evaluate<T>(string expression)
    {
        string probe = $"{Usings}static class Probe {{ public static object Run() => {expression}; }}";
        return (this with { Files = [.. Files, probe] }).Load().GetType("Probe").Call<T>("Run");
    }

    private static bool IsFault(Diagnostic diagnostic) => diagnostic.Severity == DiagnosticSeverity.Error
        || (diagnostic is { Severity: DiagnosticSeverity.Warning, Location.SourceTree.FilePath: var path }
            && path.EndsWith(".g.cs", StringComparison.Ordinal));

    private static string WithItsLine(Diagnostic diagnostic) =>
        $"{diagnostic}\n    {diagnostic.Location.SourceTree?.GetText().Lines.GetLineFromPosition(diagnostic.Location.SourceSpan.Start)}";
}

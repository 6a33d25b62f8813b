using System.Collections.Immutable;
using System.Diagnostics;
using Cones.Generators;
using Cones.Generators.Diagnose;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;

namespace Cones.Benchmarks.Analysis;

/// <summary>Runs the generator and the analyzers on sources in memory, as the compiler does.</summary>
internal static class Build
{
    private static readonly MetadataReference[] References =
    [
        .. Directory.GetFiles(Path.GetDirectoryName(typeof(object).Assembly.Location)!, "System.*.dll")
            .Append(typeof(Tolerance).Assembly.Location).Select(path => MetadataReference.CreateFromFile(path)),
    ];

    public static SyntaxTree Parse(string source) => CSharpSyntaxTree.ParseText("using System; using Cones;\n" + source);

    /// <summary>A new compilation each time, so that nothing is cached between runs.</summary>
    public static Compilation Compile(IEnumerable<SyntaxTree> files) =>
        CSharpCompilation.Create("User", files, References, new CSharpCompilationOptions(OutputKind.DynamicallyLinkedLibrary));

    public static GeneratorDriver Driver() => CSharpGeneratorDriver.Create(
        [new ConesGenerator().AsSourceGenerator()],
        driverOptions: new GeneratorDriverOptions(default, trackIncrementalGeneratorSteps: true));

    public static Compilation Generate(IEnumerable<SyntaxTree> files)
    {
        Driver().RunGeneratorsAndUpdateCompilation(Compile(files), out Compilation output, out _);
        return output;
    }

    /// <summary>The time inside the analyzers, as the compiler reports it. Its own binding of the code is left out.</summary>
    public static TimeSpan Analyze(Compilation compilation)
    {
        ImmutableArray<DiagnosticAnalyzer> analyzers = [new DeclarationAnalyzer(), new CallAnalyzer()];
        var options = new CompilationWithAnalyzersOptions(
            new AnalyzerOptions([]), onAnalyzerException: null, concurrentAnalysis: false, logAnalyzerExecutionTime: true);
        AnalysisResult result = compilation.WithAnalyzers(analyzers, options).GetAnalysisResultAsync(default).Result;
        if (result.GetAllDiagnostics().FirstOrDefault(found => found.Severity > DiagnosticSeverity.Hidden) is { } unexpected)
            throw new InvalidOperationException($"The benchmark's sources should be free of diagnostics: {unexpected}");

        return result.AnalyzerTelemetryInfo.Values.Aggregate(TimeSpan.Zero, (sum, analyzer) => sum + analyzer.ExecutionTime);
    }

    public static TimeSpan GenerateAndAnalyze(IEnumerable<SyntaxTree> files)
    {
        long start = Stopwatch.GetTimestamp();
        Compilation output = Generate(files);
        return Stopwatch.GetElapsedTime(start) + Analyze(output);
    }
}

using System.Collections.Immutable;
using System.Globalization;
using System.Text.RegularExpressions;
using Cones.Generators.Diagnose;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;

namespace Cones.Generators.Tests.Support;

/// <summary>Runs the analyzers after the generator, as a build does.</summary>
internal static partial class Analyzers
{
    public static ImmutableArray<DiagnosticAnalyzer> All => [new DeclarationAnalyzer(), new CallAnalyzer(), new DelegateAnalyzer()];

    /// <summary>The diagnostics in source order. A crash would show as AD0001.</summary>
    public static async Task<Diagnostic[]> AnalyzeAsync(this Compilation compilation) =>
    [
        .. (await compilation.WithAnalyzers(All).GetAnalyzerDiagnosticsAsync())
            .OrderBy(diagnostic => diagnostic.Location.SourceTree?.FilePath, StringComparer.Ordinal)
            .ThenBy(diagnostic => diagnostic.Location.SourceSpan.Start)
            .ThenBy(diagnostic => diagnostic.Id, StringComparer.Ordinal),
    ];

    /// <summary>All but the hidden CONES012, which nearly every cone integral has.</summary>
    public static async Task<Diagnostic[]> AnalyzeAsync(this UserProject project) =>
        [.. (await project.Generate().AnalyzeAsync()).Where(diagnostic => diagnostic.Severity != DiagnosticSeverity.Hidden)];

    /// <summary>Expects exactly the diagnostics marked as «001:span» in the project's first file.</summary>
    public static async Task<Diagnostic[]> ExpectAsync(this UserProject marked)
    {
        string text = marked.Files[0];
        List<string> expected = [];
        for (Match mark; (mark = Mark().Match(text)).Success;)
        {
            expected.Add($"CONES{mark.Groups[1]} at {mark.Index}: {mark.Groups[2]}");
            text = text[..mark.Index] + mark.Groups[2] + text[(mark.Index + mark.Length)..];
        }

        Diagnostic[] actual = await (marked with { Files = [text, .. marked.Files.Skip(1)] }).AnalyzeAsync();
        Assert.True(
            expected.SequenceEqual(actual.Select(found => $"{found.Id} at {found.Location.SourceSpan.Start}: {found.Text()}")),
            $"Expected [{string.Join("; ", expected)}], found [{string.Join("; ", actual.Select(found => $"{found.Text()}: {found}"))}]");
        return actual;
    }

    public static string Text(this Diagnostic diagnostic) =>
        diagnostic.Location.SourceTree?.GetText().ToString(diagnostic.Location.SourceSpan);

    public static string Message(this Diagnostic diagnostic) => diagnostic.GetMessage(CultureInfo.InvariantCulture);

    [GeneratedRegex(@"«(\d{3}):([^«»]*)»")]
    private static partial Regex Mark();
}

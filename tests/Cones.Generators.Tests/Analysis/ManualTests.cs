using System.Text.RegularExpressions;
using Cones.Generators.Tests.Support;
using Microsoft.CodeAnalysis;

namespace Cones.Generators.Tests.Analysis;

/// <summary>The page on diagnostics has a section for every id, whose example gets that diagnostic and no other.</summary>
public partial class ManualTests
{
    public static TheoryData<string> Ids =>
        [.. Analyzers.All.SelectMany(analyzer => analyzer.SupportedDiagnostics).Select(descriptor => descriptor.Id)];

    [Theory]
    [MemberData(nameof(Ids))]
    public async Task ExampleTriggersItsDiagnostic(string id)
    {
        string page = await File.ReadAllTextAsync(Path.Combine(AppContext.BaseDirectory, "diagnostics.md"));
        string[] sections = page.ReplaceLineEndings("\n").Split("\n## ");
        string section = Assert.Single(sections, text => text.StartsWith(id, StringComparison.Ordinal));
        Compilation compilation = new UserProject(UserProject.Usings + Example().Match(section).Groups[1].Value).Generate();

        Diagnostic[] found = await compilation.AnalyzeAsync();

        Assert.Equal(id, Assert.Single(found, one => one.Severity != DiagnosticSeverity.Hidden || one.Id == id).Id);
        Assert.DoesNotContain(compilation.GetDiagnostics(), one => one.Severity == DiagnosticSeverity.Error);
    }

    [GeneratedRegex("```csharp\n(.*?)```", RegexOptions.Singleline)]
    private static partial Regex Example();
}

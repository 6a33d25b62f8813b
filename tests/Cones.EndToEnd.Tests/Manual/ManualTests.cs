using System.Text.RegularExpressions;

namespace Cones.EndToEnd.Tests.Manual;

/// <summary>Keeps the manual in step with code that is compiled and run, and its links alive.</summary>
public partial class ManualTests
{
    private static readonly string Root = FindRoot();

    public static TheoryData<string> Pages =>
    [
        "README.md", "package/README.md",
        .. Directory.GetFiles(Path.Combine(Root, "docs"), "*.md", SearchOption.AllDirectories)
            .Select(path => Path.GetRelativePath(Root, path)),
    ];

    [Theory]
    [MemberData(nameof(Pages))]
    public void EveryCodeSampleIsOneThatRuns(string page)
    {
        string folder = Path.Combine(Root, "tests", "Cones.EndToEnd.Tests", "Manual");
        Dictionary<string, string> snippets = Directory.GetFiles(folder, "*Snippets.cs")
            .SelectMany(path => Snippet().Matches(Read(path)))
            .ToDictionary(
                match => match.Groups["name"].Value,
                match => Regex.Replace(match.Groups["code"].Value, $"(?m)^{match.Groups["indent"]}", ""));
        snippets["quickstart"] = Read("samples/Quickstart/Program.cs");

        // The examples of diagnostics are faulty on purpose; the analyzers' tests compile them from the page.
        IEnumerable<Match> samples = Sample().Matches(Read(page))
            .Where(sample => sample.Groups["name"].Success || Path.GetFileName(page) != "diagnostics.md");
        Assert.All(samples, sample =>
            Assert.Equal(snippets.GetValueOrDefault(sample.Groups["name"].Value), sample.Groups["code"].Value));
    }

    [Theory]
    [MemberData(nameof(Pages))]
    public void NoLinkIsDead(string page) => Assert.All(Link().Matches(Fence().Replace(Read(page), "")), link =>
    {
        string file = link.Groups["file"].Value, anchor = link.Groups["anchor"].Value;
        string target = file.Length == 0 ? page : Path.Combine(Path.GetDirectoryName(page), file);
        Assert.True(Path.Exists(Path.Combine(Root, target)), link.Value);
        if (anchor.Length > 0)
            Assert.Contains(anchor, Heading().Matches(Read(target)).Select(heading => Anchor(heading.Groups[1].Value)));
    });

    [Fact]
    public void ReadmeListsEveryPage() => Assert.All(
        Directory.GetFiles(Path.Combine(Root, "docs"), "*.md"),
        path => Assert.Contains($"(docs/{Path.GetFileName(path)})", Read("README.md")));

    [Fact]
    public void PageOfThePackageStandsAlone() => Assert.DoesNotMatch(Link(), Fence().Replace(Read("package/README.md"), ""));

    private static string Anchor(string heading) =>
        string.Concat(
            heading.ToLowerInvariant().Replace(' ', '-').Where(letter => char.IsLetterOrDigit(letter) || letter is '-' or '_'));

    private static string Read(string path) => File.ReadAllText(Path.Combine(Root, path)).ReplaceLineEndings("\n");

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "Cones.sln")))
            folder = folder.Parent;

        return folder.FullName;
    }

    [GeneratedRegex(@"(?<indent> *)// begin-snippet: (?<name>\S+)\n(?<code>.*?) *// end-snippet", RegexOptions.Singleline)]
    private static partial Regex Snippet();

    [GeneratedRegex(@"(<!-- snippet: (?<name>\S+) -->\n)?```csharp\n(?<code>.*?)```", RegexOptions.Singleline)]
    private static partial Regex Sample();

    [GeneratedRegex(@"```.*?```|`[^`\n]*`", RegexOptions.Singleline)]
    private static partial Regex Fence();

    [GeneratedRegex(@"\]\((?<file>[^)#]*)#?(?<anchor>[^)]*)\)")]
    private static partial Regex Link();

    [GeneratedRegex(@"^#+ (.*)$", RegexOptions.Multiline)]
    private static partial Regex Heading();
}

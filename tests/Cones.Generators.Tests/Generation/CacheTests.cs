using Cones.Generators.Tests.Support;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Cones.Generators.Tests.Generation;

public class CacheTests
{
    private const string Marked = """
        using System; using Cones;
        static partial class C
        {
            [GuaranteedIntegral] static double F(double x, double[] c) => Math.Exp(-x) * c[^1];
            [ProvenIntegral] static double G(double x) => Helpers.Twice(x) + 1;
        }
        """;

    private const string Elsewhere =
        "static class Helpers { public static double Twice(double t) => 2 * t; static int Unrelated() => 7; }";

    [Theory]
    [InlineData(1, "=> 7", "=> 8", 0)]
    [InlineData(0, "static partial", "// A comment.\n\nstatic partial", 0)]
    [InlineData(0, "Math.Exp(-x)", "Math.Exp( /* decay */ -x)", 0)]
    [InlineData(0, "[ProvenIntegral]", "static int Added() => 1; [ProvenIntegral]", 0)]
    [InlineData(0, "(-x)", "(-2 * x)", 1)]
    [InlineData(1, "2 * t", "3 * t", 1)]
    [InlineData(0, "[GuaranteedIntegral]", "[GuaranteedIntegral(Tau = 50)]", 1)]
    public void AnEditRegeneratesOnlyTheFilesThatItChanges(int file, string before, string after, int expected)
    {
        var project = new UserProject(Marked, Elsewhere);
        Compilation compilation = project.Parse();
        GeneratorDriver driver = project.Driver().RunGenerators(compilation);
        SyntaxTree old = compilation.SyntaxTrees.ElementAt(file);

        driver = driver.RunGenerators(compilation.ReplaceSyntaxTree(
            old, CSharpSyntaxTree.ParseText(old.ToString().Replace(before, after), project.ParseOptions, old.FilePath)));

        IncrementalStepRunReason[] reasons =
        [
            .. driver.GetRunResult().Results[0].TrackedOutputSteps.SelectMany(steps => steps.Value)
                .SelectMany(step => step.Outputs).Select(output => output.Reason),
        ];
        Assert.Equal(2, reasons.Length);
        Assert.Equal(expected, reasons.Count(reason => reason != IncrementalStepRunReason.Cached));
    }

    [Fact]
    public void EditingABodyKeepsTheGeneratedNames()
    {
        static IEnumerable<string> Names(string source) =>
            new UserProject(source, Elsewhere).Generate().GetTypeByMetadataName("C").GetMembers().Select(member => member.Name);

        Assert.Equal(Names(Marked), Names(Marked.Replace("Math.Exp(-x)", "Random.Shared.NextDouble()")));
    }
}

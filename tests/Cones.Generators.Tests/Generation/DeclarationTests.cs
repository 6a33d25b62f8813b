using Cones.Generators.Tests.Support;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Cones.Generators.Tests.Generation;

/// <summary>Wherever the method stands and whatever things are called, the output compiles and ∫ 2x over [0, 1] is 1.</summary>
public class DeclarationTests
{
    private const string F = "[GuaranteedIntegral] public static double F(double x) => 2 * x;";
    private const string Everything =
        "[GuaranteedIntegral, GuaranteedApproximation, GuaranteedMinimum, ProvenIntegral(Name = \"Prove\")] " +
        "public static double F(double x) => x < 0 ? throw new global::System.ArgumentException() : global::System.Math.Abs(2 * x) + global::System.Math.Tan(0 * x);";

    [Theory]
    [InlineData($"partial struct S {{ public partial interface I {{ public partial record R {{ public partial record struct Q {{ {F} }} }} }} }}", "S.I.R.Q")]
    [InlineData($"readonly ref partial struct S {{ {F} }}", "S")]
    [InlineData($"partial interface I {{ {F} }}", "I")]
    [InlineData($"namespace N {{ class B {{ }} }} namespace M {{ using N; [Serializable] partial class O : B {{ public partial class C {{ {F} }} }} }}", "M.O.C")]
    [InlineData($"partial class G<T, @in> where T : struct, IComparable<T> {{ {F} }}", "G<int, string>")]
    [InlineData($"namespace A.B; partial class C {{ {F} }}", "A.B.C")]
    [InlineData($"namespace @namespace.@int {{ partial class @class {{ {F} }} }}", "@namespace.@int.@class")]
    [InlineData($"partial class B {{ {F} }} partial class C : B {{ [GuaranteedIntegral] public static new double F(double x) => 1; }}", "C")]
    [InlineData("partial class C { [GuaranteedIntegral] public static partial double F(double x); public static partial double F(double y) => 2 * y; }", "C")]
    [InlineData("partial class C { public static partial double F(double x); [GuaranteedIntegral] public static partial double F(double y) => 2 * y; }", "C")]
    [InlineData("partial class C { [GuaranteedMinimum] public static partial double F(double x); [GuaranteedIntegral] public static partial double F(double y) => 2 * y; }", "C")]
    [InlineData("using G = Cones.GuaranteedIntegralAttribute; partial class C { [G] static double E(double x) => x; [G] public static double F(double x) => 2 * x; }", "C")]
    [InlineData($"partial class C {{ {F} [GuaranteedIntegral] static double f(double x) => x; }}", "C")]
    [InlineData($"partial class C {{ {F} [GuaranteedIntegral(Name = \"Other\")] static double F(double x, double a) => a; }}", "C")]
    [InlineData($"partial class C {{ {F} int IntegrateFLoop, IntegrateFLoop2; class IntegrateFFunction {{ }} }}", "C")]
    [InlineData("static partial class C { [GuaranteedIntegral, Obsolete] public static double F(this in double x) => 2 * x; }", "C")]
    [InlineData($"partial class C {{ {Everything} class Math {{ }} int Vector; void Term() {{ }} enum Tolerance {{ }} class System {{ }} class MethodImpl {{ }} }}", "C")]
    [InlineData($"namespace N {{ class Formula {{ }} class Vector<T> {{ }} namespace Cones {{ }} namespace System {{ }} partial class Lanes<Proof> {{ {Everything} }} }}", "N.Lanes<int>")]
    [InlineData($"namespace System.Numerics {{ class Arguments {{ }} }} class Condition {{ }} partial class C {{ {Everything} }}", "C")]
    [InlineData($"class B {{ protected int Math, Lanes; }} partial class O<Term> : B {{ public partial class C {{ {Everything} }} }}", "O<int>.C")]
    [InlineData($"using Formula = System.Int32; using static H; class H {{ public class Vector {{ }} }} partial class C {{ {Everything} }}", "C")]
    public void IntegratesWhereverItStands(string source, string type) =>
        AssertIsOne(new UserProject(UserProject.Usings + source), $"{type}.IntegrateF(0, 1, 1e-8)");

    [Theory]
    [InlineData("F(double @this, double @class) => @this * @class", "IntegrateF(0, 1, @class: 2, tolerance: 1e-8)")]
    [InlineData("@if(double x) => 2 * x", "Integrateif(0, 1, 1e-8)")]
    [InlineData("面积(double 甲, double 乙) => 甲 * 乙", "Integrate面积(0, 1, 2, 1e-8)")]
    [InlineData("F(double lower, double upper, double tolerance, double tau) => lower * upper * tolerance * tau", "IntegrateF(0, 1, upper: 2, tolerance: 1, tau: 1, 1e-8, 10, 1000)")]
    [InlineData("F(double x, double f, double Tau, double budget, double Vector, double Create, double _) => x * f * Tau * budget * Vector * Create * _", "IntegrateF(0, 1, 2, 1, 1, 1, 1, 1, 1e-8)")]
    [InlineData("F(double x, double a = 5, params double[] c) => a * c[0] * x", "IntegrateF(0, 1, 1, new[] { 2.0 }, 1e-8)")]
    [InlineData("F(double x, params ReadOnlySpan<double> c) => c[0] * x", "IntegrateF(0, 1, [2], 1e-8)")]
    [InlineData("F(double x, scoped Span<double> c, in (double A, int B) p) => c[0] * p.A * p.B * x", "IntegrateF(0, 1, stackalloc[] { 2.0 }, (1, 1), 1e-8, 10, 100)")]
    [InlineData("F(double x, ref readonly decimal m, DayOfWeek d, string? s, long k) => d == DayOfWeek.Friday && s is null ? k * x : 0", "IntegrateF(0, 1, 1m, DayOfWeek.Friday, null, 2, 1e-8)")]
    public void KeepsTheUsersNamesAndParameters(string method, string call) =>
        AssertIsOne(UserProject.WithMembers($"[GuaranteedIntegral] public static double {method};"), $"C.{call}");

    [Fact]
    public void NameMayBeAKeywordAndAttributesMayRepeat()
    {
        UserProject project = UserProject.WithMembers("""
            [GuaranteedIntegral(Name = "class", Tau = 10), GuaranteedIntegral(Name = "Slow", Tau = 20, Vectorize = false)]
            public static double F(double x) => x;
            """);

        Assert.Single(project.GeneratedFiles());
        Assert.Equal((7, 12), project.Evaluate<(int, int)>("(C.@class(0, 1, 1e-8).Evaluations, C.Slow(0, 1, 1e-8).Evaluations)"));
    }

    [Theory]
    [InlineData("private", Accessibility.Private)]
    [InlineData("internal", Accessibility.Internal)]
    [InlineData("private protected", Accessibility.ProtectedAndInternal)]
    [InlineData("protected internal", Accessibility.ProtectedOrInternal)]
    public void OutputIsNoMoreVisibleThanTheMethod(string modifiers, Accessibility expected)
    {
        string source = $"public partial class C {{ [Cones.GuaranteedIntegral] {modifiers} static double F(double x) => x; }}";
        INamedTypeSymbol type = new UserProject(source).Generate().GetTypeByMetadataName("C");

        Assert.Equal([expected, expected], type.GetMembers("IntegrateF").Select(member => member.DeclaredAccessibility));
        Assert.All(
            type.GetMembers().Where(member => member.Name is not ("F" or "IntegrateF" or ".ctor")),
            member => Assert.Equal(Accessibility.Private, member.DeclaredAccessibility));
    }

    [Fact]
    public void FileNamesAreShortAndDistinct()
    {
        string name = new('T', 300);
        Compilation output = new UserProject(UserProject.Usings + $$"""
            partial class {{name}} { {{F}} }
            partial class {{name}}<T> { {{F}} }
            namespace N { partial class {{name}} { {{F}} } }
            """).Generate();

        string[] files = [.. output.SyntaxTrees.Skip(1).Select(tree => Path.GetFileName(tree.FilePath)).Distinct()];
        Assert.Equal(3, files.Length);
        Assert.All(files, file => Assert.InRange(file.Length, 1, 100));
    }

    [Fact]
    public void OutputCompilesAsCSharp8()
    {
        UserProject project = UserProject.WithMembers(Everything) with { Language = LanguageVersion.CSharp8 };

        Assert.Equal(2, project.Evaluate<double>("C.IntegrateF(0, 1, 1e-8).Value + C.Prove(0, 1, 1e-9).Value"), 1e-8);
    }

    [Fact]
    public void OutputDeclaresNoTypeOfItsOwnOutsideTheUsers()
    {
        Compilation output = UserProject.WithMembers(Everything).Generate();

        // A type of ours, an attribute or a polyfill, would clash between two projects that share their internals.
        Assert.Equal(["C"], output.Assembly.GlobalNamespace.GetMembers().Select(member => member.Name));
    }

    [Fact]
    public void OutputDocumentsItselfAndWrapsItsLines()
    {
        UserProject project = UserProject.WithMembers("""
            [GuaranteedIntegral, ProvenIntegral(Name = "Prove")]
            public static double F(double x, double theFirstOfSomeLongNames, double theSecondOfSomeLongNames) =>
                Math.Exp(x * theFirstOfSomeLongNames) + Math.Sin(x - theSecondOfSomeLongNames) * Math.Max(x, theFirstOfSomeLongNames);
            """);

        // Loading fails on any warning in the output, a missing or malformed XML comment included.
        project.Load();

        Assert.All(project.GeneratedFiles()[0].Split('\n'), line => Assert.InRange(line.Length, 0, 130));
    }

    private static void AssertIsOne(UserProject project, string integral) =>
        Assert.Equal(1, project.Evaluate<double>($"{integral}.GetValueOrThrow()"), 1e-12);
}

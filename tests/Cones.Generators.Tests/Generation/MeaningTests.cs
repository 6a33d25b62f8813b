using Cones.Generators.Tests.Support;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Cones.Generators.Tests.Generation;

/// <summary>Legal C# whose meaning depends on where it stands or on when it runs. Every integral is over [0, 1].</summary>
public class MeaningTests
{
    private const string Surroundings = """
        using System.Diagnostics; using System.Runtime.CompilerServices;
        public class Setting
        {
            public Setting([CallerMemberName] string name = "") => Value = name.Length;
            public double Value { get; }
            public double this[int k, [CallerMemberName] string name = ""] => k * name.Length;
            public double Line([CallerLineNumber] int line = 0) => line;
            public static double Text(object value, [CallerArgumentExpression("value")] string text = "") => text.Length;
            public static double File([CallerFilePath] string path = "") => path.Length;
        }
        public class Bag : List<int> { public void Add(string item, [CallerMemberName] string name = "") => Add(name.Length); }
        public class Base { public double Get(int k, int more = 1) => k + more + Environment.ProcessId * 0; [Conditional("DEBUG")] public virtual void Note(double t) { } }
        public class Derived : Base { public double Get(double k, double more) => 100; public override void Note(double t) { } }
        public class Sealed { private Sealed() { } double Size { get; set; } public static double Scale(double t) => t * (new Sealed() is null ? 0 : 2); }
        public class Meter { public double Size { get; private set; } public static double Scale(double t) => t * new Meter { Size = 2 }.Size; }
        public static class Bell { public static event Action Rung; public static double Scale(double t) => Rung == null ? t : 2 * t; }
        public class Table(double gain)
        {
            readonly double[] rows = [1, 2];
            public readonly double[] Rows = [3, 4];
            public double Last(double t) => Rows[^1] * t + new Point(gain, this.Rows[0]).A + (this?.Rows.Length ?? 0);
        }
        public class Ancestor { public double Size = 2; public double Depth => 3; }
        public static class Outside
        {
            public static double Read(C.Heir heir, double t) => t * heir.Size + heir.Depth;
            public static double Copy(C.Heir heir, double t) => t * new Func<double>(() => heir.Size)();
            public static double Rank(int a, int b = 0) => a > 9 ? Rank(a - 1) : a;
            [OverloadResolutionPriority(1)] public static double Rank(long c, long d) => 100;
            public static double Date([System.Runtime.InteropServices.Optional, DateTimeConstant(5)] DateTime day) => day.Ticks;
        }
        public record Point(double A, double B);
        namespace Imported
        {
            public static class Extras
            {
                public static void Add(this List<double> list, string text) => list.Add(text.Length);
                public static void Add(this Dictionary<int, int> map, KeyValuePair<int, int> pair) => map[pair.Key] = pair.Value;
                public static IEnumerator<int> GetEnumerator(this int count) => Enumerable.Range(0, count).GetEnumerator();
                public static void Deconstruct(this string text, out int a, out int b) => (a, b) = (text.Length, 1);
                public static double Name(this int k, [CallerMemberName] string name = "") => k * name.Length;
            }
        }
        partial class C
        {
            static event Action Changed;
            public partial class Heir : Ancestor
            {
                new double Size = 50;
                new double Depth => 70;
                [ProvenIntegral] public double F(double x) => Outside.Read(this, x);
                [ProvenIntegral] double Copied(double x) => Outside.Copy(this, x);
            }
            static partial void Trace(double t);
            static double Run(Func<double> f) => f();
        }
        """;

    /// <summary>Each is linear in x, so its integral is its value at 1/2.</summary>
    private static readonly string[] Kept =
    [
        "return x * new Setting().Value;",
        "Setting own = new(); return x * own.Value;",
        "return x * Run(() => Setting.Text(1 + n) + Setting.File() + new Setting().Line());",
        "var pair = (Setting.Text(n * n), new Setting()[2]); return x * pair.Item1 + pair.Item2;",
        "Setting own = new(\"\"); return x * (own?.Line() ?? 0);",
        "return x * Run(() => n.Name());",
        "double y = 1; Trace(y = 5); return x * y;",
        "double y = 1; new Derived().Note(y = 5); return x * y;",
        "return x * new Derived().Get(2);",
        "double f = n; return x * Run(() => (f, n).f) + Helper(x); static double Helper(double t) { double f = 2; return t * Run(() => (f, 1).f); }",
        "return Changed == null ? x : 2 * x;",
        "return new Table(5).Last(x);",
        "double bad = Math.Sqrt(-n); return x > 5 ? Math.Sign(bad) + double.ClampNative(1, n, 0) + n / Math.Sign(0.0) : x;",
        "return x * Outside.Date();",
        "return x + (x > 5 ? n / Math.Clamp(0, 0, 1) + (1 switch { 1 => int.MaxValue, _ => 0 }) + 1 : 0);",
        "double z = 1 - x; if (z > x && z == double.NaN) return 2; return x + 2;",
    ];

    private static readonly (string Body, string Construct)[] Refused =
    [
        ("return x * new Setting { }.Value;", "caller information for 'name'"),
        ("Setting own = new(\"\"); return x * (own?[3] ?? 0);", "caller information for 'name'"),
        ("return x * new Bag { \"a\" }[0];", "caller information for 'name'"),
        ("Bag bag = [.. new[] { 1 }]; return x * bag[0];", "caller information for 'Add'"),
        ("return x * new List<double> { \"abc\" }[0];", "extension 'Add'"),
        ("Dictionary<int, int> map = [new(1, 2)]; return x * map[1];", "extension 'Add'"),
        ("return x * Run(() => { double s = 0; foreach (int k in n) s += k; return s; });", "extension 'GetEnumerator'"),
        ("return x * Run(() => { var (a, b) = \"abc\"; return a + b; });", "extension 'Deconstruct'"),
        ("return x * Run(() => \"abc\" is (3, 1) ? 1 : 0);", "extension 'Deconstruct'"),
        ("return x * Run(() => { System.Diagnostics.Debug.WriteLine(n); return 1; });", "conditional call of 'WriteLine'"),
        ("return x * System.Reflection.MethodBase.GetCurrentMethod()!.Name.Length;", "which method is running"),
        ("double y = 1; System.Diagnostics.Debug.Assert(n > 0, (y = 2).ToString()); return x * y;", "assertion"),
        ("return x * new Func<double>(() => 1).Method.Name.Length;", "which method is running"),
        ("return x * Outside.Rank(1);", "preferred overload"),
        ("return Sealed.Scale(x);", "constructor of 'Sealed'"),
        ("return Meter.Scale(x);", "'Size'"),
        ("return Bell.Scale(x);", "event 'Rung'"),
        ("return new System.Numerics.Complex(x, 1).Magnitude;", "constructor of 'Complex'"),
        ("return (System.Numerics.Complex.One * x).Real;", "operator of 'Complex'"),
        ("return new System.Numerics.Vector<double>(x)[0];", "constructor of 'Vector<double>'"),
        ("return new[] { 1.0, 2 }.Aggregate(0.0, (s, k) => s * x + k);", "function for 'Aggregate'"),
        ("try { return x; } finally { }", "'try'"),
    ];

    [Fact]
    public void ProofAndConeRuleIntegrateWhatTheMethodMeans()
    {
        Type type = With(Kept).Load().GetType("C");

        Assert.All(Kept.Index(), body =>
        {
            var (cone, method) = type.Call<(double, double)>($"Run{body.Index}");
            var proof = type.Call<IntegralResult>($"Prove{body.Index}", 0.0, 1.0, 3, new Tolerance(1e-9, 0), CancellationToken.None);
            Assert.Equal(method, cone, 1e-9);
            Assert.Equal(method, proof.GetValueOrThrow(), 1e-9);
        });
    }

    [Fact]
    public async Task WhatCannotMoveIsNamedAndSampledWhereItStands()
    {
        UserProject project = With([.. Refused.Select(row => row.Body)]);

        Diagnostic[] found = await project.AnalyzeAsync();
        Type type = project.Load().GetType("C");

        Assert.All(Refused.Index(), row =>
        {
            string message = Assert.Single(found, one => one.Id == "CONES011" && one.Message().Contains($"'F{row.Index}'")).Message();
            Assert.Contains(row.Item.Construct, message);
            var (cone, method) = type.Call<(double, double)>($"Run{row.Index}");
            Assert.True(Math.Abs(method - cone) < 1e-9 || message.Contains("Complex"));
        });
    }

    [Fact]
    public async Task HelperSeesTheMembersThatItCanReachAndNoOthers()
    {
        UserProject project = With([]);

        Assert.Contains("'Size', which a derived class hides", Assert.Single(await project.AnalyzeAsync()).Message());
        Assert.Equal(2 * 0.5 + 3, project.Evaluate<double>("new C.Heir().IntegrateF(0, 1, 1e-9).GetValueOrThrow()"), 1e-9);
    }

    /// <summary>With K = 60 the integral of sin(K·x) is (1 − cos 60)/60.</summary>
    [Theory]
    [InlineData("static class B { public static double V; static B() { A.K = 60; V = 1; } }", "B.V")]
    [InlineData("static class B { public static double V = A.Load(); }", "(x < 2 ? B.V : 0)")]
    [InlineData("static class B { public static double V { get; } = D.W; } static class D { public static double W = A.Load(); }", "B.V")]
    [InlineData("static class B { static B() => A.Load(); public static double Of(double t) => 1; }", "B.Of(x)")]
    [InlineData("struct B { static B() => A.Load(); public double Of(double t) => 1; }", "default(B).Of(x)")]
    [InlineData("class B { static B() => A.Load(); public double V = 1; }", "new B().V")]
    [InlineData("class B<T> { static B() => A.Load(); public static double V = 1; }", "B<int>.V")]
    [InlineData("class B { static B() => typeof(A).GetMethod(\"Load\").Invoke(null, null); public static double V = 1; }", "(x < 2 ? B.V : 0)")]
    [InlineData("class B { public static double Of(int k) => k > 0 ? Of(k - 1) : D.W; } class D { public static double W = A.Load(); }", "B.Of(2)")]
    [InlineData("partial class C { static readonly double V = A.Load(); }", "V")]
    [InlineData("class B { static B() => throw new Exception(); public static double V = 1; }", "(x < 2 ? D.W : B.V)")]
    public void StaticInitialiserRunsBeforeTheBodyReadsWhatItChanges(string types, string one)
    {
        string spare = types.Contains("class D") ? "" : "class D { public static double W = A.Load(); }";
        UserProject project = Initialising(types + spare, one);
        const double Exact = 0.03254021634025261;

        Assert.Equal(Exact, project.Evaluate<double>("C.Prove(0, 1, 1e-9).GetValueOrThrow()"), 1e-9);
        Assert.Equal(Exact, project.Evaluate<double>("C.IntegrateF(0, 1, 1e-6).GetValueOrThrow()"), 1e-6);
    }

    [Theory]
    [InlineData("static class B { public static double V; static B() { A.K = 60; V = 1; } }", "(x > 5 ? B.V : 1)")]
    [InlineData("class B { public static double V => D.W; class D { public static double W = A.Load(); } }", "B.V")]
    public async Task StaticInitialiserThatCannotRunFirstIsNamed(string types, string one) => Assert.Contains(
        "changes 'K'", Assert.Single(await Initialising(types, one).AnalyzeAsync(), found => found.Id == "CONES011").Message());

    [Fact]
    public void StaticInitialiserOfAnotherAssemblyRunsFirst()
    {
        UserProject project = UserProject.WithMembers("[ProvenIntegral] static double F(double x) => Math.Sin(A.K * x) * B.V;");
        MetadataReference library = Library("public class A { public static double K; } public class B { public static double V; }");

        string generated = Assert.Single((project with { References = [library] }).GeneratedFiles());

        Assert.Contains("RunClassConstructor(typeof(global::B)", generated);
    }

    [Fact]
    public async Task TypeBehindAnExternAliasIsNamed()
    {
        var project = new UserProject("extern alias Far; " + UserProject.Usings + """
            partial class C
            {
                [ProvenIntegral] static double «004:F»(double x, List<Far::Gain> gains) => x;
                [ProvenIntegral] static double G(double x) => x * «011:Far::Gain.K»;
                [GuaranteedIntegral(Budget = 99)] static double H(double x) => x * «007:Far::Gain.K»;
            }
            """) { References = [Library("public class Gain { public static double K = 2; }").WithAliases(["Far"])] };

        Assert.All(await project.ExpectAsync(), found => Assert.Contains("'Gain', which needs an extern alias", found.Message()));
    }

    [Fact]
    public async Task InterceptedCallIsNamed()
    {
        UserProject project = UserProject.WithMembers("[ProvenIntegral] static double F(double x) => Math.Sin(x);");
        CSharpCompilation compilation = project.Parse();
        SyntaxTree tree = compilation.SyntaxTrees[0];
        InterceptableLocation call = compilation.GetSemanticModel(tree)
            .GetInterceptableLocation(tree.GetRoot().DescendantNodes().OfType<InvocationExpressionSyntax>().Single());
        string interceptor = $$"""
            namespace System.Runtime.CompilerServices { class InterceptsLocationAttribute(int version, string data) : Attribute; }
            namespace Detours { static class D { {{call.GetInterceptsLocationAttributeSyntax()}} public static double Two(double t) => 2; } }
            """;

        Diagnostic[] found = await (project with { Files = [.. project.Files, interceptor] }).AnalyzeAsync();

        Assert.Contains("'Two' intercepts", Assert.Single(found).Message());
    }

    [Fact]
    public void CompliantAssemblyGetsNoWarning()
    {
        var project = new UserProject(UserProject.Usings + """
            [assembly: CLSCompliant(true)]
            public static partial class C
            {
                [ProvenIntegral, GuaranteedMinimum] public static double F(double x) => 2 * x;
                [CLSCompliant(false), GuaranteedApproximation] public static double G(double x, uint k) => k * x;
                public static IntegralResult Area() => IntegrateF(0, 1, 1e-9);
            }
            """);

        Assert.DoesNotContain(project.Generate().GetDiagnostics(), found => found.Id.StartsWith("CS30", StringComparison.Ordinal));
    }

    private static PortableExecutableReference Library(string source)
    {
        using var image = new MemoryStream();
        new UserProject(source).Parse().WithAssemblyName("Library").Emit(image);
        return MetadataReference.CreateFromImage(image.ToArray());
    }

    private static UserProject Initialising(string types, string one) => new(UserProject.Usings + types + $$"""
        static class A { public static double K = 1; public static double Load() { K = 60; return 1; } }
        partial class C
        {
            [GuaranteedIntegral(Tau = 200, Budget = 1_000_000), ProvenIntegral(Name = "Prove")]
            public static double F(double x) => Math.Sin(A.K * x) * {{one}};
        }
        """);

    private static UserProject With(string[] bodies) => new(
        "#define DEBUG\nusing Imported;" + UserProject.WithMembers(string.Concat(bodies.Select((body, i) => $$"""
            [GuaranteedIntegral(Budget = 2000), ProvenIntegral(Name = "Prove{{i}}")] static double F{{i}}(double x, int n) { {{body}} }
            static (double, double) Run{{i}}() => (IntegrateF{{i}}(0, 1, 3, 1e-9).Value, F{{i}}(0.5, 3));

            """))).Files[0],
        UserProject.Usings + Surroundings);
}

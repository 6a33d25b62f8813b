using System.Reflection;
using Cones.Generators.Tests.Support;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Cones.Generators.Tests.Generation;

/// <summary>The C# that surrounds a formula in real programs keeps both the SIMD form and the proof, and its meaning.</summary>
public class EverydayCodeTests
{
    private const string Surroundings = """
        public record Peak(double Centre, double Width);
        public record struct Point(double X, double Y) { public double Weight { get; set; } = 1; }
        public class Shape
        {
            private readonly double scale = 3;
            protected double Level = 0.5;
            public double Offset = 1;
            private double Half => scale / 2;
            public double At(double t) => scale * t + Level + Offset + Half;
            public virtual double Bend => 1;
            public void Deconstruct(out double a, out int b) { a = Offset; b = 2; }
        }
        public sealed class Square : Shape
        {
            public new double Offset = 100;
            public override double Bend => 2;
            public double Inherited(double t) => base.Bend * t;
        }
        public readonly struct Slope(int unused) { private readonly double rise = 2; public double At(double t) => rise * t; }
        public sealed class Normal(double mu) { private double Gain { get; } = 3; public double At(double t) => Gain * (t - mu); }
        public struct Cells { public double[] Items; public ref double this[int i] => ref Items[i]; }
        namespace Deep.Down
        {
            public static class Series
            {
                private static readonly double[] Table = { 1, -0.5, 0.25 };
                private static ReadOnlySpan<double> Packed => [2, 3];
                private static readonly double Norm = Math.Sqrt(2);
                private static double Horner(double t, double[] c) { double y = 0; foreach (double k in c) y = y * t + k; return y; }
                public static double At(double t) => Horner(t, Table) / Norm + Packed[1] * t;
                public class Inner { private static double gain = 7; public static double At(double t) => gain * t; }
            }
        }
        public static class Tools
        {
            public static double Alias(in double seen, ref double changed) { changed++; return seen; }
            public static int Big() => int.MaxValue;
            public static int Zero() => 0;
            public static int Hash(int k) => k * 1234567891;
            public static double Factorial(double t) => t < 2 ? 1 : t * Factorial(t - 1);
            public static bool TryHalve(int k, out int half) { half = k < 2 ? 0 : TryHalve(k - 2, out int rest) ? rest + 1 : 0; return true; }
            public static double Scratch(int k) { Span<double> w = stackalloc double[4096]; w[k] = 2; return w[k]; }
            public static double Bump(Cells cells) => cells[0] += 1;
            public static IEnumerable<double> One() { yield return 1; }
            public static double Next(List<double>.Enumerator items) => items.MoveNext() ? items.Current : 0;
        }
        """;

    private const string Parameters =
        "double x, double[] c, int n, double? some, int? none, Dictionary<string, double> map, Peak peak, Square square, object any";

    private const string Arguments =
        """[1, -2, 0.5], 3, 2.5, null, new() { ["a"] = 2, ["k3"] = 4, ["{ 3|3.0}"] = 5 }, new(0.5, 2), new(), 1.5""";

    private static readonly string[] Translated =
    [
        """return map.TryGetValue("a", out double k) ? k * x : x;""",
        """if (!map.TryGetValue("b", out var k)) k = 7; return k * x + (map.TryGetValue("a", out _) ? 1 : 0);""",
        """return n > 1 && map.TryGetValue("a", out var k) && k > 1 ? k * x : -1;""",
        """return x > 0.5 && map.TryGetValue("a", out var k) && k > x ? k * x : -1;""",
        """return x * map[$"k{n}"] + map["k" + n] + map[$"{{{n,2}|{Math.Abs(n):0\\.0}}}".Length > 0 ? "a" : ""];""",
        "Tools.TryHalve(n + 4, out int half); return half * x;",
        "return x > 0.2 && 2 * x is var t && t > 1 && c[0] > 0 ? t : 0;",
        "var (centre, width) = peak; return (x - centre) / width;",
        "var (a, b) = (Shape)square; var p = new Point(a, b) { Weight = n }; var (u, v) = p; return u * x + v * p.Weight;",
        "var own = new Peak(n, 2); return own.Centre * x + c.Sum() + c.Max();",
        "return peak is { Width: > 1 and < 3, Centre: var m } ? x - m : 0;",
        "return peak switch { (0, _) => 0, (var m, > 1) when x > m => x, null => -1, _ => 2 };",
        "return (n, some) switch { (3, > 2) => x, (_, null) => 1, _ => 2 };",
        "return (some ?? x) * (none ?? x) + (some is double s ? s * x : 0) + (none is { } k ? k : x) + (some > 1 ? x : 0);",
        "none ??= 4; c ??= [7]; return none.Value * x + c[0];",
        "return any switch { int k => k, double d and > 1 => d * x, string => -1, _ => 0 } + (any is not Peak ? x : 0);",
        "var w = new double[n]; for (int i = 0; i < n; i++) w[i] = i + c[i]; w[0] += 1; w[1]++; double y = 0; foreach (double k in w) y = y * x + k; return y;",
        "var w = new double[n]; double y = 0; for (int i = 0; i < n; i++) { w[0] += i + 1; y += w[0] * x; } return y;",
        "double y = 0; for (int i = 0; i < n; i++) { var w = new int[2, 2]; w[1, 1] += i; y += w[1, 1] * x; } return y;",
        "if (x < 0.5) return 0; double[] w = [1, 2]; w[1] *= c[2]; return Math.Sqrt(w.Sum()) * x;",
        "Span<double> w = stackalloc double[n]; for (int i = 0; i < w.Length; i++) w[i] = c[i] * 2; return w[1] * x + w[^1];",
        "Span<double> w = stackalloc[] { 1.0, n }; double y = 0; for (int i = 0; i < 400; i++) y += Tools.Scratch(i); return y * w[1] * x;",
        "return Deep.Down.Series.At(x) + Deep.Down.Series.Inner.At(x) + new Slope(0).At(x);",
        "return square.At(x) + Shared.At(x);",
        "double y = x; return Tools.Alias(y, ref y) + Tools.Alias(+y, ref y) * Tools.Alias((double)y, ref y) + Tools.Alias(y = 2 * x, ref y);",
        "decimal m = n; m += 0.5m; some *= 2; var p = new Point(1, 2) with { X = -n >>> 28 }; return (double)m * x + some.Value + p.X;",
        "var w = new double[2]; int i = 0; w[i++] = i; w[i] = i++ + 5; double Get() => w[0]; double y = Get() * x; w[0] = 2; return y + Get() + w[1];",
        "if (any is not double d) return 0; var (q, r) = Math.DivRem(n, 2); return d * x + q + Math.DivRem(7, n, out r) + r;",
        "double y = n; double k = Tools.Factorial(y); y = Tools.Factorial(y) * x; return y + k;",
        "double y = c[0]; int k = (int)y; for (int i = 0; i < n; i++) y += x * k; if (x > 0.5) y = 0; return y;",
        "double y = n; double k = Math.Round(y / 7, 2); if (x > 0.5) y = 1; return y * k;",
        "return Math.Pow(x + 1, n) + Math.Pow(x + 1, -n) + Math.Pow(x + 1, some.Value) + Math.Pow(x + 1, n - 3) + Math.Pow(x + 1, 4 * n);",
        "const float K = 0.1f; float h = K * n; return K * x + h / 3f + MathF.PI * x + (double)(1.5m * n);",
        "return x * (Tools.Big() + 1) + (byte)Tools.Big() + (x > 5 ? n / Tools.Zero() : 0);",
        "return x * checked(n + Tools.Hash(n)) + checked((long)unchecked(n * 1234567891) + 1);",
        "System.Diagnostics.Debug.Assert(x >= 0, $\"x is {x}\"); return x;",
        "return x * TimeSpan.FromSeconds(n).TotalMinutes + new System.Numerics.Complex(n, 4).Magnitude;",
    ];

    /// <summary>Each would mean something else in one of the forms.</summary>
    private static readonly string[] Refused =
    [
        "var q = new Queue<double>(c); double y = 0; if (x > 0.5) y = q.Dequeue(); return y + q.Dequeue();",
        "var q = new Queue<double>(c); var r = q; return (x > 0.5 ? r.Dequeue() : 0) + q.Dequeue();",
        "var e = c.ToList().GetEnumerator(); if (x > 0.5 && e.MoveNext()) x++; return e.Current * x;",
        "return Tools.Bump(new Cells { Items = c }) * x;",
        "var w = new double[1]; var alias = w; double y = alias[0] * x; w[0] = 2; return y + alias[0];",
        "var w = new double[1]; if (x > 0.5) w[0] = x; return w[0];",
        "var w = new double[1]; ref readonly double first = ref w[0]; w[0] = 2; return first * x;",
        "var p = new Point(1, 2); ref readonly Point q = ref p; p = default; return q.X * x;",
        "double y = 1; Func<double> read = () => y; y = x; return read();",
        "c[0] = 1; return x;",
        "return square.Inherited(x);",
    ];

    [Fact]
    public async Task BothFormsAreMadeAndAgreeWithTheMethod()
    {
        UserProject project = With(Translated.Select((body, i) => $$"""
            [GuaranteedIntegral(Budget = 2000), ProvenIntegral(Name = "Prove{{i}}")] static double F{{i}}({{Parameters}}) { {{body}} }
            public static IntegralResult[] Run{{i}}() =>
            [
                IntegrateF{{i}}(0, 1, {{Arguments}}, 1e-12), Prove{{i}}(0, 1, {{Arguments}}, new(1e-9, 1e-9)),
                Guaranteed.Integrate(x => F{{i}}(x, {{Arguments}}), 0, 1, 1e-12, budget: 2000),
            ];
            """));
        Assert.DoesNotContain(await project.AnalyzeAsync(), found => found.Id is "CONES007" or "CONES011" or "AD0001");

        Type type = project.Load().GetType("C");

        Assert.All(Translated.Index(), body =>
        {
            var results = type.Call<IntegralResult[]>($"Run{body.Index}");
            (IntegralResult lanes, IntegralResult proof, double direct) = (results[0], results[1], results[2].Value);
            Assert.Equal(direct, lanes.Value, 1e-13 * Math.Abs(direct));

            // A jump leaves the trapezoid rule on 2,000 nodes an error near 10⁻³.
            Assert.Equal(direct, proof.GetValueOrThrow(), 2e-3 * Math.Max(1, Math.Abs(direct)));
        });
    }

    [Fact]
    public async Task WhatAFormWouldGetWrongIsRefused()
    {
        UserProject project = With(Refused.Select((body, i) =>
            $"[GuaranteedIntegral(Budget = 99), ProvenIntegral(Name = \"Prove{i}\")] "
            + $"static double F{i}({Parameters}) {{ {body} }}"));

        Diagnostic[] found = await project.AnalyzeAsync();

        Assert.All(Refused.Index(), body => Assert.Equal(
            ["CONES007", "CONES011"],
            found.Where(one => one.Message().Contains($"'F{body.Index}'")).Select(one => one.Id).Order()));
        Assert.DoesNotContain(project.Load().GetType("C").GetRuntimeMethods(), method => method.Name is ['P', 'r', 'o', ..]);
    }

    [Fact]
    public void ProofSeesStructsAndIteratorsAsTheMethodDoes()
    {
        UserProject project = With(["""
            [ProvenIntegral]
            public static double F(double x, List<double> c)
            {
                var items = c.GetEnumerator();
                items.MoveNext();
                return Tools.Next(items) + Tools.Next(items) + items.Current * x + Tools.One().Sum();
            }
            """]);

        Assert.Equal(5 + 5 + 1 + 1, project.Evaluate<double>("C.IntegrateF(0, 1, [2, 5, 9], 1e-9).GetValueOrThrow()"), 1e-9);
    }

    [Fact]
    public void NullReceiverThrowsAsItDoesInTheMethod()
    {
        UserProject project = With(["""
            public sealed class Doubler { public double Of(double t) => 2 * t; }
            [GuaranteedIntegral] public static double F(double x, Doubler doubler) => doubler.Of(x);
            """]);

        Assert.Throws<NullReferenceException>(() => project.Evaluate<object>("C.IntegrateF(0, 1, null, 1e-3)"));
    }

    [Fact]
    public void ObsoleteAndExperimentalCodeAddsNoDiagnostic()
    {
        UserProject project = With(["""
            [Obsolete("Gone.", true)] static double Gone = 2;
            [Obsolete("Old.", DiagnosticId = "OLD1")] static double Old = 2;
            [System.Diagnostics.CodeAnalysis.Experimental("NEW1")] static double Novel = 2;
            [Obsolete("Gone.", true), GuaranteedIntegral] static double A(double x) => Gone * x;
            [Obsolete("Old.", DiagnosticId = "OLD2"), GuaranteedIntegral] static double B(double x) => Old * x;
            [System.Diagnostics.CodeAnalysis.Experimental("NEW2"), ProvenIntegral] static double D(double x) => Novel * x;
            [Obsolete] static double Relic(double t) => Gone * t;
            #pragma warning disable OLD1, NEW1, CS0612
            [ProvenIntegral] static double E(double x) => Old * Novel * x * Relic(1);
            """]);

        Type type = project.Load().GetType("C");

        MethodInfo generated = type.GetRuntimeMethods().First(method => method.Name == "IntegrateA");
        Assert.Equal("Gone.", generated.GetCustomAttribute<ObsoleteAttribute>().Message);
    }

    [Fact]
    public async Task HelpersOfAGenericTypeAreInlined()
    {
        var project = new UserProject(UserProject.Usings + """
            partial class G<T> where T : struct
            {
                static double gain = typeof(T) == typeof(int) ? 2 : 4;
                static double Scale(double t) => gain * t;
                [ProvenIntegral] public static double F(double x, T[] items, T? last) => Scale(x) * items.Length + (last is null ? 0 : 1);
            }
            """);

        Assert.Empty(await project.AnalyzeAsync());
        Assert.Equal(3, project.Evaluate<double>("G<int>.IntegrateF(0, 1, [7, 7], 7, 1e-9).GetValueOrThrow()"), 1e-9);
    }

    [Fact]
    public void PatternsAndStackAllocationCompileAsCSharp8()
    {
        UserProject project = UserProject.WithMembers("""
            [ProvenIntegral]
            public static double F(double x, double? a) { Span<double> w = stackalloc double[] { 1, 2 }; w[0] = a is { } k ? k : 0; return w[0] * x; }
            """) with { Language = LanguageVersion.CSharp8 };

        Assert.Equal(1, project.Evaluate<double>("C.IntegrateF(0, 1, 2, 1e-9).Value"), 1e-9);
    }

    private static UserProject With(IEnumerable<string> members) =>
        new(
            "#define DEBUG\n" + UserProject.WithMembers(string.Join("\n", members)).Files[0],
            UserProject.Usings + Surroundings + "partial class C { static readonly Normal Shared = new(0.25); }");
}

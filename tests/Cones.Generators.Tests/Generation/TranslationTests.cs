using System.Globalization;
using Cones.Generators.Tests.Support;
using Microsoft.CodeAnalysis;

namespace Cones.Generators.Tests.Generation;

/// <summary>Each construct is translated, or falls back, and either way means what the method means.</summary>
public class TranslationTests
{
    private const string Surroundings = """
        public enum Kind { Flat, Steep }
        public record struct Line(double Slope, double Level) { public double Twice => 2 * Slope; public double At(double t) => Slope * t + Level; }
        public sealed class Box { public double Width { get; init; } = 3; public double Height = 2; }
        public static class Other
        {
            public const double Third = 1.0 / 3;
            public static readonly double[] Table = { 1, 2, 4 };
            private static readonly double Hidden = 5;
            public static double Difference(double first, double second = 0.5) => first - second;
            public static double Cube(this double t) => t * t * t;
            public static double UsesHidden(double t) => Hidden * t;
            public static double Factorial(int n) => n < 2 ? 1 : n * Factorial(n - 1);
            public static double Total(params double[] parts) { double sum = 0; foreach (double part in parts) sum += part; return sum; }
            public static double Ladder(int n) { var rungs = new double[n]; for (int i = 0; i < n; i++) rungs[i] = i; return rungs[n - 1]; }
            public static int Calls;
            public static double Counted() => ++Calls * 0;
        }
        """;

    private const string Parameters =
        "double x, double[] c, ReadOnlySpan<double> s, in Line line, Box box, Kind kind, int n, List<(double, int)> pairs";

    private const string Arguments =
        "new[] { 1, -2, 0.5 }, new[] { 3.0, 1 }, new Line(2, 1), new Box(), Kind.Steep, 3, [(0.5, 2), (1.5, 3)]";

    private static readonly string[] Vectorized =
    [
        "const double K = 1.0 / 255.0; return x * K + 1 / 2 + Other.Third + 1f / 3 + 'a' + 1e-320;",
        "return Other.Difference(x + 1, x - 1) * Other.Difference(second: x * x, first: 3 - x) / Other.Difference(x + 2);",
        "return (x + 1).Cube() - line.At(x) * line.Twice + box.Width * box.Height * x;",
        "double y = 0; for (int i = c.Length - 1; i >= 0; i--) y = y * x + c[i]; return y;",
        "var y = 0.0; foreach (var k in s) y = y * x + k; foreach (ref readonly var k in s) y += k; return y + s[^1] + c[^2] + s[1..][0];",
        "double y = 0; int i = 0; do { y += Math.Sin(x * i++); } while (i < n); while (true) { if (--i == 0) break; y += x / i; } return y;",
        "double y = 0; foreach (var (weight, power) in pairs) y += weight * Math.Pow(x, power); return y;",
        "double b = 0, d = 0; foreach (double k in c) (b, d) = (k + 2 * x * b - d, b); return b - x * d;",
        "ReadOnlySpan<double> k = [1, 2, n]; double[] l = { 4, 5 }; Span<double> m = stackalloc double[] { 6, n }; return k[2] * x + l[1] + m[1];",
        "for (int i = 0; i < 5; i++) for (int j = 0; j < 5; j++) if (i * j == n) return i * x + j; return -1;",
        "long f = 1; byte b = 250; float h = 0.1f; for (int i = 1; i <= n; i++) { f *= i; b += 3; h++; } return x * f + b * h + (n << 2) % 5;",
        "return kind switch { Kind.Flat => 0, Kind.Steep => x, _ => throw new ArgumentException(nameof(kind)) };",
        "switch (kind) { case Kind.Flat: return 0; default: case Kind.Steep: x *= 2; break; } return x;",
        "return x switch { < 0.25 => -x, var t when t < 0.5 => t * t, >= 0.5 and not > 0.75 => 1, _ => x };",
        "double total = 1; double Add(double t) => total += t; static double Half(double t) => t / 2; return total * Add(x) + Half(total);",
        "double y = x; return y + (y = 2 * y) * y++ + y;",
        "return x > 5 ? c[n + 100] : x < 5 || c[n + 100] > 0 ? x : 1 / (n - 3);",
        "if (x > 5) { int k = 1; while (k != 0) k |= 1; return k; } return x > 0.5 ? Math.Sqrt(x - 0.5) : Math.Log(1.5 - x);",
        "if (n > 3) return c[n] * Math.Exp(c[n]); ArgumentOutOfRangeException.ThrowIfNegative(n); return x * Math.Exp(c[n - 1]);",
        "return Math.Pow(x - 2, 3) + Math.Pow(x - 2, -2) + Math.Pow(x - 2, n) + Math.Pow(x - 2, 11) + Math.Pow(2, x);",
        "return double.Exp2(x) + double.SinPi(x) + Math.Log(x + 1, 3) + Math.Round(x, 1) + Math.ScaleB(x, n) + Math.ILogB(x + 1) + (double.IsInteger(x) ? 1 : 0);",
        "var (sin, cos) = Math.SinCos(x); return sin * cos + Math.SinCos(2 * x).Cos - Math.Sign(x - 0.3) * x;",
        "return x * Other.Factorial(n) + Other.UsesHidden(2) * Other.Table[1] + Other.Total(1, 2, n) + Other.Ladder(n);",
        "ReadOnlySpan<double> k = n > 1 ? s : c; System.Diagnostics.Debug.Assert(x >= 0); return k[0] * x + (box?.Height ?? 0);",
        "unchecked { return x * (int.MaxValue + n) + (byte)(n * 100); }",
        "return Math.Max(Math.Sign(x - 0.3), 0) + Math.Clamp(x < 0.5 ? 7 : -2, -1, n) * x + (double.IsNegativeInfinity(Math.Log(x)) ? 1 : 0);",
        "return Math.Sqrt(Math.Exp(1.0) - Math.Exp(x));",
    ];

    private static readonly string[] Scalar =
    [
        "Other.Calls++; return x;",
        "return x + Other.Counted();",
        "return x * new Random(1).NextDouble();",
        "return x * c.Sum(k => k * k);",
        "return c[(int)(x * 2)];",
        "return (float)x;",
        "double t = 1, y = 0; for (int k = 1; t > 1e-17; k++) { y += t; t *= x / k; } return y;",
        "var pair = (A: 1.0, B: 2.0); double Read(in double a) { pair = (5, 6); return a; } return x * Read(in pair.A);",
        "var own = line; return own.At((own = new Line(7, 8)).Level * x);",
        "try { return x; } catch (Exception) { return 0; }",
        "if (x < 0.5) goto end; x *= 2; end: return x;",
        "double Power(double t, int k) => k == 0 ? 1 : t * Power(t, k - 1); return Power(x, n);",
        "Span<double> w = stackalloc double[2]; w[0] = x; return w[0];",
        "return x * IntegrateInner(0, 1, 1e-3).Value;",
        "return " + string.Concat(Enumerable.Repeat("x + ", 3000)) + "x;",
        "double y = x; " + string.Concat(Enumerable.Repeat("y = y * 0.5 + x; ", 3000)) + "return y;",
        string.Concat(Enumerable.Range(1, 400).Select(k => $"if (x < {k} / 400.0) return {k}; ")) + "return 0;",
        "return x < 2 ? x : Double0(x);",
    ];

    /// <summary>Each helper calls the next one twice, so inlining them would take 2⁴⁰ steps.</summary>
    private static readonly string Doubling =
        string.Concat(Enumerable.Range(0, 40).Select(k =>
            $"static double Double{k}(double t) => Double{k + 1}(t) + Double{k + 1}(-t);"))
        + "static double Double40(double t) => t; [GuaranteedIntegral] static double Inner(double x) => x;";

    [Theory]
    [InlineData(true, false)]
    [InlineData(true, true)]
    [InlineData(false, false)]
    public void GeneratedLoopAgreesWithTheMethodSampledDirectly(bool isVectorized, bool checksOverflow)
    {
        string[] bodies = isVectorized ? [.. Vectorized.Where(body => !(checksOverflow && body.Contains("b += 3")))] : Scalar;
        string members = string.Concat(bodies.Select((body, i) => $$"""
            [GuaranteedIntegral(Budget = 2000)] static double F{{i}}({{Parameters}}) { {{body}} }
            public static (bool, IntegralResult, IntegralResult) Run{{i}}() => (IntegrateF{{i}}Function.Create({{Arguments}}).IsVectorized,
                IntegrateF{{i}}(0, 1, {{Arguments}}, 1e-12),
                Guaranteed.Integrate(x => F{{i}}(x, {{Arguments}}), 0, 1, 1e-12, budget: 2000));

            """));
        string[] files = [UserProject.WithMembers(Doubling + members).Files[0], UserProject.Usings + Surroundings];
        Type type = new UserProject(files) { ChecksOverflow = checksOverflow }.Load().GetType("C");

        Assert.All(Enumerable.Range(0, bodies.Length), i =>
        {
            var (hasLanes, generated, direct) = type.Call<(bool, IntegralResult, IntegralResult)>($"Run{i}");
            string body = bodies[i][..Math.Min(bodies[i].Length, 200)];
            Assert.True(hasLanes == isVectorized, body);
            double error = Math.Abs(generated.Value - direct.Value);
            Assert.True(error <= 1e-13 * Math.Abs(direct.Value), $"{generated} against {direct}: {body}");
        });
    }

    [Theory]
    [InlineData("checked(n * n) * x", false)]
    [InlineData("n * n * x", true)]
    [InlineData("x > 0.4 && x < 0.6 ? -(n * n) : 0", true)]
    public void OverflowThrowsAsItDoesInTheMethod(string body, bool checksOverflow)
    {
        UserProject project = UserProject.WithMembers($"[GuaranteedIntegral] public static double F(double x, int n) => {body};");

        project = project with { ChecksOverflow = checksOverflow };

        Assert.Throws<OverflowException>(() => project.Evaluate<object>("C.IntegrateF(0, 1, 100_000, 1e-3)"));
    }

    [Theory]
    [InlineData("de-DE")]
    [InlineData("sv-SE")]
    [InlineData("tr-TR")]
    public void OutputIsTheSameInEveryCulture(string name)
    {
        UserProject project = UserProject.WithMembers(
            "[GuaranteedIntegral(Tau = 12.5, Budget = 123456)] static double F(double x, int n) => -1.5e-7 * x + -12345 * n + -2.5f + -7L * n;");
        string[] expected = project.GeneratedFiles();
        CultureInfo before = CultureInfo.CurrentCulture;
        var culture = (CultureInfo)CultureInfo.GetCultureInfo(name).Clone();

        // Set outright, in case this machine has no data for the culture.
        (culture.NumberFormat.NumberDecimalSeparator, culture.NumberFormat.NegativeSign) = (",", "\u2212");
        try
        {
            CultureInfo.CurrentCulture = culture;
            Assert.Equal(expected, project.GeneratedFiles());
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    [Fact]
    public void AnotherProjectIsOpaqueInTheEditorAsInTheBuild()
    {
        Compilation library = new UserProject("public static class Library { public static double G(double t) => 2 * t; }")
            .Parse().WithAssemblyName("Library");
        using var image = new MemoryStream();
        library.Emit(image);
        UserProject project = UserProject.WithMembers("[GuaranteedIntegral] static double F(double x) => Library.G(x);");

        string[] inBuild = (project with { References = [MetadataReference.CreateFromImage(image.ToArray())] }).GeneratedFiles();
        string[] inEditor = (project with { References = [library.ToMetadataReference()] }).GeneratedFiles();

        Assert.Equal(inBuild, inEditor);
        Assert.Contains("IsVectorized => false", inBuild[0]);
    }

    [Fact]
    public void ProofRunsAnyCodeThatDoesNotDependOnX()
    {
        UserProject project = UserProject.WithMembers("""
            [ProvenIntegral]
            public static double F(double x, double[] c, Func<int, double> next, Dictionary<string, double> map)
            {
                double y = c.Where(z => z > c[0] /* a comment */).Sum(x2 => x2 * x2) + map["global::System.Math {0}"] + new List<double> { 1, 2 }.Max();
                for (int i = 0; i < 2; i++)
                    y += next(i) * x;
                return x > 2 ? next(9) : y;
            }

            public static (IntegralResult, int) Run()
            {
                int calls = 0;
                return (IntegrateF(0, 1, [1, 2, 3], _ => 2 * ++calls, new() { ["global::System.Math {0}"] = 5 }, 1e-9), calls);
            }
            """);

        (IntegralResult result, int calls) = project.Evaluate<(IntegralResult, int)>("C.Run()");

        Assert.Equal(2, calls);
        Assert.Equal(13 + 5 + 2 + (2 + 4) / 2, result.GetValueOrThrow(), 1e-9);
    }
}

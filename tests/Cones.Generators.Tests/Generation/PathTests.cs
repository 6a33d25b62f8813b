using Cones.Generators.Tests.Support;

namespace Cones.Generators.Tests.Generation;

/// <summary>Indices, integers and loops that depend on x, proven and then compared with dense sums of the methods.</summary>
public class PathTests
{
    private const string Surroundings = """
        public enum Band { Low, Middle, High }
        static readonly double[] T = [0, 0.3, 1, 1.7, 2.2, 4], Y = [1, 3, -2, 5, 4, 0.5];
        static readonly List<(double At, double Gain)> Rows = [(0.5, 2), (1.5, 3), (2.5, -1)];
        static readonly double[,] Grid = { { 1, 2 }, { 3, 4 } };
        static double Factorial(double n) => n < 2 ? 1 : n * Factorial(n - 1);
        static int Find(double t) { for (int i = 1; i < T.Length; i++) if (t < T[i]) return i - 1; return T.Length - 2; }
        static double Line(int i, double t) => Y[i] + (Y[i + 1] - Y[i]) * (t - T[i]) / (T[i + 1] - T[i]);
        """;

    private static readonly string[] Bodies =
    [
        "return Y[(int)x] * x;",
        "int i = (int)(x * 1.3); return Y[i] + (x * 1.3 - i) * (Y[i + 1] - Y[i]);",
        "return Y[(int)Math.Round(x)] + Y[Convert.ToInt32(x / 2)] + Y[(int)Math.Ceiling(x)] + Y[^((int)x + 1)];",
        "ReadOnlySpan<double> w = [2, 7, 1]; return w[(int)(3 * x) % 3] + Rows[(int)x & 1].Gain + Grid[(int)x / 2, x < 1 ? 0 : 1];",
        "int i = (int)(x * 1e9); if (i >= Y.Length) return 0; return Y[i];",
        "return Y[Math.Clamp((int)(1e12 * (x - 1)) - 1, 0, 5)] + Y[Math.Max(0, Math.Min((int)(x * 1e10 - 2e10), 3))];",
        "int i = (int)(1e11 * (x - 2)); if (i < 0) i = 0; else if (i > 4) i = 4; return Y[i] + i;",
        "return x - (int)x + (int)(-2 * x) * 0.5 + (long)(2 * x) * 3L + (byte)(x + 254) + (short)x + (uint)x;",
        "int k = (int)(2 * x); return (k * k - 3 * k) / 2 + (k << 1) + -k + (k % 2 == 0 ? x : 0) + Math.Abs(k - 2);",
        "return unchecked((int)(x + 2147483645.5) + 1) * 1e-9;",
        "return (Band)(int)x switch { Band.Low => x, Band.Middle => 2, _ => -x };",
        "switch ((int)x) { case 0: return x; case 1: case 2: return x * x; default: return 7; }",
        "return Math.Pow(x, (int)x) + Factorial((int)x + 2) + Factorial(x < 1 ? 3 : 4) + Y[Math.Sign(x - 1.1) + 1];",
        "double[] row = x < 1.5 ? T : Y; return row[2] * x;",
        "var w = new double[2]; if (x > 0.5) w[0] = 1; w[(int)x % 2] += 3; return w[0] * x + w[1];",
        "return x > 1 && (int)(1 / (x - 0.9)) == 1 ? x : x < 0.5 || (int)(1 / x) == 0 ? 2 : 3;",
        "return x < 1 ? 0 : Y[(int)(4 / x)];",
        "int lo = 0, hi = T.Length - 1; while (hi - lo > 1) { int mid = (lo + hi) / 2; if (x < T[mid]) hi = mid; else lo = mid; } return Line(lo, x);",
        "int i = 0; while (i < T.Length - 2 && x > T[i + 1]) i++; return Line(i, x);",
        "int i; for (i = 0; i < 4; i++) if (x < T[i + 1]) break; return Line(i, x);",
        "int k = 0; for (int i = 0; i < 5; i++) if (x >= T[i]) k = i; return Line(k, x);",
        "return Line(Find(x), x) + Line(Find(3 - x), x);",
        "for (int i = 0; i < 99; i++) { double end = T[i + 1]; if (x > end) continue; return Line(i, x); } return 0;",
        "foreach (var (at, gain) in Rows) if (x < at) return gain * Math.Sqrt(at - x); throw new Exception();",
        "double y = -1; for (int i = 5; i >= 0; i--) if (T[i] <= x && x < T[i] + 0.2) { y = Y[i]; break; } return y * x;",
        "for (int i = 0; i < 3; i++) for (int j = 0; j < 3; j++) if (x < i + j / 3.0) return i * j + x; return -1;",
        "for (int k = 1; k < int.MaxValue; k++) if (x * x < k) return k; return 0;",
        "double s = 0; for (int i = 0; i < T.Length; i++) { if (x < T[i]) break; s += Y[i] * (x - T[i]); } return s;",
        "double s = 0; for (int k = 0; k < (int)(2 * x); k++) s += Math.Cos(k * x); return s;",
        "int m = (int)x; double s = 1; while (m > 0) s *= x + m--; return s;",
        "int halvings = 0; do { x /= 2; halvings++; } while (x > 0.2); return x * halvings;",
        "double term = 1, sum = 0; for (int k = 1; term > 1e-3; k++) { sum += term; term *= x / k; } return sum;",
        "if (x < 0) throw new ArgumentException(); while (x < 5) x = 2 * x + 0.5; return x;",
    ];

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task EachIsProvenAndAgreesWithTheMethod(bool checksOverflow)
    {
        string[] bodies = [.. Bodies.Where(body => !checksOverflow || !(body.Contains("e1") || body.Contains("1e9") || body.Contains("(long)")))];
        UserProject project = UserProject.WithMembers(Surroundings + string.Concat(bodies.Select((body, i) => $$"""
            [ProvenIntegral] static double F{{i}}(double x) { {{body}} }
            static (Func<double, double>, IntegralResult) Run{{i}}(double upper) => (F{{i}}, IntegrateF{{i}}(0.01, upper, 1e-8));

            """))) with { ChecksOverflow = checksOverflow };
        Assert.Empty((await project.AnalyzeAsync()).Select(found => $"{found.Text()}: {found.Message()}"));
        Type type = project.Load().GetType("C");

        Assert.All(bodies.Index(), body =>
        {
            double upper = body.Item.Contains("in Rows") ? 2.4 : 3;
            var (f, result) = type.Call<(Func<double, double>, IntegralResult)>($"Run{body.Index}", upper);
            (double sum, double doubt) = DenseSum.Of(f, 0.01, upper);
            Assert.True(
                result.Status == ResultStatus.Proven && Math.Abs(result.Value - sum) <= doubt + 1e-8, $"{sum} ± {doubt}, but {result}");
        });
    }

    [Theory]
    [InlineData("return Y[(int)x];", typeof(IndexOutOfRangeException))]
    [InlineData("return Rows[(int)x].At;", typeof(ArgumentOutOfRangeException))]
    [InlineData("return 6 / ((int)x - 3);", typeof(DivideByZeroException))]
    [InlineData("return checked((int)(x < 5 ? x : 1e10));", typeof(OverflowException))]
    [InlineData("for (int i = 0; i < 9; i++) if (x < T[i]) return Y[i]; return 0;", typeof(IndexOutOfRangeException))]
    [InlineData("foreach (double t in T) if (x < t) return t; throw new FormatException();", typeof(FormatException))]
    public void ExceptionOnOnePathPassesThrough(string body, Type exception) =>
        Assert.Throws(exception, () => Prove(body, "0, 8"));

    [Fact]
    public void ScanOverConstantBoundsIsOneFormula()
    {
        UserProject project = UserProject.WithMembers(Surroundings + """
            [ProvenIntegral]
            static double F(double x) { for (int i = 1; i < T.Length; i++) if (x <= T[i]) return Line(i - 1, x); return 0; }
            """);

        Assert.DoesNotContain("Decide", Assert.Single(project.GeneratedFiles()));
    }

    /// <summary>The rows 1, 3, −2, 5, 4 and then 0.5 for ever, under e⁻ˣ.</summary>
    [Fact]
    public void ClampedIndexTakesAnInfiniteRange()
    {
        double exact = new[] { 1.0, 3, -2, 5, 4 }.Select((y, k) => y * (Math.Exp(-k) - Math.Exp(-k - 1))).Sum() + 0.5 * Math.Exp(-5);

        IntegralResult result = Prove("return Y[Math.Min((int)x, 5)] * Math.Exp(-x);", "0, double.PositiveInfinity");

        Assert.Equal(exact, result.GetValueOrThrow(), 1e-8);
    }

    [Fact]
    public void LoopThatDoesNotEndIsUnresolved() => Assert.Equal(
        ResultStatus.Unresolved, Prove("double s = 0; while (x > 0.5) s++; return s;", "0, 1").Status);

    [Fact]
    public async Task ConeRuleSamplesTheMethodItself()
    {
        UserProject project = UserProject.WithMembers(Surroundings + """
            [GuaranteedIntegral(Budget = 9999), ProvenIntegral(Name = "Prove")] public static double F(double x) => Line(Find(x), x);
            """);

        Assert.Equal("CONES007", Assert.Single(await project.AnalyzeAsync()).Id);
        Assert.Equal(0.95, project.Evaluate<double>("C.IntegrateF(0, 1, 1e-4).GetValueOrThrow()"), 1e-4);
        Assert.Equal(0.95, project.Evaluate<double>("C.Prove(0, 1, 1e-9).GetValueOrThrow()"), 1e-9);
    }

    private static IntegralResult Prove(string body, string limits) => UserProject
        .WithMembers(Surroundings + $"[ProvenIntegral] public static double F(double x) {{ {body} }}")
        .Evaluate<IntegralResult>($"C.IntegrateF({limits}, 1e-8)");
}

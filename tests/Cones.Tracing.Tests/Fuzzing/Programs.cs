using System.Text.RegularExpressions;

namespace Cones.Tracing.Tests.Fuzzing;

/// <summary>
/// Writes a random method from templates. In them E is a number, C a condition, I an index from 0 to 2, V a variable, S a
/// statement, K a constant, and a name that ends in # is new. Whatever is rounded in another way than its formula (floats,
/// vectors, complex numbers) goes only into the sum s, on which nothing branches.
/// </summary>
internal sealed partial class Programs(int seed)
{
    public const string Support = """
        using System.Numerics;
        using static System.Math;

        public interface IOp { double On(double v); double Twice(double v) => On(On(v)); }
        public abstract class Op : IOp { public double State; public abstract double On(double v); }
        public class Shift(double by) : Op { public override double On(double v) => v + by; }
        public class Bent(double by) : Shift(by) { public override double On(double v) => Atan(base.On(v)); }
        public struct Scale(double by) : IOp
        {
            public double By = by;
            public double On(double v) => v * By;
            public void Grow(double v) => By += v;
        }
        public record struct Point(double X, double Y)
        {
            public static Point operator +(Point p, Point q) => new(p.X + q.X, p.Y + q.Y);
        }
        public struct Nest { public Point P; public int N; public double[] A; }
        public class Fault(double value) : Exception($"{value}") { public double Value = value; }
        public static partial class P
        {
            static readonly double[] Table = [-0.5, 0.25, 1], Scratch = new double[3];
            static readonly Op[] Ops = [new Shift(0.5), new Bent(-1), new Shift(-2)];
            static readonly Dictionary<string, double> Names = new() { ["k"] = 1.5, ["v"] = 0 };
            static readonly Point[] Points = [new(1, 2), new(-1, 0.5), new(0, 3)];
            static double held;
            static double Held() => Sin(held);
            static double Via<T>(T op, double v) where T : IOp => op.On(v) + op.Twice(v);
            static T Poly<T>(T v) where T : INumber<T> => T.Max(v * v - v, T.One) + T.CreateChecked(2);
            static double Power(double v, int n) => n == 0 ? 1 : v * Power(v, n - 1);
            static void Mix(ref double p, out double q, in double r) { q = p - r; p = Cos(r); }
            static double Sum(params ReadOnlySpan<double> all) { double t = 0; foreach (double v in all) t += v; return t; }
            static double Checked(double v) => v > 0.5 ? throw new Fault(v) : v;
            static IEnumerable<double> Walk(double v) { try { for (;; v = Cos(v)) yield return v; } finally { held = v; } }
        }
        """;

    private static readonly string[] Leaves = ["x", "x", "x", "a", "b", "$K", "(1.0 * n)", "Names[\"k\"]"];

    private static readonly string[] Constants = ["0.0", "1.0", "0.5", "2.0", "(-1.0)", "0.3", "1.7", "(-0.25)"];

    private static readonly string[] Numbers =
    [
        "($E + $E)", "($E - $E)", "($E * $E)", "($E / (2 + Sin($E)))", "(-$E)", "Sin($E)", "Exp(Cos($E))", "Atan($E)", "Abs($E)",
        "Sqrt(1 + Abs($E))", "Log(2 + Tanh($E))", "Pow($E, 2)", "Min($E, $E)", "Clamp($E, -1, 1)", "Floor($E)", "($E % 1.5)",
        "($C ? $E : $E)", "($C ? $E : $E)", "($C ? 1.0 : 0)", "(double)($C ? 2 : -3)", "(double)$I", "(double)Sign($E)",
        "Table[$I]", "Points[$I].Y", "Ops[$I].On($E)", "((IOp)new Bent($E)).Twice($E)", "Via(new Scale($E), $E)", "Poly($E)",
        "Power($E, $I)", "Sum($E, $E)", "(new Point($E, $E) + new Point($E, 1)).X", "($E, $E).Item2",
        "(($C ? $E : (double?)null) ?? $E)", "(double)(object)$E", "($E switch { < 0 => $E, >= 0.5 and < 1 => $E, _ => $E })",
        "($I switch { 0 => $E, 1 => $E, _ => $E })", "(double)Array.BinarySearch(Table, $E)",
        "(double)((long)(3 * Sin($E)) * 2 + (byte)$I)", "Walk($E).Skip(1).First()",
    ];

    private static readonly string[] Conditions =
    [
        "($E < $E)", "($E >= $K)", "(x > $K)", "(x <= $K)", "!($E > $E)", "(x == $K)", "($E != $K)", "($C && $C)", "($C || $C)",
        "($C ^ $C)", "($C & !$C)", "($I == 1)", "((uint)($I - 1) < 1u)", "double.IsNaN($E)", "double.IsFinite($E)", "(n > 1)",
    ];

    private static readonly string[] Indices =
    [
        "1", "(n % 3)", "($C ? 2 : 0)", "(int)(1.4 + 1.3 * Sin($E))", "Clamp((int)$E, 0, 2)", "(Abs((int)Floor(x)) % 3)",
        "((int)(2 * x) & 1)",
    ];

    private static readonly string[] Statements =
    [
        "$V = $E;", "$V += $E;", "s += $E;", "n += $I;", "(a, b) = ($E, a);", "if ($C) { $S }", "if ($C) { $S } else { $S }",
        "if ($C) return s + $E;", "for (int i# = 0; i# < 2; i#++) { $S if ($C) break; }",
        "for (int i# = $I; i# > 0; i#--) s += $E;", "{ double t# = x; while (t# > 0.3) { t# -= 0.7; s += $E; } }",
        "switch ($I) { case 0: { $S } break; case 1: case 2: s -= $E; break; }",
        "{ Func<double, double> f# = v# => v# * $E; $V = $E; s += f#($E); }",
        "{ double F#(double v#) => $V = v# + $E; s += F#($E); }", "Mix(ref a, out b, $E);",
        "{ ref double r# = ref $C ? ref a : ref b; r# = $E; }", "{ double[] t# = [$E, 1, $E]; t#[$I] += $E; s += t#[$I]; }",
        "{ var t# = new double[2, 3]; t#[1, $I] = $E; s += t#[1, 1]; }",
        "{ Span<double> t# = stackalloc double[3]; t#.Fill($E); t#[$I] = $E; s += Sum(t#[1..]); }",
        "{ Scale p# = new($E), q# = p#; q#.Grow($E); IOp o# = q#; q#.Grow(1); s += p#.By - o#.On($E) + q#.By; }",
        "{ Nest p# = new() { A = [$E] }; p#.P.Y = $E; Nest q# = p#; p#.A[0]++; p#.P.Y++; s += q#.P.Y * q#.A[0]; }",
        "{ List<double> l# = [$E]; l#.Add($E); l#.Insert(0, $E); foreach (double v# in l#) s = s / 2 + v#; }",
        "{ Dictionary<int, double> d# = new() { [1] = $E }; if (d#.TryGetValue($I, out double v#)) s += v#; }",
        "{ Stack<Point> k# = new(); k#.Push(new($E, $E)); var (p#, q#) = k#.Pop(); s += p# - q#; }",
        "s += Table.Select(v# => v# * $E).Sum();", "s += Table.Where(v# => v# < x).Aggregate($E, (p#, q#) => p# / 2 + q#);",
        "foreach (double v# in Walk($E).Take(2)) s += v#; s += held;", "held = $E; s += Held();",
        "Names[\"v\"] = $E; s += Names[\"v\"];", "Array.Clear(Scratch); Scratch[$I] = $E; s += Scratch[1];",
        "Ops[1].State = $E; $V = Ops[1].State / 2;", "lock (Table) { $S }",
        "try { s += Checked($E); $S } catch (Fault e#) when (e#.Value > 1) { s -= e#.Value; }"
            + " catch (Fault) { a += $E; } finally { $V = $E; }",
        "try { s += Table[$I + $I] + 6 / ($I * n); } catch (IndexOutOfRangeException) { b -= $E; }"
            + " catch (ArithmeticException) { s--; }",
        "if (x > 1.5 && $C) throw new ArgumentException(\"x is \" + x);", "s += MathF.Sin((float)$E) * 0.1f + (float)$E;",
        "s += (new Vector2((float)$E, 1) * 2 - Vector2.One).Length();",
        "s += Vector3.Cross(new((float)$E, 1, 2), new(1, (float)$E, 0)).Z;", "s += Vector.Sum(new Vector<double>($E) * $E);",
        "s += (Complex.Exp(new Complex(Sin($E), $E)) / new Complex($E, 1)).Real;",
        "s += Complex.Sqrt(new Complex($E, 2) * Complex.One).Imaginary;",
    ];

    private readonly Random random = new(seed);
    private int names;

    public string Method(string name) =>
        $"public static double {name}(double x) {{ double a = x / 2, b = 1, s = 0; int n = 1; "
        + $"{Expand("$S $S $S", 3)} return s + a - b + n; }}";

    [GeneratedRegex(@"\$[ECIVSK]")]
    private static partial Regex Hole();

    private string Pick(string[] choices) => choices[random.Next(choices.Length)];

    private string Expand(string template, int depth) => Hole().Replace(template.Replace("#", $"{names++}"), hole => Expand(
        hole.Value[1] switch
        {
            'E' => Pick(depth <= 0 || random.Next(3) == 0 ? Leaves : Numbers),
            'C' => depth <= 0 ? "(x < $K)" : Pick(Conditions),
            'I' => depth <= 0 ? "2" : Pick(Indices),
            'S' => depth <= 1 ? "s += $E;" : Pick(Statements),
            'V' => Pick(["a", "b"]),
            _ => Pick(Constants),
        },
        depth - 1));
}

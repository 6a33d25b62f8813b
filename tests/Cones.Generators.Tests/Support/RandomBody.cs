using System.Globalization;
using System.Text.RegularExpressions;

namespace Cones.Generators.Tests.Support;

/// <summary>Writes a random body over <see cref="Parameters"/> from the constructs that the generator translates.</summary>
/// <param name="seed">Fixes the body.</param>
/// <param name="rounds">Whether to use the functions whose vector form rounds differently, called on the class M.</param>
/// <param name="paths">Whether indices, integers and loops may depend on x, as only a proof allows.</param>
internal sealed partial class RandomBody(int seed, bool rounds, bool paths = false)
{
    public const string Parameters = "double x, double a, double[] c, int n";

    public const string Helpers = """
        static readonly double Field = Math.Sqrt(2);
        static double Twice(double t) => t + t;
        static double Ramp(double t, double k) { if (t < k) return 0; t -= k; return t * k; }
        static double Checked(double t) => t < -3 ? throw new ArgumentException("low") : t;
        static void Split(double t, out double whole, ref double rest) { whole = Math.Floor(t); rest += t - whole; }
        """;

    /// <summary>How many bodies a test draws. The variable CONES_RANDOM_BODIES asks for a longer run.</summary>
    public static readonly int Count =
        int.TryParse(Environment.GetEnvironmentVariable("CONES_RANDOM_BODIES"), out int count) ? count : 40;

    public static readonly double[] Table = [0.5, -1.25, 2];

    private readonly Random random = new(seed);
    private readonly List<string> locals = [];
    private int names;

    /// <summary>Null if the code throws one of the exceptions that a random body can.</summary>
    public static T? UnlessThrown<T>(Func<T> run)
        where T : struct
    {
        try
        {
            return run();
        }
        catch (Exception exception) when (exception is ArgumentException or ArithmeticException or IndexOutOfRangeException)
        {
            return null;
        }
    }

    public string Write() =>
        $"{{ double y = {Number(2)}; {Scoped("y", () => Statements(3, inLoop: false) + $" return {Number(3)};")} }}";

    /// <summary>A body with the parameters c0, c1 and c2 in place of the array.</summary>
    public string WriteWithoutArrays() => Element().Replace(
        ForEach().Replace(Write(), "for (double $1 = 0; $1 < 3; $1++)"), "(($1) switch { 0 => c0, 1 => c1, _ => c2 })");

    [GeneratedRegex(@"\bc\[([^]]*)]")]
    private static partial Regex Element();

    [GeneratedRegex(@"foreach \(double (\w+) in c\)")]
    private static partial Regex ForEach();

    private string Pick(params string[] choices) => choices[random.Next(choices.Length)];

    private string Pick(params Func<string>[] choices) => choices[random.Next(choices.Length)]();

    private string Scoped(string local, Func<string> write)
    {
        locals.Add(local);
        string text = write();
        locals.Remove(local);
        return text;
    }

    private string Statements(int depth, bool inLoop) =>
        string.Join(" ", Enumerable.Range(0, random.Next(1, 4)).Select(_ => Statement(depth, inLoop)));

    private string Statement(int depth, bool inLoop)
    {
        string local = Pick([.. locals]), name = $"v{names++}";
        if (depth == 0)
            return $"{local} {Pick("=", "+=", "-=", "*=", "/=")} {Number(2)};";

        string Block() => Statements(depth - 1, inLoop);
        string LoopBody() => Statements(depth - 1, inLoop: true);
        if (paths && random.Next(3) == 0)
        {
            return Pick(
                () => $"{{ int {name} = {Integer(2)}; if ({name} >= 0 && {name} < 3) {{ {local} += c[{name}] * x; {Block()} }} }}",
                () => $"{{ int {name} = 1; if ({Test(0)}) {name} = {Integer(1)}; {Block()} {local} += {name} * 2 - {name} % 2; }}",
                () => $"{{ int {name} = 0; while ({name} < 2 && x > c[{name}]) {name}++; {local} *= c[{name}]; }}",
                () => $"for (double {name} = x; {name} < 1; {name} += 1.25) {{ {LoopBody()} {local} += {name}; }}",
                () => $"foreach (double {name} in c) if ({Number(1)} < {name}) {{ {LoopBody()} {Pick("break", $"return {name} * y")}; }}",
                () => $"foreach (double {name} in c) {{ {LoopBody()} if ({Test(1)}) {Pick("break", $"return {Number(1)}")}; }}");
        }

        return Pick(
            () => Statement(0, inLoop),
            () => $"{{ double {name} = {Pick(() => Number(2), Fixed)}; {Scoped(name, () => Block() + $" y += {name};")} }}",
            () => $"if ({Test(2)}) {{ {Block()} }}",
            () => $"if ({Test(2)}) {{ {Block()} }} else {{ {Block()} }}",
            () => $"if ({Test(1)}) {(inLoop ? "continue" : $"return {Number(2)}")};",
            () => inLoop ? "if (n == 2) continue;" : $"if (n == 2) return {Number(1)};",
            () => $"for (int {name} = 0; {name} < n; {name}++) "
                + $"{{ if ({name} == 2) break; {local} += c[{name}] * {name}; {LoopBody()} }}",
            () => $"foreach (double {name} in c) {{ {LoopBody()} {local} = {local} * x + {name}; }}",
            () => $"{{ Split({Number(1)}, out double {name}, ref {local}); y -= {name}; }}",
            () => $"({local}, y) = ({Number(1)}, {local});",
            () => $"switch ({Number(1)}) {{ case < 0: {Statement(0, inLoop)} break; "
                + $"case 0 or > 2 when {Test(0)}: if ({Test(0)}) break; {local}++; break; default: {local}--; break; }}");
    }

    /// <summary>A value that does not depend on x. The last one throws if it is reached.</summary>
    private string Fixed() =>
        Pick("a", "c[1]", "Field", "n", "Math.Sqrt(a * a + 1)", "(c[0] / 3)", "Twice(a)", "(n / 2)", "(x > 1e3 ? c[n + 9] : a)");

    private string Integer(int depth) => depth == 0
        ? Pick(() => $"(int)(x * {Pick("1", "2.5", "-1.7")})", () => "(int)Math.Floor(x + a)", () => "n", () => $"({Test(0)} ? 2 : 0)")
        : Pick(
            () => $"({Integer(depth - 1)} {Pick("+", "-", "*", "&")} {Integer(0)})",
            () => $"Math.{Pick("Min", "Max")}({Integer(depth - 1)}, {Integer(0)})",
            () => $"Math.Clamp((int)(x + {Number(1)}), -1, 3)",
            () => $"({Test(0)} ? {Integer(depth - 1)} : {Integer(0)})");

    private string Literal() => random.Next(8) == 0
        ? Special()
        : $"({(random.NextDouble() * 4 - 2).ToString("F2", CultureInfo.InvariantCulture)})";

    /// <summary>The JIT folds comparisons with these.</summary>
    private string Special() => Pick("double.NaN", "double.NaN", "double.PositiveInfinity", "double.NegativeInfinity", "(-0.0)");

    private string Number(int depth)
    {
        if (depth == 0)
            return Pick(() => "x", () => "x", () => Pick([.. locals, "x"]), () => $"(double){Fixed()}", Literal);

        string Next() => Number(random.Next(depth));
        return Pick(
            () => $"({Next()} {Pick("+", "-", "*", "/", "+", "*", "%")} {Next()})",
            () => $"({Next()} {Pick("+", "-", "*", "/")} {Next()} {Pick("+", "-", "*", "/")} {Next()})",
            () => $"(-{Next()})",
            () => $"({Test(depth - 1)} ? {Next()} : {Next()})",
            () => $"({Next()} switch {{ < -1 => {Next()}, >= 0 and < 1 => {Next()}, double.NaN => 7.0, _ => {Next()} }})",
            () => $"Math.{Pick("Abs", "Sqrt", "Floor", "Ceiling", "Round", "Truncate", "Asinh", "Cbrt")}({Next()})",
            () => $"{Pick("Math.Min", "Math.Max", "Math.Atan2", "double.Hypot", "Ramp")}({Next()}, {Next()})",
            () => Pick(
                () => $"Math.Clamp({Next()}, -1, a + 2)",
                () => $"Math.CopySign({Next()}, x)",
                () => $"(Math.Sign({Next()}) * 1.5)",
                () => $"(({Test(0)} ? 1 : 0) * 0.5)"),
            () => $"{Pick("Twice", "Checked")}({Next()})",
            () => rounds
                ? $"M.{Pick("Exp", "Log", "Log2", "Sin", "Cos", "Atan", "Tanh")}({Next()})"
                : $"Math.FusedMultiplyAdd({Next()}, {Next()}, {Next()})",
            () => rounds ? $"M.Pow({Next()}, {Pick("2", "3", "-2", "8", "0", "1", "0.5", "a", "n", "-n")})" : Next());
    }

    private string Test(int depth) => depth == 0
        ? Pick(() => $"{Number(0)} {Pick("<", "<=", ">", ">=", "==", "!=")} {Number(0)}", () => $"x {Pick("<", ">")} {Number(0)}")
        : Pick(
            () => $"{Number(depth)} {Pick("<", ">=")} {Number(depth - 1)}",
            () => $"({Test(depth - 1)}) {Pick("&&", "||", "^", "==")} ({Test(depth - 1)})",
            () => $"({Test(depth - 1)}) {Pick("&&", "||")} {Number(0)} {Pick("<", ">=", "==", "!=")} {Special()}",
            () => $"!({Test(depth - 1)})",
            () => $"double.{Pick("IsNaN", "IsFinite", "IsInfinity")}({Number(depth - 1)})");
}

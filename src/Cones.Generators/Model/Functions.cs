using Cones.Generators.Interpret;

namespace Cones.Generators.Model;

/// <summary>A supported function of doubles.</summary>
/// <param name="Name">Its name in <c>Math</c> or <c>double</c>.</param>
/// <param name="Arity">How many arguments it takes.</param>
/// <param name="Interpret">Its value, for the call-site checks.</param>
/// <param name="Vector">The function over vectors; null if it is called lane by lane.</param>
/// <param name="Enclosure">A format string for its enclosure.</param>
internal sealed record Function(
    string Name, int Arity, Func<double, double, double, double> Interpret, string? Vector, string Enclosure)
{
    /// <summary>Whether every form gives the same double, so that a term of constants is folded by itself.</summary>
    public bool IsExact => Name is "Abs" or "Ceiling" or "CopySign" or "Floor" or "FusedMultiplyAdd" or "IsFinite" or "IsInfinity"
        or "IsNaN" or "Max" or "Min" or "Round" or "Sign" or "Sqrt" or "Truncate";
}

/// <summary>The one table of supported functions. Any other of <c>Math</c> or <c>double</c> is called lane by lane.</summary>
internal static class Functions
{
    private const string Vector = KnownNames.Vector;
    private const string Term = KnownNames.Term;

    private static readonly Dictionary<(string, int), Function> Table = new[]
    {
        Row("Abs", Math.Abs, Vector),
        Row("Acos", Math.Acos),
        Row("Acosh", MissingMath.Acosh),
        Row("Asin", Math.Asin),
        Row("Asinh", MissingMath.Asinh),
        Row("Atan", Math.Atan, KnownNames.Lanes),
        Row2("Atan2", Math.Atan2),
        Row("Atanh", MissingMath.Atanh),
        Row("Cbrt", MissingMath.Cbrt),
        Row("Ceiling", Math.Ceiling, Vector),
        Row2("CopySign", MissingMath.CopySign, Vector),
        Row("Cos", Math.Cos, KnownNames.Lanes),
        Row("Cosh", Math.Cosh, KnownNames.Lanes),
        Row("CosPi", MissingMath.CosPi),
        Row("Exp", Math.Exp, KnownNames.Lanes),
        Row("Exp10", a => Math.Pow(10, a)),
        Row("Exp2", a => Math.Pow(2, a)),
        Row("ExpM1", a => Math.Exp(a) - 1),
        Row("Floor", Math.Floor, Vector),
        Row3("FusedMultiplyAdd", MissingMath.FusedMultiplyAdd, Vector),
        Row2("Hypot", MissingMath.Hypot),
        Test("IsFinite", a => Math.Abs(a) < double.PositiveInfinity, KnownNames.Masks),
        Test("IsInfinity", double.IsInfinity, KnownNames.Masks),
        Test("IsNaN", double.IsNaN, KnownNames.Lanes),
        Row("Log", Math.Log, KnownNames.Lanes),
        Row2("Log", Math.Log),
        Row("Log10", Math.Log10),
        Row("Log2", MissingMath.Log2, Vector),
        Row("LogP1", a => Math.Log(a + 1)),
        Row2("Max", Math.Max, Vector),
        Row2("Min", Math.Min, Vector),
        Row2("Pow", Math.Pow, KnownNames.Lanes),
        Row("Round", Math.Round, Vector),
        Row("Sign", a => a > 0 ? 1 : a < 0 ? -1 : 0, KnownNames.Lanes),
        Row("Sin", Math.Sin, KnownNames.Lanes),
        Row("Sinh", Math.Sinh, KnownNames.Lanes),
        Row("SinPi", MissingMath.SinPi),
        Row("Sqrt", Math.Sqrt) with { Vector = Vector + ".SquareRoot" },
        Row("Tan", Math.Tan, KnownNames.Lanes),
        Row("Tanh", Math.Tanh, KnownNames.Lanes),
        Row("Truncate", Math.Truncate, Vector),
    }.ToDictionary(function => (function.Name, function.Arity));

    public static Function? Find(string name, int arity) => Table.TryGetValue((name, arity), out Function? row) ? row : null;

    private static Function Row(string name, Func<double, double> interpret, string? vectorOwner = null) =>
        Row3(name, (a, _, _) => interpret(a), vectorOwner, arity: 1);

    private static Function Test(string name, Func<double, bool> interpret, string vectorOwner) =>
        Row(name, a => interpret(a) ? 1 : 0, vectorOwner) with { Enclosure = $"{KnownNames.Condition}.{name}({{0}})" };

    private static Function Row2(string name, Func<double, double, double> interpret, string? vectorOwner = null) =>
        Row3(name, (a, b, _) => interpret(a, b), vectorOwner, arity: 2);

    private static Function Row3(string name, Func<double, double, double, double> interpret, string? vectorOwner, int arity = 3)
    {
        string enclosure = $"{Term}.{name}({string.Join(", ", CSharpText.Holes(0, arity))})";
        return new(name, arity, interpret, vectorOwner is null ? null : $"{vectorOwner}.{name}", enclosure);
    }
}

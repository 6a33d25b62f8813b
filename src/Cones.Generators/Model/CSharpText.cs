using System.Globalization;
using Microsoft.CodeAnalysis.CSharp;

namespace Cones.Generators.Model;

/// <summary>Names and numbers as C# source, the same in every culture.</summary>
internal static class CSharpText
{
    private static readonly string[] Precisions = ["G15", "G16", "G17"];

    public static string Identifier(string name) =>
        SyntaxFacts.GetKeywordKind(name) != SyntaxKind.None || name is "await" or "record" or "scoped" or "file" or "required"
            ? "@" + name
            : name;

    /// <summary>A literal of type double that is exact to the bit.</summary>
    public static string Literal(double value)
    {
        if (double.IsNaN(value))
            return "double.NaN";

        if (double.IsInfinity(value))
            return value > 0 ? "double.PositiveInfinity" : "double.NegativeInfinity";

        if (value == 0)
            return 1 / value < 0 ? "-0.0" : "0.0";

        // On .NET Framework, where Visual Studio runs the compiler, "R" does not always round-trip. The compiler's lexer decides.
        string text = Precisions.Select(format => value.ToString(format, CultureInfo.InvariantCulture))
            .First(digits => Equals(SyntaxFactory.ParseToken(digits.TrimStart('-') + "d").Value, Math.Abs(value)));
        return text.IndexOfAny(['.', 'E']) < 0 ? text + ".0" : text;
    }

    public static string Literal(long value) =>
        value.ToString(value is > -10_000 and < 10_000 ? "D" : "N0", CultureInfo.InvariantCulture).Replace(',', '_');

    /// <summary>Makes text stand for itself in a composite format string.</summary>
    public static string EscapeFormat(string text) => text.Replace("{", "{{").Replace("}", "}}");

    public static string Format(string format, IEnumerable<string> arguments) =>
        string.Format(CultureInfo.InvariantCulture, format, [.. arguments]);

    /// <summary>The format items {first}, {first + 1}, …</summary>
    public static IEnumerable<string> Holes(int first, int count) =>
        Enumerable.Range(first, count).Select(index => "{" + index.ToString(CultureInfo.InvariantCulture) + "}");
}

using Cones.CompilerServices;
using static System.FormattableString;

namespace Cones.Comparison;

/// <summary>A random body and its text. It uses only what release 1.0 has, so that it runs on every runtime.</summary>
internal sealed class RandomFormula(Random random, Term x)
{
    private static readonly (string Name, Func<Term, Term> Apply)[] Common =
    [
        ("Exp", Term.Exp), ("Log", Term.Log), ("Sqrt", Term.Sqrt), ("Sin", Term.Sin), ("Cos", Term.Cos), ("Abs", Term.Abs),
        ("Atan", Term.Atan), ("Tanh", Term.Tanh), ("-", a => -a),
    ];

    private static readonly (string Name, Func<Term, Term> Apply)[] Rare =
    [
        ("Tan", Term.Tan), ("Sinh", Term.Sinh), ("Cosh", Term.Cosh), ("Asin", Term.Asin), ("Acos", Term.Acos),
        ("Asinh", Term.Asinh), ("Acosh", Term.Acosh), ("Atanh", Term.Atanh), ("Cbrt", Term.Cbrt), ("Floor", Term.Floor),
        ("Round", Term.Round), ("Sign", Term.Sign), ("SinPi", Term.SinPi), ("Log10", Term.Log10), ("Exp2", Term.Exp2),
    ];

    private static readonly (string Form, Func<Term, Term, Term> Apply)[] Arithmetic =
    [
        ("({0} + {1})", (a, b) => a + b), ("({0} - {1})", (a, b) => a - b), ("({0} * {1})", (a, b) => a * b),
        ("({0} / {1})", (a, b) => a / b),
    ];

    private static readonly (string Form, Func<Term, Term, Term> Apply)[] Pairs =
    [
        ("Min({0}, {1})", Term.Min), ("Max({0}, {1})", Term.Max), ("Hypot({0}, {1})", Term.Hypot),
        ("Atan2({0}, {1})", Term.Atan2), ("Pow({0}, {1})", Term.Pow), ("({0} % {1})", (a, b) => a % b),
    ];

    /// <summary>A body, most often with a factor that lets it converge if the range is infinite.</summary>
    public (Term Value, string Text) Draw(bool isInfinite)
    {
        (Term value, string text) = Draw(random.Next(1, 5));
        return (isInfinite ? random.Next(5) : -1) switch
        {
            0 => (value * Term.Exp(-x * x), text + " * Exp(-x * x)"),
            1 => (value * Term.Exp(-Term.Abs(x)), text + " * Exp(-Abs(x))"),
            2 => (value / (1 + x * x), text + " / (1 + x * x)"),
            3 => (value / Term.Cosh(x), text + " / Cosh(x)"),
            _ => (value, text),
        };
    }

    private (Term Value, string Text) Draw(int depth)
    {
        if (depth == 0)
            return (x, "x");

        (Term a, string first) = Draw(depth - 1);
        int kind = random.Next(20);
        if (kind < 7)
        {
            (string name, Func<Term, Term> apply) = Pick(kind < 5 ? Common : Rare);
            return (apply(a), $"{name}({first})");
        }

        if (kind < 9)
        {
            double exponent = Pick([2, 3, -1, -2, 0.5, -0.5, 1.5, 0.25, -0.75, 7]);
            return (Term.Pow(a, exponent), Invariant($"Pow({first}, {exponent})"));
        }

        (Term b, string second) = random.Next(2) == 0 ? Constant() : Draw(random.Next(depth));
        if (kind == 9)
        {
            (Term c, string third) = Draw(random.Next(depth));
            (Term d, string fourth) = random.Next(2) == 0 ? Constant() : Draw(random.Next(depth));
            return (Term.Choose(a < b, c, d), $"({first} < {second} ? {third} : {fourth})");
        }

        if (random.Next(2) == 0)
            (a, first, b, second) = (b, second, a, first);

        (string form, Func<Term, Term, Term> combine) = Pick(kind < 12 ? Pairs : Arithmetic);
        return (combine(a, b), string.Format(null, form, first, second));
    }

    private (Term Value, string Text) Constant()
    {
        double value = Pick([1, 1, 2, -1, 0.5, 3, 0.1, 10, 100, 1e-3, Math.PI, Math.Round(6 * random.NextDouble() - 3, 3)]);
        return (value, Invariant($"{value}"));
    }

    private T Pick<T>(ReadOnlySpan<T> items) => items[random.Next(items.Length)];
}

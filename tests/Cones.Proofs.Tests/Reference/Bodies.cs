using Cones.CompilerServices;
using Cones.Formulas;

namespace Cones.Proofs.Tests.Reference;

/// <summary>Bodies built straight from terms, as generated code would record them.</summary>
internal static class Bodies
{
    public const double Infinity = double.PositiveInfinity;

    public static Tolerance Usual => new(1e-8, 1e-8);

    public static IntegralResult Prove(
        Func<Term, Term> f, double lower, double upper, Tolerance? tolerance = null, long budget = 1_000_000)
    {
        using Formula formula = Formula.Rent(lower, upper);
        return Proof.Integrate(formula, f(formula.X), tolerance ?? Usual, budget, default);
    }

    public static Body Record(Func<Term, Term> f)
    {
        using Formula formula = Formula.Rent(0, 1);
        return Extract(formula, f(formula.X));
    }

    public static Body Extract(Formula formula, Term term)
    {
        var body = new Body();
        int root = term.IndexIn(formula);
        body.Load(formula.Table.Nodes, root);
        return body;
    }

    public static Term Apply(Op op, Term a, Term b)
    {
        Formula formula = Formula.Current;
        (int first, int second) = (a.IndexIn(formula), b.IndexIn(formula));
        return new Term(formula, op < Op.Add ? formula.Table.Unary(op, first) : formula.Table.Binary(op, first, second));
    }

    /// <summary>A random expression in the given leaves. It may well be undefined.</summary>
    public static Term Wild(Random random, int depth, Func<Term> leaf, Op[] operations = null)
    {
        if (depth == 0)
            return leaf();

        Term a = Wild(random, depth - 1, leaf, operations);
        Term b = random.Next(3) == 0
            ? random.Pick(1, -1, 2, 0.5, -0.5, 3, 11, random.Between(-3, 3))
            : Wild(random, random.Next(depth), leaf, operations);
        return random.Next(10) switch
        {
            0 => Term.Choose(
                random.Pick(a < b, a >= b, (a > 0) & (b <= 1), (a != b) ^ (a < 1)), Wild(random, depth - 1, leaf, operations), b),
            1 => random.Pick(
                random.Between(-2, 2) * a * a, a * a / -3 * (2 * a), a * (0.3 * a * a * -a), (a - b) * (b - a) * (b - a)),
            < 5 => Apply(random.Pick(Op.Add, Op.Subtract, Op.Multiply, Op.Divide), a, b),
            _ => Apply(random.Pick(operations ?? Draw.Operations), a, b),
        };
    }

    public static string Describe(this Body body) => string.Join("; ", body.Nodes.ToArray().Select((node, i) =>
        node.Op == Op.Constant ? $"{i}: {node.Constant:R}" : $"{i}: {node.Op}({node.A}, {node.B}, {node.C})"));

    /// <param name="exact">A closed form, computed in doubles.</param>
    /// <param name="result">The result to check.</param>
    public static void AssertProven(double exact, IntegralResult result)
    {
        if (result.Status != ResultStatus.Proven
            || !(Math.Abs(result.Value - exact) <= result.ErrorBound + 1e-15 * Math.Abs(exact)))
        {
            Assert.Fail($"Expected {exact:R}, got {result}");
        }
    }
}

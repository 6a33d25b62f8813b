using Cones.Formulas;
using Cones.Intervals;
using static Cones.Enclosures.SeriesAlgebra;

namespace Cones.Enclosures;

/// <summary>
/// The difference of one function at two arguments, by identities that never form the common value. That value is seldom a
/// double, so its two enclosures would not cancel.
/// </summary>
internal static class Differences
{
    private const int Deepest = 4;

    /// <summary>Whether a sum's largest part is only what rounding has left of an operand's part of the same order.</summary>
    public static bool IsResidue(in Series sum, in Series operand)
    {
        if (sum.Parts is not [{ Coefficient.ContainsZero: true } lead, ..])
            return false;

        foreach (ref readonly Part part in operand.Parts)
        {
            if (!part.Order.Power.Intersect(lead.Order.Power).IsEmpty
                && lead.Coefficient.Magnitude < 1e-11 * part.Coefficient.Mignitude)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>One node less another, wherever both are defined.</summary>
    public static Series Of(int first, int second, ReadOnlySpan<Node> nodes, ReadOnlySpan<Series> known, int depth = 0)
    {
        Series plain = known[first] - known[second];
        (Node f, Node g) = (nodes[first], nodes[second]);
        if (f.Op != g.Op || f.Op <= Op.Constant || f.Op >= Op.Less || depth == Deepest || !IsResidue(plain, known[first]))
            return plain;

        Series exact = Series.Unknown;
        if (f.Op < Op.Add || f.B == g.B)
            exact = InFirst(f.Op, known[f.A], known[g.A], Of(f.A, g.A, nodes, known, depth + 1), known[f.B]);
        else if (f.A == g.A)
            exact = InSecond(f.Op, known[f.B], known[g.B], Of(f.B, g.B, nodes, known, depth + 1), known[f.A]);

        return exact.IsKnown ? exact : plain;
    }

    /// <summary>op(a, c) - op(b, c), where d = a - b.</summary>
    private static Series InFirst(Op op, in Series a, in Series b, in Series d, in Series c) => op switch
    {
        Op.Negate => -d,
        Op.Add or Op.Subtract => d,
        Op.Multiply => d * c,
        Op.Divide => Divide(d, c),
        Op.Square => d * (a + b),
        Op.Sqrt => Powers(b, d, 0.5),
        Op.Cbrt when b.Sign.Lo > 0 => Powers(b, d, Interval.One / 3),
        Op.Pow when c.IsConstant => Powers(b, d, c.Range),
        Op.Exp => Exp(b) * (Exp(d) + -1),
        Op.Log or Op.Log2 or Op.Log10 => Function.Of(op).Expand(Divide(d, b) + 1, d),
        Op.Sin => Sinusoid.Of(Op.Cos, (a + b) * 0.5) * Sinusoid.Of(Op.Sin, d * 0.5) * 2,
        Op.Cos => Sinusoid.Of(Op.Sin, (a + b) * 0.5) * Sinusoid.Of(Op.Sin, d * 0.5) * -2,
        Op.Tan => Divide(Sinusoid.Of(Op.Sin, d), Sinusoid.Of(Op.Cos, a) * Sinusoid.Of(Op.Cos, b)),
        Op.Sinh => HyperbolicCosine.Of((a + b) * 0.5) * HyperbolicSine.Of(d * 0.5) * 2,
        Op.Cosh => HyperbolicSine.Of((a + b) * 0.5) * HyperbolicSine.Of(d * 0.5) * 2,
        Op.Tanh => Divide(HyperbolicSine.Of(d), HyperbolicCosine.Of(a) * HyperbolicCosine.Of(b)),
        Op.Atan when a * b + 1 is { Sign.Lo: > 0 } divisor => InverseTangent.Of(Divide(d, divisor)),
        _ => Series.Unknown,
    };

    /// <summary>op(c, a) - op(c, b), where d = a - b.</summary>
    private static Series InSecond(Op op, in Series a, in Series b, in Series d, in Series c) => op switch
    {
        Op.Add => d,
        Op.Subtract => -d,
        Op.Multiply => c * d,
        Op.Divide => -Divide(c * d, a * b),
        Op.Pow => Exp(b * Log(c)) * (Exp(d * Log(c)) + -1),
        _ => Series.Unknown,
    };

    private static Series Powers(in Series b, in Series d, Interval p) => Pow(b, p) * (Pow(Divide(d, b) + 1, p) + -1);
}

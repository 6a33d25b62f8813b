using Cones.Formulas;
using Cones.Intervals;
using static Cones.Enclosures.SeriesAlgebra;

namespace Cones.Enclosures;

/// <summary>
/// The difference of one function at two arguments, by identities that never form the common value. That value is seldom a
/// double, so its two enclosures would not cancel.
/// </summary>
internal ref struct Differences(ReadOnlySpan<Node> nodes, ReadOnlySpan<Series> known)
{
    // Products branch, so the work on one difference has a limit.
    private const int MostSteps = 32;

    private readonly ReadOnlySpan<Node> nodes = nodes;
    private readonly ReadOnlySpan<Series> known = known;
    private int steps;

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

    /// <summary>The same for the exponents of a result and of its operand.</summary>
    public static bool IsResidue(in Part growth, in Part operand) =>
        growth.Coefficient.StraddlesZero && !growth.Order.IsBounded
        && growth.Coefficient.Magnitude < 1e-11 * operand.Coefficient.Mignitude;

    /// <summary>Expands a sum, a difference or a logarithm again. That of a quotient a/b is log(1 + (a - b)/b).</summary>
    public void Improve(in Node node, ref Series value)
    {
        Series exact = node.Op != Op.Log ? Of(node.A, node.B, -SignOfSecond(node))
            : nodes[node.A] is { Op: Op.Divide } ratio ? Log(Divide(Of(ratio.A, ratio.B, 1), known[ratio.B]) + 1)
            : Series.Unknown;
        if (exact.IsKnown)
            value = exact;
    }

    /// <summary>The first node less sign times the second, wherever both are defined. The sign is ±1.</summary>
    private Series Of(int first, int second, int sign)
    {
        if (first == second && sign > 0)
            return known[first].Constant(0);

        Series plain = known[first] - Signed(second, sign);
        if (steps++ >= MostSteps || !IsResidue(plain, known[first]) || Expand(first, second, sign) is not { IsKnown: true } exact)
            return plain;

        // An identity that keeps the residue has only made the other parts wider.
        bool keepsResidue = exact.Growth.IsZero && plain.Growth.IsZero
            && exact.Parts is [{ Coefficient.ContainsZero: true } lead, ..] && !plain.Parts[0].Order.Precedes(lead.Order);
        return keepsResidue ? plain : exact;
    }

    private static int SignOfSecond(in Node sum) => sum.Op == Op.Add ? 1 : -1;

    private static bool IsSum(in Node node) => node.Op is Op.Add or Op.Subtract;

    private readonly Series Signed(int index, int sign) => sign > 0 ? known[index] : -known[index];

    /// <summary>The sign with which two nodes may cancel. Either would be sound.</summary>
    private readonly int Side(int first, int second) =>
        known[first].Parts is [var a, ..] && known[second].Parts is [var b, ..]
        && a.Coefficient.Middle < 0 != b.Coefficient.Middle < 0 ? -1 : 1;

    private Series Expand(int first, int second, int sign)
    {
        (Node f, Node g) = (nodes[first], nodes[second]);
        if (f.Op == Op.Negate || g.Op == Op.Negate)
            return f.Op == Op.Negate ? -Of(f.A, second, -sign) : Of(first, g.A, -sign);

        if (IsSum(f) && (f.A == second || f.B == second || !IsSum(g)))
        {
            return f.A == second || (f.B != second && nodes[f.A].Op == g.Op)
                ? Of(f.A, second, sign) + Signed(f.B, SignOfSecond(f))
                : known[f.A] + Of(f.B, second, sign * SignOfSecond(f)) * SignOfSecond(f);
        }

        if (IsSum(g) && (g.A == first || g.B == first || !IsSum(f)))
            return Expand(second, first, sign) * -sign;

        if (IsSum(f))
            return Of(f.A, g.A, sign) + Of(f.B, g.B, sign * SignOfSecond(f) * SignOfSecond(g)) * SignOfSecond(f);

        if (f.Op != g.Op || f.Op <= Op.Constant)
            return Series.Unknown;

        if (f.Op is Op.Multiply or Op.ScaledPower or Op.Divide)
        {
            int side = Side(f.B, g.B);
            Series inFirst = Of(f.A, g.A, sign * side), inSecond = Of(f.B, g.B, side);
            return f.Op == Op.Divide
                ? Divide(inFirst - Signed(second, sign) * inSecond, known[f.B])
                : inFirst * known[f.B] + Signed(g.A, sign * side) * inSecond;
        }

        if (f.Op < Op.Add || (f.Op == Op.Pow && f.B == g.B))
            return OfFunction(f, g, sign);

        return f.Op == Op.Pow && f.A == g.A && sign > 0 && Log(known[f.A]) is var rate
            ? Exp(known[g.B] * rate) * (Exp(Of(f.B, g.B, 1) * rate) + -1)
            : Series.Unknown;
    }

    /// <summary>An even or odd function lets the second argument change its sign.</summary>
    private Series OfFunction(in Node f, in Node g, int sign)
    {
        double power = f.Op == Op.Pow && nodes[f.B].Op == Op.Constant ? nodes[f.B].Constant : double.NaN;
        bool isEven = f.Op is Op.Square or Op.Abs or Op.Cos or Op.Cosh || double.IsEvenInteger(power);
        bool isOdd = f.Op is Op.Sin or Op.Tan or Op.Sinh or Op.Tanh or Op.Atan || double.IsOddInteger(power);
        int side = isEven ? Side(f.A, g.A) : sign;
        return sign > 0 || isOdd ? InFirst(f.Op, known[f.A], Signed(g.A, side), Of(f.A, g.A, side), known[f.B]) : Series.Unknown;
    }

    /// <summary>op(a, c) - op(b, c), where d = a - b.</summary>
    private static Series InFirst(Op op, in Series a, in Series b, in Series d, in Series c) => op switch
    {
        Op.Abs when a.Sign.Lo >= 0 && b.Sign.Lo >= 0 => d,
        Op.Abs when a.Sign.Hi <= 0 && b.Sign.Hi <= 0 => -d,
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

    private static Series Powers(in Series b, in Series d, Interval p) => Pow(b, p) * (Pow(Divide(d, b) + 1, p) + -1);
}

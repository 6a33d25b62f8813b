using Cones.CompilerServices;
using Cones.Formulas;

namespace Cones.Proofs;

/// <summary>
/// Turns y from p(x) to q(x) into t between constants. With finite limits y = p + t·(q - p), for t from 0 to 1. Where one is
/// infinite, t is measured from the other.
/// </summary>
/// <param name="Lower">The lower limit at some x. Only whether it is infinite matters.</param>
/// <param name="Upper">The upper limit at some x.</param>
internal readonly record struct InnerLimits(double Lower, double Upper)
{
    /// <summary>The limit that t starts from.</summary>
    public double From => double.IsInfinity(Lower) ? Lower : 0;

    /// <summary>The limit that t ends at.</summary>
    public double To => double.IsInfinity(Upper) ? Upper : IsFinite ? 1 : 0;

    private bool IsFinite => !double.IsInfinity(Lower) && !double.IsInfinity(Upper);

    /// <summary>The value of y, and its derivative by t.</summary>
    public (double Y, double Stretch) Place(double p, double q, double t) =>
        IsFinite ? (p + t * (q - p), q - p) : (t + (!double.IsInfinity(Lower) ? p : !double.IsInfinity(Upper) ? q : 0), 1);

    /// <summary>Records y and its derivative by t, which is the formula's second variable.</summary>
    /// <exception cref="RecordingStop">A limit is infinite for only some x.</exception>
    public (Term Y, Term Stretch) Record(Formula formula, Term p, Term q)
    {
        if (!IsOfKind(p, Lower) || !IsOfKind(q, Upper))
            throw new RecordingStop(ResultStatus.Unresolved, "a limit of y is infinite for only some x. Split the range of x.");

        // An f that ignores y must still be undefined where the finite limit is.
        Term t = formula.Y, start = double.IsInfinity(Lower) ? q : p;
        if (!IsFinite)
            return double.IsInfinity(Lower) && double.IsInfinity(Upper) ? (t, 1) : (start + t, 1 + 0 * start);

        // Ranges are tighter where a limit appears once. The difference of two constants is not to be rounded.
        Term width = new(formula, formula.Table.Binary(Op.Subtract, q.IndexIn(formula), p.IndexIn(formula)));
        return p is { IsConstant: true, Constant: 0 } ? (t * q, q)
            : IsNegation(formula, p, q) ? ((2 * t - 1) * q, 2 * q)
            : (p + t * width, width);
    }

    private static bool IsOfKind(Term limit, double sample) =>
        limit.IsConstant && double.IsInfinity(limit.Constant) ? limit.Constant == sample : !double.IsInfinity(sample);

    private static bool IsNegation(Formula formula, Term p, Term q) =>
        !p.IsConstant && !q.IsConstant && formula.Table.Nodes[p.IndexIn(formula)] is { Op: Op.Negate } node
        && node.A == q.IndexIn(formula);
}

using System.Runtime.CompilerServices;
using Cones.Enclosures;
using Cones.Formulas;
using Cones.Intervals;

namespace Cones.Proofs;

/// <summary>Bound 3: a series in the distance from a singular point or from infinity, integrated part by part.</summary>
[SkipLocalsInit]
internal sealed class EndBound(Body body, Meter meter)
{
    private readonly SeriesPass pass = new(body);

    // Of the last pass.
    private bool isRuledByGrowth, hasResidue;

    public SeriesPass Pass => pass;

    public bool HasExponentials =>
        body.Has(Op.Exp) || body.Has(Op.Exp2) || body.Has(Op.Exp10) || body.Has(Op.Sinh) || body.Has(Op.Cosh);

    /// <summary>Bounds a piece through x = anchor ± reach × t. The anchor is an end of the piece, or lies outside it.</summary>
    /// <param name="piece">The piece.</param>
    /// <param name="anchor">The point to expand about.</param>
    /// <param name="negligible">If given, one part is tried first, in case an exponential makes the error less than this.</param>
    public Verdict ImproveFrom(ref Piece piece, double anchor, double negligible = double.NaN)
    {
        int sign = anchor <= piece.Left ? 1 : -1;
        Interval near = sign > 0 ? new Interval(piece.Left) - anchor : new Interval(anchor) - piece.Right;
        Interval far = sign > 0 ? new Interval(piece.Right) - anchor : new Interval(anchor) - piece.Left;
        if (!far.IsBounded)
            return default;

        Verdict verdict;
        if (!double.IsNaN(negligible) && HasExponentials)
        {
            verdict = Improve(ref piece, Ray(anchor, sign, far, 1), new Part(default, far), near / far, 1, anchor);
            if (verdict.IsFinal || IsLeadEnough(piece, negligible))
                return verdict;
        }

        verdict = Improve(ref piece, Ray(anchor, sign, far), new Part(default, far), near / far, 1, anchor);
        if (verdict.IsFinal || !hasResidue)
            return verdict;

        // x/a - sin(x/a) cancels exactly only if x/a is exact, which it is if the reach is a times a power of two.
        double unit = body.Unit == 0 ? 0 : body.Unit * PowerOfTwoAbove((far / body.Unit).Hi);
        if (double.IsNormal(unit) && unit > far.Hi)
            verdict = Improve(ref piece, Ray(anchor, sign, unit), new Part(default, unit), near / unit, far / unit, anchor);

        // 1/tanh(cx) - 1/(cx) does only if c·x is a power of two times t, and then the reach is no double.
        Span<Line> scalings = [default, default, default, default];
        foreach (Line line in scalings[..Scalings.Find(body.Nodes, anchor, scalings)])
        {
            double size = PowerOfTwoAbove((far * line.Slope).Magnitude);
            Interval reach = size / line.Slope.Abs();
            if (verdict.IsFinal || !hasResidue || !line.Value.IsPoint || !reach.IsBounded || !(reach.Lo > 0) || reach == far)
                continue;

            var pin = new Pin(line.Node, line.Value.Lo, new Part(new Order(1), sign * Math.CopySign(size, line.Slope.Lo)));
            verdict = Improve(
                ref piece, Ray(anchor, sign, reach), new Part(default, reach), near / reach, far / reach, anchor, pin);
        }

        return verdict;
    }

    /// <summary>Bounds a piece that does not hold 0, through x = start/t. It reaches infinity, or lies far out.</summary>
    /// <param name="piece">The piece.</param>
    /// <param name="negligible">Unless it is NaN, one part is tried first, as in <see cref="ImproveFrom"/>.</param>
    public Verdict ImproveTail(ref Piece piece, double negligible = 0)
    {
        (double start, double end) = piece.Left > 0 ? (piece.Left, piece.Right) : (piece.Right, piece.Left);
        Interval from = double.IsFinite(end) ? new Interval(start) / end : 0;
        Verdict verdict;
        if (double.IsInfinity(end) && !double.IsNaN(negligible) && HasExponentials)
        {
            verdict = Improve(ref piece, Tail(0, start, 1), Jacobian(start), from, 1, end);
            if (verdict.IsFinal || IsLeadEnough(piece, negligible))
                return verdict;
        }

        verdict = Improve(ref piece, Tail(0, start), Jacobian(start), from, 1, end);
        if (verdict.IsFinal || !hasResidue)
            return verdict;

        // A scaled node u becomes the variable: u = size/t, with a power of two for the size. A stackalloc beside a loop would
        // have this method compiled in full on the first proof.
        Span<Line> scalings = [default, default, default, default];
        foreach (Line line in scalings[..Scalings.Find(body.Nodes, 0, scalings)])
        {
            Interval first = line.Value + line.Slope * start;
            double size = Math.CopySign(Doubles.PowerOfTwoBelow(first.Mignitude), first.Lo);
            Interval reach = size / line.Slope, shift = -line.Value / line.Slope;
            if (verdict.IsFinal || !hasResidue || !(reach + shift).IsBounded || !((reach / start).Lo > 0) || reach == start)
                continue;

            from = double.IsFinite(end) ? size / (line.Value + line.Slope * end) : 0;
            var pin = new Pin(line.Node, 0, new Part(new Order(-1), size));
            verdict = Improve(ref piece, Tail(shift, reach), Jacobian(reach), from, size / first, end, pin);
        }

        return verdict;
    }

    /// <summary>Bound 1 with exponents that cannot overflow or underflow: x is a series with one constant part.</summary>
    public Verdict ImproveWide(ref Piece piece) =>
        Improve(ref piece, Constant(piece.Span), new Part(default, new Interval(piece.Right) - piece.Left), 0, 1, double.NaN);

    /// <summary>The range that <see cref="ImproveWide"/> finds.</summary>
    public Enclosure WideRange(Interval piece, Enclosure plain) =>
        meter.TrySpendOnSeries() ? pass.Run(Constant(piece), piece) : plain;

    public void Trim() => pass.Trim();

    private static double PowerOfTwoAbove(double value) => Doubles.PowerOfTwoBelow(value) * (double.IsPow2(value) ? 1 : 2);

    private static Series Constant(Interval piece) => new(new Part(default, piece), scale: 1, terms: 1);

    private static Series Ray(double anchor, int sign, Interval reach, int terms = Series.Capacity)
    {
        // This scale makes log |x - anchor| a multiple of ℓ, but for rounding.
        var x = new Series(new Part(default, anchor), scale: Math.Max(1, -Math.Log(reach.Hi)), terms);
        x.Add(new Part(new Order(1), sign > 0 ? reach : -reach));
        return x;
    }

    private static Series Tail(Interval shift, Interval reach, int terms = Series.Capacity)
    {
        var x = new Series(new Part(new Order(-1), reach), scale: Math.Max(1, Math.Log(reach.Magnitude)), terms);
        x.Add(new Part(default, shift));
        return x;
    }

    private static Part Jacobian(Interval reach) => new(new Order(-2), reach.Abs());

    /// <summary>
    /// Where an exponential rules, more parts would be merged into one anyway, and it is the piece that must move. They are
    /// tried now and then all the same, since the exponent or the factor before it may cancel.
    /// </summary>
    private bool IsLeadEnough(in Piece piece, double negligible) =>
        !piece.IsDoubtful
        && (piece.Error <= negligible || (isRuledByGrowth && (piece.IsBounded || (!hasResidue && piece.Depth % 8 != 7))));

    /// <summary>Integrates f(x(t)) × jacobian(t) between two values of t, which x maps onto the ends of the piece.</summary>
    private Verdict Improve(
        ref Piece piece, in Series x, in Part jacobian, Interval from, Interval to, double end, in Pin pin = default)
    {
        (isRuledByGrowth, hasResidue) = (false, false);
        if (!meter.TrySpendOnSeries())
            return default;

        Enclosure range = pass.Run(x, piece.Span, pin);
        (isRuledByGrowth, hasResidue) = (!pass.Result.Growth.IsZero && !pass.Result.Growth.Order.IsBounded, pass.HasResidue);
        if (range.IsUndefined)
            return Verdict.NonFinite(piece.Span);

        SeriesIntegral expansion = SeriesIntegral.Of(pass.Result, range, jacobian, from, to);
        piece.OfferRange(range);
        piece.Offer(expansion.Integral, Bound.End);
        return from.IsZero && to.Lo > 0 && expansion.HasPole ? new Verdict(ResultStatus.Divergent, end) : default;
    }
}

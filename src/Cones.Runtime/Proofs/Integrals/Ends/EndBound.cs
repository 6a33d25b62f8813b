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

    /// <summary>Bounds a piece through x = anchor ± reach × t. The anchor is an end of the piece, or lies outside it.</summary>
    public Verdict ImproveFrom(ref Piece piece, double anchor)
    {
        bool isLeft = anchor <= piece.Left;
        Interval near = isLeft ? new Interval(piece.Left) - anchor : new Interval(anchor) - piece.Right;
        Interval far = isLeft ? new Interval(piece.Right) - anchor : new Interval(anchor) - piece.Left;
        if (!far.IsBounded)
            return default;

        Verdict verdict = Improve(ref piece, Line(anchor, isLeft, far), far, near / far, 1, anchor);
        if (verdict.IsFinal || piece.IsBounded || body.Unit == 0)
            return verdict;

        // x/a - sin(x/a) cancels exactly only if x/a is exact, which it is if the reach is a times a power of two.
        double reach = body.Unit * Doubles.PowerOfTwoBelow(far.Hi / body.Unit);
        reach *= reach < far.Hi ? 2 : 1;
        return double.IsFinite(reach) && reach > far.Hi
            ? Improve(ref piece, Line(anchor, isLeft, reach), reach, near / reach, far / reach, anchor)
            : default;
    }

    /// <summary>Bounds a piece that reaches infinity and does not hold 0, through x = start/t.</summary>
    public Verdict ImproveTail(ref Piece piece)
    {
        (double start, double end) = piece.Left > 0 ? (piece.Left, piece.Right) : (piece.Right, piece.Left);
        var x = new Series(new Part(new Order(-1), start), scale: Math.Max(1, Math.Log(Math.Abs(start))));
        return Improve(ref piece, x, new Part(new Order(-2), Math.Abs(start)), 0, 1, end);
    }

    /// <summary>Bound 1 with exponents that cannot overflow or underflow: x is a series with one constant part.</summary>
    public Verdict ImproveWide(ref Piece piece) =>
        Improve(ref piece, Constant(piece.Span), new Interval(piece.Right) - piece.Left, 0, 1, double.NaN);

    /// <summary>The range that <see cref="ImproveWide"/> finds.</summary>
    public Enclosure WideRange(Interval piece, Enclosure plain) =>
        meter.TrySpendOnSeries() ? pass.Run(Constant(piece), piece) : plain;

    public void Trim() => pass.Trim();

    private static Series Constant(Interval piece) => new(new Part(default, piece), scale: 1);

    private static Series Line(double anchor, bool rises, Interval reach)
    {
        // This scale makes log |x - anchor| a multiple of ℓ, but for rounding.
        var x = new Series(new Part(default, anchor), scale: Math.Max(1, -Math.Log(reach.Hi)));
        x.Add(new Part(new Order(1), rises ? reach : -reach));
        return x;
    }

    private Verdict Improve(ref Piece piece, in Series x, Interval stretch, Interval from, Interval to, double end) =>
        Improve(ref piece, x, new Part(default, stretch), from, to, end);

    /// <summary>Integrates f(x(t)) × jacobian(t) between two values of t, which x maps onto the ends of the piece.</summary>
    private Verdict Improve(ref Piece piece, in Series x, in Part jacobian, Interval from, Interval to, double end)
    {
        if (!meter.TrySpendOnSeries())
            return default;

        Enclosure range = pass.Run(x, piece.Span);
        if (range.IsUndefined)
            return Verdict.NonFinite(piece.Span);

        piece.OfferRange(range);
        var stretch = new Series(jacobian, x.Scale);
        stretch.Balance();
        Series integrand = (pass.Result * stretch).Flatten();
        Interval integral = 0;
        foreach (ref readonly Part part in integrand.Parts)
        {
            // Where the body may be undefined on some of the piece, any share of each part may be missing.
            Interval coefficient = range.IsDoubtful ? part.Coefficient.Hull(0) : part.Coefficient;
            integral += coefficient * Monomials.Integral(part.Order, x.Scale, from, to);
        }

        piece.Offer(integral, Bound.End);
        Part lead = integrand.Collapse();
        return from.IsZero && lead.Order.Diverges && !lead.Coefficient.ContainsZero && !range.IsDoubtful
            ? new Verdict(ResultStatus.Divergent, end)
            : default;
    }
}

namespace Cones.Proofs;

/// <summary>Bound 3: a series in the distance from a singular end or from infinity, integrated part by part.</summary>
internal sealed class EndBound(Body body, Meter meter)
{
    private readonly SeriesPass pass = new(body);

    /// <summary>Bounds a piece with one singular end, through x = end ± width × t.</summary>
    public Verdict ImproveEnd(ref Piece piece, bool isLeft)
    {
        Interval width = new Interval(piece.Right) - piece.Left;
        double end = isLeft ? piece.Left : piece.Right;
        if (!width.IsBounded)
            return default;

        // This scale makes log |x - end| a multiple of ℓ, but for rounding.
        var x = new Series(new Part(default, end), scale: Math.Max(1, -Math.Log(width.Hi)));
        x.Add(new Part(new Order(1), isLeft ? width : -width));
        return Improve(ref piece, x, new Part(default, width), end);
    }

    /// <summary>Bounds a piece that reaches infinity and does not hold 0, through x = start/t.</summary>
    public Verdict ImproveTail(ref Piece piece)
    {
        (double start, double end) = piece.Left > 0 ? (piece.Left, piece.Right) : (piece.Right, piece.Left);
        var x = new Series(new Part(new Order(-1), start), scale: Math.Max(1, Math.Log(Math.Abs(start))));
        return Improve(ref piece, x, new Part(new Order(-2), Math.Abs(start)), end);
    }

    /// <summary>The range of the body, found with exponents that cannot overflow: x is a series with one constant part.</summary>
    public Enclosure WideRange(Interval piece, Enclosure plain) =>
        meter.TrySpend(1) ? pass.Run(new Series(new Part(default, piece), scale: 1), piece) : plain;

    public void Trim() => pass.Trim();

    private Verdict Improve(ref Piece piece, in Series x, in Part jacobian, double end)
    {
        if (!meter.TrySpend(1))
            return default;

        Enclosure range = pass.Run(x, piece.Span);
        if (range.IsUndefined)
            return Verdict.NonFinite(piece.Span);

        piece.OfferRange(range);
        Series integrand = (pass.Result * jacobian).Flatten();
        Interval integral = 0;
        foreach (ref readonly Part part in integrand.Parts)
        {
            // Where the body may be undefined on some of the piece, any share of each part may be missing.
            integral += (range.IsDoubtful ? part.Coefficient.Hull(0) : part.Coefficient) * part.Order.Integral(x.Scale);
        }

        piece.Offer(integral, Bound.End);
        Part lead = integrand.Collapse();
        return lead.Order.Diverges && !lead.Coefficient.ContainsZero && !range.IsDoubtful
            ? new Verdict(ResultStatus.Divergent, end)
            : default;
    }
}

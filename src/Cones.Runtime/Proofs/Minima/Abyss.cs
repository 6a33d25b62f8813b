using Cones.CompilerServices;
using Cones.Enclosures;
using Cones.Formulas;
using Cones.Intervals;

namespace Cones.Proofs;

/// <summary>Shows that f tends to -∞ at a point that is no double, as tan x does just above π/2.</summary>
internal sealed class Abyss
{
    private readonly Body body;
    private readonly Meter meter;
    private readonly SlopePass slopes;
    private readonly SeriesPass series;
    private readonly ZeroFinder zeros;

    public Abyss(Formula formula)
    {
        (body, meter) = (formula.Paths.Body, formula.Meter);
        (slopes, series) = (new SlopePass(body), new SeriesPass(body));
        zeros = new ZeroFinder(body, formula.Ranges, formula.Points, slopes, meter);
    }

    public void Reset() => zeros.Reset();

    /// <summary>Such a point strictly inside the piece, or NaN.</summary>
    public double Find(in Piece piece)
    {
        body.Use(piece.Path);
        if (!zeros.Search(piece.Span, piece.Path))
            return double.NaN;

        foreach (ref readonly Zero zero in zeros.Known)
        {
            // So near the point, nothing else in the body gets in the series' way.
            Interval place = zero.Place, near = place + Interval.Symmetric(1e-9 * place.Magnitude + place.Width);
            near = near.Intersect(piece.Span);
            if (zero.Path != piece.Path || !(near.Lo < place.Lo && place.Hi < near.Hi) || !meter.TrySpend(SlopePass.Cost))
                continue;

            slopes.Run(near);
            Interval slope = slopes.Slopes[zero.Node];
            bool isSimple = slope.IsBounded && !slope.ContainsZero;
            Interval above = near with { Lo = place.Lo }, below = near with { Hi = place.Hi };
            if (isSimple && (Falls(zero, slope, above, 1) || Falls(zero, slope, below, -1)))
                return place.Middle;
        }

        return double.NaN;
    }

    public void Trim()
    {
        slopes.Trim();
        series.Trim();
        zeros.Trim();
    }

    /// <summary>By the mean value theorem the node is its value at the point, plus a slope times the distance.</summary>
    private bool Falls(in Zero zero, Interval slope, Interval side, int sign)
    {
        double reach = side.Width;
        if (!meter.TrySpendOnSeries())
            return false;

        var x = new Series(new Part(default, zero.Place), scale: Math.Max(1, -Math.Log(reach)));
        x.Add(new Part(new Order(1), sign * reach));
        var pin = new Pin(zero.Node, zero.Value, new Part(new Order(1), slope * (sign * reach)), zero.IsAngle);
        return !series.Run(x, side, pin).IsDoubtful && series.Result.IsKnown
            && SeriesFitter.GrowthOf(series.Result.Flatten()) < 0;
    }
}

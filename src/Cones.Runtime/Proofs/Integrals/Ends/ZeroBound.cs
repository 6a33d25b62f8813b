using System.Runtime.CompilerServices;
using Cones.Enclosures;
using Cones.Intervals;

namespace Cones.Proofs;

/// <summary>Bound 3 about a singular point that is no double: a series to each side of it, in the distance from it.</summary>
[SkipLocalsInit]
internal sealed class ZeroBound(SeriesPass pass, SlopePass slopes, Meter meter)
{
    private const string PoleAtLimit = "and rounding decides whether the range holds it. Move the limit away from the pole.";

    /// <summary>Bounds a piece that the zero touches, and says where to cut it if that will not do.</summary>
    public Verdict Improve(ref Piece piece, in Zero zero, in Goal goal)
    {
        if (!meter.TrySpend(SlopePass.Cost) || !meter.TrySpendOnSeries())
            return default;

        Interval place = zero.Place;
        slopes.Run(piece.Span.Hull(new Interval(Math.BitDecrement(place.Lo), Math.BitIncrement(place.Hi))));
        Interval slope = slopes.Slopes[zero.Node], toLeft = zero.DistanceTo(piece.Left), toRight = zero.DistanceTo(piece.Right);
        double shrink = 1.0 / 16;
        if (slope.IsBounded && !slope.ContainsZero)
        {
            SeriesIntegral above = Side(zero, slope, 1, new(Math.Max(piece.Left, place.Lo), piece.Right), toLeft, toRight);
            SeriesIntegral below = Side(zero, slope, -1, new(piece.Left, Math.Min(piece.Right, place.Hi)), -toRight, -toLeft);
            if ((above.HasPole && toLeft.Hi <= 0 && toRight.Lo > 0) || (below.HasPole && toRight.Lo >= 0 && toLeft.Hi < 0))
                return new Verdict(ResultStatus.Divergent, zero.Anchor);

            if ((above.HasPole || below.HasPole) && (toLeft.ContainsZero || toRight.ContainsZero))
            {
                string reason = FormattableString.Invariant($"f has a pole next to x = {zero.Anchor}, {PoleAtLimit}");
                return new Verdict(ResultStatus.Unresolved, zero.Anchor, reason);
            }

            Interval integral = above.Integral + below.Integral;
            piece.IsDoubtful &= above.Range.IsDoubtful || below.Range.IsDoubtful;
            piece.Offer(integral, Bound.End);
            if (integral.IsBounded)
                shrink = Judge(ref piece, integral.Width, above.Blur + below.Blur, Math.Max(above.Rate, below.Rate), goal);
        }

        CutAround(ref piece, zero, shrink * Math.Max(toLeft.Magnitude, toRight.Magnitude));
        return default;
    }

    /// <returns>The factor by which the piece should shrink.</returns>
    private static double Judge(ref Piece piece, double width, double blur, double rate, in Goal goal)
    {
        // Splitting does not move the zero, so an error that is mostly from its place is final.
        if (blur > 0.9 * width && piece.Bound == Bound.End)
            (piece.IsNoisy, piece.Strikes) = (true, byte.MaxValue);

        double ratio = Math.Max(goal.Target(piece), blur / 32) / width;
        return Math.Clamp(Math.Pow(ratio, 1 / Math.Max(rate, 1)), 1e-7, 0.25);
    }

    private static void CutAround(ref Piece piece, in Zero zero, double radius)
    {
        radius = Math.Max(radius, 16 * zero.Place.Width + 2 * zero.Offset.Magnitude);
        double from = zero.Anchor - radius, to = zero.Anchor + radius;
        (bool cutsLeft, bool cutsRight) = (from - radius > piece.Left, to + radius < piece.Right);
        if (cutsLeft || cutsRight)
            (piece.Break, piece.BreakEnd) = cutsLeft ? (from, cutsRight ? to : double.NaN) : (to, double.NaN);
    }

    /// <summary>The part of the piece where x = z + sign × d, with d > 0 between two signed distances.</summary>
    private SeriesIntegral Side(in Zero zero, Interval slope, int sign, Interval span, Interval near, Interval far)
    {
        double reach = far.Hi;
        if (!(reach > 0 && span.Lo < span.Hi))
            return default;

        // By the mean value theorem the node is its value at z, plus a slope times x - z. That is first order only, so more
        // parts would gain little.
        var x = new Series(new Part(default, zero.Place), scale: Math.Max(1, -Math.Log(reach)), terms: zero.IsAngle ? 4 : 3);
        x.Add(new Part(new Order(1), sign * reach));
        var pin = new Pin(zero.Node, zero.Value, new Part(new Order(1), slope * (sign * reach)), zero.IsAngle);
        Enclosure range = pass.Run(x, span, pin);
        (Interval from, Interval to) = (Interval.Max(near, 0) / reach, Interval.Max(far, 0) / reach);
        return SeriesIntegral.Of(pass.Result, range, new Part(default, reach), from, to);
    }
}

using Cones.Enclosures;
using Cones.Formulas;
using Cones.Intervals;
using Cones.Sampling;

namespace Cones.Proofs;

/// <summary>
/// Bounds 1 and 2 by centred forms, which overestimate by the square of the width where plain ranges do by the width. They cost
/// about ten plain passes, so they are tried less and less often while they gain nothing.
/// </summary>
internal sealed class CentredBound(Body body, SlopePass slopes, GaussBound gauss, Meter meter)
{
    // A small graph has few terms that could cancel, and its plain passes are cheap.
    private const int LeastNodes = 12, ManyNodes = 64, VeryManyNodes = 1024;

    private readonly RangePass centre = new(body);
    private readonly RoundingPass rounding = new(body);
    private readonly CentredBoxPass boxes = new(body);
    private Scratch<Enclosure> narrowed;
    private int failures, pause;

    public void Reset() => (failures, pause) = (0, 0);

    /// <returns>Whether the piece has gained so much that no dearer bound need be tried.</returns>
    public bool TryImprove(ref Piece piece, in Goal goal)
    {
        bool isLikely =
            body.Count >= LeastNodes && piece.Spread >= (body.Count >= VeryManyNodes ? 0 : body.Count >= ManyNodes ? 1 : 3);
        if (!isLikely || piece.IsDrowned || pause-- > 0 || !meter.TrySpend(SlopePass.Cost + 3))
            return false;

        double before = piece.Error;
        Enclosure value = slopes.Run(piece.Span);
        if (value.IsTame)
        {
            piece.OfferRange(value);
            piece.IsPostponed = piece.Error <= goal.Negligible;
            if (!piece.IsPostponed)
                TryRule(ref piece, goal);
        }

        bool hasGained = piece.Error < before / 16;
        failures = hasGained ? 0 : failures + 1;
        pause = body.Count >= ManyNodes ? failures / 4 : 1 << Math.Min(failures, 8) >> 1;
        return hasGained && !piece.IsDrowned;
    }

    public void Trim()
    {
        centre.Trim();
        rounding.Trim();
        boxes.Trim();
        narrowed.Trim();
    }

    private void TryRule(ref Piece piece, in Goal goal)
    {
        Interval span = piece.Span;
        if (!GaussBound.CanPlaceNodes(span, out double half))
            return;

        Span<Enclosure> known = narrowed.Take(body.Count);
        double noise = 2 * half * rounding.RunNarrowed(span, GaussBound.NodeError(span, half), slopes.Ranges, known);
        if (known[^1].Inherited != Traits.None || !known[^1].Range.IsBounded || !(noise < piece.Error))
            return;

        centre.Run(span.Middle, sharp: true);
        double target = Math.Max(goal.Target(piece), half * known[^1].Range.Magnitude * Rounding.Unit);
        foreach (Ellipse ellipse in (ReadOnlySpan<Ellipse>)[Ellipse.Large, Ellipse.Small])
        {
            Box x = ellipse.Around(span);
            if (!x.IsKnown || !meter.TrySpend(2))
                return;

            double reach = Box.Up(span.Width / 2 * boxes.Run(x, known, centre.Ranges).Outer);
            if (ellipse.CanReach(reach, target))
            {
                gauss.Apply(ref piece, ellipse, reach, target, noise, isRounding: true);
                return;
            }
        }
    }
}

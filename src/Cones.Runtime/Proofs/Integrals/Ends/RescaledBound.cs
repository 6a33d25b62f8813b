using Cones.Enclosures;
using Cones.Formulas;

namespace Cones.Proofs;

/// <summary>Bounds 1 and 2 for a piece on which a factor leaves the doubles though the body does not.</summary>
internal sealed class RescaledBound
{
    // The new graph may be several times as large.
    private const int MostNodes = 1 << 20;

    private readonly Rescaler rescaler = new();
    private readonly Body rescaled = new();
    private readonly Body body;
    private readonly Meter meter;
    private readonly RangePass ranges;
    private readonly SampleSource samples;
    private readonly GaussBound gauss;

    public RescaledBound(Body body, Meter meter)
    {
        (this.body, this.meter, ranges, samples) = (body, meter, new RangePass(rescaled), new SampleSource(rescaled));
        gauss = new GaussBound(rescaled, samples, meter);
    }

    /// <returns>Whether the piece needs no other bound.</returns>
    public bool TryImprove(ref Piece piece, in Goal goal)
    {
        if (body.Count > MostNodes || !meter.TrySpend(2) || !rescaler.TryRewrite(body.Nodes, piece.Span, rescaled))
            return false;

        Enclosure value = ranges.Run(piece.Span, sharp: false);
        if (!value.IsTame || value.Inherited != Traits.None)
            return false;

        piece.OfferRange(value);
        piece.IsPostponed = piece.Error <= goal.Negligible;
        if (piece.IsPostponed)
            return true;

        double before = piece.Error;
        gauss.Improve(ref piece, ranges.Ranges, goal);
        return piece.Error < before;
    }

    public void Trim()
    {
        rescaler.Trim();
        rescaled.Trim();
        ranges.Trim();
        samples.Trim();
        gauss.Trim();
    }
}

using System.Runtime.CompilerServices;
using Cones.Enclosures;
using Cones.Formulas;
using Cones.Intervals;
using Cones.Sampling;

namespace Cones.Proofs;

/// <summary>Fits a polynomial to samples of a patch, and bounds its error from the size of the body on an ellipse.</summary>
[SkipLocalsInit]
internal sealed class Interpolator(Body body, SampleSource samples, Meter meter)
{
    // A bound is seldom less than this share of the misfit.
    private const double BestBound = 1.0 / 8;

    // How much larger than the samples suggest the body is guessed to be on an ellipse.
    private const double Headroom = 16;

    private readonly BoxPass boxes = new(body);
    private readonly CentredBoxPass centredBoxes = new(body);
    private readonly RoundingPass rounding = new(body);
    private readonly RangePass centre = new(body);
    private Scratch<Enclosure> narrowed;
    private Draft draft;
    private Interval sampled;
    private double target, earlierMisfit;

    /// <summary>The least of the last samples, and its place.</summary>
    public (double X, double Value) Lowest =>
        (draft.Points[((ReadOnlySpan<double>)draft.Values).IndexOf(sampled.Lo)], sampled.Lo);

    /// <summary>Whether the last samples fit so well that only the bound can be what falls short.</summary>
    public bool IsPromising => draft.Misfit < target;

    /// <summary>Whether the last samples stand for the patch being surveyed.</summary>
    public bool HasSamples { get; set; }

    /// <summary>Samples a patch and fits a polynomial, which has no bound yet.</summary>
    public bool TrySample(ref Patch patch, IAim aim)
    {
        if (HasSamples)
            return true;

        HasSamples = draft.TryPlace(patch.Span) && meter.TrySpend(Draft.Samples)
            && samples.Sample(draft.Points, draft.Values, meter.CancellationToken);
        if (!HasSamples)
            return false;

        sampled = draft.Range;
        target = Math.Max(aim.Target(patch, sampled), Rounding.Unit * sampled.Magnitude + Directed.Tiny);
        draft.Solve(target / 64);
        (earlierMisfit, patch.Misfit) = (patch.Misfit, draft.Misfit);
        target = double.IsInfinity(target) ? 16 * draft.Misfit : target;
        return HasSamples = double.IsFinite(draft.Residual);
    }

    /// <summary>Bounds the fit by plain boxes.</summary>
    /// <param name="patch">The patch just sampled, on which the body is defined and bounded and no double can be NaN.</param>
    /// <param name="ranges">Its ranges, which hold the computed values.</param>
    public void Bound(ref Patch patch, ReadOnlySpan<Enclosure> ranges)
    {
        // A misfit that splitting has lowered is no rounding noise, so it is worth splitting again.
        bool isHopeless = BestBound * draft.Misfit > target && draft.Misfit < earlierMisfit / 8;
        if (!isHopeless && meter.TrySpend(1))
            Bound(ref patch, ranges, rounding.Run(0, ranges, default), isCentred: false);
    }

    /// <summary>Bounds the fit from a truncation and a noise that were found elsewhere, unless the noise matters.</summary>
    public bool TryOfferQuiet(ref Patch patch, double truncation, double noise)
    {
        double floor = Floor(noise);
        if (!(floor < target / 2))
            return false;

        patch.Offer(draft.Model, Box.Up((1 + draft.Lebesgue) * truncation + floor));
        return true;
    }

    /// <summary>
    /// The middle of a loose range says little. Samples that fit well are the better model, though the range gives them up to
    /// twice its own bound.
    /// </summary>
    public void Adopt(ref Patch patch)
    {
        double error = (patch.Range - (draft.Model.C[0] + Interval.Symmetric(draft.Model.Swing))).Magnitude;
        if (draft.Misfit < patch.Error / 1024 && error < 3 * patch.Error && error + draft.Model.Swing < 1e300)
            (patch.Model, patch.Error) = (draft.Model, error);
    }

    /// <summary>Bounds the fit by centred forms, given the true ranges that slopes have narrowed.</summary>
    public void BoundCentred(ref Patch patch, ReadOnlySpan<Enclosure> truth)
    {
        if (!meter.TrySpend(3))
            return;

        Span<Enclosure> ranges = narrowed.Take(body.Count);
        double noise = rounding.RunNarrowed(patch.Span, 0, truth, ranges);
        if (ranges[^1].Inherited != Traits.None || !ranges[^1].Range.IsBounded)
            return;

        centre.Run(draft.Model.Centre, sharp: true);
        Bound(ref patch, ranges, noise, isCentred: true);
    }

    public void Trim()
    {
        boxes.Trim();
        centredBoxes.Trim();
        rounding.Trim();
        centre.Trim();
        narrowed.Trim();
    }

    /// <summary>What the errors of the samples, and of the polynomial at them, add to its error anywhere.</summary>
    private double Floor(double noise) => draft.Lebesgue * (noise + draft.Residual + draft.Model.RoundingBound);

    private void Bound(ref Patch patch, ReadOnlySpan<Enclosure> ranges, double noise, bool isCentred)
    {
        double gain = 1 + draft.Lebesgue, floor = Floor(noise);
        double aim = Math.Max(target - floor, floor / 2), size = ranges[^1].Range.Width / 2 + aim;
        if (!(BestBound * draft.Misfit <= aim && double.IsFinite(aim)))
            return;

        int rung = Ladder.Climb(0, gain * Ladder.Truncation(0, Headroom * size * Ladder.Rho(0)) / aim, power: 1);
        double earlier = double.PositiveInfinity, magnitude = ranges[^1].Range.Magnitude;
        for (int attempt = 0; attempt < 3 && meter.TrySpend(1); attempt++)
        {
            Box x = Ladder.Around(rung, draft.Model);
            double most = !x.IsKnown ? double.PositiveInfinity : Ladder.Radius(
                isCentred ? centredBoxes.Run(x, ranges, centre.Ranges) : boxes.Run(x, ranges, aim / magnitude / 32));
            if (!double.IsFinite(most))
                return;

            // A frozen part moves each sample, and f itself, away from the analytic function.
            bool hasFrozen = !isCentred && boxes.HasFrozen;
            if (hasFrozen && !meter.TrySpend(1))
                return;

            double frozen = hasFrozen ? gain * rounding.Run(0, ranges, boxes.Frozen) : 0;
            double truncation = gain * Ladder.Truncation(rung, most);
            patch.Offer(draft.Model, Box.Up(truncation + floor + frozen));
            patch.IsNoisy |= truncation <= 4 * floor && frozen <= (floor > target ? 64 : 4) * floor;

            // A box that is loose, or that grows like a low power of ρ, gains from a larger ellipse.
            if (truncation <= aim || truncation > earlier / 16 || most > 4096 * (size + magnitude))
                return;

            (rung, earlier) = (Ladder.Climb(rung, truncation / aim, power: 3), truncation);
        }
    }
}

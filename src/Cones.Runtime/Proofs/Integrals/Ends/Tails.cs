using System.Runtime.CompilerServices;
using Cones.Enclosures;
using Cones.Formulas;
using Cones.Intervals;

namespace Cones.Proofs;

/// <summary>Gives a piece that reaches infinity the best of the bounds, trying the cheap ones first.</summary>
[SkipLocalsInit]
internal sealed class Tails(Body body, WeightedBound weighted, EndBound ends, Cancellation cancellation, Meter meter)
{
    // Envelopes and bells keep 120 bytes for each node, where a series pass keeps 28.
    private const int MostNodes = 1 << 21;

    // A tail that is still too wide for the weighted rule after so many cuts may always be.
    private const int PatientDepth = 6;

    private readonly DecayPass decay = new(body);
    private readonly Bells bells = new(body);

    public Verdict Assess(ref Piece piece, in Goal goal)
    {
        if (MayVanish(piece, goal))
        {
            Verdict verdict = ends.ImproveTail(ref piece, negligible: double.NaN);
            if (verdict.IsFinal || piece.Error == 0)
                return verdict;
        }

        bool mayDecay = body.Has(Op.Exp) && body.Count <= MostNodes && !goal.IsCareful;
        if (mayDecay && ((piece.Depth == 0 && TryCutAtBells(ref piece, goal)) || TryDecay(ref piece, goal)))
            return default;

        // The others map the piece by x = start/t.
        if (piece.Span.ContainsZero)
            return default;

        bool needsSeries = ends.HasExponentials || goal.IsCareful
            || weighted.Improve(ref piece, isLeft: piece.Right < 0, goal) == WeightedBound.Outcome.Declined
            || (!piece.IsBounded && piece.Depth >= PatientDepth);
        return needsSeries ? ends.ImproveTail(ref piece, goal.IsCareful ? double.NaN : goal.Negligible) : default;
    }

    public void Trim()
    {
        decay.Trim();
        bells.Trim();
    }

    /// <summary>
    /// Whether f may be 0 by cancellation, which alone would meet a relative tolerance. Only a series with all its parts shows
    /// that, and only from a start at which its coefficients are exact.
    /// </summary>
    private bool MayVanish(in Piece piece, in Goal goal)
    {
        double start = piece.Left > 0 ? piece.Left : piece.Right;
        return (piece.Depth == 0 || (piece.Depth <= 2 && double.IsPow2(Math.Abs(start)))) && goal.Tolerance.AbsolutePart == 0
            && !piece.Span.ContainsZero && ends.HasExponentials && (body.Has(Op.Subtract) || body.Has(Op.Add))
            && meter.TrySpend(1) && cancellation.GrowsOutward(3 * start);
    }

    private bool TryCutAtBells(ref Piece piece, in Goal goal)
    {
        double epsilon = Math.Clamp(Math.Max(goal.Tolerance.AbsolutePart, goal.Tolerance.RelativePart), 1e-16, 1e-3);
        Interval extent = bells.Extent(depth: 1 - Math.Log(epsilon));
        if (!(extent.Lo < extent.Hi && extent.IsBounded))
            return false;

        // Ends with few bits keep the centres of the pieces exact. A finite end that is near needs no cut.
        double grid = Doubles.PowerOfTwoBelow(extent.Width / 64);
        (double from, double to) = (Math.Floor(extent.Lo / grid) * grid, Math.Ceiling(extent.Hi / grid) * grid);
        (bool cutsLeft, bool cutsRight) = (from - extent.Width / 4 > piece.Left, to + extent.Width / 4 < piece.Right);
        if (!(to > piece.Left && from < piece.Right && (cutsLeft || cutsRight)))
            return false;

        (piece.Break, piece.BreakEnd) = cutsLeft ? (from, cutsRight ? to : double.NaN) : (to, double.NaN);
        return true;
    }

    /// <returns>Whether an exponential rules the tail, so that no other bound would do much better.</returns>
    private bool TryDecay(ref Piece piece, in Goal goal)
    {
        double start = double.IsFinite(piece.Left) ? piece.Left : piece.Right;
        if (!double.IsFinite(start) || !meter.TrySpend(1) || decay.Run(piece.Span) is not { IsKnown: true, Rate: < 0 } envelope)
            return false;

        double most = envelope.Size < double.PositiveInfinity ? Directed.DivideUp(envelope.Size, -envelope.Rate) : envelope.Size;
        piece.IsDoubtful = false;
        piece.Offer(new Interval(decay.Range.Lo >= 0 ? 0 : -most, decay.Range.Hi <= 0 ? 0 : most), Bound.End);
        return piece.Error <= goal.Negligible || (piece.IsBounded && -envelope.Rate * Math.Abs(start) > 1);
    }
}

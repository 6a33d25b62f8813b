using System.Numerics;
using System.Runtime.CompilerServices;
using Cones.Enclosures;
using Cones.Formulas;
using Cones.Intervals;
using Cones.Sampling;

namespace Cones.Proofs;

/// <summary>Bounds 1 and 2 for an easy piece, from a single pass in lanes.</summary>
[SkipLocalsInit]
internal sealed class QuickBound(Body body, GaussBound gauss, Meter meter)
{
    private readonly LaneBoxPass pass = new(body);

    /// <summary>How a piece fared.</summary>
    public enum Outcome
    {
        /// <summary>The general passes may do better.</summary>
        Declined,

        /// <summary>It is negligible, or has a rule that reaches its target.</summary>
        Settled,

        /// <summary>It has its range bound, and plain boxes would give it no rule.</summary>
        TooWide,
    }

    public Outcome Improve(ref Piece piece, in Goal goal)
    {
        Interval span = piece.Span;
        bool isModerate = GaussBound.CanPlaceNodes(span, out double half) && half is > 1e-100 and < 1e100;
        if (!isModerate || !pass.Applies || !meter.TrySpend(1))
            return Outcome.Declined;

        bool isCoarse = Math.Max(goal.Tolerance.AbsolutePart, goal.Tolerance.RelativePart) >= 1e-9;
        EllipseLanes ellipses = isCoarse ? EllipseLanes.Coarse : EllipseLanes.Fine;
        ref readonly LaneBox value =
            ref pass.Run(span, ellipses.Beyond * half, ellipses.Height * half, GaussBound.NodeError(span, half));
        if (!value.IsRealSound)
            return Outcome.Declined;

        Interval range = value.Real;
        if (range.IsPoint)
        {
            piece.OfferRange(new Enclosure(range));
            return piece.IsBounded ? Outcome.Settled : Outcome.Declined;
        }

        // The slack pays for the rounding of the middle, of the width and of their product.
        double error = Box.Up(half * (range.Width + LaneBox.Slack * value.Magnitude));
        if (error < piece.Error)
            piece.SetBound((range.Lo + range.Hi) * (span.Width / 2), error, Bound.Range, isNoisy: false);

        (piece.IsDoubtful, piece.IsPostponed) = (false, piece.Error <= goal.Negligible || goal.IsBlind);
        if (piece.IsPostponed)
            return Outcome.Settled;

        double target =
            double.MaxNative(goal.Target(piece), half * value.Magnitude * Rounding.Unit), noise = 2 * half * value.Drift;
        Vector<double> reach = Vector.ConditionalSelect(
            value.IsSound, (value.Outer + new Vector<double>(LaneBox.Smallest)) * half,
            new Vector<double>(double.PositiveInfinity));
        if (ellipses.SmallestRule(reach, target, out double truncation) is not { } rule)
        {
            bool isPlain = noise < 1e-6 * error && !pass.LeavesRoomForGeneralPasses();
            return isPlain ? Outcome.TooWide : Outcome.Declined;
        }

        if (noise <= target / 2)
            gauss.Apply(ref piece, rule, truncation, noise, isRounding: true);

        return piece.Bound == Bound.Gauss ? Outcome.Settled : Outcome.Declined;
    }

    public void Trim() => pass.Trim();
}

using System.Numerics;
using System.Runtime.CompilerServices;
using Cones.Enclosures;
using Cones.Formulas;
using Cones.Intervals;
using Cones.Sampling;
using Cones.Splines;

namespace Cones.Proofs;

/// <summary>The range and the fit of an easy patch, from a single pass in lanes that tries three ellipses.</summary>
[SkipLocalsInit]
internal sealed class QuickFit(Body body, Interpolator interpolator, Meter meter)
{
    // Its error is below the rounding of doubles.
    private const int TopRung = 14;

    // After this many splits in a row with no fit, samples that fit well point to boxes that are loose.
    private const int LooseSpread = 5;

    private static readonly Ellipses[] Close =
        [.. Enumerable.Range(0, TopRung + 1).Select(at => new Ellipses(at, at + 2, at + 5))];

    private static readonly Ellipses[] Apart =
        [.. Enumerable.Range(0, TopRung + 1).Select(at => new Ellipses(1, 4, at + 3))];

    private readonly LaneBoxPass pass = new(body);

    private Ellipses ellipses = Close[0];

    /// <param name="tolerance">The accuracy that the best fits need.</param>
    /// <param name="usesRoughFits">Whether most patches need far less.</param>
    public void Reset(Tolerance tolerance, bool usesRoughFits)
    {
        int rung = Ladder.Climb(0, 0.002 / Math.Max(tolerance.AbsolutePart, tolerance.RelativePart), power: 1);
        ellipses = (usesRoughFits ? Apart : Close)[Math.Min(rung, TopRung)];
    }

    /// <returns>False if the general passes may do better. Otherwise the patch is bounded, or is best split.</returns>
    public bool TryImprove(ref Patch patch, IAim aim)
    {
        Interval span = patch.Span;
        if (!pass.Applies || span.Width is not (> 1e-100 and < 1e100) || patch.IsNarrow || !meter.TrySpend(1))
            return false;

        // The foci are at t = ±1, which is outside the patch by no more than the overhang.
        double half = Directed.DivideUp(1, Polynomial.ZeroOn(span).Scale);
        double overhang = 2 * half - span.Width + 8 * Rounding.Unit * half;
        ref readonly LaneBox value =
            ref pass.Run(span, ellipses.Beyond * half + ellipses.IsComplex * overhang, ellipses.Height * half, nodeError: 0);
        if (!value.IsRealSound)
            return false;

        patch.Offer(new Enclosure(value.Real));
        patch.IsContinuous |= !body.HasSwitches && !body.HasBranches;
        if (aim.IsContent(patch))
            return true;

        Vector<double> most = Vector.MinNative(value.Outer, LaneBox.Up((value.Hi - value.Lo) * 0.5 + value.Im));
        Vector<double> errors = Vector.ConditionalSelect(
            value.IsSound, (most + new Vector<double>(LaneBox.Smallest)) * ellipses.Factors, new(double.PositiveInfinity));
        double truncation = double.MinNative(errors[1], double.MinNative(errors[2], errors[3]));

        // Samples are not worth taking for a bound that misses even the loosest target.
        bool mayBeLoose = patch.Piece.Spread >= LooseSpread;
        if (mayBeLoose || truncation <= Math.Max(aim.Target(patch, value.Magnitude), 64 * value.Drift))
        {
            if (!interpolator.TrySample(ref patch, aim) || !interpolator.TryOfferQuiet(ref patch, truncation, value.Drift))
                return false;
        }

        return aim.IsContent(patch) || !((mayBeLoose && interpolator.IsPromising) || pass.LeavesRoomForGeneralPasses());
    }

    public void Trim() => pass.Trim();

    /// <summary>The real patch in lane 0, and then the ellipses of three rungs. Further lanes repeat the last.</summary>
    private sealed class Ellipses(params int[] rungs)
    {
        public Vector<double> IsComplex { get; } = Each(rungs, _ => 1);

        public Vector<double> Beyond { get; } = Each(rungs, at => Box.Up(Ladder.EllipseOf(at).HalfWidth - 1));

        public Vector<double> Height { get; } = Each(rungs, at => Box.Up(Ladder.EllipseOf(at).HalfHeight));

        public Vector<double> Factors { get; } = Each(rungs, at => Ladder.Truncation(at, 1));

        private static Vector<double> Each(int[] rungs, Func<int, double> ofRung) => new(
            Enumerable.Range(0, Vector<double>.Count)
                .Select(lane => lane == 0 ? 0 : ofRung(rungs[Math.Min(lane, 3) - 1])).ToArray());
    }
}

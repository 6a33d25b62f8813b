using System.Runtime.CompilerServices;
using Cones.CompilerServices;
using Cones.Enclosures;
using Cones.Formulas;
using Cones.Intervals;

namespace Cones.Proofs;

/// <summary>Gives one patch a range and a model, trying the cheap bounds first, or finds where to split it.</summary>
[SkipLocalsInit]
internal sealed class Surveyor
{
    // Centred forms cost about ten plain passes, and a small graph has few terms that could cancel.
    private const int LeastCentredNodes = 12;

    private readonly Body body;
    private readonly Meter meter;
    private readonly RangePass ranges;
    private readonly SlopePass slopes;
    private readonly Switches switches;
    private readonly CaseAnalysis cases;
    private readonly SingularityFinder finder;
    private readonly SeriesFitter series;
    private readonly QuickFit quick;
    private int failures, pause;

    public Surveyor(Formula formula)
    {
        (body, meter, ranges) = (formula.Paths.Body, formula.Meter, formula.Ranges);
        slopes = new SlopePass(body);
        switches = new Switches(body, ranges, slopes, formula.Points, meter);
        cases = new CaseAnalysis(body, ranges, meter);
        finder = new SingularityFinder(body, ranges, formula.Points, meter);
        series = new SeriesFitter(body, meter);
        Interpolator = new Interpolator(body, formula.Samples, meter);
        quick = new QuickFit(body, Interpolator, meter);
    }

    public Interpolator Interpolator { get; }

    /// <summary>Whether the patches surveyed now will not be split.</summary>
    public bool IsLastChance { get; set; }

    /// <summary>Forgets what it knows of the last body.</summary>
    public void Reset(Tolerance tolerance, bool usesRoughFits)
    {
        (failures, pause, IsLastChance) = (0, 0, false);
        quick.Reset(tolerance, usesRoughFits);
    }

    public void Survey(ref Patch patch, IAim aim)
    {
        body.Use(patch.Piece.Path);
        Interpolator.HasSamples = false;
        bool isEasy = !patch.IsPoint && patch.Piece.LeftEnd != EndKind.Singular && patch.Piece.RightEnd != EndKind.Singular;
        if (!(isEasy && !switches.MayPrune && quick.TryImprove(ref patch, aim)) && meter.TrySpend(1))
            SurveyInGeneral(ref patch, aim);

        if (IsLastChance && patch.Model.IsConstant && patch.Range.IsBounded && !aim.IsContent(patch)
            && Interpolator.TrySample(ref patch, aim))
        {
            Interpolator.Adopt(ref patch);
        }
    }

    public void Trim()
    {
        switches.Trim();
        cases.Trim();
        finder.Trim();
        series.Trim();
        quick.Trim();
        Interpolator.Trim();
    }

    private static bool IsDone(in Patch patch, IAim aim) => !patch.Piece.IsDoubtful && aim.IsContent(patch);

    private void SurveyInGeneral(ref Patch patch, IAim aim)
    {
        // 1. The range. At a point, only the true value matters.
        Enclosure value = ranges.Run(patch.Span, sharp: patch.IsPoint || !patch.Span.IsBounded);
        patch.Offer(value);
        if (patch.IsUndefined || IsDone(patch, aim))
            return;

        if (!patch.Span.IsBounded)
        {
            SurveyTail(ref patch, value);
            return;
        }

        // 2. A switch inside is a place to split. One that only seems to be inside is pruned away.
        int path = patch.Piece.Path;
        if (body.HasSwitches && !patch.IsPoint && switches.TryIsolate(ref patch.Piece, ref value))
            return;

        Interpolator.HasSamples &= path == patch.Piece.Path;
        patch.Offer(value);
        patch.IsContinuous |= value.IsTame && !body.HasSwitches && !body.HasBranches && !ranges.MetSingularity;

        // 3. Interpolation, where the samples can be trusted.
        if (value.Inherited == Traits.None && value.Range.IsBounded && Interpolator.TrySample(ref patch, aim))
            Interpolator.Bound(ref patch, ranges.Ranges);

        if (IsDone(patch, aim) || !double.IsNaN(patch.Piece.Break))
            return;

        // 4. The same by centred forms, where plain ones are too wide.
        if (!patch.IsPoint && !patch.IsNoisy)
            TryCentred(ref patch, value, aim);

        // 5. Series, for singular points and for what doubles cannot hold.
        if (!patch.IsUndefined && !IsDone(patch, aim))
            SurveyRough(ref patch, value, aim);
    }

    private void SurveyTail(ref Patch patch, Enclosure value)
    {
        if (!patch.Span.ContainsZero)
            series.ImproveTail(ref patch);
        else if (!value.IsTame && body.HasBranches)
            patch.Offer(cases.Sharpen(patch.Span, value));
    }

    private void TryCentred(ref Patch patch, Enclosure value, IAim aim)
    {
        // Slopes alone serve a patch too narrow to sample, and are its last hope.
        bool isNarrow = patch.IsNarrow;
        bool isLoose = Interpolator.HasSamples ? Interpolator.IsPromising : !value.IsTame && patch.Piece.Spread >= 2;
        bool isWorthTrying = isNarrow || (isLoose && body.Count >= LeastCentredNodes && patch.Piece.Spread >= 1 && pause-- <= 0);
        if (!isWorthTrying || !meter.TrySpend(SlopePass.Cost))
            return;

        double before = patch.Error;
        Enclosure narrowed = slopes.Run(patch.Span);
        patch.Offer(narrowed);
        if (isNarrow)
            return;

        if (narrowed.IsTame && !IsDone(patch, aim) && Interpolator.TrySample(ref patch, aim))
            Interpolator.BoundCentred(ref patch, slopes.Ranges);

        failures = IsDone(patch, aim) || (patch.IsFitted && patch.Error < before / 16) ? 0 : failures + 1;
        pause = 1 << Math.Min(failures, 6) >> 1;
    }

    private void SurveyRough(ref Patch patch, Enclosure value, IAim aim)
    {
        // This reads the patch's ranges, which the passes after it overwrite.
        bool isSpoiled = !value.IsTame || value.Inherited != Traits.None
            || (Interpolator.HasSamples && Interpolator.IsPromising && !patch.IsFitted && patch.Piece.Spread >= 3);
        bool isDrowned = (patch.IsNoisy || patch.IsPoint) && patch.Error > 64 * Platform.Accuracy * patch.Range.Mignitude;
        bool isExtreme = (isSpoiled || isDrowned) && ranges.LeftTheDoubles(value);
        bool isAtAnchor = ranges.MetSingularity && !patch.IsPoint && TryFindAnchor(ref patch);
        if (!double.IsNaN(patch.Piece.Break))
            return;

        if (isAtAnchor)
            series.ImproveFrom(ref patch, patch.Anchor);

        if (!value.IsTame && !IsDone(patch, aim))
            patch.Offer(cases.Sharpen(patch.Span, value));

        if (isExtreme && !IsDone(patch, aim))
            series.ImproveWide(ref patch);

        // Close to a 0/0, doubles cancel even on a patch that does not touch it. Its series does not.
        double anchor = double.IsNaN(patch.Anchor) ? 0 : patch.Anchor;
        bool isStuck = isDrowned || (patch.IsNarrow && !double.IsNaN(patch.Anchor))
            || (!patch.Range.IsBounded && (patch.IsPoint || patch.Piece.Spread >= 2) && IsAnchor(patch, anchor));
        if (isStuck && !isAtAnchor && !IsDone(patch, aim) && !(patch.Piece.Left < anchor && anchor < patch.Piece.Right))
            series.ImproveFrom(ref patch, anchor);

        // A series from one end takes the place of the samples that overflow spoils.
        if (isExtreme && isSpoiled && !isAtAnchor && patch.Range.IsBounded && !IsDone(patch, aim))
            series.ImproveFrom(ref patch, patch.Piece.Left);

        if (body.HasSwitches && !value.IsTame && !patch.IsPoint && !IsDone(patch, aim))
            switches.IsolateInRough(ref patch.Piece);
    }

    private bool IsAnchor(in Patch patch, double point) => point == patch.Anchor || finder.IsSingularAt(point);

    /// <summary>Finds the singular point: inside the patch, to split at, or at one end, to expand about.</summary>
    private bool TryFindAnchor(ref Patch patch)
    {
        ref Piece piece = ref patch.Piece;
        piece.Break = finder.FindSingularity(piece.Span);
        if (!double.IsNaN(piece.Break))
            return false;

        bool isLeft = IsSingular(ref piece.LeftEnd, piece.Left), isRight = IsSingular(ref piece.RightEnd, piece.Right);

        // Cancellation can make a point near an anchor look singular too. Otherwise two singular ends need a split.
        double known = double.IsNaN(patch.Anchor) ? 0 : patch.Anchor;
        if (isLeft && isRight)
            (isLeft, isRight) = (piece.Left == known, piece.Right == known);

        patch.Anchor = isLeft ? piece.Left : isRight ? piece.Right : patch.Anchor;
        return isLeft || isRight;
    }

    private bool IsSingular(ref EndKind kind, double end)
    {
        if (kind == EndKind.Unchecked)
            kind = finder.IsSingularAt(end) ? EndKind.Singular : EndKind.Regular;

        return kind == EndKind.Singular;
    }
}

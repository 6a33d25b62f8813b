using System.Runtime.CompilerServices;
using Cones.CompilerServices;
using Cones.Enclosures;
using Cones.Formulas;
using Cones.Intervals;

namespace Cones.Proofs;

/// <summary>
/// The proven minimum. The best point seen gives an upper bound, and the patch with the least lower bound is split until none is
/// further below that than the tolerance.
/// </summary>
[SkipLocalsInit]
internal sealed class Minimizer(Formula formula) : PatchSearch(formula)
{
    private const string Bottomless = "f has no lower bound, and so no minimum. Check the formula and the limits.";

    private const string NoBound =
        "no lower bound was found. Check that f is defined and has one; if so, rewrite f so that it does not cancel there.";

    private const int FirstSamples = 32;

    // The share of the tolerance for each of the model, its least value, and the choice of a better point.
    private const double Share = 1.0 / 8;

    private readonly Sides sides = new(formula.Paths.Body, formula.Meter);
    private readonly Abyss abyss = new(formula);

    // The best point, and what f is there.
    private double place;
    private Interval best;

    // What the tolerance allows at the best point, and the lower bound from which on a patch is dropped.
    private double allowed, cutoff;

    // The least lower bound of the patches that are done with, and where it is.
    private double floor, floorPlace;
    private bool isAtFloor;

    protected override int Reserve => 0;

    public static Minimizer Of(Formula formula) => formula.Workspace(static owner => new Minimizer(owner));

    /// <summary>Minimises what the formula has recorded, with its ends.</summary>
    public MinimumResult Minimize(Tolerance tolerance)
    {
        Reset(tolerance, usesRoughFits: true);
        (place, best, allowed) = (double.NaN, double.PositiveInfinity, 0);
        (cutoff, floor, floorPlace, isAtFloor) = (double.PositiveInfinity, double.PositiveInfinity, double.NaN, false);
        abyss.Reset();
        LookAround();
        Verdict verdict = Search();
        if (!verdict.IsFinal && double.IsNaN(place) && !IsStarved && double.IsNaN(Unresolved))
            verdict = Verdict.NonFinite(Formula.Limits);

        if (!verdict.IsFinal && double.IsFinite(floor))
            verdict = Confirm();

        if (verdict.Status is ResultStatus.NonFinite or ResultStatus.Divergent)
            return MinimumResult.OfProof(double.NaN, double.NaN, double.PositiveInfinity, Meter.Spent, verdict);

        var minimum = new Interval(verdict.IsFinal ? double.NegativeInfinity : Math.Min(floor, best.Hi), best.Hi);
        double value = double.IsNaN(place) ? double.NaN : Math.Clamp(best.Middle, minimum.Lo, minimum.Hi) + 0.0;
        double bound = minimum.IsBounded ? (minimum - value).Magnitude : double.PositiveInfinity;
        if (!verdict.IsFinal)
        {
            verdict = minimum.IsBounded && Directed.AddUp(minimum.Hi, -minimum.Lo) <= tolerance.At(minimum.Mignitude)
                ? new Verdict(ResultStatus.Proven, double.NaN)
                : Shortfall(floorPlace, isAtFloor);
        }

        verdict = verdict.Status == ResultStatus.Unresolved ? verdict with { Reason = NoBound } : verdict;
        return MinimumResult.OfProof(value, place, bound, Meter.Spent, verdict);
    }

    /// <summary>A patch whose samples are well above the best point needs a model only good enough to show that.</summary>
    public override double Target(in Patch patch, Interval samples) =>
        Math.Max(Share * Tolerance.At(Math.Min(best.Hi, samples.Lo)), (samples.Lo - samples.Width / 16 - best.Hi) / 2);

    public override bool IsContent(in Patch patch) =>
        IsFinished(patch) || (patch.IsFitted && !patch.IsNoisy) || patch.Error <= Share * allowed;

    public override void Trim()
    {
        base.Trim();
        sides.Trim();
        abyss.Trim();
    }

    protected override Verdict Assess(ref Patch patch)
    {
        if (patch.IsPoint)
            Try(patch.Piece.Left, ref patch);

        if (!patch.IsPoint || (!patch.IsUndefined && !IsFinished(patch)))
            Surveyor.Survey(ref patch, this);

        if (patch.IsUndefined)
            return patch.IsPoint || IsExcused(patch) ? default : Verdict.NonFinite(patch.Span);

        if (patch.Growth < 0)
            return new Verdict(ResultStatus.Divergent, patch.Span.IsBounded ? patch.Anchor : patch.Piece.Location, Bottomless);

        // A split at a double next to a pole would leave the pole inside neither part.
        bool isSuspect = !IsBounded(patch) && !patch.IsPoint && patch.Span.IsBounded
            && (patch.Piece.Depth % 4 == 3 || !double.IsNaN(patch.Piece.Break));
        if (isSuspect && abyss.Find(patch.Piece) is var pole and not double.NaN)
            return new Verdict(ResultStatus.Divergent, pole, Bottomless);

        if (patch.Overflows && patch.Range.Hi < 0)
            return Verdict.NonFinite(patch.Span);

        if (!IsFinished(patch))
            Descend(ref patch);

        return default;
    }

    /// <summary>The patch of the best point goes first, lest endless patches with one lower bound hold it back.</summary>
    protected override double Priority(in Patch patch) =>
        IsBounded(patch) && patch.Span.IsBounded && patch.Span.Contains(place) && !patch.IsNarrow
            ? double.MaxValue
            : -patch.Range.Lo;

    protected override bool IsBounded(in Patch patch) => patch.Range.Lo > double.NegativeInfinity;

    protected override bool IsFinished(in Patch patch) =>
        patch.Range.Lo >= cutoff || patch.IsUndefined || (patch.Overflows && patch.Range.Lo > 0);

    protected override void Keep(in Patch patch)
    {
        if (patch.Range.Lo < floor && !patch.IsUndefined)
            (floor, floorPlace, isAtFloor) = (patch.Range.Lo, patch.Piece.Location, !IsStarved && IsBounded(patch));
    }

    /// <summary>Next to a 0/0 the method's own arithmetic fails, so a far point is best, if it is low enough.</summary>
    private static double AwayFromAnchor(in Patch patch, double x, double lowEnough)
    {
        if (x != patch.Anchor)
            return x;

        double step = x == patch.Piece.Left ? patch.Span.Width : -patch.Span.Width;
        for (int i = 0; i < 64 && !(patch.Model.Evaluate(x + step / 2) <= lowEnough); i++)
            step /= 2;

        return x + step / 2;
    }

    /// <summary>A good point early on lets ranges drop most patches.</summary>
    private void LookAround()
    {
        ReadOnlySpan<Stretch> stretches = Formula.Paths.Stretches;
        if (stretches.Length != 3 || !double.IsFinite(stretches[1].Span.Width) || Meter.Remaining < 8 * FirstSamples)
            return;

        Span<double> points = stackalloc double[FirstSamples], values = stackalloc double[FirstSamples];
        (double left, double right) = stretches[1].Span;
        for (int i = 0; i < points.Length; i++)
            points[i] = left + (right - left) / FirstSamples * (i + 0.5);

        Body.Use(stretches[1].Path);
        if (!(left < points[0] && points[^1] < right && Meter.TrySpend(FirstSamples)))
            return;

        if (!Formula.Samples.Sample(points, values, Meter.CancellationToken))
            return;

        int lowest = 0;
        for (int i = 1; i < values.Length; i++)
            lowest = values[i] < values[lowest] ? i : lowest;

        var patch = new Patch(new Piece(left, right) { Path = stretches[1].Path });
        Try(points[lowest], ref patch);
    }

    /// <summary>Raises the patch's lower bound as far as its model allows, and tries the lowest point that it suggests.</summary>
    private void Descend(ref Patch patch)
    {
        (double x, double value) = Surveyor.Interpolator.HasSamples && !patch.IsPoint
            ? Surveyor.Interpolator.Lowest
            : (patch.Span.Middle, patch.Range.Hi);
        if ((patch.IsGap || patch.IsPoint) && Body.HasSwitches)
            patch.Narrow(sides.RangeOn(patch.Span));

        if (!patch.Model.IsConstant && !IsFinished(patch))
        {
            double slack = Math.Max(Share * Tolerance.At(Math.Min(best.Hi, value)), patch.Error / 2);
            var valley = new Valley(in patch.Model, patch.Span, cutoff + 2 * patch.Error, slack);
            patch.Narrow(Interval.Entire with { Lo = Directed.AddDown(valley.Floor, -patch.Error) });
            (x, value) = (AwayFromAnchor(patch, valley.Place, valley.Lowest + slack), valley.Lowest);
        }

        (double left, double right) = patch.Span;
        x = patch.IsPoint ? left : Math.Min(Math.Max(x, Math.BitIncrement(left)), Math.BitDecrement(right));
        if (value < best.Hi - Share * allowed && !patch.IsGap && patch.Span.IsBounded)
            Try(x, ref patch);

        // A relative tolerance at a minimum of 0 needs the very point, and points of splits are round numbers.
        if (patch.OwnsLeft && Tolerance.AbsolutePart == 0 && patch.Range.ContainsZero && best.Hi > 0)
            Try(left, ref patch);
    }

    /// <summary>Takes a point of the patch as the best one, if f is surely defined and lower there.</summary>
    private void Try(double x, ref Patch patch)
    {
        if (!Meter.TrySpend(1))
            return;

        // This range holds what C# computes too, so the method itself is within tolerance at the point.
        Body.Use(patch.Piece.Path);
        Enclosure value = Formula.Ranges.Run(x, sharp: false);
        if (patch.IsPoint)
            patch.Offer(value);

        // Where doubles cancel or overflow, only the patch's own bounds know the true value.
        Interval range = value.IsDoubtful ? Interval.Entire : value.Range;
        if (!(range.Width <= Share * Tolerance.At(range.Mignitude)) && !patch.Piece.IsDoubtful && !value.IsUndefined)
        {
            double error = Directed.AddUp(patch.Error, patch.Model.RoundingBound);
            range = range.Intersect(patch.Range).Intersect(patch.Model.Evaluate(x) + Interval.Symmetric(error));
        }

        if (!(range.IsBounded && range.Hi < best.Hi))
            return;

        // The cutoff never rises as the best value falls, so what has been dropped stays dropped.
        (place, best, allowed) = (x, range, Tolerance.At(range.Hi / (1 + Tolerance.RelativePart)));
        cutoff = best.Hi - 0.9 * allowed;
    }
}

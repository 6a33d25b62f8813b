using System.Runtime.CompilerServices;
using Cones.CompilerServices;
using Cones.Enclosures;
using Cones.Intervals;
using Cones.Sampling;
using Cones.Splines;

namespace Cones.Proofs;

/// <summary>The proven table: every double between the limits gets a model that is within tolerance there.</summary>
[SkipLocalsInit]
internal sealed class Tabulator(Formula formula) : PatchSearch(formula)
{
    private const string Pole = "f grows without bound, so no table can follow it. Move the limits.";

    private const string NoBound =
        "no finite bound was found. Check that f is defined and bounded; if so, rewrite it so that it does not cancel there.";

    private const string Jumps =
        "f jumps between two doubles, and rounding decides on which side the nearest lies. At every other x the table is within "
        + "tolerance. To prove those doubles too, compare x itself with each threshold.";

    // Below this, the passes have no relative bound on rounding.
    private const double Underflow = 1e-275;

    private readonly PatchList kept = new();
    private readonly SplineBuilder builder = new();
    private readonly Sides sides = new(formula.Paths.Body, formula.Meter);
    private double errorBound;

    // Of the patches that miss the tolerance, the one that misses it most.
    private (double Excess, double Error, double Location) worst;

    // Whether a patch that splitting cannot help misses the tolerance.
    private bool isAtFloor;

    // Whether only points at jumps do.
    private bool isOnlyAtJumps;

    protected override int Stored => kept.Count;

    public static Tabulator Of(Formula formula) => formula.Workspace(static owner => new Tabulator(owner));

    /// <summary>Tabulates what the formula has recorded, with its ends.</summary>
    public Approximation Tabulate(Tolerance tolerance)
    {
        Reset(tolerance);
        (errorBound, worst, isAtFloor, isOnlyAtJumps) = (0, default, false, true);
        Verdict verdict = Search();
        PolynomialSpline? spline = verdict.IsFinal ? null : Assemble(ref verdict);
        if (!verdict.IsFinal && double.IsFinite(errorBound))
            verdict = Confirm();

        if (verdict.IsFinal)
            (spline, errorBound) = (verdict.Status == ResultStatus.NonFinite ? null : spline, double.PositiveInfinity);
        else
            verdict = worst.Excess > 0 ? Shortfall(worst.Location, isAtFloor) : new Verdict(ResultStatus.Proven, double.NaN);

        verdict = verdict.Status == ResultStatus.Unresolved ? verdict with { Reason = NoBound }
            : verdict.Status == ResultStatus.RoundingLimited && isOnlyAtJumps ? verdict with { Reason = Jumps }
            : verdict;
        return Approximation.OfProof(Formula.Lower, Formula.Upper, spline, errorBound, Meter.Spent, verdict);
    }

    public override double Target(in Patch patch, Interval samples) =>
        IsCutShort ? double.PositiveInfinity : 0.9 * Tolerance.At(Math.Max(patch.Range.Mignitude, samples.Mignitude / 2));

    public override bool IsContent(in Patch patch) => patch.Error <= Allowed(patch) && ErrorOf(patch) <= Allowed(patch);

    public override void Trim()
    {
        base.Trim();
        kept.Trim();
        builder.Trim();
        sides.Trim();
    }

    protected override Verdict Assess(ref Patch patch)
    {
        // Of a gap, only its left end matters.
        if (patch.IsGap)
            patch.ShrinkTo(patch.Piece.Left, patch.Piece.Left);

        Surveyor.Survey(ref patch, this);
        if (patch.IsPoint && !patch.IsUndefined && Body.HasSwitches && !IsContent(patch))
        {
            // The jumps of a wave that is made from a floor cancel.
            patch.Offer(new Enclosure(sides.RangeOn(patch.Span), Traits.Doubtful));
            patch.IsAtJump = sides.HasJump;
        }

        if (patch.Growth != 0)
            return new Verdict(ResultStatus.NonFinite, patch.Anchor, Pole);

        return (patch.IsUndefined && !patch.IsPoint) || patch.Overflows ? Verdict.NonFinite(patch.Span) : default;
    }

    protected override double Priority(in Patch patch) => ErrorOf(patch) / Allowed(patch);

    protected override bool IsBounded(in Patch patch) => double.IsFinite(patch.Error);

    protected override bool Ignores(in Patch patch) => patch.IsGap && !patch.OwnsLeft;

    protected override bool IsFinished(in Patch patch) => IsContent(patch) || IsBeyondDoubles(patch);

    protected override bool HasGained(in Patch parent, in Patch part) =>
        base.HasGained(parent, part) || 0.75 * Allowed(part) > Allowed(parent);

    protected override void Keep(in Patch patch)
    {
        isAtFloor |= !IsStarved && IsBounded(patch) && !patch.IsUndefined && !IsContent(patch);
        kept.Add(patch);
    }

    private static double ErrorOf(in Patch patch) => Directed.AddUp(patch.Error, patch.Model.RoundingBound);

    private double Allowed(in Patch patch) => Tolerance.At(patch.Range.Mignitude);

    /// <summary>Whether its values are spaced more widely than the tolerance, or it has closed in on an underflow.</summary>
    private bool IsBeyondDoubles(in Patch patch)
    {
        double least = patch.Range.Mignitude;
        if (Allowed(patch) < Rounding.Unit / 4 * least && (patch.IsNoisy || patch.IsNarrow))
            return patch.Error < (patch.IsNoisy ? 1e-12 : 1e-2) * least;

        return patch.Range.Magnitude < 1e6 * Directed.Tiny
            || (patch.Span.Magnitude < Underflow && Formula.Limits.Magnitude > 1e20 * Underflow && patch.Range.IsBounded);
    }

    /// <summary>Gives the left end of a patch to the point there, if there is one, and otherwise to the patch.</summary>
    private PolynomialSpline? Assemble(ref Verdict verdict)
    {
        kept.Sort();
        double end = Formula.Limits.Hi;
        for (int i = 0; i < kept.Count; i++)
        {
            ref Patch patch = ref kept[i];
            double x = patch.Piece.Left;
            if (!patch.IsPoint)
            {
                Charge(patch, ErrorOf(patch));
                bool isLeftTaken = i > 0 && kept[i - 1].Span == x && !Serves(patch.Model, kept[i - 1]);
                builder.Add(isLeftTaken ? Math.BitIncrement(x) : x, patch.Model);
            }
            else if (patch.IsUndefined)
            {
                verdict = FillIn(i);
                if (verdict.IsFinal)
                    return null;
            }
            else if (x == end || builder.Count == 0 || !Serves(builder.Last, patch))
            {
                Charge(patch, ErrorOf(patch));
                builder.Add(x, Polynomial.Constant(patch.Model.Evaluate(x)));
            }
        }

        return builder.Build(end, builder.Last.Evaluate(end));
    }

    /// <summary>Whether a neighbour's model is within tolerance at a point. If so, its error there is charged.</summary>
    private bool Serves(in Polynomial model, in Patch point)
    {
        double value = model.Evaluate(point.Piece.Left);
        double error = double.IsFinite(value) ? (point.Range - value).Magnitude : double.PositiveInfinity;
        if (point.IsUndefined || !(error <= Allowed(point)))
            return false;

        Charge(point, error);
        return true;
    }

    /// <summary>A single double at which f is undefined, as at a 0/0, takes its value from a neighbour.</summary>
    private Verdict FillIn(int index)
    {
        double x = kept[index].Piece.Left;
        int neighbour = index + 1 < kept.Count ? index + 1 : index - 1;
        if (neighbour < 0 || kept[neighbour].IsUndefined)
            return new Verdict(ResultStatus.NonFinite, x);

        ref readonly Patch patch = ref kept[neighbour];
        builder.Add(x, Polynomial.Constant(patch.Model.Evaluate(Math.Clamp(x, patch.Piece.Left, patch.Piece.Right))));
        return default;
    }

    private void Charge(in Patch patch, double error)
    {
        errorBound = Math.Max(errorBound, error);
        isOnlyAtJumps &= error <= Allowed(patch) || patch.IsAtJump;
        double excess = error / Allowed(patch);
        if (error > Allowed(patch) && (excess > worst.Excess || (excess == worst.Excess && error > worst.Error)))
            worst = (excess, error, patch.Piece.Location);
    }
}

using System.Runtime.CompilerServices;
using Cones.CompilerServices;
using Cones.Enclosures;
using Cones.Formulas;
using Cones.Intervals;

namespace Cones.Proofs;

/// <summary>Gives one piece the best of the bounds, trying the cheap ones first.</summary>
[SkipLocalsInit]
internal sealed class Assessor
{
    // Widening keeps the lower bound of an overflow a little below the largest double.
    private const double AlmostInfinite = (1 - 16 * Platform.Accuracy) * double.MaxValue;

    private readonly Body body;
    private readonly Meter meter;
    private readonly RangePass ranges;
    private readonly PointPass points;
    private readonly Switches switches;
    private readonly GaussBound gauss;
    private readonly QuickBound quick;
    private readonly CentredBound centred;
    private readonly WaveBound waves;
    private readonly Touches touches;

    public Assessor(Formula formula)
    {
        (body, meter, ranges, points) = (formula.Paths.Body, formula.Meter, formula.Ranges, formula.Points);
        var slopes = new SlopePass(body);
        switches = new Switches(body, ranges, slopes, points, meter);
        gauss = new GaussBound(body, formula.Samples, meter);
        quick = new QuickBound(body, gauss, meter);
        centred = new CentredBound(body, slopes, gauss, meter);
        Rough = new RoughBounds(formula);
        waves = new WaveBound(body, ranges, meter);
        touches = new Touches(body, meter);
    }

    public RoughBounds Rough { get; }

    /// <summary>Forgets what it knows of the last body.</summary>
    public void Reset()
    {
        centred.Reset();
        Rough.Reset();
        waves.Reset();
        touches.Reset();
    }

    /// <summary>Bounds a piece, or says where to split it.</summary>
    /// <returns>What the piece shows about the whole integral, if anything.</returns>
    public Verdict Assess(ref Piece piece, in Goal goal)
    {
        body.Use(piece.Path);
        if (body.HasIdentities)
            switches.DropIdentities(ref piece);

        Verdict verdict = piece.Span.IsBounded ? AssessFinite(ref piece, goal) : AssessTail(ref piece, goal);
        return verdict.Status == ResultStatus.NonFinite ? Rough.Excuse(ref piece, verdict) : verdict;
    }

    public void Trim()
    {
        switches.Trim();
        gauss.Trim();
        quick.Trim();
        centred.Trim();
        Rough.Trim();
        waves.Trim();
        touches.Trim();
    }

    private Verdict AssessTail(ref Piece piece, in Goal goal)
    {
        Verdict verdict = Rough.AssessTail(ref piece, goal);
        return verdict.IsFinal || piece.Error <= goal.Negligible || !double.IsNaN(piece.Break) ? verdict
            : piece.Span.ContainsZero ? waves.PlaceFirstTail(ref piece)
            : waves.ImproveTail(ref piece, goal);
    }

    private Verdict AssessFinite(ref Piece piece, in Goal goal) =>
        TryQuickly(ref piece, goal) ? default : AssessInGeneral(ref piece, goal);

    /// <summary>Steps 1, 3 and 4 of the general list, for a piece that is easy.</summary>
    private bool TryQuickly(ref Piece piece, in Goal goal)
    {
        if (piece.LeftEnd == EndKind.Singular || piece.RightEnd == EndKind.Singular || piece.IsDelicate || goal.IsCareful
            || switches.MayPrune)
        {
            return false;
        }

        QuickBound.Outcome outcome = quick.Improve(ref piece, goal);
        if (outcome == QuickBound.Outcome.TooWide)
            centred.TryImprove(ref piece, goal);

        return outcome != QuickBound.Outcome.Declined;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private Verdict AssessInGeneral(ref Piece piece, in Goal goal)
    {
        if (!meter.TrySpend(1))
            return default;

        // 1. The range, which settles what is negligible.
        Enclosure value = ranges.Run(piece.Span, sharp: false);
        if (!value.IsTame && (value.IsUndefined || Overflows(value, piece.Span)))
            return Verdict.NonFinite(piece.Span);

        if (value.IsTame && double.IsInfinity(value.Range.Mignitude * (piece.Right / 2 - piece.Left / 2)))
            return new Verdict(ResultStatus.RoundingLimited, piece.Span.Middle);

        piece.OfferRange(value);
        piece.IsPostponed = value.IsTame && piece.Error <= goal.Negligible;
        if (piece.IsPostponed)
            return default;

        // 2. A switch inside is a place to split. One that only seems to be inside is pruned away.
        int path = piece.Path;
        if (body.HasSwitches && switches.TryIsolate(ref piece, ref value, usesSlopes: !goal.IsCareful))
            return default;

        if (piece.Path != path && double.IsNaN(piece.Break) && TryQuickly(ref piece, goal))
            return default;

        // 3. A Gauss rule, where the samples can be trusted.
        if (value.Inherited == Traits.None && value.Range.IsBounded)
            gauss.Improve(ref piece, ranges.Ranges, goal);

        if ((piece.Bound == Bound.Gauss && !piece.IsDrowned) || !double.IsNaN(piece.Break))
            return default;

        // 4. The same two by centred forms, where plain ones are too wide. They cannot help with thousands of periods.
        bool isCrowded = waves.IsCrowded();
        if (!isCrowded && centred.TryImprove(ref piece, goal))
            return default;

        // 5. Series, for singular points and for what doubles cannot hold.
        Verdict verdict = Rough.Assess(ref piece, value, goal);
        bool isStuck = !value.IsTame && !verdict.IsFinal && piece.IsRough && double.IsNaN(piece.Break);
        if (isStuck && body.HasSwitches && !goal.IsCareful)
            switches.IsolateInRough(ref piece);

        if (body.HasSwitches && switches.MayTouch && !verdict.IsFinal && piece.IsRough && double.IsNaN(piece.Break))
            verdict = touches.Improve(ref piece, goal);

        // 6. Windows, which need only the periods next to the ends.
        isCrowded &= !verdict.IsFinal && piece.Error > goal.Negligible && double.IsNaN(piece.Break);
        return isCrowded ? waves.ImproveFinite(ref piece, goal) : verdict;
    }

    private bool Overflows(Enclosure value, Interval span) =>
        !value.Range.IsBounded && value.Range.Mignitude > AlmostInfinite
        && !double.IsFinite(points.Run(span.Middle, body.Count - 1)[^1]);
}

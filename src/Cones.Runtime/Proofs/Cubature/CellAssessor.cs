using System.Runtime.CompilerServices;
using Cones.CompilerServices;
using Cones.Enclosures;
using Cones.Intervals;

namespace Cones.Proofs;

/// <summary>Gives one cell the best of the bounds, trying the cheap ones first, and chooses where it would be cut.</summary>
[SkipLocalsInit]
internal sealed class CellAssessor
{
    // A smaller graph is sampled faster as it was compiled.
    private const int LeastPruned = 96;

    // The passes of a cut along a curve.
    private const int BorderCost = 8;

    // Widening keeps the lower bound of an overflow a little below the largest double.
    private const double AlmostInfinite = (1 - 16 * Platform.Accuracy) * double.MaxValue;

    private readonly FieldGraph field;
    private readonly Meter meter;
    private readonly GraphCopy copy;
    private readonly Blame blame;
    private readonly Breaks breaks;
    private readonly ProductBound rules;
    private readonly CaseAnalysis cases;
    private readonly OpenEnds ends;
    private readonly Pruner pruner;
    private readonly Rewriter rewriter;
    private readonly BorderFinder borders;
    private readonly BorderCut borderCut;
    private readonly Grazes grazes;

    public CellAssessor(Formula formula, FieldGraph field, GridSampler sampler)
    {
        (this.field, meter, copy, blame) = (field, formula.Meter, new GraphCopy(field), new Blame(field));
        breaks = new Breaks(field, copy, meter);
        rules = new ProductBound(field, sampler, meter);
        cases = new CaseAnalysis(field.Body, formula.Ranges, meter);
        ends = new OpenEnds(field, copy, blame, rules, meter);
        (pruner, rewriter) = (new Pruner(field.Body), new Rewriter(field, copy));
        var changes = new Changes(field, copy.Table);
        (borders, borderCut) = (new BorderFinder(field, changes), new BorderCut(field, copy, changes, meter));
        grazes = new Grazes(field, copy, meter);
    }

    /// <summary>Whether cells may be cut along curves.</summary>
    public bool UsesBorders { get; set; }

    /// <summary>Whether a curve has changed the course of the search.</summary>
    public bool HasUsedBorders { get; private set; }

    public void Reset(bool usesBorders)
    {
        (UsesBorders, HasUsedBorders) = (usesBorders, false);
        rules.Reset();
        ends.Edges.Reset();
    }

    /// <returns>What the cell shows about the whole integral, if anything.</returns>
    public ResultStatus Assess(ref RegionCell cell, ref Piece piece, in Goal goal)
    {
        field.Use(cell.Path);
        (cell.Axis, cell.HasBorder) = (-1, false);
        if (!meter.TrySpend(1))
            return ResultStatus.None;

        // 1. The range, which settles what is negligible. The ranges of a new variable may be looser than those of the old.
        if (field.Frame.IsTame)
            OfferRange(cell, ref piece, new Enclosure(field.Frame.Known));

        Enclosure value = field.Enclose(cell.Sides, sharp: false);
        ResultStatus finding = OfferRange(cell, ref piece, value);
        piece.IsPostponed = value.IsTame && piece.Error <= goal.Negligible;
        if (finding != ResultStatus.None || piece.IsPostponed)
            return finding;

        if (cell.Depth > 0 && TrySimplify(ref cell))
        {
            value = field.Enclose(cell.Sides, sharp: false);
            if ((finding = OfferRange(cell, ref piece, value)) != ResultStatus.None)
                return finding;
        }

        // 2. A product rule, where the samples can be trusted. Switches may belong to a negligible part, which a rule will show.
        Survey survey = Look();
        int axes = field.Axes[^1];
        if (value.Inherited == Traits.None && value.Range.IsBounded && cell.IsFinite && axes != 0
            && (!survey.HasOpenSwitch || cell.Depth % 8 == 7))
        {
            axes = rules.Improve(cell, ref piece, goal);
        }

        // 3. A kink, a jump or a singular point that follows an axis is a place to cut.
        if (piece.Bound != Bound.Gauss && !(survey.HasOpenSwitch && breaks.TryCutAtSwitch(ref cell, survey.Live))
            && !(survey.HasSingularity && breaks.TryCutAtZero(ref cell, survey.Live)))
        {
            // 4. So is one along a curve that can be solved for a variable.
            if ((survey.HasOpenSwitch || survey.HasSingularity) && FindBorder(ref cell, survey))
                return Assess(ref cell, ref piece, goal);

            // 5. Cases and series, for singular faces and corners, infinite sides, and what doubles cannot hold.
            int path = cell.Path;
            finding = value.IsTame && cell.IsFinite ? finding : AssessRough(ref cell, ref piece, survey, goal);
            survey = path == cell.Path ? survey : Look();
        }

        if (cell.Axis < 0 && piece.Bound != Bound.End)
            blame.Halve(ref cell, piece.Bound == Bound.Gauss ? field.Body.Count - 1 : survey.Trouble, axes);

        return finding;
    }

    /// <summary>Cuts a cell in two along the border that it was found to have.</summary>
    public bool TryCutAlongBorder(in RegionCell cell, Span<RegionCell> parts)
    {
        field.Use(cell.Path);
        field.Enclose(cell.Sides, sharp: false);
        if (!meter.TrySpend(BorderCost) || !borders.TryFind(cell, field.MarkLive(), out Crossing crossing))
            return false;

        Enclosure value = field.Ranges[^1].IsTame ? field.Ranges[^1] : cases.Sharpen(cell.Sides[0], field.Ranges[^1]);
        Interval known = value.IsTame ? value.Range : field.Frame.IsTame ? field.Frame.Known : Interval.Entire;
        borderCut.Cut(cell, crossing, known, parts);
        return true;
    }

    public void Trim()
    {
        copy.Trim();
        blame.Trim();
        breaks.Trim();
        rules.Trim();
        cases.Trim();
        ends.Trim();
        pruner.Trim();
        rewriter.Trim();
        borders.Trim();
        grazes.Trim();
    }

    private ResultStatus OfferRange(in RegionCell cell, ref Piece piece, Enclosure value)
    {
        if (value.IsUndefined)
            return ResultStatus.NonFinite;

        // Deep in a singular corner, an integrable f may overflow too. After a cut along a curve, the graph is f times a width.
        if (!value.IsDoubtful && !value.Range.IsBounded && value.Range.Mignitude > AlmostInfinite && cell.Depth < 64
            && field.Frame.Cuts == 0)
        {
            piece.IsDoubtful = false;
            return ResultStatus.NonFinite;
        }

        Interval volume = cell.Volume;
        if (!value.IsDoubtful && !value.Range.ContainsZero && !cell.IsFinite)
            return ResultStatus.Divergent;

        if (value.IsTame && value.Range.Mignitude * volume.Lo > AlmostInfinite)
            return ResultStatus.RoundingLimited;

        // A point where the body is undefined adds nothing to the integral.
        piece.IsDoubtful &= value.IsDoubtful;
        piece.Offer((piece.IsDoubtful ? value.Range.Hull(0) : value.Range) * volume, Bound.Range);
        piece.IsNoisy |= value.Range.Width < 1e-305;
        return ResultStatus.None;
    }

    /// <summary>Gives the cell a graph with tighter ranges, or one without the branches that it does not take.</summary>
    private bool TrySimplify(ref RegionCell cell)
    {
        if (field.Frame.Cuts > 0 && grazes.TryDecide(ref cell))
            return true;

        bool isFirst = !cell.IsRewritten;
        cell.IsRewritten = true;
        if (isFirst && field.HasRoom && rewriter.MayHelp() && meter.TrySpend(2) && rewriter.TryRewrite(ref cell))
            return true;

        if (field.Body.Count < LeastPruned || !field.Body.HasSwitches || !field.HasRoom
            || 2 * field.MarkLive().Count(true) > field.Body.Count || !meter.TrySpend(1))
        {
            return false;
        }

        Frame frame = field.Frame;
        pruner.Prune(field.Ranges);
        cell.Path = field.Adopt(frame);
        return true;
    }

    /// <summary>Rewriting must have had its turn, since it would not know the form that a cut leaves.</summary>
    /// <returns>Whether the border was a face, and the cell has a new graph.</returns>
    private bool FindBorder(ref RegionCell cell, in Survey survey)
    {
        if (!UsesBorders || (cell.WasRefused && cell.Depth % 8 != 0) || (!cell.IsRewritten && rewriter.MayHelp())
            || !borders.TryFind(cell, survey.Live, out Crossing crossing))
        {
            return false;
        }

        cell.HasBorder = borderCut.IsWorthwhile(cell, crossing);
        bool isAligned = !cell.HasBorder && borderCut.TryAlign(ref cell, crossing);
        cell.WasRefused = !cell.HasBorder && !isAligned;
        HasUsedBorders |= !cell.WasRefused;
        return isAligned;
    }

    private Survey Look()
    {
        var survey = new Survey { Live = field.MarkLive(), Trouble = field.Body.Count - 1 };
        ReadOnlySpan<Enclosure> known = field.Ranges;
        for (int i = known.Length - 1; i > 0; i--)
        {
            if (!survey.Live[i] || field.Axes[i] == 0)
                continue;

            bool isOpen = field.IsOpenSwitch(i);
            survey.HasOpenSwitch |= isOpen;
            survey.HasSingularity |= known[i].IsSingular;
            survey.Trouble = isOpen || known[i].IsSingular || !known[i].Range.IsBounded ? i : survey.Trouble;
        }

        return survey;
    }

    private ResultStatus AssessRough(ref RegionCell cell, ref Piece piece, in Survey survey, in Goal goal)
    {
        Enclosure value = field.Ranges[^1];
        if (!value.IsTame)
        {
            value = cases.Sharpen(cell.Sides[0], value);
            if (OfferRange(cell, ref piece, value) is not ResultStatus.None and var plain)
                return plain;
        }

        if (cell.HasBorder || (value.IsTame && piece.IsBounded))
            return ResultStatus.None;

        ResultStatus finding = ends.Assess(ref cell, ref piece, survey.HasSingularity ? survey.Live : default, goal);
        return finding == ResultStatus.None && cell.Axis < 0 && cell.IsFinite && (field.Ranges[^1].Traits & Traits.Fragile) != 0
            ? ends.Edges.ImproveWide(cell, ref piece)
            : finding;
    }

    /// <summary>What the ranges show of the nodes that matter.</summary>
    private ref struct Survey
    {
        public ReadOnlySpan<bool> Live;

        /// <summary>The first node that is an open switch, singular or unbounded; failing that, the result.</summary>
        public int Trouble;
        public bool HasOpenSwitch;
        public bool HasSingularity;
    }
}

using Cones.Enclosures;
using Cones.Formulas;
using Cones.Intervals;

namespace Cones.Proofs;

/// <summary>
/// Finds the switch at which to split a piece, and gives a piece a shorter path where its branches are decided.
/// </summary>
internal sealed class Switches(Body body, RangePass ranges, SlopePass slopes, PointPass points, Meter meter)
{
    // A smaller graph is sampled faster as it was compiled.
    private const int LeastPruned = 96;

    private const int FewSplits = 4;

    // What a sliver's width is at most, next to its place.
    private const double Sliver = 1e-12;

    // The least share of a piece that is worth cutting off.
    private const double LeastPart = 1e-4;

    private readonly SwitchFinder finder = new(body, ranges, points, meter);
    private readonly Pruner pruner = new(body);

    /// <summary>Whether the path in use is long enough to be worth shortening.</summary>
    public bool MayPrune => body.HasSwitches && body.Count >= LeastPruned;

    /// <summary>Whether the last piece had a switch that showed no crossing, and that slopes did not decide either.</summary>
    public bool MayTouch { get; private set; }

    /// <summary>
    /// Reads the piece's ranges. Unless it returns true, it leaves those of the piece's path, which may be new.
    /// </summary>
    /// <returns>Whether the piece is to be split at a switch, with no more ado.</returns>
    public bool TryIsolate(ref Piece piece, ref Enclosure value, bool usesSlopes = true)
    {
        MayTouch = false;
        if (MayPrune && TryShorten(ref piece))
            value = ranges.Run(piece.Span, sharp: false);

        if (!finder.Survey())
            return false;

        // Switches that keep spreading may belong to a part that is negligible, which a Gauss rule will show.
        piece.Break = finder.FindThreshold();
        bool triesRule = piece.Spread % 4 == 3;
        if (!double.IsNaN(piece.Break))
            return !triesRule;

        // A branch may guard against the very singularity that makes the piece rough. A kink is left to the series.
        if (!(value.IsTame || (body.HasBranches && piece.Depth < FewSplits)) || piece.Span.Width < Sliver * piece.Span.Magnitude)
            return false;

        bool isFound = TryCrossing(ref piece) && (value.IsTame || KeepUnlessSingular(ref piece));
        if (isFound && !triesRule)
            return true;

        if (!isFound && value.IsTame && usesSlopes)
            PruneBySlopes(ref piece);

        value = ranges.Run(piece.Span, sharp: false);
        return false;
    }

    /// <summary>The same for a piece that is doubtful or unbounded, once no singular point was found to split at.</summary>
    public void IsolateInRough(ref Piece piece)
    {
        // At the end itself a guard may take its other side, as in Log(x > 0 ? x : 1), and hide that the end is singular.
        if (piece.Depth % 8 == FewSplits && body.HasBranches && meter.TrySpend(1))
        {
            ranges.Run(piece.Span, sharp: false);
            int count = body.Count;
            pruner.Prune(ranges.Ranges);
            KeepPath(ref piece, body.Count < count);
        }

        // Next to a singular point rounding makes false crossings, and the usual splits come to that point exactly.
        bool isNearSingular = piece.Span.StraddlesZero || piece.LeftEnd == EndKind.Singular || piece.RightEnd == EndKind.Singular;
        if (isNearSingular || piece.Span.Width < Sliver * piece.Span.Magnitude || !meter.TrySpend(1))
            return;

        ranges.Run(piece.Span, sharp: false);
        if (finder.Survey() && !TryCrossing(ref piece))
            PruneBySlopes(ref piece);
    }

    /// <summary>Makes constants of u - u and u/u, whose rounding would pass for endless zeros and switches.</summary>
    public void DropIdentities(ref Piece piece)
    {
        if (!meter.TrySpend(1))
            return;

        ranges.Run(piece.Span, sharp: true);
        pruner.Prune(ranges.Ranges);
        KeepPath(ref piece, !body.HasIdentities);
    }

    public void Trim()
    {
        finder.Trim();
        pruner.Trim();
        slopes.Trim();
    }

    /// <summary>
    /// A path that is hardly shorter is not kept, or the paths together could grow with the square of the graph.
    /// </summary>
    private bool TryShorten(ref Piece piece)
    {
        int count = body.Count;
        pruner.Prune(ranges.Ranges);
        return KeepPath(ref piece, 4 * body.Count <= 3 * count);
    }

    /// <summary>Gives the piece the path just added, or drops that. An end that was regular may be singular on it.</summary>
    private bool KeepPath(ref Piece piece, bool isWanted)
    {
        if (!isWanted)
        {
            body.DropLast(piece.Path);
            return false;
        }

        piece.Path = body.Path;
        piece.LeftEnd = piece.LeftEnd == EndKind.Regular ? EndKind.Unchecked : piece.LeftEnd;
        piece.RightEnd = piece.RightEnd == EndKind.Regular ? EndKind.Unchecked : piece.RightEnd;
        return true;
    }

    private bool TryCrossing(ref Piece piece)
    {
        // Where the two sides touch at an end, rounding makes endless crossings there, and cutting them off would gain nothing.
        Interval cut = finder.FindCrossing(piece.Span, prefersPoint: ranges.MetSingularity);
        if (!(Math.Min(cut.Hi - piece.Left, piece.Right - cut.Lo) > LeastPart * piece.Span.Width))
            return false;

        (piece.Break, piece.BreakEnd) = (cut.Lo, cut.Hi);
        return true;
    }

    /// <summary>A series needs the singular point itself as an end, which a sliver around it would hide.</summary>
    private bool KeepUnlessSingular(ref Piece piece)
    {
        var sliver = new Interval(piece.Break, piece.BreakEnd);
        if (!sliver.IsPoint && meter.TrySpend(1) && !ranges.Run(sliver, sharp: false).IsTame)
            piece.Break = piece.BreakEnd = double.NaN;

        return !double.IsNaN(piece.Break);
    }

    private void PruneBySlopes(ref Piece piece)
    {
        if (!meter.TrySpend(SlopePass.Cost + 1))
            return;

        Enclosure value = slopes.Run(piece.Span);
        if (!value.IsUndefined)
            piece.OfferRange(value);

        MayTouch = !finder.IsAnyDecidedBy(slopes);
        if (MayTouch)
            return;

        pruner.Prune(slopes.Ranges, slopes);
        KeepPath(ref piece, isWanted: true);
    }
}

using Cones.Enclosures;
using Cones.Formulas;
using Cones.Intervals;

namespace Cones.Recording;

/// <summary>Studies one undecided node of a recording, as a body of its own.</summary>
internal sealed class Probe
{
    private readonly Body body = new();
    private readonly Meter meter;
    private readonly RangePass ranges;
    private readonly PointPass points;
    private readonly SlopePass slopes;
    private readonly SwitchFinder finder;

    public Probe(Meter meter)
    {
        this.meter = meter;
        (ranges, points, slopes) = (new RangePass(body), new PointPass(body), new SlopePass(body));
        finder = new SwitchFinder(body, ranges, points, meter);
    }

    public int Size => body.Count;

    /// <summary>Whether it depends on a second variable, so that no cut in x can decide it.</summary>
    public bool HasParameters => body.HasParameters;

    /// <summary>Takes the node, and gives its range inside the span.</summary>
    public Enclosure Load(ReadOnlySpan<Node> recorded, int node, Interval span)
    {
        body.Load(recorded, node);
        return ranges.Run(span, sharp: false);
    }

    /// <summary>A point or a sliver at which the node changes, or NaN. To be called once, just after loading.</summary>
    public Interval FindSwitch(Interval span) =>
        !finder.Survey() ? SwitchFinder.Nowhere
        : finder.FindThreshold() is var threshold and not double.NaN ? threshold
        : finder.FindCrossing(span, prefersPoint: true);

    /// <summary>How far the node's value at one end is from that at the other.</summary>
    public double Rise(Interval span)
    {
        double first = points.Run(Math.Max(span.Lo, -1e150), body.Count - 1)[^1];
        return Math.Abs(points.Run(Math.Min(span.Hi, 1e150), body.Count - 1)[^1] - first);
    }

    /// <summary>The range of the true values, at the points where the node is defined.</summary>
    public Enclosure Narrow(Interval span)
    {
        Enclosure value = meter.TrySpend(SlopePass.Cost)
            ? slopes.Run(span)
            : throw new RecordingStop(ResultStatus.BudgetExceeded, PathSearch.BudgetEnded);
        ref readonly Node node = ref body.Nodes[^1];
        if (!node.IsComparison || !value.IsDoubtful || value.IsUndefined)
            return value;

        Enclosure a = new(slopes.Ranges[node.A].Range), b = new(slopes.Ranges[node.B].Range);
        return value with { Range = BranchRules.Apply(node.Op, a, b, default).Range };
    }

    public void Trim()
    {
        body.Trim();
        ranges.Trim();
        points.Trim();
        slopes.Trim();
        finder.Trim();
    }
}

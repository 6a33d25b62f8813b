using System.Runtime.CompilerServices;
using Cones.Enclosures;
using Cones.Formulas;
using Cones.Intervals;
using Cones.Sampling;

namespace Cones.Proofs;

/// <summary>A rule for one side of a cell, and the most that it adds to the error of the mean over the cell.</summary>
internal readonly record struct SideRule(int Index, double Error)
{
    public static SideRule None => new(-1, double.PositiveInfinity);

    public bool IsFound => Index >= 0;

    public GaussRule Rule => GaussRule.All[Index];
}

/// <summary>
/// A field seen along one axis: that variable is x, and every node that does not depend on it is a parameter in its range.
/// </summary>
[SkipLocalsInit]
internal sealed class Direction
{
    // The samples multiply from side to side, so a closer choice of ellipse pays better than in one variable.
    private static readonly Ellipse Usual = new(2.8), Wide = new(6), Narrow = new(1.9);

    private readonly FieldGraph field;
    private readonly Meter meter;
    private readonly Body view = new();
    private readonly BoxPass boxes;
    private readonly RoundingPass rounding;
    private Scratch<Enclosure> ranges;
    private int loaded;

    public Direction(FieldGraph field, Meter meter) =>
        (this.field, this.meter, boxes, rounding) = (field, meter, new BoxPass(view), new RoundingPass(view));

    public void Reset() => loaded = -1;

    /// <summary>Finds a small rule whose error is within the target. Reads the cell's ranges.</summary>
    /// <param name="axis">An axis that the graph depends on.</param>
    /// <param name="target">The error allowed in the mean.</param>
    /// <param name="enough">The size of rule that is not worth another pass to better.</param>
    public SideRule FindRule(int axis, double target, int enough)
    {
        Face(axis);
        SideRule rule = Try(Usual, target);
        if (!rule.IsFound)
            return (rule = Try(Narrow, target)).IsFound ? rule : Try(Ellipse.Small, target);

        if (rule.Rule.Points <= enough)
            return rule;

        // A large rule shows fast growth, which a wider ellipse would make worse.
        SideRule other = Try(rule.Rule.Points > 24 ? Narrow : Wide, target);
        return other.IsFound && other.Index < rule.Index ? other : rule;
    }

    /// <summary>Whether <see cref="FindRule"/> would probably succeed.</summary>
    public bool HasRule(int axis, double target)
    {
        Face(axis);
        return Try(Ellipse.Small, target).IsFound;
    }

    public void Trim()
    {
        view.Trim();
        boxes.Trim();
        rounding.Trim();
        ranges.Trim();
    }

    private SideRule Try(Ellipse ellipse, double target)
    {
        ReadOnlySpan<Enclosure> known = ranges.Span[..view.Count];
        Box x = ellipse.Around(known[Node.X].Range);
        if (!x.IsKnown || !meter.TrySpend(1))
            return SideRule.None;

        // The factors are for the integral over [-1, 1], which is twice the mean.
        double size = field.Ranges[^1].Range.Magnitude;
        double reach = Box.Up(boxes.Run(x, known, target / size / 8).Outer / 2);
        if (!ellipse.CanReach(reach, target))
            return SideRule.None;

        int index = ellipse.SmallestRule(reach, target);
        double error = reach * ellipse.Factors[index];
        if (!boxes.HasFrozen)
            return new SideRule(index, error);

        // What was continued differs from f by the drift, which moves both the rule and the integral.
        double drift = meter.TrySpend(1) ? 2 * rounding.Run(0, known, boxes.Frozen) : double.PositiveInfinity;
        return drift <= 4 * target + 64 * Platform.Accuracy * size ? new SideRule(index, error + drift) : SideRule.None;
    }

    /// <summary>Exchanges the variable with x, in the nodes and in the ranges. All other nodes keep their places.</summary>
    private void Face(int axis)
    {
        ReadOnlySpan<Node> nodes = field.Body.Nodes;
        if (loaded != field.Body.Path)
            view.Load(nodes, nodes.Length - 1);

        loaded = field.Body.Path;
        int place = field.PlaceOf(axis);
        Span<Enclosure> known = ranges.Take(nodes.Length);
        field.Ranges.CopyTo(known);
        (known[Node.X], known[place]) = (known[place], known[Node.X]);
        ReadOnlySpan<byte> axes = field.Axes;
        Span<Node> faced = view.EditableNodes;
        for (int i = 1; i < nodes.Length; i++)
        {
            ref readonly Node node = ref nodes[i];
            faced[i] = i == place || (axes[i] >> axis & 1) == 0
                ? new Node(Op.Parameter, Node.X, Node.X, Node.X, known[i].Range, 1)
                : new Node(node.Op, Swap(node.A, place), Swap(node.B, place), Swap(node.C, place), node.Value, node.Degree);
        }
    }

    private static int Swap(int index, int place) => index == place ? Node.X : index == Node.X ? place : index;
}

using System.Runtime.CompilerServices;
using Cones.Enclosures;
using Cones.Formulas;
using Cones.Intervals;
using Cones.Sampling;

namespace Cones.Proofs;

/// <summary>The graphs of a function of several variables, and the ranges of the one in use over a cell.</summary>
[SkipLocalsInit]
internal sealed class FieldGraph(Body body)
{
    // No more graphs are derived once all have this many nodes.
    private const int MostNodes = 1 << 22;

    private Scratch<Enclosure> ranges;
    private Scratch<byte> axes, axesInCell;
    private Scratch<bool> live;
    private Scratch<Frame> frames;
    private Triple<int> places;
    private int path, recorded;

    public Body Body => body;

    /// <summary>The range of every node, from the last run.</summary>
    public ReadOnlySpan<Enclosure> Ranges => ranges.Span[..body.Count];

    /// <summary>The set of axes that each node depends on.</summary>
    public ReadOnlySpan<byte> Axes => axes.Span[..body.Count];

    /// <summary>What <see cref="FindAxes"/> last found.</summary>
    public ReadOnlySpan<byte> AxesInCell => axesInCell.Span[..body.Count];

    /// <summary>The variables of the graph in use.</summary>
    public ref readonly Frame Frame => ref frames.Span[path];

    public bool HasRoom => body.Size + 4L * body.Count < MostNodes;

    /// <summary>The axis of a node that is a variable.</summary>
    public static int AxisOf(in Node variable) => variable.Op == Op.X ? 0 : variable.Degree;

    /// <summary>Takes the graphs that were just recorded.</summary>
    public void Reset()
    {
        (path, recorded) = (-1, body.PathCount);
        frames.Take(recorded).Clear();
    }

    /// <summary>Frees the nodes of every graph that was not recorded.</summary>
    public void DropDerived()
    {
        if (body.PathCount == recorded)
            return;

        Span<bool> isKept = live.Take(body.PathCount);
        isKept.Clear();
        isKept[..recorded].Fill(true);
        Use(0);
        body.Keep(isKept);
    }

    /// <summary>The node of a variable that the graph depends on.</summary>
    public int PlaceOf(int axis) => places[axis];

    public void Use(int next)
    {
        body.Use(next);
        if (next == path)
            return;

        (path, places) = (next, default);
        ReadOnlySpan<Node> nodes = body.Nodes;
        Span<byte> sets = axes.Take(nodes.Length);
        for (int i = 0; i < nodes.Length; i++)
        {
            ref readonly Node node = ref nodes[i];
            if (node.Op < Op.Constant)
                (sets[i], places[AxisOf(node)]) = ((byte)(1 << AxisOf(node)), i);
            else
                sets[i] = (byte)(node.Op == Op.Constant ? 0 : sets[node.A] | sets[node.B] | sets[node.C]);
        }
    }

    /// <summary>Adds a graph, and uses it.</summary>
    public int Add(ReadOnlySpan<Node> nodes, int root, Frame frame)
    {
        body.Add(nodes, root);
        return Adopt(frame);
    }

    /// <summary>Uses the graph that was just added to the body.</summary>
    public int Adopt(Frame frame)
    {
        frames.Take(body.PathCount)[body.Path] = frame;
        Use(body.Path);
        return path;
    }

    /// <summary>Sets the values of y and z, for the passes in one variable.</summary>
    public void Fix(Interval y, Interval z)
    {
        Span<Node> nodes = body.EditableNodes;
        if (places[1] > 0)
            nodes[places[1]] = nodes[places[1]] with { Value = y };

        if (places[2] > 0)
            nodes[places[2]] = nodes[places[2]] with { Value = z };
    }

    /// <summary>The range pass, with the ends of every side left out as those of x are.</summary>
    public Enclosure Enclose(in Triple<Interval> sides, bool sharp)
    {
        Fix(sides[1], sides[2]);
        ReadOnlySpan<Node> nodes = body.Nodes;
        Span<Enclosure> known = ranges.Take(nodes.Length);
        known[Node.X] = new Enclosure(sides[0]);
        for (int i = 1; i < nodes.Length; i++)
        {
            if (!nodes[i].IsSwitch || !TryInside(nodes, nodes[i], known, out known[i]))
                known[i] = RangeRules.Apply(nodes[i], known, sharp);
        }

        return known[^1];
    }

    /// <summary>Marks the nodes whose variation matters, by the last ranges. It only steers the search.</summary>
    public ReadOnlySpan<bool> MarkLive()
    {
        ReadOnlySpan<Node> nodes = body.Nodes;
        ReadOnlySpan<Enclosure> known = Ranges;
        Span<bool> marks = live.Take(nodes.Length);
        marks.Clear();
        marks[^1] = true;
        for (int i = nodes.Length - 1; i > 0; i--)
        {
            ref readonly Node node = ref nodes[i];
            if (!marks[i] || node.Op <= Op.Constant || (known[i].Range.IsPoint && !known[i].IsDoubtful))
                continue;

            bool? takesFirst = TakesFirst(i);
            marks[node.A] |= takesFirst != false;
            marks[node.B] |= takesFirst != true;
            marks[node.C] |= node.Op == Op.Choose;
        }

        return marks;
    }

    /// <summary>The axes that each node depends on within the cell, where a side that is not taken counts for nothing.</summary>
    public ReadOnlySpan<byte> FindAxes()
    {
        ReadOnlySpan<Node> nodes = body.Nodes;
        Span<byte> sets = axesInCell.Take(nodes.Length);
        for (int i = 0; i < nodes.Length; i++)
        {
            ref readonly Node node = ref nodes[i];
            sets[i] = node.Op <= Op.Constant ? Axes[i]
                : Ranges[i].Range.IsPoint ? (byte)0
                : TakesFirst(i) is { } first ? sets[first ? node.A : node.B]
                : (byte)(sets[node.A] | sets[node.B] | sets[node.C]);
        }

        return sets;
    }

    /// <summary>A point of the graph in use, in the variables of the region. It may overwrite the ranges.</summary>
    public Triple<double> InRegion(Triple<double> point)
    {
        (int own, Frame frame) = (path, Frame);
        for (int axis = 0; axis < 3; axis++)
            point[axis] += frame.Origin[axis];

        while (frame.Cuts > 0)
        {
            int replaced = frame.Axis;
            Use(frame.Map);
            frame = Frame;
            Triple<Interval> place = default;
            for (int axis = 0; axis < 3; axis++)
                place[axis] = point[axis] - (axis == replaced ? 0 : frame.Origin[axis]);

            point[replaced] = frame.Origin[replaced] + Doubles.Inside(Enclose(place, sharp: true).Range);
        }

        // Whether a cell is thin is judged next, and must be by its own variables.
        Use(own);
        return point;
    }

    /// <summary>The operand that a branch or an extreme takes, if the last ranges show that: true for the first.</summary>
    public bool? TakesFirst(int index)
    {
        ref readonly Node node = ref body.Nodes[index];
        ReadOnlySpan<Enclosure> known = Ranges;
        return node.Op switch
        {
            Op.Choose => known[node.C].IsTrue ? true : known[node.C].IsFalse ? false : null,
            Op.Min or Op.Max when !known[index].IsDoubtful =>
                Extreme.TakesFirst(node.Op, known[node.A].Range, known[node.B].Range),
            _ => null,
        };
    }

    /// <summary>Whether the last ranges leave open which formula a node follows.</summary>
    public bool IsOpenSwitch(int index) => body.Nodes[index].IsSwitch && !Ranges[index].IsUndefined
        && Switch.IsOpen(body.Nodes[index], Ranges, Ranges[index].Range);

    public void Trim()
    {
        ranges.Trim();
        axes.Trim();
        axesInCell.Trim();
        live.Trim();
        frames.Trim();
    }

    private static bool TryInside(ReadOnlySpan<Node> nodes, in Node node, ReadOnlySpan<Enclosure> known, out Enclosure value)
    {
        bool isFirst = nodes[node.A].Op < Op.Constant;
        (int variable, int other) = isFirst ? (node.A, node.B) : (node.B, node.A);
        Interval side = known[variable].Range;
        value = default;
        if (nodes[variable].Op >= Op.Constant || side.IsPoint)
            return false;

        if (node.Op is Op.Floor or Op.Ceiling)
            value = BranchRules.StepInside(node.Op, side);
        else if (node.IsComparison && nodes[other].Op == Op.Constant && !double.IsNaN(nodes[other].Constant))
            value = BranchRules.CompareInside(node with { A = isFirst ? Node.X : node.A + 1 }, side, nodes[other].Constant);
        else
            return false;

        return true;
    }
}

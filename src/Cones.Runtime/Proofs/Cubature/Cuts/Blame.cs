using System.Numerics;
using System.Runtime.CompilerServices;
using Cones.Enclosures;
using Cones.Formulas;
using Cones.Intervals;
using Cones.Sampling;

namespace Cones.Proofs;

/// <summary>Guesses how much of the width of a node's range each side of the cell causes. No bound depends on it.</summary>
[SkipLocalsInit]
internal sealed class Blame(FieldGraph field)
{
    private Scratch<Vector3> shares;

    /// <summary>Halves the side, of those in the set, that is most to blame for a node's range.</summary>
    public void Halve(ref RegionCell cell, int node, int axes)
    {
        int shared = axes & field.Axes[node];
        axes = shared != 0 ? shared : axes;
        Vector3 share = BitOperations.IsPow2(axes) ? Vector3.One : Of(node);

        // A side that cannot be halved leaves the turn only to one that matters too.
        for (int axis = Worst(cell, share, axes, -1); axis >= 0 && !cell.TryHalve(axis); axis = Worst(cell, share, axes, 0.05f))
            axes &= ~(1 << axis);
    }

    /// <summary>The axis, of those in the set, that is most to blame for a node's range.</summary>
    public int Worst(in RegionCell cell, int node, int axes) => Worst(cell, Of(node), axes, -1);

    public void Trim() => shares.Trim();

    private static int Worst(in RegionCell cell, Vector3 share, int axes, float least)
    {
        (int worst, float most) = (-1, 0);
        for (int axis = 0; axis < 3; axis++)
        {
            // Of two sides that are about as guilty, the one that has been split less comes first.
            float weight = (share[axis] + 1e-3f) / (64 + cell.Depths[axis]);
            if ((axes >> axis & 1) != 0 && share[axis] > least && weight > most)
                (worst, most) = (axis, weight);
        }

        return worst;
    }

    private static double Relative(Interval range, double scale) => range.IsBounded ? range.Width / scale : 2;

    private Vector3 Of(int last)
    {
        ReadOnlySpan<Node> nodes = field.Body.Nodes;
        ReadOnlySpan<Enclosure> known = field.Ranges;
        Span<Vector3> share = shares.Take(last + 1);
        for (int i = 0; i <= last; i++)
        {
            ref readonly Node node = ref nodes[i];
            share[i] = node.Op < Op.Constant ? Vector3.Zero.WithElement(FieldGraph.AxisOf(node), 1)
                : node.Op == Op.Constant ? Vector3.Zero
                : node.Op == Op.Choose ? share[known[node.C].IsTrue ? node.A : known[node.C].IsFalse ? node.B : node.C]
                : Vector3.Lerp(share[node.A], share[node.B], ShareOfSecond(node.Op, known[node.A].Range, known[node.B].Range));
        }

        return share[last];
    }

    private static float ShareOfSecond(Op op, Interval a, Interval b)
    {
        if (a.IsPoint || b.IsPoint)
            return a.IsPoint ? 1 : 0;

        double ratio = op switch
        {
            Op.Multiply or Op.ScaledPower or Op.Pow => Relative(a, a.Magnitude) / Relative(b, b.Magnitude),
            Op.Divide => Relative(a, a.Magnitude) / (b.ContainsZero ? 1e6 : Relative(b, b.Mignitude)),
            _ => a.Width / b.Width,
        };
        return double.IsNaN(ratio) ? 0.5f : (float)(1 / (1 + ratio));
    }
}

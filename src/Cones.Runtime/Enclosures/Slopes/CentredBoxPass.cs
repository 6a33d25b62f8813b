using System.Runtime.CompilerServices;
using Cones.Formulas;
using Cones.Intervals;
using Cones.Sampling;
using static Cones.Enclosures.BoxFunctions;

namespace Cones.Enclosures;

/// <summary>
/// A box pass that also continues each node's derivative, and narrows its box by g(Z) ⊂ g(c) + g′(Z)·(Z - c). That sees the
/// cancellation in a long sum, which plain boxes take for independent terms.
/// </summary>
[SkipLocalsInit]
internal sealed class CentredBoxPass(Body body)
{
    private Scratch<Box> boxes;
    private Scratch<Box> derivatives;

    /// <param name="x">The box around the ellipse.</param>
    /// <param name="ranges">The ranges on the real piece.</param>
    /// <param name="centre">The ranges at one point inside it.</param>
    public Box Run(in Box x, ReadOnlySpan<Enclosure> ranges, ReadOnlySpan<Enclosure> centre)
    {
        ReadOnlySpan<Node> nodes = body.Nodes;
        Span<Box> known = boxes.Take(nodes.Length), slope = derivatives.Take(nodes.Length);
        (known[Node.X], slope[Node.X]) = (x, Box.Real(1));
        Box offset = x - Box.Real(centre[Node.X].Range);
        for (int i = 1; i < nodes.Length; i++)
        {
            ref readonly Node node = ref nodes[i];
            if (ranges[i].Range.IsPoint || node.Op == Op.Parameter)
            {
                (known[i], slope[i]) = (Box.Real(ranges[i].Range), default);
                continue;
            }

            known[i] =
                ranges[i].IsDoubtful ? Box.Unknown : BoxRules.Apply(node, known, ranges, ranges[i].Range, hasFrozen: false);
            slope[i] = known[i].IsKnown ? Derivative(node, known[i], known, slope, ranges, ranges[i].Range) : Box.Unknown;
            if (slope[i].IsKnown && centre[i].IsTame)
                known[i] = Narrow(known[i], Sum(Box.Real(centre[i].Range), Convex(slope[i]) * offset));
        }

        return known[^1];
    }

    public void Trim()
    {
        boxes.Trim();
        derivatives.Trim();
    }

    /// <summary>The mean of the derivative along a segment stays in its rectangle and its disc, but not in its ring.</summary>
    private static Box Convex(in Box a) => new(a.Lo, a.Hi, a.Im, 0, a.Outer);

    private static Box Narrow(in Box a, in Box b) => !b.IsKnown ? a : new(
        Math.Max(a.Lo, b.Lo), Math.Min(a.Hi, b.Hi), Math.Min(a.Im, b.Im), Math.Max(a.Inner, b.Inner), Math.Min(a.Outer, b.Outer));

    /// <summary>A product in which the derivative may be exactly 0.</summary>
    private static Box Chain(in Box factor, in Box derivative) =>
        derivative.Outer == 0 ? derivative : Product(factor, derivative);

    private static Box Derivative(
        in Node node, in Box result, ReadOnlySpan<Box> known, ReadOnlySpan<Box> slope, ReadOnlySpan<Enclosure> ranges,
        Interval range)
    {
        ref readonly Box u = ref known[node.A], v = ref known[node.B], du = ref slope[node.A], dv = ref slope[node.B];
        var on = new Spans(ranges[node.A].Range, ranges[node.B].Range, range);
        return node.Op switch
        {
            Op.Negate => Scale(du, -1),
            Op.Add => Sum(du, dv),
            Op.Subtract => Sum(du, Scale(dv, -1)),
            Op.Square => Scale(Chain(u, du), 2),
            Op.Multiply or Op.ScaledPower => Sum(Chain(u, dv), Chain(v, du)),
            Op.Divide => Quotient(Sum(du, Scale(Chain(result, dv), -1)), v),
            Op.Choose => ranges[node.C].IsTrue ? du : dv,
            Op.Min or Op.Max => Extreme.TakesFirst(node.Op, on.A, on.B) == true ? du : dv,
            _ when node.Op < Op.Add || on.B.IsPoint => Chain(Function.Of(node.Op).ContinueDerivative(u, result, on), du),
            _ => Box.Unknown,
        };
    }
}

using Cones.Formulas;
using Cones.Intervals;
using Cones.Sampling;

namespace Cones.Enclosures;

/// <summary>
/// Follows the values that are certainly infinite, as a log density is outside its support. A range takes ∞ for "beyond the
/// doubles", which leaves e^-∞ a little above 0, and that has no finite integral over a tail.
/// </summary>
internal struct Infinities
{
    // For the nodes that may be infinite: ±1 if they certainly are, else 0.
    private Scratch<sbyte> signs;

    /// <summary>Takes each node in turn that is or has an operand that may be infinite, and corrects its range.</summary>
    public void Step(ReadOnlySpan<Node> nodes, int index, Span<Enclosure> known)
    {
        ref readonly Node node = ref nodes[index];
        Span<sbyte> sign = signs.Take(nodes.Length);
        Enclosure a = known[node.A], b = known[node.B];
        int first = MayBeInfinite(a) ? sign[node.A] : 0, second = MayBeInfinite(b) ? sign[node.B] : 0;
        bool isDoubtful = node.Op == Op.Choose ? known[index].IsDoubtful : a.IsDoubtful || b.IsDoubtful;
        sign[index] = (sbyte)(isDoubtful ? 0 : node.Op switch
        {
            Op.Constant => Math.Sign(node.Constant),
            Op.Choose => known[node.C].IsTrue ? first : known[node.C].IsFalse || first == second ? second : 0,
            Op.Negate => -first,
            Op.Add or Op.Subtract when !MayBeInfinite(b) => first,
            Op.Add or Op.Subtract when (node.Op == Op.Add ? second : -second) is var term =>
                !MayBeInfinite(a) || first == term ? term : 0,
            Op.Multiply or Op.Square or Op.ScaledPower when first != 0 || second != 0 => SignOf(a.Range) * SignOf(b.Range),
            Op.Divide when !MayBeInfinite(b) => first * SignOf(b.Range),
            _ => 0,
        });
        bool vanishes = node.Op is Op.Exp or Op.Exp2 or Op.Exp10 ? first < 0
            : node.Op == Op.Divide && second != 0 && !MayBeInfinite(a);
        if (vanishes && !isDoubtful)
            known[index] = new Enclosure(Interval.Zero);
        else if (sign[index] != 0)
            known[index] = new Enclosure(sign[index] * new Interval(double.MaxValue, double.PositiveInfinity), Traits.Infinite);
    }

    public void Trim() => signs.Trim();

    private static bool MayBeInfinite(Enclosure value) => (value.Traits & Traits.Infinite) != 0;

    private static int SignOf(Interval range) => range.Lo > 0 ? 1 : range.Hi < 0 ? -1 : 0;
}

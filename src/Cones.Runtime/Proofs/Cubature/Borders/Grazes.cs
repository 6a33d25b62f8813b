using Cones.Enclosures;
using Cones.Formulas;
using Cones.Intervals;
using Cones.Sampling;

namespace Cones.Proofs;

/// <summary>
/// Decides the comparisons whose two sides meet on a cell but do not cross, as where a border enters at a corner. An analytic
/// difference that is not 0 at one point is 0 only on a set that counts for nothing.
/// </summary>
internal sealed class Grazes(FieldGraph field, GraphCopy copy, Meter meter)
{
    private const int MostAtOnce = 8, Cost = 3;

    private Scratch<bool> rough;

    /// <summary>Gives the cell a graph without them, if there are any. Reads its ranges, and leaves the new ones.</summary>
    public bool TryDecide(ref RegionCell cell)
    {
        Span<int> found = stackalloc int[MostAtOnce];
        found = found[..Find(found)];
        if (found.IsEmpty || !cell.HasInside || !field.HasRoom || !meter.TrySpend(Cost))
            return false;

        Span<double> answers = stackalloc double[MostAtOnce];
        bool hasAnswer = false;
        field.Enclose(cell.InnerPoint, sharp: false);
        for (int i = 0; i < found.Length; i++)
        {
            answers[i] = Difference(field.Body.Nodes[found[i]]).ContainsZero ? double.NaN : field.Ranges[found[i]].Range.Lo;
            hasAnswer |= !double.IsNaN(answers[i]);
        }

        field.Enclose(cell.Sides, sharp: false);
        if (!hasAnswer)
            return false;

        Triple<int> variables = copy.Begin(cell.Sides, along: 0);
        for (int i = 0; i < field.Body.Count; i++)
        {
            copy.Copy(i, variables);
            if (found.IndexOf(i) is >= 0 and int place && !double.IsNaN(answers[place]))
                copy.Copies[i] = copy.Table.Constant(answers[place]);
        }

        cell.Path = field.Add(copy.Table.Nodes, copy.Copies[field.Body.Count - 1], field.Frame);
        field.Enclose(cell.Sides, sharp: false);
        return true;
    }

    public void Trim() => rough.Trim();

    private Interval Difference(in Node comparison) => field.Ranges[comparison.A].Range - field.Ranges[comparison.B].Range;

    private int Find(Span<int> found)
    {
        ReadOnlySpan<Node> nodes = field.Body.Nodes;
        ReadOnlySpan<bool> live = field.MarkLive();
        Span<bool> isRough = rough.Take(nodes.Length);
        int count = 0;
        for (int i = 0; i < nodes.Length && count < found.Length; i++)
        {
            ref readonly Node node = ref nodes[i];
            Enclosure value = field.Ranges[i];
            bool isBehind = node.Op > Op.Constant && !copy.IsConstant(i) && (field.TakesFirst(i) is { } first
                ? isRough[first ? node.A : node.B]
                : isRough[node.A] || isRough[node.B] || isRough[node.C]);
            bool isOpen = field.IsOpenSwitch(i);
            isRough[i] = isBehind || isOpen || !value.IsTame || value.IsSingular;
            if (live[i] && isOpen && node.IsComparison && !isBehind && !Difference(node).StraddlesZero)
                found[count++] = i;
        }

        return count;
    }
}

using Cones.Formulas;
using Cones.Intervals;
using Cones.Sampling;

namespace Cones.Proofs;

/// <summary>
/// Phases, each an exact sum of terms multiple·unit·shape. Like terms are the same nodes, so that frequencies cancel exactly
/// even where they are no doubles.
/// </summary>
internal sealed class Phases(WaveGraph graph)
{
    // Below this depth a node is taken whole, which bounds the work on a long sum.
    private const int Deepest = 8;

    private Scratch<Summand> pool;
    private int count;

    public void Reset() => count = 0;

    /// <summary>Takes a node times a constant one apart.</summary>
    public Slice Of(int node, int unit)
    {
        int start = count;
        Collect(node, 1, unit, Deepest, start);
        return new(start, count - start);
    }

    /// <summary>a + sign·b.</summary>
    public Slice Combine(Slice a, Slice b, int sign)
    {
        int start = count;
        for (int i = a.Start; i < a.End; i++)
            Insert(pool.Span[i], start);

        for (int i = b.Start; i < b.End; i++)
            Insert(pool.Span[i] with { Multiple = sign * pool.Span[i].Multiple }, start);

        return new(start, count - start);
    }

    /// <summary>Negates a new phase if its first term is negative, so that opposite ones become equal.</summary>
    /// <returns>Whether it did.</returns>
    public bool Normalize(Slice phase)
    {
        Span<Summand> terms = Terms(phase);
        if (terms.IsEmpty || terms[0].Multiple > 0)
            return false;

        foreach (ref Summand term in terms)
            term = term with { Multiple = -term.Multiple };

        return true;
    }

    public bool AreEqual(Slice a, Slice b)
    {
        bool areEqual = a.Count == b.Count;
        for (int i = 0; areEqual && i < a.Count; i++)
            areEqual = pool.Span[a.Start + i] == pool.Span[b.Start + i];

        return areEqual;
    }

    /// <summary>The phase as a node, in which each shape appears once.</summary>
    public int Build(Slice phase)
    {
        int sum = WaveGraph.None;
        for (int i = phase.Start; i < phase.End;)
        {
            int shape = pool.Span[i].Shape;
            sum = graph.Add(sum, graph.Multiply(Coefficient(ref i, phase.End), shape));
        }

        return sum;
    }

    /// <summary>The coefficient of one shape, and the sum of the other terms.</summary>
    public (int Coefficient, int Others) Separate(Slice phase, int shape)
    {
        (int found, int others) = (WaveGraph.None, WaveGraph.None);
        for (int i = phase.Start; i < phase.End;)
        {
            int next = pool.Span[i].Shape, coefficient = Coefficient(ref i, phase.End);
            if (next == shape)
                found = coefficient;
            else
                others = graph.Add(others, graph.Multiply(coefficient, next));
        }

        return (found, others);
    }

    /// <summary>The enclosure of the derivative.</summary>
    /// <param name="phase">The phase.</param>
    /// <param name="mayBeConstant">Whether every shape that varies has a coefficient that is 0, to within rounding.</param>
    public Sector Slope(Slice phase, out bool mayBeConstant)
    {
        Sector sum = 0;
        mayBeConstant = true;
        for (int i = phase.Start; i < phase.End;)
        {
            Sector slope = graph.Slope(pool.Span[i].Shape), coefficient = graph.Value(Coefficient(ref i, phase.End));
            mayBeConstant &= slope.IsZero || coefficient.Sign == 0;
            sum += slope * coefficient;
        }

        return sum;
    }

    public void Trim() => pool.Trim();

    private Span<Summand> Terms(Slice phase) => pool.Span.Slice(phase.Start, phase.Count);

    /// <summary>Sums the terms of one shape, and steps past them.</summary>
    private int Coefficient(ref int i, int end)
    {
        int sum = WaveGraph.None;
        for (int shape = pool.Span[i].Shape; i < end && pool.Span[i].Shape == shape; i++)
            sum = graph.Add(sum, graph.Multiply(graph.Constant(pool.Span[i].Multiple), pool.Span[i].Unit));

        return sum;
    }

    private void Collect(int index, double multiple, int unit, int depth, int start)
    {
        if (index == WaveGraph.None || unit == WaveGraph.None || graph.Value(index).IsZero)
            return;

        Node node = graph.Nodes[index];
        if (IsConstant(index))
        {
            Scale(ref multiple, ref unit, index, divides: false);
            Insert(new(graph.One, unit, multiple), start);
        }
        else if (depth > 0 && node.Op is Op.Negate or Op.Add or Op.Subtract)
        {
            Collect(node.A, node.Op == Op.Negate ? -multiple : multiple, unit, depth - 1, start);
            if (node.Op != Op.Negate)
                Collect(node.B, node.Op == Op.Add ? multiple : -multiple, unit, depth - 1, start);
        }
        else if (depth > 0 && TryFactor(node, out int factor, out bool divides, out int rest))
        {
            Scale(ref multiple, ref unit, factor, divides);
            Collect(rest, multiple, unit, depth - 1, start);
        }
        else
        {
            Insert(new(index, unit, multiple), start);
        }
    }

    private bool IsConstant(int node) => graph.Value(node).IsConstant;

    /// <summary>Finds the constant in c·v, v/c, c/v and (c·v)·w.</summary>
    private bool TryFactor(Node node, out int factor, out bool divides, out int rest)
    {
        bool isProduct = node.Op is Op.Multiply or Op.ScaledPower;
        (factor, rest) = IsConstant(node.A) ? (node.A, node.B) : (node.B, node.A);
        divides = node.Op == Op.Divide && factor == node.B;
        if (IsConstant(factor) && (isProduct || divides))
            return true;

        if (IsConstant(factor) && node.Op == Op.Divide && factor != graph.One)
        {
            rest = graph.Divide(graph.One, rest);
            return true;
        }

        Node inner = graph.Nodes[node.A];
        if (!isProduct || inner.Op != Op.Multiply || !(IsConstant(inner.A) || IsConstant(inner.B)))
            return false;

        (factor, rest) = IsConstant(inner.A) ? (inner.A, inner.B) : (inner.B, inner.A);
        rest = graph.Multiply(rest, node.B);
        return true;
    }

    /// <summary>A short factor goes into the multiple, as do the sign and exponent of any other: 2πx is then twice πx.</summary>
    private void Scale(ref double multiple, ref int unit, int factor, bool divides)
    {
        if (graph.IsNumber(factor, out double number) && Math.Abs(number) is > 1e-100 and < 1e100)
        {
            double octave = Math.CopySign(Math.ScaleB(1, Math.ILogB(number)), number);
            double taken = !divides && double.IsInteger(number / octave * 256) ? number : octave;
            Interval scaled = divides ? new Interval(multiple) / taken : new Interval(multiple) * taken;
            if (scaled.IsPoint)
                (multiple, factor) = (scaled.Lo, graph.Constant(number / taken));
        }

        unit = divides ? graph.Divide(unit, factor) : graph.Multiply(unit, factor);
    }

    /// <summary>Adds a term to the last phase, which starts at the given place and is kept in order.</summary>
    private void Insert(Summand term, int start)
    {
        Span<Summand> terms = pool.Take(count + 1);
        int i = start;
        while (i < count && (terms[i].Shape < term.Shape || (terms[i].Shape == term.Shape && terms[i].Unit < term.Unit)))
            i++;

        bool isLike = i < count && terms[i].Shape == term.Shape && terms[i].Unit == term.Unit;
        Interval sum = isLike ? new Interval(terms[i].Multiple) + term.Multiple : Interval.Entire;
        if (sum.IsZero)
        {
            terms[(i + 1)..count--].CopyTo(terms[i..]);
        }
        else if (sum.IsPoint)
        {
            terms[i] = term with { Multiple = sum.Lo };
        }
        else
        {
            terms[i..count++].CopyTo(terms[(i + 1)..]);
            terms[i] = term;
        }
    }

    /// <param name="Shape">A node that varies, or 1.</param>
    /// <param name="Unit">A node that does not.</param>
    /// <param name="Multiple">A number with few bits.</param>
    private readonly record struct Summand(int Shape, int Unit, double Multiple);
}

using Cones.Formulas;
using Cones.Intervals;
using Cones.Sampling;

namespace Cones.Proofs;

/// <summary>The graph in u that holds amplitudes, phases and windows, with each node's enclosure on the sector.</summary>
internal sealed class WaveGraph
{
    /// <summary>Stands for an exact 0, in the arithmetic here.</summary>
    public const int None = -1;

    private readonly NodeTable table = new();
    private Scratch<Sector> values;
    private Scratch<Sector> slopes;
    private int valueCount;
    private int slopeCount;

    /// <summary>The sector's apex.</summary>
    public double Start { get; private set; }

    public int One { get; private set; }

    public ReadOnlySpan<Node> Nodes => table.Nodes;

    public void Reset(double start)
    {
        table.Reset();
        (Start, One, valueCount, slopeCount) = (start, table.Constant(1), 1, 1);
        (values.Take(1)[0], slopes.Take(1)[0]) = (Sector.Power(start, 1), 1);
    }

    public Sector Value(int node)
    {
        if (node == None)
            return 0;

        Span<Sector> known = values.Take(Math.Max(node + 1, valueCount));
        for (; valueCount <= node; valueCount++)
        {
            Node next = Nodes[valueCount];
            known[valueCount] = next.Op == Op.Constant ? next.Constant : SectorRules.Value(next.Op, known[next.A], known[next.B]);
        }

        return known[node];
    }

    /// <summary>The enclosure of a node's derivative.</summary>
    public Sector Slope(int node)
    {
        Span<Sector> known = slopes.Take(Math.Max(node + 1, slopeCount));
        for (; slopeCount <= node; slopeCount++)
        {
            Node next = Nodes[slopeCount];
            Sector value = Value(slopeCount);
            known[slopeCount] = !value.IsKnown ? default
                : value.IsPower ? value * value.Order / Value(Node.X)
                : SectorRules.Slope(next.Op, value, Value(next.A), Value(next.B), known[next.A], known[next.B]);
        }

        return known[node];
    }

    public int Constant(double value) => table.Constant(value);

    public int Unary(Op op, int a) => table.Unary(op, a);

    public int Binary(Op op, int a, int b) => table.Binary(op, a, b);

    public int Negate(int a) => a == None ? None : IsNumber(a, out double number) ? Constant(-number) : Unary(Op.Negate, a);

    public int Add(int a, int b) => a == None ? b : b == None ? a : Fold(Op.Add, a, b);

    public int Subtract(int a, int b) => a == b ? None : a == None ? Negate(b) : b == None ? a : Fold(Op.Subtract, a, b);

    /// <summary>The factors are put in order, so that equal products are one node and can cancel.</summary>
    public int Multiply(int a, int b) =>
        a == None || b == None ? None : a == One ? b : b == One ? a : Fold(Op.Multiply, Math.Min(a, b), Math.Max(a, b));

    public int Divide(int a, int b) => a == None ? None : Fold(Op.Divide, a, b);

    public bool IsNumber(int node, out double number)
    {
        number = Nodes[node].Constant;
        return Nodes[node].Op == Op.Constant && double.IsFinite(number);
    }

    public void Trim()
    {
        table.Trim();
        values.Trim();
        slopes.Trim();
    }

    /// <summary>Two numbers become one only where nothing is rounded.</summary>
    private int Fold(Op op, int a, int b)
    {
        if (!IsNumber(a, out double first) || !IsNumber(b, out double second) || second == 0)
            return Binary(op, a, b);

        Interval left = first, result = op switch
        {
            Op.Add => left + second,
            Op.Subtract => left - second,
            Op.Multiply => left * second,
            _ => left / second,
        };
        return !result.IsPoint ? Binary(op, a, b) : result.IsZero ? None : Constant(result.Lo);
    }
}

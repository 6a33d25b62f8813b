using Cones.Enclosures;
using Cones.Formulas;
using Cones.Intervals;
using Cones.Sampling;

namespace Cones.Proofs;

/// <summary>
/// Rewrites a body for one piece so that what would overflow or underflow is held as m·e^E, with a node each for m and E.
/// Every step is an identity on that piece, so the new graph denotes the same real function there.
/// </summary>
internal sealed class Rescaler
{
    private const int None = -1;

    // The product of two numbers within these bounds is a normal double.
    private const double Largest = 1e140, Smallest = 1e-140, LargestExponent = 300;

    private Scratch<Node> nodes;
    private Scratch<Enclosure> ranges;
    private Scratch<Scaled> values;
    private int count;

    /// <returns>False if nothing needs it.</returns>
    public bool TryRewrite(ReadOnlySpan<Node> source, Interval piece, Body target)
    {
        Span<Scaled> known = values.Take(source.Length);
        (nodes.Take(1)[0], ranges.Take(1)[0], known[0], count) = (source[0], new Enclosure(piece), new(Node.X, None, false), 1);
        for (int i = 1; i < source.Length; i++)
        {
            Node node = source[i];
            (Scaled a, Scaled b, Scaled c) = (known[node.A], known[node.B], known[node.C]);
            if (Rewrite(node.Op, a, b) is { } scaled)
            {
                known[i] = scaled with { IsChanged = true };
                continue;
            }

            // Factors that were rewritten are no longer computed as multiples of each other.
            bool isChanged = a.IsChanged || b.IsChanged || c.IsChanged;
            node = isChanged && node.Op == Op.ScaledPower ? new Node(Op.Multiply, node.A, node.B, node.A, default) : node;
            int first = Plain(a), second = node.B == node.A ? first : Plain(b);
            node = node with { A = first, B = second, C = node.C == node.A ? first : Plain(c) };
            known[i] = new Scaled(Add(node), None, isChanged);
        }

        int root = Plain(known[^1]);
        if (known[^1].IsChanged)
            target.Load(nodes.Span[..count], root);

        return known[^1].IsChanged;
    }

    public void Trim()
    {
        nodes.Trim();
        ranges.Trim();
        values.Trim();
    }

    private static bool IsExtreme(Interval range) =>
        !range.ContainsZero && (range.Magnitude > Largest || range.Mignitude < Smallest);

    /// <returns>Null for an operation that is to stay as it is.</returns>
    private Scaled? Rewrite(Op op, Scaled a, Scaled b)
    {
        if (op is Op.Multiply or Op.Square or Op.ScaledPower or Op.Divide)
        {
            a = IsExtreme(RangeOf(a.M)) ? Normalize(a) : a;
            b = op == Op.Square ? a : IsExtreme(RangeOf(b.M)) ? Normalize(b) : b;
        }

        bool isScaled = a.E != None || b.E != None;
        Interval range = RangeOf(a.M);
        return op switch
        {
            Op.Multiply or Op.ScaledPower when isScaled => new Scaled(Add(Op.Multiply, a.M, b.M), Combine(Op.Add, a.E, b.E)),
            Op.Square when isScaled => new Scaled(Add(op, a.M), Combine(Op.Add, a.E, a.E)),
            Op.Divide when isScaled => new Scaled(Add(op, a.M, b.M), Combine(Op.Subtract, a.E, b.E)),
            Op.Add or Op.Subtract when isScaled => Sum(op, a, b),
            Op.Negate or Op.Abs when isScaled => new Scaled(Add(op, a.M), a.E),
            Op.Sqrt when isScaled => new Scaled(Add(op, a.M), Add(Op.Multiply, a.E, Constant(0.5))),
            Op.Log when isScaled => new Scaled(Add(Op.Add, Add(op, a.M), a.E), None),
            Op.Exp when isScaled || range.Magnitude > LargestExponent => new Scaled(Constant(1), Plain(a)),
            Op.Sinh or Op.Cosh when !isScaled && range.Magnitude > LargestExponent && range.Mignitude > 1 => Hyperbolic(op, a.M),
            Op.Pow => Power(a, b),
            _ => null,
        };
    }

    /// <summary>The smaller term is scaled to the larger.</summary>
    private Scaled Sum(Op op, Scaled a, Scaled b) => Size(a) >= Size(b)
        ? new(Add(op, a.M, Plain(new Scaled(b.M, Combine(Op.Subtract, b.E, a.E)))), a.E)
        : new(Add(op, Plain(new Scaled(a.M, Combine(Op.Subtract, a.E, b.E))), b.M), b.E);

    /// <summary>With s the sign of u: cosh u and s·sinh u are e^(su)·(1 ± e^(-2su))/2.</summary>
    private Scaled Hyperbolic(Op op, int u)
    {
        bool isNegative = RangeOf(u).Lo < 0;
        int size = isNegative ? Add(Op.Negate, u) : u, small = Add(Op.Exp, Add(Op.Multiply, size, Constant(-2)));
        int sum = Add(op == Op.Cosh ? Op.Add : Op.Subtract, Constant(1), small);
        return new(Add(Op.Multiply, sum, Constant(isNegative && op == Op.Sinh ? -0.5 : 0.5)), size);
    }

    private Scaled? Power(Scaled a, Scaled b)
    {
        int p = Plain(b);
        Interval range = RangeOf(a.M);
        bool hasLogarithm = range.Lo > 0 || (range.Hi < 0 && Powers.IsInteger(RangeOf(p)));
        if (hasLogarithm && (Elementary.Log(range.Abs()) * RangeOf(p)).Magnitude > LargestExponent)
            a = Normalize(a);

        return a.E == None ? null : new Scaled(Add(Op.Pow, a.M, p), Add(Op.Multiply, p, a.E));
    }

    /// <summary>Moves all of m but its sign, which it must keep, into the exponent.</summary>
    private Scaled Normalize(Scaled a) => RangeOf(a.M).Lo > 0
        ? new(Constant(1), Combine(Op.Add, a.E, Add(Op.Log, a.M)))
        : new(Constant(-1), Combine(Op.Add, a.E, Add(Op.Log, Add(Op.Negate, a.M))));

    private int Combine(Op op, int e, int f) =>
        f == None ? e
        : op == Op.Subtract && e == f && ranges.Span[e].Traits == Traits.None ? None
        : e != None ? Add(op, e, f)
        : op == Op.Add ? f : Add(Op.Negate, f);

    /// <summary>The value as one node. The size of m goes into a large exponent first, which may bring it in range.</summary>
    private int Plain(Scaled a)
    {
        if (a.E == None)
            return a.M;

        double size = RangeOf(a.M).Magnitude;
        if (RangeOf(a.E).Magnitude > LargestExponent && double.IsNormal(size) && size is < 0.1 or > 10)
        {
            a = RangeOf(a.M).ContainsZero
                ? new(Add(Op.Divide, a.M, Constant(size)), Add(Op.Add, a.E, Add(Op.Log, Constant(size))))
                : Normalize(a);
        }

        return Add(Op.Multiply, a.M, Add(Op.Exp, a.E));
    }

    private double Size(Scaled a) => Math.Log(RangeOf(a.M).Magnitude) + (a.E == None ? 0 : RangeOf(a.E).Middle);

    private Interval RangeOf(int index) => ranges.Span[index].Range;

    private int Constant(double value) => Add(new Node(Op.Constant, Node.X, Node.X, Node.X, value));

    private int Add(Op op, int a) => Add(op, a, a);

    private int Add(Op op, int a, int b) => Add(new Node(op, a, b, a, default));

    private int Add(in Node node)
    {
        Span<Enclosure> known = ranges.Take(count + 1);
        (nodes.Take(count + 1)[count], known[count]) = (node, RangeRules.Apply(node, known, sharp: true));
        return count++;
    }

    /// <summary>The value m·e^E, as two nodes of the new graph. E may be <see cref="None"/>.</summary>
    private readonly record struct Scaled(int M, int E, bool IsChanged = true);
}

using Cones.Enclosures;
using Cones.Formulas;
using Cones.Intervals;
using Cones.Sampling;

namespace Cones.Proofs;

/// <summary>
/// Rewrites 1 - p where p tends to 1, as a distribution function does, so that nothing cancels. Each step is an identity that
/// keeps the domain, so the new path denotes the same real function.
/// </summary>
internal sealed class Complements(Body body, RangePass ranges, Meter meter)
{
    private const int MostNodes = 1 << 20, Deepest = 4;

    // These see an overflow or the sign of a zero, which the identities do not keep.
    private const ulong Particular = 1UL << (int)Op.Parameter | 1UL << (int)Op.IsNaN | 1UL << (int)Op.IsFinite
        | 1UL << (int)Op.CopySign | 1UL << (int)Op.Atan2;

    // The identities gain only where a value is this near to 1.
    private const double Near = 1e-3;

    private readonly NodeTable table = new();
    private Scratch<int> places;

    // The last path that had no sum to rewrite on any piece.
    private int plainPath = -1;

    public void Reset() => plainPath = -1;

    /// <summary>Gives the piece and its parts a new path, if there is anything to rewrite. May overwrite the ranges.</summary>
    public bool TryRewrite(ref Piece piece)
    {
        bool isNew = piece.Path != plainPath, mayFade = body.Has(Op.Exp) || body.Has(Op.Tanh);
        if (!(isNew || mayFade) || body.Count > MostNodes || !body.HasOnly(~Particular) || !HasShift() || !meter.TrySpend(1))
            return false;

        ranges.Run(piece.Span, sharp: true);
        bool fades = mayFade && HasFadingTerm();
        if (!(isNew || fades) || !TryCopy(fades))
            return false;

        piece.Path = body.Add(table.Nodes, places.Span[body.Count - 1]);
        return true;
    }

    public void Trim()
    {
        table.Trim();
        places.Trim();
    }

    /// <summary>Whether a constant may be taken from something. The identities fail for an infinite one.</summary>
    private bool HasShift()
    {
        ReadOnlySpan<Node> nodes = body.Nodes;
        bool hasShift = body.Has(Op.Tanh) && body.Has(Op.Log);
        foreach (ref readonly Node node in nodes)
        {
            if (node.Op == Op.Constant && !double.IsFinite(node.Constant))
                return false;

            (Op a, Op b) = (nodes[node.A].Op, nodes[node.B].Op);
            hasShift |= node.Op is Op.Add or Op.Subtract && (a == Op.Constant || b == Op.Constant) && a != Op.X && b != Op.X;
        }

        return hasShift;
    }

    /// <summary>Whether something is near 1 on the piece because an exponential is small or large there.</summary>
    private bool HasFadingTerm()
    {
        ReadOnlySpan<Node> nodes = body.Nodes;
        (bool hasSmall, bool hasOne) = (false, false);
        for (int i = 1; i < nodes.Length; i++)
        {
            if (IsShareOfLarge(nodes[i]))
                return true;

            Interval range = ranges.Ranges[i].Range;
            hasSmall |= nodes[i].Op == Op.Exp ? range.Hi < Near : nodes[i].Op == Op.Tanh && range.Mignitude > 1 - Near;
            hasOne |= nodes[i].Op is Op.Exp or Op.Pow ? IsNearOne(i) : nodes[i].Op == Op.Log && IsNearOne(nodes[i].A);
        }

        return hasSmall && hasOne;
    }

    private bool IsNearOne(int index) => (ranges.Ranges[index].Range - 1).Magnitude < Near;

    /// <summary>Whether it is e/(e ± v) or e/(v + e), for an exponential e that is large on the piece.</summary>
    private bool IsShareOfLarge(in Node node) =>
        node.Op == Op.Divide && body.Nodes[node.A].Op == Op.Exp && ranges.Ranges[node.A].Range.Lo > 1 / Near
        && body.Nodes[node.B] is { Op: Op.Add or Op.Subtract } sum && (sum.A == node.A || (sum.B == node.A && sum.Op == Op.Add));

    /// <returns>Whether the copy differs.</returns>
    private bool TryCopy(bool fades)
    {
        ReadOnlySpan<Node> nodes = body.Nodes;
        Span<int> place = places.Take(nodes.Length);
        table.Reset();
        place[Node.X] = Node.X;
        (bool isChanged, bool isPlain) = (false, true);
        for (int i = 1; i < nodes.Length; i++)
        {
            Node node = nodes[i];
            (int a, int b) = (place[node.A], place[node.B]);

            // A branch whose sides have become one would lose its condition, which may be undefined.
            if (node.Op == Op.Choose && a == b)
                return false;

            int? better = node.Op is Op.Add or Op.Subtract ? Rewrite(node.Op, a, b) : null;
            isPlain &= better == null;
            better = better != null && Cancels(i, Number(a) ?? Number(b) ?? 0) ? better
                : fades ? RewriteNearOne(node, place) : null;
            isChanged |= better != null;
            place[i] = better ?? node.Op switch
            {
                Op.Constant => table.Constant(node.Constant),
                Op.Choose => table.Choose(place[node.C], a, b),
                Op.Square or Op.ScaledPower => table.Binary(Op.Multiply, a, b),
                < Op.Add => table.Unary(node.Op, a),
                _ => table.Binary(node.Op, a, b),
            };
        }

        plainPath = isPlain ? body.Path : plainPath;
        return isChanged;
    }

    /// <summary>Where nothing cancels the new form is no better, and may be ∞/∞.</summary>
    private bool Cancels(int sum, double constant) => ranges.Ranges[sum].Range.Mignitude < Near * Math.Abs(constant);

    /// <summary>eʷ/(eʷ ± v), log v, 1 - eʷ and 1 - vᵖ, for a node of the body.</summary>
    private int? RewriteNearOne(in Node node, ReadOnlySpan<int> place)
    {
        if (IsShareOfLarge(node))
        {
            Node sum = body.Nodes[node.B];
            int other = place[sum.A == node.A ? sum.B : sum.A], small = Exp(-1, place[body.Nodes[node.A].A]);
            return Over(1, table.Binary(sum.Op, table.Constant(1), table.Binary(Op.Multiply, other, small)));
        }

        if (node.Op == Op.Log)
            return IsNearOne(node.A) ? Logarithm(place[node.A]) : null;

        bool leads = Number(place[node.A]) == 1;
        int index = leads ? node.B : node.A;
        if (node.Op != Op.Subtract || !(leads || Number(place[node.B]) == 1) || !IsNearOne(index))
            return null;

        // A base near 1 is positive, so it has a logarithm.
        Node u = body.Nodes[index];
        int? exponent = u.Op == Op.Exp ? place[u.A]
            : u.Op == Op.Pow && IsNearOne(u.A) && Logarithm(place[u.A]) is { } log ? table.Binary(Op.Multiply, place[u.B], log)
            : null;
        return Times(0.5, exponent) is { } half
            ? Times(leads ? -2 : 2, table.Binary(Op.Multiply, table.Unary(Op.Exp, half), table.Unary(Op.Sinh, half)))
            : null;
    }

    /// <summary>log v = -2·atanh((1 - v)/(1 + v)).</summary>
    private int? Logarithm(int v) => Less(1, v, Deepest) is { } rest
        ? Times(-2, table.Unary(Op.Atanh, table.Binary(Op.Divide, rest, table.Binary(Op.Add, table.Constant(1), v))))
        : null;

    private int? Rewrite(Op op, int a, int b) =>
        Number(a) is { } c and not 0 ? (op == Op.Subtract ? Less(c, b, Deepest) : Negate(Less(-c, b, Deepest)))
        : Number(b) is { } d and not 0 ? Negate(Less(op == Op.Subtract ? d : -d, a, Deepest))
        : null;

    /// <summary>c - u, if it can be had without a difference.</summary>
    private int? Less(Interval constant, int index, int depth)
    {
        if (!constant.IsPoint || depth == 0)
            return null;

        (double c, Node u) = (constant.Lo, table.Nodes[index]);
        (double? first, double? second) = (Number(u.A), Number(u.B));
        return c == 0 ? Negate(index) : u.Op switch
        {
            Op.Negate => Negate(Less(-c, u.A, depth - 1)),
            Op.Add when (first ?? second) is { } d => Less(constant - d, first == null ? u.A : u.B, depth - 1),
            Op.Subtract when first is { } d => Negate(Less(d - constant, u.B, depth - 1)),
            Op.Subtract when second is { } d => Less(constant + d, u.A, depth - 1),
            Op.Multiply when (first ?? second) is { } k and not 0 =>
                Times(k, Less(constant / k, first == null ? u.A : u.B, depth - 1)),
            Op.Divide when second is { } k and not 0 =>
                Less(constant * k, u.A, depth - 1) is { } rest ? table.Binary(Op.Divide, rest, u.B) : null,
            Op.Divide when OtherShare(c, u.A, u.B) is { } share => Times(c, share),
            Op.Divide when first == c && Less(1, u.B, depth - 1) is { } rest => Times(-c, table.Binary(Op.Divide, rest, u.B)),
            Op.Tanh when Math.Abs(c) == 1 => Over(2 * c, table.Binary(Op.Add, table.Constant(1), Exp(2 * c, u.A))),
            Op.Square or Op.Pow when c == 1 && (u.Op == Op.Square || second == 2) && table.Nodes[u.A] is { Op: Op.Tanh } tanh =>
                table.Binary(Op.Pow, Over(1, table.Unary(Op.Cosh, tanh.A)), table.Constant(2)),
            _ => null,
        };
    }

    /// <summary>1 - u/(u ± v) is ±v/(u ± v), where the numerator is c·u.</summary>
    private int? OtherShare(double c, int numerator, int divisor)
    {
        Node sum = table.Nodes[divisor];
        int? other = sum.Op == Op.Add && IsMultiple(numerator, c, sum.B) ? sum.A
            : sum.Op is not (Op.Add or Op.Subtract) || !IsMultiple(numerator, c, sum.A) ? null
            : sum.Op == Op.Add ? sum.B : Negate(sum.B);
        return other is { } share ? table.Binary(Op.Divide, share, divisor) : null;
    }

    private bool IsMultiple(int node, double c, int of) =>
        (node == of && c == 1) || (Number(node) is { } a && Number(of) is { } u && new Interval(c) * u == a);

    private double? Number(int index) => table.Nodes[index] is { Op: Op.Constant } node ? node.Constant : null;

    private int? Negate(int? index) =>
        index is not { } u ? null : table.Nodes[u].Op == Op.Negate ? table.Nodes[u].A : table.Unary(Op.Negate, u);

    private int? Times(double k, int? index) =>
        index is { } u && k != 1 ? table.Binary(Op.Multiply, table.Constant(k), u) : index;

    private int Over(double k, int index) => table.Binary(Op.Divide, table.Constant(k), index);

    private int Exp(double k, int index) => table.Unary(Op.Exp, table.Binary(Op.Multiply, table.Constant(k), index));
}

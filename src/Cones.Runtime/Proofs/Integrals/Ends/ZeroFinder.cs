using System.Runtime.CompilerServices;
using Cones.Enclosures;
using Cones.Formulas;
using Cones.Intervals;
using Cones.Sampling;

namespace Cones.Proofs;

/// <summary>Finds the singular points that are no doubles, and proves by Newton's interval step that they exist.</summary>
internal sealed class ZeroFinder(Body body, RangePass ranges, PointPass points, SlopePass slopes, Meter meter)
{
    private const int MostKept = 8, MostTries = 4;

    // The slopes take 88 bytes for each node.
    private const int MostNodes = 1 << 21;

    // A range that comes this much nearer to a point than it is wide all but holds it.
    private const double Near = 1e-9;

    private Scratch<bool> suspects;
    private Scratch<double> atLeft, atRight;
    private Latest latest;
    private int found, failures, pause;

    /// <summary>The last few zeros that were found.</summary>
    public ReadOnlySpan<Zero> Known => ((ReadOnlySpan<Zero>)latest)[..Math.Min(found, MostKept)];

    public void Reset() => (found, failures, pause) = (0, 0, 0);

    /// <summary>Whether some operation of the last range pass meets a singular point, or all but does.</summary>
    public bool IsAnyNear()
    {
        ReadOnlySpan<Node> nodes = body.Nodes;
        ReadOnlySpan<Enclosure> known = ranges.Ranges;
        for (int i = 1; i < nodes.Length; i++)
        {
            if (IsNearEdge(nodes[i], known[i], known, out _))
                return true;
        }

        return false;
    }

    /// <summary>Adds the zeros that touch a piece to those known. Overwrites the ranges.</summary>
    /// <returns>Whether there are any.</returns>
    public bool Search(Interval piece, int path)
    {
        // Ranges that are too wide look singular too, so a search that keeps failing is made less often.
        if (pause-- > 0 || body.HasParameters || body.Count > MostNodes || !meter.TrySpend(3))
            return false;

        ranges.Run(piece, sharp: true);
        Span<Zero> candidates = stackalloc Zero[MostTries];
        Interval around = piece + Interval.Symmetric(Zero.Margin(piece));
        int before = found, count = around.IsBounded ? List(around, path, candidates) : 0;
        foreach (ref readonly Zero candidate in candidates[..count])
        {
            if (TryProve(candidate, piece, FindRoot(candidate, around), out Zero zero))
                latest[found++ % MostKept] = zero;
        }

        failures = found > before ? 0 : failures + 1;
        pause = failures / 16;
        return found > before;
    }

    public void Trim()
    {
        suspects.Trim();
        atLeft.Trim();
        atRight.Trim();
    }

    private static bool IsNear(Interval range, double point) => (range - point).Mignitude <= Near * range.Width;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsNearEdge(in Node node, Enclosure value, ReadOnlySpan<Enclosure> known, out double edge)
    {
        edge = 0;
        if (node.Op == Op.Tan)
            return value.Range.Magnitude > 1 / Near;

        if (Domains.Of(node.Op, known[node.B].Range) is not { } domain)
            return value.IsSingular;

        Interval argument = known[Domains.Argument(node)].Range;
        edge = Domains.Edge(domain, argument);
        return !argument.IsPoint && IsNear(argument, edge);
    }

    private static double Level(in Zero zero) => zero.IsAngle ? zero.Value * (Math.PI / 2) : zero.Value;

    /// <summary>The nodes that cross a value at which something after them is singular, the outermost first.</summary>
    private int List(Interval around, int path, Span<Zero> candidates)
    {
        ReadOnlySpan<Node> nodes = body.Nodes;
        ReadOnlySpan<Enclosure> known = ranges.Ranges;
        ReadOnlySpan<bool> live = ranges.MarkLive(known);
        Span<bool> suspect = suspects.Take(nodes.Length);
        suspect.Clear();
        points.Run(around.Lo, nodes.Length - 1).CopyTo(atLeft.Take(nodes.Length));
        points.Run(around.Hi, nodes.Length - 1).CopyTo(atRight.Take(nodes.Length));
        int count = 0;
        for (int i = nodes.Length - 1; i > 0 && count < candidates.Length; i--)
        {
            ref readonly Node node = ref nodes[i];
            if (live[i] && IsNearEdge(node, known[i], known, out double edge))
            {
                suspect[node.Op == Op.Tan ? i : Domains.Argument(node)] = true;
                if (edge != 0)
                    Propose(Innermost(new Zero { Path = path, Node = node.A, Value = edge }), candidates, ref count);
            }

            if (!suspect[i] || node.Op == Op.Exp)
                continue;

            suspect[node.A] = suspect[node.B] = true;
            if (node.Op is Op.Sin or Op.Cos or Op.Tan)
                ProposeAngles(new Zero { Path = path, Node = node.A, IsAngle = true }, candidates, ref count);
            else if (node.Op is Op.Add or Op.Subtract or Op.Log or Op.Log2 or Op.Log10 or Op.SinPi or Op.CosPi)
                Propose(Innermost(new Zero { Path = path, Node = i }), candidates, ref count);
        }

        return count;
    }

    /// <summary>
    /// 1 - u², log u and sin πu all vanish where u is 1, which is seen only if u is pinned. So the value is followed inwards for
    /// as long as it stays a double.
    /// </summary>
    private Zero Innermost(Zero zero)
    {
        for (int step = 0; step < MostTries && Operand(zero) is { } inner && Crosses(inner); step++)
            zero = inner;

        return zero;
    }

    /// <summary>The value of the one operand that varies, if it is a double. It is only a hint.</summary>
    private Zero? Operand(in Zero zero)
    {
        ReadOnlySpan<Node> nodes = body.Nodes;
        Node node = nodes[zero.Node];
        bool leads = nodes[node.A].Op == Op.Constant;
        (int rest, Node other) = leads ? (node.B, nodes[node.A]) : (node.A, nodes[node.B]);
        (Interval v, double c, double near) = (zero.Value, other.Constant, atLeft.Span[rest] / 2 + atRight.Span[rest] / 2);
        Interval value = node.Op switch
        {
            Op.Negate => -v,
            Op.Log or Op.Log2 or Op.Log10 when v.IsZero => 1,
            Op.SinPi when v.IsZero => Math.Round(near),
            Op.CosPi when v.IsZero => Math.Floor(near) + 0.5,
            Op.Square or Op.Pow when v.Lo > 0 && (node.Op == Op.Square || (!leads && c == 2)) => near < 0 ? -v.Sqrt() : v.Sqrt(),
            _ when other.Op != Op.Constant || !double.IsNormal(c) => Interval.Entire,
            Op.Add => v - c,
            Op.Subtract => leads ? c - v : v + c,
            Op.Multiply => v / c,
            Op.Divide when !leads => v * c,
            _ => Interval.Entire,
        };
        return value.IsPoint ? zero with { Node = rest, Value = value.Lo } : null;
    }

    private bool Crosses(in Zero zero)
    {
        double left = atLeft.Span[zero.Node] - Level(zero), right = atRight.Span[zero.Node] - Level(zero);
        return (left < 0 && right > 0) || (left > 0 && right < 0);
    }

    private void ProposeAngles(Zero angle, Span<Zero> candidates, ref int count)
    {
        double from = atLeft.Span[angle.Node] / (Math.PI / 2), to = atRight.Span[angle.Node] / (Math.PI / 2);
        if (!(Math.Abs(to - from) < MostTries && Math.Abs(from) < 1e9))
            return;

        for (double k = Math.Ceiling(Math.Min(from, to)); k <= Math.Max(from, to); k++)
            Propose(angle with { Value = k }, candidates, ref count);
    }

    private void Propose(in Zero zero, Span<Zero> candidates, ref int count)
    {
        bool isDouble = zero.Node == Node.X && Level(zero) == zero.Value;
        if (!isDouble && Crosses(zero) && count < candidates.Length && !candidates[..count].Contains(zero))
            candidates[count++] = zero;
    }

    private double FindRoot(in Zero zero, Interval around)
    {
        double level = Level(zero);
        var search = new RootSearch(
            around.Lo, atLeft.Span[zero.Node] - level, around.Hi, atRight.Span[zero.Node] - level, isSmooth: true);
        while (!search.IsDone && meter.TrySpend(1))
            search.Take(points.Run(search.Next, zero.Node)[zero.Node] - level);

        return search.Next;
    }

    /// <summary>If the slopes on X exclude 0 and anchor - residual/slopes lies inside X, that set holds a zero.</summary>
    private bool TryProve(in Zero candidate, Interval piece, double root, out Zero zero)
    {
        // What ranges know of the sign at an end should not be lost, so an end that is as good as the root stands for it.
        double end = root - piece.Lo < piece.Hi - root ? piece.Lo : piece.Hi;
        double anchor = Math.Abs(root - end) <= 1e-11 * Math.Max(Math.Abs(end), piece.Width) ? end : root;
        zero = candidate with { Anchor = anchor };
        if (!meter.TrySpend(2 * SlopePass.Cost + 2))
            return false;

        ranges.Run(anchor, sharp: true);
        Interval residual = Residual(candidate, ranges.Ranges[candidate.Node]);
        double radius = 4 * (residual / SlopeAt(anchor, candidate.Node)).Magnitude + 4 * Rounding.Unit * Math.Abs(anchor);
        Interval around = anchor + Interval.Symmetric(radius);
        if (residual.IsZero || !around.IsBounded)
            return false;

        slopes.Run(around);
        Interval slope = slopes.Slopes[candidate.Node];
        zero = zero with { Offset = -residual / slope };
        ranges.Run(around, sharp: true);
        return !slope.ContainsZero && zero.Offset.Magnitude < radius && ranges.MetSingularity;
    }

    private Interval SlopeAt(double x, int node)
    {
        slopes.Run(x + Interval.Symmetric(Rounding.Unit * Math.Abs(x) + 1e-300));
        return slopes.Slopes[node];
    }

    /// <summary>The node less its value at the zero.</summary>
    private static Interval Residual(in Zero zero, Enclosure value)
    {
        if (value.IsDoubtful || !zero.IsAngle)
            return value.IsDoubtful ? Interval.Entire : value.Range - zero.Value;

        // The sine of d = u - kπ/2 has all its digits, and 1 ≤ d/sin d ≤ 1 + d².
        (Interval sin, Interval cos) = Trigonometry.SinCos(value.Range);
        Interval sine = ((long)zero.Value & 3) switch { 0 => sin, 1 => -cos, 2 => -sin, _ => cos };
        return (value.Range - Level(zero)).Magnitude > 1e-5 ? Interval.Entire
            : value.Range.IsZero ? Interval.Zero
            : sine * new Interval(1, 1 + 2e-10);
    }

    [InlineArray(MostKept)]
    private struct Latest
    {
        private Zero first;
    }
}

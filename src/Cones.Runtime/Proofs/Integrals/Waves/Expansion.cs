using Cones.Enclosures;
using Cones.Formulas;
using Cones.Sampling;
using static Cones.Proofs.WaveGraph;

namespace Cones.Proofs;

/// <summary>Rewrites a body on one piece as a sum of waves in u, with amplitudes and phases analytic on the sector.</summary>
internal sealed class Expansion
{
    private const int HighestPower = 64;

    private readonly WaveSums sums;
    private Scratch<Form> forms;
    private Slice result;

    // The logarithm that x is a multiple of under such a map, or None.
    private int logarithm;

    public Expansion()
    {
        Phases = new Phases(Graph);
        sums = new WaveSums(Graph, Phases);
    }

    private enum Kind : byte
    {
        Unknown,
        Plain,
        Waves,
    }

    public WaveGraph Graph { get; } = new();

    public Phases Phases { get; }

    /// <summary>The waves of the last expansion. Their sum is f(x)·|dx/du|, and f is defined on the whole piece.</summary>
    public ReadOnlySpan<Wave> Waves => sums[result];

    /// <param name="nodes">The body.</param>
    /// <param name="ranges">Its ranges on the piece, which decide the branches.</param>
    /// <param name="map">The change of variable.</param>
    public bool TryExpand(ReadOnlySpan<Node> nodes, ReadOnlySpan<Enclosure> ranges, in Substitution map)
    {
        Graph.Reset(map.Start);
        Phases.Reset();
        sums.Reset();
        Span<Form> known = forms.Take(nodes.Length);
        (known[Node.X], logarithm) = (Plain(map.X(Graph)), map.IsLogarithmic ? map.Logarithm(Graph) : None);
        for (int i = 1; i < nodes.Length && !sums.IsExhausted; i++)
        {
            bool isNumber = ranges[i].Range.IsPoint && ranges[i].Inherited == Traits.None;
            known[i] = isNumber ? Plain(Graph.Constant(ranges[i].Range.Lo))
                : Branch(nodes[i], ranges) is int side ? known[side]
                : Apply(nodes[i], known[nodes[i].A], known[nodes[i].B], ranges[nodes[i].A]);

            // x − s is small at a pole s, which the sector sees only if the constants cancel first.
            if (map.IsInverted && map.Pole != 0 && nodes[i].Op is Op.Add or Op.Subtract && known[i].Kind == Kind.Plain)
                known[i] = Plain(Phases.Build(Phases.Of(known[i].Node, Graph.One)));
        }

        if (sums.IsExhausted || known[^1].Kind != Kind.Waves)
            return false;

        int stretch = map.Stretch(Graph);
        result = stretch == Graph.One ? known[^1].Waves : sums.Multiply(known[^1].Waves, sums.Plain(stretch));
        return !sums.IsExhausted;
    }

    public void Trim()
    {
        Graph.Trim();
        Phases.Trim();
        sums.Trim();
        forms.Trim();
    }

    /// <summary>The operand that a node equals on the whole piece, if the ranges show one.</summary>
    private static int? Branch(in Node node, ReadOnlySpan<Enclosure> ranges)
    {
        Enclosure a = ranges[node.A], b = ranges[node.B], condition = ranges[node.C];
        return node.Op switch
        {
            Op.Choose when !condition.IsDoubtful => condition.IsTrue ? node.A : condition.IsFalse ? node.B : null,
            Op.Abs when a.Range.Lo >= 0 => node.A,
            Op.Min or Op.Max when a.IsDoubtful || b.IsDoubtful => null,
            Op.Min or Op.Max when a.Range.Hi <= b.Range.Lo => node.Op == Op.Min ? node.A : node.B,
            Op.Min or Op.Max when b.Range.Hi <= a.Range.Lo => node.Op == Op.Min ? node.B : node.A,
            _ => null,
        };
    }

    private static Form Oscillating(Slice waves) => new(Kind.Waves, None, waves);

    private Form Plain(int node) =>
        node == None ? Plain(Graph.Constant(0)) : Graph.Value(node).IsKnown ? new(Kind.Plain, node, default) : default;

    private Slice WavesOf(Form form) => form.Kind == Kind.Waves ? form.Waves : sums.Plain(form.Node);

    private Form Apply(in Node node, Form a, Form b, Enclosure rangeA)
    {
        if (node.Op is Op.Constant or Op.Choose || a.Kind == Kind.Unknown || b.Kind == Kind.Unknown)
            return default;

        Op op = node.Op == Op.Abs && rangeA.Range.Hi <= 0 ? Op.Negate : node.Op;
        if (a.Kind == Kind.Plain && b.Kind == Kind.Plain)
            return ApplyToPlain(op, a.Node, b.Node);

        return op switch
        {
            Op.Negate => Oscillating(sums.Add(default, a.Waves, subtracts: true)),
            Op.Add or Op.Subtract => Oscillating(sums.Add(WavesOf(a), WavesOf(b), op == Op.Subtract)),
            Op.Multiply or Op.Square or Op.ScaledPower => Oscillating(sums.Multiply(WavesOf(a), WavesOf(b))),
            Op.Divide when b.Kind == Kind.Plain && Graph.Value(b.Node).Sign != 0 => Oscillating(sums.Divide(a.Waves, b.Node)),
            Op.Pow when b.Kind == Kind.Plain && Graph.IsNumber(b.Node, out double n) => Power(a.Waves, n),
            _ => default,
        };
    }

    private Form ApplyToPlain(Op op, int a, int b)
    {
        if (logarithm != None && op == Op.Pow && Graph.Value(a) is { IsConstant: true, Sign: > 0 })
            (op, a) = (Op.Exp, Graph.Multiply(Graph.Unary(Op.Log, a), b));

        if (logarithm != None && op is Op.Exp or Op.Sinh or Op.Cosh && Exponential(a) is var rising and not None)
        {
            int falling = op == Op.Exp ? None : Graph.Divide(Graph.Constant(op == Op.Cosh ? 1 : -1), rising);
            return Plain(op == Op.Exp ? rising : Graph.Multiply(Graph.Constant(0.5), Graph.Add(rising, falling)));
        }

        // A sine that has an enclosure, such as that of 1/u, is an amplitude.
        if (op is not (Op.Sin or Op.Cos or Op.SinPi or Op.CosPi) || SectorRules.Value(op, Graph.Value(a), 0).IsKnown)
        {
            return op is Op.Square or Op.ScaledPower ? Plain(Graph.Binary(Op.Multiply, a, b))
                : Plain(op < Op.Add ? Graph.Unary(op, a) : Graph.Binary(op, a, b));
        }

        int unit = op is Op.Sin or Op.Cos ? Graph.One : Graph.Multiply(Graph.Constant(4), Graph.Unary(Op.Atan, Graph.One));
        Slice phase = Phases.Of(a, unit);
        return Oscillating(op is Op.Sin or Op.SinPi ? sums.Single(phase, None, Graph.One) : sums.Single(phase, Graph.One, None));
    }

    /// <summary>exp(k·log v + w) as vᵏ·exp w, or None if it is no such sum.</summary>
    private int Exponential(int exponent)
    {
        (int rate, int others) = Phases.Separate(Phases.Of(exponent, Graph.One), logarithm);
        int power = rate == None ? None : Graph.Binary(Op.Pow, Graph.Nodes[logarithm].A, rate);
        return others == None ? power : Graph.Multiply(power, Graph.Unary(Op.Exp, others));
    }

    private Form Power(Slice waves, double n)
    {
        if (n is not (>= 1 and <= HighestPower) || !double.IsInteger(n))
            return default;

        Slice power = waves;
        for (int factors = 1; factors < n; factors++)
            power = sums.Multiply(power, waves);

        return Oscillating(power);
    }

    /// <summary>What a node of the body has become: nothing useful, a node of the graph, or a sum of waves.</summary>
    private readonly record struct Form(Kind Kind, int Node, Slice Waves);
}

using Cones.Formulas;
using Cones.Intervals;
using Cones.Proofs.Tests.Reference;

namespace Cones.Proofs.Tests.Waves;

/// <summary>The enclosures of random functions and their derivatives, against 256-bit values on the sector.</summary>
public class SectorTests(Xunit.Abstractions.ITestOutputHelper output)
{
    private static readonly Op[] Functions =
    [
        Op.Negate, Op.Abs, Op.Sqrt, Op.Cbrt, Op.Exp, Op.Exp2, Op.Exp10, Op.Log, Op.Log2, Op.Log10, Op.Sin, Op.Cos, Op.Tan,
        Op.SinPi, Op.CosPi, Op.Asin, Op.Atan, Op.Sinh, Op.Cosh, Op.Tanh, Op.Asinh, Op.Atanh, Op.Acos, Op.Acosh,
    ];

    public static TheoryData<string> Operations =>
        [.. Functions.Concat([Op.Add, Op.Subtract, Op.Multiply, Op.Divide, Op.Pow, Op.Hypot, Op.Atan2]).Select(op => $"{op}")];

    [Theory]
    [MemberData(nameof(Operations))]
    public void EnclosuresHoldOnTheSector(string name)
    {
        Op op = Enum.Parse<Op>(name);
        var random = new Random((int)op);
        var graph = new WaveGraph();
        int wanted = Draw.Cases(op < Op.Add ? 8 : 24), slopes = 0;
        for (int found = 0; found < wanted;)
        {
            graph.Reset(random.Decades(-1, 2));
            int root = Apply(graph, op, Operand(random, graph, random.Next(3)), Operand(random, graph, random.Next(3)));
            if (!graph.Value(root).IsKnown || !HasPrincipalBranches(graph, root))
                continue;

            // Half of the points are on an edge, where the bounds are closest.
            double distance = graph.Start * random.Pick(0, random.Decades(-2, 1), random.Decades(0, 4));
            double angle = Sector.Opening * random.Pick(1, random.NextDouble());
            Continuation z = graph.Start + distance * new Continuation(0, angle).Exp(), step = z * 1e-24;
            if (Evaluate(graph, root, z) is not { } value)
                continue;

            found++;
            Big r = z.Modulus / graph.Start;
            Check(graph, root, graph.Value(root), value, r, "value");
            if (graph.Slope(root).IsKnown && Evaluate(graph, root, z + step) is { } next)
                slopes += Check(graph, root, graph.Slope(root), (next - value) / step, r, "slope");
        }

        output.WriteLine($"{op}: {wanted} values and {slopes} slopes.");
    }

    private static int Apply(WaveGraph graph, Op op, int a, int b) => op < Op.Add ? graph.Unary(op, a) : graph.Binary(op, a, b);

    private static int Operand(Random random, WaveGraph graph, int depth)
    {
        int constant = graph.Constant(random.Sign() * random.Pick(1, 2, 0.5, random.Decades(-2, 1.5)));
        if (depth == 0)
        {
            int power = graph.Binary(Op.Pow, Node.X, graph.Constant(random.Pick(1, -1, 2, random.Between(-3, 3))));
            return random.Next(3) == 0 ? constant : graph.Binary(Op.Multiply, constant, power);
        }

        Op op = random.Pick(Op.Add, Op.Add, Op.Subtract, Op.Multiply, Op.Divide, random.Pick(Functions));
        return Apply(graph, op, Operand(random, graph, depth - 1), Operand(random, graph, random.Next(depth)));
    }

    /// <summary>The reference takes principal branches, which a base that may wind round 0 could leave.</summary>
    private static bool HasPrincipalBranches(WaveGraph graph, int root) => graph.Nodes[..(root + 1)].ToArray().All(node =>
        node.Op is not (Op.Sqrt or Op.Cbrt or Op.Pow or Op.Log or Op.Log2 or Op.Log10 or Op.Hypot or Op.Asinh or Op.Acosh)
        || Math.Max(graph.Value(node.A).Angle, graph.Value(node.B).Angle)
        < (node.Op is Op.Hypot or Op.Asinh or Op.Acosh ? 1.5 : 3));

    /// <summary>Null where a value is too large or too small for the reference to follow.</summary>
    private static Continuation? Evaluate(WaveGraph graph, int root, Continuation z)
    {
        var body = new Body();
        body.Load(graph.Nodes, root);
        Big?[] real = Truth.OfEach(body.Nodes, graph.Start);
        var values = new Continuation[body.Count];
        values[Node.X] = z;
        for (int i = 1; i < values.Length; i++)
        {
            Node node = body.Nodes[i];
            Assert.True(real[i].HasValue, $"Undefined at {graph.Start:R}: {body.Describe()}");
            values[i] = node.Op == Op.Constant
                ? node.Constant
                : Continuation.Of(node.Op, values[node.A], values[node.B], real[node.A].Value, real[node.B].Value, real[i].Value);
            if (values[i].Modulus.Double is not (> 1e-12 and < 1e10))
                return null;
        }

        return values[^1];
    }

    private static int Check(WaveGraph graph, int root, Sector sector, Continuation value, Big r, string what)
    {
        // The difference quotient is the least accurate of the references.
        Big modulus = value.Modulus, slack = 1e-18 * modulus + 1e-40;
        Interval size = sector.Size;
        bool holds = modulus + slack >= size.Lo * r.Pow(sector.Order.Lo)
            && (!size.IsBounded || modulus - slack <= size.Hi * r.Pow(sector.Order.Hi))
            && (sector.Angle > 3 || Big.Atan2(value.Im, sector.Sign * value.Re).Abs() <= sector.Angle + 1e-18 + slack / modulus);
        if (!holds)
        {
            var body = new Body();
            body.Load(graph.Nodes, root);
            Assert.Fail($"The {what} {value.Re} + {value.Im}i at r = {r} from {graph.Start:R} is not in {size}·r^{sector.Order} "
                + $"with sign {sector.Sign} and angle {sector.Angle}: {body.Describe()}");
        }

        return 1;
    }
}

using Cones.CompilerServices;
using Cones.Formulas;
using Cones.Intervals;
using Cones.Proofs.Tests.Reference;
using static Cones.CompilerServices.Term;

namespace Cones.Proofs.Tests.Jobs;

/// <summary>A seeded function with its derivative, limits, a tolerance and a budget.</summary>
internal sealed class Problem
{
    private readonly int seed;
    private readonly Kind kind;
    private readonly double centre, width;

    public Problem(int seed, bool mayBeInfinite, bool mayJump)
    {
        var random = new Random(~seed);
        (this.seed, Random) = (seed, random);
        kind = random.Pick(
            Kind.Finite, Kind.Finite, Kind.Singular, mayBeInfinite ? Kind.Infinite : Kind.Finite,
            mayJump ? Kind.Jumps : Kind.Finite);
        width = random.Pick(1, random.Decades(-6, 6));
        centre = random.Pick(0, 1, width * random.Sign() * random.Decades(-1, 9));
        (Lower, Upper) = kind switch
        {
            Kind.Infinite => (random.Pick(-Bodies.Infinity, At(random.Between(-3, 3))), Bodies.Infinity),
            Kind.Singular => (At(random.Pick(0, random.Between(-1, 0))), At(random.Between(0, 1))),
            _ => (At(random.Pick(-1, random.Between(-2, 2))), At(random.Pick(1, random.Between(-2, 2)))),
        };
        (Lower, Upper) = random.Next(4) == 0 ? (Upper, Lower) : (Lower, Upper);
        double epsilon = random.Decades(-14, -3);
        Tolerance = random.Pick(new Tolerance(epsilon, epsilon), new Tolerance(epsilon, epsilon), Tolerance.Relative(epsilon));
        Budget = random.Pick(5000, 5000, 5000, random.Next(1, 300));
    }

    private enum Kind
    {
        Finite,
        Singular,
        Infinite,
        Jumps,
    }

    public Random Random { get; }

    public double Lower { get; }

    public double Upper { get; }

    public Interval Limits => new(Math.Min(Lower, Upper), Math.Max(Lower, Upper));

    public Tolerance Tolerance { get; }

    public int Budget { get; }

    /// <summary>Runs cases, and fails with the first that has a fault.</summary>
    /// <returns>How the cases ended.</returns>
    public static string Run(int first, int cases, Func<int, (ResultStatus Status, string Fault)> check)
    {
        var all = Enumerable.Range(first, cases).Select(seed => (Seed: seed, End: check(seed))).ToArray();
        string[] faults = [.. all.Where(row => row.End.Fault != null).Select(row => $"Case {row.Seed}: {row.End.Fault}")];
        Assert.True(faults.Length == 0, $"{faults.Length} false of {cases}.\n{string.Join('\n', faults.Take(6))}");
        Assert.True(all.Count(row => row.End.Status == ResultStatus.Proven) > 0.4 * cases);
        return $"0 false of {cases}: {string.Join(", ", all.CountBy(row => row.End.Status).Select(n => $"{n.Value} {n.Key}"))}";
    }

    /// <summary>F at a point, or so near it that the difference is far below any bound.</summary>
    public static Big Limit(Body antiderivative, double x, double other)
    {
        if (Truth.Of(antiderivative.Nodes, Math.Clamp(x, -1e150, 1e150)) is { } value)
            return value;

        // A logarithm or a 0/0 at the centre. The node x - centre takes a step, as small as the reference has digits for.
        Node[] nodes = antiderivative.Nodes.ToArray();
        int offset = Array.FindIndex(nodes, node => node is { Op: Op.Add, A: Node.X });
        return Near(1e-200) ?? Near(1e-36).Value;

        Big? Near(double step)
        {
            nodes[offset] = new Node(Op.Constant, 0, 0, 0, (other - x) * step);
            return Truth.Of(nodes, x);
        }
    }

    /// <summary>The function for a proof, which takes some of its branches path by path.</summary>
    public Recorded Record(bool isSlope) => new((formula, x) => Select(Draw(x, formula), isSlope));

    public Body Graph(bool isSlope) => Bodies.Record(x => Select(Draw(x, null), isSlope));

    /// <summary>Whether 256 bits are enough at x, which they are not right next to a 0/0, or for a tiny x in a sum.</summary>
    public bool IsCheckable(double x) =>
        Math.Abs(x) is 0 or (> 1e-50 and < 1e30) && (x == centre || Math.Abs(x - centre) > 1e-18 * width);

    /// <summary>Random points, round ones, and the doubles around some of the given ones.</summary>
    public IEnumerable<double> Points(double[] special)
    {
        Interval near = Limits.IsBounded ? Limits : Limits.Intersect(new Interval(At(-40), At(40)));
        double[] exact =
            [.. Random.GetItems([.. special, Lower, Upper], 40), .. Enumerable.Range(-8, 17).Select(i => At(i / 4.0))];
        return exact.SelectMany(x => (double[])[Math.BitDecrement(x), x, Math.BitIncrement(x)])
            .Concat(Enumerable.Range(0, 200).Select(_ => Random.Between(near.Lo, near.Hi)))
            .Where(x => Limits.Contains(x) && IsCheckable(x));
    }

    public string Describe(Body body, object result) => $"[{Lower:R}, {Upper:R}], {Tolerance}: {result} {body.Describe()}";

    private static Term Select(Dual dual, bool isSlope) => isSlope ? dual.Slope : dual.F;

    private static Dual Singular(Random random, Dual u)
    {
        Dual size = u.Magnitude(), power = size.Power(random.Next(4, 24) / 16.0);
        return random.Next(7) switch
        {
            0 => power * size.Then(Log(size.F), 1 / size.F),
            1 => u.Then(Sin(u.F), Cos(u.F)) / u,
            2 => u / u.Then(Exp(u.F) - 1, Exp(u.F)),
            3 => size.Then(Exp(-1 / size.F), Exp(-1 / size.F) / (size.F * size.F)),
            4 => u.Then(1 - Cos(u.F), Sin(u.F)) / u,
            _ => power,
        };
    }

    private static Term Jumps(Random random, Dual u, Formula formula)
    {
        Term a = Dual.Draw(random, random.Next(3), u).F, b = Dual.Draw(random, random.Next(2), u).F;
        Term v = random.Pick(u.F, 4 * u.F, random.Between(1, 5) * u.F, u.F * u.F, b);
        double level = random.Next(-4, 5) / 4.0;
        Condition condition = random.Pick(v < level, v <= level, v == level, v > level);
        return random.Next(7) switch
        {
            0 => a + random.Pick(Floor(v), Ceiling(v), Round(v), Truncate(v), Sign(v)) * b,
            1 => a * (v % random.Pick(0.5, 0.3)) + b,
            2 => Abs(v - Floor(v) - 0.5) + 0.1 * a,
            3 => Choose(condition, a, b),
            _ => formula == null ? Choose(condition, a, b) : formula.Decide(condition) ? a : b,
        };
    }

    private double At(double u) => centre + width * u;

    private Dual Draw(Term x, Formula formula)
    {
        var random = new Random(seed);
        Dual u = (Dual.Variable(x) + -centre) * (1 / width), bell = u.Then(Exp(-u.F * u.F), -2 * u.F * Exp(-u.F * u.F));
        return (kind, random.Next(3)) switch
        {
            (Kind.Finite, _) => Dual.Draw(random, random.Next(1, 5), u) * random.Pick(1, 1, random.Decades(-30, 30)),
            (Kind.Singular, 0) => Dual.Draw(random, random.Next(1, 3), Singular(random, u)),
            (Kind.Singular, _) => Singular(random, u) * Dual.Draw(random, random.Next(3), u),
            (Kind.Infinite, 0) => bell * Dual.Draw(random, 1, u),
            (Kind.Infinite, 1) => Dual.Draw(random, random.Next(3), u.Peak(random)),
            (Kind.Infinite, _) =>
                Dual.Draw(random, random.Next(3), u.Then(1 + u.F * u.F, 2 * u.F).Power(-random.Next(4, 40) / 16.0)),
            _ => Jumps(random, u, formula) is var f ? new Dual(f, f) : default,
        };
    }
}

using Cones.Enclosures;
using Cones.Formulas;
using Cones.Intervals;
using Cones.Proofs.Tests.Reference;
using Cones.Tracing;

namespace Cones.Proofs.Tests;

public class GaussTests
{
    [Fact]
    public void NodesAndWeightsAreCorrectlyRounded()
    {
        foreach (GaussRule rule in GaussRule.All)
        {
            Assert.Equal(0, rule.Points % 4);
            Assert.Equal(rule.Nodes.Order().Distinct(), rule.Nodes);
            for (int i = 0; i < rule.Points; i++)
            {
                (Big value, Big slope) = Legendre(rule.Points, rule.Nodes[i]);
                Big root = rule.Nodes[i] - value / slope;
                slope = Legendre(rule.Points, root).Slope;

                Assert.Equal(root.Double, rule.Nodes[i]);
                Assert.Equal((2 / ((1 - root * root) * slope * slope)).Double, rule.Weights[i]);
            }
        }
    }

    [Fact]
    public void TruncationBoundHoldsForTheWorstChebyshevPolynomial()
    {
        // On the ellipse, |T(2n)| reaches (ρ^2n + ρ^-2n)/2, and no n-point rule integrates it well.
        const double Rho = 1.5;
        foreach ((GaussRule rule, double factor) in GaussRule.All.Zip(new Ellipse(Rho).Factors))
        {
            int k = 2 * rule.Points;
            double sum = rule.Nodes.Zip(rule.Weights, (x, w) => w * Math.Cos(k * Math.Acos(x))).Sum();

            Assert.InRange(Math.Abs(sum - 2.0 / (1 - k * k)) / (factor * Math.Cosh(k * Math.Log(Rho))), 0.3, 1);
        }
    }

    [Theory]
    [MemberData(nameof(Draw.OperationNames), MemberType = typeof(Draw))]
    public void BoxHoldsTheContinuationOfEachOperation(string name)
    {
        Op op = Enum.Parse<Op>(name);
        var random = new Random(200 + (int)op);
        int bounded = 0;
        for (int i = 0; i < Draw.Cases(160); i++)
        {
            double centre = random.Sign() * random.Pick(
                random.Between(0, 1), random.Between(0, 4), random.Decades(-12, 12), random.Between(0, 720));
            double half = random.Decades(-5, 0.3) * random.Pick(1, Math.Abs(centre));
            Body body = Bodies.Record(x =>
                Bodies.Apply(op, x, random.Pick(random.Next(-24, 25) / 2.0, x * random.Between(-2, 2) + random.Between(-2, 2))));
            bounded += CheckBox(random, body, new Interval(centre - half, centre + half)) ? 1 : 0;
        }

        Assert.True(bounded >= 8, $"Only {bounded} boxes were bounded.");
    }

    [Fact]
    public void BoxHoldsTheContinuationOfRandomBodies()
    {
        var random = new Random(3);
        int bounded = 0;
        for (int i = 0; i < Draw.Cases(900); i++)
        {
            double left = random.Between(-3, 3);
            Body body = Bodies.Record(x => Bodies.Wild(random, 3, () => x));
            bounded += CheckBox(random, body, new Interval(left, left + random.Decades(-2, 0.5))) ? 1 : 0;
        }

        Assert.True(bounded > 150);
    }

    [Fact]
    [Trait("Category", "Lanes")]
    public void RoundingBoundHoldsForRandomBodies()
    {
        var random = new Random(4);
        int bounded = 0;
        for (int i = 0; i < Draw.Cases(2500); i++)
        {
            double left = random.Sign() * random.Decades(-3, random.Pick(0.5, 3)), shift = random.Pick(0, left, 1e6);
            Body body =
                Bodies.Record(x => Bodies.Wild(random, random.Next(1, 4), () => random.Pick(x, x - shift, x + shift - shift)));
            var piece = new Interval(left, left + random.Decades(-5, 0));
            var pass = new RangePass(body);
            Enclosure range = pass.Run(piece, sharp: false);
            if (range.Inherited != Traits.None || !range.Range.IsBounded)
                continue;

            // A node error far above the rounding shows a slope that is too small.
            double nodeError = random.Pick(0, piece.Width / 1000);
            double x = piece.Lo + piece.Width * random.Pick(0.002, 0.998, random.Between(0.002, 0.998));
            double bound = new RoundingPass(body).Run(nodeError, pass.Ranges, default);
            if (i % 2 == 0)
            {
                var (slopes, narrowed) = (new SlopePass(body), new Enclosure[body.Count]);
                slopes.Run(piece);
                bound = new RoundingPass(body).RunNarrowed(piece, nodeError, slopes.Ranges, narrowed);
                Assert.All(
                    Computed.Of(body, x), computed => Assert.InRange(computed, narrowed[^1].Range.Lo, narrowed[^1].Range.Hi));
            }

            Big truth = Truth.Of(body.Nodes, x + (Big)(random.Sign() * nodeError)).Value;
            foreach (double computed in Computed.Of(body, x))
            {
                if (!((computed - truth).Abs() <= bound + 1e-30 * truth.Abs() + 1e-35))
                {
                    Assert.Fail(
                        $"{body.Describe()} at {x:R} ± {nodeError:R} on {piece}: {computed:R} for {truth}, bound {bound}");
                }
            }

            bounded++;
        }

        Assert.True(bounded > 1000);
    }

    private static bool CheckBox(Random random, Body body, Interval piece)
    {
        var pass = new RangePass(body);
        double rho = random.Pick(1.1, 1.4, 2.5, 6);
        if (pass.Run(piece, sharp: false).Inherited != Traits.None)
            return false;

        Box around = new Ellipse(rho).Around(piece), box = new BoxPass(body).Run(around, pass.Ranges, negligible: 0);
        if (random.Next(2) == 0)
        {
            var middle = new RangePass(body);
            middle.Run(piece.Middle, sharp: true);
            box = new CentredBoxPass(body).Run(around, pass.Ranges, middle.Ranges);
        }

        if (!box.IsKnown || piece.IsPoint)
            return false;

        AssertHoldsOnEllipse(random, body, pass, piece, rho, (box.Re, box.Im, box.Inner, box.Outer));
        return true;
    }

    internal static void AssertHoldsOnEllipse(
        Random random,
            Body body, RangePass pass, Interval piece, double rho, (Interval Re, double Im, double Inner, double Outer) box)
    {
        // By the maximum principle, a fault shows best on the ellipse itself.
        Continuation turn =
            rho * new Continuation(0, random.Pick(0, Math.PI / 2, Math.PI, random.Between(0, 7), random.Between(0, 7))).Exp();
        Big centre = ((Big)piece.Lo + piece.Hi) / 2;
        Continuation z = centre + (turn + 1 / turn) * ((piece.Hi - centre) / 2);
        Continuation w = Continue(body.Nodes, pass, centre, z);
        Big slack = 1e-40 * (1 + w.Modulus);
        if (!(Truth.Holds(box.Re.Lo, box.Re.Hi, w.Re, slack) && Truth.Holds(-box.Im, box.Im, w.Im, slack)
            && Truth.Holds(box.Inner, box.Outer, w.Modulus, slack)))
        {
            Assert.Fail($"{body.Describe()} on {piece} is {w} at {z}: {box.Re}, {box.Im}, {box.Inner}..{box.Outer}");
        }
    }

    private static Continuation Continue(ReadOnlySpan<Node> nodes, RangePass pass, Big centre, Continuation z)
    {
        Big?[] real = Truth.OfEach(nodes, centre);
        var values = new Continuation[nodes.Length];
        values[Node.X] = z;
        ReadOnlySpan<bool> live = pass.MarkLive(pass.Ranges);
        for (int i = 1; i < nodes.Length; i++)
        {
            // A side not taken, or the argument of a step, may have a pole at z.
            Node node = nodes[i];
            if (!live[i] || pass.Ranges[i].Range.IsPoint || real[i] is not { } w)
            {
                values[i] = real[i] ?? 0;
                continue;
            }

            // A function of an operand that is 0 throughout has no logarithm to go through.
            bool takesLogarithm = node.Op is Op.Pow or Op.Sqrt or Op.Cbrt or Op.Atan2 || (node.Op == Op.Hypot && w.Sign == 0);
            values[i] = takesLogarithm && values[node.A].Modulus.Sign == 0 ? w
                : node.Op == Op.Choose ? values[real[node.C].Value.Sign != 0 ? node.A : node.B]
                : Continuation.Of(node.Op, values[node.A], values[node.B], real[node.A] ?? 0, real[node.B] ?? 0, w);
        }

        return values[^1];
    }

    private static (Big Value, Big Slope) Legendre(int n, Big x)
    {
        (Big previous, Big current) = (1, x);
        for (int k = 2; k <= n; k++)
            (previous, current) = (current, ((2 * k - 1) * x * current - (k - 1) * previous) / k);

        return (current, n * (x * current - previous) / (x * x - 1));
    }
}

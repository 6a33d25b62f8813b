using Cones.CompilerServices;
using Cones.Formulas;
using Cones.Proofs.Tests.Reference;
using static Cones.CompilerServices.Term;

namespace Cones.Proofs.Tests;

/// <summary>
/// Integrates the derivatives of random functions F, whose integral is F(upper) - F(lower). No bound may be false.
/// </summary>
public class RandomIntegralTests(Xunit.Abstractions.ITestOutputHelper output)
{
    private delegate Dual Shape(Random random, Dual x, out double lower, out double upper);

    [Fact]
    [Trait("Category", "Lanes")]
    public void FiniteRanges() => Run(1, Draw.Cases(1000), (Random random, Dual x, out double lower, out double upper) =>
    {
        (double centre, double width) = DrawPlace(random);
        (lower, upper) = (centre + width * random.Between(-2, 2), centre + width * random.Between(-2, 2));
        return Dual.Draw(random, random.Next(1, 5), (x + -centre) * (1 / width)) * random.Pick(1, random.Decades(-30, 30));
    });

    [Fact]
    public void SingularPoints() => Run(2, Draw.Cases(500), (Random random, Dual x, out double lower, out double upper) =>
    {
        (double centre, double width) = DrawPlace(random);
        (lower, upper) = (centre + width * random.Pick(0, random.Between(-1, 0)), centre + width * random.Between(0, 1));
        (lower, upper) = random.Next(2) == 0 ? (lower, upper) : (centre - (upper - centre), lower == centre ? centre : upper);
        Dual u = (x + -centre) * (1 / width), size = u.Magnitude(), power = size.Power(random.Next(4, 24) / 16.0);
        Dual singular = random.Next(6) switch
        {
            0 => power * size.Then(Log(size.F), 1 / size.F),
            1 => u.Then(Sin(u.F), Cos(u.F)) / u,
            2 => u / u.Then(Exp(u.F) - 1, Exp(u.F)),
            3 => size.Then(Exp(-1 / size.F), Exp(-1 / size.F) / (size.F * size.F)),
            _ => power,
        };
        return random.Next(2) == 0
            ? singular * Dual.Draw(random, random.Next(3), u)
            : Dual.Draw(random, random.Next(1, 3), singular);
    });

    [Fact]
    public void InfiniteRanges() => Run(3, Draw.Cases(500), (Random random, Dual x, out double lower, out double upper) =>
    {
        (double centre, double width) = DrawPlace(random);
        (lower, upper) = (random.Pick(-Bodies.Infinity, centre + width * random.Between(-3, 3)), random.Sign() * Bodies.Infinity);
        Dual u = (x + -centre) * (1 / width), bell = u.Then(Exp(-u.F * u.F), -2 * u.F * Exp(-u.F * u.F));
        return random.Next(4) switch
        {
            0 => bell * u.Then(Exp(u.F), Exp(u.F)) * u.Power(random.Next(1, 6)),
            1 => bell * Dual.Draw(random, 1, u),
            2 => Dual.Draw(random, random.Next(3), u.Then(1 + u.F * u.F, 2 * u.F).Power(-random.Next(4, 40) / 16.0)),
            _ => Dual.Draw(random, random.Next(3), u.Peak(random)),
        };
    });

    private static (double Centre, double Width) DrawPlace(Random random)
    {
        double width = random.Pick(1, random.Decades(-6, 6));
        return (random.Pick(0, 1, width * random.Sign() * random.Decades(-1, 9)), width);
    }

    /// <summary>F at a limit, or so near it that the difference is far below any bound.</summary>
    private static Big Limit(Body antiderivative, double limit, double other)
    {
        if (double.IsInfinity(limit))
            return Truth.Of(antiderivative.Nodes, Math.Sign(limit) * 1e150).Value;

        if (Truth.Of(antiderivative.Nodes, limit) is { } value)
            return value;

        // A logarithm or a 0/0 at the centre. The node x - centre takes the step, which x itself has no digits for.
        // A power needs a far smaller step than e^u - 1 has digits for, so the larger one is the second choice.
        Node[] nodes = antiderivative.Nodes.ToArray();
        int offset = Array.FindIndex(nodes, node => node is { Op: Op.Add, A: Node.X });
        return Near(1e-200) ?? Near(1e-36).Value;

        Big? Near(double step)
        {
            nodes[offset] = new Node(Op.Constant, 0, 0, 0, (other - limit) * step);
            return Truth.Of(nodes, limit);
        }
    }

    private void Run(int seed, int cases, Shape shape)
    {
        List<string> faults = [];
        Dictionary<ResultStatus, int> counts = [];
        for (int i = 0; i < cases; i++)
        {
            var random = new Random(seed * 100_000_000 + i);
            using Formula scratch = Formula.Rent(0, 1);
            shape(new Random(seed * 100_000_000 + i), Dual.Variable(scratch.X), out double lower, out double upper);
            using Formula formula = Formula.Rent(lower, upper);
            Dual dual = shape(random, Dual.Variable(formula.X), out _, out _);
            double epsilon = random.Decades(-14, -3);
            Tolerance tolerance = random.Pick(new Tolerance(epsilon, epsilon), Tolerance.Relative(epsilon));

            IntegralResult result =
                Proof.Integrate(formula, dual.Slope, tolerance, random.Pick(10_000, 10_000, random.Next(1, 300)), default);

            counts[result.Status] = counts.GetValueOrDefault(result.Status) + 1;
            bool isRight = result.Status switch
            {
                ResultStatus.Divergent => false,
                ResultStatus.NonFinite => !(Truth.Of(Bodies.Extract(formula, dual.Slope).Nodes, result.Location)?.Abs() < 1e308),
                _ => double.IsInfinity(result.ErrorBound) || lower == upper || Holds(),
            };
            if (!isRight)
                faults.Add($"Case {i} on [{lower:R}, {upper:R}]: {result} {Bodies.Extract(formula, dual.Slope).Describe()}");

            bool Holds()
            {
                Body antiderivative = Bodies.Extract(formula, dual.F);
                Big from = Limit(antiderivative, lower, upper), to = Limit(antiderivative, upper, lower);
                Big slack = 1e-28 * (from.Abs() + to.Abs()) + (double.IsFinite(upper - lower) ? 0 : 1e-30);
                return (to - from - result.Value).Abs() <= result.ErrorBound + slack
                    && (!result.MeetsTolerance || result.ErrorBound <= tolerance.At(((to - from).Abs() + slack).Double));
            }
        }

        output.WriteLine(
            $"{faults.Count} false of {cases}: {string.Join(", ", counts.Select(pair => $"{pair.Value} {pair.Key}"))}");
        Assert.True(faults.Count == 0, $"{faults.Count} false bounds. {string.Join('\n', faults.Take(3))}");
        Assert.True(counts[ResultStatus.Proven] > 0.4 * cases);
    }
}

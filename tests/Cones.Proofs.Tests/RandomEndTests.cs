using Cones.CompilerServices;
using Cones.Formulas;
using Cones.Intervals;
using Cones.Proofs.Tests.Reference;
using static Cones.CompilerServices.Term;

namespace Cones.Proofs.Tests;

/// <summary>
/// Integrates the derivatives of random functions F with awkward ends, against F(upper) - F(lower) in 256 bits.
/// </summary>
public class RandomEndTests(Xunit.Abstractions.ITestOutputHelper output)
{
    [Fact]
    public void ZerosThatAreNoDoubles() => Run(1, Draw.Cases(400), (random, x) =>
    {
        (double c, double place) = (random.Decades(-2, 2), random.Between(0.2, 3));
        Dual u = x * c, g = random.Next(6) switch
        {
            0 => u.Then(u.F * u.F, 2 * u.F) + -(place * place),
            1 => u.Then(Cos(u.F), -Sin(u.F)) + -Math.Cos(place),
            2 => u * u.Then(Exp(u.F), Exp(u.F)) + -(place * Math.Exp(place)),
            3 => u.Then(Sin(u.F), Cos(u.F)),
            4 => u.Then(1 / Tan(u.F), -Pow(1 / Sin(u.F), 2)),
            _ => u + -place,
        };
        place = g.F.Equals(Sin(u.F)) ? Math.PI : g.F.Equals(1 / Tan(u.F)) ? Math.PI / 2 : place;
        double p = random.Next(2, 24) / 16.0, upper = place + random.Pick(0, 0, 1e-15, random.Decades(-12, -1));
        Dual size = g.Magnitude(), factor = Dual.Draw(random, random.Next(2), u);
        (double from, double to) = ((place - random.Between(0.01, 0.19)) / c, upper / c);

        // With no Abs the body ends at the zero, and what lies past it by rounding counts as 0. A first power goes on.
        if (upper == place && random.Next(2) == 0)
        {
            g *= Truth.Of(Bodies.Extract(Formula.Current, g.F).Nodes, from).Value.Sign;
            return new((p == 1 ? g.F : Pow(Max(g.F, 0), p)) * factor.F, (g.Power(p) * factor).Slope, from, to);
        }

        Dual f = size.Power(p) * (random.Next(3) == 0 ? size.Then(Log(size.F), 1 / size.F) : factor);
        return new(f.F, f.Slope, from, to);
    });

    [Fact]
    public void FactorsBeyondTheDoubles() => Run(2, Draw.Cases(100), (random, x) =>
    {
        (double k, double m) = (random.Next(110, 160), random.Between(720, 2000));
        Dual growth = x.Then(Exp(x.F), Exp(x.F)), slow = Dual.Draw(random, random.Next(2), x * (1 / m));
        (Dual f, double place) = random.Next(4) switch
        {
            0 => (x.Power(k) * x.Then(Exp(-x.F), -Exp(-x.F)), k),
            1 => (x.Power(k) / (growth + random.Between(-1, 1)), k),
            2 => ((growth + random.Between(0, 2)) / x.Then(Cosh(x.F), Sinh(x.F)), m),
            _ => ((growth + 1).Then(Log(growth.F + 1), 1 / (growth.F + 1)), m),
        };
        f *= slow;
        return new(f.F, f.Slope, place * random.Between(0.6, 1), place * random.Between(1, 1.4));
    });

    [Fact]
    public void TermsThatCancel() => Run(3, Draw.Cases(40), (random, x) =>
    {
        (double c, double a, int kind) = (random.Decades(-2, 2), random.Between(1.1, 3), random.Next(5));
        Dual u = x * c;
        Dual Of(Dual v) => kind switch
        {
            0 => v.Then(Atan(v.F), 1 / (1 + v.F * v.F)),
            1 => v.Then(Log(v.F), 1 / v.F),
            2 => v.Power(-0.75),
            3 => v.Power(0.25),
            _ => v.Then(Tanh(v.F), Pow(1 / Cosh(v.F), 2)),
        };
        (Dual f, double from, double to) = random.Next(4) switch
        {
            0 => ((Of(u + a) + Of(u * -1 + a) * -1) / u, 0, random.Between(0.1, 1)),
            1 => (u.Then(1 / Tanh(u.F) - 1 / u.F, 1 / (u.F * u.F) - Pow(1 / Sinh(u.F), 2)), 0, random.Between(0.1, 5)),
            2 => (Of(u + a) + Of(u + 1) * -1, random.Between(0, 9), Bodies.Infinity),
            _ => (u * (u.Then(Exp(a / u.F), -Exp(a / u.F) * a / (u.F * u.F)) + -1), 1, random.Decades(1, 18)),
        };
        return new(f.F, f.Slope, from / c, to / c);
    });

    [Fact]
    public void RescaledGraphDenotesTheSameFunction()
    {
        var random = new Random(4);
        (Rescaler rescaler, Body rescaled, int compared) = (new(), new(), 0);
        for (int i = 0; i < Draw.Cases(400); i++)
        {
            Body body = Bodies.Record(x =>
            {
                Term Huge() => random.Pick(
                    Exp(random.Between(-4, 4) * x), Pow(x, random.Next(-200, 200)), Cosh(2 * x), Sinh(-3 * x), Sin(x), 1e200 * x);
                Term a = Bodies.Apply(random.Pick(Op.Add, Op.Subtract, Op.Multiply, Op.Divide), Huge(), Huge());
                a = random.Pick(a, -a, a * a, Abs(a), Sqrt(a), Log(a), Pow(a, random.Pick(-3, 2, 0.3)));
                return Bodies.Apply(random.Pick(Op.Add, Op.Subtract, Op.Multiply, Op.Divide), a, Huge());
            });
            double x = random.Sign() * random.Between(100, 900);
            if (!rescaler.TryRewrite(body.Nodes, new Interval(x - 0.1, x + 0.1), rescaled))
                continue;

            // The reference rounds too, which shows where the last operation cancels.
            Big?[] before = Truth.OfEach(body.Nodes, x);
            Big? after = Truth.Of(rescaled.Nodes, x), term = body.Nodes[^1].Op <= Op.Subtract ? before[body.Nodes[^1].A] : 0;
            if (after is { } b && before[^1]?.Sign != 0)
            {
                Assert.True(
                    before[^1] is { } a && (a - b).Abs() <= 1e-60 * (a.Abs() + term.Value.Abs()), $"{body.Describe()} at {x:R}");
            }

            compared += after == null ? 0 : 1;
        }

        Assert.InRange(compared, 200, int.MaxValue);
    }

    /// <summary>F at a limit, or so near it that the difference is far below any bound.</summary>
    private static Big? Limit(Body antiderivative, double limit) =>
        Truth.Of(antiderivative.Nodes, limit == 0 ? 1e-36 : Math.Clamp(limit, -1e60, 1e60));

    private void Run(int seed, int cases, Func<Random, Dual, Problem> draw)
    {
        Dictionary<ResultStatus, int> counts = [];
        for (int i = 0; i < cases; i++)
        {
            using Formula scratch = Formula.Rent(0, 1);
            Problem problem = draw(new Random(seed * 100_000_000 + i), Dual.Variable(scratch.X));
            Body antiderivative = Bodies.Extract(scratch, problem.F), slope = Bodies.Extract(scratch, problem.Slope);
            using Formula formula = Formula.Rent(problem.Lower, problem.Upper);
            var random = new Random(seed * 100_000_000 + i);
            Term f = draw(random, Dual.Variable(formula.X)).Slope;
            double epsilon = random.Decades(-13, -3);

            IntegralResult result = Proof.Integrate(
                formula, f, new Tolerance(epsilon, epsilon), random.Pick(10_000, 10_000, random.Next(1, 400)), default);

            counts[result.Status] = counts.GetValueOrDefault(result.Status) + 1;
            bool isRight = result.Status switch
            {
                ResultStatus.Divergent => false,
                ResultStatus.NonFinite => !(Truth.Of(slope.Nodes, result.Location)?.Abs() < 1e308),
                _ => double.IsInfinity(result.ErrorBound) || Holds(),
            };
            if (!isRight)
                Assert.Fail($"Case {i} on [{problem.Lower:R}, {problem.Upper:R}]: {result} {slope.Describe()}");

            // A logarithm of an exact zero leaves F undefined where its limit is 0.
            bool Holds()
            {
                Big from = Limit(antiderivative, problem.Lower).Value, to = Limit(antiderivative, problem.Upper) ?? 0;
                return (to - from - result.Value).Abs() <= result.ErrorBound + 1e-28 * (1 + from.Abs() + to.Abs());
            }
        }

        output.WriteLine($"0 false of {cases}: {string.Join(", ", counts.Select(pair => $"{pair.Value} {pair.Key}"))}");
        Assert.True(counts[ResultStatus.Proven] > 0.3 * cases);
    }

    private sealed record Problem(Term F, Term Slope, double Lower, double Upper);
}

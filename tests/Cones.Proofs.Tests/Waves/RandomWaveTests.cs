using Cones.CompilerServices;
using Cones.Enclosures;
using Cones.Formulas;
using Cones.Intervals;
using Cones.Proofs.Tests.Reference;
using static Cones.CompilerServices.Term;

namespace Cones.Proofs.Tests.Waves;

/// <summary>Integrates the derivatives of random oscillating functions F, against F at the limits in 256 bits.</summary>
public class RandomWaveTests(Xunit.Abstractions.ITestOutputHelper output)
{
    public enum Place
    {
        Tail,
        SingularEnd,
        LongStretch,
        NoLimit,
    }

    [Theory]
    [Trait("Category", "Lanes")]
    [InlineData(Place.Tail, 200)]
    [InlineData(Place.SingularEnd, 100)]
    [InlineData(Place.LongStretch, 60)]
    [InlineData(Place.NoLimit, 40)]
    public void NoBoundIsFalse(Place place, int usual)
    {
        Dictionary<ResultStatus, int> counts = [];
        int cases = Draw.Cases(usual);
        for (int i = 0; i < cases; i++)
        {
            var random = new Random((int)place * 100_000_000 + i);
            var map = new Map(random, place);
            using Formula formula = Formula.Rent(Math.Min(map.Near, map.Far), Math.Max(map.Near, map.Far));
            Dual dual = Oscillation(random, map.Apply(Dual.Variable(formula.X)), diesOut: place != Place.NoLimit);
            double epsilon = random.Decades(-13, -2);
            Tolerance tolerance = random.Pick(new Tolerance(epsilon, epsilon), Tolerance.Relative(epsilon));

            IntegralResult result =
                Proof.Integrate(formula, dual.Slope, tolerance, random.Pick(20_000, 20_000, random.Next(1, 2000)), default);

            counts[result.Status] = counts.GetValueOrDefault(result.Status) + 1;
            bool isRight = result.Status is not (ResultStatus.Divergent or ResultStatus.NonFinite)
                && (double.IsInfinity(result.ErrorBound) || (place != Place.NoLimit && Holds()));
            if (!isRight)
                Assert.Fail($"Case {i}, {map}: {result} {Bodies.Extract(formula, dual.F).Describe()}");

            bool Holds()
            {
                Body f = Bodies.Extract(formula, dual.F);
                Big far = place == Place.LongStretch ? Truth.Of(f.Nodes, map.Far).Value : 0;
                Big exact = Math.Sign(map.Far - map.Near) * (far - Truth.Of(f.Nodes, map.Near).Value);
                return (exact - result.Value).Abs() <= result.ErrorBound
                    && (!result.MeetsTolerance || result.ErrorBound <= tolerance.At(exact.Abs().Double) * (1 + 1e-15));
            }
        }

        output.WriteLine($"0 false of {cases}: {string.Join(", ", counts.Select(pair => $"{pair.Value} {pair.Key}"))}");
        Assert.True(place == Place.NoLimit || counts[ResultStatus.Proven] > 0.4 * cases);
    }

    [Fact]
    public void WavesSumToTheBody()
    {
        int expanded = 0, cases = Draw.Cases(40);
        var expansion = new Expansion();
        for (int i = 0; i < cases; i++)
        {
            var random = new Random(i);
            var map = new Map(random, random.Pick(Place.Tail, Place.SingularEnd));
            Body body = Bodies.Record(x => Oscillation(random, map.Apply(Dual.Variable(x)), diesOut: true).F);
            double near = double.IsFinite(map.Far) ? map.Far + Math.CopySign(1.0 / 4096, map.Near - map.Far) : map.Near * 64;
            Interval piece = new Interval(near).Hull(map.Far);
            var ranges = new RangePass(body);
            ranges.Run(piece, sharp: true);
            if (Substitution.Onto(piece, map.Far) is not { } change || !expansion.TryExpand(body.Nodes, ranges.Ranges, change))
                continue;

            Big u = change.Start * random.Decades(0, 2), sum = 0;
            Big x = change.IsInverted ? change.Pole + change.Step / u : change.Step * u;
            Big expected = Truth.Of(body.Nodes, x).Value * (change.IsInverted ? Math.Abs(change.Step) / (u * u) : 1);
            int[] phases = [.. expansion.Waves.ToArray().Select(wave => expansion.Phases.Build(wave.Phase))];
            Big?[] values = Truth.OfEach(expansion.Graph.Nodes, u);
            foreach ((Wave wave, int phase) in expansion.Waves.ToArray().Zip(phases))
                sum += At(wave.Cos) * At(phase).SinCos().Cos + At(wave.Sin) * At(phase).SinCos().Sin;

            Assert.True((sum - expected).Abs() <= 1e-30 * expected.Abs(), $"Case {i}: {sum} for {expected}. {body.Describe()}");
            expanded++;

            Big At(int node) => node == WaveGraph.None ? 0 : values[node].Value;
        }

        Assert.True(expanded > 0.8 * cases, $"{expanded} of {cases} were expanded.");
    }

    /// <summary>A function of u &gt; 0 that oscillates for ever, and tends to 0 or else to no limit.</summary>
    private static Dual Oscillation(Random random, Dual u, bool diesOut)
    {
        Dual first = Sine(random, u);
        if (!diesOut)
        {
            Dual lasting =
                random.Pick(u / (u + random.Decades(-3, 6)), u.Power(1 / 16.0), u.Power(-0.5) + random.Decades(-18, 0));
            return lasting * random.Pick(first, first * first, first + 0.5) + Amplitude(random, u) * Sine(random, u);
        }

        return Amplitude(random, u) * random.Next(6) switch
        {
            0 => first * Sine(random, u),
            1 => first.Power(random.Next(2, 5)),
            2 => first + random.Between(-2, 2),
            3 => first + Amplitude(random, u) * Sine(random, u),
            _ => first,
        };
    }

    private static Dual Amplitude(Random random, Dual u)
    {
        Dual power = u.Power(-random.Next(2, 40) / 16.0), small = u.Power(-1) * random.Decades(-1, 1);
        return random.Next(9) switch
        {
            0 => power * u.Then(Log(u.F), 1 / u.F),
            1 => u / ((u + random.Between(-5, 5)).Power(2) + random.Decades(-1, 2)),
            2 => small.Then(Atan(small.F), 1 / (1 + small.F * small.F)),
            3 => small.Then(Log(1 + small.F), 1 / (1 + small.F)),
            4 when u * -random.Decades(-6, -1) is var v => power * v.Then(Exp(v.F), Exp(v.F)),
            5 => power * small.Then(Cos(small.F), -Sin(small.F)),
            6 => (u + random.Decades(-2, 3)).Power(-0.5) + power * random.Between(-1, 1),
            _ => power,
        };
    }

    private static Dual Sine(Random random, Dual u)
    {
        Dual shape = random.Next(8) switch
        {
            0 => u * u,
            1 => u.Power(random.Next(5, 48) / 16.0),
            2 => u + u.Power(random.Pick(-1, 0.5, 2)) * random.Between(-3, 3),
            3 => u.Then(Sqrt(u.F * u.F + 2), u.F / Sqrt(u.F * u.F + 2)),
            _ => u,
        };
        Dual a = shape * random.Pick(1, -2, random.Decades(-2, 2)) + random.Pick(0, random.Between(-4, 4));
        return random.Next(5) switch
        {
            0 => a.Then(SinPi(a.F), CosPi(a.F) * (4 * Atan(1))),
            1 or 2 => a.Then(Cos(a.F), -Sin(a.F)),
            _ => a.Then(Sin(a.F), Cos(a.F)),
        };
    }

    /// <summary>Sends x from Near to Far onto a range of u &gt; 0 that starts near 1.</summary>
    private sealed record Map
    {
        public Map(Random random, Place place)
        {
            IsInverted = place == Place.SingularEnd || (place != Place.Tail && random.Next(3) == 0);
            Scale = random.Sign() * random.Pick(1, random.Decades(-3, 3));
            Origin = IsInverted && place != Place.LongStretch ? random.Pick(0, 0, 1, random.Between(-2, 2)) : 0;
            double near = random.Decades(-0.5, 1.5);
            double far = place == Place.LongStretch ? near * random.Decades(0.1, 9) : double.PositiveInfinity;
            (Near, Far) = IsInverted ? (Origin + Scale / near, Origin + Scale / far) : (near / Scale, far / Scale);
        }

        public bool IsInverted { get; }

        public double Scale { get; }

        public double Origin { get; }

        public double Near { get; }

        public double Far { get; }

        public Dual Apply(Dual x) => (IsInverted ? (x + -Origin).Power(-1) : x) * Scale;
    }
}

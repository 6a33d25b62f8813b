using Cones.CompilerServices;
using Cones.Formulas;
using Cones.Proofs.Tests.Reference;
using static Cones.CompilerServices.Term;

namespace Cones.Proofs.Tests;

/// <summary>
/// Integrates the derivatives of random functions with tables, loops on x and switches that are no doubles. The derivative is
/// recorded path by path, and the function itself with no decision at all.
/// </summary>
public class RandomPathTests(Xunit.Abstractions.ITestOutputHelper output)
{
    [Fact]
    [Trait("Category", "Lanes")]
    public void NoBoundIsFalse()
    {
        int cases = Draw.Cases(500), proven = 0;
        List<string> faults = [];
        for (int i = 0; i < cases; i++)
        {
            var random = new Random(400_000_000 + i);
            double lower = random.Pick(0, random.Between(-2, 2)), upper = lower + random.Pick(1, random.Between(-3, 3));
            double epsilon = random.Decades(-14, -3);
            int seed = random.Next();
            IntegralResult result = Recorded.Prove(
                (formula, x) => Shape(new Random(seed), formula, Dual.Variable(x)).Slope,
                lower, upper, new Tolerance(epsilon, epsilon), random.Pick(10_000, 10_000, random.Next(1, 500)));

            Body antiderivative = Bodies.Record(x => Shape(new Random(seed), null, Dual.Variable(x)).F);
            Big from = Truth.Of(antiderivative.Nodes, lower).Value, to = Truth.Of(antiderivative.Nodes, upper).Value;
            bool isRight = result.Status switch
            {
                ResultStatus.Divergent or ResultStatus.Unreadable => false,
                ResultStatus.NonFinite => Truth.OfEach(antiderivative.Nodes, result.Location).Any(y => !(y?.Abs() < 1e100)),
                _ => double.IsInfinity(result.ErrorBound)
                    || (to - from - result.Value).Abs() <= result.ErrorBound + 1e-28 * (1 + from.Abs() + to.Abs()),
            };
            proven += result.MeetsTolerance ? 1 : 0;
            if (!isRight)
                faults.Add($"Case {i} on [{lower:R}, {upper:R}] is {to - from}: {result} {antiderivative.Describe()}");
        }

        output.WriteLine($"{faults.Count} false of {cases}: {proven} Proven");
        Assert.True(faults.Count == 0, $"{faults.Count} false bounds. {string.Join('\n', faults.Take(3))}");
        Assert.True(proven > 0.5 * cases);
    }

    /// <param name="random">The same draws are made on every path.</param>
    /// <param name="formula">What decides; null to merge every branch.</param>
    /// <param name="x">The variable.</param>
    private static Dual Shape(Random random, Formula formula, Dual x)
    {
        Dual first = Switched(random, formula, x);
        return random.Next(4) switch
        {
            0 => first * Switched(random, formula, x),
            1 => Switched(random, formula, first),
            2 => first + Dual.Draw(random, 2, x),
            _ => first,
        };
    }

    private static Dual Switched(Random random, Formula formula, Dual x)
    {
        Dual u = random.Next(3) == 0 ? x * random.Pick(1, 4, 1 / 0.3) : Dual.Draw(random, random.Next(3), x);
        Dual other = Dual.Draw(random, random.Next(2), x);
        switch (random.Next(4))
        {
            case 0:
                return formula == null ? new Dual(Max(u.F, other.F), 0) : formula.Decide(u.F > other.F) ? u : other;
            case 1:
                return Table(random, formula, u, isMerged: random.Next(3) == 0);
            case 2:
                // A sum that plain ranges take for many independent terms.
                return Enumerable.Range(0, 12).Select(k => u * (k % 2 == 0 ? 1 : -0.9) + random.Between(-1, 1))
                    .Select(term => term.Power(2) * random.Sign()).Aggregate((sum, term) => sum + term).Peak(random);
            default:
                Term steps = formula == null ? Min(Max(Floor(u.F), 0), 9) : 0;
                for (int k = 0; formula != null && k < 9 && formula.Decide(u.F - k >= 1); k++)
                    steps = k + 1;

                return u.Then(steps * u.F - steps * (steps + 1) / 2, steps);
        }
    }

    /// <summary>
    /// A broken line with its corners at the integers. The slopes are whole numbers, so that the heights are exact.
    /// </summary>
    private static Dual Table(Random random, Formula formula, Dual u, bool isMerged)
    {
        int[] slopes = [.. Enumerable.Range(0, random.Next(2, 40)).Select(_ => random.Next(-9, 10))];
        Dual Row(int i) => u.Then(slopes[..i].Sum() + slopes[i] * (u.F - i), slopes[i]);
        if (formula != null && !isMerged)
            return Row(formula.ToInt32(Min(Max(ToInt32(u.F), 0), slopes.Length - 1)));

        Dual value = Row(0);
        for (int i = 1; i < slopes.Length; i++)
            value = new Dual(Choose(u.F >= i, Row(i).F, value.F), Choose(u.F >= i, Row(i).Slope, value.Slope));

        return value;
    }
}

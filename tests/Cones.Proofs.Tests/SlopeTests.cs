using Cones.CompilerServices;
using Cones.Enclosures;
using Cones.Formulas;
using Cones.Intervals;
using Cones.Proofs.Tests.Reference;

namespace Cones.Proofs.Tests;

public class SlopeTests
{
    [Theory]
    [MemberData(nameof(Draw.OperationNames), MemberType = typeof(Draw))]
    public void SlopeHoldsEveryChordOfEachOperation(string name)
    {
        Op op = Enum.Parse<Op>(name);
        var random = new Random(300 + (int)op);
        int bounded = 0;
        for (int i = 0; i < Draw.Cases(80); i++)
        {
            double left = random.Pick(random.Between(-1, 1), random.Between(-4, 4), random.Next(-4, 5) / 2.0);
            Body body = Bodies.Record(x =>
                Bodies.Apply(op, x, random.Pick(random.Next(-8, 9) / 2.0, x * random.Between(-2, 2) + random.Between(-2, 2))));
            bounded += Check(random, body, new Interval(left, left + random.Pick(random.Decades(-6, 0.5), 0.5, 1))) ? 1 : 0;
        }

        Assert.True(bounded >= 8, $"Only {bounded} slopes were bounded.");
    }

    [Fact]
    public void SlopesNarrowedRangesAndPrunedPathsHoldForRandomBodies()
    {
        var random = new Random(6);
        int bounded = 0;
        for (int i = 0; i < Draw.Cases(1200); i++)
        {
            double left = random.Pick(random.Between(-3, 3), random.Next(-4, 5) / 2.0);
            Body body = Bodies.Record(x => Bodies.Wild(random, random.Next(1, 4), () => random.Pick(x, x, x - left, x * x - x)));
            bounded += Check(random, body, new Interval(left, left + random.Pick(random.Decades(-3, 0.5), 0.5, 1))) ? 1 : 0;
        }

        Assert.True(bounded > 500);
    }

    [Fact]
    public void PrunedSumsKeepTheirExactValue()
    {
        var random = new Random(7);
        for (int i = 0; i < Draw.Cases(200); i++)
        {
            double decades = random.Pick(1, 25);
            Body body = Bodies.Record(x => Enumerable.Range(0, 40).Aggregate(x, (sum, _) =>
            {
                Term step = Term.Choose(x > random.Between(-1, 2), random.Sign() * random.Decades(-decades, decades), 0);
                return random.Pick(sum + step, step + sum, sum - step);
            }));
            Big whole = Truth.Of(body.Nodes, 0.5).Value;
            var ranges = new RangePass(body);
            ranges.Run(new Interval(0.5 - 1e-9, 0.5 + 1e-9), sharp: false);
            new Pruner(body).Prune(ranges.Ranges);

            // 256 bits hold every such sum exactly.
            Assert.True((Truth.Of(body.Nodes, 0.5).Value - whole).Abs() <= 0, body.Describe());
            Assert.True(decades > 1 || body.Count <= 5, body.Describe());
        }
    }

    [Fact]
    public void CentredRangeOverestimatesByTheSquareOfTheWidth()
    {
        // x² - 2x has its least value, -1, at 1. Plain ranges are off by 4e-3.
        Body body = Bodies.Record(x => x * x - 2 * x);
        Interval range = new SlopePass(body).Run(new Interval(0.999, 1.001)).Range;

        Assert.InRange(range.Lo, -1 - 2e-6, -1);
        Assert.InRange(range.Hi, -1 + 1e-6, -1 + 4e-6);
    }

    private static bool Check(Random random, Body body, Interval piece)
    {
        var pass = new SlopePass(body);
        pass.Run(piece);
        Big u = piece.Lo + (Big)piece.Width * random.Pick(1e-9, random.Between(0, 0.5));
        Big v = piece.Hi - (Big)piece.Width * random.Pick(1e-9, random.Between(0, 0.5));
        Big?[] atU = Truth.OfEach(body.Nodes, u), atV = Truth.OfEach(body.Nodes, v);
        for (int i = 0; i < body.Count; i++)
        {
            (Enclosure range, Interval slope) = (pass.Ranges[i], pass.Slopes[i]);
            bool holds = atU[i] is not { } first || atV[i] is not { } second
                ? range.IsDoubtful
                : !range.IsUndefined && Near(range.Range, first, first) && Near(range.Range, second, second)
                    && Near(slope, (second - first) / (v - u), first.Abs() + second.Abs());
            if (!holds)
                Assert.Fail($"Node {i} of {body.Describe()} on {piece}: {atU[i]} and {atV[i]}, but {range} with slope {slope}");
        }

        bool isBounded = pass.Slopes[^1].IsBounded;
        string whole = body.Describe();
        new Pruner(body).Prune(pass.Ranges, pass);
        Big? pruned = Truth.Of(body.Nodes, u);
        if (atU[^1] is { } value ? !((pruned - value)?.Abs() <= 1e-30 * (1 + value.Abs())) : pruned != null)
            Assert.Fail($"{whole} on {piece} is {atU[^1]}, but {body.Describe()} is {pruned}");

        return isBounded;
    }

    private static bool Near(Interval range, Big value, Big size) =>
        Truth.Holds(range.Lo, range.Hi, value, 1e-30 * (1 + size.Abs()));
}

using Cones.CompilerServices;
using Cones.Enclosures;
using Cones.Formulas;
using Cones.Intervals;
using Cones.Proofs.Tests.Reference;

namespace Cones.Proofs.Tests;

public class RangeTests
{
    [Theory]
    [MemberData(nameof(Draw.OperationNames), MemberType = typeof(Draw))]
    public void RangeHoldsTheTrueAndTheComputedValues(string name)
    {
        Op op = Enum.Parse<Op>(name);
        var random = new Random(100 + (int)op);
        var node = new Node(op, 0, op < Op.Add ? 0 : 1, 0, default);
        for (int i = 0; i < Draw.Cases(op is >= Op.Cbrt and <= Op.Atanh ? 250 : 1000); i++)
        {
            Enclosure[] operands = [new(random.AwkwardRange()),
                new(op == Op.Pow && i % 3 == 0 ? random.Next(-10, 11) / 2.0 : random.AwkwardRange())];
            Enclosure plain = RangeRules.Apply(node, operands, sharp: false);
            Enclosure sharp = RangeRules.Apply(node, operands, sharp: true);
            double a = random.Within(operands[0].Range), b = op < Op.Add ? a : random.Within(operands[1].Range);

            bool holds = Truth.Of(op, a, b) is { } truth
                ? !plain.IsUndefined && !sharp.IsUndefined && plain.Range.Holds(truth) && sharp.Range.Holds(truth)
                : plain.IsDoubtful && sharp.IsDoubtful;
            if (!holds || !(plain.IsDoubtful || Computed.Of(op, a, b).All(plain.Range.Contains)))
                Assert.Fail($"{op}({a:R}, {b:R}) on {operands[0].Range}, {operands[1].Range}: {plain}, sharp {sharp}");
        }
    }

    [Fact]
    public void NarrowedRangeOfARandomBodyHoldsItsValues()
    {
        var random = new Random(5);
        int defined = 0;
        for (int i = 0; i < Draw.Cases(1500); i++)
        {
            Body body = Bodies.Record(x =>
            {
                // The sides reuse what is compared, so that narrowing has something to act on.
                var u = Bodies.Wild(random, random.Next(3), () => x);
                var v = Bodies.Wild(random, random.Next(2), () => random.Pick(x, 0.5));
                return Term.Choose(
                    random.Pick(u < v, u >= v, (u > -1) & (u < 1)),
                    Bodies.Wild(random, 2, () => random.Pick(x, u, u - v, v - u)),
                    Bodies.Wild(random, 2, () => random.Pick(x, u, v)));
            });
            double left = random.Between(-3, 3);
            var piece = new Interval(left, left + random.Decades(-2, 0.7));
            var (pass, meter) = (new RangePass(body), new Meter());
            meter.Reset(1000, default);
            Enclosure range = new CaseAnalysis(body, pass, meter).Sharpen(piece, pass.Run(piece, sharp: false));

            double point = random.Between(piece.Lo, piece.Hi);
            Big? truth = Truth.Of(body.Nodes, point);
            defined += truth == null ? 0 : 1;
            bool holds = truth is { } value
                ? !range.IsUndefined && Truth.Holds(range.Range.Lo, range.Range.Hi, value, 1e-30 * (1 + value.Abs()))
                : range.IsDoubtful;
            if (!holds)
                Assert.Fail($"{body.Describe()} is {truth} at {point:R}, but {range} on {piece}");
        }

        Assert.True(defined > 500);
    }

    [Fact]
    public void ConjunctionIsFalseWhereEitherSideIsHoweverUndefinedTheOther()
    {
        Body body = Bodies.Record(x => Term.Choose((Term.Log(-x) > 0) & (2 * x > 3), 1, 2));

        Assert.Equal(new Enclosure(2), new RangePass(body).Run(new Interval(1, 1.25), sharp: false));
        Assert.False(new RangePass(body).Run(new Interval(1, 2), sharp: false).IsUndefined);
    }

    [Fact]
    public void ExactOperationsAreNotWidened()
    {
        Assert.Equal(Interval.Zero, 1 - Interval.One * Interval.One);
        Assert.Equal(new Interval(0.75, 3), new Interval(1.5, 6) / 2);
        Assert.Equal(new Interval(1.5, 3), new Interval(2.25, 9).Sqrt());
        Assert.Equal(new Interval(0.3, 0.30000000000000004), new Interval(0.1) + 0.2);
    }

    [Fact]
    public void UpperBoundDoesNotUnderflowToZero()
    {
        Interval product = new Interval(1e-200) * 1e-200;

        Assert.True(product is { Lo: 0, Hi: > 0 });
        Assert.True(Elementary.Exp(-1000) is { Lo: 0, Hi: > 0 });
        Assert.Equal(Interval.NonNegative, product * Interval.NonNegative);
        Assert.Equal(Interval.Zero, Interval.Zero * Interval.Entire);
    }

    [Fact]
    public void OverflowGivesAHalfInfiniteRange()
    {
        Interval huge = Elementary.Exp(1000);

        Assert.True(huge is { Lo: > 1e308 and < double.PositiveInfinity, Hi: double.PositiveInfinity });
        Assert.Equal(Interval.Entire, huge - huge);
        Assert.Equal(Interval.NonNegative, huge / huge);
    }

    [Fact]
    public void ProductOfTwoMultiplesOfOneValueKeepsItsSign()
    {
        Body[] bodies =
        [
            Bodies.Record(x => -x * x), Bodies.Record(x => -0.5 * (x - 1) * (x - 1)), Bodies.Record(x => (1 - x) * (x - 1)),
            Bodies.Record(x => (x - 1) / -3 * (x - 1) / 3), Bodies.Record(x => -(x / 7) * (2 * x)),
            Bodies.Record(x => -3 * x * x * x * x),
        ];

        Assert.All(bodies, body => Assert.Equal(0, new RangePass(body).Run(new Interval(-2, 3), sharp: false).Range.Hi));
    }
}

using System.Numerics;
using Cones.Enclosures;
using Cones.Formulas;
using Cones.Intervals;
using Cones.Proofs.Tests.Reference;

namespace Cones.Proofs.Tests;

[Trait("Category", "Lanes")]
public class LaneBoxTests
{
    private static readonly Op[] Operations =
    [
        Op.Add,
            Op.Subtract, Op.Multiply, Op.Divide, Op.Square, Op.Negate, Op.Abs, Op.Sqrt, Op.Exp, Op.Log, Op.Sin, Op.Cos, Op.Cosh,
        Op.Pow, Op.Min, Op.Max, Op.Floor,
    ];

    public static TheoryData<string> OperationNames => [.. Operations.Select(op => op.ToString())];

    [Theory]
    [MemberData(nameof(OperationNames))]
    public void LanesHoldEachOperation(string name)
    {
        Op op = Enum.Parse<Op>(name);
        var random = new Random(500 + (int)op);
        int sound = 0;
        for (int i = 0; i < Draw.Cases(120); i++)
        {
            double centre = random.Sign() * random.Pick(
                random.Between(
                    0, 1), random.Between(0, 4), random.Decades(-160, 160), random.Between(0, 400), random.Decades(0, 7));
            double half = random.Decades(random.Pick(-3, -14), 0.3) * random.Pick(1, Math.Abs(centre));
            Body body = Bodies.Record(x =>
                Bodies.Apply(op, x, random.Pick(random.Next(-24, 25) / 2.0, x * random.Between(-2, 2) + random.Between(-2, 2))));
            sound += Check(random, body, new Interval(centre - half, centre + half)) ? 1 : 0;
        }

        Assert.True(sound >= 8, $"Only {sound} passes were sound.");
    }

    [Fact]
    public void LanesHoldRandomBodies()
    {
        var random = new Random(7);
        int sound = 0;
        for (int i = 0; i < Draw.Cases(1500); i++)
        {
            double left = random.Between(-3, 3), shift = random.Pick(0, left, 1e6);
            Body body = Bodies.Record(x =>
                Bodies.Wild(random, random.Next(1, 4), () => random.Pick(x, x - shift, x + shift - shift), Operations));
            sound += Check(random, body, new Interval(left, left + random.Decades(random.Pick(-2, -12), 0.5))) ? 1 : 0;
        }

        Assert.True(sound > 500);
    }

    private static bool Check(Random random, Body body, Interval piece)
    {
        double rho =
            random.Pick(1.1, 1.25, 2.5, 5), half = Box.Up(piece.Width / 2), nodeError = random.Pick(0, piece.Width / 1000);
        double x = piece.Lo + piece.Width * random.Pick(0.002, 0.998, random.Between(0.002, 0.998));
        if (!(piece.Lo < x - nodeError && x + nodeError < piece.Hi))
            return false;

        var ellipse = new Ellipse(rho);
        Vector<double> reach = Vector.Min(Vector<double>.Indices, Vector<double>.One) * half;
        LaneBox box = new LaneBoxPass(body).Run(
            piece, reach * Box.Up(ellipse.HalfWidth - 1), reach * Box.Up(ellipse.HalfHeight), nodeError);
        if (!box.IsRealSound)
            return false;

        Big? truth = Truth.Of(body.Nodes, x + (Big)(random.Sign() * nodeError));
        foreach (double computed in Computed.Of(body, x))
        {
            bool holds = truth is { } value && box.Real.Contains(computed)
                && Truth.Holds(box.Real.Lo, box.Real.Hi, value, 1e-40 * value.Abs() + 1e-50)
                && (double.IsNaN(box.Drift) || (computed - value).Abs() <= box.Drift + 1e-30 * value.Abs() + 1e-50);
            if (!holds)
                Assert.Fail($"{body.Describe()} at {x:R} on {piece}: {computed:R} for {truth}, but {box.Real} and {box.Drift}");
        }

        var ranges = new RangePass(body);
        if (box.IsSound[1] != 0 && ranges.Run(piece, sharp: false).Inherited == Traits.None)
        {
            GaussTests.AssertHoldsOnEllipse(
                random, body, ranges, piece, rho, (new Interval(box.Lo[1], box.Hi[1]), box.Im[1], box.Inner[1], box.Outer[1]));
        }

        return true;
    }
}

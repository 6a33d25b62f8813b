using System.Numerics;
using Cones.CompilerServices;
using Cones.Formulas;
using Cones.Intervals;
using Cones.Proofs.Tests.Reference;

namespace Cones.Proofs.Tests;

/// <summary>The one assumption of a proof, with a factor of two to spare.</summary>
[Trait("Category", "Lanes")]
public class PlatformAccuracyTests(Xunit.Abstractions.ITestOutputHelper output)
{
    public static TheoryData<string> Functions =>
        [.. Draw.Operations.Where(op => op is (>= Op.Cbrt and <= Op.Atanh) or Op.Pow or Op.Atan2 or Op.Hypot)
            .Select(op => op.ToString())];

    [Theory]
    [MemberData(nameof(Functions))]
    public void FunctionIsWithinHalfTheAssumedError(string name)
    {
        Op op = Enum.Parse<Op>(name);
        var random = new Random((int)op);
        double worst = 0;
        for (int i = 0; i < Draw.Cases(300); i++)
        {
            // Adding 0 turns -0 into 0, which is all that a real function can tell.
            double a = random.Awkward() + 0.0, b = op == Op.Pow && i % 2 == 0 ? random.Next(-8, 9) : random.Awkward() + 0.0;
            worst = Math.Max(worst, ShareOfError(op, a, b));
        }

        output.WriteLine($"{op} used {worst:P1} of the assumed error.");
    }

    /// <summary>Awkward pairs seldom give a finite power, and a large exponent is what magnifies the logarithm's error.</summary>
    [Fact]
    public void LargePowerIsWithinHalfTheAssumedError()
    {
        var random = new Random(1);
        double worst = 0;
        for (int i = 0; i < Draw.Cases(300); i++)
        {
            double a =
                random.Pick(random.Between(0.7, 1.42), 1 + random.Sign() * random.Decades(-15, -1), random.Decades(-300, 300));
            double b = random.Pick(random.Between(-700, 700) / Math.Log(a), random.Between(-80, 80), random.Next(-3, 3) + 0.5);
            worst = Math.Max(worst, ShareOfError(Op.Pow, a, b));
        }

        output.WriteLine($"Large powers used {worst:P1} of the assumed error.");
    }

    [Fact]
    public void ConstantsAreEnclosed()
    {
        Assert.True(Interval.Pi.Holds(Big.Pi));
        Assert.True(Interval.HalfPi.Holds(Big.HalfPi));
        Assert.True(Interval.Ln2.Holds(Big.Ln2));
        Assert.True(Interval.Ln10.Holds(Big.Ln10));
    }

    /// <summary>The largest share of the assumed error that any form of the function uses. It fails above a half.</summary>
    private static double ShareOfError(Op op, double a, double b)
    {
        if (Truth.Of(op, a, b) is not { } truth)
            return 0;

        double reduction = op is Op.Sin or Op.Cos ? Platform.Reduction(a) : 0, worst = 0;
        Big allowed = Platform.Accuracy * truth.Abs() + reduction;
        foreach (double computed in Computed.Of(op, a, b).Concat(InLanes(op, new(a), b).Select(lanes => lanes[0])))
        {
            bool overflows = double.IsInfinity(computed) && truth.Abs() + allowed / 2 > double.MaxValue;
            double share = overflows ? 0 : ((computed - truth).Abs() / (allowed + Directed.Tiny)).Double;
            bool keepsSign = computed == 0 || Math.Sign(computed) == truth.Sign || reduction > 0;
            if (!(share <= 0.5 && keepsSign))
                Assert.Fail($"{op}({a:R}, {b:R}) gave {computed:R} for {truth}");

            worst = Math.Max(worst, share);
        }

        return worst;
    }

    private static Vector<double>[] InLanes(Op op, Vector<double> a, double b) => op switch
    {
        Op.Log => [Lanes.Log(a)],
        Op.Tan => [Lanes.Tan(a)],
        Op.Atan => [Lanes.Atan(a)],
        Op.Sinh => [Lanes.Sinh(a)],
        Op.Cosh => [Lanes.Cosh(a)],
        Op.Tanh => [Lanes.Tanh(a)],
        Op.Pow => [Lanes.Pow(a, b), Lanes.Pow(a, new Vector<double>(b))],
        _ => [],
    };
}

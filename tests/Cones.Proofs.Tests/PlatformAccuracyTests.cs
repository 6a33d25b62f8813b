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
            if (Truth.Of(op, a, b) is not { } truth)
                continue;

            double reduction = op is Op.Sin or Op.Cos ? Platform.Reduction(a) : 0;
            Big allowed = Platform.Accuracy * truth.Abs() + reduction;
            foreach (double computed in Computed.Of(op, a, b))
            {
                bool overflows = double.IsInfinity(computed) && truth.Abs() + allowed / 2 > double.MaxValue;
                double share = overflows ? 0 : ((computed - truth).Abs() / (allowed + Directed.Tiny)).Double;
                bool keepsSign = computed == 0 || Math.Sign(computed) == truth.Sign || reduction > 0;
                if (!(share <= 0.5 && keepsSign))
                    Assert.Fail($"{op}({a:R}, {b:R}) gave {computed:R} for {truth}");

                worst = Math.Max(worst, share);
            }
        }

        output.WriteLine($"{op} used {worst:P1} of the assumed error.");
    }

    [Fact]
    public void ConstantsAreEnclosed()
    {
        Assert.True(Interval.Pi.Holds(Big.Pi));
        Assert.True(Interval.HalfPi.Holds(Big.HalfPi));
        Assert.True(Interval.Ln2.Holds(Big.Ln2));
        Assert.True(Interval.Ln10.Holds(Big.Ln10));
    }
}

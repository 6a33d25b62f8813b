using Cones.CompilerServices;
using Cones.Proofs.Tests.Reference;
using Cones.Splines;
using static Cones.CompilerServices.Term;
using static Cones.Proofs.Tests.Reference.Bodies;

namespace Cones.Proofs.Tests;

public class PathTests
{
    [Theory]
    [InlineData("index")]
    [InlineData("search")]
    [InlineData("scan")]
    [InlineData("scaled scan")]
    public void LinearTableCostsAsManyPassesForEachRowAtAnySize(string way) =>
        Assert.InRange(ProveTable(way, 2000), 2000, 12 * ProveTable(way, 200));

    private static int ProveTable(string way, int rows)
    {
        var random = new Random(1);
        double[] y = [.. Enumerable.Range(0, rows + 1).Select(_ => random.NextDouble())];
        IntegralResult result = Recorded.Prove((formula, x) =>
        {
            Term u = way == "scan" || way == "search" ? x : x / 0.3;
            Term Row(int i) => y[i] + (u - i) * (y[i + 1] - y[i]);
            if (way == "index")
                return Row(formula.ToInt32(Min(ToInt32(u), rows - 1)));

            int low = 0, high = rows;
            while (way == "search" && high - low > 1)
                (low, high) = formula.Decide(u < (low + high) / 2) ? (low, (low + high) / 2) : ((low + high) / 2, high);

            Term value = Row(low);
            for (int i = 1; way != "search" && i < rows; i++)
                value = Choose(u >= i, Row(i), value);

            return value;
        }, 0, way is "scan" or "search" ? rows : 0.3 * rows);

        double exact = (y.Sum() - (y[0] + y[^1]) / 2) * (way is "scan" or "search" ? 1 : 0.3);
        Assert.Equal(ResultStatus.Proven, result.Status);
        Assert.Equal(exact, result.Value, result.ErrorBound + 1e-11);
        return result.Evaluations;
    }

    [Fact]
    public void LoopOnXIsProven() => AssertProven(7.952763523326128152335, Recorded.Prove((formula, x) =>
    {
        Term sum = 0;
        for (; formula.Decide(x < 6); x += 1)
            sum -= 1 / x;

        return sum + Log(x) - 1 / (2 * x) - 1 / (12 * x * x);
    }, 0.5, 8));

    [Fact]
    public void ThousandsOfStepsFitTheDefaultBudget() =>
        AssertProven(3.918959737249784735788, Prove(x => Exp(x) - Floor(Exp(x)), 0, 8));

    [Fact]
    public void ClampedIndexHasFewPathsOnAnInfiniteRange() => AssertProven(
        1 + Math.Exp(-1) + Math.Exp(-2), Recorded.Prove((f, x) => (1 + f.ToInt32(Min(ToInt32(x), 2))) * Exp(-x), 0, Infinity));

    [Fact]
    public void BranchWithEndlessSwitchesIsMerged() => AssertProven(
        1 / (1 + Math.Exp(-Math.PI)), Recorded.Prove((f, x) => f.Decide(Sin(x) > 0) ? Exp(-x) : 0, 0, Infinity));

    [Fact]
    public void GuardsThatHoldOnlyAtAPointLeaveOnePath() => AssertProven(
        2, Recorded.Prove(
            (f, x) => f.Decide(x - 0.25 == 0) ? 0 : f.Decide(Log(x - 0.25) > 5) ? 7 : 1 / Sqrt(x - 0.25), 0.25, 1.25));

    [Fact]
    public void ReflectionEndsWhereTheSignIsBlurred()
    {
        // The integral of 2 - |log x - 1| from 1 to 9.
        static Term Even(Formula f, Term z) => f.Decide(z < 0) ? Even(f, -z) : 2 - z;

        AssertProven(36 - 2 * Math.E - 9 * Math.Log(9), Recorded.Prove((f, x) => Even(f, Log(x) - 1), 1, 9));
    }

    [Fact]
    public void SidesThatTouchAtAnEndDoNotStallTheSearch()
    {
        AssertProven(Math.Exp(40) - 41, Prove(x => Max(Exp(x) - 1, x), 0, 40));
        AssertProven(800, Prove(x => Sign(Exp(-1 - x * x)) * x, 0, 40));
    }

    [Fact]
    public void SwitchAtARemovablePointIsCutAtThatPoint() => AssertProven(
        -3.73461754167522933, Prove(
            x => Choose((1 - x) / Log(x) < -1, (1 - x) / Log(x), -2), 0.3, 2.7, new Tolerance(1e-11, 1e-11)));

    [Fact]
    public void SeriesStillProveWhatTheShortcutsCannot()
    {
        AssertProven(0, Prove(x => Abs(x) / x, -1, 1, Tolerance.Relative(1e-8)));
        AssertProven(0, Prove(x => Log(Abs(x)) * x, -1, 1, Tolerance.Relative(1e-8)));
    }

    [Fact]
    public void UndefinedConditionMakesTheBodyUndefined() =>
        Assert.Equal(ResultStatus.NonFinite, Recorded.Prove((f, x) => f.Decide(Sqrt(x - 0.5) < 9) ? 1 : 2, 0, 1).Status);

    [Fact]
    public void PruningKeepsAComparisonWithNaNUndefined() => Assert.Equal(
        ResultStatus.NonFinite, Prove(x => Choose(x > Choose(Sin(x) - x < 0.1, double.NaN, 2), 1, 0), 0, 1).Status);

    [Fact]
    public void IntegerMadeOfNaNIsNotTakenForNaN()
    {
        // C# makes 0 of it, so the method is 1 throughout.
        IntegralResult result = Prove(x => Choose(Condition.IsNaN(ToInt32(Sqrt(x))), 0, ToInt32(Sqrt(x)) + 1), -2, -1);

        Assert.False(Math.Abs(result.Value - 1) > result.ErrorBound, result.ToString());
    }

    [Fact]
    public void IndexOutOfRangeIsUndefinedThere()
    {
        double[] table = [1, 2];
        IntegralResult result = Recorded.Prove((f, x) => table[f.ToInt32(x)], 0, 2.5);

        Assert.Equal(ResultStatus.NonFinite, result.Status);
        Assert.InRange(result.Location, 2, 2.5);
        AssertProven(3, Recorded.Prove((f, x) => table[f.ToInt32(x)], 0, 2));
    }

    [Fact]
    public void EndlessLoopAndEndlessPathsEndWithThePlace()
    {
        IntegralResult loop = Recorded.Prove((f, x) =>
        {
            while (f.Decide(x < 0.5))
                f.Tick();

            return x;
        }, 0, 1);
        IntegralResult paths = Recorded.Prove((f, x) => f.ToInt32(x) * Exp(-x), 0, Infinity);

        Assert.Equal((ResultStatus.Unresolved, 0.25), (loop.Status, loop.Location));
        Assert.Contains("loops end", loop.ToString());
        Assert.Equal(ResultStatus.Unresolved, paths.Status);
        Assert.Contains("more paths than the limit", paths.ToString());
    }

    [Fact]
    public void BodyThatChangesBetweenRunsIsUnreadable()
    {
        int runs = 0;
        Assert.Equal(ResultStatus.Unreadable, Recorded.Prove(
            (f, x) => f.Decide((runs++ == 0 ? x : x * x + 1) < 5) && f.Decide(x < 0.5) ? 1 : 2, 0, 1).Status);
    }

    [Fact]
    public void EndsGetPathsOfTheirOwn()
    {
        using var formula = Formula.Rent(0, 1, 1000, default, withEnds: true);
        var f = new Recorded((owner, x) => owner.Decide(x == 0.5) ? -1 : 3);
        formula.Record(ref f);

        Assert.Equal(
            [(0, 0, 3), (0, 0.5, 3), (0.5, 0.5, -1), (0.5, 1, 3), (1, 1, 3)],
            formula.Paths.Stretches.ToArray().Select(stretch =>
            {
                formula.Paths.Body.Use(stretch.Path);
                return (stretch.Left, stretch.Right, formula.Paths.Body.Nodes[^1].Constant);
            }));
    }

    [Fact]
    public void GuardAgainstNaNIsFollowed()
    {
        AssertProven(Math.Sqrt(2) / 6, Prove(x => Choose(Condition.IsFinite(Sqrt(x - 0.5)), Sqrt(x - 0.5), 0), 0, 1));
        AssertProven(Math.Sqrt(2) / 6 + 1, Prove(x => Choose(Condition.IsNaN(2 * Sqrt(x - 0.5)), 2, Sqrt(x - 0.5)), 0, 1));
        AssertProven(double.MaxValue * 1e-9, Prove(x => double.MaxValue * Exp(-x * x), 0, 1e-9));
    }

    [Fact]
    public void LikelihoodNeedsFewMorePassesForTenTimesTheData()
    {
        Assert.InRange(Evaluations(3000), 1, 1.7 * Evaluations(300));

        static int Evaluations(int count)
        {
            var random = new Random(2);
            double[] data = [.. Enumerable.Range(0, count).Select(_ => random.Between(0, 4))];
            double mean = data.Average(), shift = data.Sum(d => (d - mean) * (d - mean)) / 2;
            IntegralResult result = Prove(
                x => Exp(
                    shift - data.Aggregate((Term)0, (sum, d) => sum + (d - x) * (d - x)) / 2), -5, 9, Tolerance.Relative(1e-6));
            Assert.Equal(ResultStatus.Proven, result.Status);
            Assert.Equal(Math.Sqrt(2 * Math.PI / count), result.Value, result.ErrorBound + 1e-11);
            return result.Evaluations;
        }
    }
}

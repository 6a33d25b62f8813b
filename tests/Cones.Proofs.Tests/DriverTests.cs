using Cones.CompilerServices;
using Cones.Formulas;
using static Cones.CompilerServices.Term;
using static Cones.Proofs.Tests.Reference.Bodies;

namespace Cones.Proofs.Tests;

public class DriverTests
{
    /// <summary>Each is undefined around 0.7 only, in a way that adds nothing to a sum or that C#'s NaN would hide.</summary>
    private static readonly Dictionary<string, Func<Term, Term>> Undefined = new()
    {
        ["root"] = x => Sqrt(Gap(x)),
        ["times zero"] = x => 1 + 0 * Sqrt(Gap(x)),
        ["in a far tail"] = x => Exp(-1e4 * x * x) * Log(Gap(x)),
        ["compared"] = x => Choose(Sqrt(Gap(x)) < 5, 1, 1 + 1e-12),
        ["to the power 0"] = x => Pow(Sqrt(Gap(x)), 0),
        ["thrown"] = x => Choose(Gap(x) < 0, Term.Undefined, 0),
        ["thrown between constants"] = x => Choose((x > 0.7) & (x < 0.7 + 1e-13), Term.Undefined, x),
    };

    public static TheoryData<string> UndefinedNames => [.. Undefined.Keys];

    [Theory]
    [MemberData(nameof(UndefinedNames))]
    public void ShortStretchWhereTheBodyIsUndefinedIsNeverProven(string name)
    {
        IntegralResult result = Prove(Undefined[name], 0, 1, 1e-3);

        Assert.Equal((ResultStatus.NonFinite, Infinity), (result.Status, result.ErrorBound));
        Assert.Equal(0.7, result.Location, 1e-11);
        for (int budget = 1; budget < 300; budget += 7)
            Assert.Equal(Infinity, Prove(Undefined[name], 0, 1, 1e-3, budget).ErrorBound);
    }

    [Fact]
    public void InfinityTimesZeroIsNotTakenForZero() =>
        Assert.Equal(Infinity, Prove(x => Exp(-Infinity * Max(Gap(x), 0)), 0, 1, 1e-3).ErrorBound);

    [Fact]
    public void EveryBudgetIsKeptAndItsBoundHolds()
    {
        for (int budget = 1; budget < 400; budget++)
        {
            IntegralResult result = Prove(x => Exp(-Abs(x - 0.3)) / Sqrt(Abs(x - 0.3)), -Infinity, Infinity, budget: budget);

            Assert.InRange(result.Evaluations, 0, budget);
            Assert.True(result.Status is ResultStatus.Proven or ResultStatus.BudgetExceeded, result.ToString());
            Assert.False(Math.Abs(result.Value - 2 * Math.Sqrt(Math.PI)) > result.ErrorBound);
        }
    }

    [Fact]
    public void ToleranceBeyondTheDoublesEndsSoonWithABoundThatHolds()
    {
        IntegralResult tight = Prove(Exp, 0, 1, 1e-300), zero = Prove(Sin, -5, 5, Tolerance.Relative(1e-8));
        IntegralResult cancelled = Prove(x => x + 1e16 - 1e16, 0, 1), huge = Prove(_ => 1e300, 0, 1e300);

        Assert.All([tight, zero, huge],
            result => Assert.True(result is { Status: ResultStatus.RoundingLimited, Evaluations: < 3000 }, result.ToString()));
        Assert.InRange(tight.ErrorBound, Math.Abs(tight.Value - (Math.E - 1)), 1e-13);
        Assert.InRange(zero.ErrorBound, Math.Abs(zero.Value), 1e-12);
        Assert.InRange(cancelled.ErrorBound, Math.Abs(cancelled.Value - 0.5), 1e-8);
    }

    [Fact]
    public void RelativeToleranceCountsAgainstTheEnclosure()
    {
        // Samples see only the peak at 0. The one at 40 takes nearly all of it back.
        static Term Peaks(Term x) => Exp(-x * x) - (1 - 1.0 / 1024) * 1024 * Exp(-Pow(1024 * (x - 40), 2));
        double exact = Math.Sqrt(Math.PI) / 1024;

        IntegralResult result = Prove(Peaks, -100, 100, Tolerance.Relative(1e-6));

        AssertProven(exact, result);
        Assert.InRange(result.ErrorBound, 0, 1e-6 * exact);
    }

    [Fact]
    public void ConstantBodiesAreExact()
    {
        Assert.Equal((6.0, 0.0), Prove(_ => 2, 0, 3) is var two ? (two.Value, two.ErrorBound) : default);
        AssertProven(0, Prove(_ => default, -Infinity, Infinity, Tolerance.Relative(1e-9)));
        AssertProven(Math.E, Prove(_ => Exp(1), 0, 1));
        Assert.Equal(ResultStatus.NonFinite, Prove(_ => Infinity, 0, 1).Status);
        Assert.Equal(ResultStatus.NonFinite, Prove(x => x / 0, 0, 1).Status);
    }

    [Fact]
    public void FusedProductOfConstantsIsNotRounded()
    {
        // 0.1 × 10 is 1 + 2⁻⁵⁴ before it is rounded.
        IntegralResult result = Prove(x => FusedMultiplyAdd(0.1, 10, Floor(x) - 1), 0, 0.5, 1e-15);

        AssertProven(Math.ScaleB(1, -55), result);
    }

    [Fact]
    public void TwoUsesOfANodeMayBeComputedDifferently()
    {
        using Formula formula = Formula.Rent(100, 101);
        Term x = formula.X;
        var f = new Cones.Sampling.DelegateFunction(t => Math.Cos(t) + (t * t * t * t * t * t * t - Math.Pow(t, 7)));

        IntegralResult result = Proof.Integrate(ref f, formula, Cos(x) + (Pow(x, 7) - Pow(x, 7)), 1e-10, 10_000, default);

        Assert.InRange(result.ErrorBound, Math.Abs(result.Value - (Math.Sin(101) - Math.Sin(100))), 10);
    }

    [Fact]
    public void FusedAndPlainProductsAreDifferentNodes()
    {
        Term Gain(Term x) => FusedMultiplyAdd(x, x, -1e4) - (x * x + -1e4);

        Assert.Equal(2, Record(Gain).Nodes.ToArray().Count(node => node.Op == Op.Square));
    }

    [Fact]
    public void LogarithmToAnOverflowedBaseIsNotSampled()
    {
        using Formula formula = Formula.Rent(800, 801);
        Term x = formula.X;
        var f = new Cones.Sampling.DelegateFunction(t => Math.Log(2, Math.Exp(t)) < 1 ? Math.Cos(t) : 0);

        IntegralResult result = Proof.Integrate(ref f, formula, Choose(Log(2, Exp(x)) < 1, Cos(x), 0), 1e-8, 10_000, default);

        AssertProven(Math.Sin(801) - Math.Sin(800), result);
        Assert.Equal(ResultStatus.NonFinite, Prove(t => Log(t, Infinity), 2, 3, 1e-2).Status);
    }

    [Fact]
    public void DoubtBetweenDoublesMayNotAddUpToMuch()
    {
        Assert.Equal(ResultStatus.Unresolved, Prove(x => Sqrt(Sin(x)), 1e17, 1e17 + 1e4, 1e6).Status);
        Assert.Equal(ResultStatus.Unresolved, Prove(x => Sqrt(Cos(x) - 1), 2 * Math.PI - 1e-12, 2 * Math.PI + 1e-12).Status);
    }

    [Fact]
    public void DeepBodyNeedsNoStack()
    {
        static Term Chain(Term x)
        {
            Term sum = 0;
            for (int i = 0; i < 100_000; i++)
                sum = Choose(x > -i - 1, sum + x, Sqrt(-x));

            return sum;
        }

        AssertProven(50_000, Prove(Chain, 0, 1));
    }

    [Fact]
    public void CancellationStopsTheProof()
    {
        using Formula formula = Formula.Rent(0, 1);
        CancellationToken token = Reference.Cancellations.Soon();

        Assert.Throws<OperationCanceledException>(() =>
            Proof.Integrate(formula, Abs(Sin(1 / formula.X)), 1e-13, 1_000_000_000, token));
    }

    [Fact]
    public void ProofMayRunWhileAnotherIsRecorded()
    {
        IntegralResult result = Prove(x => x * Prove(y => Exp(0) * y, 0, 2).Value * Exp(0), 0, 1, 1e-6);

        Assert.Equal(1, result.GetValueOrThrow(), 1e-6);
    }

    [Fact]
    public void SideIsSkippedOnlyIfItsConditionNeverHolds()
    {
        using Formula formula = Formula.Rent(2, 0);
        Term x = formula.X;

        Assert.All([x >= 2, x == 0, Sqrt(x - 1) > 5, Sin(x) > 0.5, true],
            (Condition condition) => Assert.True(formula.MayHold(condition)));
        Assert.All([x > 2, x * x < 0, (x > 1) & (Exp(x) < 0), x < double.NaN, false],
            (Condition condition) => Assert.False(formula.MayHold(condition)));
    }

    [Fact]
    public void PiecesCoverTheRange()
    {
        using Formula formula = Formula.Rent(0, Infinity);
        Proof.Integrate(formula, Exp(-formula.X) / Sqrt(formula.X), Usual, 1000, default);

        Piece[] pieces = [.. Prover.Of(formula).Pieces.ToArray().OrderBy(piece => piece.Left)];

        Assert.Equal(pieces.Select(piece => piece.Left).Append(Infinity), pieces.Select(piece => piece.Right).Prepend(0));
        Assert.Equal((Bound.End, Bound.End), (pieces[0].Bound, pieces[^1].Bound));
        Assert.Contains(pieces, piece => piece.Bound == Bound.Gauss);
    }

    private static Term Gap(Term x) => Abs(x - 0.7) - 1e-12;
}

using System.Globalization;
using System.Numerics;
using Cones.CompilerServices;
using static System.Math;

namespace Cones.Proofs.Tests.Cubature;

/// <summary>The statuses, and the rules that every algorithm keeps.</summary>
public class CubatureRuleTests
{
    private const double Inf = double.PositiveInfinity, Exact = (E - 1) * (E - 1);

    private static readonly Tolerance Usual = RecordedField.Usual;

    [Fact]
    public void EachReversedPairNegatesAndEqualLimitsGiveZero()
    {
        double value = Prove.Integral((x, y, z) => Exp(x + y) * z, 0, 1, 0, 1, 0, 2, Usual).Value;

        Assert.Equal(2 * Exact, value, 1e-8);
        Assert.Equal(-value, Prove.Integral((x, y, z) => Exp(x + y) * z, 0, 1, 0, 1, 2, 0, Usual).Value);
        Assert.Equal(value, Prove.Integral((x, y, z) => Exp(x + y) * z, 1, 0, 1, 0, 0, 2, Usual).Value);
        Assert.Equal(-1, Prove.Integral((_, y) => Exp(-y), 0, Inf, _ => Inf, x => x, Usual).Value, 1e-8);
        Assert.All(
            [Prove.Integral((x, y) => Log(-x * y), 0, 1, 2, 2, Usual), Prove.Integral(Max, 0, 1, _ => Inf, _ => Inf, Usual)],
            result => Assert.Equal((0, 0, ResultStatus.Proven), (result.Value, result.ErrorBound, result.Status)));
    }

    [Fact]
    public void MistakesNameTheirArgument()
    {
        Func<double, double, double> f = Pow;

        Assert.Throws<ArgumentNullException>("f", () => Prove.Integral((Func<double, double, double>)null, 0, 1, 0, 1, Usual));
        Assert.Throws<ArgumentNullException>("yUpper", () => Prove.Integral(f, 0, 1, Sin, null, Usual));
        Assert.Throws<ArgumentException>("xUpper", () => Prove.Integral(f, 0, double.NaN, 0, 1, Usual));
        Assert.Throws<ArgumentException>("zLower", () => Prove.Integral((x, _, _) => x, 0, 1, 0, 1, double.NaN, 1, Usual));
        Assert.Throws<ArgumentException>("tolerance", () => Prove.Integral(f, 0, 1, 0, 1, default));
        Assert.Throws<ArgumentException>("budget", () => Prove.Integral(f, 0, 1, 0, 1, Usual, budget: 0));
    }

    [Fact]
    public void WhatIsNotAbsolutelyConvergentHasNoBound() => Assert.All(
        [
            Prove.Integral((x, y) => (x * x - y * y) / Pow(x * x + y * y, 2), 0, 1, 0, 1, Usual),
            Prove.Integral((x, y) => (x - y) / Pow(x + y, 3), 1, Inf, 1, Inf, Usual),
            Prove.Integral((x, y) => y / x, -1, 1, -1, 1, Usual),
            Prove.Integral((x, y) => 1 / (1 + x * x + y * y), -Inf, Inf, -Inf, Inf, Usual),
            Prove.Integral((x, _) => Exp(-x * x), 0, Inf, 0, Inf, Usual),
        ],
        result => Assert.Equal((ResultStatus.Divergent, Inf), (result.Status, result.ErrorBound)));

    [Fact]
    public void SingularCurveThatCannotBeSolvedIsSoonGivenUp()
    {
        IntegralResult result = RecordedField.Prove(f => 1 / Term.Sqrt(Term.Abs(Term.Sin(f.X - f.Y))), [0, 1, 0, 1]);

        Assert.Equal((ResultStatus.Unresolved, Inf), (result.Status, result.ErrorBound));
        Assert.InRange(result.Evaluations, 1, 500_000);
    }

    [Fact]
    public void SearchThatCutsAlongCurvesGivesWayToOneThatDoesBetter()
    {
        // No range decides the second kink, and halving towards it gains nothing in a part with a new variable.
        IntegralResult result =
            Prove.Integral((x, y) => Max(Pow(y - x, 2), -x) * Abs(x - x - x), -1, 1, -1, 1, 0.05, budget: 40_000);

        Assert.Equal(1.927635, result.GetValueOrThrow(), result.ErrorBound);
    }

    [Fact]
    public void EndlessRidgeIsGivenUpWhereTheAreasOverflow()
    {
        IntegralResult result = RecordedField.Prove(f => Term.Exp(-Term.Pow(f.X - f.Y, 2)), [0, Inf, 0, Inf]);

        Assert.Equal((ResultStatus.Unresolved, Inf), (result.Status, result.ErrorBound));
        Assert.InRange(result.Evaluations, 1, 3_000_000);
    }

    [Fact]
    public void UndefinedRegionIsFoundAmongTheLargestDoubles() => Assert.All(
        [
            Prove.Integral((x, _) => Sqrt(-x), 1e301, Inf, 0, 1, Usual),
            Prove.Integral((x, y) => Exp(-x - y) * Sqrt(1e305 - x), 0, Inf, 0, 1, Usual),
        ],
        result => Assert.Equal(ResultStatus.NonFinite, result.Status));

    [Fact]
    public void OverflowOfTheWidthBetweenCurvesIsNotBlamedOnF()
    {
        IntegralResult[] results =
        [
            Prove.Integral((_, _) => 1e306, 0, 1e-5, _ => 0, x => 1000 + x * x * x, Usual),
            Prove.Integral((_, y) => 1e305 * (2 + Sin(y)), 0, 1e-9, x => -3000 - x, x => 3000 + x, Usual),
            Prove.Integral((_, _) => 1e-300, 0, 1, x => -1e308 - x, x => 1e308 + x, Usual),
        ];

        Assert.All(results, result => Assert.Equal(ResultStatus.Unresolved, result.Status));
        Assert.Contains("between the limits of y overflows", results[0].ToString());
    }

    [Fact]
    public void TroubleBeyondACurveIsPlacedInTheCallersVariables()
    {
        IntegralResult pole = Prove.Integral((x, y) => 1 / (x + y - 8), 2, 3, 5, 6, Usual);
        IntegralResult hole = Prove.Integral((x, y) => Sqrt(Abs(x + y - 8) - 1e-6), 2, 3, 5, 6, Usual);

        Assert.Equal((ResultStatus.Divergent, ResultStatus.NonFinite), (pole.Status, hole.Status));
        Assert.Contains(FormattableString.Invariant($"({pole.Location}, {8 - pole.Location})"), pole.ToString());
    }

    [Theory]
    [InlineData(0.5)]
    [InlineData(1e-9)]
    public void UndefinedRegionIsFoundHoweverLittleItWouldAdd(double size)
    {
        IntegralResult result = Prove.Integral((x, y) => 1 + 1e-30 * Sqrt(x + y - size), 0, 1, 0, 1, Usual);

        Assert.Equal(ResultStatus.NonFinite, result.Status);
        Assert.InRange(result.Location, 0, size);
    }

    [Fact]
    public void TextGivesTheWholePoint()
    {
        IntegralResult result = Prove.Integral((x, y) => 1 / (Pow(x - 0.25, 2) + Pow(y - 3, 2)), 0, 1, 2, 4, Usual);

        Assert.Equal((ResultStatus.Divergent, 0.25), (result.Status, result.Location));
        Assert.Contains("(x, y) = (0.25, 3)", result.ToString(), StringComparison.Ordinal);
    }

    [Fact]
    public void ToleranceBelowRoundingKeepsATrueBound()
    {
        IntegralResult result = Prove.Integral((x, y) => Sin(x + y), -1, 1, -1, 1, Tolerance.Relative(1e-8));

        Assert.Equal(ResultStatus.RoundingLimited, result.Status);
        Assert.InRange(result.ErrorBound, Abs(result.Value), 1e-12);
    }

    [Fact]
    public void BudgetIsKeptAndItsBoundHolds()
    {
        for (long budget = 1; budget < 100_000; budget += 1 + budget / 2)
        {
            (IntegralResult, double)[] results =
            [
                (Prove.Integral((x, y) => x * x + y * y <= 1 ? 1 : 0, -2, 2, -2, 2, Usual, budget), PI),
                (Prove.Integral((x, y) => 1 / Sqrt(x * y), 0, 1, 0, 1, 1e-12, budget), 4),
                (Prove.Integral((x, y, z) => Cos(9 * (x + y + z)), -1, 1, -1, 1, -1, 1, Usual, budget), Pow(2 * Sin(9) / 9, 3)),
            ];
            foreach ((IntegralResult result, double exact) in results)
            {
                Assert.InRange(result.Evaluations, 0, budget);
                Assert.True(result.Status is ResultStatus.BudgetExceeded or ResultStatus.Proven, $"{budget}: {result}");
                Assert.False(Abs(result.Value - exact) > result.ErrorBound, $"{budget}: {result}");
            }
        }
    }

    [Fact]
    public void ExceptionsPassThrough()
    {
        Assert.Throws<FormatException>(() =>
            Prove.Integral((x, y) => x + y < 1.99 ? x : throw new FormatException(), 0, 1, 0, 1, Usual));
        Assert.Throws<FormatException>(() =>
            Prove.Integral(Max, 0, 1, _ => 0, x => x < 0.999 ? x : throw new FormatException(), Usual));
    }

    [Fact]
    public void CancellationStopsALongProof()
    {
        CancellationToken token = Reference.Cancellations.Soon();

        Assert.Throws<OperationCanceledException>(() =>
            Prove.Integral((x, y) => Sin(x * y) > 0 ? 1 : 0, 0, 99, 0, 99, Usual, 1_000_000_000, token));
        Assert.Equal(Exact, Prove.Integral((x, y) => Exp(x + y), 0, 1, 0, 1, Usual).GetValueOrThrow(), 1e-8);
    }

    [Fact]
    public void UnreadableDelegateStillHasAnEstimate()
    {
        (IntegralResult, double)[] results =
        [
            (Prove.Integral((x, y) => Exp(Opaque(x) + y), 0, 1, 1, 0, Usual), -Exact),
            (Prove.Integral((x, y) => Exp(x + y), 0, 1, _ => 0, x => 1 - Opaque(x), Usual), 1),
            (Prove.Integral((x, y, z) => x * y * Exp(-Opaque(z)), 0, 2, 0, 2, 0, Inf, Usual), 4),
        ];

        foreach ((IntegralResult result, double exact) in results)
        {
            Assert.Equal((ResultStatus.Unreadable, Inf), (result.Status, result.ErrorBound));
            Assert.Equal(exact, result.Value, 1e-7);
        }

        static double Opaque(double x) => double.Parse(x.ToString(CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
    }

    [Fact]
    public void DelegateThatChangesFromCallToCallIsUnreadable()
    {
        int calls = 0;

        Assert.Equal(ResultStatus.Unreadable, Prove.Integral((x, y) => x * y + calls++, 0, 1, 0, 1, Usual, 50_000).Status);
    }

    [Fact]
    public void ProofsNestAndRunSideBySide()
    {
        IntegralResult expected = Nested();

        Assert.Equal(2 * Exact, expected.GetValueOrThrow(), 1e-7);
        Parallel.For(0, 8, _ => Assert.Equal(expected, Nested()));

        static IntegralResult Nested() => RecordedField.Prove(
            f => RecordedField.Prove(g => Term.Exp(g.X + g.Y), [0, 1, 0, 1]).Value / Term.Sqrt(f.X), [0, 1, 0, 1]);
    }

    [Fact]
    [Trait("Category", "Lanes")]
    public void CompiledFunctionIsSampledAndAllocatesNothing()
    {
        var f = new Peak<int>(1);
        Proof.Integrate(ref f, 0, 1, 0, 1, Usual, 10_000_000, default);

        long before = GC.GetAllocatedBytesForCurrentThread();
        IntegralResult result = Proof.Integrate(ref f, 0, 1, 0, 1, Usual, 10_000_000, default);

        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
        Assert.Equal(Pow(10 * Atan(10), 2), result.GetValueOrThrow(), result.ErrorBound + 1e-12);
        Assert.True(Peak<int>.LaneCalls > 100);
    }

    [Fact]
    public void CompiledFunctionThatDiffersFromItsFormulaIsUnreadable()
    {
        var f = new Peak<long>(1 + 1e-9);

        Assert.Equal(ResultStatus.Unreadable, Proof.Integrate(ref f, 0, 1, 0, 1, Usual, 10_000_000, default).Status);
    }

    /// <summary>A mismatch stands for good for its type, so each test has a type of its own.</summary>
    private readonly struct Peak<TOwner>(double laneHeight) : IRecordableField
    {
        public static int LaneCalls { get; private set; }

        public bool IsPure => true;

        public bool IsVectorized => true;

        public Term Record(Formula f) => 1 / ((0.01 + f.X * f.X) * (0.01 + f.Y * f.Y));

        public double Evaluate(double x, double y, double z) => 1 / ((0.01 + x * x) * (0.01 + y * y)) + z;

        public Vector<double> EvaluateLanes(Vector<double> x, Vector<double> y, Vector<double> z)
        {
            LaneCalls++;
            var width = new Vector<double>(0.01);
            return new Vector<double>(laneHeight) / ((width + x * x) * (width + y * y)) + z;
        }
    }
}

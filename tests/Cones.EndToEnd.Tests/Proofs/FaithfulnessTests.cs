using System.Runtime.CompilerServices;

namespace Cones.EndToEnd.Tests.Proofs;

/// <summary>Bodies for which the formula, the samples and the method could each be a different function.</summary>
[Trait("Category", "Lanes")]
public partial class FaithfulnessTests
{
    private static readonly Tolerance Tight = new(1e-8, 1e-8);

    /// <summary>The JIT takes it for a constant once the class is initialised, and a generator cannot.</summary>
    private static readonly double Missing = double.Parse("NaN", null);

    [Fact]
    public Task ComparisonThatTheJitFoldsKeepsItsMeaning() => Warmth.AssertProvenAsync(
        (2.5, () => IntegrateNeverEqual(0, 1, Tight)),
        (2.5, () => IntegrateNeverBelow(0, 1, Tight)));

    [Fact]
    public Task StaticInitialisersRunFirst() => Warmth.AssertProvenAsync(
        (3.5, () => IntegrateScaled(0, 1, Tight)),
        ((1 - Math.Cos(60)) / 60, () => IntegrateTuned(0, 1, Tight)));

    [Fact]
    public Task CallerInformationIsTheMethods() => Warmth.AssertProvenAsync(
        (nameof(Named).Length / 2.0, () => IntegrateNamed(0, 1, Tight)),
        ((nameof(Nested).Length + "1 + 2".Length + nameof(Nested).Length) / 2.0, () => IntegrateNested(0, 1, new(""), Tight)));

    /// <summary>In C#, e⁻¹⁰⁰⁰ is 0, so the arctangent of its logarithm is −π/2, and 1e-20 is lost beside 1.</summary>
    [Fact]
    public Task ConstantInAVaryingLocalIsRoundedAsCSharpRoundsIt() => Warmth.AssertProvenAsync(
        (0.5 - Math.PI / 2, () => IntegrateUnderflowing(0, 1, Tight)),
        (0.5 - Math.PI / 2, () => IntegrateUnderflowingSlowly(0, 1, Tight)),
        (0.5, () => IntegrateCancelling(0, 1, 1, Tight)),
        (0.5, () => IntegrateCancelling(0, 1, 2, Tight)),
        (0.5, () => IntegrateCancelling(0, 1, 3, Tight)));

    [Fact]
    public Task GuardsAgainstNaNAndInfinityCount() => Warmth.AssertProvenAsync(
        (Math.Sqrt(2) / 6, () => IntegrateGuarded(0, 1, 0, Tight)),
        (Math.Sqrt(2) / 6, () => IntegrateGuarded(0, 1, 1, Tight)),
        (Math.Sqrt(2) / 6, () => IntegrateGuarded(0, 1, 2, Tight)),
        (Math.Sqrt(2) / 6, () => IntegrateGuarded(0, 1, 3, Tight)),
        (Math.Sqrt(2) / 6 + 1.5, () => IntegrateGuarded(0, 1, 4, Tight)),
        (0.1 * Math.Sqrt(0.5) + 0.5, () => IntegrateGuarded(0, 1, 5, Tight)),
        (double.MaxValue * 1e-9, () => IntegrateHuge(0, 1e-9, Tight)));

    [Fact]
    public void MethodThatDisagreesWithItsFormulaIsUnreadableOnEveryCall()
    {
        var rows = new Dictionary<int, double>(new Alternating()) { [0] = 1, [1] = 2 };

        Assert.All([0, 1, 2], _ => Assert.True(
            IntegrateDrifting(0, 1, rows, Tight) is { Status: ResultStatus.Unreadable, ErrorBound: double.PositiveInfinity }));
    }

    [ProvenIntegral]
    private static double NeverEqual(double x)
    {
        double z = 1 - x;
#pragma warning disable CA2242 // The comparison is the point.
        if (z > x && z == double.NaN)
#pragma warning restore CA2242
            return 2;

        return x + 2;
    }

    [ProvenIntegral]
    private static double NeverBelow(double x)
    {
        if (x < 2)
        {
            if (x < Missing)
                return 7;
        }

        return x + 2;
    }

    [ProvenIntegral]
    private static double Scaled(double x) => Model.Shape(x) * Units.Scale;

    [ProvenIntegral]
    private static double Tuned(double x) => Math.Sin(Dial.K * x) * Tuner.V;

    [ProvenIntegral]
    private static double Named(double x) => x * new Setting().Value;

    [ProvenIntegral]
    private static double Nested(double x, Setting? setting)
    {
        Func<double> inLambda = () => new Setting().Value;
        (double Length, int) inTuple = (Setting.LengthOf(1 + 2), 0);
        return x * (inLambda() + inTuple.Length + (setting?.Caller() ?? 0));
    }

    [ProvenIntegral]
    [ProvenIntegral(Name = "IntegrateUnderflowingSlowly", Vectorize = false)]
    private static double Underflowing(double x)
    {
        double y = -1000;
        for (int i = 0; i < 1; i++)
            y = Math.Atan(Math.Log(Math.Exp(y))) + x;

        return y;
    }

    [ProvenIntegral]
    private static double Cancelling(double x, int function)
    {
        double y = 1e-20;
        if (function == 0)
            y = x;

        double lost = function == 1 ? Math.Exp(y) - 1 : function == 2 ? Math.Pow(2, y) - 1 : Math.Sin(y) - y;
        return 1e60 * lost + x;
    }

    [ProvenIntegral]
    private static double Guarded(double x, int test)
    {
        double y = Math.Sqrt(x - 0.5);
#pragma warning disable CS1718 // It is the old test for NaN.
        return test switch
        {
            0 => double.IsFinite(y) ? y : 0,
            1 => double.IsNaN(y) || double.IsInfinity(y) ? 0 : y,
            2 => double.IsPositiveInfinity(y) || double.IsNaN(y) ? 0 : y,
            4 => y > 0 ? y : 3,
            5 => !(Math.Pow(y, 3) >= 0) ? 1 : Math.Pow(y, 3),
            _ => y == y ? y : 0,
        };
#pragma warning restore CS1718
    }

    [ProvenIntegral]
    private static double Huge(double x) => double.MaxValue * Math.Exp(-x * x);

    /// <summary>Reading a dictionary counts as pure, but its comparer can make it anything.</summary>
    [ProvenIntegral]
    private static double Drifting(double x, Dictionary<int, double> rows) => x * rows[2];

    private static class Units
    {
        public static double Scale = 1;

        public static void Load() => Scale = 7;
    }

    private static class Model
    {
        static Model() => Units.Load();

        public static double Shape(double x) => x;
    }

    private static class Dial
    {
        public static double K = 1;
    }

    private static class Tuner
    {
        public static readonly double V;

        static Tuner() => (Dial.K, V) = (60, 1);
    }

    private sealed class Setting([CallerMemberName] string name = "")
    {
        public double Value => name.Length;

        public static double LengthOf(int value, [CallerArgumentExpression(nameof(value))] string text = "") => text.Length;

        public double Caller([CallerMemberName] string caller = "") => Value + caller.Length;
    }

    /// <summary>Takes the key 2 for 0 and for 1 in turn.</summary>
    private sealed class Alternating : IEqualityComparer<int>
    {
        private int lookUps;

        public bool Equals(int x, int y) => y == 2 ? x == lookUps % 2 : x == y;

        public int GetHashCode(int obj) => obj == 2 ? ++lookUps % 2 : obj;
    }
}

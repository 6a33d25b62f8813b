namespace Cones.EndToEnd.Tests.Proofs;

/// <summary>The enclosure form as the generator writes it: branches, loops, helpers, further parameters and throws.</summary>
[Trait("Category", "Lanes")]
public partial class GeneratedProofTests
{
    [Fact]
    public void EveryBumpOfThePaperIsProvenAndRight()
    {
        var random = new Random(2014);
        for (int i = 0; i < 10_000; i++)
        {
            double a = Math.Pow(10, -4 + 3 * random.NextDouble()), z = 2 * a + random.NextDouble() * (1 - 4 * a);

            AssertProven(1, IntegrateBump(0, 1, a, z, 1e-8), 1e-8);
            if (i % 10 == 0)
                AssertProven(1, IntegrateBumpInPieces(0, 1, a, z, 1e-8), 1e-8);
        }
    }

    [Fact]
    public void FunctionThatFoolsTheFirstGridIsProven() => AssertProven(0.5, IntegrateHidden(0, 1, 1e-8), 1e-8);

    [Fact]
    public void GuardNarrowsItsBranch() => AssertProven(2.0 / 3, IntegrateGuarded(-1, 1, 1e-8), 1e-8);

    [Fact]
    public void MixtureOverSpansIsProvenWithAndWithoutLanes()
    {
        double exact = Math.Sqrt(Math.PI) * (1e-3 + 2);

        AssertProven(exact, IntegrateMixture(-100, 100, [37.5, -4], [1e-3, 2], 1e-10), 1e-10);
        AssertProven(-exact, IntegrateMixtureSlowly(100, -100, [37.5, -4], [1e-3, 2], Tolerance.Relative(1e-10)), 1e-10 * exact);
    }

    [Fact]
    public void EarlyReturnsSwitchesAndHelpersAreProven() =>
        AssertProven(-1 + 0.5 + 7.0 / 3 + 0.75, IntegrateCases(-1, 3, 1e-9), 1e-9);

    [Fact]
    public void BranchThatIsNeverTakenDoesNotThrow() => AssertProven(0.5, IntegrateLookup(0, 1, [], 1e-9), 1e-9);

    [Fact]
    public void ExceptionPassesThroughWhereTheMethodWouldThrow()
    {
        Assert.Throws<IndexOutOfRangeException>(() => IntegrateLookup(0, 3, [], 1e-9));
        Assert.Throws<FormatException>(() => IntegrateChecked(0, 1, -1, 1e-9));
        Assert.Throws<ArgumentOutOfRangeException>(() => IntegrateChecked(-1, 1, 1, 1e-9));
        AssertProven(0.5, IntegrateChecked(0, 1, 1, 1e-9), 1e-9);
    }

    [Fact]
    public void BadArgumentIsNamedAndEqualLimitsGiveZero()
    {
        Assert.Throws<ArgumentException>("upper", () => IntegrateHidden(0, double.NaN, 1e-8));
        Assert.Throws<ArgumentException>("tolerance", () => IntegrateHidden(0, 1, default));
        Assert.Throws<OperationCanceledException>(() => IntegrateHidden(0, 1, 1e-8, new CancellationToken(canceled: true)));
        AssertProven(0, IntegrateLookup(5, 5, null, 1e-8), 0);
    }

    [Fact]
    public void WarmProofAllocatesNothing()
    {
        static void Prove() => IntegrateMixture(double.NegativeInfinity, double.PositiveInfinity, [37.5, -4], [1e-3, 2], 1e-10);
        Prove();
        long before = GC.GetAllocatedBytesForCurrentThread();

        Prove();

        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
    }

    private static void AssertProven(double exact, IntegralResult result, double tolerance)
    {
        // A closed form differs from the body by the rounding of the body's constants.
        bool isRight = Math.Abs(result.Value - exact) <= result.ErrorBound + 1e-14 * Math.Abs(exact)
            && result.ErrorBound <= tolerance;
        if (result.Status != ResultStatus.Proven || !double.IsNaN(result.Tau) || !isRight)
            Assert.Fail($"Expected {exact:R}, got {result}");
    }

    [ProvenIntegral]
    private static double Bump(double x, double a, double z)
    {
        double u = x - z;
        return Math.Abs(u) > 2 * a
            ? 0
            : (4 * a * a + u * u + (u - a) * Math.Abs(u - a) - (u + a) * Math.Abs(u + a)) / (4 * a * a * a);
    }

    [ProvenIntegral]
    private static double BumpInPieces(double x, double a, double z)
    {
        if (x < z - 2 * a || x > z + 2 * a)
            return 0;

        double u = Math.Abs(x - z);
        return (u < a ? 2 * a * a - u * u : Math.Pow(2 * a - u, 2)) / (4 * a * a * a);
    }

    [ProvenIntegral]
    private static double Hidden(double x) => Math.Pow(Math.Sin(51 * Math.PI * x), 2);

    [ProvenIntegral]
    private static double Guarded(double x) => x > 0 ? Math.Sqrt(x) : 0;

    [ProvenIntegral]
    [ProvenIntegral(Name = "IntegrateMixtureSlowly", Vectorize = false)]
    private static double Mixture(double x, ReadOnlySpan<double> means, ReadOnlySpan<double> widths)
    {
        double sum = 0;
        for (int i = 0; i < means.Length; i++)
            sum += Math.Exp(-Square((x - means[i]) / widths[i]));

        return sum;
    }

    [ProvenIntegral]
    private static double Cases(double x)
    {
        if (x < 1)
        {
            if (x < 0)
                return Math.Sign(x);

            x = 1 - x;
        }

        return x switch { < 1 => x, < 2 => Square(x), _ => Math.Clamp(2 * (x - 2), 0, 1) };
    }

    [ProvenIntegral]
    private static double Lookup(double x, double[] table) => x > 2 ? table[0] : x;

    [ProvenIntegral]
    private static double Checked(double x, double scale)
    {
        if (scale < 0)
            throw new FormatException();

        return x < 0 ? throw new ArgumentOutOfRangeException(nameof(x)) : scale * x;
    }

    private static double Square(double t) => t * t;
}

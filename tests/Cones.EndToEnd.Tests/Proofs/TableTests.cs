namespace Cones.EndToEnd.Tests.Proofs;

/// <summary>Tables, loops on x and many steps. The exact values come from multiple-precision arithmetic.</summary>
[Trait("Category", "Lanes")]
public partial class TableTests
{
    private static readonly Tolerance Usual = new(1e-8, 1e-8);

    [Fact]
    public void ScanIsProven() => Warmth.AssertProven(639.675922836087547849, IntegrateTableScan(0, 30, Usual));

    [Fact]
    public void IndexIsProven() => Warmth.AssertProven(2.935910600048309804731, IntegrateTableIndex(0, 1.8, Usual));

    [Fact]
    public void LoopOnXIsProven() => Warmth.AssertProven(7.952763523326128152335, IntegrateShiftLoop(0.5, 8, Usual));

    [Fact]
    public void ManyStepsAreProvenWithinTheDefaultBudget() =>
        Warmth.AssertProven(3.918959737249784735788, IntegrateManySteps(0, 8, Usual));

    /// <summary>A linear table's integral is its trapezoid sum, which is exact for these rows.</summary>
    [Fact]
    public void LongTableIsProvenByIndexBySearchAndByScan()
    {
        double[] rows = [.. Enumerable.Range(0, 501).Select(i => (double)(i * i % 17))];
        double exact = rows.Sum() - (rows[0] + rows[^1]) / 2;
        var table = new Table([.. rows.Select((_, i) => (double)i)], rows);

        Warmth.AssertProven(exact, table.IntegrateByIndex(0, 500, Usual));
        Warmth.AssertProven(exact, table.IntegrateBySearch(0, 500, Usual));
        Warmth.AssertProven(exact, table.IntegrateByScan(0, 500, Usual));
    }

    [Fact]
    public void WarmProofOfATableAllocatesNothing()
    {
        var table = new Table([0, 1, 2, 3], [4, 1, 3, 2]);
        double All() => table.IntegrateByIndex(0, 3, Usual).Value + table.IntegrateBySearch(0, 3, Usual).Value;
        All();
        long before = GC.GetAllocatedBytesForCurrentThread();

        All();

        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
    }

    [ProvenIntegral]
    private static double TableScan(double x)
    {
        double[] t = [0, 1, 2, 3, 5, 7, 10, 15, 20, 25], y = [0, 0.005, 0.26, 1.7, 13, 40, 109, 265, 424, 559];
        for (int n = 1; n < t.Length; n++)
        {
            if (x <= t[n])
                return (y[n - 1] + (y[n] - y[n - 1]) * (x - t[n - 1]) / (t[n] - t[n - 1])) * Math.Exp(-x / 8);
        }

        return 0;
    }

    [ProvenIntegral]
    private static double TableIndex(double x)
    {
        double[] y = [1, 3, 2, 5, 4, 4.5, 0.5];
        double u = x / 0.3;
        int i = Math.Min((int)u, y.Length - 2);
        return (y[i] + (u - i) * (y[i + 1] - y[i])) * Math.Cos(x);
    }

    [ProvenIntegral]
    private static double ShiftLoop(double x)
    {
        double s = 0;
        while (x < 6)
        {
            s -= 1 / x;
            x += 1;
        }

        return s + Math.Log(x) - 1 / (2 * x) - 1 / (12 * x * x);
    }

    [ProvenIntegral]
    private static double ManySteps(double x) => Math.Exp(x) - Math.Floor(Math.Exp(x));

    private sealed partial class Table(double[] knots, double[] rows)
    {
        [ProvenIntegral]
        public double ByIndex(double x) => Line(Math.Clamp((int)x, 0, rows.Length - 2), x);

        [ProvenIntegral]
        public double BySearch(double x)
        {
            int low = 0, high = knots.Length - 1;
            while (high - low > 1)
            {
                int middle = (low + high) / 2;
                if (x < knots[middle])
                    high = middle;
                else
                    low = middle;
            }

            return Line(low, x);
        }

        [ProvenIntegral]
        public double ByScan(double x)
        {
            for (int i = 1; i < knots.Length; i++)
            {
                if (x <= knots[i])
                    return Line(i - 1, x);
            }

            return rows[^1];
        }

        private double Line(int i, double x) => rows[i] + (rows[i + 1] - rows[i]) * (x - knots[i]) / (knots[i + 1] - knots[i]);
    }
}

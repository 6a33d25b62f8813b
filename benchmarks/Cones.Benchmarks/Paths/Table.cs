namespace Cones.Benchmarks.Paths;

/// <summary>A linear table on [0, 1] with evenly spaced knots, looked up in the ways that programs do it.</summary>
internal sealed partial class Table
{
    private readonly double[] knots;
    private readonly double[] values;

    public Table(int rows)
    {
        var random = new Random(rows);
        knots = [.. Enumerable.Range(0, rows).Select(i => i / (rows - 1.0))];
        values = [.. knots.Select(_ => random.NextDouble())];
    }

    /// <summary>The integral of a linear table is its trapezoid sum.</summary>
    public double Exact => (values.Sum() - (values[0] + values[^1]) / 2) / (values.Length - 1);

    [ProvenIntegral(Budget = 100_000_000)]
    public double ByIndex(double x)
    {
        double u = x * (values.Length - 1);
        int i = Math.Min((int)u, values.Length - 2);
        return values[i] + (u - i) * (values[i + 1] - values[i]);
    }

    [ProvenIntegral(Budget = 100_000_000)]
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

    /// <summary>A scan with no early exit, which keeps the value.</summary>
    [ProvenIntegral(Budget = 100_000_000)]
    public double ByScan(double x)
    {
        double value = 0;
        for (int i = 0; i < knots.Length - 1; i++)
        {
            if (x >= knots[i] && x < knots[i + 1])
                value = Line(i, x);
        }

        return value;
    }

    [ProvenIntegral(Budget = 100_000_000)]
    public double BySumOfRamps(double x)
    {
        double value = values[0];
        for (int i = 0; i < knots.Length - 1; i++)
            value += (values[i + 1] - values[i]) * Math.Clamp((x - knots[i]) / (knots[i + 1] - knots[i]), 0, 1);

        return value;
    }

    /// <summary>A scan with no early exit, which keeps the row.</summary>
    [ProvenIntegral(Budget = 100_000_000)]
    public double ByScanForRow(double x)
    {
        int row = 0;
        for (int i = 0; i < knots.Length - 1; i++)
        {
            if (x >= knots[i])
                row = i;
        }

        return Line(row, x);
    }

    [ProvenIntegral(Budget = 100_000_000)]
    public double ByScanWithExit(double x)
    {
        for (int i = 0; i < knots.Length - 1; i++)
        {
            if (x <= knots[i + 1])
                return Line(i, x);
        }

        return 0;
    }

    private double Line(int i, double x) => values[i] + (values[i + 1] - values[i]) * (x - knots[i]) / (knots[i + 1] - knots[i]);
}

using Cones.Formulas;
using Cones.Intervals;

namespace Cones.Proofs.Tests.Reference;

/// <summary>Seeded inputs, with the awkward ones far more often than chance would give them.</summary>
internal static class Draw
{
    private static readonly double[] Special =
    [
        0, double.Epsilon, 1e-310, Directed.Tiny, 1e-280, 1e-162, 1e-17, 0.25, 0.5, 1, 1.5, 2, 3, 8, 9, Math.PI / 2, Math.PI,
        708.4, 709.782712893384, 710.4758600739439, 745.2, 1024, 1e6, 4503599627370496, 1e22, 1.4e154, 1e300, double.MaxValue,
    ];

    /// <summary>The operations on numbers, each of which has a rule in every pass.</summary>
    public static Op[] Operations { get; } =
    [
        .. Enum.GetValues<Op>().Where(op =>
            op is > Op.Constant and < Op.Less and not (Op.Not or Op.IsNaN or Op.IsFinite or Op.ScaledPower)),
    ];

    public static TheoryData<string> OperationNames => [.. Operations.Select(op => op.ToString())];

    /// <summary>How many cases to run: CONES_TEST_SCALE times the usual number.</summary>
    public static int Cases(int usual) =>
        usual * (int.TryParse(Environment.GetEnvironmentVariable("CONES_TEST_SCALE"), out int scale) ? scale : 1);

    public static double Between(this Random random, double least, double most) => least + (most - least) * random.NextDouble();

    public static double Decades(this Random random, double least, double most) => Math.Pow(10, random.Between(least, most));

    public static int Sign(this Random random) => 2 * random.Next(2) - 1;

    public static T Pick<T>(this Random random, params T[] items) => items[random.Next(items.Length)];

    public static double Awkward(this Random random)
    {
        double value = random.Sign() * random.Next(8) switch
        {
            0 or 1 => random.Pick(Special),
            2 => random.Decades(-324, 308),
            3 => random.Decades(-8, 8),
            4 => Math.Floor(random.Decades(0, 7)) * random.Pick(Math.PI / 2, 0.5),
            5 => 1 + random.Sign() * random.Decades(-16, 0),
            6 => random.Between(0, 1),
            _ => random.Between(0, random.Pick(4, 750)),
        };
        double moved = random.Next(6) switch { 0 => Math.BitIncrement(value), 1 => Math.BitDecrement(value), _ => value };
        return double.IsFinite(moved) ? moved : value;
    }

    public static Interval AwkwardRange(this Random random)
    {
        double a = random.Awkward();
        double b = random.Next(8) switch
        {
            0 or 1 => a,
            2 => random.Sign() * double.PositiveInfinity,
            3 => a + random.Between(-7, 7),
            4 or 5 => a * (1 - random.Decades(-16, 0)),
            _ => random.Awkward(),
        };
        return new Interval(Math.Min(a, b), Math.Max(a, b));
    }

    /// <summary>A finite point of the range, often an end.</summary>
    public static double Within(this Random random, Interval range)
    {
        double lo = Math.Max(range.Lo, -double.MaxValue), hi = Math.Min(range.Hi, double.MaxValue), t = random.NextDouble();
        double inside = lo * t + hi * (1 - t);
        return Math.Clamp(random.Pick(lo, hi, inside, inside, Math.Round(inside), random.Awkward()), lo, hi);
    }
}

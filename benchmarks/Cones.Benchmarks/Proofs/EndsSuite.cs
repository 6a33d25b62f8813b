using Cones.Benchmarks.Harness;
using Cones.Corpus;

namespace Cones.Benchmarks.Proofs;

/// <summary>The rows with an infinite limit, a singularity or a 0/0, beside Math.NET, at max(1e-8, 1e-8·|value|).</summary>
internal sealed class EndsSuite : Suite
{
    private const double Epsilon = 1e-8;

    public override string Name => "ends";

    public override void Run(IClock clock)
    {
        Integral normal = new(Densities.StandardNormal, Densities.IntegrateStandardNormal, Kind.InfiniteRange,
            double.NegativeInfinity, double.PositiveInfinity, 1, "StandardNormal");
        var tolerance = new Tolerance(Epsilon, Epsilon);
        Header("Integral", "Cones", "Time", "Bytes", "GaussKronrod", "Time", "DoubleExponential", "Time");
        IEnumerable<Integral> rows = Integrals.All.Where(row => row.Kind >= Kind.Removable || row.Name == "ArbSinReciprocal");
        foreach (Integral row in rows.Append(normal).Where(row => Wants(row.Name)))
        {
            Timing[] t = clock.Measure(
                () => row.Prove(tolerance).Value, () => row.GaussKronrod(Epsilon), () => row.DoubleExponential(Epsilon));
            Row(row.Name, row.Prove(tolerance).Status, t[0], t[0].AllocatedBytes, Verdict(row.GaussKronrod(Epsilon)), t[1],
                Verdict(row.DoubleExponential(Epsilon)), t[2]);

            string Verdict(double value) =>
                row.IsRight(value, Epsilon) ? "right" : double.IsFinite(value) ? "wrong" : "not finite";
        }
    }
}

internal static partial class Densities
{
    [ProvenIntegral]
    public static double StandardNormal(double x) => Math.Exp(-x * x / 2) / Math.Sqrt(2 * Math.PI);
}

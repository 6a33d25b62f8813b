using Cones.Benchmarks.Harness;
using Cones.Corpus;
using MathNet.Numerics;

namespace Cones.Benchmarks.Proofs;

/// <summary>
/// Proofs against Math.NET's guess at a relative 1e-8, on the smooth, peak and oscillatory rows that it gets right.
/// </summary>
internal sealed class ProofSuite : Suite
{
    private const double Epsilon = 1e-8;

    public override string Name => "proofs";

    public override void Run(IClock clock)
    {
        Header("Integral", "Status", "Evaluations", "Cones", "Bytes", "GaussKronrod", "Cones / GaussKronrod");
        List<double> ratios = [];
        foreach (Integral row in Integrals.All.Where(row => row.Kind is Kind.Smooth or Kind.Peak or Kind.Oscillatory))
        {
            if (!Wants(row.Name) || !row.IsRight(row.GaussKronrod(Epsilon), Epsilon))
                continue;

            Tolerance tolerance = Tolerance.Relative(Epsilon);
            IntegralResult result = row.Prove(tolerance);
            Timing[] t = clock.Measure(
                () => row.Prove(tolerance).Value, () => Integrate.GaussKronrod(row.F, row.Lower, row.Upper, Epsilon));
            ratios.Add(t[0] / t[1]);
            Row(row.Name, result.Status, $"{result.Evaluations:N0}", t[0], t[0].AllocatedBytes, t[1], $"{t[0] / t[1]:0.00#}");
        }

        Console.WriteLine($"\nGeometric mean over {ratios.Count} rows: {GeometricMean(ratios):F2}");
    }
}

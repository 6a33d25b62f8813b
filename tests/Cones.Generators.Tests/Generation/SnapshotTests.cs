using System.Runtime.CompilerServices;
using Cones.Generators.Tests.Support;

namespace Cones.Generators.Tests.Generation;

/// <summary>How the output reads. Other tests show that it runs.</summary>
public class SnapshotTests
{
    [ModuleInitializer]
    internal static void Initialize()
    {
        VerifySourceGenerators.Initialize();
        DiffEngine.DiffRunner.Disabled = true;
    }

    [Fact]
    public Task Integral() => Snapshot("""
        [GuaranteedIntegral(Tau = 100, Budget = 1_000_000)]
        public static double Bell(double x) => Math.Exp(-x * x);
        """);

    [Fact]
    public Task Approximation() => Snapshot("""
        [GuaranteedApproximation(Tau = 50, Budget = 100_000)]
        internal static double Measured(double t, Func<double, double> sensor) => sensor(t);
        """);

    [Fact]
    public Task Mixture() => Snapshot("""
        [GuaranteedMinimum(Budget = 100_000)]
        static double Mixture(double x, ReadOnlySpan<double> means, double[] scales)
        {
            if (x < 0)
                return Math.Tanh(x) / Math.Sqrt(scales[0]);

            double sum = 0;
            for (int i = 0; i < means.Length; i++)
                sum += Math.Exp(-Math.Pow((x - means[i]) / scales[i], 2) / 2);

            return sum / Math.Sqrt(2 * Math.PI);
        }
        """);

    [Fact]
    public Task Proof() => Snapshot("""
        [ProvenIntegral]
        public static double Normal(double x, double mu, double sigma)
        {
            double z = (x - mu) / sigma;
            if (z > 40)
                return 0;

            return Math.Exp(-z * z / 2) / (sigma * Math.Sqrt(2 * Math.PI));
        }
        """);

    [Fact]
    public Task Tables() => Snapshot("""
        [ProvenIntegral]
        static double Tables(double x, double[] knots, double[] rows)
        {
            int i = Math.Min((int)x, rows.Length - 1);
            double step = rows[i];
            for (int k = 0; k < knots.Length; k++)
            {
                if (x < knots[k])
                    return step * (knots[k] - x);
            }

            while (x < 6)
                x += 1;

            return Math.Log(x);
        }
        """);

    private static Task Snapshot(string members)
    {
        UserProject project = UserProject.WithMembers(members);
        return Verify(project.Driver().RunGenerators(project.Parse())).UseDirectory("Snapshots");
    }
}

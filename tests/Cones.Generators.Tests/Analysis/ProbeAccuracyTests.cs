using Cones.Generators.Tests.Support;
using Microsoft.CodeAnalysis;
using static System.FormattableString;

namespace Cones.Generators.Tests.Analysis;

/// <summary>CONES008 on a thousand calls each: no false warning, and hardly a missed one.</summary>
public class ProbeAccuracyTests
{
    private const int Calls = 1000;

    private const string Functions = """
        [GuaranteedIntegral(Tau = 100, Budget = 10_000_000), GuaranteedApproximation(Budget = 10_000_000)]
        public static double Bump(double x, double a, double z)
        {
            double u = x - z;
            double sum = 4 * a * a + u * u + (u - a) * Math.Abs(u - a) - (u + a) * Math.Abs(u + a);
            return Math.Abs(u) > 2 * a ? 0 : sum / (4 * a * a * a);
        }

        [GuaranteedIntegral(Budget = 1000), GuaranteedApproximation(Budget = 1000)]
        static double Wave(double x, double k, double level, double scale) => scale * (level + Math.Sin(k * x));

        [GuaranteedIntegral(Budget = 1000)]
        static double Kink(double x, double c, double slope) => Math.Abs(x - c) + slope * x;

        """;

    [Fact]
    public async Task NoFunctionInItsConeIsWarnedOf()
    {
        // Each Tau is the function's exact ratio of semi-norms, so every one lies on the very edge of its cone.
        var random = new Random(11);
        IEnumerable<string> calls = Enumerable.Range(0, Calls).Select(i =>
        {
            (double a, double z) = NextBump(random);
            int periods = random.Next(1, 300);
            double k = 2 * Math.PI * periods, start = random.Next(-1000, 1000), c = 0.001 + 0.998 * random.NextDouble();
            double level = Math.Pow(10, random.Next(9));
            string wave = Invariant($"{start}, {start + 1}, {k:R}, {level}, 1e{random.Next(-100, 100)}, tolerance, {k:R}");
            return (i % 5) switch
            {
                0 => Invariant($"IntegrateBump(0, 1, {a:R}, {z:R}, tolerance, {2 / a:R}"),
                1 => Invariant($"ApproximateBump(0, 1, {a:R}, {z:R}, tolerance, {1 / a:R}"),
                2 => $"IntegrateWave({wave}",
                3 => $"ApproximateWave({wave}",
                _ => Invariant($"IntegrateKink(0, 1, {c:R}, 1e{random.Next(7)}, tolerance, {1 / (2 * c * (1 - c)):R}"),
            } + ", 1_000_000)";
        });

        Assert.Empty(await Calling(calls).AnalyzeAsync());
    }

    [Fact]
    public async Task BumpsThatTheLoopMissesInSilenceAreWarnedOf()
    {
        var random = new Random(5);
        (double A, double Z)[] bumps = [.. Enumerable.Range(0, Calls).Select(_ => NextBump(random))];
        string[] calls = [.. bumps.Select(bump => Invariant($"IntegrateBump(0, 1, {bump.A:R}, {bump.Z:R}, 1e-8)"))];
        var integrate = UserProject.WithMembers(Functions).Evaluate<Func<double, double, long, IntegralResult>>(
            "(double a, double z, long budget) => C.IntegrateBump(0, 1, a, z, 1e-8, 100, budget)");

        Diagnostic[] all = await Calling(calls).AnalyzeAsync();
        HashSet<string> warned = [.. all.Where(found => found.Id == "CONES008").Select(found => found.Text())];

        // A bump within the cone is never wrong. Cutting short a run that was warned of can only lower the share that is found.
        bool IsWrongInSilence(int i) => 2 / bumps[i].A > 100
            && integrate(bumps[i].A, bumps[i].Z, warned.Contains(calls[i]) ? 10_000 : 10_000_000) is { MeetsTolerance: true } run
            && Math.Abs(run.Value - 1) > 1e-8;
        int[] wrong = [.. Enumerable.Range(0, Calls).Where(IsWrongInSilence)];
        Assert.InRange(wrong.Length, 380, 470);
        Assert.InRange(wrong.Count(i => warned.Contains(calls[i])), 0.99 * wrong.Length, wrong.Length);
    }

    private static (double A, double Z) NextBump(Random random)
    {
        double a = Math.Pow(10, -4 + 3 * random.NextDouble());
        return (a, 2 * a + random.NextDouble() * (1 - 4 * a));
    }

    private static UserProject Calling(IEnumerable<string> calls) => UserProject.WithMembers(
        Functions + string.Concat(calls.Select((call, i) => $"static object Use{i}(double tolerance) => {call};\n")));
}

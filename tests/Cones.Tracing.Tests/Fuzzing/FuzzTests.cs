using System.Globalization;
using Cones.CompilerServices;
using Cones.Formulas;
using Xunit.Abstractions;

namespace Cones.Tracing.Tests.Fuzzing;

public sealed class FuzzTests(ITestOutputHelper output)
{
    private const int Batch = 100;

    private static readonly double[] Special = [0, 1, -1, 0.5, 0.3, -0.25, 1.5, 1.7];

    private int compared, tooBranchy, undefined;

    [Fact]
    public void FormulasAgreeWithRandomPrograms()
    {
        int batches = Setting("CONES_TEST_SCALE", 1), firstSeed = Setting("CONES_TEST_SEED", 0);
        List<string> faults = [];
        int batch = 0;
        for (; batch < batches && faults.Count < 5; batch++)
        {
            int seed = firstSeed + batch * Batch;
            string[] methods = [.. Enumerable.Range(0, Batch).Select(i => new Programs(seed + i).Method($"F{i}"))];
            string source = $"{Programs.Support}\npublic static partial class P {{\n{string.Join('\n', methods)}\n}}";
            foreach (bool isOptimized in (bool[])[false, true])
            {
                using var build = new Build(isOptimized, source);
                for (int i = 0; i < Batch; i++)
                {
                    if (FindFault(build.Function("P", $"F{i}"), new Random(seed + i)) is { } fault)
                        faults.Add($"Seed {seed + i}, optimised {isOptimized}: {fault}\n{methods[i]}");
                }
            }
        }

        output.WriteLine($"{batch * Batch:N0} programs, {compared:N0} points compared; {undefined:N0} more where both throw");
        output.WriteLine($"{tooBranchy:N0} of {batch * Batch * 4:N0} ranges had too many paths");
        Assert.True(faults.Count == 0, string.Join("\n\n", faults));
        Assert.InRange(compared, 20 * batches * Batch, int.MaxValue);
    }

    private static int Setting(string name, int otherwise) =>
        Environment.GetEnvironmentVariable(name) is { } text ? int.Parse(text, CultureInfo.InvariantCulture) : otherwise;

    private static double ValueOrNaN(Func<double, double> f, double x)
    {
        try
        {
            return f(x);
        }
        catch (ArgumentException)
        {
            return double.NaN;
        }
    }

    /// <summary>Records a wide range with paths and a narrow one with all branches merged, and then single points.</summary>
    private string FindFault(Func<double, double> f, Random random)
    {
        double start = 4 * random.NextDouble() - 2, special = Special[random.Next(Special.Length)];
        return FindFault(f, -2, 2, mergesAll: false, random) ?? FindFault(f, start, start + 0.5, mergesAll: true, random)
            ?? FindFault(f, special, special, mergesAll: false, random);
    }

    private string FindFault(Func<double, double> f, double lower, double upper, bool mergesAll, Random random)
    {
        using DelegateReader reader = DelegateReader.Rent(default);
        using Formula formula = Formula.Rent(lower, upper, 2_000, default, withEnds: true);
        reader.MergesAll = mergesAll;
        var recordable = new DelegateReader.Recordable(reader, f);
        Verdict verdict = formula.Record(ref recordable);
        if (verdict.IsFinal)
        {
            tooBranchy++;
            return verdict.Status == ResultStatus.Unreadable ? verdict.Reason : null;
        }

        foreach (Stretch stretch in formula.Paths.Stretches)
        {
            // In a sliver, or where only exact arithmetic has chosen the path, C# may take another.
            bool isPoint = stretch.Left == stretch.Right;
            if (stretch.IsExactOnly || (isPoint ? !Special.Contains(stretch.Left) : stretch.Span.Width < 1e-6))
                continue;

            formula.Paths.Body.Use(stretch.Path);
            for (int i = 0; i < (isPoint ? 1 : 3); i++)
            {
                double x = SpotCheck.PointIn(stretch.Span, 0.001 + 0.998 * random.NextDouble()), actual = ValueOrNaN(f, x);
                bool agrees = SpotCheck.Agrees(formula.Paths.Body.Nodes, [x], actual, reader.UsesSingle, out double expected);
                if (!agrees || double.IsNaN(expected) != double.IsNaN(actual))
                    return $"at {x} in [{lower}, {upper}] it gives {actual}, and its formula {expected}";

                _ = double.IsNaN(actual) ? undefined++ : compared++;
            }
        }

        return null;
    }
}

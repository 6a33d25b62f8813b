using System.Runtime.CompilerServices;
using Cones.Tracing.Tests.Cases;

namespace Cones.Tracing.Tests;

[CollectionDefinition(nameof(LeakTests), DisableParallelization = true)]
[Collection(nameof(LeakTests))]
public sealed class LeakTests
{
    private static readonly Tolerance Accuracy = new(1e-8, 1e-8);

    [Fact]
    public void ManyThreadsGetTheSameResultsAndLeaveNothing()
    {
        Case[] cases =
            [.. Delegates.All.Where(one => one.Name is "Linq" or "Interface" or "LinearSpline" or "Guarded" or "Bits")];
        IntegralResult[] Run() => Array.ConvertAll(cases, one => Prove.Integral(one.F, one.Lower, one.Upper, Accuracy));
        IntegralResult[] expected = Run();
        long Round()
        {
            var results = new IntegralResult[64][];
            Thread[] threads = [.. Enumerable.Range(0, 64).Select(i => new Thread(() => results[i] = Run()))];
            Array.ForEach(threads, thread => thread.Start());
            Array.ForEach(threads, thread => thread.Join());
            Assert.All(results, result => Assert.Equal(expected, result));
            return GC.GetTotalMemory(forceFullCollection: true);
        }

        long before = Round();
        Round();
        Assert.InRange(Round() - before, long.MinValue, 1 << 20);
    }

    [Fact]
    public void AProofMayStandInsideAnother()
    {
        double top = 2;
        IntegralResult constant = Prove.Integral(x => x * Prove.Integral(y => y, 0, top, Accuracy).Value, 0, 1, Accuracy);
        Assert.Equal(1, constant.GetValueOrThrow(), 1e-12);

        IntegralResult varying = Prove.Integral(x => Prove.Integral(y => x * y, 0, x, Accuracy).Value, 0, 1, Accuracy);
        Assert.Equal(ResultStatus.Unreadable, varying.Status);
        Assert.Contains("a function of (x, y)", varying.ToString());
        Assert.Equal(0.125, varying.Value, 1e-8);
    }

    [Theory]
    [InlineData("proven")]
    [InlineData("cancelled")]
    [InlineData("thrown")]
    public void NothingKeepsWhatADelegateHolds(string ending) => AssertCollected(Use(ending));

    [Fact]
    public void AnAssemblyThatWasReadCanBeUnloaded() => AssertCollected(UseAndUnload());

    private static void AssertCollected(WeakReference reference)
    {
        for (int i = 0; i < 20 && reference.IsAlive; i++)
        {
            GC.Collect();
            GC.WaitForPendingFinalizers();
        }

        Assert.False(reference.IsAlive);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static WeakReference Use(string ending)
    {
        using var source = new CancellationTokenSource();
        double[] data = new double[10];
        Action end = ending == "cancelled" ? source.Cancel : () => { };
        double F(double x)
        {
            data[0] = x;
            end();
            return x > 0.9 && ending == "thrown" ? throw new TimeoutException() : data[0];
        }

        Exception thrown = Record.Exception(() => Prove.Integral(F, 0, 1, Accuracy, cancellationToken: source.Token));
        Assert.Equal(ending == "proven", thrown == null);
        return new WeakReference(data);
    }

    /// <summary>The program mixes its own types into generic code and virtual calls of .NET, which outlive it.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static WeakReference UseAndUnload()
    {
        using var build = new Build(isOptimized: true, """
            public record Row(double Weight);
            public record struct Cell(double Weight);
            public static class P
            {
                static readonly List<Row> Rows = [new(1), new(2)];
                static readonly IEnumerable<object> Objects = new Row[] { new(3) };
                static readonly Dictionary<Cell, Row> Map = new() { [new(1)] = new(4) };
                static double last;
                public static double F(double x) => (last = x) * Rows.Select(row => new Cell(row.Weight)).Sum(cell => cell.Weight)
                    + Objects.Cast<Row>().First().Weight + Map[new(1)].Weight + Enumerable.Range(0, 1).Select(
                        i => new Row(i)).Last().Weight;
            }
            """);
        Assert.Equal(8.5, Prove.Integral(build.Function("P", "F"), 0, 1, Accuracy).GetValueOrThrow(), 1e-12);
        return new WeakReference(build.Assembly);
    }
}

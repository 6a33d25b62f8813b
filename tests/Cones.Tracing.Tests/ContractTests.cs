using System.Diagnostics;
using System.Linq.Expressions;
using System.Numerics;
using System.Reflection.Emit;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using static Cones.ResultStatus;

namespace Cones.Tracing.Tests;

/// <summary>What <see cref="Prove"/> promises whatever the function is.</summary>
public sealed class ContractTests
{
    private static readonly Tolerance Accuracy = new(1e-8, 1e-8);

    [Fact]
    public void MistakesNameTheArgument()
    {
        Assert.Throws<ArgumentNullException>("f", () => Prove.Integral(null, 0, 1, Accuracy));
        Assert.Throws<ArgumentException>("lower", () => Prove.Integral(Math.Sin, double.NaN, 1, Accuracy));
        Assert.Throws<ArgumentException>("upper", () => Prove.Integral(Math.Sin, 0, double.NaN, Accuracy));
        Assert.Throws<ArgumentException>("tolerance", () => Prove.Integral(Math.Sin, 0, 1, default));
        Assert.Throws<ArgumentException>("budget", () => Prove.Integral(Math.Sin, 0, 1, Accuracy, 0));
        Assert.Throws<ArgumentException>("budget", () => Prove.Integral(Math.Sin, 0, 1, Accuracy, long.MaxValue));
    }

    [Fact]
    public void LimitsMayBeReversedOrEqual()
    {
        Assert.Equal(-0.5, Prove.Integral(x => x, 1, 0, Accuracy).GetValueOrThrow(), 1e-12);
        Assert.Equal(-0.5, Prove.Integral(Hidden(x => x), 1, 0, Accuracy).Value, 1e-12);
        Assert.Equal(0, Prove.Integral(_ => throw new InvalidOperationException(), 2, 2, Accuracy).GetValueOrThrow());
    }

    [Fact]
    public void CallsAndEvaluationsStayWithinEveryBudget()
    {
        int calls = 0;
        Func<double, double> hidden = Hidden(Math.Sqrt);
        Func<double, double>[] functions =
        [
            x => (calls++ * 0) + x, x => { calls++; return hidden(x); }, x => { calls++; return Math.Sqrt(x - 0.5); },
            x => { calls++; return x < 0.3 ? Math.Exp(x) : Math.Sin(1 / (1 - x)); },
        ];
        foreach (Func<double, double> f in functions)
        {
            foreach (int budget in (int[])[1, 2, 3, 7, 8, 30, 100, 1_000, 10_000])
            {
                calls = 0;
                Assert.InRange(Prove.Integral(f, 0, 1, Accuracy, budget).Evaluations, calls, budget);
            }
        }
    }

    [Theory]
    [InlineData(-1)]
    [InlineData(0.9)]
    [InlineData(0.999999)]
    public void AnExceptionPassesThroughUnchanged(double from)
    {
        var own = new TimeoutException();
        Assert.Same(own, Assert.ThrowsAny<Exception>(() => Prove.Integral(x => x > from ? throw own : x, 0, 1, Accuracy)));
    }

    [Fact]
    public void AThrowAtOnePointDoesNoHarm() => Assert.Equal(
        2, Prove.Integral(
            x => x <= 0 ? throw new ArgumentException(null, nameof(x)) : 1 / Math.Sqrt(x), 0, 1, Accuracy).GetValueOrThrow(),
            1e-8);

    [Fact]
    public void NaNAndPolesAreStatuses()
    {
        Assert.Equal(NonFinite, Prove.Integral(Math.Sqrt, -1, 1, Accuracy).Status);
        Assert.Equal(Divergent, Prove.Integral(x => 1 / x, 0, 1, Accuracy).Status);
    }

    [Fact]
    public void AComparedNaNGivesWhatCSharpDoes()
    {
        IntegralResult result = Prove.Integral(x => Math.Log(x) > 0 ? 1 : 2, -1, 2, Accuracy);
        Assert.Equal(5, result.GetValueOrThrow(), 1e-7);
        Assert.Equal(ResultStatus.NonFinite, Prove.Integral(x => Math.Log(x) > 0 ? 1 : Math.Log(x), -1, 2, Accuracy).Status);
    }

    /// <summary>A path for each row would pass the limit on instructions.</summary>
    [Fact]
    public void AScanThatCallsForItsRowIsOneFormula()
    {
        const int Rows = 4000;
        Func<double, double>[] lines = [.. Enumerable.Range(0, Rows).Select(i => (Func<double, double>)(x => x - i))];
        double Sawtooth(double x)
        {
            double y = 0;
            for (int i = 0; i < Rows; i++)
                y += x >= i && x < i + 1 ? lines[i](x) : 0;

            return y;
        }

        Assert.Equal(Rows / 2.0, Prove.Integral(Sawtooth, 0, Rows, Accuracy).GetValueOrThrow(), 1e-4);
    }

    [Fact]
    public void ReadingChangesNothing()
    {
        int calls = 0;
        using DelegateReader reader = DelegateReader.Rent(default);
        using var formula = CompilerServices.Formula.Rent(0, 1);
        reader.Read((Func<double, double>)(x => x * ++calls), formula, formula.X);
        Assert.Equal(0, calls);
    }

    [Fact]
    public void WhatDriftsGetsNoBound()
    {
        int late = 0, tiny = 0, far = 0, rare = 0;
        double sum = 0;
        Random seeded = new(1), unseeded = new();
        var watch = Stopwatch.StartNew();
        var queue = new Queue<double>([1, 1, 1, 1, 1, 1, 1, 1, 2]);
        Func<int> compiled = ((Expression<Func<int>>)(() => Interlocked.Increment(ref far))).Compile();
        Func<double, double>[] functions =
        [
            x => late++ < 1000 ? x : 2 * x, x => x + 1e-15 * tiny++, x => sum += x, x => seeded.NextDouble() < 0.01 ? 1 : x,
            x => unseeded.NextDouble() < 1e-9 ? 1 : x, x => x + watch.ElapsedTicks * 1e-20, x => DateTime.UtcNow.Second + x,
            x => { queue.Enqueue(queue.Peek()); return queue.Dequeue() * x; }, x => compiled() > 100 ? 0 : x,
            x => { rare++; return x > 0.99 ? rare : x; }, x => seeded.NextDouble() < 1e-9 ? 1 : x,
        ];
        Assert.All(functions, f => Assert.True(
            Prove.Integral(f, 0, 1, Accuracy, 20_000) is { Status: Unreadable, ErrorBound: double.PositiveInfinity }));
    }

    [Fact]
    public void ARealCallDoesNotMissWhatThePathWrote()
    {
        // The write matters only on a stretch that no check is likely to hit.
        double[] factor = [1];
        Func<double> read = ((Expression<Func<double>>)(() => factor[0])).Compile();
        IntegralResult result = Prove.Integral(
            x => { factor[0] = x > 1 - 1e-13 ? 1e13 : 1; double y = read(); factor[0] = 1; return y; }, 0, 1, Accuracy, 20_000);
        Assert.Equal(Unreadable, result.Status);
    }

    [Fact]
    public void AWriteOnOneSideOfAMergedBranchStaysThere()
    {
        double[] cell = [1];
        double F(double x)
        {
            if (x > 0.5)
                cell[0] = 2;

            (double y, cell[0]) = (cell[0], 1);
            return y;
        }

        using DelegateReader reader = DelegateReader.Rent(default);
        using var formula = CompilerServices.Formula.Rent(0, 1, 10_000, default);
        reader.MergesAll = true;
        Assert.False(reader.Record(F, formula).IsFinal);
        Assert.Equal(1.5, Proofs.Prover.Of(formula).Integrate(Accuracy).GetValueOrThrow(), 1e-12);
    }

    [Fact]
    public void ComplexArithmeticKeepsNaNAndTheSignOfZero()
    {
        Assert.Equal(NonFinite, Prove.Integral(x => (Complex.ImaginaryOne * Math.Sqrt(x - 1e-6)).Real, 0, 1, Accuracy).Status);
        IntegralResult below = Prove.Integral(x => Complex.Log(-1 * new Complex(x, 0)).Imaginary, 1, 2, Accuracy);
        Assert.Equal(-Math.PI, below.Value, 1e-8);
    }

    [Fact]
    public void TheTablesOfConesAreRead()
    {
        Approximation proven = Prove.Approximation(Math.Exp, 0, 1, 1e-10), sampled = Guaranteed.Approximate(Math.Exp, 0, 1, 1e-3);
        Antiderivative running = Prove.Antiderivative(Math.Exp, 0, 1, 1e-10);
        Assert.Equal(Math.E - 1, Prove.Integral(proven.Evaluate, 0, 1, Accuracy).GetValueOrThrow(), 2e-8);
        Assert.Equal(Math.E - 1, Prove.Integral(sampled.Evaluate, 0, 1, Accuracy).GetValueOrThrow(), 1e-3);
        Assert.Equal(Math.E - 2, Prove.Integral(running.Evaluate, 0, 1, Accuracy).GetValueOrThrow(), 2e-8);
        Assert.Contains("built into the JIT", Prove.Integral(Math.ReciprocalEstimate, 1, 2, Accuracy, 1_000).ToString());
    }

    [Fact]
    public void ACallWithoutXIsMadeForReal()
    {
        Func<double, double> hidden = Hidden(Math.Sqrt);
        Assert.Equal(1.5, Prove.Integral(x => x * hidden(9), 0, 1, Accuracy).GetValueOrThrow(), 1e-12);
        Assert.Equal(1, Prove.Integral(x => x < 0.5 ? 0 : Two(), 0, 1, Accuracy).GetValueOrThrow(), 1e-8);
    }

    [Fact]
    public void UnreadableNamesTheMethodAndTheReason()
    {
        IntegralResult result = Prove.Integral(x => 2 * Magnitude(x), -1, 2, Accuracy);
        Assert.Equal((Unreadable, double.PositiveInfinity), (result.Status, result.ErrorBound));
        Assert.Equal(5, result.Value, 1e-8);
        Assert.Matches(
            "ContractTests.Magnitude calls BitConverter.DoubleToInt64Bits, which reinterprets the bits", result.ToString());
    }

    [Fact]
    public void BitsOfXAreNeverTakenForItsValue()
    {
        Func<double, double>[] functions =
        [
            x => new Union { Number = x }.Bits >> 62, x => Unsafe.As<double, long>(ref x) >> 62, x => HighWord(x) >> 30,
            x => MemoryMarshal.Cast<double, int>([x])[1] >> 30, x => Math.ILogB(x) > 0 ? 1 : 0, x =>
                x.ToString("F1", null) is ['0' or '1', ..] ? 0 : 1,
        ];
        Assert.All(functions, f => Assert.Equal(Unreadable, Prove.Integral(f, 1, 3, Accuracy, 5_000).Status));
    }

    [Fact]
    public void DepthAndStepsHaveLimits()
    {
        static double Deep(double x, int n) => n == 0 ? x : Deep(x, n - 1);
        static double Endless(double x)
        {
            for (int i = 0; x > 1 - 1e-15; i++)
                x = i < 0 ? 1 : x;

            return x;
        }

        Assert.Equal(Proven, Prove.Integral(x => Deep(x, 1_900), 0, 1, Accuracy).Status);
        Assert.Contains("more than 2,000 deep", Prove.Integral(x => Deep(x, 2_100), 0, 1, Accuracy).ToString());
        Assert.Contains("more than 20,000,000 steps", Prove.Integral(Endless, 0, 1, Accuracy, 300).ToString());
        Assert.Contains(
            "more memory", Prove.Integral(x => x > 1 - 1e-15 ? new double[1 << 23].Length : x, 0, 1, Accuracy, 300).ToString());
    }

    [Fact]
    public void OddILIsReadOrRefused()
    {
        Assert.Equal(0.5, Prove.Integral(Emitted(il => il.Emit(OpCodes.Ckfinite)), 0, 1, Accuracy).GetValueOrThrow(), 1e-12);
        Assert.Equal(Proven, Prove.Integral(Emitted(TailCall), 0, 1, Accuracy).Status);
        Assert.Equal(Unreadable, Prove.Integral(x => __refvalue(__makeref(x), double), 0, 1, Accuracy).Status);
        Assert.Equal(
            Math.Sin(1), Prove.Integral((Func<double, double>)Math.Sin + Math.Cos, 0, 1, Accuracy).GetValueOrThrow(), 1e-8);
        Assert.Equal(0.5, Prove.Integral(x => Task.Run(() => x).Result, 0, 1, Accuracy, 1_000).Value, 1e-8);

        static void TailCall(ILGenerator il)
        {
            il.Emit(OpCodes.Tailcall);
            il.Emit(OpCodes.Call, typeof(Math).GetMethod(nameof(Math.Exp)));
        }
    }

    [Fact]
    public void CancellationStopsAReadingAndAnEstimate()
    {
        using var first = new CancellationTokenSource();
        using var second = new CancellationTokenSource();
        Func<double, double> hidden = Hidden(x => { second.Cancel(); return x; });
        Assert.ThrowsAny<OperationCanceledException>(
            () => Prove.Integral(x => { first.Cancel(); return x; }, 0, 1, Accuracy, 1000, first.Token));
        Assert.ThrowsAny<OperationCanceledException>(() => Prove.Integral(hidden, 0, 1, Accuracy, 1000, second.Token));
        Assert.Equal(Proven, Prove.Integral(Math.Exp, 0, 1, Accuracy).Status);
    }

    /// <summary>The same function, with no IL to read.</summary>
    internal static Func<double, double> Hidden(Func<double, double> f) =>
        ((Expression<Func<double, double>>)(x => f(x))).Compile();

    private static double Two() => new Union { Bits = 0x4000000000000000 }.Number;

    private static double Magnitude(double x) =>
        BitConverter.Int64BitsToDouble(BitConverter.DoubleToInt64Bits(x) & long.MaxValue);

    private static unsafe int HighWord(double x) => ((int*)&x)[1];

    private static Func<double, double> Emitted(Action<ILGenerator> body)
    {
        TypeBuilder type = AssemblyBuilder.DefineDynamicAssembly(new("Emitted"), AssemblyBuilderAccess.RunAndCollect)
            .DefineDynamicModule("Emitted").DefineType("T");
        var attributes = System.Reflection.MethodAttributes.Public | System.Reflection.MethodAttributes.Static;
        ILGenerator il = type.DefineMethod("F", attributes, typeof(double), [typeof(double)]).GetILGenerator();
        il.Emit(OpCodes.Ldarg_0);
        body(il);
        il.Emit(OpCodes.Ret);
        return type.CreateType().GetMethod("F").CreateDelegate<Func<double, double>>();
    }

    [StructLayout(LayoutKind.Explicit)]
    private struct Union
    {
        [FieldOffset(0)]
        public double Number;

        [FieldOffset(0)]
        public long Bits;
    }
}

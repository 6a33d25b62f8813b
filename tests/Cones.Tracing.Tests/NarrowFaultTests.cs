using System.Buffers.Binary;
using System.Collections.Concurrent;
using System.Diagnostics;
using System.Globalization;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;
using MathNet.Numerics;
using static Cones.ResultStatus;

namespace Cones.Tracing.Tests;

/// <summary>Code that f runs on a stretch too narrow for any check, or on none, where only the reading can be right.</summary>
public sealed class NarrowFaultTests
{
    private const double Width = 1.0 / (1L << 40);

    private static readonly Tolerance Accuracy = new(1e-8, 1e-8);

    private static double level = 1;

    [Fact]
    public void WhatCannotBeImitatedGetsNoFalseBound()
    {
        var field = typeof(NarrowFaultTests).GetField(
            nameof(level), System.Reflection.BindingFlags.Static | System.Reflection.BindingFlags.NonPublic);
        Func<double, double>[] parts =
        [
            _ => { try { return BinaryPrimitives.ReadInt32LittleEndian([1, 0, 0, 0]); } catch (Exception) { return 7; } },
            _ => { level = 2; object seen = field.GetValue(null); level = 1; return (double)seen; },
            _ => { level = 2; object made = Activator.CreateInstance(typeof(Snapshot), true); level = 1;
                return ((Snapshot)made).Level; },
            x => (Func<double>)(() => x) == (Func<double>)(() => -x) ? 7 : 1,
            _ => { var both = new Swapped { First = 1, Second = 2 }; return Unsafe.As<Swapped, double>(ref both); },
            _ => MemoryMarshal.Cast<Padded, double>(new Padded[2].AsSpan()).Length,
            _ => { char[] copy = new char[1]; new StringBuilder("a").CopyTo(0, copy, 0, 1); return copy[0]; },
            _ => { var text = new StringBuilder(); new StringWriter(text).Write("ab"); return text.Length; },
            x => { try { _ = int.Parse($"{x}", CultureInfo.InvariantCulture); return 7; } catch (FormatException) { return 1; } },
            _ => { try { ref object first = ref ((object[])new string[1])[0]; first = null; return 7; }
                catch (ArrayTypeMismatchException) { return 1; } },
            _ => { lock (field) return Monitor.IsEntered(field) ? 1 : 7; },
            _ => LowByteSet(), _ => BothHalves(),
        ];
        Assert.All(parts, part =>
        {
            IntegralResult result = Prove.Integral(Narrow(part), 0, 1, Accuracy, 20_000);
            Assert.InRange(result.Value - part(0.5), -result.ErrorBound, result.ErrorBound);
        });
    }

    [Fact]
    public void RandomBytesAreRandom() => Assert.Equal(Unreadable, Prove.Integral(
        Narrow(_ => { byte[] drawn = [0]; Random.Shared.NextBytes(drawn); return drawn[0]; }), 0, 1, Accuracy, 20_000).Status);

    [Fact]
    public void AGuardThatNoXTripsDoesNotEndTheProcess()
    {
        Action[] ends = [() => Environment.Exit(1), () => Environment.FailFast("NaN"), () => Trace.Fail("NaN")];
        Assert.All(ends, end => Assert.Equal(0.946083070367183, Prove.Integral(
            x => { double y = Math.Sin(x) / x; if (double.IsNaN(y)) end(); return y; }, 0, 1, Accuracy).GetValueOrThrow(), 1e-8));
    }

    [Fact]
    public void AReadingThatFailsLeavesNothingHeld()
    {
        string path = Path.GetTempFileName();
        using var mutex = new Mutex();
        CultureInfo before = CultureInfo.CurrentCulture, other = (CultureInfo)before.Clone();
        Func<double, double> hidden = ContractTests.Hidden(x => x);
        Func<double, double>[] functions =
        [
            x => { using FileStream alone = File.Open(path, FileMode.Open); return hidden(x); },
            x => { mutex.WaitOne(); try { return hidden(x); } finally { mutex.ReleaseMutex(); } },
            x => { CultureInfo old = CultureInfo.CurrentCulture; CultureInfo.CurrentCulture = other;
                try { return hidden(x); } finally { CultureInfo.CurrentCulture = old; } },
        ];
        Assert.All(functions, f => Assert.Equal(0.5, Prove.Integral(f, 0, 1, Accuracy).Value, 1e-8));
        File.Delete(path);
        Assert.Throws<ApplicationException>(mutex.ReleaseMutex);
        Assert.Same(before, CultureInfo.CurrentCulture);
    }

    [Fact]
    public void AKeyIsOverlookedOnlyAtSinglePointsOfAnIntegral()
    {
        Dictionary<double, double> special = new() { [0.5] = -3 };
        Assert.Equal(0.5, Prove.Integral(x => special.GetValueOrDefault(x, x), 0, 1, Accuracy).GetValueOrThrow(), 1e-12);
        Assert.Equal(Unreadable, Prove.Minimum(x => special.GetValueOrDefault(x, x), 0, 1, Accuracy, 5_000).Status);
        Func<double, double>[] parts =
        [
            x => special.GetValueOrDefault(Math.Min(x, 0.5)), x => special.GetValueOrDefault(0.5 + Math.Floor(x)),
            x => special.GetValueOrDefault((float)x), x => x.GetHashCode() & 1,
        ];
        Assert.All(parts, part => Assert.Equal(Unreadable, Prove.Integral(Narrow(part), 0, 1, Accuracy, 5_000).Status));
    }

    [Fact]
    public void OneHashCodeForEveryKeyChangesNoAnswer()
    {
        var loose = EqualityComparer<double>.Create((a, b) => Math.Abs(a - b) < 1, EqualityComparer<double>.Default.GetHashCode);
        Func<double, double>[] parts =
        [
            x => new HashSet<Near> { new(x) }.Contains(new(x + 0.25)) ? 7 : 1,
            x => new HashSet<(Near, int)> { (new(x), 1) }.Contains((new(x + 0.25), 1)) ? 7 : 1,
            x => new HashSet<double>(loose) { x }.Contains(x + 0.25) ? 7 : 1,
            x => Pair(x).First().Value, x => Pair(x).Values.First(), x => Pair(x).Keys.First(), x => Pair(x).ToArray()[0].Value,
        ];
        Assert.All(parts, part => Assert.Equal(Unreadable, Prove.Integral(Narrow(part), 0, 1, Accuracy, 5_000).Status));
        Assert.Equal(2, Prove.Integral(x => Pair(x)[x + 3], 0, 1, Accuracy).GetValueOrThrow(), 1e-8);
        Assert.Equal(1, Prove.Integral(x => new HashSet<Key> { new(x), new(x) }.Count, 0, 1, Accuracy).GetValueOrThrow(), 1e-8);

        static ConcurrentDictionary<double, double> Pair(double x) => new() { [x] = 1, [x + 3] = 2 };
    }

    [Fact]
    public void CancellingAFactorRoundsNothing()
    {
        // The sum is 2⁶⁰x + x - 2⁶⁰x, so the test is x² < x/1024.
        static double F(double x)
        {
            double large = x;
            for (int i = 0; i < 60; i++)
                large += large;

            double term = Math.Abs(x * x), sum = Math.Abs(large + x - large);
            return term < 1.0 / 1024 * sum ? 1 : 0;
        }

        IntegralResult result = Prove.Integral(F, 0, 1, Accuracy, 2_000);
        Assert.InRange(result.Value - 1.0 / 1024, -result.ErrorBound, result.ErrorBound);
    }

    [Fact]
    public void AnInfinityIsNotComparedWithItsGap()
    {
        Func<double, double>[] parts =
        [
            x => Math.Abs(x * double.PositiveInfinity) is var u && u > u.PositiveEpsilonOf() ? 7 : 1,
            x => x * double.NegativeInfinity is var u && u < u.PositiveEpsilonOf() ? 7 : 1,
        ];
        Assert.All(parts, part =>
        {
            IntegralResult result = Prove.Integral(Narrow(part), 0, 1, Accuracy, 5_000);
            Assert.InRange(result.Value - part(0.5), -result.ErrorBound, result.ErrorBound);
        });
    }

    [Theory]
    [InlineData(false, 1)]
    [InlineData(true, 2)]
    public void ACancelledFactorStillCountsWhereItIsZero(bool allowsEqual, double expected)
    {
        // With p = max(x, 0), p² < (p + p²)/2 holds on (0, 1), and the sides are equal on [-1, 0].
        double F(double x)
        {
            double p = Math.Max(x, 0), term = Math.Abs(p * p), sum = 0.5 * Math.Abs(p + p * p);
            return (allowsEqual ? term <= sum : term < sum) ? 1 : 0;
        }

        IntegralResult result = Prove.Integral(F, -1, 2, Accuracy, 20_000);
        Assert.Equal(expected, result.GetValueOrThrow(), 1e-8);
    }

    [Fact]
    public void APeriodicTableIsFollowedToInfinity()
    {
        double[] rows = [1, 3, 2];
        IReadOnlyList<double> list = [.. rows];
        double exact = (1 + 3 / Math.E + 2 * Math.Exp(-2)) * (1 - 1 / Math.E) / (1 - Math.Exp(-3));
        Func<double, double>[] functions = [x => rows[(int)x % 3] * Math.Exp(-x), x => list[(int)x % list.Count] * Math.Exp(-x)];
        Assert.All(functions, f => Assert.Equal(
            exact, Prove.Integral(f, 0, double.PositiveInfinity, Accuracy).GetValueOrThrow(), 2e-8));
    }

    [Fact]
    public void MessagesNameTheCause()
    {
        int calls = 0;
        Assert.Contains("uses 'calls', which it also changes", Prove.Integral(x => x + calls++, 0, 1, Accuracy).ToString());
        Assert.Contains(
            "calls TimeSpan.FromHours, which needs a path for each value of an integer",
            Prove.Integral(x => TimeSpan.FromHours(x).TotalDays, 0, 1, Accuracy).ToString());

        IntegralResult nested = Prove.Integral(x => Integrate.OnClosedInterval(y => y * y, 0, x), 1, 2, Accuracy, 400);
        Assert.Contains("function of (x, y)", nested.ToString());
    }

    private static Func<double, double> Narrow(Func<double, double> part) =>
        x => x > 0.5 && x < 0.5 + Width ? part(x) / Width : 0;

    private static unsafe int LowByteSet()
    {
        int word = 0x0101;
        *(byte*)&word = 2;
        return word;
    }

    private static unsafe long BothHalves()
    {
        (int, int) halves = (1, 2);
        return *(long*)&halves;
    }

    [StructLayout(LayoutKind.Explicit)]
    private struct Swapped
    {
        [FieldOffset(8)]
        public double First;

        [FieldOffset(0)]
        public double Second;
    }

    [StructLayout(LayoutKind.Sequential, Size = 32)]
    private readonly record struct Padded(double Only);

    private readonly record struct Key(double X);

#pragma warning disable CS8851 // The mistake that is being tested.
    private readonly record struct Near(double X)
    {
        public bool Equals(Near other) => Math.Abs(X - other.X) < 1;
    }
#pragma warning restore CS8851

    private sealed class Snapshot
    {
        public double Level { get; } = level;
    }
}

using System.Collections.Concurrent;
using System.Diagnostics;
using System.Globalization;
using System.IO;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Text;
using System.Threading.Tasks;
using MathNet.Numerics.Distributions;
using static System.Math;

namespace Cones.Tracing.Tests.Cases;

// What programs put around a formula, and the corners of .NET that the reader must imitate.
internal static partial class Constructs
{
    private static readonly TextWriter Log = new StringWriter(), Stream = new StreamWriter(System.IO.Stream.Null);
    private static readonly Mutex Exclusive = new();
    private static readonly Dictionary<(double, int), double> Legendres = [];
    private static readonly Dictionary<Pair, double> ByRecord = [];
    private static double registered = 1;
    private static int failures;

    private delegate double Curve(double x);

    private static Case[] Corners =>
    [
        Of(x => { var m = (double[,])Grid.Clone(); m[0, 0] = x; return m[1, 1] * m[0, 0] * m.GetLength(0); }),
        Of(x => Round(Floor(x) / 2, MidpointRounding.AwayFromZero) + Round(Max(x, 1.25), 1, MidpointRounding.AwayFromZero)),
        Of(x => MathF.Round(MathF.Min(-(float)x, -0.5f), MidpointRounding.AwayFromZero)),
        Of(x => Vector128.Round(Vector128.Create(Max(x, 0.5)), MidpointRounding.AwayFromZero)[0]),
        Of(x => Round(2 * x - 2, MidpointRounding.ToZero) + x * Round(2 * x - 2, MidpointRounding.ToPositiveInfinity)),
        Of(x => ScaleB(x * 1e300, -1100) * 1e31),
        Of(x => x * (Vector128.Sum(Vector128.Create((byte)200)) + Vector128.Create((byte)200).AsSByte()[0])),
        Of(x => MemoryMarshal.Cast<sbyte, byte>([(sbyte)(4 * x - 4)])[0] + Unsafe.BitCast<sbyte, byte>((sbyte)(2 * x - 2))),
        Of(x => Vector128.IsHardwareAccelerated ? x : 7),
        Of(x => (double)((Slot)new Narrowed()).Number() * x),
        Of(x => { if (x < 1.5) return 0; Plugin.Touch(); return registered; }),
        Of(x => { try { return Counted(-1); } catch (ArgumentException) { (int n, failures) = (failures, 0); return n * x; } }),
        Of(x => { try { Array.Copy(Grid, new double[6], 6); return 7; } catch (RankException) { return x; } }),
        Of(x => { try { return Array.BinarySearch((double[])null, x); } catch (ArgumentNullException) { return x; } }),
        Of(x => { try { Array.Clear(null); return 7; } catch (ArgumentNullException) { return x; } }),
    ];

    private static Case[] Callbacks =>
    [
        Of(new Func<double, double>(new Curve(Sin))),
        Of(x => new Func<double, double>(new Curve(t => t * x).Invoke)(x)),
        Of(Observed.WithTwoObservers().At),
        Of(x => { var o = new Observed(); var p = typeof(Observed).GetProperty("Last"); p.SetValue(o, x);
            return (double)p.GetValue(o); }),
        Of(x => SquareAsync(x).Result),
        Of(x => { Exclusive.WaitOne(); try { return current = x; } finally { Exclusive.ReleaseMutex(); } }),
    ];

    private static Case[] Logs =>
    [
        Of(x => { Log.WriteLine($"x = {x}"); Stream.WriteLine("x = {0}", x); Stream.Flush(); return x; }),
        Of(x => { Trace.TraceInformation("x = {0}", x); return x; }),
        Of(x => x * new StringBuilder("a").Append('b').Append(12).Length * Named[new StringBuilder().Append('a').ToString()]),
        Of(x => x * double.Parse("k=2.5".AsSpan(2), CultureInfo.InvariantCulture) * Named["ab".AsSpan(0, 1).ToString()]),
    ];

    private static Case[] Caches =>
    [
        Of(Cached(Sin)),
        Of(CachedConcurrently(Exp)),
        Of(x => Legendre(4, x / 2)),
        Of(x => ByRecord.TryGetValue(new(x, 1), out double y) ? y : ByRecord[new(x, 1)] = x * x),
    ];

    private static Case[] Series =>
    [
        Of(x => Sine(x - 1, (term, sum) => Abs(term) <= 1e-12 * Abs(sum))),
        Of(x => Sine(x, (term, sum) => Abs(term / sum) < 1e-12)),
        Of(x => Sine(x * x / 2, (term, sum) => !(Abs(sum) < Abs(1e12 * term)))),
        Of(x => Weibull.CDF(2, 1.5, x)),
    ];

    private static double Counted(double a)
    {
        if (a < 0)
        {
            failures++;
            throw new ArgumentException(null, nameof(a));
        }

        return a;
    }

    private static async Task<double> SquareAsync(double x)
    {
        await Task.CompletedTask;
        return x * x;
    }

    private static Func<double, double> Cached(Func<double, double> f)
    {
        Dictionary<double, double> known = [];
        return x => known.TryGetValue(x, out double y) ? y : known[x] = f(x);
    }

    private static Func<double, double> CachedConcurrently(Func<double, double> f)
    {
        ConcurrentDictionary<double, double> known = new();
        return x => known.GetOrAdd(x, f);
    }

    private static double Legendre(int n, double x) => n < 2 ? n == 0 ? 1 : x
        : Legendres.TryGetValue((x, n), out double y) ? y
        : Legendres[(x, n)] = ((2 * n - 1) * x * Legendre(n - 1, x) - (n - 1) * Legendre(n - 2, x)) / n;

    private static double Sine(double x, Func<double, double, bool> hasConverged)
    {
        double term = x, sum = x;
        for (int k = 1; k < 100; k++)
        {
            sum += term *= -x * x / (2 * k * (2 * k + 1));
            if (hasConverged(term, sum))
                break;
        }

        return sum;
    }

    private static class Plugin
    {
        static Plugin() => registered = 3;

        public static void Touch()
        {
        }
    }

    private class Slot
    {
        public virtual object Number() => 1.0;
    }

    private class Hiding : Slot
    {
        public new virtual object Number() => 2.0;
    }

    private sealed class Narrowed : Hiding
    {
        public override IComparable Number() => 3.0;
    }

    private sealed class Observed
    {
        public event Action<double> Moved;

        public double Last { get; set; }

        public static Observed WithTwoObservers()
        {
            var made = new Observed();
            made.Moved += x => made.Last = x;
            made.Moved += x => made.Last *= x + 1;
            return made;
        }

        public double At(double x)
        {
            Moved(x);
            return Last;
        }
    }
}

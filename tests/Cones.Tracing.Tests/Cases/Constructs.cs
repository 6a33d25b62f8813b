using System.Buffers;
using System.Collections.Concurrent;
using System.Collections.Frozen;
using System.Collections.Immutable;
using System.Diagnostics;
using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using static System.Math;

namespace Cones.Tracing.Tests.Cases;

/// <summary>One function for each thing that C# and its library can do with x. All are to be proven on [0, 2].</summary>
internal static partial class Constructs
{
    private static readonly double[] Table = [0.25, 0.5, 1.25, 1.75];
    private static readonly double[,] Grid = { { 1, 2, 3 }, { 4, 5, 6 } };
    private static readonly double[][] Jagged = [[1, 2], [3]];
    private static readonly List<(double At, double Weight)> Points = [(0.5, 2), (1.5, 3)];
    private static readonly Dictionary<string, double> Named = new() { ["a"] = 2, ["p1"] = 3 };
    private static readonly Dictionary<Color, Func<double,
        double>> ByColor = new() { [Color.Red] = Sin, [Color.Blue] = x => x * x };
    private static readonly Dictionary<(int, int), double> ByPair = new() { [(1, 2)] = 5 };
    private static readonly Dictionary<double, double> ByNumber = new() { [0.5] = 5 };
    private static readonly SortedList<double, double> Sorted = new() { [0.5] = 1, [1] = 3, [1.5] = 2 };
    private static readonly SortedDictionary<double, double> Tree = new() { [0.5] = 1, [1] = 3, [1.5] = 2 };
    private static readonly ConcurrentDictionary<int, double> Shared = new();
    private static readonly ImmutableArray<double> Immutable = [1, 2, 3];
    private static readonly ImmutableList<double> ImmutableTree = [1, 2, 3];
    private static readonly FrozenDictionary<string, double> Frozen = Named.ToFrozenDictionary();
    private static readonly Lazy<double[]> Late = new(() => [2, 3]);
    private static readonly ThreadLocal<double[]> PerThread = new(() => new double[1]);
    private static readonly Lock Gate = new();
    private static readonly Matrix4x4 Turn = Matrix4x4.CreateRotationZ(0.3f);
    private static readonly Vector<double> Lanes = Vector.CreateSequence(1.0, 0.0);
    private static readonly double? Maybe = 2;

    [ThreadStatic]
    private static double current;
    private static int count;

    public static Case[] All =>
    [
        .. Language, .. Numbers, .. Memory, .. Collections, .. Queries, .. Exceptions, .. State, .. Vectors, .. Complexes,
        .. Corners, .. Callbacks, .. Logs, .. Caches, .. Series,
    ];

    private static Case[] Language =>
    [
        Of(x => x switch { < 0.5 => x, >= 0.5 and < 1.25 => 1, _ => 2 - x }),
        Of(x => (int)(2 * x) switch { 0 => x, 1 => 3, 2 => x * x, 3 => -1, _ => 0 }),
        Of(x => { var (a, b) = (x, 1 - x); (a, b) = (b, a); return a * b * b; }),
        Of(x => (x > 1 ? x : (double?)null) ?? -1),
        Of(x => (Maybe * x + (x > 1 ? null : Maybe)).GetValueOrDefault(x)),
        Of(x => { object box = x; return box is double d ? d * (double)box : 0; }),
        Of(x => { object box = (double?)x; return ((double?)box).Value; }),
        Of(x => { Split(x, out double a, out double b); Swap(ref a, ref b); return a - 2 * b; }),
        Of(x => { double a = 1, b = 2; ref double r = ref x > 1 ? ref a : ref b; r += x; return a * b; }),
        Of(x => { double Local(int n) => n == 0 ? x : Local(n - 1) * x; return Local(3); }),
        Of(x => { Func<double, Func<double, double>> add = a => b => a + b * x; return add(x)(2); }),
        Of(x => new Pair(x, 2) with { B = x * x } is { A: > 1 } p ? p.B : 0),
        Of(x => (new Derived(x) with { Extra = 2 }).Value()),
        Of(x => new Pair(x, 1) == new Pair(x, 1) ? x : 0),
        Of(x => { var made = new { A = x, B = 2 }; return made.A * made.B; }),
        Of(x => ((IShape)new Square(x)).Twice() + Area(new Square(x)) + new Circle().Scale<float>(x)),
        Of(x => Create<Counter>().Add(x) + Create<Square>().Side),
        Of(x => Generic(x) + Generic((float)x)),
        Of(x => ((IEnumerable<IShape>)new List<Circle> { new() }).First().Area() * x),
        Of(x => Total(x, 2, x * x) + TotalOfSpan(x, 1)),
        Of(new Square(3).Times),
        Of(Table.Polynomial),
        Of(x => "two" switch { "one" => 1, "two" => 2 * x, _ => 0 }),
        Of(x => Color.Blue.HasFlag(Color.Red) || Color.Blue.ToString() == "Blue" ? x : 0),
        Of(x => { bool low = x < 0.5, high = x > 1.5; return low ^ high ? x : low | high ? 7 : 1; }),
        Of(x => { int i = 0; again: x *= 0.5; if (++i < 3) goto again; return x; }),
        Of(x => { double s = 0; while (x > 0.25) { x -= 0.5; s++; } return s + x; }),
        Of(x => Tuple.Create(x, 2.0).Item1 * new KeyValuePair<int, double>(1, x).Value),
    ];

    private static Case[] Numbers =>
    [
        Of(x => Clamp(x, 0.5, 1.5) + double.Lerp(1, 3, x) + double.DegreesToRadians(x) + Sign(x - 1)),
        Of(x => Round(4 * x, MidpointRounding.AwayFromZero) + Round(x, 1) + IEEERemainder(x, 0.5) + x % 0.75),
        Of(x => SinCos(x).Cos + ScaleB(x, 3) + Log(x + 1, 3) + double.RootN(x + 1, 5) + double.Exp2M1(x) + double.AtanPi(x)),
        Of(x => MaxMagnitude(x, -1) + double.MaxNumber(x, 1) + CopySign(x, 1 - x) + FusedMultiplyAdd(x, x, 1)),
        Of(x => MathF.Sin((float)x) * 0.1f + float.Pi * MathF.Sqrt(2)),
        Of(x => x - (int)x + (long)(3 * x) + (uint)x + (byte)(2 * x) + Convert.ToInt32(x) + checked((short)x)),
        Of(x => (int)(4 * x) % 2 == 0 ? x : ((int)(4 * x) & 2) + ((int)(4 * x) >> 1) + (int)(4 * x) / 3),
        Of(x => Table[Min((int)(4 * x), 3)] + Table[Clamp((int)Floor(8 * x - 4), 0, 3)] + Abs((int)(2 * x) - 2)),
        Of(x => x.CompareTo(1) + (x.Equals(3) ? 1 : 0) + Comparer<double>.Default.Compare(x, 0.5)),
        Of(x => double.IsNaN(x) || double.IsInfinity(Exp(x)) || !double.IsFinite(x) || x == double.PositiveInfinity ? 0 : x),
        Of(x => { double root = Sqrt(x - 1); return double.IsNaN(root) ? 0 : root; }),
        Of(x => !(x >= double.NaN) && !(x < double.NaN) ? x : 0),
        Of(x => x * (double)(1.5m * Table.Length) * (double)BigInteger.Pow(3, Table.Length) * (double)(Half)Table[1]),
        Of(x => x * double.Parse("1.5", CultureInfo.InvariantCulture)
            * (new DateTime(2020, 3, 1) - new DateTime(2020, 1, 1)).TotalDays),
        Of(x => x * BitConverter.Int64BitsToDouble(BitConverter.DoubleToInt64Bits(Table[0]) + 1) * BitOperations.PopCount(7u)
            * ILogB(8.0)),
        Of(x => x * new Random(42).NextDouble()),
        Of(x => x * MathNet.Numerics.Integrate.OnClosedInterval(Sin, 0, 1)),
        Of(x => MathNet.Numerics.Integrate.GaussLegendre(y => Exp(x * y), 0, 1, 8)),
        Of(x => (MathNet.Numerics.LinearAlgebra.CreateMatrix.DenseOfArray(Grid)
            * MathNet.Numerics.LinearAlgebra.CreateVector.Dense([1, x, x * x]))[1]),
    ];

    private static Case[] Memory =>
    [
        Of(x => { double[] a = [x, 1, 2, 3]; return a[^4] * a[1..3][1] + a.AsSpan(1)[..2][0]; }),
        Of(x => { Span<double> s = stackalloc double[3]; s.Fill(x); s[1..].Clear(); return s[0] + s[2]; }),
        Of(x => { Span<double> s = stackalloc double[] { x, 2, x * x }; s.Reverse(); return s[0] - s[2]; }),
        Of(x => { Span<int> s = stackalloc int[] { 1, 2, 3, 4 }; ReadOnlySpan<byte> b = [1, 2, 3];
            return x * s[2] * b[1] * "ab"u8[1]; }),
        Of(x => { ReadOnlySpan<double> c = [1.5, 2.5, 3.5]; double s = 0; foreach (double v in c) s = s * x + v; return s; }),
        Of(x => { Span<Pair> s = stackalloc Pair[2]; s[1] = new(x, 2); return s[1].A * s[1].B + s[0].A; }),
        Of(x => { Span<double> a = [x, 1], b = new double[2]; a.CopyTo(b); return b.ToArray()[0]; }),
        Of(x => { var m = new double[2, 2] { { 1, 2 }, { 3, 4 } }; m[0, 1] += x;
            return m[0, 1] * Grid[1, (int)x] * m.GetLength(1); }),
        Of(x => { double s = 0; foreach (double v in Grid) s += v * x; return s + Jagged[1][0]; }),
        Of(x => { var a = (double[])Table.Clone(); a[0] = x; Array.Copy(a, 0, a, 1, 2); Array.Resize(ref a, 5);
            return a[1] + a[2]; }),
        Of(x => { double[] a = new double[3]; Array.Fill(a, x); Array.Clear(a, 0, 1); Array.Reverse(a);
            Table.AsSpan(0, 1).CopyTo(a); return a[1]; }),
        Of(x => { double[] a = [x, 1, 0.5, 2 - x]; Array.Sort(a); return a[1]; }),
        Of(x => { double[] a = new double[4]; Table.CopyTo(a, 0); return a[2] * x; }),
        Of(x => ~Array.BinarySearch(Table, x) + Table.AsSpan().BinarySearch(x) * x + Array.FindIndex(Table, t => t > x)),
        Of(x => Array.IndexOf(Table, 1.25) * x + Array.ConvertAll(Table, t => t * x)[1] + (Table.Contains(0.5) ? 1 : 0)),
        Of(x => { double[] a = ArrayPool<double>.Shared.Rent(2); a[0] = x; x *= a[0]; ArrayPool<double>.Shared.Return(a);
            return x; }),
        Of(x => { Memory<double> m = new[] { 1, x }; return m.Span[1] * Table.AsMemory(1).Span[0]; }),
        Of(x => { var three = default(Three); three[1] = x; return three[1] + three[2]; }),
        Of(x => MemoryMarshal.Cast<Pair, double>([new Pair(1, x)])[1] * Unsafe.Add(ref Table[0], 1)),
        Of(Pointers),
    ];

    private static Case[] Collections =>
    [
        Of(x => { List<double> l = []; for (int i = 0; i < 6; i++) l.Add(x * i); l.RemoveAt(1); l.Insert(0, 1);
            return l[2] + l.Count; }),
        Of(x => { List<double> l = [x, 1, 2 - x]; l.Sort(); l.AddRange(Table);
            return l[0] + l.ToArray()[3] + l.BinarySearch(0, 3, 5, null); }),
        Of(x => { List<Pair> l = [new(x, 1), new(1, 2)]; l.Sort((a, b) => a.A.CompareTo(b.A)); return l[0].B; }),
        Of(x => { double s = 0; foreach (var (at, weight) in Points) s += weight * Abs(x - at); return s; }),
        Of(x => Named["a"] * x + Named[$"p{1}"] + Named.GetValueOrDefault("p" + 2, 4) + Frozen["a"]),
        Of(x => { var d = new Dictionary<string, double>(Named) { ["x"] = x }; d.Remove("a"); return d.Values.Sum(); }),
        Of(x => { Dictionary<int, double> d = []; for (int i = 0; i < 9; i++) d[i] = i * x; return d[(int)(2 * x)]; }),
        Of(x => ByColor[x < 1 ? Color.Red : Color.Blue](x) * ByPair[(1, 2)] * ByNumber[0.5]),
        Of(x => { HashSet<int> set = [1, 3]; return set.Contains((int)(2 * x)) ? x : 0; }),
        Of(x => { Stack<double> s = new(); s.Push(x); s.Push(2); Queue<double> q = new(); q.Enqueue(s.Pop());
            return q.Dequeue() * s.Peek(); }),
        Of(x => { LinkedList<double> l = new([1, x]); PriorityQueue<double, double> q = new(); q.Enqueue(1, x); q.Enqueue(2, 1);
            return l.Last.Value * q.Dequeue(); }),
        Of(x => Sorted.LastOrDefault(p => p.Key < x).Value + Sorted.Values[1] + Sorted[1] + Tree.Sum(p => p.Value * x) + Tree[1]),
        Of(x => { IReadOnlyList<double> l = Table; IList<double> m = new[] { x };
            return l[1] * l.Count * m[0] + Array.AsReadOnly(Table)[0]; }),
        Of(x => Immutable[1] * x + Immutable.Sum(v => v * x) + ImmutableTree[2] + ImmutableArray.Create(x).Add(1)[0]),
        Of(x => Shared.GetOrAdd((int)x, i => i + 1.5) * x),
    ];

    private static Case[] Queries =>
    [
        Of(x => Table.Select((c, i) => c * Pow(x, i)).Sum() + Table.Average(t => t * x)),
        Of(x => Enumerable.Range(1, 5).Sum(k => Sin(k * x) / k) + Enumerable.Repeat(x, 3).Aggregate(1.0, (a, b) => a * b)),
        Of(x => Table.Where(t => t < x).Sum() + Table.Count(t => t > x) + (Table.Any(t => t > x) ? 1 : 0)),
        Of(x => Table.Max(t => t * x) + Table.Min(t => Abs(t - x)) + new[] { x, 1 }.Max() + new[] { x, 1 }.Average()),
        Of(x => Table.Zip(Table.Skip(1), (a, b) => (b - a) * x).ToArray()[1] + Table.Select(t => t * x).ToList()[2]),
        Of(x => Table.OrderBy(t => Abs(t - x)).First() + Table.OrderByDescending(t => t * x + t).ToArray()[1]
            + Table.MinBy(t => Abs(t - x))),
        Of(x => Enumerable.Reverse(Table).Concat([x]).Append(1).TakeWhile(t => t < 5).Last()
            * Table.Select(t => t + x).ElementAt(2)),
        Of(x => (from a in Table from p in Points let d = a * p.At where d > 0.5 select d * x).Sum()),
        Of(x => Points.GroupBy(p => p.At > 1).Sum(g => g.Count() * x)
            + Points.ToDictionary(p => (int)p.At, p => p.Weight * x)[1]),
        Of(x => Enumerable.Range(0, 20).ToArray().Sum() * x + Enumerable.Range(0, 20).ToList().Max() + Table.Distinct().Count()),
        Of(x => Enumerable.Range(0, 40).Where(i => i > 2).Select(i => i * x).ToArray().Sum() + Table.Cast<double>().First()),
    ];

    private static Case[] Exceptions =>
    [
        Of(x => { try { return x < 1 ? throw new ArgumentException($"{x:F2} is low", nameof(x)) : x;
            } catch (ArgumentException) { return -1; } }),
        Of(x => { try { return Table[(int)(4 * x)]; } catch (IndexOutOfRangeException) { return x; } }),
        Of(x => { try { return 6 / (int)x; } catch (DivideByZeroException) { return x; } }),
        Of(x => { try { return Named["none"]; } catch (KeyNotFoundException) { return x; } }),
        Of(x => { try { return Points[(int)(2 * x)].At; } catch (ArgumentOutOfRangeException) { return x; } }),
        Of(x => { try { ArgumentOutOfRangeException.ThrowIfGreaterThan(x, 1); return x; } catch (ArgumentException) { return 3;
            } }),
        Of(x => { try { return int.Parse("x", CultureInfo.InvariantCulture); } catch (FormatException) { return x; } }),
        Of(x => { try { return MathNet.Numerics.Distributions.Normal.PDF(0, x - 1, 5); } catch (ArgumentException) { return x;
            } }),
        Of(x => { try { throw new CarrierException(x); } catch (CarrierException e) when (e.Value > 1) { return e.Value;
            } catch { return 0; } }),
        Of(x => { double s = 1; try { try { Fail(x, ref s); } finally { s *= 2;
            } } catch (CarrierException) when ((s += 3) > 0) { s += x; } return s; }),
        Of(x => { try { try { throw new CarrierException(x); } catch { x *= 2; throw;
            } } catch (CarrierException e) { return x + e.Value; } }),
        Of(x => { var c = new Counter(); using (c) c.Add(x); return c.Add(0); }),
        Of(x => { lock (Gate) { lock (Table) return x; } }),
    ];

    private static Case[] State =>
    [
        Of(x => { current = x; return Current(); }),
        Of(x => { Interlocked.Increment(ref count); return x; }),
        Of(x => Late.Value[1] * x),
        Of(x => { PerThread.Value[0] = x; return PerThread.Value[0] * x; }),
        Of(x => { var watch = Stopwatch.StartNew(); Debug.WriteLine("x = " + x); Trace.Assert(x < 5); _ = watch.Elapsed; return x;
            }),
        Of(new Memo().At),
        Of(new Memo().Hunt),
        Of(new Memo().Logged),
    ];

    private static Case[] Vectors =>
    [
        Of(x => Vector2.Distance(Vector2.Normalize(new((float)x, 1)), Vector2.Lerp(Vector2.One, -Vector2.UnitX, 0.1f) * 3)),
        Of(x => Vector3.Cross(new((float)x, 1, 2), Vector3.UnitY).Length() + Vector3.Dot(new((float)x), Vector3.One / 2)),
        Of(x => Vector4.Clamp(new(new Vector2((float)x), 1, 2), Vector4.Zero, Vector4.One)[1] + Vector3.Abs(new((float)x - 1)).Z),
        Of(x => Vector3.Transform(new((float)x, 1, 0), Turn).X + Vector3.Reflect(new((float)x), Vector3.UnitZ).Z),
        Of(x => (Matrix4x4.CreateRotationX((float)x) * Turn).M22 + Matrix4x4.CreateScale((float)x).GetDeterminant()),
        Of(x => Vector2.Transform(Vector2.One, Matrix3x2.CreateScale((float)x) * Matrix3x2.CreateTranslation(1, 2)).Y),
        Of(x => Vector3.Transform(Vector3.UnitX, Quaternion.CreateFromAxisAngle(Vector3.UnitZ, (float)x)).Y),
        Of(x => Quaternion.Normalize(new Quaternion((float)x, 1, 0, 1) * Quaternion.Identity).W
            + Plane.DotCoordinate(new(1, 2, 3, 4), new((float)x))),
        Of(x => Vector.Sum(Vector.Exp(new Vector<double>(x)) * Lanes) / Vector<double>.Count + (Lanes * x)[0]),
        Of(x => Vector.ConditionalSelect(Vector.LessThan(Vector.Create(x), Lanes), Vector.Create(x), Vector<double>.Zero)[0]),
        Of(x => Vector256.Dot(Vector256.Create(Table), Vector256.Create(1, x, x * x, 0))
            + Vector128.Sqrt(Vector128.Create(x, 1)).ToScalar()),
    ];

    private static Case[] Complexes =>
    [
        Of(x => (1 / new Complex(x, 1) + new Complex(1, x) / new Complex(x - 1, 1) / 2).Imaginary),
        Of(x => Complex.Sqrt(new Complex(x - 1, 0.5)).Real + Complex.Sqrt(x - 1).Imaginary),
        Of(x => Complex.Log(new Complex(-1, x - 1)).Imaginary + new Complex(x, 1).Phase + new Complex(x, 1).Magnitude),
        Of(x => (Complex.Pow(new(x, 1), 2.5) + Complex.Pow(2, new Complex(0, x))
            + Complex.Pow(new(1, x), new Complex(x, 1))).Real),
        Of(x => (Complex.Sin(new(x, 1)) * Complex.Cosh(new(x, 1)) + Complex.Tan(new(x, 1)) + Complex.Tanh(new(1, x))).Real),
        Of(x => (Complex.Reciprocal(new(x, 1)) * Complex.Conjugate(Complex.FromPolarCoordinates(2, x)) - x).Real),
        Of(x => (Complex.Atan(new(x + 1, 0.5)) + Complex.Asin(new(x, 1)) + Complex.Acos(new(x, 1)) * 2).Real),
    ];

    private static Case Of(Func<double, double> f, [CallerArgumentExpression(nameof(f))] string name = "") =>
        new(name, f, 0, 2, double.NaN);
}

using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Cones.Splines;

/// <summary>
/// One polynomial from each node up to the next, and one for the last node itself. A piece that reaches infinity is a constant.
/// </summary>
[SkipLocalsInit]
internal sealed class PolynomialSpline : Spline
{
    private const int BlockLength = 64, BucketsPerNode = 4;

    // Up to here, comparing a vector of points with every node is faster than looking each point up.
    private const int MostScanned = 16;

    private readonly double[] nodes;
    private readonly Polynomial[] pieces;
    private readonly NodeIndex index;

    public PolynomialSpline(double[] nodes, Polynomial[] pieces)
        : base(ValuesAt(nodes, pieces))
    {
        (this.nodes, this.pieces) = (nodes, pieces);
        index = new NodeIndex(nodes, nodes.Length, BucketsPerNode * nodes.Length);
    }

    public override ReadOnlySpan<double> Nodes => nodes;

    public ReadOnlySpan<Polynomial> Pieces => pieces;

    public override double Evaluate(double x) => pieces[index.Find(x)].Evaluate(Finite(x));

    public ref readonly Polynomial PieceAt(double x) => ref pieces[index.Find(x)];

    protected override int EvaluateLanes(ReadOnlySpan<double> x, Span<double> destination)
    {
        if (Vector<double>.Count != 2 && !(Vector<double>.Count == 4 && Avx.IsSupported))
            return 0;

        Span<long> cells = stackalloc long[BlockLength];
        int whole = x.Length - x.Length % Vector<double>.Count;
        for (int done = 0; done < whole; done += Math.Min(BlockLength, whole - done))
        {
            // The searches of a block come first, so that no load waits for the stores that it reads.
            ReadOnlySpan<double> block = x.Slice(done, Math.Min(BlockLength, whole - done));
            if (nodes.Length <= MostScanned)
                Scan(block, cells);
            else
                index.Find(block, cells);

            EvaluateBlock(block, cells, destination[done..]);
        }

        return whole;
    }

    private static double[] ValuesAt(double[] nodes, Polynomial[] pieces)
    {
        double[] values = new double[nodes.Length];
        for (int i = 0; i < values.Length; i++)
            values[i] = pieces[i].Evaluate(Finite(nodes[i]));

        return values;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Finite(double x) => double.MinNative(double.MaxNative(x, double.MinValue), double.MaxValue);

    private void Scan(ReadOnlySpan<double> x, Span<long> cells)
    {
        ReadOnlySpan<double> later = nodes.AsSpan(1);
        for (int i = 0; i < x.Length; i += Vector<double>.Count)
        {
            Vector<double> points = new(x[i..]);
            Vector<long> cell = default;
            foreach (double node in later)
                cell -= Vector.GreaterThanOrEqual(points, new Vector<double>(node));

            cell.CopyTo(cells[i..]);
        }
    }

    /// <summary><see cref="Polynomial.Evaluate"/>, operation for operation.</summary>
    private void EvaluateBlock(ReadOnlySpan<double> x, ReadOnlySpan<long> cells, Span<double> destination)
    {
        ref Polynomial first = ref MemoryMarshal.GetArrayDataReference(pieces);
        for (int i = 0; i < x.Length; i += Vector<double>.Count)
        {
            var lanes = new PieceLanes(ref first, cells.Slice(i, Vector<double>.Count));
            Vector<double> points =
                Vector.MinNative(Vector.MaxNative(new(x[i..]), new Vector<double>(double.MinValue)), new(double.MaxValue));
            (Vector<double> centre, Vector<double> scale) = lanes.Load(0);
            Vector<double> t = (points - centre) * scale, square = t * t, sum = lanes.Pair(10, t);
            sum = Polynomial.MultiplyAdd(sum, square, lanes.Pair(8, t));
            sum = Polynomial.MultiplyAdd(sum, square, lanes.Pair(6, t));
            sum = Polynomial.MultiplyAdd(sum, square, lanes.Pair(4, t));
            sum = Polynomial.MultiplyAdd(sum, square, lanes.Pair(2, t));
            Polynomial.MultiplyAdd(sum, square, lanes.Pair(0, t)).CopyTo(destination[i..]);
        }
    }

    /// <summary>The polynomials of two or four lanes, each read as a row of doubles.</summary>
    private readonly ref struct PieceLanes
    {
        private const int FirstCoefficient = 2;

        private readonly ref double a, b, c, d;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public PieceLanes(ref Polynomial first, ReadOnlySpan<long> cells)
        {
            a = ref Unsafe.Add(ref first, (nint)cells[0]).Centre;
            b = ref Unsafe.Add(ref first, (nint)cells[1]).Centre;
            c = ref Unsafe.Add(ref first, (nint)cells[Vector<double>.Count - 2]).Centre;
            d = ref Unsafe.Add(ref first, (nint)cells[Vector<double>.Count - 1]).Centre;
        }

        /// <summary>C[k] + C[k + 1]·t.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector<double> Pair(nuint k, Vector<double> t)
        {
            (Vector<double> even, Vector<double> odd) = Load(FirstCoefficient + k);
            return Polynomial.MultiplyAdd(odd, t, even);
        }

        /// <summary>Two adjacent doubles of each lane's row.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public (Vector<double> First, Vector<double> Second) Load(nuint offset)
        {
            Vector128<double> p = Vector128.LoadUnsafe(ref a, offset), q = Vector128.LoadUnsafe(ref b, offset);
            if (Vector<double>.Count == 2)
                return (Vector128.Create(p[0], q[0]).AsVector(), Vector128.Create(p[1], q[1]).AsVector());

            Vector256<double> even = Vector256.Create(p, Vector128.LoadUnsafe(ref c, offset));
            Vector256<double> odd = Vector256.Create(q, Vector128.LoadUnsafe(ref d, offset));
            return (Avx.UnpackLow(even, odd).AsVector(), Avx.UnpackHigh(even, odd).AsVector());
        }
    }
}

using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Cones.CompilerServices;
using Cones.Sampling;

namespace Cones.Formulas;

/// <summary>Samples a graph at many points at once, node by node, so that each operation is looked up once for all.</summary>
[SkipLocalsInit]
internal sealed class LanePass(Body body)
{
    // The rows of a large graph are kept short, so that they fit the cache.
    private const int MostVectors = 1024;

    private Scratch<Vector<double>> rows;

    /// <returns>Whether every value is finite.</returns>
    public bool Sample(ReadOnlySpan<double> points, Span<double> values, CancellationToken cancellationToken)
    {
        int lanes = Vector<double>.Count, count = body.Count;
        int most = count <= MostVectors / 64 ? 64 : Math.Max(MostVectors / count, 1);
        bool isFinite = true;
        for (int start = 0; start < points.Length; start += most * lanes)
        {
            cancellationToken.ThrowIfCancellationRequested();
            int taken = Math.Min(points.Length - start, most * lanes), width = (taken + lanes - 1) / lanes;
            Span<Vector<double>> all = rows.Take(count * width);

            // Spare lanes repeat a real point.
            all[width - 1] = new Vector<double>(points[start]);
            points.Slice(start, taken).CopyTo(MemoryMarshal.Cast<Vector<double>, double>(all));
            Run(body.Nodes, ref all[0], width);
            foreach (Vector<double> y in all[^width..])
                isFinite &= Vector.LessThanAll(Vector.Abs(y), new Vector<double>(double.PositiveInfinity));

            MemoryMarshal.Cast<Vector<double>, double>(all[^width..])[..taken].CopyTo(values[start..]);
        }

        return isFinite;
    }

    public void Trim() => rows.Trim();

    private static void Run(ReadOnlySpan<Node> nodes, ref Vector<double> first, nint width)
    {
        for (int i = 1; i < nodes.Length; i++)
        {
            ref readonly Node node = ref nodes[i];
            ref Vector<double> y = ref At(ref first, i * width);
            ref Vector<double> a = ref At(ref first, node.A * width), b = ref At(ref first, node.B * width);
            switch (node.Op)
            {
                case Op.Constant or Op.Parameter:
                    for (nint k = 0; k < width; k++)
                        At(ref y, k) = new Vector<double>(node.Constant);
                    break;
                case Op.Add:
                    for (nint k = 0; k < width; k++)
                        At(ref y, k) = At(ref a, k) + At(ref b, k);
                    break;
                case Op.Subtract:
                    for (nint k = 0; k < width; k++)
                        At(ref y, k) = At(ref a, k) - At(ref b, k);
                    break;
                case Op.Multiply or Op.Square or Op.ScaledPower or Op.And:
                    for (nint k = 0; k < width; k++)
                        At(ref y, k) = At(ref a, k) * At(ref b, k);
                    break;
                case Op.Divide:
                    for (nint k = 0; k < width; k++)
                        At(ref y, k) = At(ref a, k) / At(ref b, k);
                    break;
                case Op.Choose:
                    for (nint k = 0; k < width; k++)
                    {
                        Vector<long> fails = Vector.Equals(At(ref first, node.C * width + k), Vector<double>.Zero);
                        At(ref y, k) = Vector.ConditionalSelect(fails, At(ref b, k), At(ref a, k));
                    }

                    break;
                default:
                    RunFunction(node.Op, nodes[node.B].Op == Op.Constant, ref y, ref a, ref b, width);
                    break;
            }
        }
    }

    private static void RunFunction(
        Op op, bool isSecondConstant, ref Vector<double> y, ref Vector<double> first, ref Vector<double> second, nint width)
    {
        for (nint k = 0; k < width; k++)
        {
            Vector<double> a = At(ref first, k), b = At(ref second, k);
            At(ref y, k) = op switch
            {
                Op.Negate => -a,
                Op.Abs => Vector.Abs(a),
                Op.Sqrt => Vector.SquareRoot(a),
                Op.Exp => Lanes.Exp(a),
                Op.Log => Lanes.Log(a),
                Op.Sin => Lanes.Sin(a),
                Op.Cos => Lanes.Cos(a),
                Op.Tan => Lanes.Tan(a),
                Op.Atan => Lanes.Atan(a),
                Op.Sinh => Lanes.Sinh(a),
                Op.Cosh => Lanes.Cosh(a),
                Op.Tanh => Lanes.Tanh(a),
                Op.Floor => Vector.Floor(a),
                Op.Pow => isSecondConstant ? Lanes.Pow(a, b[0]) : Lanes.Pow(a, b),
                _ => LaneByLane(op, a, b),
            };
        }
    }

    private static Vector<double> LaneByLane(Op op, Vector<double> a, Vector<double> b)
    {
        Lanes values = default;
        for (int lane = 0; lane < Vector<double>.Count; lane++)
            values[lane] = PointPass.Apply(op, a[lane], b[lane]);

        return values.Values;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref Vector<double> At(ref Vector<double> row, nint index) => ref Unsafe.Add(ref row, index);
}

using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Cones.CompilerServices;
using Cones.Enclosures;
using Cones.Formulas;

namespace Cones.Proofs;

/// <summary>The weighted sum of a grid's samples, and that of their magnitudes.</summary>
internal readonly record struct GridSum(double Value, double Magnitude);

/// <summary>Sums a field over a grid: through the compiled function if that is the very graph, else from the graph.</summary>
[SkipLocalsInit]
internal sealed unsafe class GridSampler(FieldGraph field, Meter meter)
{
    private readonly LanePass graph = new(field.Body);
    private void* function;
    private delegate*<void*, in Grid, CancellationToken, GridSum> compiled;

    /// <summary>Takes samples of path 0 from <paramref name="f"/>, which must be a local that outlives the proof.</summary>
    public void Bind<TField>(scoped ref TField f)
        where TField : struct, IRecordableField, allows ref struct
    {
        function = Unsafe.AsPointer(ref f);
        compiled = &SumCompiled<TField>;
    }

    /// <summary>The sum, which is not finite if some sample is not. It may change the values of y and z in the graph.</summary>
    public GridSum Sum(in Grid grid)
    {
        if (function != null && field.Body.Path == 0 && compiled(function, grid, meter.CancellationToken) is var sum
            && double.IsFinite(sum.Magnitude))
        {
            return sum;
        }

        var rows = new GraphRows(field, graph, stackalloc double[GaussRule.MostPoints], meter.CancellationToken);
        return Sum(ref rows, grid, meter.CancellationToken);
    }

    public void Trim()
    {
        function = null;
        graph.Trim();
    }

    private static GridSum SumCompiled<TField>(void* f, in Grid grid, CancellationToken cancellationToken)
        where TField : struct, IRecordableField, allows ref struct
    {
        var rows = new CompiledRows<TField>(f, stackalloc double[GaussRule.MostPoints]);
        return Sum(ref rows, grid, cancellationToken);
    }

    private static GridSum Sum<TRows>(scoped ref TRows rows, scoped in Grid grid, CancellationToken cancellationToken)
        where TRows : IRows, allows ref struct
    {
        ReadOnlySpan<Vector<double>> weights = MemoryMarshal.Cast<double, Vector<double>>(grid.X.Weights);
        Vector<double> total = default, totalSize = default;
        for (int k = 0; k < grid.Z.Nodes.Length; k++)
        {
            Vector<double> plane = default, planeSize = default;
            for (int j = 0; j < grid.Y.Nodes.Length; j++)
            {
                cancellationToken.ThrowIfCancellationRequested();
                ReadOnlySpan<Vector<double>> values = rows.Sample(grid.X.Nodes, grid.Y.Nodes[j], grid.Z.Nodes[k]);
                Vector<double> row = default, rowSize = default;
                for (int i = 0; i < weights.Length; i++)
                {
                    Vector<double> term = weights[i] * values[i];
                    (row, rowSize) = (row + term, rowSize + Vector.Abs(term));
                }

                (plane, planeSize) = (plane + row * grid.Y.Weights[j], planeSize + rowSize * grid.Y.Weights[j]);
            }

            (total, totalSize) = (total + plane * grid.Z.Weights[k], totalSize + planeSize * grid.Z.Weights[k]);
        }

        return new GridSum(Vector.Sum(total), Vector.Sum(totalSize));
    }

    private interface IRows
    {
        /// <summary>The values along x, which stand until the next call.</summary>
        ReadOnlySpan<Vector<double>> Sample(scoped ReadOnlySpan<double> x, double y, double z);
    }

    private readonly ref struct CompiledRows<TField>(void* function, Span<double> room) : IRows
        where TField : struct, IRecordableField, allows ref struct
    {
        private readonly Span<Vector<double>> values = MemoryMarshal.Cast<double, Vector<double>>(room);

        // Kept apart from the sums, so that the function is inlined here and no running sum is spilled round a call.
        [MethodImpl(MethodImplOptions.NoInlining)]
        public ReadOnlySpan<Vector<double>> Sample(scoped ReadOnlySpan<double> x, double y, double z)
        {
            ref TField f = ref Unsafe.AsRef<TField>(function);
            ReadOnlySpan<Vector<double>> points = MemoryMarshal.Cast<double, Vector<double>>(x);
            Span<Vector<double>> row = values[..points.Length];
            for (int i = 0; i < points.Length; i++)
                row[i] = f.EvaluateLanes(points[i], new Vector<double>(y), new Vector<double>(z));

            return row;
        }
    }

    private readonly ref struct GraphRows(FieldGraph field, LanePass graph, Span<double> room, CancellationToken token) : IRows
    {
        private readonly Span<double> values = room;

        public ReadOnlySpan<Vector<double>> Sample(scoped ReadOnlySpan<double> x, double y, double z)
        {
            field.Fix(y, z);
            graph.Sample(x, values[..x.Length], token);
            return MemoryMarshal.Cast<double, Vector<double>>(values);
        }
    }
}

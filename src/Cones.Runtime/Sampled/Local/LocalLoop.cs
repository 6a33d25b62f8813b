using Cones.CompilerServices;
using Cones.Formulas;
using Cones.Sampling;

namespace Cones.Sampled;

/// <summary>Halves cells, level by level, until a goal accepts them all or rounding or the budget stops it.</summary>
internal struct LocalLoop : IDisposable
{
    private readonly long budget;
    private readonly CancellationToken cancellationToken;
    private Mesh mesh;
    private Mesh next;
    private Scratch<double> points;
    private Scratch<double> values;

    /// <param name="domain">An interval of positive length.</param>
    /// <param name="tau">The width of the cone, at least 6.</param>
    /// <param name="budget">The most evaluations, which cover the first grid.</param>
    /// <param name="cancellationToken">Stops the sampling.</param>
    public LocalLoop(in Domain domain, double tau, long budget, CancellationToken cancellationToken)
    {
        mesh = next = new Mesh(domain, Stencil.FirstIntervals(tau));
        this.budget = budget;
        this.cancellationToken = cancellationToken;
    }

    public int Evaluations { get; private set; }

    /// <summary>Whether the budget left live cells unhalved.</summary>
    public bool IsOverBudget { get; private set; }

    /// <summary>Where the function was not finite, if <see cref="Run"/> gave false.</summary>
    public double Location { get; private set; }

    /// <returns>False if a sample is NaN or infinite.</returns>
    public bool Run<TFunction, TGoal>(scoped ref TFunction f, ref TGoal goal)
        where TFunction : struct, IFunction, allows ref struct
        where TGoal : struct, ILocalGoal
    {
        mesh.Start();
        int count = CollectPoints(mesh.Nodes);
        while (Sample(ref f, count))
        {
            FillNodes(mesh.Nodes);
            goal.Add(points.Span[..count], values.Span[..count]);
            count = Judge(ref goal);
            if (count == 0)
                return true;

            // Each live cell needs a midpoint. If those alone are too many, the next level is not worth its memory.
            if (count <= budget - Evaluations)
            {
                next.Halve(in mesh);
                count = CollectPoints(next.Nodes);
            }

            if (count > budget - Evaluations)
            {
                IsOverBudget = true;
                foreach (int cell in mesh.LiveCells)
                    goal.Retire(mesh.Measure(mesh.Nodes, cell), isAccepted: false);

                return true;
            }

            (mesh, next) = (next, mesh);
        }

        return false;
    }

    public void Dispose()
    {
        mesh.Dispose();
        next.Dispose();
        points.Dispose();
        values.Dispose();
    }

    /// <returns>How many cells stay live.</returns>
    private int Judge<TGoal>(ref TGoal goal)
        where TGoal : struct, ILocalGoal
    {
        ReadOnlySpan<Node> nodes = mesh.Nodes;
        Span<int> live = mesh.LiveCells;

        // The first level's bounds are inflated about Tau times more than the next one's, so even noise is worth halving.
        bool isFirst = mesh.IsFirst, isFinest = mesh.IsFinest;
        int kept = 0;
        foreach (int place in live)
        {
            Cell cell = mesh.Measure(nodes, place);
            bool isAccepted = goal.Accepts(in cell);
            if (isAccepted || (!isFirst && (cell.IsNoise || isFinest)))
                goal.Retire(in cell, isAccepted);
            else
                live[kept++] = place;
        }

        mesh.KeepCells(kept);
        return kept;
    }

    /// <summary>Lists the nodes to sample. One that is the same double as a neighbour takes that neighbour's value.</summary>
    private int CollectPoints(Span<Node> nodes)
    {
        points.EnsureLength(Evaluations == 0 ? nodes.Length : nodes.Length / 2);
        Span<double> list = points.Span;
        int count = 0;
        for (int i = 0; i < nodes.Length; i++)
        {
            ref Node node = ref nodes[i];
            if (!double.IsNaN(node.Y) || (i > 0 && node.X == nodes[i - 1].X))
                continue;

            if (i + 1 < nodes.Length && node.X == nodes[i + 1].X && !double.IsNaN(nodes[i + 1].Y))
                node.Y = nodes[i + 1].Y;
            else
                list[count++] = node.X;
        }

        return count;
    }

    private readonly void FillNodes(Span<Node> nodes)
    {
        ReadOnlySpan<double> list = values.Span;
        for (int i = 0, taken = 0; i < nodes.Length; i++)
        {
            if (double.IsNaN(nodes[i].Y))
                nodes[i].Y = i > 0 && nodes[i].X == nodes[i - 1].X ? nodes[i - 1].Y : list[taken++];
        }
    }

    private bool Sample<TFunction>(scoped ref TFunction f, int count)
        where TFunction : struct, IFunction, allows ref struct
    {
        values.EnsureLength(count);

        // The ends go through the function itself: they must be exact, and they are where a formula is most delicate.
        return mesh.IsFirst
            ? SampleEnd(ref f, 0) && SampleRun(ref f, 1..(count - 1)) && SampleEnd(ref f, count - 1)
            : SampleRun(ref f, ..count);
    }

    private bool SampleEnd<TFunction>(scoped ref TFunction f, int point)
        where TFunction : struct, IFunction, allows ref struct
    {
        cancellationToken.ThrowIfCancellationRequested();
        Location = points.Span[point];
        Evaluations++;
        return double.IsFinite(values.Span[point] = f.Evaluate(Location));
    }

    private bool SampleRun<TFunction>(scoped ref TFunction f, Range range)
        where TFunction : struct, IFunction, allows ref struct
    {
        ReadOnlySpan<double> run = points.Span[range];
        int failure = Sampler.Sample(ref f, run, values.Span[range], cancellationToken);
        Evaluations += failure < 0 ? run.Length : failure + 1;
        if (failure >= 0)
            Location = run[failure];

        return failure < 0;
    }
}

using System.Numerics;
using Cones.Enclosures;
using Cones.Formulas;
using Cones.Intervals;
using Cones.Sampling;

namespace Cones.Proofs;

/// <summary>How a variable follows the leader into a corner, for a t in [0, 1]. The leader is τ at 0, and 1/τ at ∞.</summary>
internal enum Curves
{
    /// <summary>t·τ, or 1 - t + t/τ. They see what is homogeneous, and need ends of one kind.</summary>
    Rays,

    /// <summary>t/τ. They see quadratic forms far out, but also pass outside the cell.</summary>
    RaysFromOrigin,

    /// <summary>τᵗ or τ⁻ᵗ. They see products.</summary>
    Powers,
}

/// <summary>
/// The integrand along curves that run into a corner, times their Jacobian, as a graph in τ. Parameters 1 and 2 are the t of the
/// other open axes, or the variable of a side that is not open. Further parameters may vary with τ, as a series allows.
/// </summary>
internal sealed class Sweep
{
    private const int MostMonomials = 16;

    private readonly FieldGraph field;
    private readonly GraphCopy copy;
    private readonly Meter meter;
    private readonly Body line = new();
    private readonly SeriesPass series;
    private Scratch<(int Node, Part Monomial)> monomials;
    private int count, tau;
    private byte parameters;

    public Sweep(FieldGraph field, GraphCopy copy, Meter meter) =>
        (this.field, this.copy, this.meter, series) = (field, copy, meter, new SeriesPass(line));

    public Body Body { get; } = new();

    /// <summary>The graph's variable is τ times this power of two, which makes ℓ the leader's logarithm.</summary>
    public double Reach { get; private set; }

    private NodeTable Table => copy.Table;

    /// <summary>
    /// Encloses each part of f that has one open variable by one monomial. Along powers the exponents are intervals, which would
    /// blur the orders of a sum such as x - x². Reads the cell's ranges.
    /// </summary>
    public void FindMonomials(in RegionCell cell, int open)
    {
        count = 0;
        ReadOnlySpan<byte> axes = field.Axes;
        for (int i = 1; i < axes.Length; i++)
        {
            Node node = field.Body.Nodes[i];
            if (BitOperations.PopCount(axes[i]) < 2 || copy.IsConstant(i))
                continue;

            FindMonomial(cell, open, node.A);
            FindMonomial(cell, open, node.B);
        }

        FindMonomial(cell, open, axes.Length - 1);
    }

    /// <summary>Makes the graph for the part of the cell that one axis leads. Reads the cell's ranges.</summary>
    /// <param name="cell">The cell. Each open side has 0 or an infinity as an end, and not both; any other is finite.</param>
    /// <param name="open">The set of axes that have an open end.</param>
    /// <param name="lead">One of them.</param>
    /// <param name="curves">The kind of curve.</param>
    /// <param name="bundle">Gets the ranges of parameters 1 and 2.</param>
    /// <returns>The set of those parameters that choose a curve.</returns>
    public int Build(in RegionCell cell, int open, int lead, Curves curves, out Triple<Interval> bundle)
    {
        copy.Begin();
        (bundle, parameters, Reach) = (default, 2, ReachOf(cell.Sides[lead]));
        int jacobian = Table.Constant(1 / Reach), swept = 0;
        tau = Product(jacobian, Node.X);
        jacobian = curves == Curves.RaysFromOrigin ? Product(jacobian, Varying(Interval.Unit)) : jacobian;
        Triple<int> variables = default, scaled = default;
        for (int axis = 0, parameter = 0; axis < 3; axis++)
        {
            Interval side = cell.Sides[axis];
            bool isOpen = (open >> axis & 1) != 0;
            if (axis != lead)
            {
                bundle[++parameter] = isOpen ? Interval.Unit : side;
                variables[axis] = Table.Parameter((byte)parameter, bundle[parameter]);
                swept |= isOpen ? 1 << parameter : 0;
            }

            if (!isOpen)
                continue;

            (scaled[axis], int stretch) =
                axis == lead ? Leader(side.IsBounded) : Follower(curves, side.IsBounded, variables[axis]);
            variables[axis] = Product(Table.Constant(UnitOf(side)), scaled[axis]);
            jacobian = Product(jacobian, Product(Table.Constant(Math.Abs(UnitOf(side))), stretch));
        }

        int last = field.Body.Count - 1;
        for (int i = 0; i <= last; i++)
        {
            copy.Copy(i, variables);
            int axis = BitOperations.Log2(field.Axes[i]), found = curves == Curves.Powers && axis != lead ? IndexOf(i) : -1;
            if (found >= 0)
                copy.Copies[i] = Write(monomials.Span[found].Monomial, scaled[axis], cell.Sides[axis]);
            else if (curves == Curves.Powers && field.Body.Nodes[i] is { Op: Op.Multiply } product && !copy.IsConstant(i))
                copy.Copies[i] = Product(AsFactor(product.A), AsFactor(product.B));
        }

        int root = Product(copy.Copies[last], jacobian);
        Body.Load(Table.Nodes, root);
        return swept;
    }

    public void Trim()
    {
        Body.Trim();
        line.Trim();
        series.Trim();
        monomials.Trim();
    }

    /// <summary>The end of an open side that is not open.</summary>
    private static double UnitOf(Interval side) => side.IsBounded ? side.Lo + side.Hi : side.Lo > 0 ? side.Lo : side.Hi;

    private static double ReachOf(Interval side) =>
        Doubles.PowerOfTwoBelow(Math.Clamp(side.IsBounded ? side.Width : 1 / side.Mignitude, 1e-100, 1));

    private static double ScaleOf(Interval side) => Math.Max(1, -Math.Log(ReachOf(side)));

    private int IndexOf(int node)
    {
        int index = count - 1;
        while (index >= 0 && monomials.Span[index].Node != node)
            index--;

        return index;
    }

    private void FindMonomial(in RegionCell cell, int open, int node)
    {
        int axes = field.Axes[node], axis = BitOperations.Log2((uint)axes);
        if (!BitOperations.IsPow2(axes) || (axes & open) == 0 || count == MostMonomials || IndexOf(node) >= 0
            || field.Body.Nodes[node] is { Op: < Op.Constant } or { IsCondition: true } || !meter.TrySpendOnSeries())
        {
            return;
        }

        Interval side = cell.Sides[axis];
        int root = copy.CopyUpTo(node, copy.Begin(cell.Sides, axis));
        line.Load(Table.Nodes, root);
        Enclosure value = series.Run(new Series(new Part(new Order(side.IsBounded ? 1 : -1), UnitOf(side)), ScaleOf(side)), side);
        Part monomial = series.Result.Flatten().Collapse();
        (Interval p, Interval k) = monomial.Order;
        if ((value.Traits & (Traits.Doubtful | Traits.Infinite)) == 0 && p.IsBounded && k.IsBounded)
            monomials.Take(++count)[^1] = (node, monomial);
    }

    /// <summary>C·uᵖ·(1 - log u/L)ᵏ, where u is the scaled variable at 0 and its inverse at infinity.</summary>
    private int Write(in Part monomial, int scaled, Interval side)
    {
        bool isFinite = side.IsBounded;
        (Interval p, Interval k) = monomial.Order;
        int value = Varying(monomial.Coefficient);
        if (!p.IsZero)
            value = Product(value, Table.Binary(Op.Pow, scaled, Varying(isFinite ? p : -p)));

        if (k.IsZero)
            return value;

        int log = Table.Binary(Op.Divide, Table.Unary(Op.Log, scaled), Table.Constant(ScaleOf(side)));
        int ell = Table.Binary(isFinite ? Op.Subtract : Op.Add, Table.Constant(1), log);
        return Product(value, Table.Binary(Op.Pow, ell, Varying(k)));
    }

    /// <summary>A sum that stays away from 0 enters a product as its range: multiplied out, it would blur the orders.</summary>
    private int AsFactor(int node) =>
        field.Body.Nodes[node].Op is Op.Add or Op.Subtract && parameters < byte.MaxValue - 3 * MostMonomials
        && field.Ranges[node] is { IsTame: true, Range.ContainsZero: false } value
            ? Varying(value.Range)
            : copy.Copies[node];

    /// <summary>The leading variable over its unit, and the magnitude of its derivative by τ.</summary>
    private (int Scaled, int Stretch) Leader(bool isFinite) =>
        isFinite ? (tau, Table.Constant(1)) : (Inverse(), Product(Inverse(), Inverse()));

    /// <summary>Another variable over its unit, and the magnitude of its derivative by t.</summary>
    private (int Scaled, int Stretch) Follower(Curves curves, bool isFinite, int t)
    {
        if (curves == Curves.Powers)
        {
            int power = Table.Binary(Op.Pow, tau, isFinite ? t : Table.Unary(Op.Negate, t));
            return (power, Product(power, Table.Unary(Op.Negate, Table.Unary(Op.Log, tau))));
        }

        int leader = Leader(isFinite).Scaled, one = Table.Constant(1);
        int ray = Product(t, leader);
        return isFinite || curves == Curves.RaysFromOrigin
            ? (ray, leader)
            : (Table.Binary(Op.Add, Table.Binary(Op.Subtract, one, t), ray), Table.Binary(Op.Subtract, leader, one));
    }

    private int Varying(Interval range) => Table.Parameter(++parameters, range);

    private int Inverse() => Table.Binary(Op.Divide, Table.Constant(1), tau);

    private int Product(int a, int b) => Table.Binary(Op.Multiply, a, b);
}

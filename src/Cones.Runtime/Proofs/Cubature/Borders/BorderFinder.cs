using System.Numerics;
using Cones.Enclosures;
using Cones.Formulas;
using Cones.Intervals;
using Cones.Sampling;

namespace Cones.Proofs;

/// <summary>A border that can be solved for one variable all over a cell.</summary>
/// <param name="Border">The border.</param>
/// <param name="Axis">That variable.</param>
/// <param name="Rise">1 if g rises along it, and -1 if it falls.</param>
/// <param name="IsSwitch">Whether a switch turns on it. If not, g is a sum whose zeros may be singular.</param>
internal readonly record struct Crossing(Border Border, int Axis, int Rise, bool IsSwitch);

/// <summary>Finds a kink, a jump or a singularity along a curve that a cell can be cut along.</summary>
internal sealed class BorderFinder(FieldGraph field, Changes changes)
{
    // Where more curves meet, halving soon leaves most of them a cell of their own.
    private const int MostBorders = 4, MostInTurn = 8, AllAxes = 7;

    // A new variable knows y only to a rounding of the whole side, which would blur what lies near 0.
    private const double WidestAtZero = 1024;

    // How wide an exponent, or how many times its least value a divisor or radicand, may be.
    private const double Steep = 64;

    private Scratch<bool> marks;

    /// <summary>Reads the cell's ranges.</summary>
    public bool TryFind(in RegionCell cell, ReadOnlySpan<bool> live, out Crossing crossing)
    {
        crossing = default;
        if (!cell.IsFinite || field.Frame.Borders == MostInTurn || !field.HasRoom)
            return false;

        Span<Border> borders = stackalloc Border[MostBorders + 1];
        ReadOnlySpan<byte> axes = field.FindAxes();
        int count = FindSwitches(live, axes, borders, out bool hasSingularity);
        bool isSwitch = count > 0;
        count = isSwitch || !hasSingularity ? count : FindZeros(live, axes, borders);

        // A cut along one of two bent borders that meet seldom leaves the other in a form that can be solved.
        bool mustBeFlat = count > 1 && field.Frame.Cuts == 0;
        foreach (Border border in borders[..(count > MostBorders ? 0 : count)])
        {
            if (border.A != Border.None && Solve(cell, border, AllAxes, mustBeFlat).Rise != 0
                && Solve(cell, border, FindCalmAxes(border, live), mustBeFlat) is (int axis, not 0 and int rise))
            {
                crossing = new Crossing(border, axis, rise, isSwitch);
                return true;
            }
        }

        return false;
    }

    public void Trim() => marks.Trim();

    /// <summary>The open switches in several variables that lie behind no other.</summary>
    private int FindSwitches(ReadOnlySpan<bool> live, ReadOnlySpan<byte> axes, Span<Border> borders, out bool hasSingularity)
    {
        ReadOnlySpan<Node> nodes = field.Body.Nodes;
        Span<bool> isBehind = marks.Take(nodes.Length);
        int count = 0;
        hasSingularity = false;
        for (int i = 0; i < nodes.Length && count < borders.Length; i++)
        {
            ref readonly Node node = ref nodes[i];
            isBehind[i] = live[i] && node.Op > Op.Constant && (isBehind[node.A] || isBehind[node.B] || isBehind[node.C]);
            hasSingularity |= live[i] && field.Ranges[i].IsSingular;
            if (!live[i] || isBehind[i] || !field.IsOpenSwitch(i))
                continue;

            isBehind[i] = true;
            Border border = BorderOf(node, field.Ranges[i].Range);
            bool isKnown = border.A != Border.None
                && (borders[..count].Contains(border) || borders[..count].Contains(new Border(border.B, border.A)));
            if (BitOperations.PopCount(axes[i]) > 1 && !isKnown)
                borders[count++] = border;
        }

        return count;
    }

    private Border BorderOf(in Node node, Interval range) => node.Op switch
    {
        Op.Abs or Op.Sign => Border.ZeroOf(field.Body.Nodes, node.A),
        Op.CopySign => Border.ZeroOf(field.Body.Nodes, node.B),
        Op.Min or Op.Max or Op.Less or Op.LessOrEqual or Op.Equal => Border.Between(field.Body.Nodes, node.A, node.B),
        _ => new(BorderCut.LevelOf(node, range) is var level && double.IsNaN(level) ? Border.None : node.A, Border.None, level),
    };

    /// <summary>The sums in several variables that pass through 0, and so make an operation singular.</summary>
    private int FindZeros(ReadOnlySpan<bool> live, ReadOnlySpan<byte> axes, Span<Border> borders)
    {
        ReadOnlySpan<Node> nodes = field.Body.Nodes;
        ReadOnlySpan<Enclosure> known = field.Ranges;
        Span<bool> suspect = marks.Take(nodes.Length);
        suspect.Clear();
        int count = 0;
        for (int i = nodes.Length - 1; i > 0 && count < borders.Length; i--)
        {
            ref readonly Node node = ref nodes[i];
            if (live[i] && known[i].IsSingular && node.Op is Op.Divide or Op.Pow or Op.Cbrt or Op.Sqrt or Op.Log)
                suspect[Domains.Argument(node)] = true;

            if (!suspect[i] || BitOperations.PopCount(axes[i]) < 2)
                continue;

            if (node.Op is Op.Add or Op.Subtract && known[i].Range.StraddlesZero)
                borders[count++] = Border.ZeroOf(nodes, i);

            suspect[node.A] |= node.Op is Op.Negate or Op.Square or Op.Multiply or Op.ScaledPower or Op.Divide or Op.Pow
                or Op.Sqrt or Op.Cbrt or Op.Sin or Op.SinPi or Op.Sinh;
            suspect[node.B] |= node.Op is Op.Multiply or Op.ScaledPower;
        }

        return count;
    }

    /// <summary>Of a set of axes, takes the one along which g changes most. If none will do, the rise is 0.</summary>
    private (int Axis, int Rise) Solve(in RegionCell cell, in Border border, int axes, bool mustBeFlat)
    {
        (int best, int rise, double most) = (0, 0, 0);
        for (int axis = 0; axis < 3; axis++)
        {
            Interval side = cell.Sides[axis], slope = changes.SlopeOf(border, axis);
            if (mustBeFlat && !(slope.IsBounded && slope.Width <= 1e-9 * slope.Mignitude))
                return default;

            double change = (axes >> axis & 1) * slope.Mignitude * side.Width;
            if (change > 0 && change >= most && side.Magnitude <= Math.Max(WidestAtZero, 16 * side.Mignitude))
                (best, rise, most) = (axis, Math.Sign(slope.Lo), change);
        }

        return (best, rise);
    }

    /// <summary>
    /// The axes on which nothing is steep but what g feeds. A new variable would bend a ridge or a kink that follows an axis,
    /// and hide a singular face or corner.
    /// </summary>
    private int FindCalmAxes(in Border border, ReadOnlySpan<bool> live)
    {
        ReadOnlySpan<Node> nodes = field.Body.Nodes;
        Span<bool> isFed = marks.Take(nodes.Length);
        int calm = AllAxes;
        for (int i = 0; i < nodes.Length; i++)
        {
            ref readonly Node node = ref nodes[i];
            isFed[i] = (node.Op > Op.Constant && (isFed[node.A] || isFed[node.B])) || border.Compare(nodes, i) != 0
                || (node.Op is Op.Min or Op.Max && border.Compare(nodes, node.A, node.B) != 0);
            int argument = Domains.Argument(node);
            if (!live[i] || node.Op <= Op.Constant || isFed[argument])
                continue;

            if (field.Ranges[i].IsSingular)
                return 0;

            bool followsAxis = field.IsOpenSwitch(i) && BitOperations.IsPow2(field.AxesInCell[i]);
            calm &= followsAxis ? ~field.AxesInCell[i]
                : IsSteep(node, field.Ranges[argument].Range) ? ~field.AxesInCell[argument]
                : AllAxes;
        }

        return calm;
    }

    private bool IsSteep(in Node node, Interval argument) => node.Op is Op.Exp or Op.Cosh or Op.Tanh or Op.Atan
        ? argument.Width > Steep
        : Domains.Of(node.Op, field.Ranges[node.B].Range) != null && argument.Magnitude > Steep * argument.Mignitude;
}

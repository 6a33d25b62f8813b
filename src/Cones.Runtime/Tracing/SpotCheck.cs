using Cones.Formulas;
using Cones.Intervals;
using Cones.Sampling;

namespace Cones.Tracing;

/// <summary>Compares a graph with a real call, at one point.</summary>
internal static class SpotCheck
{
    // Generous for one operation: a stand-in or a vector may compute a value in another way than f does.
    private const double DoubleUnit = 1.0 / (1L << 44), SingleUnit = 1.0 / (1 << 19);

    public static double PointIn(Interval span, double fraction) => Math.Clamp(
        span.IsBounded ? span.Lo * (1 - fraction) + span.Hi * fraction
            : double.IsFinite(span.Lo) ? span.Lo + 3 * fraction * Math.Max(1, Math.Abs(span.Lo))
            : double.IsFinite(span.Hi) ? span.Hi - 3 * fraction * Math.Max(1, Math.Abs(span.Hi))
            : 4 * fraction - 2,
        Math.Max(span.Lo, double.MinValue),
        Math.Min(span.Hi, double.MaxValue));

    /// <summary>
    /// Whether a value is the graph's, up to rounding. Where the graph is not finite, a proof finds that out itself.
    /// </summary>
    public static bool Agrees(
        ReadOnlySpan<Node> graph, ReadOnlySpan<double> variables, double actual, bool usesSingle, out double expected)
    {
        using var memory = graph.Length > 128 ? new Scratch<double>(2 * graph.Length) : default;
        Span<double> both = graph.Length > 128 ? memory.Span : stackalloc double[2 * graph.Length];
        Span<double> values = both[..graph.Length], errors = both[graph.Length..];
        for (int i = 0; i < graph.Length; i++)
        {
            ref readonly Node node = ref graph[i];
            values[i] = node.Op switch
            {
                Op.X or Op.Parameter => variables[node.Degree],
                Op.Constant => node.Constant,
                Op.Choose => values[values[node.C] != 0 ? node.A : node.B],
                _ => PointPass.Apply(node.Op, values[node.A], values[node.B]),
            };
        }

        expected = values[^1];
        if (expected == actual || !double.IsFinite(expected))
            return true;

        for (int i = 0; i < graph.Length; i++)
        {
            errors[i] = graph[i].Op == Op.Constant
                ? 0
                : Carried(graph[i], values[i], values, errors) + Own(graph[i], values[i], usesSingle);
        }

        return !double.IsFinite(errors[^1]) || Math.Abs(actual - expected) <= errors[^1];
    }

    private static double Own(in Node node, double value, bool usesSingle) =>
        node.IsCondition || node.Op is Op.Choose or (>= Op.Sign and <= Op.Truncate) ? 0
        : !usesSingle ? DoubleUnit * Math.Abs(value) + 1e-300
        : Math.Abs(value) > float.MaxValue ? double.PositiveInfinity
        : SingleUnit * Math.Abs(value) + 1e-37;

    /// <summary>How far a result moves when its operands move by their errors.</summary>
    private static double Carried(in Node node, double value, ReadOnlySpan<double> values, ReadOnlySpan<double> errors)
    {
        if (node.Op is Op.X or Op.Parameter)
            return 0;

        double a = values[node.A], b = values[node.B], errorA = errors[node.A], errorB = errors[node.B], most = 0;
        if (node.Op == Op.Choose)
            return errors[node.C] == 0 ? values[node.C] != 0 ? errorA : errorB : Math.Abs(a - b) + errorA + errorB;

        for (int corner = 0; corner < 4 && errorA + errorB != 0; corner++)
        {
            double moved =
                PointPass.Apply(node.Op, corner < 2 ? a - errorA : a + errorA, corner % 2 == 0 ? b - errorB : b + errorB);
            most = moved.Equals(value) ? most : Math.Max(most, Math.Abs(moved - value));
        }

        // The corners miss what lies between them: a pole, an equality, or the turn of a wave.
        bool isBlurred = node.Op == Op.Equal ? errorA + errorB > 0 && Math.Abs(a - b) <= errorA + errorB
            : node.Op is >= Op.Sin and <= Op.CosPi ? errorA > 0.1
            : node.Op == Op.Divide && errorB >= Math.Abs(b);
        return isBlurred || !double.IsFinite(errorA + errorB) ? double.PositiveInfinity : most;
    }
}

using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Cones.Enclosures;
using Cones.Formulas;
using Cones.Intervals;
using Cones.Sampling;
using Cones.Tracing;

namespace Cones.Proofs;

/// <summary>
/// Bound 2: a Gauss–Legendre rule, with its error bounded from the size of the body on an ellipse around the piece.
/// </summary>
[SkipLocalsInit]
internal sealed class GaussBound(Body body, SampleSource samples, Meter meter)
{
    private readonly BoxPass boxes = new(body);
    private readonly RoundingPass rounding = new(body);

    public static bool CanPlaceNodes(Interval span, out double half)
    {
        half = Box.Up(span.Width / 2);
        return half is > 1e-290 and < 1e305 && half > Rounding.Unit * span.Magnitude;
    }

    /// <summary>Replaces the piece's bound, if a rule reaches the target and does better.</summary>
    /// <param name="piece">The piece, on which the body is defined and bounded and no double can be NaN.</param>
    /// <param name="ranges">The piece's ranges, which hold the computed values.</param>
    /// <param name="goal">The error to aim for.</param>
    public void Improve(ref Piece piece, ReadOnlySpan<Enclosure> ranges, in Goal goal)
    {
        Interval span = piece.Span;
        if (!CanPlaceNodes(span, out double half))
            return;

        double size = half * ranges[^1].Range.Magnitude;
        double target = Math.Max(goal.Target(piece), size * Rounding.Unit);
        if (FindEllipse(piece, ranges, target, size, out double reach) is not { } ellipse || !meter.TrySpend(1))
            return;

        // The weights sum to 2. A frozen part moves the integral as much as it moves the samples.
        double noise = (boxes.HasFrozen ? 4 : 2) * half * rounding.Run(NodeError(span, half), ranges, boxes.Frozen);
        Apply(ref piece, ellipse, reach, target, noise, isRounding: !boxes.HasFrozen || noise > 16 * target);
    }

    /// <summary>Samples the smallest rule that reaches the target, given h·M and what the errors of the samples add.</summary>
    public void Apply(ref Piece piece, Ellipse ellipse, double reach, double target, double noise, bool isRounding)
    {
        int index = ellipse.SmallestRule(reach, target);
        Apply(ref piece, GaussRule.All[index], reach * ellipse.Factors[index], noise, isRounding);
    }

    /// <summary>Samples a rule whose truncation error is known.</summary>
    public void Apply(ref Piece piece, GaussRule rule, double truncation, double noise, bool isRounding)
    {
        piece.IsNoisy |= isRounding && noise >= piece.Error;
        if (!(noise < piece.Error) || !meter.TrySpend(rule.Points))
            return;

        (double value, double summation) = Sum(rule, piece.Span);
        double error = Box.Up(truncation + noise + summation);
        if (double.IsFinite(value) && error < piece.Error)
            piece.SetBound(value, error, Bound.Gauss, isNoisy: isRounding && truncation < noise + summation, rule.Points);
    }

    public void Trim()
    {
        boxes.Trim();
        rounding.Trim();
    }

    /// <summary>Finds an ellipse for which some rule reaches the target. The reach is h·M, and the size h·max |f|.</summary>
    private Ellipse? FindEllipse(in Piece piece, ReadOnlySpan<Enclosure> ranges, double target, double size, out double reach)
    {
        // A piece that needed splitting probably has a pole nearby, and a pass costs more than a few dozen cheap samples.
        (Ellipse first, Ellipse second) =
            piece.Depth == 0 || body.HasSlowSamples ? (Ellipse.Large, Ellipse.Small) : (Ellipse.Small, Ellipse.Large);
        double negligible = target / size / 8;
        reach = Reach(first, piece.Span, ranges, negligible);
        if (first.CanReach(reach, target))
            return first;

        // The large ellipse is three times as high, so growth that is at least exponential is at least cubed.
        double growth = reach / size;
        if (first == Ellipse.Small && !second.CanReach(size * growth * growth * growth, target))
            return null;

        reach = Reach(second, piece.Span, ranges, negligible);
        return second.CanReach(reach, target) ? second : null;
    }

    private double Reach(Ellipse ellipse, Interval span, ReadOnlySpan<Enclosure> ranges, double negligible)
    {
        Box x = ellipse.Around(span);
        return x.IsKnown && meter.TrySpend(1)
            ? Box.Up(span.Width / 2 * boxes.Run(x, ranges, negligible).Outer)
            : double.PositiveInfinity;
    }

    /// <summary>How far <see cref="PlaceNodes"/> may put a node from its true place.</summary>
    public static double NodeError(Interval span, double half)
    {
        // The last sum errs by half a step between doubles, and the half-width, the node and their product by half a unit of
        // the half-width each. Only on a piece a few thousand steps wide can a node be moved a whole step, off an end.
        double step = Rounding.Unit * Doubles.PowerOfTwoBelow(span.Magnitude);
        double centreError = Math.Abs(Directed.Lost(span.Lo / 2, span.Hi / 2, span.Middle));
        return centreError + (half < 8192 * step ? step : step / 2) + 2 * Rounding.Unit * half;
    }

    /// <returns>The rule's value, and a bound on what rounding the weights and the sum costs.</returns>
    private (double Value, double Error) Sum(GaussRule rule, Interval span)
    {
        Span<double> buffer = stackalloc double[2 * GaussRule.MostPoints];
        Span<double> points = buffer[..rule.Points], values = buffer.Slice(GaussRule.MostPoints, rule.Points);
        double half = span.Width / 2;
        PlaceNodes(rule.Nodes, span, points);
        if (!samples.Sample(points, values, meter.CancellationToken))
            return (double.NaN, double.PositiveInfinity);

        (double sum, double magnitude) = Dot(rule.Weights, values);

        // A term meets at most n/4 + 1 additions, and one rounding each for its weight, its product, the half-width and the
        // last product. One more covers the second-order terms.
        return (half * sum, half * ((rule.Points / 4 + 6) * (Rounding.Unit / 2) * magnitude + Directed.Tiny));
    }

    /// <summary>Keeps every node strictly inside the piece, where the ranges hold.</summary>
    public static void PlaceNodes(ReadOnlySpan<double> nodes, Interval span, Span<double> points)
    {
        double centre = span.Middle, half = span.Width / 2;
        int i = 0;
        for (; i + Vector<double>.Count <= nodes.Length; i += Vector<double>.Count)
            (new Vector<double>(centre) + new Vector<double>(nodes[i..]) * half).CopyTo(points[i..]);

        for (; i < nodes.Length; i++)
            points[i] = centre + nodes[i] * half;

        for (i = 0; i < points.Length && points[i] <= span.Lo; i++)
            points[i] = Math.BitIncrement(span.Lo);

        for (i = points.Length - 1; i >= 0 && points[i] >= span.Hi; i--)
            points[i] = Math.BitDecrement(span.Hi);
    }

    /// <summary>Four running sums, the same on every machine. Every rule has a multiple of four points.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (double Sum, double Magnitude) Dot(ReadOnlySpan<double> weights, ReadOnlySpan<double> values)
    {
        Vector128<double> first = default, second = default, magnitude = default;
        for (int i = 0; i < weights.Length; i += 4)
        {
            Vector128<double> a = Vector128.Create(weights[i..]) * Vector128.Create(values[i..]);
            Vector128<double> b = Vector128.Create(weights[(i + 2)..]) * Vector128.Create(values[(i + 2)..]);
            (first, second) = (first + a, second + b);
            magnitude += Vector128.Abs(a) + Vector128.Abs(b);
        }

        return (Vector128.Sum(first + second), Vector128.Sum(magnitude));
    }
}

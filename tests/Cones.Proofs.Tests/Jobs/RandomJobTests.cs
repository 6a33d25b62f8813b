using Cones.CompilerServices;
using Cones.Formulas;
using Cones.Proofs.Tests.Reference;

namespace Cones.Proofs.Tests.Jobs;

/// <summary>
/// No bound on a random function may be false. Doubles pick the worst of some hundred points, among them the ends of pieces and
/// their neighbours, and 256-bit arithmetic judges those.
/// </summary>
[Trait("Category", "Lanes")]
public class RandomJobTests(Xunit.Abstractions.ITestOutputHelper output)
{
    private const int Cases = 500;

    // The reference has its own rounding.
    private const double Slack = 1 + 1e-9;

    [Fact]
    public void Tables() => output.WriteLine(Problem.Run(100_000_000, Draw.Cases(Cases), CheckTable));

    [Fact]
    public void Minima() => output.WriteLine(Problem.Run(200_000_000, Draw.Cases(Cases), CheckMinimum));

    [Fact]
    public void RunningIntegrals() => output.WriteLine(Problem.Run(300_000_000, Draw.Cases(Cases), CheckRunningIntegral));

    internal static (ResultStatus, string) CheckTable(int seed)
    {
        var problem = new Problem(seed, mayBeInfinite: false, mayJump: true);
        bool isSlope = seed % 4 == 0;
        (Recorded f, Body graph) = (problem.Record(isSlope), problem.Graph(isSlope));

        Approximation table = Proof.Approximate(ref f, problem.Lower, problem.Upper, problem.Tolerance, problem.Budget, default);

        if (table.Evaluations > problem.Budget)
            return (table.Status, problem.Describe(graph, table));

        if (double.IsInfinity(table.ErrorBound))
            return (table.Status, null);

        double[] points = [.. problem.Points(table.Nodes.ToArray())], values = new double[points.Length];
        table.Evaluate(points, values);
        if (!values.SequenceEqual(points.Select(table.Evaluate)))
            return (table.Status, "The lanes differ.");

        Func<double, double> plain = Plain(graph);
        foreach (double x in Worst(problem, points, x => Math.Abs(table.Evaluate(x) - plain(x)) / Allowed(plain(x))))
        {
            if (Exact(graph, x) is { } y && (y - table.Evaluate(x)).Abs() > Slack * Allowed(y.Double) + 1e-50 * y.Abs())
                return (table.Status, $"{table.Evaluate(x):R} for {y} at {x:R} on {problem.Describe(graph, table)}");
        }

        return (table.Status, null);

        double Allowed(double y) => Math.Min(table.ErrorBound, table.MeetsTolerance ? problem.Tolerance.At(y) : double.MaxValue);
    }

    internal static (ResultStatus, string) CheckMinimum(int seed)
    {
        var problem = new Problem(seed, mayBeInfinite: true, mayJump: true);
        bool isSlope = seed % 4 == 0;
        (Recorded f, Body graph) = (problem.Record(isSlope), problem.Graph(isSlope));

        MinimumResult least = Proof.Minimize(ref f, problem.Lower, problem.Upper, problem.Tolerance, problem.Budget, default);

        // Only a derivative can be without a lower bound.
        if (least.Evaluations > problem.Budget || (least.Status == ResultStatus.Divergent && !isSlope && !IsFarBelow()))
            return (least.Status, problem.Describe(graph, least));

        if (double.IsInfinity(least.ErrorBound))
            return (least.Status, null);

        Big floor = (Big)least.Value - Slack * least.ErrorBound - 1e-50 * Math.Abs(least.Value);
        if (problem.IsCheckable(least.Minimizer))
        {
            if (Truth.Of(graph.Nodes, least.Minimizer) is not { } y || y < floor || y - least.Value > least.Value - floor
                || !problem.Limits.Contains(least.Minimizer))
            {
                return (least.Status, $"A wrong value at the minimizer on {problem.Describe(graph, least)}");
            }

            floor = least.MeetsTolerance && y - Slack * problem.Tolerance.At(y.Double) is var met && met > floor ? met : floor;
        }

        Func<double, double> plain = Plain(graph);
        double[] points = [.. problem.Points([least.Minimizer])];
        IEnumerable<double> floors = points.Where(x => !double.IsNaN(plain(x))).OrderBy(plain).Take(3).Append(least.Minimizer)
            .Select(x => Descend(problem, plain, x)).Where(problem.IsCheckable);
        foreach (double x in Worst(problem, [.. points, .. floors], x => -plain(x)))
        {
            if (Exact(graph, x) is { } y && y < floor)
                return (least.Status, $"{y} at {x:R} on {problem.Describe(graph, least)}");
        }

        return (least.Status, null);

        bool IsFarBelow() => double.IsInfinity(least.Location) && Plain(graph)(Math.Sign(least.Location) * 1e100) < -10;
    }

    internal static (ResultStatus, string) CheckRunningIntegral(int seed)
    {
        var problem = new Problem(seed, mayBeInfinite: true, mayJump: false);
        (Recorded f, Body graph) = (problem.Record(isSlope: true), problem.Graph(isSlope: false));

        Antiderivative running =
            Proof.Accumulate(ref f, problem.Lower, problem.Upper, problem.Tolerance, problem.Budget, default);

        if (running.Evaluations > problem.Budget || running.Status == ResultStatus.Divergent)
            return (running.Status, problem.Describe(graph, running));

        if (double.IsInfinity(running.ErrorBound) || problem.Limits.IsPoint || LosesSquare(graph, problem.Lower))
            return (running.Status, null);

        Big start = Problem.Limit(graph, problem.Lower, problem.Upper);
        Func<double, double> plain = Plain(graph);
        double[] points = [.. problem.Points(running.Nodes.ToArray())];
        double origin = start.Double;
        IEnumerable<double> worst = Worst(problem, points, x => Math.Abs(running.Evaluate(x) - (plain(x) - origin)));
        foreach (double x in worst.Append(problem.Upper))
        {
            if (Miss(x, running.Evaluate(x)) > running.ErrorBound)
                return (running.Status, $"{running.Evaluate(x):R} at {x:R} on {problem.Describe(graph, running)}");
        }

        if (!running.MeetsTolerance || points.Length == 0)
            return (running.Status, null);

        // The inverse may not lie beyond a point where F is well past the value. It is one of two doubles only at a steep step.
        double value = running.Evaluate(problem.Random.Pick(points)), found = running.Invert(value);
        bool isLate = points.Any(x => x < found == problem.Lower < problem.Upper && Math.Abs(x - found) > 4e-16 * Math.Abs(x)
            && Math.Sign(value) * (running.Evaluate(x) - value) > 4 * running.ErrorBound);
        double step = ((double[])[Math.BitDecrement(found), Math.BitIncrement(found)])
            .Max(x => problem.Limits.Contains(x) ? Math.Abs(running.Evaluate(x) - running.Evaluate(found)) : 0);
        bool isOff = problem.IsCheckable(found)
            && Miss(found, value) > Math.Max(2 * running.ErrorBound, step / 2 + running.ErrorBound);
        return (running.Status, isLate || isOff ? $"{value:R} inverts to {found:R} on {problem.Describe(graph, running)}" : null);

        double Miss(double x, double value)
        {
            Big end = Problem.Limit(graph, x, x == problem.Lower ? problem.Upper : problem.Lower);
            Big slack = 1e-28 * (start.Abs() + end.Abs()) + (problem.Limits.IsBounded ? 0 : 1e-30);
            return ((end - start - value).Abs() - slack).Double;
        }
    }

    /// <summary>Null where f is undefined, or has an exponential so large that the reference keeps only its order.</summary>
    private static Big? Exact(Body graph, double x)
    {
        Big?[] values = Truth.OfEach(graph.Nodes, x);
        return graph.Nodes.ToArray().Any(node => node.Op == Op.Exp && values[node.A] > 4e12) ? null : values[^1];
    }

    /// <summary>Whether the log(1 - y²) in the primitive of atanh y has a y so small that the reference loses it.</summary>
    private static bool LosesSquare(Body graph, double x)
    {
        double[] values = new PointPass(graph).Run(x, graph.Count - 1).ToArray();
        return graph.Nodes.ToArray().Any(node => node.Op == Op.Atanh && Math.Abs(values[node.A]) is > 0 and < 1e-30);
    }

    private static Func<double, double> Plain(Body graph)
    {
        var pass = new PointPass(graph);
        return x => pass.Run(x, graph.Count - 1)[^1];
    }

    /// <summary>The two points that look worst, and one at random, since doubles may be what is wrong at those.</summary>
    private static IEnumerable<double> Worst(Problem problem, double[] points, Func<double, double> badness) =>
        points.Length == 0 ? [] : points.Distinct().OrderByDescending(badness).Take(2).Append(problem.Random.Pick(points));

    private static double Descend(Problem problem, Func<double, double> f, double x)
    {
        double step = problem.Limits.IsBounded ? problem.Limits.Width / 64 : Math.Abs(x) / 8 + 1;
        for (int i = 0; i < 150; i++)
        {
            bool isLower = problem.Limits.Contains(x + step) && problem.IsCheckable(x + step) && f(x + step) < f(x);
            (x, step) = isLower ? (x + step, step) : (x, -0.7 * step);
        }

        return x;
    }
}

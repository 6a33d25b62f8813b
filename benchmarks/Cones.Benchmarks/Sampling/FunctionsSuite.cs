using System.Numerics;
using System.Runtime.InteropServices;
using Cones.Benchmarks.Harness;
using Cones.CompilerServices;

namespace Cones.Benchmarks.Sampling;

/// <summary>The time for one value of each vector function, beside its scalar form. Each is called through a delegate.</summary>
internal sealed class FunctionsSuite : Suite
{
    private static readonly double[] Points = [.. Enumerable.Range(1, 1024).Select(i => i / 100.0)];

    private static readonly Contest[] Contests =
    [
        new("Exp", x => Lanes.Exp(x), Math.Exp, x => Vector.Exp(x)),
        new("Log", x => Lanes.Log(x), Math.Log, x => Vector.Log(x)),
        new("Sin", x => Lanes.Sin(x), Math.Sin, x => Vector.Sin(x)),
        new("Cos", x => Lanes.Cos(x), Math.Cos, x => Vector.Cos(x)),
        new("Tan", x => Lanes.Tan(x), Math.Tan),
        new("Atan", x => Lanes.Atan(x), Math.Atan),
        new("Sinh", x => Lanes.Sinh(x), Math.Sinh),
        new("Cosh", x => Lanes.Cosh(x), Math.Cosh),
        new("Tanh", x => Lanes.Tanh(x), Math.Tanh),
        new("Pow(x, −0.9)", x => Lanes.Pow(x, -0.9), x => Math.Pow(x, -0.9)),
        new("Pow(x, −1.5)", x => Lanes.Pow(x, -1.5), x => Math.Pow(x, -1.5)),
        new("Pow(x, x)", x => Lanes.Pow(x, x), x => Math.Pow(x, x)),
    ];

    public override string Name => "functions";

    public override void Run(IClock clock)
    {
        Header("Function", "Cones", "Math", "Math / Cones", "Vector");
        foreach ((string name, var lanes, var scalar, var platform) in Contests.Where(contest => Wants(contest.Name)))
        {
            Timing[] t = clock.Measure(() => Sum(lanes), () => Sum(scalar), () => platform is null ? 0 : Sum(platform));
            Row(name, Each(t[0]), Each(t[1]), $"{t[1] / t[0]:F1}", platform is null ? "" : Each(t[2]));
        }
    }

    private static Timing Each(Timing all) => new(all.Nanoseconds / Points.Length, 0);

    private static double Sum(Func<double, double> f)
    {
        double sum = 0;
        foreach (double x in Points)
            sum += f(x);

        return sum;
    }

    private static double Sum(Func<Vector<double>, Vector<double>> f)
    {
        Vector<double> sum = default;
        foreach (Vector<double> x in MemoryMarshal.Cast<double, Vector<double>>(Points))
            sum += f(x);

        return Vector.Sum(sum);
    }

    private sealed record Contest(
        string Name, Func<Vector<double>, Vector<double>> Lanes, Func<double, double> Scalar,
        Func<Vector<double>, Vector<double>>? Platform = null);
}

using MathNet.Numerics;

namespace Cones.Benchmarks.Cubature;

internal enum Family
{
    Oscillatory,
    ProductPeak,
    CornerPeak,
    Gaussian,
    Kinked,
    Discontinuous,
}

/// <summary>One member of a family, with coefficients from 1 to 10 and places from 0 to 1.</summary>
internal sealed record Draw(Family Family, double[] Coefficients, double[] Places)
{
    public int Dimensions => Coefficients.Length;

    /// <summary>The closed form. The corner peak's is a sum over the corners, and the others are products.</summary>
    public double Exact => Family switch
    {
        Family.Oscillatory =>
            Math.Cos(2 * Math.PI * Places[0] + Coefficients.Sum() / 2) * Product((a, _, _) => 2 * Math.Sin(a / 2) / a),
        Family.ProductPeak => Product((a, u, _) => a * (Math.Atan(a * (1 - u)) + Math.Atan(a * u))),
        Family.CornerPeak => Corners(0, 1) * Product((a, _, i) => 1 / (a * (i + 1))),
        Family.Gaussian => Product((a, u, _) =>
            Math.Sqrt(Math.PI) / (2 * a) * (SpecialFunctions.Erf(a * (1 - u)) + SpecialFunctions.Erf(a * u))),
        Family.Kinked => Product((a, u, _) => (2 - Math.Exp(-a * u) - Math.Exp(-a * (1 - u))) / a),
        _ => Product((a, u, i) => (Math.Exp(a * (i < 2 ? u : 1)) - 1) / a),
    };

    public static Draw Of(Family family, int dimensions, int seed)
    {
        var random = new Random(10_000 * (int)family + 1000 * dimensions + seed);
        return new Draw(
            family,
            [.. Enumerable.Range(0, dimensions).Select(_ => 1 + 9 * random.NextDouble())],
            [.. Enumerable.Range(0, dimensions).Select(_ => random.NextDouble())]);
    }

    public IntegralResult Prove(Tolerance tolerance)
    {
        (double a, double b, double c, double u, double v, double w) = Spread();
        return (Family, Dimensions) switch
        {
            (Family.Oscillatory, 2) => Genz.IntegrateOscillatory2(0, 1, 0, 1, a, b, u, tolerance),
            (Family.ProductPeak, 2) => Genz.IntegrateProductPeak2(0, 1, 0, 1, a, b, u, v, tolerance),
            (Family.CornerPeak, 2) => Genz.IntegrateCornerPeak2(0, 1, 0, 1, a, b, tolerance),
            (Family.Gaussian, 2) => Genz.IntegrateGaussian2(0, 1, 0, 1, a, b, u, v, tolerance),
            (Family.Kinked, 2) => Genz.IntegrateKinked2(0, 1, 0, 1, a, b, u, v, tolerance),
            (_, 2) => Genz.IntegrateDiscontinuous2(0, 1, 0, 1, a, b, u, v, tolerance),
            (Family.Oscillatory, _) => Genz.IntegrateOscillatory3(0, 1, 0, 1, 0, 1, a, b, c, u, tolerance),
            (Family.ProductPeak, _) => Genz.IntegrateProductPeak3(0, 1, 0, 1, 0, 1, a, b, c, u, v, w, tolerance),
            (Family.CornerPeak, _) => Genz.IntegrateCornerPeak3(0, 1, 0, 1, 0, 1, a, b, c, tolerance),
            (Family.Gaussian, _) => Genz.IntegrateGaussian3(0, 1, 0, 1, 0, 1, a, b, c, u, v, w, tolerance),
            (Family.Kinked, _) => Genz.IntegrateKinked3(0, 1, 0, 1, 0, 1, a, b, c, u, v, w, tolerance),
            _ => Genz.IntegrateDiscontinuous3(0, 1, 0, 1, 0, 1, a, b, c, u, v, tolerance),
        };
    }

    /// <summary>Math.NET's rule round itself, which takes only a relative tolerance.</summary>
    public double Nest(double epsilon)
    {
        (double a, double b, double c, double u, double v, double w) = Spread();
        return (Family, Dimensions) switch
        {
            (Family.Oscillatory, 2) => Rule(x => Rule(y => Genz.Oscillatory2(x, y, a, b, u))),
            (Family.ProductPeak, 2) => Rule(x => Rule(y => Genz.ProductPeak2(x, y, a, b, u, v))),
            (Family.CornerPeak, 2) => Rule(x => Rule(y => Genz.CornerPeak2(x, y, a, b))),
            (Family.Gaussian, 2) => Rule(x => Rule(y => Genz.Gaussian2(x, y, a, b, u, v))),
            (Family.Kinked, 2) => Rule(x => Rule(y => Genz.Kinked2(x, y, a, b, u, v))),
            (_, 2) => Rule(x => Rule(y => Genz.Discontinuous2(x, y, a, b, u, v))),
            (Family.Oscillatory, _) => Rule(x => Rule(y => Rule(z => Genz.Oscillatory3(x, y, z, a, b, c, u)))),
            (Family.ProductPeak, _) => Rule(x => Rule(y => Rule(z => Genz.ProductPeak3(x, y, z, a, b, c, u, v, w)))),
            (Family.CornerPeak, _) => Rule(x => Rule(y => Rule(z => Genz.CornerPeak3(x, y, z, a, b, c)))),
            (Family.Gaussian, _) => Rule(x => Rule(y => Rule(z => Genz.Gaussian3(x, y, z, a, b, c, u, v, w)))),
            (Family.Kinked, _) => Rule(x => Rule(y => Rule(z => Genz.Kinked3(x, y, z, a, b, c, u, v, w)))),
            _ => Rule(x => Rule(y => Rule(z => Genz.Discontinuous3(x, y, z, a, b, c, u, v)))),
        };

        double Rule(Func<double, double> f) => Integrate.GaussKronrod(f, 0, 1, epsilon);
    }

    private (double A, double B, double C, double U, double V, double W) Spread() =>
        (Coefficients[0], Coefficients[1], Coefficients[^1], Places[0], Places[1], Places[^1]);

    private double Product(Func<double, double, int, double> factor) =>
        Coefficients.Select((a, i) => factor(a, Places[i], i)).Aggregate((first, second) => first * second);

    private double Corners(int axis, double sum) =>
        axis == Dimensions ? 1 / sum : Corners(axis + 1, sum) - Corners(axis + 1, sum + Coefficients[axis]);
}

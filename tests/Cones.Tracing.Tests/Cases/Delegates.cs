using System.Linq.Expressions;
using System.Numerics;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Interpolation;

namespace Cones.Tracing.Tests.Cases;

/// <summary>
/// Integrands as C# programs hold them. The values are from mpmath; allow 1e-12 of them for a library's own error.
/// </summary>
internal static class Delegates
{
    private const double Inf = double.PositiveInfinity;

    public static Case[] All =>
    [
        new("MethodGroup", Math.Sqrt, 0, 1, 0.66666666666666667),
        new("Captures", VonMises(1.5, 0.3), 0, 3, 6.3848183682695997),
        new("InstanceMethod", new Cosmos(0.3).InverseRate, 0, 1100, 3.1950294616682623),
        new("PassedDelegate", Variance(t => 0.2 + 0.1 * Math.Exp(-t), 2), 0, 2, 0.11949501047609183),
        new("AbstractMethod", ((Law)new Rayleigh { Scale = 2 }).Moment(2), 0, Inf, 8.0),
        new("Interface", Moment(new StudentT(0, 1, 5), 2), -Inf, Inf, 1.6666666666666667),
        new("LibraryNormal", x => Normal.PDF(500, 50, x), -Inf, Inf, 1.0),
        new("LibraryLaplace", x => Laplace.PDF(0, 1, x), -100000000, 100000000, 1.0),
        new("LibraryGamma", Moment(new Gamma(2.5, 1.5), 1), 0, Inf, 1.6666666666666667),
        new("Erf", SpecialFunctions.Erf, 0, 3, 2.4358137714872213),
        new("DensityTimesCdf", x => Normal.PDF(0, 1, x) * Normal.CDF(1, 2, x), -Inf, Inf, 0.32736042300928851),
        new("LogGamma", SpecialFunctions.GammaLn, 1, 30, 846.70226762111045),
        new("LinearSpline", x => Weibull.PDF(2.1, 8, x) * PowerCurve.Interpolate(x), 0, 25, 63.887649778221229),
        new("OwnStruct", t => Tangent(t).Length, 0, 1, 5.8528904278818614),
        new("Vector2", t => Tangent((float)t).Length(), 0, 1, 5.8528904278818614),
        new("Complex", x => Complex.Exp(Complex.ImaginaryOne * x).Real, -1, 100, 0.33510534369813771),
        new("Heston", u => Heston(u, 1, 0.3, -0.7), 0, 200, 2.8873539609538172),
        new("Linq", x => Data.Sum(d => Math.Exp(-(x - d) * (x - d))), -Inf, Inf, 7.0898154036220641),
        new("Iterator", x => { double s = 0; foreach (double p in Powers(x).Take(4)) s += p; return s;
            }, 0, 1, 2.0833333333333333),
        new("GenericMath", x => Horner<double>([1, 2, 3], x), 0, 1, 3.0),
        new("Recursion", x => Legendre(5, x) * Legendre(5, x), -1, 1, 0.18181818181818182),
        new("ParsedFormula", Formula(
            new Call('*', new Name("x"), new Call('e', new Call('*', new Name("k"), new Name("x")), null))), 0, Inf, 0.25),
        new("ScratchState", new Scratch().At, 0, 2, 4.0828135032138091),
        new("Guarded", Guarded, 0, 4, 5.3333333333333333),
        new("CompiledExpression", ((Expression<Func<double, double>>)(x => Math.Exp(-x * x))).Compile(), 0, Inf,
            0.88622692545275801, Expect.ProofOrEstimate),
        new("Bits", x => BitConverter.Int64BitsToDouble(BitConverter.DoubleToInt64Bits(x) & long.MaxValue), -1, 2, 2.5,
            Expect.ProofOrEstimate),
        new("Bessel", x => SpecialFunctions.BesselJ(0, x) * Math.Exp(-x), 0, Inf, 0.70710678118654752, Expect.ProofOrEstimate),
        new("IncompleteGamma", x =>
            SpecialFunctions.GammaLowerRegularized(2.5, x), 0, 6, 3.542670488233446, Expect.ProofOrEstimate),
        new("Noise", x => x + Random.Shared.NextDouble(), 0, 1, double.NaN, Expect.NoClaim),
        new("Drifting", Drifting(), 0, 1, double.NaN, Expect.NoClaim),
    ];

    private static readonly List<double> Data = [0.5, 1, 7, 120];
    private static readonly IInterpolation PowerCurve =
        Interpolate.Linear([0, 1, 2, 3, 5, 7, 10, 15, 20, 25], [0, 0.005, 0.26, 1.7, 13, 40, 109, 265, 424, 559]);

    private static Func<double, double> VonMises(double k, double mu) => x => Math.Exp(k * Math.Cos(x - mu));
    private static Func<double, double> Variance(Func<double, double> vol, double end) => t => vol(end - t) * vol(end - t);
    private static Func<double, double> Moment(IContinuousDistribution law, int n) => x => Math.Pow(x, n) * law.Density(x);
    private static Func<double, double> Drifting() { int calls = 0; return x => x + calls++; }
    private static Point Tangent(double t) => 3 * (1 - t) * (1 - t) * new Point(1, 2) + 6 * (1 - t) * t * new Point(2, 0) + 3 * t
        * t * new Point(1, -3);
    private static Vector2 Tangent(float t) => 3 * (1 - t) * (1 - t) * new Vector2(1, 2) + 6 * (1 - t) * t * new Vector2(2, 0) + 3
        * t * t * new Vector2(1, -3);
    private static IEnumerable<double> Powers(double x) { for (double p = 1; ; p *= x) yield return p; }
    private static double Legendre(int n, double x) =>
        n == 0 ? 1 : n == 1 ? x : ((2 * n - 1) * x * Legendre(n - 1, x) - (n - 1) * Legendre(n - 2, x)) / n;

    private static T Horner<T>(ReadOnlySpan<T> coefficients, T x) where T : INumber<T>
    {
        T sum = T.Zero;
        for (int i = coefficients.Length - 1; i >= 0; i--) sum = sum * x + coefficients[i];
        return sum;
    }

    private static double Guarded(double x)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(x);
        try { lock (Data) return Math.Sqrt(x); }
        catch (ArithmeticException) { return 0; }
    }

    public static double Heston(double x, double years, double sigma, double rho)
    {
        const double Rate = 0.05, Level = 0.04, Speed = 1.5;
        Complex i = Complex.ImaginaryOne, u = new(x, -0.5), xi = Speed - sigma * rho * i * u;
        Complex d = Complex.Sqrt(xi * xi + sigma * sigma * (u * u + i * u)), g = (xi - d) / (xi + d), e = Complex.Exp(-d * years);
        Complex exponent = Speed * ((xi - d) * years - 2 * Complex.Log((1 - g * e) / (1 - g))) + (xi - d) * (1 - e) / (1 - g * e);
        return Complex.Exp(i * x * Rate * years + Level / (sigma * sigma) * exponent).Real / (x * x + 0.25);
    }

    private static Func<double, double> Formula(Node root)
    {
        var variables = new Dictionary<string, double> { ["k"] = -2 };
        return x => { variables["x"] = x; return root.Evaluate(variables); };
    }

    private abstract record Node { public abstract double Evaluate(Dictionary<string, double> variables); }
    private sealed record Name(string Text)
        : Node { public override double Evaluate(Dictionary<string, double> variables) => variables[Text]; }
    private sealed record Call(char Operator, Node A, Node B) : Node
    {
        public override double Evaluate(Dictionary<string, double> v) => Operator == '*' ? A.Evaluate(v)
            * B.Evaluate(v) : Math.Exp(A.Evaluate(v));
    }

    private sealed class Cosmos(
        double matter) { public double InverseRate(double z) => 1 / Math.Sqrt(matter * Math.Pow(1 + z, 3) + 1 - matter); }

    private abstract class Law
    {
        protected abstract double Density(double x);
        public Func<double, double> Moment(int n) => x => Math.Pow(x, n) * Density(x);
    }

    private sealed class Rayleigh : Law
    {
        public double Scale { get; init; }
        protected override double Density(double x) => x < 0 ? 0 : x / (Scale * Scale) * Math.Exp(-x * x / (2 * Scale * Scale));
    }

    private readonly record struct Point(double X, double Y)
    {
        public double Length => Math.Sqrt(X * X + Y * Y);
        public static Point operator +(Point a, Point b) => new(a.X + b.X, a.Y + b.Y);
        public static Point operator *(double k, Point a) => new(k * a.X, k * a.Y);
    }

    // Keeps x in its fields and counts its calls, and still gives the same value for the same x.
    private sealed class Scratch
    {
        private readonly double[] work = new double[2];
        public int Calls;
        public double Position { get; set; }
        public double At(double x) { Calls++; Position = x; work[0] = Position * x; work[1] = Math.Sin(x);
            return work[0] + work[1]; }
    }
}

using QLNet;

namespace Cones.Tracing.Tests.Cases;

/// <summary>QLNet's densities, payoffs and curves. The values are closed forms, or the library's own primitives.</summary>
internal static class Finance
{
    private const double Inf = double.PositiveInfinity;

    private static readonly List<double> Times = [0, 0.5, 1, 2, 5, 10], Rates = [0.01, 0.012, 0.018, 0.021, 0.03, 0.028];
    private static readonly Date Today = new(15, Month.January, 2024);
    private static readonly List<Date> Dates = [.. new[] { 0, 182, 365, 730, 1825, 3650 }.Select(days => Today + days)];

    public static Case[] All =>
    [
        new("NormalDistribution", new NormalDistribution(1, 2).value, -Inf, Inf, 1),
        new("NormalDistribution.derivative", new NormalDistribution().derivative, 0, Inf, -1 / Math.Sqrt(2 * Math.PI)),
        new("CumulativeNormalDistribution", new CumulativeNormalDistribution().value, -3, 3, 3),
        new("CumulativeNormalDistribution, tail", new CumulativeNormalDistribution().value, -Inf, 0, 1 / Math.Sqrt(2 * Math.PI)),
        Sampled("InverseCumulativeNormal", new InverseCumulativeNormal().value, 0.01, 0.9),
        Sampled("MoroInverseCumulativeNormal", new MoroInverseCumulativeNormal(0, 1).value, 0.01, 0.9),
        Sampled("GammaFunction.logValue", GammaFunction.logValue, 1, 5),
        Sampled("BlackFormula by strike", k => Utils.blackFormula(Option.Type.Call, k, 100, 0.2), 50, 150),
        Sampled("BlackCalculator by volatility", v =>
            new BlackCalculator(new PlainVanillaPayoff(Option.Type.Put, 90), 100, v, 0.95).value(), 0.1, 0.5),
        new("PlainVanillaPayoff", Expected(new PlainVanillaPayoff(Option.Type.Call, 105)), -Inf, Inf,
            Utils.blackFormula(Option.Type.Call, 105, 100, 0.2)),
        new("CashOrNothingPayoff", new CashOrNothingPayoff(Option.Type.Put, 95, 10).value, 0, 200, 950),
        new("AssetOrNothingPayoff", new AssetOrNothingPayoff(Option.Type.Call, 100).value, 0, 200, 15000),
        new("GapPayoff", new GapPayoff(Option.Type.Call, 100, 110).value, 0, 200, 4000),
        new("SuperSharePayoff", new SuperSharePayoff(90, 110, 2).value, 0, 200, 40),
        Curve("LinearInterpolation", new LinearInterpolation(Times, Times.Count, Rates)),
        Curve("BackwardFlatInterpolation", new BackwardFlatInterpolation(Times, Times.Count, Rates)),
        Curve("ForwardFlatInterpolation", new ForwardFlatInterpolation(Times, Times.Count, Rates)),
        Curve("CubicInterpolation", new Cubic().interpolate(Times, Times.Count, Rates)),
        Curve("ConvexMonotoneInterpolation", new ConvexMonotone().interpolate(Times, Times.Count, Rates)),
        Sampled("LogLinearInterpolation", Value(new LogLinearInterpolation(Times, Times.Count, Rates)), 0, 10),
        new("FlatForward", Discount(new FlatForward(Today, 0.03, new Actual365Fixed())), 0, Inf, 1 / 0.03),
        Sampled("InterpolatedZeroCurve",
            Discount(new InterpolatedZeroCurve<Linear>(Dates, Rates, new Actual365Fixed(), new Linear())), 0, 10),
        Sampled("InterpolatedDiscountCurve", Discount(new InterpolatedDiscountCurve<LogLinear>(
            Dates, [1, 0.99, 0.975, 0.95, 0.86, 0.74], new Actual365Fixed(), new NullCalendar(), null, null, new LogLinear())), 0,
                10),
        Sampled("InterpolatedForwardCurve",
            Discount(new InterpolatedForwardCurve<BackwardFlat>(Dates, Rates, new Actual365Fixed(), new BackwardFlat())), 0, 10),
        Sampled("zeroRate", ZeroRate(new InterpolatedZeroCurve<Linear>(Dates, Rates, new Actual365Fixed(), new Linear())), 0.5,
            10),
        Sampled("BlackVarianceCurve", Variance(
            new BlackVarianceCurve(Today, Dates[1..], [0.2, 0.21, 0.22, 0.25, 0.24], new Actual365Fixed(), false)), 0, 10),
        Sampled("Sabr", k => Utils.sabrVolatility(k, 0.03, 2, 0.04, 0.5, 0.4, -0.3), 0.035, 0.08),
    ];

    private static Func<double, double> Value(Interpolation curve) => t => curve.value(t);

    private static Func<double, double> Discount(YieldTermStructure curve)
    {
        var handle = new Handle<YieldTermStructure>(curve);
        return t => handle.link.discount(t, true);
    }

    private static Func<double, double> ZeroRate(YieldTermStructure curve) => t =>
        curve.zeroRate(t, Compounding.Continuous).rate();

    private static Func<double, double> Variance(BlackVolTermStructure surface) => t => surface.blackVariance(t, 100);

    private static Func<double, double> Expected(Payoff payoff) =>
        z => payoff.value(100 * Math.Exp(0.2 * z - 0.02)) * new NormalDistribution().value(z);

    private static Case Curve(string name, Interpolation curve) => new(name, Value(curve), 0, 10, curve.primitive(10));

    /// <summary>A case with no closed form gets its value from Math.NET, on many short pieces.</summary>
    private static Case Sampled(string name, Func<double, double> f, double lower, double upper)
    {
        double step = (upper - lower) / 20;
        return new(name, f, lower, upper, Enumerable.Range(0, 20).Sum(
            i => MathNet.Numerics.Integrate.GaussKronrod(f, lower + i * step, lower + (i + 1) * step, 1e-12, 20)));
    }
}

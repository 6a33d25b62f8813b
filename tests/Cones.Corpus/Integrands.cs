namespace Cones.Corpus;

/// <summary>The integrands of <see cref="Integrals"/>, as their sources state them.</summary>
internal static partial class Integrands
{
    [ProvenIntegral]
    public static double Battery01Exp(double x) => Math.Exp(x);

    [ProvenIntegral]
    public static double Battery02Step(double x) => x >= 0.3 ? 1.0 : 0.0;

    [ProvenIntegral]
    public static double Battery03Sqrt(double x) => Math.Sqrt(x);

    [ProvenIntegral]
    public static double Battery05Quartic(double x) => 1 / (x * x * x * x + x * x + 0.9);

    [ProvenIntegral]
    public static double Battery07InverseSqrt(double x) => 1 / Math.Sqrt(x);

    [ProvenIntegral]
    public static double Battery08InverseQuartic(double x) => 1 / (1 + Math.Pow(x, 4));

    [ProvenIntegral]
    public static double Battery09InverseSine(double x) => 2 / (2 + Math.Sin(10 * Math.PI * x));

    [ProvenIntegral]
    public static double Battery11Logistic(double x) => 1 / (1 + Math.Exp(x));

    [ProvenIntegral]
    public static double Battery12Bernoulli(double x) => x / (Math.Exp(x) - 1);

    [ProvenIntegral]
    public static double Battery14Gaussian(double x) => Math.Sqrt(50) * Math.Exp(-50 * Math.PI * x * x);

    [ProvenIntegral]
    public static double Battery17SincSquared(double x) => 50 * Math.Pow(Math.Sin(50 * Math.PI * x) / (50 * Math.PI * x), 2);

    [ProvenIntegral]
    public static double Battery19Log(double x) => Math.Log(x);

    [ProvenIntegral]
    public static double Battery20NearPole(double x) => 1 / (x * x + 1.005);

    [ProvenIntegral]
    public static double Battery21ThreePeaks(double x) =>
        1 / Math.Cosh(20 * (x - 0.2)) + 1 / Math.Cosh(400 * (x - 0.4)) + 1 / Math.Cosh(8000 * (x - 0.6));

    [ProvenIntegral]
    public static double Battery22Beat(double x) =>
        4 * Math.PI * Math.PI * x * Math.Sin(20 * Math.PI * x) * Math.Cos(2 * Math.PI * x);

    [ProvenIntegral]
    public static double Battery23Lorentzian(double x) => 1 / (1 + Math.Pow(230 * x - 30, 2));

    [ProvenIntegral]
    public static double Battery25Piecewise(double x) => x < 1 ? x + 1 : x <= 3 ? 3 - x : 2;

    [ProvenIntegral]
    public static double GslStrongPowerLog(double x) => Math.Pow(x, -0.9) * Math.Log(1 / x);

    [ProvenIntegral]
    public static double GslCosOfSin(double x) => Math.Cos(Math.Pow(2, 1.3) * Math.Sin(x));

    [ProvenIntegral]
    public static double GslInteriorPower(double x) => Math.Pow(Math.Abs(x - Math.PI / 4), -0.5);

    [ProvenIntegral]
    public static double GslSlowGamma(double x) => x * x * Math.Exp(-x / 32);

    [ProvenIntegral]
    public static double GslDoublePole(double x) => 1 / Math.Pow(1 + 10 * x, 2);

    [ProvenIntegral]
    public static double GslLogOverQuadratic(double x) => Math.Log(x) / (1 + 100 * x * x);

    [ProvenIntegral]
    public static double GslFresnel(double x) => Math.Cos(Math.PI / 2 * x) / Math.Sqrt(x);

    [ProvenIntegral]
    public static double MathNetDampedSine(double x) => Math.Exp(-x / 5) * (2 + Math.Sin(2 * x));

    [ProvenIntegral]
    public static double MathNetCauchy(double x) => 1 / (1 + x * x);

    [ProvenIntegral]
    public static double MathNetLogSquared(double x) => Math.Log(x) * Math.Log(x);

    [ProvenIntegral]
    public static double MathNetSqrtRatio(double x) => Math.Sqrt(x) / Math.Sqrt(1 - x * x);

    [ProvenIntegral]
    public static double BoostAtanRatio(double x) => Math.Atan(x) / (x * (x * x + 1));

    [ProvenIntegral]
    public static double BoostSqrtTan(double x) => Math.Sqrt(Math.Tan(x));

    [ProvenIntegral]
    public static double BoostNestedExpSine(double x) => x * Math.Sin(2 * Math.Exp(2 * Math.Sin(2 * Math.Exp(2 * x))));

    [ProvenIntegral]
    public static double BoostSingularDecay(double x) => Math.Sin(x / 2) * Math.Pow(x, -1.5) * Math.Exp(-x);

    [ProvenIntegral]
    public static double QuadGkModulatedSine(double x) => Math.Sin(33 * x + 5 * Math.Cos(20 * x));

    [ProvenIntegral]
    public static double ArbRump(double x) => Math.Sin(x + Math.Exp(x));

    [ProvenIntegral]
    public static double ArbFloorSum(double x) => Math.Floor(x);

    [ProvenIntegral]
    public static double ArbHelfgott(double x) => Math.Abs(x * x * x * x + 10 * x * x * x + 19 * x * x - 6 * x - 6) * Math.Exp(x);

    [ProvenIntegral]
    public static double ArbSinReciprocal(double x) => Math.Sin(1 / x);

    [ProvenIntegral]
    public static double ArbSpike(double x) =>
        Math.Pow(1 / Math.Cosh(10 * (x - 0.2)), 2) + Math.Pow(1 / Math.Cosh(100 * (x - 0.4)), 4) + Math.Pow(1
        / Math.Cosh(1000 * (x - 0.6)), 6);

    [ProvenIntegral]
    public static double ArbSawtoothMax(double x) => (x - Math.Floor(x) - 0.5) * Math.Max(Math.Sin(x), Math.Cos(x));

    [ProvenIntegral]
    public static double ArbNearEssential(double x) => Math.Sin(Math.Pow(0.001 + (1 - x) * (1 - x), -1.5));

    [ProvenIntegral]
    public static double ReportNormalAt116(double x) =>
        Math.Exp(-(x - 116) * (x - 116) / (2 * 3.81 * 3.81)) / (3.81 * Math.Sqrt(2 * Math.PI));

    [ProvenIntegral]
    public static double ReportGaussianTo38(double x) => Math.Exp(-x * x);

    [ProvenIntegral]
    public static double ReportMeanAt800(double x) => x * Math.Exp(-0.5 * (x - 800) * (x - 800)) / Math.Sqrt(2 * Math.PI);

    [ProvenIntegral]
    public static double ReportInverseCubeWide(double x) => 1 / (x * x * x);

    [ProvenIntegral]
    public static double ReportInverseSquare(double x) => 1 / (x * x);

    [ProvenIntegral]
    public static double ReportSincThroughZero(double x) => Math.Sin(x) / x;

    [ProvenIntegral]
    public static double ReportNormalHugeRange(double x) => Math.Exp(-x * x / 2) / Math.Sqrt(2 * Math.PI);

    [ProvenIntegral]
    public static double ReportLikelihoodOverMean(double x) => Math.Exp(-0.5 * (50 - x) * (50 - x)) / Math.Sqrt(2 * Math.PI);

    [ProvenIntegral]
    public static double ReportNarrowNormalCdf(double x) => Math.Exp(-x * x / (2 * 0.1 * 0.1)) / (0.1 * Math.Sqrt(2 * Math.PI));

    [ProvenIntegral]
    public static double ReportCallPayoff(double x) =>
        Math.Max(x - 1, 0) * Math.Exp(-0.5 * Math.Pow((Math.Log(x) - 0.07875) / 0.05, 2)) / (0.05 * Math.Sqrt(2 * Math.PI));

    [ProvenIntegral]
    public static double ReportCallByNormal(double x) =>
        (100 * Math.Exp(0.045 + 0.1 * x) - 100) * Math.Exp(-x * x / 2) / Math.Sqrt(2 * Math.PI);

    [ProvenIntegral]
    public static double ReportLogisticLikelihood(double x) =>
        x * Math.Pow(1 + Math.Exp(2 - 0.25 * x), -100) * Math.Exp(-0.02 * x * x);

    [ProvenIntegral]
    public static double ReportKinkNearMidpoint(double x) => Math.Exp(Math.Abs(x - 0.499));

    [ProvenIntegral]
    public static double ReportSlowPowerTail(double x) => 1 / Math.Pow(x, 1.1);

    [ProvenIntegral]
    public static double ReportTinyCutoff(double x) => x < 1e-6 ? 100 * x / Math.Sqrt(1e-6 - x + 1e-8) : 0;

    [ProvenIntegral]
    public static double ReportFastSineSquared(double x) => Math.Pow(Math.Sin(1000 * x), 2);

    [ProvenIntegral]
    public static double ReportZeroSine(double x) => Math.Sin(x);

    [ProvenIntegral]
    public static double ReportRayleighMoment(double x) => x * x * x * Math.Exp(-x * x / 2) / 2;

    [ProvenIntegral]
    public static double ReportShiftedSqrtPole(double x) => x / Math.Sqrt(x * x - 0.25);

    [ProvenIntegral]
    public static double ReportRightEndPower(double x) => Math.Pow(1 - x, -0.8);

    [ProvenIntegral]
    public static double ReportIncompleteBeta(double x) => Math.Pow(x, -0.95) * (1 - x) * (1 - x);

    [ProvenIntegral]
    public static double ReportSincSquaredLine(double x) => Math.Pow(Math.Sin(Math.PI * x) / (Math.PI * x), 2);

    [ProvenIntegral]
    public static double ReportClippedBump(double x) => Math.Abs(x) < 0.999 ? Math.Exp(-1 / (1 - x * x)) : Math.Exp(-1);

    [ProvenIntegral]
    public static double ReportHarmonic(double x) => 1 / x;

    [ProvenIntegral]
    public static double ReportNormalTo1e24(double x) =>
        Math.Exp(-Math.Pow(1.4142 * x / Math.Sqrt(2) - 8, 2) / (1.4142 * 1.4142)) / Math.Sqrt(2 * Math.PI);
}

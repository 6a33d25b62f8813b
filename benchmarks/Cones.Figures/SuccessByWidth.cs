using Experiments.Bumps;
using MathNet.Numerics;
using OxyPlot;
using OxyPlot.Axes;

namespace Cones.Figures;

/// <summary>How often each method gets the paper's bump right, against the bump's width.</summary>
internal static partial class SuccessByWidth
{
    private const double Epsilon = 1e-8;
    private const int Places = 200;

    public static PlotModel Draw()
    {
        (string Name, OxyColor Color, Func<double, double, double> Integrate)[] methods =
        [
            ("Proof", Chart.Proof, (a, z) => Prove(0, 1, a, z, Epsilon).Value),
            ("Simpson", Chart.Simpson, (a, z) => Simpson(0, 1, a, z, Epsilon).Value),
            ("Trapezoid", Chart.Trapezoid, (a, z) => Trapezoid(0, 1, a, z, Epsilon).Value),
            ("GaussKronrod", Chart.GaussKronrod, (a, z) => Integrate.GaussKronrod(x => Area(x, a, z), 0, 1, Epsilon)),
            ("DoubleExponential", Chart.DoubleExponential,
                (a, z) => Integrate.DoubleExponential(x => Area(x, a, z), 0, 1, Epsilon)),
        ];
        PlotModel model = Chart.Create(
            $"Bumps at {Places} places in [0, 1], at a tolerance of 1e-8 and Tau = 100",
            Chart.Decades("Width of the bump"), new LinearAxis { Title = "Right answers (%)", Minimum = -3, Maximum = 103 });
        double[] scales = [.. Enumerable.Range(0, 19).Select(step => Math.Pow(10, -4 + step / 6.0))];
        foreach ((string name, OxyColor color, Func<double, double, double> integrate) in methods)
            model.Series.Add(Chart.Line(name, color, scales.Select(a => new DataPoint(4 * a, PercentRight(integrate, a)))));

        return model;
    }

    private static double PercentRight(Func<double, double, double> integrate, double a)
    {
        var random = new Random(Bump.DefaultSeed);
        IEnumerable<double> centres = Enumerable.Range(0, Places).Select(_ => 2 * a + (1 - 4 * a) * random.NextDouble());
        return 100.0 * centres.Count(z => Math.Abs(integrate(a, z) - 1) <= Epsilon) / Places;
    }

    [ProvenIntegral(Name = "Prove")]
    [GuaranteedIntegral(Name = "Simpson", Budget = 10_000_000, Rule = IntegrationRule.Simpson)]
    [GuaranteedIntegral(Name = "Trapezoid", Budget = 10_000_000)]
    private static double Area(double x, double a, double z) => Bump.OfUnitArea(x, a, z);
}

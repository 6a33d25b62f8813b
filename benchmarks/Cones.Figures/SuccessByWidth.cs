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
            ("DoubleExponential", Chart.DoubleExponential, (a, z) => Integrate.DoubleExponential(x => Area(x, a, z), 0, 1, Epsilon)),
        ];
        PlotModel model = Chart.Create(
            "Success against the width of a bump", $"{Places} places in [0, 1] for each width; tolerance 1e-8; Tau = 100 for Simpson and the trapezoid rule",
            Chart.Decades("Width of the bump"), new LinearAxis { Title = "Right answers (%)", Minimum = -3, Maximum = 103 });
        foreach ((string name, OxyColor color, Func<double, double, double> integrate) in methods.Reverse())
        {
            model.Series.Add(Chart.Line(name, color, Enumerable.Range(0, 19).Select(step => Math.Pow(10, -4 + step / 6.0)).Select(a =>
            {
                var random = new Random(Bump.DefaultSeed);
                int right = Enumerable.Range(0, Places).Count(_ => Math.Abs(integrate(a, 2 * a + (1 - 4 * a) * random.NextDouble()) - 1) <= Epsilon);
                return new DataPoint(4 * a, 100.0 * right / Places);
            })));
        }

        return model;
    }

    [ProvenIntegral(Name = "Prove")]
    [GuaranteedIntegral(Name = "Simpson", Budget = 10_000_000, Rule = IntegrationRule.Simpson)]
    [GuaranteedIntegral(Name = "Trapezoid", Budget = 10_000_000)]
    private static double Area(double x, double a, double z) => Bump.OfUnitArea(x, a, z);
}

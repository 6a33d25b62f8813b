using Cones.CompilerServices;
using MathNet.Numerics;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace Cones.Figures;

/// <summary>A peak that falls between a sampler's nodes, with the pieces that a proof chose.</summary>
internal static class HiddenPeak
{
    private const double Centre = 0.345, Width = 0.004;

    public static PlotModel Draw()
    {
        var nodes = new ScatterSeries { Title = "GaussKronrod's nodes", MarkerType = MarkerType.Circle, MarkerFill = Chart.GaussKronrod, MarkerSize = 4 };
        double guess = Integrate.GaussKronrod(
            x =>
            {
                nodes.Points.Add(new ScatterPoint(x, F(x)));
                return F(x);
            },
            0, 1);

        // The same recording as a generated method makes, kept open so that the pieces can be read.
        using var formula = Formula.Rent(0, 1);
        Term z = (formula.X - Centre) / Width;
        double proven = Proof.Integrate(formula, 1 + formula.X / 2 + 3 * Term.Exp(-z * z), 1e-8, 1_000_000, default).GetValueOrThrow();
        IEnumerable<DataPoint> ends = formula.Prover.Pieces.ToArray().Select(piece => piece.Left).Append(1)
            .SelectMany(x => (DataPoint[])[new(x, 0), new(x, 0.6), DataPoint.Undefined]);

        PlotModel model = Chart.Create(
            "A peak between the nodes", $"At 1e-8, GaussKronrod returns {guess:F8} and the proof {proven:F8}",
            new LinearAxis { Title = "x", Minimum = -0.01, Maximum = 1.01 }, new LinearAxis { Title = "f(x)", Minimum = 0, Maximum = 4.5 });
        model.Series.Add(Chart.Line("f", OxyColors.DimGray, Enumerable.Range(0, 1001).Select(i => new DataPoint(i / 1000.0, F(i / 1000.0))), MarkerType.None));
        model.Series.Add(nodes);
        model.Series.Add(Chart.Line("Ends of the proof's pieces", Chart.Proof, ends, MarkerType.None));
        return model;
    }

    private static double F(double x) => 1 + x / 2 + 3 * Math.Exp(-Math.Pow((x - Centre) / Width, 2));
}

using Cones.CompilerServices;
using Cones.Proofs;
using MathNet.Numerics;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace Cones.Figures;

/// <summary>A peak that falls between a sampler's nodes, with the pieces that a proof chose.</summary>
internal static class HiddenPeak
{
    private const double Width = 0.004;

    public static PlotModel Draw()
    {
        double[] blind = Sample(Slope).Nodes;
        (double left, double right) = blind.Zip(blind.Skip(1)).MaxBy(gap => gap.Second - gap.First);
        double centre = (left + right) / 2;
        double F(double x) => Slope(x) + 3 * Math.Exp(-Math.Pow((x - centre) / Width, 2));

        (double guess, double[] nodes) = Sample(F);
        if (nodes.Length != blind.Length)
            throw new InvalidOperationException("GaussKronrod found the peak, so the picture would not show what it says.");

        // The same recording as a generated method makes, kept open so that the pieces can be read.
        using var formula = Formula.Rent(0, 1);
        Term z = (formula.X - centre) / Width, body = 1 + formula.X / 2 + 3 * Term.Exp(-z * z);
        double proven = Proof.Integrate(formula, body, 1e-8, 1_000_000, default).GetValueOrThrow();
        IEnumerable<DataPoint> ends = Prover.Of(formula).Pieces.ToArray().Select(piece => piece.Left).Append(1)
            .SelectMany(x => (DataPoint[])[new(x, 0), new(x, 0.6), DataPoint.Undefined]);

        PlotModel model = Chart.Create(
            $"At 1e-8, GaussKronrod returns {guess:F8} and the proof {proven:F8}",
            new LinearAxis { Title = "x", Minimum = -0.01, Maximum = 1.01 },
            new LinearAxis { Title = "f(x)", Minimum = 0, Maximum = 4.5 });
        IEnumerable<DataPoint> curve = Enumerable.Range(0, 1001).Select(i => new DataPoint(i / 1000.0, F(i / 1000.0)));
        var dots = new ScatterSeries { Title = "GaussKronrod's nodes", MarkerType = MarkerType.Circle, MarkerSize = 4 };
        dots.MarkerFill = Chart.GaussKronrod;
        dots.Points.AddRange(nodes.Select(x => new ScatterPoint(x, F(x))));
        model.Series.Add(Chart.Line("f", OxyColors.DimGray, curve, MarkerType.None));
        model.Series.Add(dots);
        model.Series.Add(Chart.Line("The proof's cuts", Chart.Proof, ends, MarkerType.None));
        return model;
    }

    private static double Slope(double x) => 1 + x / 2;

    private static (double Value, double[] Nodes) Sample(Func<double, double> f)
    {
        SortedSet<double> nodes = [];
        double value = Integrate.GaussKronrod(
            x =>
            {
                nodes.Add(x);
                return f(x);
            },
            0, 1);
        return (value, [.. nodes]);
    }
}

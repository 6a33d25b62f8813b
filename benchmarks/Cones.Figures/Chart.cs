using System.Text.RegularExpressions;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;

namespace Cones.Figures;

/// <summary>The look that the pictures share. A method keeps its colour in all of them.</summary>
internal static partial class Chart
{
    // The palette of Okabe and Ito, which stays distinct with colour blindness.
    public static readonly OxyColor Proof = OxyColor.Parse("#0072B2"), Simpson = OxyColor.Parse("#009E73");
    public static readonly OxyColor Trapezoid = OxyColor.Parse("#E69F00"), GaussKronrod = OxyColor.Parse("#D55E00");
    public static readonly OxyColor DoubleExponential = OxyColor.Parse("#CC79A7");

    public static PlotModel Create(string title, Axis x, Axis y)
    {
        (x.Position, y.Position) = (AxisPosition.Bottom, AxisPosition.Left);
        (y.MajorGridlineStyle, y.MajorGridlineColor) = (LineStyle.Solid, OxyColor.Parse("#E8E8E8"));
        x.AxisTitleDistance = y.AxisTitleDistance = 14;
        return new PlotModel
        {
            Title = title,
            TitleFontSize = 15,
            Background = OxyColors.White,
            DefaultFont = "Arial",
            DefaultFontSize = 13,
            TitlePadding = 12,
            Padding = new OxyThickness(12, 12, 48, 12),
            Axes = { x, y },
            Legends =
            {
                new Legend
                {
                    LegendPlacement = LegendPlacement.Outside,
                    LegendPosition = LegendPosition.RightMiddle,
                    LegendLineSpacing = 10,

                    // The exporter measures text a quarter too short, and viewers may use a wider font still.
                    LegendPadding = 36,
                    LegendMargin = 0,
                },
            },
        };
    }

    public static LogarithmicAxis Decades(string title) => new() { Title = title, StringFormat = "0e0", MinorTickSize = 0 };

    public static LineSeries Line(
        string title, OxyColor color, IEnumerable<DataPoint> points, MarkerType marker = MarkerType.Circle)
    {
        var line = new LineSeries { Title = title, Color = color, MarkerType = marker, MarkerFill = color, MarkerSize = 3 };
        line.Points.AddRange(points);
        return line;
    }

    public static void Save(PlotModel model, string path)
    {
        // The workaround places text without a baseline attribute, which some viewers ignore.
        string svg = SvgExporter.ExportToString(model, 900, 460, isDocument: true, useVerticalTextAlignmentWorkaround: true);

        // Text is not clipped, so that a wider font runs on into the margin.
        File.WriteAllText(path, ClipOfText().Replace(svg, "<g>"));
    }

    [GeneratedRegex("""<g clip-path="[^"]*">(?=\s*<text)""")]
    private static partial Regex ClipOfText();
}

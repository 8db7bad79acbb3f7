using System.Net;
using Bestand.Studies;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Legends;

namespace Bestand.Reports;

/// <summary>A chart as SVG.</summary>
/// <param name="Svg">The element.</param>
/// <param name="Margins">Around the plot: the top, right, bottom and left, in percent, as CSS has them.</param>
/// <param name="Across">The values at the plot's left and right.</param>
internal sealed record Drawing(string Svg, string Margins, (double From, double To) Across);

/// <summary>Draws a chart as SVG.</summary>
internal static class SvgChart
{
    /// <summary>The font that the plotter can measure.</summary>
    private const string MeasuredFont = "Helvetica";

    /// <summary>The fonts of the same widths that a reader may have.</summary>
    private const string ShownFonts = "Helvetica, Arial, 'Liberation Sans', sans-serif";

    /// <summary>A chart narrower than this is for a phone, and has smaller letters.</summary>
    private const int NarrowWidth = 500;

    // The top of the axis over the highest point. The labels of markers need more room.
    private const double Headroom = 1.06;
    private const double HeadroomForMarkers = 1.45;

    /// <summary>A file of its own, with the chart's title.</summary>
    public static string Document(Chart chart) => Draw(chart, width: 760, height: 420, id: "chart", titled: true).Svg + "\n";

    /// <summary>The chart at one size. Its ids start with <paramref name="id"/>, since several share a page.</summary>
    public static Drawing Draw(Chart chart, int width, int height, string id, bool titled = false)
    {
        PlotModel model = Frame(titled ? ChartStyle.Plain(chart.Title) : null, width);
        (Axis x, Axis y) = AddAxes(model, chart);
        if (chart.HeatMap is { } map)
        {
            HeatLayer.Add(model, x, y, map, chart.CutsLumps);
        }

        List<(double X, double Y)> tops = TraceLayer.Add(model, chart);
        if (!chart.LogScale && chart.HeatMap is null)
        {
            FitAxis(model, y, chart, tops);
        }

        SpanBars(x, chart);
        AddMarkers(model, y, chart);
        if (chart.Traces.Count(trace => trace.Name.Length > 0) > 1 || chart.HeatMap is not null)
        {
            AddLegend(model);
        }

        string label = WebUtility.HtmlEncode(ChartStyle.Plain($"{chart.Title}: {chart.YLabel} by {chart.XLabel}"));
        string svg = Rendered(model, width, height, id, label);
        OxyRect plot = model.PlotArea;
        double[] margins = [plot.Top / height, 1 - plot.Right / width, 1 - plot.Bottom / height, plot.Left / width];
        return new Drawing(svg, string.Join(' ', margins.Select(share => $"{100 * share:0.#}%")), (x.ActualMinimum, x.ActualMaximum));
    }

    private static string Rendered(PlotModel model, int width, int height, string id, string label)
    {
        var canvas = new SvgCanvas(id, model.DefaultFontSize);
        IPlotModel plot = model;
        plot.Update(updateData: true);
        plot.Render(canvas, new OxyRect(0, 0, width, height));
        string frame = $"xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 {width} {height}\" width=\"{width}\" height=\"{height}\"";
        string letters = $"font-family=\"{ShownFonts}\" font-size=\"{model.DefaultFontSize}\" fill=\"{ChartStyle.InkCode}\"";
        return $"<svg {frame} role=\"img\" aria-label=\"{label}\" {letters} stroke-linejoin=\"round\">"
            + $"<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>{canvas.Content()}</svg>";
    }

    private static PlotModel Frame(string? title, int width) =>
        new()
        {
            Title = title,
            TitleFontSize = 16,
            DefaultFont = MeasuredFont,
            DefaultFontSize = width < NarrowWidth ? 11.5 : 13,
            TextColor = ChartStyle.Ink,
            PlotAreaBorderThickness = new OxyThickness(0, 0, 0, 1),
            PlotAreaBorderColor = ChartStyle.Ink,
            Padding = new OxyThickness(4, 12, 16, 4),
        };

    private static (Axis X, Axis Y) AddAxes(PlotModel model, Chart chart)
    {
        Axis x = ChartStyle.Styled(new LinearAxis { MinimumPadding = 0, MaximumPadding = 0 }, AxisPosition.Bottom, chart.XLabel);
        Axis scale = chart.LogScale ? new LogarithmicAxis() : new LinearAxis { MinimumPadding = 0, MaximumPadding = 0.06 };
        Axis y = ChartStyle.Styled(scale, AxisPosition.Left, chart.YLabel);
        x.MinimumMajorStep = chart.CountsAcross ? 1 : 0;
        y.MinimumMajorStep = chart.CountsUp ? 1 : 0;
        y.MajorGridlineStyle = LineStyle.Solid;
        y.MajorGridlineColor = ChartStyle.Rule;
        y.IntervalLength = 34;
        model.Axes.Add(x);
        model.Axes.Add(y);
        return (x, y);
    }

    /// <summary>Bars leave a gap at each end, which would cost the axis its first and its last tick.</summary>
    private static void SpanBars(Axis x, Chart chart)
    {
        (double From, double To)[] bars = [.. chart.Traces.Where(trace => trace.Mark == Mark.Bars).SelectMany(trace => trace.Stretches())];
        if (bars.Length > 0)
        {
            double[] places = [.. bars.Select(bar => bar.From), .. chart.Traces.SelectMany(trace => trace.Points).Select(point => point.X)];
            x.Minimum = places.Min();
            x.Maximum = places.Max();
        }
    }

    /// <summary>An axis of values that are never negative starts at 0.</summary>
    private static void FitAxis(PlotModel model, Axis y, Chart chart, List<(double X, double Y)> tops)
    {
        if (chart.FitsValues)
        {
            y.MinimumPadding = y.MaximumPadding;
        }
        else if (tops.TrueForAll(top => top.Y >= 0))
        {
            double highest = tops.Select(top => top.Y).DefaultIfEmpty(0).Max();
            double headroom = chart.Markers.Length > 0 ? HeadroomForMarkers : Headroom;
            y.Minimum = 0;
            y.Maximum = highest > 0 ? headroom * highest : 1;
        }

        if (chart.CutsLumps)
        {
            Lumps.Cut(model, y, tops);
        }
    }

    private static void AddMarkers(PlotModel model, Axis y, Chart chart)
    {
        foreach ((double place, string label) in chart.Markers)
        {
            var line = new LineAnnotation
            {
                Type = LineAnnotationType.Vertical,
                X = place,
                Color = ChartStyle.Ink,
                StrokeThickness = 1.4,
            };
            var text = new TextAnnotation
            {
                Text = ChartStyle.Plain(label),
                TextPosition = new DataPoint(place, y.Maximum),
                Offset = new ScreenVector(3, 2),
                TextRotation = -90,
                TextHorizontalAlignment = HorizontalAlignment.Right,
                TextVerticalAlignment = VerticalAlignment.Top,
                StrokeThickness = 0,
            };
            model.Annotations.Add(line);
            model.Annotations.Add(text);
        }
    }

    private static void AddLegend(PlotModel model)
    {
        var legend = new Legend
        {
            LegendPlacement = LegendPlacement.Outside,
            LegendPosition = LegendPosition.BottomLeft,
            LegendOrientation = LegendOrientation.Horizontal,
            LegendMargin = 2,
            LegendLineSpacing = 4,
            LegendFontSize = model.DefaultFontSize,
        };
        model.Legends.Add(legend);
    }
}

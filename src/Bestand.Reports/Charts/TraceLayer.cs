using Bestand.Studies;
using OxyPlot;
using OxyPlot.Series;

namespace Bestand.Reports;

/// <summary>Draws a chart's lines, bands and bars.</summary>
internal static class TraceLayer
{
    private const int LongestName = 36;

    /// <summary>On a logarithmic scale, values below this are rounding and are not drawn.</summary>
    private const double SmallestLogarithmic = 1e-12;

    /// <summary>The share of a bar's place that stays empty on each side.</summary>
    private const double BarMargin = 0.07;

    /// <summary>Adds the traces, and returns the highest point at each place of each.</summary>
    public static List<(double X, double Y)> Add(PlotModel model, Chart chart)
    {
        var stacked = new Dictionary<double, double>();
        var tops = new List<(double X, double Y)>();
        foreach ((int place, Trace trace) in chart.Traces.Index())
        {
            OxyColor colour = trace is { Mark: Mark.Reference, Colour: null } ? ChartStyle.Ink : ChartStyle.Colour(trace.Colour ?? place);
            Series series = trace.Mark == Mark.Bars ? Bars(trace, stacked, colour) : Line(trace, colour, chart.LogScale);
            series.Title = trace.Name.Length > 0 ? ChartStyle.Plain(trace.Name, LongestName) : null;
            model.Series.Add(series);
            if (trace.Mark != Mark.Bars)
            {
                tops.AddRange(trace.Points.Concat(trace.Upper).Where(point => double.IsFinite(point.Y)));
            }
        }

        return [.. tops, .. stacked.Select(bar => (bar.Key, bar.Value))];
    }

    private static LineSeries Line(Trace trace, OxyColor colour, bool logScale)
    {
        DataPoint Drawn((double X, double Y) point) =>
            double.IsFinite(point.Y) && !(logScale && point.Y < SmallestLogarithmic) ? new(point.X, point.Y) : DataPoint.Undefined;

        LineSeries line = trace.Mark switch
        {
            Mark.Band => Band(colour, trace.Upper.Select(Drawn)),
            Mark.Reference => new LineSeries { Color = colour, StrokeThickness = 1.6, LineStyle = LineStyle.Dash },
            _ => new LineSeries { Color = colour, StrokeThickness = 2.2, LineStyle = LineStyle.Solid },
        };
        line.LineJoin = LineJoin.Round;
        line.MarkerFill = colour;
        line.MarkerType = trace.Points.Length == 1 ? MarkerType.Circle : MarkerType.None;
        line.Points.AddRange(trace.Points.Select(Drawn));
        return line;
    }

    private static AreaSeries Band(OxyColor colour, IEnumerable<DataPoint> upper)
    {
        var band = new AreaSeries
        {
            Fill = OxyColor.FromAColor(70, colour),
            Color = OxyColors.Transparent,
            Color2 = OxyColors.Transparent,
        };
        band.Points2.AddRange(upper);
        return band;
    }

    /// <summary>Each bar ends at its x, and stands on what is stacked there so far.</summary>
    private static RectangleBarSeries Bars(Trace trace, Dictionary<double, double> stacked, OxyColor colour)
    {
        var bars = new RectangleBarSeries
        {
            FillColor = OxyColor.Interpolate(colour, OxyColors.White, 0.25),
            StrokeThickness = 0,
            EdgeRenderingMode = EdgeRenderingMode.PreferGeometricAccuracy,
        };
        (double X, double Y)[] points = trace.Points;
        for (int k = 0; k < points.Length; k++)
        {
            (double x, double height) = points[k];
            int withWidth = Math.Max(k, 1);
            double width = points.Length == 1 ? x : points[withWidth].X - points[withWidth - 1].X;
            double below = stacked.GetValueOrDefault(x);
            stacked[x] = below + height;
            bars.Items.Add(new RectangleBarItem(x - (1 - BarMargin) * width, below, x - BarMargin * width, below + height));
        }

        return bars;
    }
}

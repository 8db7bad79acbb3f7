using Bestand.Studies;
using OxyPlot;
using OxyPlot.Series;

namespace Bestand.Reports;

/// <summary>Draws a chart's lines, bands and bars.</summary>
internal static class TraceLayer
{
    public const int LongestName = 36;

    /// <summary>On a logarithmic scale, values below this are rounding and are not drawn.</summary>
    private const double SmallestLogarithmic = 1e-12;

    /// <summary>The share of a bar's place that stays empty on each side.</summary>
    private const double BarMargin = 0.07;

    /// <summary>Out of 255.</summary>
    private const int BandOpacity = 55;

    /// <summary>Adds the traces, and returns the highest point at each place of each.</summary>
    public static List<(double X, double Y)> Add(PlotModel model, Chart chart)
    {
        var stacked = new Dictionary<double, double>();
        var tops = new List<(double X, double Y)>();
        foreach ((int place, Trace trace) in chart.Traces.Index())
        {
            OxyColor colour = ColourOf(trace, place);
            if (trace.Mark == Mark.Band)
            {
                // A band of the same colour as an earlier one lies within it, and is darker.
                int depth = chart.Traces.Take(place + 1).Count(other => other.Mark == Mark.Band && other.Colour == trace.Colour);
                colour = OxyColor.FromAColor((byte)(BandOpacity * (trace.Colour is null ? 1 : depth)), colour);
            }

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

    private static OxyColor ColourOf(Trace trace, int place) =>
        trace is { Mark: Mark.Reference or Mark.Pinned, Colour: null } ? ChartStyle.Ink : ChartStyle.Colour(trace.Colour ?? place);

    private static LineSeries Line(Trace trace, OxyColor colour, bool logScale)
    {
        DataPoint Drawn((double X, double Y) point) =>
            double.IsFinite(point.Y) && !(logScale && point.Y < SmallestLogarithmic) ? new(point.X, point.Y) : DataPoint.Undefined;

        LineSeries line = trace.Mark switch
        {
            Mark.Band => Band(colour, trace.Upper.Select(Drawn)),
            Mark.Reference => new LineSeries { Color = colour, StrokeThickness = 1.6, Dashes = [4, 2.5] },
            Mark.Pinned => new LineSeries { Color = colour, StrokeThickness = 2.2, Dashes = [1, 1.5] },
            Mark.Dots => new LineSeries { Color = colour, LineStyle = LineStyle.None },
            _ => new LineSeries { Color = colour, StrokeThickness = 2.2, LineStyle = LineStyle.Solid },
        };
        line.LineJoin = LineJoin.Round;
        line.MarkerFill = colour;
        line.MarkerType = trace.Points.Length == 1 || trace.Mark == Mark.Dots ? MarkerType.Circle : MarkerType.None;
        line.Points.AddRange(trace.Points.Select(Drawn));
        return line;
    }

    private static AreaSeries Band(OxyColor colour, IEnumerable<DataPoint> upper)
    {
        var band = new AreaSeries
        {
            Fill = colour,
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
        foreach (((double from, double x), (_, double height)) in trace.Stretches().Zip(trace.Points))
        {
            double width = x - from;
            double below = stacked.GetValueOrDefault(x);
            stacked[x] = below + height;
            bars.Items.Add(new RectangleBarItem(x - (1 - BarMargin) * width, below, x - BarMargin * width, below + height));
        }

        return bars;
    }
}

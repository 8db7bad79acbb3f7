using Bestand.Files.Tables;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;

namespace Bestand.Cli.Reports;

/// <summary>Draws a chart as SVG.</summary>
internal static class SvgChart
{
    /// <summary>Okabe and Ito's palette, which readers with any common colour blindness can tell apart.</summary>
    private static readonly OxyColor[] Palette = Array.ConvertAll(
        ["#0072B2", "#E69F00", "#009E73", "#D55E00", "#56B4E9", "#CC79A7", "#777777", "#C9B800"],
        OxyColor.Parse
    );

    private static readonly OxyColor Ink = OxyColor.Parse("#1d2733"),
        Rule = OxyColor.Parse("#e3e7ec");

    /// <summary>The font that the plotter can measure, and those of the same widths that a reader may have.</summary>
    private const string Measured = "Helvetica",
        Shown = "Helvetica, Arial, 'Liberation Sans', sans-serif";

    /// <summary>A file of its own, with the chart's title.</summary>
    public static string Document(Chart chart) => Draw(chart, 760, 420, "chart", titled: true) + "\n";

    /// <summary>The chart at one size. Its ids start with <paramref name="id"/>, since several share a page.</summary>
    public static string Draw(Chart chart, int width, int height, string id, bool titled = false)
    {
        var model = new PlotModel
        {
            Title = titled ? Plain(chart.Title) : null,
            TitleFontSize = 16,
            DefaultFont = Measured,
            DefaultFontSize = width < 500 ? 11.5 : 13,
            TextColor = Ink,
            Background = OxyColors.White,
            PlotAreaBorderThickness = new OxyThickness(0, 0, 0, 1),
            PlotAreaBorderColor = Ink,
            Padding = new OxyThickness(4, 12, 16, 4),
        };
        Axis x = Styled(
            new LinearAxis
            {
                Position = AxisPosition.Bottom,
                MinimumPadding = 0,
                MaximumPadding = 0,
            },
            chart.XLabel
        );
        Axis y = Styled(
            chart.LogScale ? new LogarithmicAxis() : new LinearAxis { MaximumPadding = 0.06, MinimumPadding = 0 },
            chart.YLabel
        );
        (y.Position, y.MajorGridlineStyle, y.MajorGridlineColor, y.IntervalLength) = (AxisPosition.Left, LineStyle.Solid, Rule, 44);
        model.Axes.Add(x);
        model.Axes.Add(y);
        if (chart.HeatMap is { } map)
        {
            AddHeat(model, map, chart.CutsLumps);
        }

        List<(double X, double Y)> tops = AddSeries(model, chart);
        if (!chart.LogScale && chart.HeatMap is null)
        {
            Frame(model, y, chart, tops);
        }

        AddMarkers(model, chart);
        if (chart.Traces.Count(series => series.Name.Length > 0) > 1 || chart.HeatMap is not null)
        {
            model.Legends.Add(
                new Legend
                {
                    LegendPlacement = LegendPlacement.Outside,
                    LegendPosition = LegendPosition.BottomLeft,
                    LegendOrientation = LegendOrientation.Horizontal,
                    LegendMargin = 2,
                    LegendLineSpacing = 4,
                    LegendFontSize = model.DefaultFontSize,
                }
            );
        }

        string svg = new SvgExporter
        {
            Width = width,
            Height = height,
            IsDocument = false,
            TextMeasurer = new Measurer(),
        }.ExportToString(model);
        string label = System.Net.WebUtility.HtmlEncode(Plain($"{chart.Title}: {chart.YLabel} by {chart.XLabel}"));
        return $"<svg viewBox=\"0 0 {width} {height}\" role=\"img\" aria-label=\"{label}\""
            + svg[(svg.IndexOf("<svg", StringComparison.Ordinal) + 4)..]
                .Replace($"font-family=\"{Measured}\"", $"font-family=\"{Shown}\"", StringComparison.Ordinal)
                .Replace("<clipPath id=\"", $"<clipPath id=\"{id}-", StringComparison.Ordinal)
                .Replace("clip-path=\"url(#", $"clip-path=\"url(#{id}-", StringComparison.Ordinal);
    }

    /// <summary>Users' text stays text: the plotter would read <c>_{</c> and <c>^{</c> as markup.</summary>
    private static string Plain(string text) =>
        Words.Shortened(text, 90).Replace("_{", "_ {", StringComparison.Ordinal).Replace("^{", "^ {", StringComparison.Ordinal);

    private static Axis Styled(Axis axis, string title)
    {
        bool horizontal = axis.Position == AxisPosition.Bottom;
        (axis.Title, axis.TicklineColor, axis.MinorTickSize, axis.AxisTitleDistance) = (Plain(title), Ink, 0, 8);
        axis.TickStyle = axis.Position is AxisPosition.Bottom or AxisPosition.Right ? TickStyle.Outside : TickStyle.None;
        axis.LabelFormatter = value =>
            Math.Abs(value) switch
            {
                >= 1e12 => $"{value:0.##e0}",
                >= 1e9 => $"{value / 1e9:0.###} bn",
                >= 1e6 when value % 1e4 == 0 => $"{value / 1e6:0.##} m",
                >= 1000 when !horizontal || value >= 1e4 => $"{value:N0}",
                > 1e-15 and < 1e-4 * 0.999 => $"{value:0.##e0}",
                _ => $"{Math.Round(value, 10) + 0.0:0.##########}",
            };
        if (title.StartsWith("Number of", StringComparison.Ordinal))
        {
            axis.MinimumMajorStep = 1;
        }

        return axis;
    }

    /// <summary>Adds the series, and returns the highest point at each place of each.</summary>
    private static List<(double X, double Y)> AddSeries(PlotModel model, Chart chart)
    {
        var stacked = new Dictionary<double, double>();
        var tops = new List<(double X, double Y)>();
        foreach ((int i, Trace series) in chart.Traces.Index())
        {
            OxyColor colour = series.Mark == Mark.Reference && series.Colour is null ? Ink : Palette[(series.Colour ?? i) % Palette.Length];
            string? title = series.Name.Length > 0 ? Plain(Words.Shortened(series.Name, 36)) : null;
            DataPoint Point((double X, double Y) point) =>
                double.IsFinite(point.Y) && !(chart.LogScale && point.Y < 1e-12) ? new(point.X, point.Y) : DataPoint.Undefined;
            if (series.Mark == Mark.Bars)
            {
                model.Series.Add(Bars(series, stacked, colour, title));
                continue;
            }

            LineSeries line =
                series.Mark == Mark.Band
                    ? new AreaSeries
                    {
                        Fill = OxyColor.FromAColor(70, colour),
                        Color = OxyColors.Transparent,
                        Color2 = OxyColors.Transparent,
                    }
                    : new LineSeries
                    {
                        Color = colour,
                        StrokeThickness = series.Mark == Mark.Line ? 2.2 : 1.6,
                        LineStyle = series.Mark == Mark.Line ? LineStyle.Solid : LineStyle.Dash,
                    };
            (line.Title, line.LineJoin, line.MarkerFill, line.MarkerType) = (
                title,
                LineJoin.Round,
                colour,
                series.Points.Length == 1 ? MarkerType.Circle : MarkerType.None
            );
            line.Points.AddRange(series.Points.Select(Point));
            (line as AreaSeries)?.Points2.AddRange(series.Upper.Select(Point));
            tops.AddRange(series.Points.Concat(series.Upper).Where(point => double.IsFinite(point.Y)));
            model.Series.Add(line);
        }

        return [.. tops, .. stacked.Select(bar => (bar.Key, bar.Value))];
    }

    private static RectangleBarSeries Bars(Trace series, Dictionary<double, double> stacked, OxyColor colour, string? title)
    {
        var bars = new RectangleBarSeries
        {
            Title = title,
            FillColor = OxyColor.Interpolate(colour, OxyColors.White, 0.25),
            StrokeThickness = 0,
            EdgeRenderingMode = EdgeRenderingMode.PreferGeometricAccuracy,
        };
        (double X, double Y)[] points = series.Points;
        for (int k = 0; k < points.Length; k++)
        {
            double width = points.Length == 1 ? points[0].X : points[Math.Max(k, 1)].X - points[Math.Max(k, 1) - 1].X,
                below = stacked.GetValueOrDefault(points[k].X);
            bars.Items.Add(
                new RectangleBarItem(
                    points[k].X - 0.93 * width,
                    below,
                    points[k].X - 0.07 * width,
                    stacked[points[k].X] = below + points[k].Y
                )
            );
        }

        return bars;
    }

    /// <summary>The level above which a few values would flatten the rest; null if none do.</summary>
    private static double? Ceiling(IEnumerable<double> values)
    {
        double[] sorted = [.. values.Where(value => value > 0).Order()];
        return sorted.Length >= 12 && sorted[(int)(0.94 * (sorted.Length - 1))] is var usual && sorted[^1] > 2.5 * usual
            ? 1.35 * usual
            : null;
    }

    private static void Frame(PlotModel model, Axis y, Chart chart, List<(double X, double Y)> tops)
    {
        if (tops.TrueForAll(top => top.Y >= 0))
        {
            y.Minimum = 0;
            y.Maximum = tops.Exists(top => top.Y > 0) ? (chart.Markers.Length > 0 ? 1.45 : 1.06) * tops.Max(top => top.Y) : 1;
        }

        if (!chart.CutsLumps || Ceiling(tops.Select(top => top.Y)) is not { } ceiling)
        {
            return;
        }

        (y.Maximum, double left, double span) = (1.12 * ceiling, tops.Min(top => top.X), tops.Max(top => top.X) - tops.Min(top => top.X));
        var labelled = new List<double>();
        foreach (
            (double place, double size) in tops.Where(top => top.Y > 1.12 * ceiling)
                .OrderByDescending(top => top.Y)
                .Where(top => labelled.TrueForAll(other => Math.Abs(other - top.X) > span / 6))
        )
        {
            bool early = place < left + span / 5;
            labelled.Add(place);
            model.Annotations.Add(
                new TextAnnotation
                {
                    Text = early ? $"↑ {Figure.Text(size)}" : $"{Figure.Text(size)} ↑",
                    TextPosition = new DataPoint(place + span * (early ? 0.01 : -0.025), 1.11 * ceiling),
                    TextHorizontalAlignment = early ? HorizontalAlignment.Left : HorizontalAlignment.Right,
                    TextVerticalAlignment = VerticalAlignment.Top,
                    StrokeThickness = 0,
                    Padding = new OxyThickness(1),
                }
            );
        }
    }

    private static void AddHeat(PlotModel model, HeatMap map, bool cutsLumps)
    {
        double largest = Math.Max(1e-300, map.Values.Cast<double>().Max()),
            top = (cutsLumps ? Ceiling(map.Values.Cast<double>().Where(value => value > largest / 1e4)) : null) ?? largest;
        OxyPalette shades = OxyPalette.Interpolate(
            32,
            OxyColors.White,
            OxyColor.Parse("#9ecae1"),
            OxyColor.Parse("#3182bd"),
            OxyColor.Parse("#08306b")
        );
        model.Axes.Add(
            Styled(
                new LinearColorAxis
                {
                    Position = AxisPosition.Right,
                    Palette = shades,
                    Minimum = 0,
                    Maximum = top,
                    HighColor = shades.Colors[^1],
                    LowColor = OxyColors.White,
                },
                top < largest ? $"{map.Label} (up to {Figure.Text(largest)})" : map.Label
            )
        );
        var cells = new RectangleSeries { EdgeRenderingMode = EdgeRenderingMode.PreferSpeed };
        double half = map.Ys.Length > 1 ? (map.Ys[1] - map.Ys[0]) / 2 : 0.5;
        for (int i = 0; i < map.Xs.Length; i++)
        {
            double left = (map.Xs[Math.Max(i - 1, 0)] + map.Xs[i]) / 2,
                right = (map.Xs[i] + map.Xs[Math.Min(i + 1, map.Xs.Length - 1)]) / 2;
            for (int k = 0; k < map.Ys.Length; k++)
            {
                if (map.Values[i, k] > top / 32)
                {
                    cells.Items.Add(new RectangleItem(left, right, map.Ys[k] - half, map.Ys[k] + half, map.Values[i, k]));
                }
            }
        }

        model.Series.Add(cells);
        (model.Axes[1].Minimum, model.Axes[1].Maximum) = (map.Ys[0] - half, map.Ys[^1] + half);
    }

    private static void AddMarkers(PlotModel model, Chart chart)
    {
        foreach ((double place, string label) in chart.Markers)
        {
            model.Annotations.Add(
                new LineAnnotation
                {
                    Type = LineAnnotationType.Vertical,
                    X = place,
                    Color = Ink,
                    StrokeThickness = 1.4,
                }
            );
            model.Annotations.Add(
                new TextAnnotation
                {
                    Text = label,
                    TextPosition = new DataPoint(place, model.Axes[1].Maximum),
                    Offset = new ScreenVector(3, 2),
                    TextRotation = -90,
                    TextHorizontalAlignment = HorizontalAlignment.Right,
                    TextVerticalAlignment = VerticalAlignment.Top,
                    StrokeThickness = 0,
                }
            );
        }
    }

    /// <summary>The plotter's own measure is too narrow for what browsers draw, and legends would be cut.</summary>
    private sealed class Measurer() : PdfRenderContext(1, 1, OxyColors.White)
    {
        public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight) =>
            new(1.25 * base.MeasureText(text, fontFamily, fontSize, fontWeight).Width + 0.3 * fontSize, 1.1 * fontSize);
    }
}

using Bestand.Studies;
using OxyPlot;
using OxyPlot.Annotations;

namespace Bestand.Reports;

/// <summary>A few values far above the rest would flatten a chart, so they run off its top, with their size written there.</summary>
internal static class Lumps
{
    /// <summary>With fewer values there is no telling what is usual.</summary>
    private const int FewestValues = 12;

    /// <summary>The quantile that counts as the largest usual value.</summary>
    private const double UsualLevel = 0.94;

    /// <summary>A value of more than so many times that is a lump.</summary>
    private const double LumpFactor = 2.5;

    /// <summary>How far the ceiling lies above the usual values.</summary>
    private const double Headroom = 1.35;

    /// <summary>The top of the axis and the height of the labels, over the ceiling.</summary>
    private const double Top = 1.12;
    private const double LabelHeight = 1.11;

    /// <summary>The level above which lumps are cut; null if there are none.</summary>
    public static double? Ceiling(IEnumerable<double> values)
    {
        double[] sorted = [.. values.Where(value => value > 0).Order()];
        if (sorted.Length < FewestValues)
        {
            return null;
        }

        double usual = sorted[(int)(UsualLevel * (sorted.Length - 1))];
        return sorted[^1] > LumpFactor * usual ? Headroom * usual : null;
    }

    /// <summary>Lowers the axis to the ceiling, and labels the largest lumps as far as the labels do not meet.</summary>
    public static void Cut(PlotModel model, OxyPlot.Axes.Axis y, List<(double X, double Y)> tops)
    {
        if (Ceiling(tops.Select(top => top.Y)) is not { } ceiling)
        {
            return;
        }

        y.Maximum = Top * ceiling;
        double left = tops.Min(top => top.X);
        double span = tops.Max(top => top.X) - left;
        var labelled = new List<double>();
        foreach ((double place, double size) in tops.Where(top => top.Y > y.Maximum).OrderByDescending(top => top.Y))
        {
            if (labelled.TrueForAll(other => Math.Abs(other - place) > span / 6))
            {
                labelled.Add(place);
                model.Annotations.Add(Label(size, new DataPoint(place, LabelHeight * ceiling), span, toTheRight: place < left + span / 5));
            }
        }
    }

    private static TextAnnotation Label(double size, DataPoint at, double span, bool toTheRight) =>
        new()
        {
            Text = toTheRight ? $"↑ {Prose.Text(size)}" : $"{Prose.Text(size)} ↑",
            TextPosition = new DataPoint(at.X + span * (toTheRight ? 0.01 : -0.025), at.Y),
            TextHorizontalAlignment = toTheRight ? HorizontalAlignment.Left : HorizontalAlignment.Right,
            TextVerticalAlignment = VerticalAlignment.Top,
            StrokeThickness = 0,
            Padding = new OxyThickness(1),
        };
}

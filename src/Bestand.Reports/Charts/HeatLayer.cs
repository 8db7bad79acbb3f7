using Bestand.Studies;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace Bestand.Reports;

/// <summary>Draws a heat map under a chart's traces.</summary>
internal static class HeatLayer
{
    private const int Shades = 32;

    /// <summary>Cells below this share of the fullest say nothing of what is usual.</summary>
    private const double NearlyEmpty = 1e-4;

    /// <summary>Stands in for the largest value of a map that is empty, since the scale needs a length.</summary>
    private const double Tiny = 1e-300;

    public static void Add(PlotModel model, Axis y, HeatMap map, bool cutsLumps)
    {
        double[] values = [.. map.Values.Cast<double>()];
        double largest = Math.Max(Tiny, values.Max());
        double? ceiling = cutsLumps ? Lumps.Ceiling(values.Where(value => value > NearlyEmpty * largest)) : null;
        double top = ceiling ?? largest;
        model.Axes.Add(Scale(top, top < largest ? $"{map.Label} (up to {Prose.Text(largest)})" : map.Label));

        double half = map.Ys.Length > 1 ? (map.Ys[1] - map.Ys[0]) / 2 : 0.5;
        model.Series.Add(Cells(map, half, faintest: top / Shades));
        y.Minimum = map.Ys[0] - half;
        y.Maximum = map.Ys[^1] + half;
    }

    private static Axis Scale(double top, string title)
    {
        OxyColor[] stops = [OxyColors.White, OxyColor.Parse("#9ecae1"), OxyColor.Parse("#3182bd"), OxyColor.Parse("#08306b")];
        OxyPalette palette = OxyPalette.Interpolate(Shades, stops);
        var axis = new LinearColorAxis
        {
            Palette = palette,
            Minimum = 0,
            Maximum = top,
            HighColor = palette.Colors[^1],
            LowColor = OxyColors.White,
        };
        return ChartStyle.Styled(axis, AxisPosition.Right, title);
    }

    /// <summary>Cells that would be white are left out.</summary>
    private static RectangleSeries Cells(HeatMap map, double halfHeight, double faintest)
    {
        var cells = new RectangleSeries { EdgeRenderingMode = EdgeRenderingMode.PreferSpeed };
        for (int i = 0; i < map.Xs.Length; i++)
        {
            double left = (map.Xs[Math.Max(i - 1, 0)] + map.Xs[i]) / 2;
            double right = (map.Xs[i] + map.Xs[Math.Min(i + 1, map.Xs.Length - 1)]) / 2;
            for (int k = 0; k < map.Ys.Length; k++)
            {
                if (map.Values[i, k] > faintest)
                {
                    cells.Items.Add(new RectangleItem(left, right, map.Ys[k] - halfHeight, map.Ys[k] + halfHeight, map.Values[i, k]));
                }
            }
        }

        return cells;
    }
}

using Bestand.Studies;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace Bestand.Reports;

/// <summary>Draws a heat map under a chart's traces.</summary>
internal static class HeatLayer
{
    private const int Shades = 24;

    /// <summary>Cells below this share of the fullest say nothing of what is usual.</summary>
    private const double NearlyEmpty = 1e-4;

    /// <summary>Stands in for the largest value of a map that is empty, since the scale needs a length.</summary>
    private const double Tiny = 1e-300;

    public static void Add(PlotModel model, Axis x, Axis y, HeatMap map, bool cutsLumps)
    {
        double[] values = [.. map.Values.Cast<double>()];
        double largest = Math.Max(Tiny, values.Max());
        double? ceiling = cutsLumps ? Lumps.Ceiling(values.Where(value => value > NearlyEmpty * largest)) : null;
        double top = ceiling ?? largest;
        LinearColorAxis scale = Scale(top, top < largest ? $"{map.Label} (up to {Prose.Text(largest)})" : map.Label);
        model.Axes.Add(scale);

        double half = map.Ys.Length > 1 ? (map.Ys[1] - map.Ys[0]) / 2 : 0.5;
        model.Series.Add(new Cells(map, half, scale));
        x.Minimum = map.Xs[0];
        x.Maximum = map.Xs[^1];
        y.Minimum = map.Ys[0] - half;
        y.Maximum = map.Ys[^1] + half;
    }

    private static LinearColorAxis Scale(double top, string title)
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
        ChartStyle.Styled(axis, AxisPosition.Right, title);
        return axis;
    }

    /// <summary>Each run of cells of one shade in a column is one thick stroke, which takes few letters. White ones are left out.</summary>
    private sealed class Cells(HeatMap map, double halfHeight, LinearColorAxis scale) : XYAxisSeries
    {
        /// <summary>Strokes overlap by so many pixels, so that no white line shows between two columns.</summary>
        private const double Overlap = 0.3;

        public override void Render(IRenderContext rc)
        {
            foreach (var alike in Enumerable.Range(0, map.Xs.Length).SelectMany(RunsIn).GroupBy(run => (run.Shade, run.Width)))
            {
                ScreenPoint[] ends = [.. alike.SelectMany(run => (ScreenPoint[])[run.From, run.To])];
                rc.DrawLineSegments(ends, scale.Palette.Colors[alike.Key.Shade], alike.Key.Width + Overlap, EdgeRenderingMode.PreferSpeed);
            }
        }

        private IEnumerable<Run> RunsIn(int column)
        {
            double left = (map.Xs[Math.Max(column - 1, 0)] + map.Xs[column]) / 2;
            double right = (map.Xs[column] + map.Xs[Math.Min(column + 1, map.Xs.Length - 1)]) / 2;
            double width = Math.Round(XAxis.Transform(right) - XAxis.Transform(left), 1);
            int ShadeAt(int row) => (int)Math.Clamp(Shades * map.Values[column, row] / scale.Maximum, 0, Shades - 1);
            ScreenPoint At(double y) => XAxis.Transform((left + right) / 2, y, YAxis);
            for (int first = 0, next; first < map.Ys.Length; first = next)
            {
                next = first + 1;
                while (next < map.Ys.Length && ShadeAt(next) == ShadeAt(first))
                {
                    next++;
                }

                if (ShadeAt(first) > 0)
                {
                    yield return new Run(ShadeAt(first), width, At(map.Ys[first] - halfHeight), At(map.Ys[next - 1] + halfHeight));
                }
            }
        }

        private sealed record Run(int Shade, double Width, ScreenPoint From, ScreenPoint To);
    }
}

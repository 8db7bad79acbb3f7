namespace Bestand.Studies;

/// <summary>How a trace is drawn.</summary>
internal enum Mark
{
    Line,

    /// <summary>A dashed dark line to compare against.</summary>
    Reference,

    /// <summary>Bars that end at their x, stacked on the bars of the series before.</summary>
    Bars,

    /// <summary>The area between the points and <see cref="Trace.Upper"/>.</summary>
    Band,

    /// <summary>A dot for each point, as for observations.</summary>
    Dots,

    /// <summary>A dotted line for an earlier answer.</summary>
    Pinned,
}

/// <summary>One series of a chart.</summary>
internal sealed record Trace(string Name, (double X, double Y)[] Points, Mark Mark = Mark.Line)
{
    /// <summary>The place in the palette of a colour that stands out against a heat map.</summary>
    public const int OnHeatMap = 3;

    public (double X, double Y)[] Upper { get; init; } = [];

    /// <summary>The place in the palette, if not the series' own place in the chart.</summary>
    public int? Colour { get; init; }

    public static Trace Of(string name, IEnumerable<double> xs, Func<double, double?> y, Mark mark = Mark.Line) =>
        new(name, [.. xs.Select(x => (x, y(x) ?? double.NaN))], mark);

    /// <summary>What each of its points covers as a bar. The first is as wide as the second, and one alone begins at 0.</summary>
    public IEnumerable<(double From, double To)> Stretches()
    {
        double start = Points is [var first, var second, ..] ? 2 * first.X - second.X : 0;
        return Points.Select((point, i) => (i == 0 ? start : Points[i - 1].X, point.X));
    }

    /// <summary>The place of the point that is nearest to an x; of two at a step, the later.</summary>
    public int Nearest(double x)
    {
        int nearest = 0;
        for (int i = 1; i < Points.Length; i++)
        {
            nearest = Math.Abs(Points[i].X - x) <= Math.Abs(Points[nearest].X - x) ? i : nearest;
        }

        return nearest;
    }
}

/// <summary>Values on a grid, by the centres of its cells.</summary>
internal sealed record HeatMap(string Label, double[] Xs, double[] Ys, double[,] Values);

/// <summary>A chart as data. The reports draw it.</summary>
internal sealed record Chart(string Title, string XLabel, string YLabel, Trace[] Traces)
{
    /// <summary>Values that differ by less than this share are drawn as one level.</summary>
    private const double SameLevel = 1e-7;

    public string Caption { get; init; } = "";

    public bool LogScale { get; init; }

    /// <summary>Whether the axis upwards spans only the values, as suits a ratio near 100 %. Otherwise it starts at 0.</summary>
    public bool FitsValues { get; init; }

    /// <summary>Whether the axis across has whole numbers only.</summary>
    public bool CountsAcross { get; init; }

    /// <summary>Whether the axis upwards has.</summary>
    public bool CountsUp { get; init; }

    /// <summary>Whether a few values far above the rest run off the top, with their size written there.</summary>
    public bool CutsLumps { get; init; }

    public HeatMap? HeatMap { get; init; }

    /// <summary>Upright lines with a label.</summary>
    public (double X, string Label)[] Markers { get; init; } = [];

    /// <summary>Whether all that it would draw is one level, or nothing at all.</summary>
    public bool ShowsNothing
    {
        get
        {
            if (HeatMap is not null || Markers.Length > 0 || Array.Exists(Traces, trace => trace.Points.Length == 1))
            {
                return false;
            }

            double[] values =
            [
                .. Traces.SelectMany(trace => trace.Points.Concat(trace.Upper)).Select(point => point.Y).Where(double.IsFinite),
            ];
            return values.Length == 0 || values.Max() - values.Min() <= SameLevel * Math.Abs(values[0]);
        }
    }

    /// <summary>The same, moved to the right.</summary>
    public Chart Shifted(double by)
    {
        (double X, double Y)[] Moved((double X, double Y)[] points) => Array.ConvertAll(points, point => (point.X + by, point.Y));
        return this with
        {
            Traces = Array.ConvertAll(Traces, trace => trace with { Points = Moved(trace.Points), Upper = Moved(trace.Upper) }),
            HeatMap = HeatMap is { } map ? map with { Xs = Array.ConvertAll(map.Xs, x => x + by) } : null,
            Markers = Array.ConvertAll(Markers, marker => (marker.X + by, marker.Label)),
        };
    }
}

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
}

/// <summary>Values on a grid, by the centres of its cells.</summary>
internal sealed record HeatMap(string Label, double[] Xs, double[] Ys, double[,] Values);

/// <summary>A chart as data. The reports draw it.</summary>
internal sealed record Chart(string Title, string XLabel, string YLabel, Trace[] Traces)
{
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
}

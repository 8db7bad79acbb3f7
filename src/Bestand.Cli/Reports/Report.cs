namespace Bestand.Cli.Reports;

/// <summary>What a report says about a result. All its text is plain, and is escaped where it is written.</summary>
internal sealed record Report(string Title)
{
    /// <summary>The answer in words.</summary>
    public string[] Sentences { get; init; } = [];

    public Figure[] Figures { get; init; } = [];

    /// <summary>The main chart first.</summary>
    public Chart[] Charts { get; init; } = [];

    /// <summary>Text to be shown as it is laid out, such as a formula.</summary>
    public string? Listing { get; init; }
}

/// <summary>A headline number.</summary>
internal sealed record Figure(string Label, double Value)
{
    /// <summary>The figures that have a value.</summary>
    public static Figure[] Known(params (string Label, double? Value)[] figures) =>
        [.. figures.Where(figure => figure.Value is not null).Select(figure => new Figure(figure.Label, figure.Value!.Value))];

    /// <summary>A number as a sentence would have it: four digits, or the whole number.</summary>
    public static string Text(double value) =>
        Math.Abs(value) switch
        {
            double.NaN or double.PositiveInfinity => "infinite",
            >= 1e15 => $"{value:0.###e0}",
            >= 1e9 => $"{value / 1e9:#,0.00} billion",
            >= 1e7 => $"{value / 1e6:0.0} million",
            >= 1000 => $"{value:N0}",
            >= 1e-4 or 0 => $"{value:G4}",
            _ => $"{value:0.#e0}",
        };

    /// <summary>A time or an age, which may be a calendar year and then has no separator.</summary>
    public static string Time(double t) => Math.Abs(t) is >= 1000 and < 10_000 ? $"{t:0.#}" : Text(t);
}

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

internal sealed record Trace(string Name, (double X, double Y)[] Points, Mark Mark = Mark.Line)
{
    public (double X, double Y)[] Upper { get; init; } = [];

    /// <summary>The place in the palette, if not the series' own place in the chart.</summary>
    public int? Colour { get; init; }

    public static Trace Of(string name, IEnumerable<double> xs, Func<double, double?> y, Mark mark = Mark.Line) =>
        new(name, [.. xs.Select(x => (x, y(x) ?? double.NaN))], mark);
}

/// <summary>Values on a grid, by the centres of its cells.</summary>
internal sealed record HeatMap(string Label, double[] Xs, double[] Ys, double[,] Values);

internal sealed record Chart(string Title, string XLabel, string YLabel, Trace[] Traces)
{
    public string Caption { get; init; } = "";

    public bool LogScale { get; init; }

    /// <summary>Whether a few values far above the rest run off the top, with their size written there.</summary>
    public bool CutsLumps { get; init; }

    public HeatMap? HeatMap { get; init; }

    /// <summary>Upright lines with a label.</summary>
    public (double X, string Label)[] Markers { get; init; } = [];
}

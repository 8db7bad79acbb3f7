namespace Bestand.Studies;

/// <summary>A headline number of an answer.</summary>
/// <param name="Label">What it is, in words.</param>
/// <param name="Value">The number.</param>
public sealed record Figure(string Label, double Value)
{
    /// <summary>The number as a report shows it, such as "108.4 %" for a value of 1.084.</summary>
    public string Text => Invariant.Run(() => IsShare ? Prose.RoundedPercent(Value) : Prose.Text(Value));

    internal bool IsShare { get; private init; }

    /// <summary>The figures that have a value, to be shown as percentages.</summary>
    internal static Figure[] Shares(params (string Label, double? Value)[] figures) =>
        Array.ConvertAll(Known(figures), figure => figure with { IsShare = true });

    /// <summary>The figures that have a value.</summary>
    internal static Figure[] Known(params (string Label, double? Value)[] figures) =>
        [.. figures.Where(figure => figure.Value is not null).Select(figure => new Figure(figure.Label, figure.Value!.Value))];
}

/// <summary>A small table of a report, whose first column names its rows.</summary>
internal sealed record Exhibit(string Title, string[] Header, string[][] Rows)
{
    public string Caption { get; init; } = "";

    /// <summary>The places of the rows that are sums or headings, and stand out.</summary>
    public int[] Totals { get; init; } = [];

    public bool ComesBeforeCharts { get; init; }
}

/// <summary>What a report says about a result. All its text is plain, and is escaped where it is written.</summary>
internal sealed record Summary(string Title)
{
    /// <summary>The answer in words.</summary>
    public string[] Sentences { get; init; } = [];

    public Figure[] Figures { get; init; } = [];

    /// <summary>Makes the charts, the main one first. They are much of a report's work, so they wait until one is drawn.</summary>
    public Func<IEnumerable<Chart>> Charts { get; init; } = () => [];

    /// <summary>Makes the small tables. Like the charts, they wait until a report is written.</summary>
    public Func<IEnumerable<Exhibit>> Exhibits { get; init; } = () => [];

    /// <summary>What is said of the accuracy if some figures are simulated.</summary>
    public string? Simulation { get; init; }

    /// <summary>Text to be shown as it is laid out, such as a formula.</summary>
    public string? Listing { get; init; }
}

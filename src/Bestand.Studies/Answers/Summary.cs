namespace Bestand.Studies;

/// <summary>A small table of a report, whose first column names its rows.</summary>
internal sealed record Exhibit(string Title, string[] Header, string[][] Rows)
{
    public string Caption { get; init; } = "";

    /// <summary>The places of the rows that are sums or headings, and stand out.</summary>
    public int[] Totals { get; init; } = [];

    public bool ComesBeforeCharts { get; init; }
}

/// <summary>A formula for a report to typeset.</summary>
/// <param name="Subject">What it gives, as a sentence.</param>
/// <param name="Intervals">Its terms, for each stretch of time.</param>
/// <param name="Remarks">What is said below it.</param>
internal sealed record ClosedForm(string Subject, IReadOnlyList<FormulaInterval> Intervals, string[] Remarks);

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

    public ClosedForm? Formula { get; init; }

    /// <summary>The few columns that a report prints; null if it prints them all.</summary>
    public Digest? Digest { get; init; }
}

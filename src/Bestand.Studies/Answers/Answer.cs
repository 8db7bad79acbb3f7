using Bestand.Files;

namespace Bestand.Studies;

/// <summary>
/// What a study found: its table, what it has to tell, and the accuracy reached. It never changes, and can be shared between threads.
/// </summary>
public sealed class Answer
{
    /// <summary>More than a report shows.</summary>
    internal const int RowsAlwaysKept = 8192;

    private readonly List<ResultValue[]> rows;
    private readonly Lazy<Summary> summary;
    private readonly Lazy<Chart[]> charts;
    private readonly Lazy<Exhibit[]> exhibits;
    private readonly Lazy<string[]> conclusions;
    private readonly Lazy<(string, ResultTable)[]> sheets;
    private readonly Lazy<string?> text;
    private readonly Lazy<string?> json;

    internal Answer(TableHead head, List<ResultValue[]> rows, Result result, Provenance provenance)
    {
        this.rows = rows;
        Head = head;
        Provenance = provenance;
        summary = Invariant.Later(result.Summary);
        charts = Invariant.Later(() => summary.Value.Charts().ToArray());
        exhibits = Invariant.Later(() => summary.Value.Exhibits().ToArray());
        conclusions = Invariant.Later(() => result.Conclusions().ToArray());
        sheets = Invariant.Later(() => result.Sheets().ToArray());
        text = Invariant.Later(() => result.Text?.Invoke());
        json = Invariant.Later(() => result.Json?.Invoke());
    }

    /// <summary>The table, as the command writes it. An answer whose many rows went to an observer throws.</summary>
    public ResultTable Table =>
        new(Head.Columns, EveryRow.Select(row => (ResultValue[])row.Clone())) { HasByteOrderMark = Head.HasByteOrderMark };

    /// <summary>The number of rows, those that are not kept included.</summary>
    public long RowCount { get; internal init; }

    /// <summary>What the user should know of the input or the result: notices, warnings, and the errors of a batch's cases.</summary>
    public IReadOnlyList<Finding> Findings { get; internal init; } = [];

    /// <summary>The notices and warnings in words, but for the <see cref="Accuracy.Shortfall"/>.</summary>
    public IReadOnlyList<string> Notices =>
        [
            .. Findings
                .Where(finding => finding is { Severity: not Severity.Error, Code: not Accuracy.Missed })
                .Select(finding => finding.Message),
        ];

    /// <summary>What was taken from each file, for each option and group that names it.</summary>
    public IReadOnlyList<FileReading> Files { get; internal init; } = [];

    /// <summary>The same as a line for each: the sheet, the columns and the rows that were taken, and those that were not.</summary>
    public IReadOnlyList<string> Readings => [.. Files.Select(file => file.ToString()).Distinct()];

    /// <summary>How the inputs were understood.</summary>
    public IReadOnlyList<string> Assumptions { get; internal init; } = [];

    /// <summary>Null if the figures follow from finite formulas, so that no equation was solved approximately.</summary>
    public Accuracy? Accuracy { get; internal init; }

    /// <summary>The number of cases: the rows of a batch, or else 1.</summary>
    public int Cases { get; internal init; }

    /// <summary>For each case of a batch that failed and is missing from the table, its id and what was wrong.</summary>
    public IReadOnlyList<string> Failures =>
        [.. Findings.Where(finding => finding.Severity == Severity.Error).Select(error => error.Message)];

    /// <summary>The title that was given, or else the study's own.</summary>
    public string Title => GivenTitle ?? summary.Value.Title;

    /// <summary>The answer in words.</summary>
    public IReadOnlyList<string> Sentences => summary.Value.Sentences.AsReadOnly();

    /// <summary>The headline numbers.</summary>
    public IReadOnlyList<Figure> Figures => summary.Value.Figures.AsReadOnly();

    /// <summary>The few lines that the command prints under the table, such as a total.</summary>
    public IReadOnlyList<string> Conclusions => conclusions.Value.AsReadOnly();

    /// <summary>Further tables by name, such as the order of replacement under a budget. A workbook has a sheet for each.</summary>
    public IReadOnlyList<(string Name, ResultTable Table)> Sheets => sheets.Value.AsReadOnly();

    /// <summary>The result as text, where it is a formula rather than a table; otherwise null.</summary>
    public string? Text => text.Value;

    /// <summary>The same as JSON; null where the table's own JSON says it all.</summary>
    public string? Json => json.Value;

    internal TableHead Head { get; }

    internal Provenance Provenance { get; }

    internal string? GivenTitle { get; init; }

    /// <summary>The rows that every answer has, whether or not an observer took the rest.</summary>
    internal IReadOnlyList<ResultValue[]> FirstRows => rows[..Math.Min(rows.Count, RowsAlwaysKept)];

    internal bool HasFewRows => RowCount <= RowsAlwaysKept;

    /// <summary>All rows; an error if they went to an observer.</summary>
    internal IReadOnlyList<ResultValue[]> EveryRow =>
        rows.Count == RowCount
            ? rows
            : throw new InvalidOperationException("This answer's rows went to an observer; it keeps only the first.");

    internal IReadOnlyList<Chart> Charts => charts.Value;

    internal IReadOnlyList<Exhibit> Exhibits => exhibits.Value;

    /// <summary>The short table for a report; null if that shows the result's own.</summary>
    internal Exhibit? Digest => HasFewRows ? summary.Value.Digest?.Of(Head.Columns, rows) : null;

    internal string? Simulation => summary.Value.Simulation;

    internal ClosedForm? Formula => summary.Value.Formula;

    /// <summary>The numbers of one column; null for an empty cell or text.</summary>
    public IReadOnlyList<double?> Column(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        int index = Head.Columns.ToList().IndexOf(name);
        if (index < 0)
        {
            throw Require.Bad("unknown-column", $"There is no column '{name}'. {Spelling.Suggest(name, Head.Columns)}");
        }

        return [.. EveryRow.Select(row => row[index].Number)];
    }

    internal void WorkOutCharts() => _ = (charts.Value, exhibits.Value);
}

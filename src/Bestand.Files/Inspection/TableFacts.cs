namespace Bestand.Files;

/// <summary>One table of a file, before any role is given.</summary>
/// <param name="Sheet">Its sheet; empty in a file of text.</param>
/// <param name="Selector">What picks it among the file's tables; empty if it is the only one.</param>
/// <param name="RowCount">Its rows, without the header, totals and notes.</param>
public sealed record TableFacts(string Sheet, string Selector, long RowCount)
{
    /// <summary>The text above it.</summary>
    public string Title { get; init; } = "";

    /// <summary>Its columns.</summary>
    public IReadOnlyList<ColumnFacts> Columns { get; init; } = [];

    /// <summary>Its first rows, with a cell for each of those columns.</summary>
    public IReadOnlyList<IReadOnlyList<string>> FirstRows { get; init; } = [];

    /// <summary>
    /// A proposal for the day of the export: the one day that a column, the title or the file's name gives, or else the latest day
    /// on which a member came or left. Null if it has no days.
    /// </summary>
    public DateOnly? DayOfExport { get; init; }

    /// <summary>The column that is likely to have a role; null if none is.</summary>
    public ColumnFacts? this[string role] => Columns.FirstOrDefault(column => column.LikelyRole == role);
}

using Bestand.Files.Tables;

namespace Bestand.Files;

/// <summary>What was taken from a file, and what was not.</summary>
public sealed record FileReading
{
    internal FileReading(Source read)
    {
        Account account = read.Account;
        Name = read.Name;
        Selectors = string.Join(',', read.Selectors.List.Where(selector => selector.Origin == Origin.Own));
        Sheet = account.SheetName;
        Columns = [.. account.Columns];
        Rows = [.. account.RowCounts];
        Count = account.Members;
        Summary = account.Summary() + OfKey(read.Part);
        Findings = [.. account.Findings.Select(finding => finding with { File = Name })];
        Notices = [.. account.Findings.Select(finding => finding.Message)];
        SelectorsUsed = [.. read.Selectors.Used];
    }

    /// <summary>What messages call the file.</summary>
    public string Name { get; }

    /// <summary>What followed the file's <c>#</c>.</summary>
    public string Selectors { get; }

    /// <summary>The option that named the file, if one did.</summary>
    public string? Option { get; init; }

    /// <summary>The group that it was read for, if not for all.</summary>
    public string? Group { get; init; }

    /// <summary>The sheet; empty in a file of text.</summary>
    public string Sheet { get; }

    /// <summary>Every column, with the role that it was given.</summary>
    public IReadOnlyList<ColumnUse> Columns { get; }

    /// <summary>What became of the rows below the header. Each row is in just one of these.</summary>
    public IReadOnlyList<RowCount> Rows { get; }

    /// <summary>For a list, how many members its rows stand for.</summary>
    public double? Count { get; }

    /// <summary>One line with the sheet, the column for each role, the account of the rows, and what was left unused.</summary>
    public string Summary { get; }

    /// <summary>What a user might not expect, such as repeated ids or the age at which an open group is taken.</summary>
    public IReadOnlyList<Finding> Findings { get; }

    /// <summary>The same in words.</summary>
    public IReadOnlyList<string> Notices { get; }

    internal Selector[] SelectorsUsed { get; }

    /// <inheritdoc/>
    public override string ToString() => $"{Name}: {Summary}";

    private static string OfKey(KeyedPart? part) =>
        part is { File.Parts.Count: > 1 and int keys }
            ? $" These are the rows of {Words.Shortened(string.Join(", ", part.Key))}, one of {Words.Counted(keys, "key")}."
            : "";
}

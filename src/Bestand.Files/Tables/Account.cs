using Bestand.Files.Grids;

namespace Bestand.Files.Tables;

/// <summary>What one reading of a file took and left, gathered as it goes on.</summary>
internal sealed class Account
{
    /// <summary>So many columns or rows of a kind keep the line readable.</summary>
    private const int MostListed = 8;

    private const int QuotedLength = 30;

    private readonly List<string> notices = [];
    private readonly List<string> firstLeftOut = [];
    private Table? table;
    private int leftOut;
    private int noticesOfRows;

    /// <summary>The rows of data that were used.</summary>
    public int Rows { get; set; }

    /// <summary>The rows that a selector's filter left out.</summary>
    public int Filtered { get; set; }

    /// <summary>For a list, the rows that were kept and those that were filtered out.</summary>
    public FilteredRows Taken { get; } = new();

    public double? Members { get; set; }

    /// <summary>The causes of exit that <c>cause=</c> did not pick, each with its count.</summary>
    public string[] OtherCauses { get; set; } = [];

    /// <summary>What is said of the columns in place of their roles, where a table has none such.</summary>
    public string? Layout { get; set; }

    /// <summary>What a user might not expect, in sentences.</summary>
    public IReadOnlyList<string> Notices => notices;

    /// <summary>Begins with a table, or begins again with its rows.</summary>
    public void Open(Sheet sheet, ColumnRoles roles, CellReader reader, int[] filters)
    {
        table = new Table(sheet, roles, reader, filters);
        firstLeftOut.Clear();
        leftOut = 0;
        Rows = 0;
        Filtered = 0;
    }

    public void LeaveOut(Row row)
    {
        if (++leftOut <= MostListed)
        {
            string place = table?.Sheet.IsTransposed == true ? Sheet.Letter(row.Number - 1) : Words.Of(row.Number);
            firstLeftOut.Add($"{place} ({Words.Shortened(row.Text, QuotedLength)})");
        }
    }

    public void Notice(string text)
    {
        if (!notices.Contains(text))
        {
            notices.Add(text);
        }
    }

    /// <summary>A notice that any number of rows could give.</summary>
    public void NoticeFew(string text)
    {
        if (++noticesOfRows <= MostListed)
        {
            Notice(text);
        }
    }

    /// <summary>All of it but the notices, on one line.</summary>
    public string Line(IEnumerable<Selector> filters) =>
        table is null ? "" : string.Join("; ", Parts(table, filters).Where(part => part.Length > 0)) + ".";

    private static string Counted(double count, string noun) =>
        FormattableString.Invariant($"{count:#,0.######} {noun}{(count == 1 ? "" : "s")}");

    private static string Listed(string caption, string[] first, int count)
    {
        string more = count > MostListed ? $" and {Words.Of(count - MostListed)} more" : "";
        return count == 0 ? "" : caption + string.Join(", ", first.Take(MostListed)) + more;
    }

    private static string Listed(string caption, IEnumerable<ColumnProfile> columns, Sheet sheet)
    {
        string[] names = [.. columns.Select(column => NameOf(column.Column, sheet))];
        return Listed(caption, names, names.Length);
    }

    private static string NameOf(Column column, Sheet sheet)
    {
        string address = (sheet.IsTransposed ? "row " : "") + column.Address(sheet.IsTransposed);
        return column.HasHeader ? $"{Words.Shortened(column.Name, QuotedLength)} ({address})" : address;
    }

    private IEnumerable<string> Parts(Table read, IEnumerable<Selector> filters)
    {
        Sheet sheet = read.Sheet;
        ColumnProfile[] others = [.. read.Roles.Profiles.Where(column => !read.Roles.Taken.Any(role => role.Column == column.Column))];
        bool IsUnused(ColumnProfile column) =>
            !read.Reader.HasRead(column.Position)
            && !read.Filters.Contains(column.Position)
            && (column.Column.HasHeader || !column.IsEmpty);

        yield return sheet.Name.Length > 0 ? $"sheet {Words.Shortened(sheet.Name)}" : "";
        yield return string.Join(", ", read.Roles.Taken.Select(role => $"{role.Role} = {NameOf(role.Column, sheet)}"));
        yield return Layout ?? Listed("values = ", others.Where(column => read.Reader.HasRead(column.Position)), sheet);
        string lines = sheet.IsTransposed ? "column" : "row";
        yield return Counted(Rows, lines)
            + (Members is { } members ? FormattableString.Invariant($", a count of {members:#,0.######}") : "");
        yield return Listed("not used: ", others.Where(IsUnused), sheet);
        yield return Listed($"{lines}s left out: ", [.. firstLeftOut], leftOut);
        yield return Filtered > 0 ? $"{Counted(Filtered, lines)} filtered out by {string.Join(",", filters)}" : "";
        yield return Listed("exits by other causes: ", OtherCauses, OtherCauses.Length);
    }

    private sealed record Table(Sheet Sheet, ColumnRoles Roles, CellReader Reader, int[] Filters);
}

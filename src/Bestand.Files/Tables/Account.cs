using Bestand.Files.Grids;

namespace Bestand.Files.Tables;

/// <summary>What one reading of a file took and left, gathered as it goes on.</summary>
internal sealed class Account
{
    /// <summary>So many columns, rows or findings of a kind keep a message readable.</summary>
    private const int MostListed = 8;

    private const int QuotedLength = 30;

    private readonly List<Finding> findings = [];
    private readonly List<string> firstLeftOut = [];
    private readonly long[] rows = new long[Enum.GetValues<RowFate>().Length];
    private Table? table;

    /// <summary>For a list, the rows that were kept and those that were filtered out.</summary>
    public FilteredRows Taken { get; } = new();

    public double? Members { get; set; }

    /// <summary>The names that formulas use, some of which are headers.</summary>
    public HashSet<string> InFormulas { get; } = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>What the rows that were used are called.</summary>
    public string Used { get; set; } = "used";

    /// <summary>The causes of exit that <c>cause=</c> did not pick, each with its count.</summary>
    public string[] OtherCauses { get; set; } = [];

    /// <summary>The laws that were fitted to it.</summary>
    public List<string> Fits { get; } = [];

    /// <summary>What is said of the columns in place of their roles, where a table has none such.</summary>
    public string? Layout { get; set; }

    public IReadOnlyList<Finding> Findings => findings;

    /// <summary>The first of the rows that are no records, each with its number and its text.</summary>
    public IReadOnlyList<string> LeftOut => firstLeftOut;

    public string SheetName => table?.Sheet.Name ?? "";

    public IEnumerable<ColumnUse> Columns =>
        from column in table?.Roles.Profiles ?? []
        where column.Column.HasHeader || !column.IsEmpty
        from role in RolesOf(column).DefaultIfEmpty()
        select new ColumnUse(column.Header, Address(column.Column), role);

    public IEnumerable<RowCount> RowCounts =>
        from fate in Enum.GetValues<RowFate>()
        where this[fate] > 0 || fate == RowFate.Used
        select new RowCount(fate, this[fate], WordsFor(fate));

    private string Line => table?.Sheet.IsTransposed == true ? "column" : "row";

    /// <summary>The number of rows that came to this.</summary>
    public ref long this[RowFate fate] => ref rows[(int)fate];

    /// <summary>Begins with a table, or begins again with its rows.</summary>
    public void Open(Sheet sheet, ColumnRoles roles, CellReader reader, RowFilter filter)
    {
        table = new Table(sheet, roles, reader, filter);
        firstLeftOut.Clear();
        Array.Clear(rows);
    }

    /// <summary>Counts a total, a footnote or a repeated header.</summary>
    public void LeaveOut(Row row)
    {
        if (++this[RowFate.NoRecord] <= MostListed)
        {
            string place =
                table?.Sheet.IsTransposed == true ? Sheet.Letter(row.Number - 1) : Words.Of(row.Number - (row.Origin?.RowsBefore ?? 0));
            firstLeftOut.Add($"{place} ({Words.Shortened(row.Text, QuotedLength)})");
        }
    }

    public void Notice(string code, Phrase text) => Tell(new Finding(code, Severity.Notice, text));

    public void Warn(string code, Phrase text) => Tell(new Finding(code, Severity.Warning, text));

    /// <summary>For a file whose ids go into the result.</summary>
    public void NoticeLegacyText(Sheet sheet)
    {
        if (sheet.IsLegacyText)
        {
            Notice(
                "legacy-text", $"The file is not Unicode and is read as Windows-1252.{new Hint(" If the ids look wrong, see encoding=.")}"
            );
        }
    }

    /// <summary>Keeps a finding once, and only the first few of a kind that any number of rows could give.</summary>
    public void Tell(Finding finding)
    {
        List<Finding> alike = findings.FindAll(earlier => earlier.Code == finding.Code);
        if (alike.Count < MostListed && !alike.Exists(finding.SaysTheSameAs))
        {
            findings.Add(finding);
        }
    }

    /// <summary>All of it but the findings, on one line.</summary>
    public string Summary() => table is null ? "" : string.Join("; ", Parts(table).Where(part => part.Length > 0)) + ".";

    private static string Listed(string caption, string[] first, long count)
    {
        string more = count > MostListed ? $" and {Words.Of(count - MostListed)} more" : "";
        return count == 0 ? "" : caption + string.Join(", ", first.Take(MostListed)) + more;
    }

    private string Listed(string caption, string? role)
    {
        string[] names = [.. Columns.Where(column => column.Role == role).Select(column => NameOf(column.Header, column.Address))];
        return Listed(caption, names, names.Length);
    }

    private static string NameOf(string header, string address) =>
        header.Length > 0 ? $"{Words.Shortened(header, QuotedLength)} ({address})" : address;

    private string Address(Column column) => (table!.Sheet.IsTransposed ? "row " : "") + column.Address(table.Sheet.IsTransposed);

    private IEnumerable<string> RolesOf(ColumnProfile column)
    {
        string[] taken = [.. table!.Roles.Taken.Where(role => role.Column == column.Column).Select(role => role.Role)];
        if (taken.Length > 0 || table.Reader.HasRead(column.Position) || InFormulas.Contains(column.Header))
        {
            return taken.DefaultIfEmpty(ColumnUse.Values);
        }

        return table.Filter.Positions.Contains(column.Position) ? [ColumnUse.Filter] : [];
    }

    private string WordsFor(RowFate fate) =>
        fate switch
        {
            RowFate.Used => Used,
            RowFate.Left => "that left",
            RowFate.ToCome => "yet to come",
            RowFate.NeverAtRisk => "never at risk",
            RowFate.Filtered => $"filtered out by {table!.Filter}",
            RowFate.Bad => "bad",
            _ => this[fate] == 1 ? "total or note" : "totals or notes",
        };

    private IEnumerable<string> Parts(Table read)
    {
        string RoleAndColumn((string Role, Column Column) own) =>
            $"{own.Role} = {NameOf(own.Column.HasHeader ? own.Column.Name : "", Address(own.Column))}";

        string sum = RowCounts.Skip(1).Any() ? " = " + string.Join(" + ", RowCounts) : "";
        string count =
            Members is { } members && members != this[RowFate.Used] ? FormattableString.Invariant($"a count of {members:#,0.######}") : "";
        yield return SheetName.Length > 0 ? $"sheet {Words.Shortened(SheetName)}" : "";
        yield return string.Join(", ", read.Roles.Taken.Select(RoleAndColumn));
        yield return Layout ?? Listed("values = ", ColumnUse.Values);
        yield return Words.Counted(rows.Sum(), Line) + sum;
        yield return count;
        yield return Listed("not used: ", role: null);
        yield return Listed($"{Line}s left out: ", [.. firstLeftOut], this[RowFate.NoRecord]);
        yield return Listed("exits by other causes: ", OtherCauses, OtherCauses.Length);
        yield return string.Join("; ", Fits);
    }

    private sealed record Table(Sheet Sheet, ColumnRoles Roles, CellReader Reader, RowFilter Filter);
}

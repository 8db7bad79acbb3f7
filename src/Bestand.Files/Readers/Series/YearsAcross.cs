using Bestand.Files.Grids;
using Bestand.Files.Tables;

namespace Bestand.Files.Readers;

/// <summary>A table with a column for each year and a row for each series, as the World Bank and Eurostat publish them.</summary>
internal sealed class YearsAcross
{
    private const int DigitsOfYear = 4;

    /// <summary>Eurostat's letters for a break, a confidential, estimated or provisional value, and so on.</summary>
    private const string Flags = "bcdefmnprsuz";

    private readonly Source source;
    private readonly Sheet sheet;
    private readonly Row header;
    private readonly List<Row> rows;
    private readonly Column[] columns;
    private readonly CellReader reader;

    private YearsAcross(Source source, Sheet sheet, List<Row> all, int headerPlace)
    {
        this.source = source;
        header = all[headerPlace];
        rows = all[(headerPlace + 1)..];
        this.sheet = sheet with { Rows = rows };
        columns = Header.Columns([header], header.Cells.Length, index: -1);
        reader = new CellReader(source, this.sheet);
    }

    private Column[] Years => Array.FindAll(columns, column => YearIn(header[column.Position]) is not null);

    private Column[] Keys => columns[..Years[0].Position];

    /// <summary>The table that the selectors pick, if its years run across; otherwise null.</summary>
    public static YearsAcross? Find(Source source, IReadOnlyList<Sheet> sheets)
    {
        if (source.Selectors.ColumnsFor(RowAxis.Times.Role).Length > 0)
        {
            return null;
        }

        string? wanted = source.Selectors["sheet"];
        Sheet[] named = [.. sheets.Where(sheet => SheetChoice.IsNamed(sheet.Name, wanted))];
        YearsAcross?[] found = [.. sheets.Select(sheet => named.Length == 0 || named.Contains(sheet) ? In(source, sheet) : null)];
        if (Array.TrueForAll(found, table => table is null))
        {
            return null;
        }

        var choice = new SheetChoice(source, sheets);
        return found[choice.Pick(place => found[place] is not null || HasTimesDown(Limits.Load(sheets[place].Rows)))];
    }

    /// <summary>The years and values of the one row that the filters keep.</summary>
    public (double Time, double Value)[] Points(string role, bool mayHaveGaps)
    {
        var filter = RowFilter.Of(source, columns, rows);
        List<Row> series = rows.FindAll(row => Years.Any(year => CellReader.LooksNumeric(WithoutFlags(row[year.Position]))));
        List<Row> kept = series.FindAll(filter.Keeps);
        if (kept.Count != 1)
        {
            throw kept.Count == 0 ? filter.NothingLeft(series) : Several(kept);
        }

        Row flagged = kept[0];
        Row row = flagged with { Cells = Array.ConvertAll(flagged.Cells, WithoutFlags) };
        Column[] known = Array.FindAll(Years, year => reader.Optional(row, year.Position) is not null);
        CheckMissing(row, known, mayHaveGaps);
        Column[] marked = Array.FindAll(known, year => row[year.Position] != flagged[year.Position]);
        if (marked.Length > 0)
        {
            string flags = string.Join(", ", marked.Select(year => $"{year.Name}: {flagged[year.Position].Text.Split(' ')[^1]}"));
            source.Account.Notice("values-flagged", $"The publisher has flagged some values, which are taken as they stand ({flags}).");
        }

        Account account = source.Account;
        account.Open(sheet, new ColumnRoles(source, sheet, columns, kept), reader, filter);
        account.Layout = $"years across, {known[0].Name} to {known[^1].Name}, {role} = row {row.Number}";
        account[RowFate.Used] = 1;
        account[RowFate.Filtered] = series.Count - 1;
        rows.Except(series).ToList().ForEach(account.LeaveOut);
        return Array.ConvertAll(known, year => (YearIn(header[year.Position])!.Value, reader.NotNegative(row, year.Position, "the value")));
    }

    private static YearsAcross? In(Source source, Sheet sheet)
    {
        List<Row> top = PackedKeys.Unpacked([.. sheet.Rows.Take(Limits.HeaderRows)]);
        int place = top.FindIndex(IsHeader);
        if (
            place < 0
            || place == top.Count - 1
            || HasTimesDown(top)
            || top.Take(place).Any(row => row.Cells.Count(CellReader.LooksNumeric) > 1)
        )
        {
            return null;
        }

        return new YearsAcross(source, sheet, PackedKeys.Unpacked(Limits.Load(sheet.Rows)), place);
    }

    private static bool HasTimesDown(List<Row> rows) => new IndexSearch(rows, RowAxis.Times).ByUsualHeader() is not null;

    /// <summary>Whether a row has words and then rising years. Without words, two numbers could be a year and its value.</summary>
    private static bool IsHeader(Row row)
    {
        int first = Array.FindIndex(row.Cells, cell => YearIn(cell) is not null);
        double[] years = [.. row.Cells.Select(YearIn).OfType<double>()];
        bool[] rises = [.. years.Zip(years.Skip(1), (earlier, later) => later > earlier)];
        bool hasOnlyYears = row.Cells.Count(CellReader.LooksNumeric) <= years.Length && years.Distinct().Count() == years.Length;
        return years.Length >= (first > 0 ? 2 : 3) && hasOnlyYears && rises.Distinct().Count() == 1;
    }

    /// <summary>A header such as 2020, or the World Bank's "2020 [YR2020]".</summary>
    private static double? YearIn(Cell cell)
    {
        string text = cell.Text.Split(" [")[0];
        return text.Length == DigitsOfYear && NumberText.Of(text) is { IsNumber: true } year && ColumnProfile.IsCalendarYear(year.Value)
            ? year.Value
            : FiscalYear.Of(text);
    }

    private static Cell WithoutFlags(Cell cell) =>
        cell.Text.Split(' ') is [.. string[] value, string flags] && value.Length > 0 && flags.All(Flags.Contains)
            ? new Cell(string.Join(' ', value))
            : cell;

    /// <summary>A stock is drawn straight through a year without a value. Entrants of such a year would be lost.</summary>
    private void CheckMissing(Row row, Column[] known, bool mayHaveGaps)
    {
        Column[] missing = [.. Years.Except(known)];
        Column? gap = Array.Find(missing, year => year.Position > known[0].Position && year.Position < known[^1].Position);
        if (gap is not null && !mayHaveGaps)
        {
            throw reader.Wrong(row, gap.Position, $"the value for {gap.Name} is missing.");
        }

        if (missing.Length > 0)
        {
            string years = Words.Shortened(string.Join(", ", missing.Select(year => year.Name)));
            source.Account.Notice(
                "values-missing",
                $"It has no value for {years}.{(gap is null ? "" : " A straight line bridges each gap.")}"
            );
        }
    }

    /// <summary>The error that offers the key which tells most rows apart, the shorter of two that do so alike.</summary>
    private BadInputException Several(List<Row> kept)
    {
        int ValuesOf(Column key) => kept.DistinctBy(row => row[key.Position].Text).Count();
        Column? best = Keys.OrderByDescending(ValuesOf).ThenBy(key => kept.Max(row => row[key.Position].Text.Length)).FirstOrDefault();
        return best is null || ValuesOf(best) == 1
            ? Require.Bad("bad-series", $"it has {kept.Count} rows of values by year, and nothing that tells them apart. Leave one.")
            : source.Ask("several-tables", $"it holds {kept.Count} series.", RowFilter.Offers(best, kept, columns));
    }
}

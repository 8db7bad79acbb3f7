using Bestand.Files.Grids;

namespace Bestand.Files.Tables;

/// <summary>One register on two sheets, of those in service and of those removed.</summary>
/// <param name="source">The file and its selectors.</param>
/// <param name="sheets">All its sheets.</param>
/// <param name="tablesOf">Finds the lists of a sheet.</param>
internal sealed class SheetPair(Source source, IReadOnlyList<Sheet> sheets, Func<Sheet, List<IndexedTable>> tablesOf)
{
    private const string Key = "sheet";

    /// <summary>A workbook with more sheets is no such register, and is spared the search.</summary>
    private const int MostSheets = 4;

    /// <summary>
    /// The two as one sheet, if <c>sheet=A+B</c> asks for that, or if nothing is asked and they are clearly one; else null.
    /// </summary>
    public Sheet? Joined()
    {
        string? wanted = source.Selectors[Key];
        Sheet? Named(string name) => sheets.FirstOrDefault(sheet => SheetChoice.IsNamed(sheet.Name, name.Trim()));
        if (
            wanted?.Split('+') is [string first, string second]
            && Named(wanted) is null
            && Named(first) is { } one
            && Named(second) is { } other
        )
        {
            return Join(OnlyList(one), OnlyList(other));
        }

        if (Pair() is not (IndexedTable staying, IndexedTable removed))
        {
            return null;
        }

        if (wanted is null)
        {
            source.Account.Notice("sheets-joined", $"The sheets {staying.Sheet.Name} and {removed.Sheet.Name} are read as one list.");
            return Join(staying, removed);
        }

        if (SheetChoice.IsNamed(removed.Sheet.Name, wanted))
        {
            string text = $"Every row of the sheet {removed.Sheet.Name} has left. Those who have not seem to be on {staying.Sheet.Name}.";
            source.Doubt("sheet-of-leavers", text, [new Reading($"{Key}={staying.Sheet.Name}+{removed.Sheet.Name}")]);
        }

        return null;
    }

    private static string[] HeadersOf(IndexedTable table) => [.. table.Columns.Select(column => column.HasHeader ? column.Name : "")];

    /// <summary>The second list's headers. Its start has the first list's header, if each has named that in its own way.</summary>
    private static string[] HeadersOf(IndexedTable second, IndexedTable first)
    {
        static ColumnProfile[] OwnMoments(IndexedTable table, IndexedTable other) =>
            Array.FindAll(table.Roles.Profiles, column => column.HasMoments && PlaceOf(column.Header, HeadersOf(other)) < 0);

        Term starts = Lexicon.Starts + Lexicon.BirthDates + Lexicon.BirthYears;
        string[] headers = HeadersOf(second);
        if (
            OwnMoments(first, second) is [ColumnProfile start]
            && start.Is(starts)
            && Array.FindAll(OwnMoments(second, first), column => column.Is(starts)) is [ColumnProfile twin]
        )
        {
            headers[twin.Position] = start.Header;
        }

        return headers;
    }

    private static int PlaceOf(string header, string[] headers) =>
        header.Length == 0 ? -1 : Array.FindIndex(headers, other => Words.Plain(other) == Words.Plain(header));

    private static Sheet Join(IndexedTable first, IndexedTable second)
    {
        string[] ofFirst = HeadersOf(first);
        string[] ofSecond = HeadersOf(second, first);
        string[] headers = [.. ofFirst, .. ofSecond.Where(header => header.Length > 0 && PlaceOf(header, ofFirst) < 0)];
        int rowsBefore = first.Lines.Max(row => row.Number);
        var above = new RowOrigin(first.Sheet.Name, 0, [.. headers.Select((_, i) => i < ofFirst.Length ? i : -1)]);
        var below = new RowOrigin(second.Sheet.Name, rowsBefore, [.. headers.Select(header => PlaceOf(header, ofSecond))]);

        static IEnumerable<Row> Moved(IndexedTable table, RowOrigin origin) =>
            from row in table.Lines
            let moved = row.With(Array.ConvertAll(origin.Columns, column => row[column]))
            where moved is not null
            select moved with { Number = row.Number + origin.RowsBefore, Origin = origin, IsRemark = false };

        var header = new Row(0, Array.ConvertAll(headers, text => new Cell(text)));
        IEnumerable<Row> rows = Moved(first, above).Concat(Moved(second, below)).Prepend(header);
        return new Sheet($"{first.Sheet.Name}+{second.Sheet.Name}", rows) { IsJoined = true };
    }

    /// <summary>Whether the second list has the first one's columns and none of its members, and a day or a year in one more.</summary>
    private static bool AreOne(IndexedTable staying, IndexedTable removed)
    {
        string[] headers = HeadersOf(staying);
        string[] ofRemoved = HeadersOf(removed, staying);
        ColumnProfile? Twin(ColumnProfile column) =>
            staying.Roles.Profiles.ElementAtOrDefault(PlaceOf(ofRemoved[column.Position], headers));
        ColumnProfile[] own = [.. removed.Roles.Profiles.Where(column => !column.IsEmpty)];
        ColumnProfile[] shared = Array.FindAll(own, column => Twin(column) is { IsEmpty: false });
        bool hasExits =
            own.Except(shared).Any(column => column is { HasMoments: true, HasGaps: false } && !column.Mentions(Lexicon.OtherEvents));
        bool areAlike =
            Array.Exists(shared, column => column.HasMoments)
            && 2 * shared.Length >= staying.Roles.Profiles.Count(column => !column.IsEmpty);
        if (!hasExits || !areAlike)
        {
            return false;
        }

        if (
            Array.Find(
                shared, column => Looks.LikeIds(column) && !(HeaderWords.IsNumbering(column.Header) && column.CountRows)
            ) is not { } id
        )
        {
            return own.Except(shared).Any(column => column.Is(Lexicon.Ends));
        }

        HashSet<string> gone = [.. removed.Lines.Where(row => !row.IsRemark).Select(row => row[id.Position].Text)];
        int position = Twin(id)!.Position;
        return !staying.Lines.Any(row => !row.IsRemark && gone.Contains(row[position].Text));
    }

    private IndexedTable OnlyList(Sheet sheet) =>
        tablesOf(sheet) is [IndexedTable only]
            ? only
            : throw Require.Bad("no-table", $"the sheet {sheet.Name} must hold one list, to be joined.");

    private (IndexedTable Staying, IndexedTable Removed)? Pair()
    {
        Sheet[] visible = [.. sheets.Where(sheet => !sheet.IsHidden && sheet.Name.Length > 0)];
        if (
            visible.Length > MostSheets
            || visible.SelectMany(tablesOf).ToList() is not [IndexedTable first, IndexedTable second]
            || first.Sheet.Name == second.Sheet.Name
        )
        {
            return null;
        }

        if (AreOne(first, second))
        {
            return (first, second);
        }

        return AreOne(second, first) ? (second, first) : null;
    }
}

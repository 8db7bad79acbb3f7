using Bestand.Expressions;
using Bestand.Files.Grids;

namespace Bestand.Files.Tables;

/// <summary>Adds a column to a sheet for each selector that is a formula. All that reads the sheet then takes it like any other.</summary>
internal sealed class ComputedColumns
{
    public const string Where = "where";

    /// <summary>What the column of a condition has where that does not hold. Where it does, it has the condition.</summary>
    public const string Unmet = "not met";

    private readonly Source source;
    private readonly Sheet sheet;
    private readonly Row header;
    private readonly CellReader reader;
    private readonly (Selector Selector, Rule Rule)[] formulas;
    private readonly ListColumn[] columns;
    private readonly Cell[] blanks;

    private ComputedColumns(Source source, Sheet sheet, Row header, (Selector, Rule)[] formulas)
    {
        this.source = source;
        this.sheet = sheet;
        this.header = header;
        reader = new CellReader(source, sheet);
        this.formulas = formulas;
        Row[] sample = [.. sheet.Rows.SkipWhile(row => row.Number <= header.Number).Take(ColumnRoles.SampleRows)];
        int width = sheet.IsCommaSeparated ? header.Cells.Length : sample.Append(header).Max(row => row.Cells.Length);
        blanks = [.. Enumerable.Repeat(Cell.Blank, width)];
        bool IsText(int position) => new ColumnProfile(new Column(position, [], 0), sample) is { IsEmpty: false, HasNumbers: false };
        columns = [.. Enumerable.Range(0, width).Select(position => new ListColumn(header[position].Text, IsText(position)))];
    }

    public static bool AreAskedFor(Source source) => source.Selectors.InForce.Any(selector => selector.IsFormula || selector.Has(Where));

    public static IReadOnlyList<Sheet> AddTo(IReadOnlyList<Sheet> sheets, Source source)
    {
        Row[][] tops = [.. sheets.Select(sheet => sheet.Rows.Take(Limits.HeaderRows).ToArray())];
        bool hasOwnWhere = tops.SelectMany(top => top).Any(row => row.Cells.Any(cell => Term.Of(Where).Names(cell.Text)));
        (Selector Selector, Rule Rule)[] formulas =
        [
            .. from selector in source.Selectors.InForce.Union(source.Selectors.Hints).DistinctBy(own => (own.Key, own.Value))
            where selector.IsFormula || (selector.Has(Where) && !hasOwnWhere)
            select (selector, new Rule(option: null, selector.Key, selector.Value.TrimStart('='))),
        ];
        if (formulas.Count(own => own.Selector.Has(Where)) > 1)
        {
            throw Require.Bad("bad-selector", $"{Where} is given twice. Join the conditions with and, or with or.");
        }

        // The header is the first row that has most of the names. If it lacks one, binding says so.
        HashSet<string> names = source.Definitions.NamesIn(formulas.Select(own => own.Rule));
        (int, int) Likeness(Row row) => (row.Cells.Count(cell => names.Contains(cell.Text)), row.Cells.Count(IsWord));
        Row?[] headers = Array.ConvertAll(tops, top => top.MaxBy(Likeness));
        int most = headers.OfType<Row>().Select(row => Likeness(row).Item1).DefaultIfEmpty().Max();
        Sheet Extended(Sheet sheet, Row? header) =>
            formulas.Length > 0 && header is not null && Likeness(header).Item1 == most
                ? sheet with { Rows = new ComputedColumns(source, sheet, header, formulas).Rows(), AsGiven = sheet }
                : sheet;

        source.Account.InFormulas.UnionWith(names);
        return [.. sheets.Zip(headers, Extended)];
    }

    /// <summary>A cell for a formula: NaN if it is no number. One with two readings is a question, as anywhere.</summary>
    public static double NumberIn(Row row, int column, CellReader reader) =>
        CellReader.LooksNumeric(row[column]) ? reader.Shareable(row, column) ?? double.NaN : double.NaN;

    public static string TextIn(Row row, int column) => NumberText.IsMissing(row[column].Text) ? "" : row[column].Text;

    private static bool IsWord(Cell cell) => !cell.IsBlank && !char.IsAsciiDigit(cell.Text[0]);

    private IEnumerable<Row> Rows()
    {
        var worksheet = new Worksheet(source.Definitions);
        var cells = new CellVariables(worksheet, columns);
        var scope = new Scope(worksheet, cells);
        BoundRule[] bound = Array.ConvertAll(formulas, own => scope.Bind(own.Rule));
        foreach (Row row in sheet.Rows)
        {
            if (row.Number < header.Number || (row.Cells.Length == 1 && header.Filled > 2))
            {
                yield return row;
                continue;
            }

            if (row.Cells.AsSpan().SequenceEqual(header.Cells))
            {
                yield return With(row, Array.ConvertAll(formulas, own => new Cell(own.Selector.IsFormula ? own.Selector.Header : Where)));
                continue;
            }

            cells.Load((column, _) => TextIn(row, column), (column, _) => NumberIn(row, column, reader));
            var added = new Cell[bound.Length];
            for (int place = 0; place < added.Length; place++)
            {
                added[place] = CellOf(bound[place], formulas[place].Selector, row);
            }

            yield return With(row, added);
        }
    }

    /// <summary>Cells beyond the header stay beyond it, so that a row that is too wide is still found out.</summary>
    private Row With(Row row, Cell[] added)
    {
        int within = Math.Min(row.Cells.Length, columns.Length);
        ReadOnlySpan<Cell> given = row.Cells;
        return row.With([.. given[..within], .. blanks.AsSpan(within), .. added, .. given[within..]])!;
    }

    /// <summary>A value that fails is an error only where it is read, but a condition must be known of every record.</summary>
    private static Cell CellOf(BoundRule rule, Selector selector, Row row)
    {
        double value = rule.Unchecked[0];
        if (double.IsFinite(value))
        {
            return selector.IsFormula ? Cell.Of(value) : new Cell(value != 0 ? selector.Value : Unmet);
        }

        bool isRecord = row.Cells.Any(cell => cell.Text.Any(char.IsAsciiDigit))
            && SummaryWords.Of(Array.Find(row.Cells, cell => !cell.IsBlank)) == SummaryLabel.None;
        if (!isRecord)
        {
            return Cell.Blank;
        }

        Finding fault = rule.Fault(0).Finding;
        return selector.IsFormula ? Cell.Failed(fault.Message) : throw BadInputException.Of(fault.After($"in row {row.Number}, "));
    }
}

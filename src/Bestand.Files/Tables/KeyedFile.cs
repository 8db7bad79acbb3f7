using System.Collections.Concurrent;
using System.Runtime.InteropServices;
using Bestand.Files.Grids;

namespace Bestand.Files.Tables;

/// <summary>A long table, parted by the values of its key columns in one pass. Each part is then read as a file of its own.</summary>
internal sealed class KeyedFile
{
    /// <summary>Parts the values of a key. No cell has it.</summary>
    private const char Joint = '\0';

    private readonly Source source;
    private readonly CellReader reader;
    private readonly Column[] columns;
    private readonly int[] keyColumns;
    private readonly List<Row> head;
    private readonly Dictionary<string, KeyedPart> parts = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>The cells that are no plain numbers, each once.</summary>
    private readonly List<Cell> texts = [];

    private readonly Dictionary<Cell, int> placesOfTexts = [];

    private readonly Dictionary<string, string[]> keysOfTotals = [];

    /// <summary>The columns with a number of two readings, which is asked about only if it is read.</summary>
    private readonly HashSet<int> unclear = [];

    private KeyedFile(Source source, Sheet sheet, Row header, IEnumerable<string> by, CancellationToken cancellation)
    {
        this.source = source;
        Sheet = sheet;
        reader = new CellReader(source, sheet);
        columns = Header.Columns([header], header.Cells.Length, index: -1);
        Headers = [.. by.Where(name => PositionOf(header, name) >= 0)];
        keyColumns = Array.ConvertAll(Headers, name => PositionOf(header, name));
        head = [.. sheet.Rows.TakeWhile(row => row.Number <= header.Number)];
        HeaderRow = header;
        Part(sheet.Rows.Skip(head.Count), cancellation);
    }

    /// <summary>Those of the wanted columns that it has.</summary>
    public string[] Headers { get; }

    public Sheet Sheet { get; }

    public Row HeaderRow { get; }

    /// <summary>In the order of their first rows.</summary>
    public IReadOnlyCollection<KeyedPart> Parts => parts.Values;

    /// <summary>The keys such as Total, which sum up others and are no parts.</summary>
    public HashSet<string> Totals { get; } = [];

    /// <summary>By what is read, the columns of its times or ages and of its values, once one part has had nothing to tell.</summary>
    private ConcurrentDictionary<string, (int Index, int Value)> PlainColumns { get; } = new();

    /// <summary>Whether its filters have all been applied, so that every row of a part counts.</summary>
    public bool IsFiltered => !source.Selectors.List.Any(selector => Selectors.OfRecords.Contains(selector.Key));

    public string Name => source.Name;

    /// <summary>Null if no sheet that could be meant has any of the columns. Without any, the file is one part.</summary>
    public static KeyedFile? Of(Source given, IReadOnlyList<string> by, CancellationToken cancellation)
    {
        Source source = given.Afresh(Selectors.OfRecords);
        int KeysIn(Row row) => by.Count == 0 ? 1 : by.Count(name => PositionOf(row, name) >= 0);
        Row? HeaderOf(Sheet sheet) => sheet.Rows.Take(Limits.HeaderRows).Where(row => row.Filled > 1 && KeysIn(row) > 0).MaxBy(KeysIn);

        return source.Read(() =>
        {
            IReadOnlyList<Sheet> sheets = source.Open();
            Row?[] headers = [.. sheets.Select(HeaderOf)];
            int place = headers.Any(header => header is not null) ? new SheetChoice(source, sheets).Pick(own => headers[own] is not null)
                : 0;
            return headers.ElementAtOrDefault(place) is { } header ? new KeyedFile(source, sheets[place], header, by, cancellation) : null;
        });
    }

    public static string Joined(IEnumerable<string> key) => string.Join(Joint, key);

    /// <summary>The part for the values of its own columns; null if it has none.</summary>
    public KeyedPart? Find(IEnumerable<string> key) => parts.GetValueOrDefault(Joined(key));

    /// <summary>The file as if it had only the rows of a part. Its keys are filters, so that their columns get no other role.</summary>
    public Source SourceOf(KeyedPart part) =>
        source.Of(part,
            keyColumns.Select((column, i) => new Selector(RowFilter.KeyOf(columns[column], columns), part.Key[i], Origin.File)));

    public Sheet SheetOf(KeyedPart part) => Sheet with { Rows = (List<Row>)[.. head, .. RowsOf(part)], AsGiven = null };

    public IEnumerable<Row> RowsOf(KeyedPart part) => Enumerable.Range(0, part.Rows.Count).Select(row => RowOf(part, row));

    /// <summary>The names that formulas in its selectors have used.</summary>
    public IEnumerable<string> InFormulas => source.Account.InFormulas;

    /// <summary>What opening it had to tell.</summary>
    public IReadOnlyList<Finding> Findings => source.Account.Findings;

    public bool IsKey(int column) => keyColumns.Contains(column);

    public bool HasPlain(string what) => PlainColumns.ContainsKey(what);

    /// <summary>Notes the columns that a reading of one part has taken, unless it had something to tell.</summary>
    public static void NoteIfPlain(Source read, string what, int index, int value)
    {
        if (read is { Part.File: { IsFiltered: true } file, Account.Findings: [] })
        {
            file.PlainColumns[what] = (index, value);
        }
    }

    /// <summary>
    /// A part's numbers in the columns that another part's reading has found, without a search of its own. Null unless its times or ages
    /// rise in steps of 1 and every value is plain, since then there is nothing to tell.
    /// </summary>
    public (double Index, double Value)[]? PlainPoints(KeyedPart part, string what)
    {
        if (part.HasHiddenRows || !PlainColumns.TryGetValue(what, out (int Index, int Value) taken))
        {
            return null;
        }

        int OffsetOf(int column) => column - keyColumns.Count(key => key < column);
        (int index, int value) = (OffsetOf(taken.Index), OffsetOf(taken.Value));
        var points = new (double Index, double Value)[part.Rows.Count];
        for (int row = 0; row < points.Length; row++)
        {
            points[row] = (part.NumberAt(row, index), part.NumberAt(row, value));
            if (!(points[row].Value >= 0 && points[row].Index == points[0].Index + row))
            {
                return null;
            }
        }

        return points;
    }

    private static int PositionOf(Row row, string name) => Array.FindIndex(row.Cells, cell => cell.Text == name) is >= 0 and int exact
        ? exact
        : Array.FindIndex(row.Cells, cell =>
            !cell.IsBlank && !char.IsAsciiDigit(cell.Text[0]) && Words.Plain(cell.Text) == Words.Plain(name));

    /// <summary>A text is kept as its place among the texts, in the low bits of a NaN.</summary>
    private static double AsNumber(int place) => BitConverter.Int64BitsToDouble(BitConverter.DoubleToInt64Bits(double.NaN) | (uint)place);

    private void Part(IEnumerable<Row> rows, CancellationToken cancellation)
    {
        var filter = RowFilter.Of(source, columns, rows);
        KeyedPart? last = null;
        foreach (Row row in Numerics.Batch.Ahead(rows, size: 1024, cancellation).SelectMany(batch => batch))
        {
            if (!HasKey(last, row) && !IsRecord(row))
            {
                head.AddRange(parts.Count == 0 ? [row] : []);
            }
            else if (filter.Keeps(row) && (last = HasKey(last, row) ? last : PartOf(row, last)) is not null)
            {
                Add(row, last);
            }
        }

        if (parts.Count == 0)
        {
            throw filter.NothingLeft(rows);
        }

        RequirePartsOfTotals();
    }

    /// <summary>A region that has nothing but its total would vanish with it.</summary>
    private void RequirePartsOfTotals()
    {
        static bool IsPartOf(string[] total, KeyedPart part) =>
            total.Zip(part.Key).All(pair =>
                pair.First.Length == 0 || SummaryWords.IsTotal(pair.First)
                    || pair.First.Equals(pair.Second, StringComparison.OrdinalIgnoreCase));

        if (keysOfTotals.Values.FirstOrDefault(total => !Parts.Any(part => IsPartOf(total, part))) is { } lone)
        {
            throw Require.Bad(
                "bad-groups",
                $"the rows of {string.Join(", ", lone)} are totals, but it has none of their parts. Give them another name, or filter "
                    + $"them out."
            );
        }
    }

    private bool HasKey(KeyedPart? part, Row row)
    {
        for (int i = 0; part is not null && i < keyColumns.Length; i++)
        {
            if (row[keyColumns[i]].Text != part.Key[i])
            {
                return false;
            }
        }

        return part is not null;
    }

    /// <summary>False for a note, a row of units, and the header once more.</summary>
    private bool IsRecord(Row row)
    {
        bool hasKeys = Array.TrueForAll(keyColumns, column => !row[column].IsBlank);
        bool isNote = row.Filled == 1 || row.Cells[0].Text is ['#', ' ', ..] || (!hasKeys && !row.Cells.Any(CellReader.LooksNumeric));
        return !isNote && !row.Cells.AsSpan().SequenceEqual(HeaderRow.Cells);
    }

    /// <summary>Null for a total.</summary>
    private KeyedPart? PartOf(Row row, KeyedPart? before)
    {
        string[] key = Array.ConvertAll(keyColumns, column => row[column].Text);
        if (parts.TryGetValue(Joined(key), out KeyedPart? known))
        {
            return known;
        }

        if (key.Append(row[0].Text).FirstOrDefault(SummaryWords.IsTotal) is { } total)
        {
            Totals.Add(total);
            keysOfTotals.TryAdd(Joined(key), key);
            return null;
        }

        return Array.FindIndex(key, value => value.Length == 0) is >= 0 and int blank
            ? throw reader.Wrong(row, keyColumns[blank], $"the {Headers[blank]} is missing.")
            : parts[Joined(key)] = new KeyedPart(this, key, before);
    }

    private void Add(Row row, KeyedPart part)
    {
        for (int column = 0; column < row.Cells.Length; column++)
        {
            if (!IsKey(column))
            {
                part.Cells.Add(NumberIn(row, column) ?? AsNumber(PlaceOf(row.Cells[column])));
            }
        }

        part.Rows.Add((row.IsHidden ? -row.Number : row.Number, part.Cells.Count));
        part.HasHiddenRows |= row.IsHidden;
    }

    /// <summary>Null for all but a number whose text says nothing more. One with two readings follows the whole sheet.</summary>
    private double? NumberIn(Row row, int column)
    {
        Cell cell = row.Cells[column];
        if (cell.IsCopy || cell.IsPercent || cell.Number is not null)
        {
            return cell.IsCopy || cell.IsPercent ? null : cell.Number;
        }

        bool isCode = cell.Text is ['0', >= '0' and <= '9', ..] or { Length: > KeyedPart.MostDigits };
        if (isCode || cell.Text is not [>= '0' and <= '9' or '-', ..] || cell.Text[^1] is < '0' or > '9' || unclear.Contains(column))
        {
            return null;
        }

        var number = NumberText.Of(cell.Text);
        if (!number.IsNumber || number.WithPoint == number.WithComma)
        {
            return number.IsNumber ? number.Value : null;
        }

        try
        {
            return reader.Shareable(row, column);
        }
        catch (BadInputException)
        {
            unclear.Add(column);
            return null;
        }
    }

    private int PlaceOf(Cell cell)
    {
        ref int place = ref CollectionsMarshal.GetValueRefOrAddDefault(placesOfTexts, cell, out bool isKnown);
        if (!isKnown)
        {
            place = texts.Count;
            texts.Add(cell);
        }

        return place;
    }

    private Row RowOf(KeyedPart part, int row)
    {
        (int next, int end) = part.CellsOf(row);
        var cells = new List<Cell>();
        while (next < end || keyColumns.Any(column => column >= cells.Count))
        {
            int key = Array.IndexOf(keyColumns, cells.Count);
            double packed = key >= 0 ? 0 : part.Cells[next++];
            cells.Add(key >= 0 ? new Cell(part.Key[key]) : double.IsNaN(packed) ? texts[(int)BitConverter.DoubleToInt64Bits(packed)]
                : Cell.Of(packed));
        }

        return new Row(Math.Abs(part.Rows[row].Number), [.. cells]) { IsHidden = part.Rows[row].Number < 0 };
    }
}

using SpreadCheetah;
using SpreadCheetah.Styling;
using SpreadCheetah.Worksheets;

namespace Bestand.Files.Results;

/// <summary>A workbook: the result, on further sheets if one cannot hold it, and a sheet with the version and the inputs.</summary>
internal sealed class XlsxWriter(Stream stream, IReadOnlyList<string> columns, Func<IEnumerable<KeyValuePair<string, string>>> inputs)
    : TableWriter
{
    // What a spreadsheet can hold.
    private const int SheetRows = 1_048_576;
    private const int CellLength = 32_767;

    // Widths of columns, in letters.
    private const int NumberWidth = 14;
    private const int TextWidth = 40;
    private const int LargestWidth = 60;

    private readonly Spreadsheet workbook = Spreadsheet.CreateNewAsync(stream).AsTask().GetAwaiter().GetResult();
    private int sheets;
    private long textsCut;

    public static string Version => typeof(XlsxWriter).Assembly.GetName().Version!.ToString(3);

    internal override string? Loss =>
        textsCut == 0
            ? null
            : FormattableString.Invariant($"A cell holds at most {CellLength:N0} characters. Longer texts were cut, {textsCut:N0} in all.");

    public override void Write(IReadOnlyList<ResultValue[]> rows) => WriteAsync(rows).GetAwaiter().GetResult();

    public override void Complete() => CompleteAsync().GetAwaiter().GetResult();

    /// <summary>Text is stored as text, so it never runs. XML has no place for control characters.</summary>
    private DataCell Text(string text) => new(Storable(text));

    private string Storable(string text) => Grids.XlsxText.Escaped(XmlText.Of(Fitted(text)));

    /// <summary>A text that is cut says so itself, since a workbook travels without the notices of its run.</summary>
    private string Fitted(string text)
    {
        if (text.Length <= CellLength)
        {
            return text;
        }

        textsCut++;
        string mark = FormattableString.Invariant($"… [cut from {text.Length:N0} characters]");
        return text[..(CellLength - mark.Length)] + mark;
    }

    private async Task WriteAsync(IReadOnlyList<ResultValue[]> rows)
    {
        if (sheets == 0)
        {
            await StartResultAsync().ConfigureAwait(false);
        }

        foreach (ResultValue[] row in rows)
        {
            if (workbook.NextRowNumber > SheetRows)
            {
                await StartResultAsync().ConfigureAwait(false);
            }

            await AddAsync(row).ConfigureAwait(false);
        }
    }

    private ValueTask AddAsync(IEnumerable<ResultValue> row) =>
        workbook.AddRowAsync((DataCell[])[.. row.Select(value => value.Text is { } text ? Text(text) : new DataCell(value.Number))]);

    private Task StartResultAsync()
    {
        sheets++;
        return StartAsync(sheets == 1 ? "Result" : FormattableString.Invariant($"Result {sheets}"), columns, NumberWidth);
    }

    private async Task CompleteAsync()
    {
        foreach ((string name, ResultTable table) in Sheets())
        {
            foreach ((int part, var rows) in table.Rows.Chunk(SheetRows - 1).DefaultIfEmpty([]).Index())
            {
                await StartAsync(part == 0 ? name : FormattableString.Invariant($"{name} {part + 1}"), table.Columns, NumberWidth)
                    .ConfigureAwait(false);
                foreach (IReadOnlyList<ResultValue> row in rows)
                {
                    await AddAsync(row).ConfigureAwait(false);
                }
            }
        }

        await StartAsync("Inputs", ["name", "value"], TextWidth).ConfigureAwait(false);
        foreach ((string name, string value) in inputs().Prepend(KeyValuePair.Create("Bestand version", Version)))
        {
            await workbook.AddRowAsync((DataCell[])[Text(name), Text(value)]).ConfigureAwait(false);
        }

        await workbook.FinishAsync().ConfigureAwait(false);
        await workbook.DisposeAsync().ConfigureAwait(false);
    }

    private async Task StartAsync(string name, IReadOnlyList<string> header, int width)
    {
        var options = new WorksheetOptions { FrozenRows = 1 };
        for (int i = 0; i < header.Count; i++)
        {
            options.Column(i + 1).Width = Math.Clamp(header[i].Length + 2, width, LargestWidth);
        }

        await workbook.StartWorksheetAsync(name, options).ConfigureAwait(false);
        string[] names = [.. header.Select(Storable)];
        await workbook.AddHeaderRowAsync(names, workbook.AddStyle(new Style { Font = { Bold = true } })).ConfigureAwait(false);
    }
}

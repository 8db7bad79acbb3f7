using SpreadCheetah;
using SpreadCheetah.Styling;
using SpreadCheetah.Worksheets;

namespace Bestand.Files.Results;

/// <summary>A workbook: the result, on further sheets if one cannot hold it, and a sheet with the version and the inputs.</summary>
internal sealed class XlsxSink(Stream stream, IReadOnlyList<string> columns, Func<IEnumerable<KeyValuePair<string, string>>> inputs)
    : ITableSink
{
    private const int SheetRows = 1_048_576,
        CellLength = 32_767;

    private readonly Spreadsheet workbook = Spreadsheet.CreateNewAsync(stream).AsTask().GetAwaiter().GetResult();
    private int sheets;

    public static string Version => typeof(XlsxSink).Assembly.GetName().Version!.ToString(3);

    public void Write(List<ResultValue[]> rows) => WriteAsync(rows).GetAwaiter().GetResult();

    public void Complete() => CompleteAsync().GetAwaiter().GetResult();

    /// <summary>Text is stored as text, so it never runs. XML has no place for control characters.</summary>
    private static DataCell Text(string text) => new(Tables.Words.Printable(text[..Math.Min(text.Length, CellLength)], '\n'));

    private async Task WriteAsync(List<ResultValue[]> rows)
    {
        for (int i = 0; i < rows.Count || sheets == 0; i++)
        {
            if (sheets == 0 || workbook.NextRowNumber > SheetRows)
            {
                await StartAsync(++sheets == 1 ? "Result" : FormattableString.Invariant($"Result {sheets}"), columns, 14)
                    .ConfigureAwait(false);
            }

            if (i < rows.Count)
            {
                await workbook
                    .AddRowAsync(Array.ConvertAll(rows[i], value => value.Text is { } text ? Text(text) : new DataCell(value.Number)))
                    .ConfigureAwait(false);
            }
        }
    }

    private async Task CompleteAsync()
    {
        await StartAsync("Inputs", ["name", "value"], 40).ConfigureAwait(false);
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
            options.Column(i + 1).Width = Math.Clamp(header[i].Length + 2, width, 60);
        }

        await workbook.StartWorksheetAsync(name, options).ConfigureAwait(false);
        await workbook.AddHeaderRowAsync(header.ToArray(), workbook.AddStyle(new Style { Font = { Bold = true } })).ConfigureAwait(false);
    }
}

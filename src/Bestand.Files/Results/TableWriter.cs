using Bestand.Files.Results;

namespace Bestand.Files;

/// <summary>Writes a table whose rows come in batches, so that they need not all be in memory.</summary>
public abstract class TableWriter
{
    /// <summary>CSV in UTF-8, with every digit. Text that a spreadsheet would run gets an apostrophe in front.</summary>
    public static TableWriter Csv(Stream stream, IReadOnlyList<string> columns) => new CsvWriter(stream, columns);

    /// <summary>A JSON array with an object for each row.</summary>
    public static TableWriter Json(Stream stream, IReadOnlyList<string> columns) => new JsonWriter(stream, columns);

    /// <summary>Takes more rows. It is called at least once, and nothing is written before that.</summary>
    public abstract void Write(IReadOnlyList<ResultValue[]> rows);

    /// <summary>Ends the table. The stream stays open.</summary>
    public abstract void Complete();

    /// <summary>The writer for a file's ending; null if that is none of a table.</summary>
    /// <param name="path">The file.</param>
    /// <param name="stream">Where the table goes.</param>
    /// <param name="columns">The headers.</param>
    /// <param name="inputs">What a workbook records on its last sheet. It is asked for once the rows are written.</param>
    internal static TableWriter? For(
        string path,
        Stream stream,
        IReadOnlyList<string> columns,
        Func<IEnumerable<KeyValuePair<string, string>>> inputs
    ) =>
        Path.GetExtension(path).ToLowerInvariant() switch
        {
            ".csv" => Csv(stream, columns),
            ".json" => Json(stream, columns),
            ".xlsx" => new XlsxWriter(stream, columns, inputs),
            _ => null,
        };
}

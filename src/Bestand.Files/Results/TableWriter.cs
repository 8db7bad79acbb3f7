using System.ComponentModel;
using Bestand.Files.Results;

namespace Bestand.Files;

/// <summary>Writes a table whose rows come in batches, so that they need not all be in memory.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class TableWriter
{
    /// <summary>What the format could not hold of the table that was written; null if nothing was lost.</summary>
    internal virtual string? Loss => null;

    /// <summary>Further tables, which only a workbook takes. They are asked for once the rows are written.</summary>
    internal Func<IEnumerable<(string Name, ResultTable Table)>> Sheets { get; set; } = () => [];

    /// <summary>CSV in UTF-8, with every digit. Text that a spreadsheet would run gets an apostrophe in front.</summary>
    public static TableWriter Csv(Stream stream, IReadOnlyList<string> columns) => Csv(stream, columns, withByteOrderMark: false);

    /// <summary>The same CSV, if wanted after a byte-order mark, by which Excel knows UTF-8.</summary>
    public static TableWriter Csv(Stream stream, IReadOnlyList<string> columns, bool withByteOrderMark) =>
        new CsvWriter(stream, columns, withByteOrderMark);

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
    /// <param name="withByteOrderMark">Whether CSV begins with one.</param>
    internal static TableWriter? For(
        string path,
        Stream stream,
        IReadOnlyList<string> columns,
        Func<IEnumerable<KeyValuePair<string, string>>> inputs,
        bool withByteOrderMark = false
    ) =>
        Path.GetExtension(path).ToLowerInvariant() switch
        {
            ".csv" => Csv(stream, columns, withByteOrderMark),
            ".json" => Json(stream, columns),
            ".xlsx" => new XlsxWriter(stream, columns, inputs),
            _ => null,
        };
}

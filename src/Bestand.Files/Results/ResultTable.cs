using Bestand.Files.Results;

namespace Bestand.Files;

/// <summary>
/// Named columns and their rows, which may be produced one by one. Text never becomes a formula, and numbers keep all digits.
/// </summary>
/// <param name="columns">The headers.</param>
/// <param name="rows">The rows, each with a value for every column.</param>
public sealed class ResultTable(IReadOnlyList<string> columns, IEnumerable<ResultValue[]> rows)
{
    /// <summary>Enough rows for the cores to share the spelling of their numbers, and few enough to stay in the cache.</summary>
    internal const int BatchSize = 8192;

    /// <summary>The headers.</summary>
    public IReadOnlyList<string> Columns => columns;

    /// <summary>The rows.</summary>
    public IEnumerable<ResultValue[]> Rows => rows;

    /// <summary>Whether its CSV begins with a byte-order mark, by which Excel knows UTF-8.</summary>
    public bool HasByteOrderMark { get; init; }

    /// <summary>Writes CSV in UTF-8.</summary>
    public void WriteCsv(Stream stream) => WriteTo(TableWriter.Csv(stream, columns, HasByteOrderMark), default);

    /// <summary>Writes a JSON array with an object for each row.</summary>
    public void WriteJson(Stream stream) => WriteTo(TableWriter.Json(stream, columns), default);

    /// <summary>Writes a <c>.csv</c>, <c>.json</c> or <c>.xlsx</c> file, which appears whole or not at all.</summary>
    /// <param name="path">The file; its ending sets the format.</param>
    /// <param name="inputs">Names and values to record on a workbook's second sheet, beside the version.</param>
    /// <param name="cancellation">Stops the writing, and leaves no file.</param>
    public void Save(string path, IEnumerable<KeyValuePair<string, string>>? inputs = null, CancellationToken cancellation = default)
    {
        using var file = new PendingFile(path);
        TableWriter? writer = TableWriter.For(path, file.Stream, columns, () => inputs ?? [], HasByteOrderMark);
        WriteTo(writer ?? throw Require.Bad("bad-output", $"{path} must end in .csv, .json or .xlsx."), cancellation);
        PendingFile.Commit(file);
    }

    private void WriteTo(TableWriter writer, CancellationToken cancellation)
    {
        foreach (List<ResultValue[]> batch in Numerics.Batch.Ahead(rows, BatchSize, cancellation))
        {
            cancellation.ThrowIfCancellationRequested();
            if (batch.Find(row => row.Length != columns.Count) is { } odd)
            {
                throw Require.Bad("bad-output", $"A row has {odd.Length} values for {columns.Count} columns.");
            }

            writer.Write(batch);
        }

        writer.Complete();
    }
}

using Bestand.Files.Results;

namespace Bestand.Files;

/// <summary>One cell of a result: a number, text, or nothing. A number that is infinite or undefined is nothing.</summary>
public readonly record struct ResultValue
{
    private readonly double number;
    private readonly object? kind;

    private ResultValue(double number, object? kind) => (this.number, this.kind) = (number, kind);

    /// <summary>The number, if it is one.</summary>
    public double? Number => kind == Numeric ? number : null;

    /// <summary>The text, if it is text.</summary>
    public string? Text => kind as string;

    private static object Numeric { get; } = new();

    /// <summary>A number.</summary>
    public static implicit operator ResultValue(double value) => double.IsFinite(value) ? new(value + 0.0, Numeric) : default;

    /// <summary>A number or nothing.</summary>
    public static implicit operator ResultValue(double? value) => value ?? double.NaN;

    /// <summary>Text or nothing.</summary>
    public static implicit operator ResultValue(string? value) => new(0, value);
}

/// <summary>Named columns and their rows, which may be produced one by one. Text never becomes a formula, and numbers keep all digits.</summary>
/// <param name="columns">The headers.</param>
/// <param name="rows">The rows, each with a value for every column.</param>
public sealed class ResultTable(IReadOnlyList<string> columns, IEnumerable<ResultValue[]> rows)
{
    /// <summary>The headers.</summary>
    public IReadOnlyList<string> Columns => columns;

    /// <summary>The rows.</summary>
    public IEnumerable<ResultValue[]> Rows => rows;

    /// <summary>Writes CSV in UTF-8.</summary>
    public void WriteCsv(Stream stream) => WriteTo([new CsvSink(stream, columns)], default);

    /// <summary>Writes a JSON array with an object for each row.</summary>
    public void WriteJson(Stream stream) => WriteTo([new JsonSink(stream, columns)], default);

    /// <summary>Writes a <c>.csv</c>, <c>.json</c> or <c>.xlsx</c> file, which appears whole or not at all.</summary>
    /// <param name="path">The file; its ending sets the format.</param>
    /// <param name="inputs">Names and values to record on a workbook's second sheet, beside the version.</param>
    /// <param name="cancellation">Stops the writing, and leaves no file.</param>
    public void Save(string path, IEnumerable<KeyValuePair<string, string>>? inputs = null, CancellationToken cancellation = default)
    {
        using var file = new PendingFile(path);
        WriteTo(
            [SinkFor(path, file.Stream, columns, () => inputs ?? []) ?? throw Require.Bad($"{path} must end in .csv, .json or .xlsx.")],
            cancellation
        );
        file.Commit();
    }

    internal static ITableSink? SinkFor(
        string path,
        Stream stream,
        IReadOnlyList<string> columns,
        Func<IEnumerable<KeyValuePair<string, string>>> inputs
    ) =>
        Path.GetExtension(path).ToLowerInvariant() switch
        {
            ".csv" => new CsvSink(stream, columns),
            ".json" => new JsonSink(stream, columns),
            ".xlsx" => new XlsxSink(stream, columns, inputs),
            _ => null,
        };

    /// <summary>Goes through the rows once, and hands them to every sink in batches.</summary>
    internal void WriteTo(IReadOnlyList<ITableSink> sinks, CancellationToken cancellation)
    {
        foreach (List<ResultValue[]> batch in Numerics.Batch.Ahead(rows, 8192))
        {
            cancellation.ThrowIfCancellationRequested();
            if (batch.Find(row => row.Length != columns.Count) is { } odd)
            {
                throw Require.Bad($"A row has {odd.Length} values for {columns.Count} columns.");
            }

            foreach (ITableSink sink in sinks)
            {
                sink.Write(batch);
            }
        }

        foreach (ITableSink sink in sinks)
        {
            sink.Complete();
        }
    }
}

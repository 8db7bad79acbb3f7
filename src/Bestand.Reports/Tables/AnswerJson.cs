using System.Text.Json;
using Bestand.Files;
using Bestand.Studies;

namespace Bestand.Reports;

/// <summary>An answer, or a refusal, as one JSON object for other programs.</summary>
/// <param name="stream">Where it goes. It is left open.</param>
/// <param name="wording">What messages call an option.</param>
public sealed class AnswerJson(Stream stream, Func<OptionName, string> wording)
{
    /// <summary>The format's version. Within one, keys are only added.</summary>
    public const int Version = 1;

    private const int BytesAtOnce = 1 << 16;

    /// <summary>Writes an answer that has all its rows, with any findings that came after it.</summary>
    public void Write(Answer answer, IEnumerable<Finding> later)
    {
        ArgumentNullException.ThrowIfNull(answer);
        Write(answer, answer.Files, [.. answer.Findings, .. later]);
    }

    /// <summary>Writes the same keys for a run that has no answer, with what it read and found up to its error.</summary>
    public void WriteRefusal(IEnumerable<FileReading> readings, IEnumerable<Finding> findings) => Write(null, readings, findings);

    private static void WriteArray<T>(Utf8JsonWriter json, string key, IEnumerable<T>? items, Action<T> write)
    {
        json.WriteStartArray(key);
        foreach (T item in items ?? [])
        {
            write(item);
        }

        json.WriteEndArray();
    }

    private static void WriteObjects<T>(Utf8JsonWriter json, string key, IEnumerable<T>? items, Action<T> writeKeys) =>
        WriteArray(json, key, items, item =>
        {
            json.WriteStartObject();
            writeKeys(item);
            json.WriteEndObject();
        });

    private static void WriteNumber(Utf8JsonWriter json, string key, double? value)
    {
        json.WritePropertyName(key);
        WriteValue(json, value);
    }

    private static void WriteValue(Utf8JsonWriter json, ResultValue value)
    {
        if (value.Number is { } number)
        {
            json.WriteNumberValue(number);
        }
        else
        {
            json.WriteStringValue(value.Text);
        }
    }

    private static void WriteRow(Utf8JsonWriter json, ResultValue[] row)
    {
        json.WriteStartArray();
        Array.ForEach(row, value => WriteValue(json, value));
        json.WriteEndArray();
        if (json.BytesPending > BytesAtOnce)
        {
            json.Flush();
        }
    }

    private static void WriteFigure(Utf8JsonWriter json, Figure figure)
    {
        json.WriteString("id", figure.Id);
        json.WriteString("label", figure.Label);
        WriteNumber(json, "value", figure.Value);
    }

    private static void WriteReading(Utf8JsonWriter json, FileReading reading)
    {
        json.WriteString("file", reading.Name);
        json.WriteString("selectors", reading.Selectors);
        json.WriteString("option", reading.Option);
        json.WriteString("group", reading.Group);
        json.WriteString("sheet", reading.Sheet);
        WriteObjects(json, "columns", reading.Columns, column =>
        {
            json.WriteString("header", column.Header);
            json.WriteString("address", column.Address);
            json.WriteString("role", column.Role);
        });
        json.WriteStartObject("rows");
        json.WriteNumber("all", reading.Rows.Sum(rows => rows.Count));
        foreach (RowCount rows in reading.Rows)
        {
            json.WriteNumber(JsonNamingPolicy.SnakeCaseLower.ConvertName(rows.Fate.ToString()), rows.Count);
        }

        json.WriteEndObject();
        WriteNumber(json, "count", reading.Count);
        json.WriteString("summary", reading.Summary);
    }

    private void Write(Answer? answer, IEnumerable<FileReading> readings, IEnumerable<Finding> findings)
    {
        // Whatever may still fail comes before the first byte.
        (IReadOnlyList<Figure>? figures, IReadOnlyList<ResultValue[]>? rows) = (answer?.Figures, answer?.EveryRow);
        using (var json = new Utf8JsonWriter(stream))
        {
            json.WriteStartObject();
            json.WriteNumber("version", Version);
            WriteArray(json, "columns", answer?.Head.Columns, json.WriteStringValue);
            WriteArray(json, "rows", rows, row => WriteRow(json, row));
            WriteObjects(json, "figures", figures, figure => WriteFigure(json, figure));
            WriteArray(json, "sentences", answer?.Sentences, json.WriteStringValue);
            WriteObjects(json, "readings", readings, reading => WriteReading(json, reading));
            WriteObjects(json, "findings", findings, finding => WriteFinding(json, finding));
            json.WriteEndObject();
        }

        stream.Write("\n"u8);
        stream.Flush();
    }

    private void WriteFinding(Utf8JsonWriter json, Finding finding)
    {
        json.WriteString("code", finding.Code);
        json.WriteString("severity", finding.Severity.ToString().ToLowerInvariant());
        json.WriteString("message", finding.Worded(wording));
        json.WriteString("option", (finding.Option ?? finding.Mentions.ElementAtOrDefault(0))?.Name);
        json.WriteString("name", finding.Name);
        json.WriteString("group", finding.Group);
        json.WriteString("case", finding.Case);
        json.WriteString("file", finding.File);
        json.WriteString("sheet", finding.Cell?.Sheet);
        WriteNumber(json, "row", finding.Cell?.Row);
        json.WriteString("column", finding.Cell?.Column);
        WriteObjects(json, "offers", finding.Offers, offer =>
        {
            json.WriteString("value", offer.Value);
            json.WriteString("selector", offer.Choice);
            json.WriteString("remark", offer.Remark);
        });
        WriteObjects(json, "details", finding.Details, detail => WriteFinding(json, detail));
    }
}

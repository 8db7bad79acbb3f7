using System.Text.Json;

namespace Bestand.Files.Results;

/// <summary>A JSON array with an object for each row, one a line.</summary>
internal sealed class JsonWriter(Stream stream, IReadOnlyList<string> columns) : TableWriter
{
    private bool any;

    public override void Write(IReadOnlyList<ResultValue[]> rows)
    {
        var buffer = new MemoryStream();
        using var json = new Utf8JsonWriter(buffer);
        foreach (ResultValue[] row in rows)
        {
            buffer.Write(any ? ",\n"u8 : "[\n"u8);
            any = true;
            json.WriteStartObject();
            for (int i = 0; i < row.Length; i++)
            {
                if (row[i].Number is { } number)
                {
                    json.WriteNumber(columns[i], number);
                }
                else
                {
                    json.WriteString(columns[i], row[i].Text);
                }
            }

            json.WriteEndObject();
            json.Flush();
            json.Reset();
        }

        buffer.WriteTo(stream);
    }

    public override void Complete()
    {
        stream.Write(any ? "\n]\n"u8 : "[]\n"u8);
        stream.Flush();
    }
}

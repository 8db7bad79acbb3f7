using System.Buffers;
using System.Globalization;
using System.Text;
using Bestand.Numerics;

namespace Bestand.Files.Results;

/// <summary>CSV. Spelling out doubles is most of the work of a large run, so a batch is spelt on all cores.</summary>
internal sealed class CsvSink(Stream stream, IReadOnlyList<string> columns) : ITableSink
{

    private readonly ArrayBufferWriter<byte>?[] buffers = new ArrayBufferWriter<byte>[8];
    private bool started;

    /// <summary>Text that a spreadsheet would run gets an apostrophe in front.</summary>
    public static string Harmless(string text) =>
        text.AsSpan().TrimStart(' ') is ['=' or '+' or '-' or '@' or '\t' or '\r' or '\n', ..]
        && !(text is ['-', >= '0' and <= '9', ..] && double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out _)) ? "'" + text : text;

    public void Write(List<ResultValue[]> rows)
    {
        int parts = rows.Count < 2048 ? 1 : buffers.Length;
        Batch.For(parts, part =>
        {
            ArrayBufferWriter<byte> buffer = buffers[part] ??= new();
            buffer.ResetWrittenCount();
            if (part == 0 && !started)
            {
                Spell(Array.ConvertAll([.. columns], name => (ResultValue)name), buffer);
            }

            for (int i = rows.Count * part / parts; i < rows.Count * (part + 1) / parts; i++)
            {
                Spell(rows[i], buffer);
            }
        });
        started = true;
        for (int part = 0; part < parts; part++)
        {
            stream.Write(buffers[part]!.WrittenSpan);
        }
    }

    public void Complete() => stream.Flush();

    private static void Spell(ResultValue[] row, ArrayBufferWriter<byte> buffer)
    {
        for (int i = 0; i < row.Length; i++)
        {
            int length = 0;
            string? text = row[i].Text is { } raw ? Quoted(Harmless(raw)) : null;
            Span<byte> room = buffer.GetSpan(32 + 3 * (text?.Length ?? 0));
            if (text is not null)
            {
                length = Encoding.UTF8.GetBytes(text, room);
            }
            else if (row[i].Number is { } number)
            {
                _ = number == (int)number ? ((int)number).TryFormat(room, out length, default, CultureInfo.InvariantCulture) : number.TryFormat(room, out length, default, CultureInfo.InvariantCulture);
            }

            room[length] = (byte)(i + 1 < row.Length ? ',' : '\n');
            buffer.Advance(length + 1);
        }
    }

    /// <summary>Semicolons and tabs are quoted too, since a spreadsheet set to those would start a new cell there.</summary>
    private static string Quoted(string text) => text.AsSpan().ContainsAny(',', '"', ';') || text.AsSpan().ContainsAny('\r', '\n', '\t') ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : text;
}

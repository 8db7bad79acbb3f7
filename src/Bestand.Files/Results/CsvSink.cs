using System.Globalization;
using System.Text;
using Bestand.Numerics;

namespace Bestand.Files.Results;

/// <summary>CSV. A large batch is spelt out on all cores.</summary>
internal sealed class CsvSink(Stream stream, IReadOnlyList<string> columns) : ITableSink
{
    private readonly byte[]?[] buffers = new byte[4][];
    private bool started;

    /// <summary>Text that a spreadsheet would run gets an apostrophe in front.</summary>
    public static string Harmless(string text) =>
        text.AsSpan().TrimStart(' ') is ['=' or '+' or '-' or '@' or '\t' or '\r' or '\n', ..]
        && !(text is ['-', >= '0' and <= '9', ..] && double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out _))
            ? "'" + text
            : text;

    public void Write(List<ResultValue[]> rows)
    {
        if (!started)
        {
            started = true;
            Write([Array.ConvertAll([.. columns], name => (ResultValue)name)]);
        }

        var lengths = new int[rows.Count < 2048 ? 1 : buffers.Length];
        Batch.For(lengths.Length, part =>
        {
            byte[] buffer = buffers[part] ?? new byte[4096];
            int length = 0;
            for (int i = rows.Count * part / lengths.Length; i < rows.Count * (part + 1) / lengths.Length; i++)
            {
                length = Spell(rows[i], ref buffer, length);
            }

            (buffers[part], lengths[part]) = (buffer, length);
        });
        for (int part = 0; part < lengths.Length; part++)
        {
            stream.Write(buffers[part].AsSpan(0, lengths[part]));
        }
    }

    public void Complete() => stream.Flush();

    /// <summary>Appends a row to the buffer, and returns the new length.</summary>
    private static int Spell(ResultValue[] row, ref byte[] buffer, int length)
    {
        for (int i = 0; i < row.Length; i++)
        {
            string? text = row[i].Text is { } raw ? Quoted(Harmless(raw)) : null;
            int needed = length + 32 + 3 * (text?.Length ?? 0),
                written = 0;
            if (needed > buffer.Length)
            {
                Array.Resize(ref buffer, 2 * needed);
            }

            Span<byte> room = buffer.AsSpan(length);
            if (text is not null)
            {
                written = Encoding.UTF8.GetBytes(text, room);
            }
            else if (row[i].Number is { } number)
            {
                written = ShortestDigits.Write(number, room);
            }

            room[written] = (byte)(i + 1 < row.Length ? ',' : '\n');
            length += written + 1;
        }

        return length;
    }

    /// <summary>Semicolons and tabs are quoted too, since a spreadsheet set to those would start a new cell there.</summary>
    private static string Quoted(string text) =>
        text.AsSpan().ContainsAny(',', '"', ';') || text.AsSpan().ContainsAny('\r', '\n', '\t')
            ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\""
            : text;
}

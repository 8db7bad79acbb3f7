using System.Globalization;
using System.Text;
using Bestand.Numerics;

namespace Bestand.Files.Results;

/// <summary>CSV. A large batch is spelt out on all cores.</summary>
internal sealed class CsvWriter(Stream stream, IReadOnlyList<string> columns) : TableWriter
{
    /// <summary>Fewer rows are not worth a second core.</summary>
    private const int LargeBatch = 2048;

    private const int FirstBufferBytes = 4096;

    /// <summary>Room for any number, and for the comma after a cell.</summary>
    private const int NumberBytes = 32;

    /// <summary>The most that UTF-8 takes for one UTF-16 unit.</summary>
    private const int LetterBytes = 3;

    private readonly byte[]?[] buffers = new byte[4][];
    private bool started;

    /// <summary>Text that a spreadsheet would run gets an apostrophe in front.</summary>
    public static string Harmless(string text)
    {
        bool startsFormula = text.AsSpan().TrimStart(' ') is ['=' or '+' or '-' or '@' or '\t' or '\r' or '\n', ..];
        return startsFormula && !IsNegativeNumber(text) ? "'" + text : text;
    }

    public override void Write(IReadOnlyList<ResultValue[]> rows)
    {
        if (!started)
        {
            started = true;
            Write([Array.ConvertAll([.. columns], name => (ResultValue)name)]);
        }

        var lengths = new int[rows.Count < LargeBatch ? 1 : buffers.Length];
        Batch.For(lengths.Length, part =>
        {
            byte[] buffer = buffers[part] ?? new byte[FirstBufferBytes];
            int length = 0;
            for (int i = rows.Count * part / lengths.Length; i < rows.Count * (part + 1) / lengths.Length; i++)
            {
                length = Spell(rows[i], ref buffer, length);
            }

            buffers[part] = buffer;
            lengths[part] = length;
        });
        for (int part = 0; part < lengths.Length; part++)
        {
            stream.Write(buffers[part].AsSpan(0, lengths[part]));
        }
    }

    public override void Complete() => stream.Flush();

    private static bool IsNegativeNumber(string text) =>
        text is ['-', >= '0' and <= '9', ..] && double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out _);

    /// <summary>Appends a row to the buffer, and returns the new length.</summary>
    private static int Spell(ResultValue[] row, ref byte[] buffer, int length)
    {
        for (int i = 0; i < row.Length; i++)
        {
            string? text = row[i].Text is { } raw ? Quoted(Harmless(raw)) : null;
            int needed = length + NumberBytes + LetterBytes * (text?.Length ?? 0);
            int written = 0;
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

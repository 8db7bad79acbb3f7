using System.Globalization;
using System.Text;
using Bestand.Numerics;

namespace Bestand.Files.Results;

/// <summary>CSV. A large batch is spelt out on all cores.</summary>
internal sealed class CsvWriter(Stream stream, IReadOnlyList<string> columns, bool withByteOrderMark) : TableWriter
{
    /// <summary>Fewer rows are not worth a second core.</summary>
    private const int LargeBatch = 2048;

    private const int FirstBufferBytes = 4096;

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
            stream.Write(withByteOrderMark ? Encoding.UTF8.Preamble : []);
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
        int forNumbers = row.Length * ShortestDigits.Room;
        Span<byte> room = WithRoom(ref buffer, length + forNumbers);
        foreach (ResultValue cell in row)
        {
            if (cell.Number is { } number)
            {
                length += ShortestDigits.Write(number, room[length..]);
            }
            else if (cell.Text is { } raw)
            {
                string text = IsPlain(raw) ? raw : Quoted(Harmless(raw));
                room = WithRoom(ref buffer, length + LetterBytes * text.Length + forNumbers);
                length += Encoding.UTF8.GetBytes(text, room[length..]);
            }

            room[length++] = (byte)',';
        }

        if (row.Length > 0)
        {
            room[length - 1] = (byte)'\n';
        }

        return length;
    }

    private static byte[] WithRoom(ref byte[] buffer, int needed)
    {
        if (needed > buffer.Length)
        {
            Array.Resize(ref buffer, 2 * needed);
        }

        return buffer;
    }

    /// <summary>Most texts are short ids of letters and digits, which are spared the searches.</summary>
    private static bool IsPlain(string text)
    {
        foreach (char letter in text)
        {
            if (!char.IsAsciiLetterOrDigit(letter))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Semicolons and tabs are quoted too, since a spreadsheet set to those would start a new cell there.</summary>
    private static string Quoted(string text) =>
        text.AsSpan().ContainsAny(',', '"', ';') || text.AsSpan().ContainsAny('\r', '\n', '\t')
            ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\""
            : text;
}

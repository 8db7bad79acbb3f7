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

    /// <summary>Two quotes and an apostrophe. A quote that is doubled has room among its three bytes.</summary>
    private const int AddedLetters = 3;

    private readonly byte[]?[] buffers = new byte[8][];
    private readonly Lock writing = new();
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

        // A part is written as soon as it and those before it are spelt, while other cores spell the next.
        var lengths = new int?[rows.Count < LargeBatch ? 1 : buffers.Length];
        int written = 0;
        Batch.For(lengths.Length, part =>
        {
            int length = Spell(rows, rows.Count * part / lengths.Length, rows.Count * (part + 1) / lengths.Length, ref buffers[part]);
            lock (writing)
            {
                lengths[part] = length;
                while (written < lengths.Length && lengths[written] is { } ready)
                {
                    lengths[written] = null;
                    stream.Write(buffers[written].AsSpan(0, ready));
                    written++;
                }
            }
        });
    }

    public override void Complete() => stream.Flush();

    private static bool IsNegativeNumber(string text) =>
        text is ['-', >= '0' and <= '9', ..] && double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out _);

    /// <summary>Spells some rows into a buffer that is kept, and returns their length.</summary>
    private static int Spell(IReadOnlyList<ResultValue[]> rows, int from, int to, ref byte[]? kept)
    {
        byte[] buffer = kept ?? new byte[FirstBufferBytes];
        ShortestDigits[] digits = [];
        int length = 0;
        for (int i = from; i < to; i++)
        {
            ResultValue[] row = rows[i];
            digits = digits.Length == row.Length ? digits : new ShortestDigits[row.Length];
            FindDigits(row, digits);
            length = Spell(row, digits, ref buffer, length);
        }

        kept = buffer;
        return length;
    }

    private static void FindDigits(ResultValue[] row, ShortestDigits[] digits)
    {
        for (int i = 0; i < row.Length; i++)
        {
            digits[i] = new ShortestDigits(row[i].Number.GetValueOrDefault());
        }
    }

    /// <summary>Appends a row to the buffer, and returns the new length.</summary>
    private static int Spell(ResultValue[] row, ShortestDigits[] digits, ref byte[] buffer, int length)
    {
        int forNumbers = row.Length * ShortestDigits.Room;
        Span<byte> room = WithRoom(ref buffer, length + forNumbers);
        for (int i = 0; i < row.Length; i++)
        {
            if (row[i].Number is not null)
            {
                length += digits[i].Write(room[length..]);
            }
            else if (row[i].Text is { } raw)
            {
                room = WithRoom(ref buffer, length + LetterBytes * (raw.Length + AddedLetters) + forNumbers);
                length += TrySpellPlain(raw, room[length..]) ? raw.Length : Encoding.UTF8.GetBytes(Quoted(Harmless(raw)), room[length..]);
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
    private static bool TrySpellPlain(string text, Span<byte> into)
    {
        for (int i = 0; i < text.Length; i++)
        {
            if (!char.IsAsciiLetterOrDigit(text[i]))
            {
                return false;
            }

            into[i] = (byte)text[i];
        }

        return true;
    }

    /// <summary>Semicolons and tabs are quoted too, since a spreadsheet set to those would start a new cell there.</summary>
    private static string Quoted(string text) =>
        text.AsSpan().ContainsAny(',', '"', ';') || text.AsSpan().ContainsAny('\r', '\n', '\t')
            ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\""
            : text;
}

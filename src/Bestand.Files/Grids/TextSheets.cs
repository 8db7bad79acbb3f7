using System.Text;
using nietras.SeparatedValues;

namespace Bestand.Files.Grids;

/// <summary>Text files: their encoding, their separator, and their rows one by one.</summary>
internal static class TextSheets
{
    /// <summary>Opens the file as text in its own encoding, as often as wanted.</summary>
    public static Func<TextReader> Open(Func<Stream> open)
    {
        using Stream stream = open();
        Limits.Check(stream.Length, Limits.TextBytes, "bytes");
        Encoding encoding = EncodingOf(stream);
        return () => new StreamReader(open(), encoding, detectEncodingFromByteOrderMarks: true, 1 << 16);
    }

    public static List<Sheet> Read(Func<Stream> open, long length)
    {
        Func<TextReader> text = Open(open);
        (string head, bool legacy) = Head(text);
        if (head.AsSpan().TrimStart().StartsWith('<'))
        {
            Limits.Check(length, Limits.XmlBytes, "bytes for XML");
            TextReader xml = text();
            while (char.IsWhiteSpace((char)xml.Peek()))
            {
                xml.Read();
            }

            return ExchangeSheets.FromXml(xml);
        }

        if (head.TrimEnd('\0').Contains('\0'))
        {
            throw Require.Bad($"it is neither text nor a workbook. Save the table as CSV, xlsx, xls or ods.");
        }

        string[] lines = head.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries);
        lines = head.Length < 1 << 16 || lines.Length < 2 ? lines : lines[..^1];
        char? separator = SeparatorOf(lines);
        var sheet = new Sheet("", Workbook.Guarded(separator is { } mark ? Separated(text, mark) : AlignedText.Rows(text, lines)))
        {
            IsCommaSeparated = separator == ',',
            IsLegacyText = legacy,
        };
        return ExchangeSheets.IsExport(sheet.Rows) ? ExchangeSheets.FromExport(sheet) : [sheet];
    }

    private static (string Head, bool Legacy) Head(Func<TextReader> text)
    {
        using TextReader reader = text();
        var head = new char[1 << 16];
        return (new string(head, 0, reader.ReadBlock(head)), reader is StreamReader { CurrentEncoding.IsSingleByte: true });
    }

    /// <summary>UTF-16 if every other byte is 0, UTF-8 if all of it is valid, and else Windows-1252. A byte-order mark overrides this.</summary>
    private static Encoding EncodingOf(Stream stream)
    {
        var buffer = new byte[1 << 16];
        int count = stream.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false);
        if (buffer.AsSpan(0, count).Count((byte)0) > count / 3)
        {
            return buffer.AsSpan().IndexOf((byte)0) % 2 == 1 ? Encoding.Unicode : Encoding.BigEndianUnicode;
        }

        for (int kept = 0; count > kept; count = kept + stream.Read(buffer, kept, buffer.Length - kept))
        {
            // A character may be cut at the end of the buffer.
            int whole =
                count < buffer.Length ? count : Math.Max(count - 4, buffer.AsSpan().LastIndexOfAnyExceptInRange((byte)0x80, (byte)0xBF));
            if (!System.Text.Unicode.Utf8.IsValid(buffer.AsSpan(0, whole)))
            {
                return CodePagesEncodingProvider.Instance.GetEncoding(1252)!;
            }

            buffer.AsSpan(whole, kept = count - whole).CopyTo(buffer);
        }

        return Encoding.UTF8;
    }

    /// <summary>The mark that most lines with digits have outside quotes; null for columns aligned by spaces.</summary>
    private static char? SeparatorOf(string[] lines)
    {
        if (lines is [['s' or 'S', 'e' or 'E', 'p' or 'P', '=', char declared], ..])
        {
            return declared;
        }

        string[] bare = [.. lines.Select(line => string.Concat(line.Split('"').Where((_, i) => i % 2 == 0)).Trim(' '))];
        string[] data = [.. bare.Where((line, i) => lines[i].Any(char.IsAsciiDigit) && !line.StartsWith('#'))];
        bool Most(Func<string, bool> test) =>
            data.Count(test) * 2 > data.Length || (data.Length <= 4 && data.Length > 0 && test(data[data.Length / 2]));
        static bool IsSpaced(string line) =>
            line.Split(' ', StringSplitOptions.RemoveEmptyEntries) is [string first, [>= '0' and <= '9' or '.' or '-', ..], ..]
            && !first.Contains(',');
        bool headerHasCommas = bare.TakeWhile(line => line is not [>= '0' and <= '9', ..]).LastOrDefault()?.Contains(',') == true;
        foreach (char mark in ";\t|")
        {
            if (Most(line => line.TrimEnd('\t').Contains(mark)))
            {
                return mark;
            }
        }

        return Most(line => line.Contains(','))
            ? Most(IsSpaced) && !headerHasCommas
                ? null
                : ','
            : Most(line => line.Contains(' '))
                ? null
                : ',';
    }

    private static IEnumerable<Row> Separated(Func<TextReader> text, char separator)
    {
        using TextReader source = text();
        using SepReader reader = new Sep(separator)
            .Reader(options => options with { HasHeader = false, DisableColCountCheck = true })
            .From(source);

        // The reader numbers its first row wrongly, so each row takes its line from the end of the one before.
        for (int number = 1; reader.MoveNext(); number = reader.Current.LineNumberToExcl)
        {
            if (RowOf(reader.Current, number, separator) is { } row)
            {
                yield return row;
            }
        }
    }

    private static Row? RowOf(SepReader.Row line, int number, char separator)
    {
        Limits.Check(line.ColCount, Limits.Columns, "columns");
        var cells = new Cell[line.ColCount];
        for (int i = 0; i < cells.Length; i++)
        {
            // A stray quote would swallow the rows after it, so quotes are taken off here, where that shows.
            ReadOnlySpan<char> raw = line[i].Span.Trim(' ');
            raw = raw is ['=', '"', .., '"'] ? raw[1..] : raw;
            cells[i] =
                raw is ['"', .. var inside, '"']
                    ? Cell.Of(inside.Contains('"') ? new string(inside).Replace("\"\"", "\"", StringComparison.Ordinal) : inside)
                : raw.ContainsAny('\n', '\r', separator)
                    ? throw Require.Bad(
                        $"row {number}, column {Sheet.Letter(i)} has a quote that is not closed. Remove it, or put the whole cell in quotes and double it."
                    )
                : Cell.Of(raw);
        }

        return Row.Of(number, cells);
    }
}

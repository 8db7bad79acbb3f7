using System.Text;

namespace Bestand.Files.Grids;

/// <summary>Text files: whether they are XML, parted by a separator, or aligned by spaces.</summary>
internal static class TextSheets
{
    /// <summary>The characters that the form is told from: far more than any titles, and little beside a long roster.</summary>
    private const int HeadLength = 1 << 16;

    /// <summary>Opens the file as text in its own encoding, as often as wanted. A byte-order mark has the last word.</summary>
    public static Func<TextReader> Open(Func<Stream> open, Encoding? chosen = null)
    {
        using Stream stream = open();
        Limits.Check(stream.Length, Limits.TextBytes, "bytes");
        Encoding encoding = chosen ?? TextEncoding.Of(stream);
        int bufferSize = FileContent.BufferFor(stream);
        return () => new StreamReader(open(), encoding, detectEncodingFromByteOrderMarks: true, bufferSize);
    }

    public static List<Sheet> Read(Func<Stream> open, long length, Encoding? encoding)
    {
        Func<TextReader> text = Open(open, encoding);
        (string head, bool isLegacy) = Head(text, length);
        if (head.AsSpan().TrimStart().StartsWith('<'))
        {
            Limits.Check(length, Limits.XmlBytes, "bytes for XML");
            return XtbmlSheets.Read(text());
        }

        if (head.TrimEnd('\0').Contains('\0'))
        {
            throw Require.Bad("unreadable-file", "it is neither text nor a workbook. Save the table as CSV, xlsx, xls or ods.");
        }

        string[] lines = WholeLines(head);
        char? separator = Separator.Of(lines);
        IEnumerable<Row> rows = separator is { } mark ? SeparatedText.Rows(text, mark) : AlignedText.Rows(text, lines);
        var sheet = new Sheet("", Damage.Guarded(rows))
        {
            IsCommaSeparated = separator == ',',
            IsLegacyText = isLegacy && encoding is null,
            OddWord = isLegacy && encoding is null ? TextEncoding.OddWordIn(head) : null,
        };
        return XtbmlExport.Matches(sheet) ? XtbmlExport.Split(sheet) : [sheet];
    }

    private static (string Head, bool IsLegacy) Head(Func<TextReader> text, long bytes)
    {
        using TextReader reader = text();
        var head = new char[Math.Min(HeadLength, bytes)];
        int count = reader.ReadBlock(head);
        bool isLegacy = reader is StreamReader { CurrentEncoding.IsSingleByte: true };
        return (new string(head, 0, count), isLegacy);
    }

    private static string[] WholeLines(string head)
    {
        string[] lines = head.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries);
        bool lastMayBeCut = head.Length == HeadLength && lines.Length > 1;
        return lastMayBeCut ? lines[..^1] : lines;
    }
}

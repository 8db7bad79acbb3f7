using System.IO.Compression;
using System.Text;

namespace Bestand.Files.Grids;

/// <summary>Opens any file as sheets of cells. The format is told from the content, never from the name.</summary>
internal static class Workbook
{
    /// <summary>Enough bytes to tell every format by.</summary>
    private const int SignatureLength = 8;

    public static IReadOnlyList<Sheet> Open(FileContent content, Encoding? encoding = null)
    {
        Func<Stream> open = content.Opener();
        List<Sheet> sheets = Damage.Guarded(() => Read(open, encoding));
        Limits.Check(sheets.Count, Limits.Sheets, "sheets");
        return sheets;
    }

    private static List<Sheet> Read(Func<Stream> open, Encoding? encoding)
    {
        using Stream stream = open();
        Span<byte> buffer = stackalloc byte[SignatureLength];
        int count = stream.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false);
        if (count == 0)
        {
            throw Require.Bad("unreadable-file", "it is empty.");
        }

        stream.Position = 0;
        ReadOnlySpan<byte> head = buffer[..count];
        if (IsZip(head))
        {
            return ReadZip(open, stream);
        }

        if (IsXls(head))
        {
            return XlsSheets.Read(stream);
        }

        if (IsPdfOrGzip(head))
        {
            throw Require.Bad("unreadable-file", "it is a PDF or a compressed file. Save the table as CSV, xlsx, xls or ods.");
        }

        return TextSheets.Read(open, stream.Length, encoding);
    }

    private static bool IsZip(ReadOnlySpan<byte> head) => head is [(byte)'P', (byte)'K', 3, 4, ..];

    /// <summary>A compound file, or the bare stream of records that the oldest versions wrote.</summary>
    private static bool IsXls(ReadOnlySpan<byte> head) => head is [0xD0, 0xCF, 0x11, 0xE0, ..] or [9, 0 or 2 or 4 or 8, _, 0, ..];

    private static bool IsPdfOrGzip(ReadOnlySpan<byte> head) => head.StartsWith("%PDF"u8) || head is [0x1F, 0x8B, ..];

    private static List<Sheet> ReadZip(Func<Stream> open, Stream stream)
    {
        Limits.Check(stream.Length, Limits.WorkbookBytes, "bytes for a workbook");
        using var zip = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true);
        Limits.Check(zip.Entries.Count, Limits.Parts, "parts");

        // Each length is capped, so that their sum cannot overflow.
        long unpacked = zip.Entries.Sum(entry => Math.Min(entry.Length, Limits.UnpackedBytes + 1));
        Limits.Check(unpacked, Limits.UnpackedBytes, "bytes when unpacked");
        if (zip.GetEntry("content.xml") is not null)
        {
            return OdsSheets.Read(zip);
        }

        if (XlsxLinks.WorkbookIn(zip) is { } workbook)
        {
            return XlsxSheets.Read(zip, workbook, open);
        }

        throw Require.Bad("unreadable-file", "it is a zip archive, but neither xlsx nor ods. Unpack it, or save it as one of those.");
    }
}

using System.IO.Compression;

namespace Bestand.Files.Grids;

/// <summary>Opens any file as sheets of cells. The format is told from the content, never from the name.</summary>
internal static class Workbook
{
    private static readonly Lazy<byte[]> StandardInput = new(() =>
    {
        using Stream input = Console.OpenStandardInput();
        return Drain(input);
    });

    public static IReadOnlyList<Sheet> Open(string path)
    {
        Func<Stream> open = Opener(path);
        return Guarded(() =>
        {
            using Stream stream = open();
            Span<byte> head = stackalloc byte[8];
            head = head[..stream.ReadAtLeast(head, head.Length, throwOnEndOfStream: false)];
            stream.Position = 0;
            List<Sheet> sheets = head switch
            {
                [] => throw Require.Bad($"it is empty."),
                [(byte)'P', (byte)'K', 3, 4, ..] => OpenZip(open, stream),
                [0xD0, 0xCF, 0x11, 0xE0, ..] or [9, 0 or 2 or 4 or 8, _, 0, ..] => XlsSheets.Read(stream),
                [(byte)'%', (byte)'P', (byte)'D', (byte)'F', ..] or [0x1F, 0x8B, ..] => throw Require.Bad(
                    $"it is a PDF or a compressed file. Save the table as CSV, xlsx, xls or ods."
                ),
                _ => TextSheets.Read(open, stream.Length),
            };
            Limits.Check(sheets.Count, Limits.Sheets, "sheets");
            return sheets;
        });
    }

    /// <summary>The readers of other formats fail in many ways on a damaged file; to the user they are all one.</summary>
    public static T Guarded<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception failure) when (failure is not (BadInputException or OperationCanceledException))
        {
            throw new BadInputException($"it cannot be read; it may be damaged or protected ({failure.Message.TrimEnd('.')}).", failure);
        }
    }

    public static IEnumerable<Row> Guarded(IEnumerable<Row> rows)
    {
        using IEnumerator<Row> reader = rows.GetEnumerator();
        Func<bool> next = reader.MoveNext;
        while (Guarded(next))
        {
            yield return reader.Current;
        }
    }

    private static Func<Stream> Opener(string path)
    {
        if (path == "-")
        {
            return () => new MemoryStream(StandardInput.Value, writable: false);
        }

        if (!File.Exists(path))
        {
            throw Require.Bad($"{(Directory.Exists(path) ? "it is a folder, not a file." : "there is no such file.")}");
        }

        // A pipe can be read only once.
        Stream Open() => new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, 1 << 16);
        using Stream first = Guarded(Open);
        byte[]? piped = first.CanSeek && first.Length > 0 ? null : Guarded(() => Drain(first));
        return piped is null ? Open : () => new MemoryStream(piped, writable: false);
    }

    private static byte[] Drain(Stream input)
    {
        var all = new MemoryStream();
        var buffer = new byte[1 << 16];
        for (int count; (count = input.Read(buffer)) > 0;)
        {
            Limits.Check(all.Length + count, Limits.WorkbookBytes, "bytes from a pipe");
            all.Write(buffer, 0, count);
        }

        return all.ToArray();
    }

    private static List<Sheet> OpenZip(Func<Stream> open, Stream stream)
    {
        Limits.Check(stream.Length, Limits.WorkbookBytes, "bytes for a workbook");
        using var zip = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true);
        Limits.Check(zip.Entries.Count, 10 * Limits.Sheets, "parts");
        Limits.Check(
            zip.Entries.Sum(entry => Math.Min(entry.Length, Limits.UnpackedBytes + 1)),
            Limits.UnpackedBytes,
            "bytes when unpacked"
        );
        return zip.GetEntry("content.xml") is { } content ? OdsSheets.Read(content)
            : XlsxSheets.Entry(zip, "xl/workbook.xml") is not null ? XlsxSheets.Read(zip, open)
            : throw Require.Bad($"it is a zip archive, but neither xlsx nor ods. Unpack it, or save it as one of those.");
    }
}

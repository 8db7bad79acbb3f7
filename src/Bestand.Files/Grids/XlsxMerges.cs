using System.IO.Compression;
using System.Text.RegularExpressions;

namespace Bestand.Files.Grids;

/// <summary>
/// The merged cells of an xlsx sheet. They are listed after its last row but needed from its first, so the sheet is searched for
/// them as plain text, which takes a fraction of the time of parsing it twice.
/// </summary>
internal static partial class XlsxMerges
{
    public static List<MergedRange> Read(ZipArchiveEntry sheet)
    {
        var ranges = new List<MergedRange>();
        using var reader = new StreamReader(sheet.Open(), bufferSize: FileContent.BufferSize);
        var buffer = new char[FileContent.BufferSize];
        int kept = 0;
        while (reader.ReadBlock(buffer.AsSpan(kept)) is > 0 and int count)
        {
            ReadOnlySpan<char> block = buffer.AsSpan(0, kept + count);
            AddRanges(block, ranges);
            ReadOnlySpan<char> cut = CutTag(block);
            cut.CopyTo(buffer);
            kept = cut.Length;
        }

        return ranges;
    }

    /// <summary>The start of a tag that the next block ends. One that fills the whole block is none that is looked for.</summary>
    private static ReadOnlySpan<char> CutTag(ReadOnlySpan<char> block)
    {
        int start = block.LastIndexOf('<');
        return start > 0 && !block[start..].Contains('>') ? block[start..] : [];
    }

    private static void AddRanges(ReadOnlySpan<char> block, List<MergedRange> ranges)
    {
        if (!block.Contains("mergeCell", StringComparison.Ordinal))
        {
            return;
        }

        foreach (Match tag in Tag().Matches(new string(block)))
        {
            int column = Sheet.Column(tag.Groups["column"].ValueSpan);
            int last = Sheet.Column(tag.Groups["last"].ValueSpan);
            int top = XlsxParts.Whole(tag.Groups["top"].Value);
            int bottom = XlsxParts.Whole(tag.Groups["bottom"].Value);
            ranges.Add(new MergedRange(column, last, top, bottom));
        }

        Limits.Check(ranges.Count, Limits.Cells, "merged cells in a sheet");
    }

    [GeneratedRegex(
        """<(\w+:)?mergeCell\s+ref\s*=\s*["'](?<column>[A-Za-z]+)(?<top>[0-9]+):(?<last>[A-Za-z]+)(?<bottom>[0-9]+)["'][^<>]*>"""
    )]
    private static partial Regex Tag();
}

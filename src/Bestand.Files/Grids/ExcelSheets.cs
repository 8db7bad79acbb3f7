using System.IO.Compression;
using System.Text;
using ExcelDataReader;

namespace Bestand.Files.Grids;

/// <summary>xlsx and xls.</summary>
internal static class ExcelSheets
{
    /// <summary>Longer sheets are read anew each time rather than kept.</summary>
    private const int KeptRows = 20_000;

    private const string Strict = "http://purl.oclc.org/ooxml/";

    public static List<Sheet> Read(Func<Stream> open)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        using Stream stream = open();
        Limits.Check(stream.Length, Limits.UnpackedBytes, "bytes for a workbook");
        using IExcelDataReader reader = ExcelReaderFactory.CreateReader(stream);
        Limits.Check(reader.ResultsCount, Limits.Sheets, "sheets");
        var sheets = new List<Sheet>();
        long cells = 0;
        do
        {
            Limits.Check(reader.RowCount, Limits.Rows, "rows in a sheet");
            Limits.Check(reader.FieldCount, Limits.Columns, "columns");
            Limits.Check(cells += (long)reader.RowCount * reader.FieldCount, 10L * Limits.Cells, "cells in a workbook");
            sheets.Add(new Sheet(reader.Name ?? "", reader.RowCount <= KeptRows ? Limits.Load(RowsOf(reader)) : Workbook.Guarded(Streamed(open, sheets.Count))));
        }
        while (reader.NextResult());
        return sheets;
    }

    /// <summary>A copy with the usual namespaces if the workbook is Strict OOXML, in which the reader would silently find no rows.</summary>
    public static Func<Stream>? FromStrict(ZipArchive zip)
    {
        static string Text(ZipArchiveEntry entry)
        {
            Limits.Check(entry.Length, Limits.WorkbookBytes, "bytes in a part of a Strict workbook");
            using var reader = new StreamReader(entry.Open());
            return reader.ReadToEnd();
        }

        if (zip.GetEntry("xl/workbook.xml") is not { } workbook || !Text(workbook).Contains(Strict, StringComparison.Ordinal))
        {
            return null;
        }

        var copy = new MemoryStream();
        using (var target = new ZipArchive(copy, ZipArchiveMode.Create))
        {
            foreach (ZipArchiveEntry entry in zip.Entries.Where(entry => Path.GetExtension(entry.Name) is ".xml" or ".rels"))
            {
                using var writer = new StreamWriter(target.CreateEntry(entry.FullName, CompressionLevel.Fastest).Open());
                writer.Write(Text(entry)
                    .Replace(Strict + "spreadsheetml/main", "http://schemas.openxmlformats.org/spreadsheetml/2006/main", StringComparison.Ordinal)
                    .Replace(Strict + "officeDocument/relationships", "http://schemas.openxmlformats.org/officeDocument/2006/relationships", StringComparison.Ordinal));
            }
        }

        byte[] bytes = copy.ToArray();
        return () => new MemoryStream(bytes, writable: false);
    }

    private static IEnumerable<Row> Streamed(Func<Stream> open, int index)
    {
        using IExcelDataReader reader = ExcelReaderFactory.CreateReader(open());
        for (int i = 0; i < index; i++)
        {
            reader.NextResult();
        }

        foreach (Row row in RowsOf(reader))
        {
            yield return row;
        }
    }

    private static IEnumerable<Row> RowsOf(IExcelDataReader reader)
    {
        for (int number = 1; reader.Read(); number++)
        {
            int count = reader.FieldCount;
            while (count > 0 && reader.GetValue(count - 1) is null)
            {
                count--;
            }

            var cells = new Cell[count];
            for (int i = 0; i < count; i++)
            {
                cells[i] = reader.GetValue(i) switch
                {
                    null => Cell.Blank,
                    double value => Cell.Of(value),
                    int value => Cell.Of(value),
                    DateTime date => Cell.Of(date),
                    object other => Cell.Of(Convert.ToString(other, System.Globalization.CultureInfo.InvariantCulture)),
                };
            }

            if (Row.Of(number, cells) is { } row)
            {
                yield return row;
            }
        }
    }
}

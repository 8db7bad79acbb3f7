using System.Globalization;
using System.Text;
using ExcelDataReader;

namespace Bestand.Files.Grids;

/// <summary>The binary workbooks of Excel up to 2003.</summary>
internal sealed class XlsSheets(IExcelDataReader reader, XlsCorrections corrections)
{
    private readonly Dictionary<string, NumberFormat> formats = [];

    public static List<Sheet> Read(Stream stream)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        Limits.Check(stream.Length, Limits.WorkbookBytes, "bytes for a workbook");
        var file = new byte[stream.Length];
        stream.ReadExactly(file);
        using IExcelDataReader reader = ExcelReaderFactory.CreateReader(new MemoryStream(file));
        Limits.Check(reader.ResultsCount, Limits.Sheets, "sheets");
        return new XlsSheets(reader, new XlsCorrections(file)).Sheets();
    }

    private List<Sheet> Sheets()
    {
        var sheets = new List<Sheet>();
        long cells = 0;
        do
        {
            cells += (long)reader.RowCount * reader.FieldCount;
            Limits.Check(cells, Limits.Cells, "cells in a workbook");
            List<Row> rows = Limits.Load(MergedCells.Filled(Rows(sheets.Count), Merges));
            sheets.Add(new Sheet(reader.Name ?? "", rows) { IsHidden = reader.VisibleState is "hidden" or "veryhidden" });
        }
        while (reader.NextResult());

        return sheets;
    }

    private IEnumerable<MergedRange> Merges() =>
        (reader.MergeCells ?? []).Select(range => new MergedRange(range.FromColumn, range.ToColumn, range.FromRow + 1, range.ToRow + 1));

    private IEnumerable<Row> Rows(int sheet)
    {
        for (int number = 1; reader.Read(); number++)
        {
            var cells = new Cell[reader.FieldCount];
            for (int column = 0; column < cells.Length; column++)
            {
                cells[column] = corrections.At(sheet, number, column) ?? CellAt(column);
            }

            if (Row.Of(number, cells) is { } row)
            {
                yield return row with { IsHidden = reader.RowHeight == 0 };
            }
        }
    }

    private Cell CellAt(int column) =>
        reader.GetValue(column) switch
        {
            double number => NumberAt(column, number),
            int whole => NumberAt(column, whole),
            bool truth => Cell.Of(truth),
            DateTime date => Cell.Of(date),
            var other => Cell.Of(Convert.ToString(other, CultureInfo.InvariantCulture)),
        };

    /// <summary>The reader knows only some of the formats for dates, and gives the others as numbers.</summary>
    private Cell NumberAt(int column, double number) => StoredDate.OrNumber(number, FormatAt(column), corrections.CountsFrom1904);

    private NumberFormat FormatAt(int column)
    {
        if (reader.GetNumberFormatString(column) is not { } code)
        {
            return FormatCode.BuiltIn(reader.GetNumberFormatIndex(column));
        }

        if (!formats.TryGetValue(code, out NumberFormat format))
        {
            format = FormatCode.Meaning(code);
            formats[code] = format;
        }

        return format;
    }
}

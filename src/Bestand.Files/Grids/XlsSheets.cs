using System.Globalization;
using System.Text;
using ExcelDataReader;

namespace Bestand.Files.Grids;

/// <summary>The binary workbooks of Excel up to 2003.</summary>
internal static class XlsSheets
{
    public static List<Sheet> Read(Stream stream)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        Limits.Check(stream.Length, Limits.WorkbookBytes, "bytes for a workbook");
        using IExcelDataReader reader = ExcelReaderFactory.CreateReader(stream);
        Limits.Check(reader.ResultsCount, Limits.Sheets, "sheets");
        var sheets = new List<Sheet>();
        long cells = 0;
        do
        {
            cells += (long)reader.RowCount * reader.FieldCount;
            Limits.Check(cells, Limits.Cells, "cells in a workbook");
            sheets.Add(new Sheet(reader.Name ?? "", Limits.Load(RowsOf(reader))));
        }
        while (reader.NextResult());

        return sheets;
    }

    private static IEnumerable<Row> RowsOf(IExcelDataReader reader)
    {
        for (int number = 1; reader.Read(); number++)
        {
            var cells = new Cell[reader.FieldCount];
            for (int column = 0; column < cells.Length; column++)
            {
                cells[column] = CellOf(reader.GetValue(column));
            }

            if (Row.Of(number, cells) is { } row)
            {
                yield return row;
            }
        }
    }

    private static Cell CellOf(object? value) =>
        value switch
        {
            double number => Cell.Of(number),
            int whole => Cell.Of(whole),
            DateTime date => Cell.Of(date),
            _ => Cell.Of(Convert.ToString(value, CultureInfo.InvariantCulture)),
        };
}

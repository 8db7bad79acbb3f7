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
            Limits.Check(cells += (long)reader.RowCount * reader.FieldCount, Limits.Cells, "cells in a workbook");
            sheets.Add(new Sheet(reader.Name ?? "", Limits.Load(RowsOf(reader))));
        } while (reader.NextResult());
        return sheets;
    }

    private static IEnumerable<Row> RowsOf(IExcelDataReader reader)
    {
        Cell CellAt(int column) =>
            reader.GetValue(column) switch
            {
                double value => Cell.Of(value),
                int value => Cell.Of(value),
                DateTime date => Cell.Of(date),
                var other => Cell.Of(Convert.ToString(other, CultureInfo.InvariantCulture)),
            };
        for (int number = 1; reader.Read(); number++)
        {
            if (Row.Of(number, [.. Enumerable.Range(0, reader.FieldCount).Select(CellAt)]) is { } row)
            {
                yield return row;
            }
        }
    }
}

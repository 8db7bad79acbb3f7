namespace Bestand.Tests.Files;

/// <summary>Saves styled sheets as ods.</summary>
internal static class StyledOds
{
    private const string Open = "urn:oasis:names:tc:opendocument:xmlns:";
    private const string LibreOffice = "urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0";

    public static byte[] Of(StyledSheet[] sheets) => OfTables(string.Concat(sheets.Select(Table)));

    public static byte[] OfTables(string tables)
    {
        string content = $"""
            <o:document-content xmlns:o='{Open}office:1.0' xmlns:t='{Open}table:1.0' xmlns:x='{Open}text:1.0'
                xmlns:s='{Open}style:1.0' xmlns:c='{LibreOffice}'>
            <s:style s:name='up'><s:text-properties s:text-position='33% 58%'/></s:style>
            <s:style s:name='hidden'><s:table-properties t:display='false'/></s:style>
            {tables}
            </o:document-content>
            """;
        return Workbooks.Zip([("content.xml", content)]);
    }

    private static string Table(StyledSheet sheet)
    {
        string Row(object?[] cells, int row) => string.Concat(cells.Select((value, column) => Cell(sheet, value, row, column)));
        string Shown(int row) => sheet.HiddenRows.Contains(row) ? " t:visibility='filter'" : "";
        string rows = string.Concat(sheet.Rows.Select((cells, row) => $"<t:table-row{Shown(row)}>{Row(cells, row)}</t:table-row>"));
        return $"<t:table t:name='{sheet.Name}' t:style-name='{(sheet.IsHidden ? "hidden" : "shown")}'>{rows}</t:table>";
    }

    private static string Cell(StyledSheet sheet, object? value, int row, int column)
    {
        int height = sheet.Merges.Where(m => m.Column == column && m.Top == row).Select(m => m.Bottom - row + 1).FirstOrDefault(1);
        bool isCovered = sheet.Merges.Any(m => m.Column == column && m.Top < row && row <= m.Bottom);
        int width = sheet.MergesAcross.Where(m => m.Row == row && m.Left == column).Select(m => m.Right - column + 1).FirstOrDefault(1);
        isCovered |= sheet.MergesAcross.Any(m => m.Row == row && m.Left < column && column <= m.Right);
        string spans = $"t:number-rows-spanned='{height}' t:number-columns-spanned='{width}'";
        string name = isCovered ? "t:covered-table-cell" : "t:table-cell";
        (string attributes, string? shown) = Content(value);
        return $"<{name} {spans} {attributes}>{(shown is null ? "" : $"<x:p>{shown}</x:p>")}</{name}>";
    }

    private static (string Attributes, string? Shown) Content(object? value) =>
        value switch
        {
            null => ("", null),
            string text => ("o:value-type='string'", text),
            Marked marked => ("o:value-type='string'", $"{marked.Text}<x:span x:style-name='up'>{marked.Mark}</x:span>"),
            Formatted number => ($"o:value-type='float' o:value='{number.Value}'", number.Shown),
            Calculated { Result: { } result } => ($"t:formula='of:=[.Z1]' o:value-type='float' o:value='{result}'", $"{result}"),
            Calculated => ("t:formula='of:=[.Z1]' o:value-type='float' o:value='0'", null),
            Failed { HasFormula: true } => ("t:formula='of:=1/0' o:value-type='float' o:value='0'", "Err:532"),
            Failed => ("o:value-type='string' o:string-value='' c:value-type='error'", "#DIV/0!"),
            _ => ($"o:value-type='float' o:value='{value}'", $"{value}"),
        };
}

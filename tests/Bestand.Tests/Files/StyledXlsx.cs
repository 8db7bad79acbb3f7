using System.Security;

namespace Bestand.Tests.Files;

/// <summary>Saves styled sheets as xlsx.</summary>
internal static class StyledXlsx
{
    public static byte[] Of(StyledSheet[] sheets)
    {
        bool awaits = sheets.SelectMany(sheet => sheet.Rows).Any(row => row.Contains(new Calculated(null)));
        string names = Each(sheets, (sheet, i) => $"<sheet name='{sheet.Name}' id='r{i}' state='{State(sheet)}'/>");
        string links = Each(sheets, (_, i) => $"<Relationship Id='r{i}' Target='sheet{i}.xml'/>");
        string codes = Each(Formatted.Codes, (code, i) => $"<numFmt numFmtId='{164 + i}' formatCode='{code}'/>");
        string styles = Each(Formatted.Codes, (_, i) => $"<xf numFmtId='{164 + i}'/>");
        styles += Each(Enumerable.Range(0, BuiltIn.Ids), (id, _) => $"<xf numFmtId='{id}'/>");
        return Workbooks.Zip([
            ("xl/workbook.xml", $"<workbook><sheets>{names}</sheets><calcPr fullCalcOnLoad='{(awaits ? 1 : 0)}'/></workbook>"),
            ("xl/_rels/workbook.xml.rels", $"<Relationships>{links}</Relationships>"),
            ("xl/styles.xml", $"<styleSheet><numFmts>{codes}</numFmts><cellXfs>{styles}</cellXfs></styleSheet>"),
            .. sheets.Select((sheet, i) => ($"xl/sheet{i}.xml", Sheet(sheet))),
        ]);
    }

    private static string Each<T>(IEnumerable<T> items, Func<T, int, string> xml) => string.Concat(items.Select(xml));

    private static string State(StyledSheet sheet) => sheet.IsHidden ? "hidden" : "visible";

    private static string Place(int row, int column) => $"{(char)('A' + column)}{row + 1}";

    private static string Sheet(StyledSheet sheet)
    {
        string rows =
            Each(sheet.Rows, (row, i) => $"<row hidden='{(sheet.HiddenRows.Contains(i) ? 1 : 0)}'>{string.Concat(row.Select(Cell))}</row>");
        string merges = Each(sheet.Ranges, (m, _) => $"<mergeCell ref='{Place(m.Top, m.Left)}:{Place(m.Bottom, m.Right)}'/>");
        return $"<worksheet><sheetData>{rows}</sheetData><mergeCells>{merges}</mergeCells></worksheet>";
    }

    private static string Cell(object? value) =>
        value switch
        {
            null => "<c/>",
            string text => $"<c t='inlineStr'><is><t>{SecurityElement.Escape(text)}</t></is></c>",
            Marked marked => $"<c t='inlineStr'><is><r><t>{marked.Text}</t></r>"
                + $"<r><rPr><vertAlign val='superscript'/></rPr><t>{marked.Mark}</t></r></is></c>",
            Formatted number => $"<c s='{number.Format}'><v>{number.Value}</v></c>",
            BuiltIn number => $"<c s='{number.Style}'><v>{number.Value}</v></c>",
            Calculated formula => $"<c><f>Z1</f><v>{formula.Result ?? 0}</v></c>",
            Failed failed => $"<c t='e'>{(failed.HasFormula ? "<f>1/0</f>" : "")}<v>#DIV/0!</v></c>",
            _ => $"<c><v>{value}</v></c>",
        };
}

using System.IO.Compression;
using System.Security;
using System.Text;

namespace Bestand.Tests.Files;

/// <summary>Builds small workbooks by hand, so that no writer of the product stands in for another program's.</summary>
internal static class Workbooks
{
    private const string OpenDocument = "urn:oasis:names:tc:opendocument:xmlns:";

    /// <summary>
    /// A workbook with its text in the cells. Text that begins with # is an error, and with = a formula without a result.
    /// </summary>
    public static byte[] Xlsx(bool strict, params (string Name, object?[][] Rows)[] sheets) =>
        new XlsxBuilder(strict, sharesStrings: false).Build(sheets);

    /// <summary>The same with its text in a part of its own, as Excel saves it.</summary>
    public static byte[] XlsxWithSharedStrings(bool strict, params (string Name, object?[][] Rows)[] sheets) =>
        new XlsxBuilder(strict, sharesStrings: true).Build(sheets);

    public static byte[] Ods(object?[][] rows) => Ods(("Tafel", rows));

    public static byte[] Ods(params (string Name, object?[][] Rows)[] sheets)
    {
        string content = $"""
            <o:document-content xmlns:o='{OpenDocument}office:1.0' xmlns:t='{OpenDocument}table:1.0' xmlns:x='{OpenDocument}text:1.0'>
            {string.Concat(sheets.Select(sheet => OdsTable(sheet.Name, sheet.Rows)))}
            </o:document-content>
            """;
        return Zip([("content.xml", content)]);
    }

    /// <summary>The oldest xls: a bare stream of BIFF2 records.</summary>
    public static byte[] Xls(object[][] rows)
    {
        byte[] begin = XlsRecord(9, [2, 0, 0x10, 0]);
        byte[] end = XlsRecord(10, []);
        return [.. begin, .. rows.SelectMany((row, r) => row.SelectMany((value, c) => XlsCell(value, r, c))), .. end];
    }

    public static byte[] Zip((string Name, string Text)[] parts)
    {
        var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach ((string name, string text) in parts)
            {
                using var writer = new StreamWriter(zip.CreateEntry(name).Open());
                writer.Write(text);
            }
        }

        return bytes.ToArray();
    }

    public static string Xtbml(string contentType, params string[] tables) =>
        $"<?xml version='1.0'?><XTbML><ContentClassification><ContentType>{contentType}</ContentType></ContentClassification>"
        + $"{string.Concat(tables)}</XTbML>";

    /// <summary>A table whose declared range is wrong, as in many published files.</summary>
    public static string XtbmlTable(string description, string axes, string values)
    {
        const string Range = "<MinScaleValue>0</MinScaleValue><MaxScaleValue>7</MaxScaleValue>";
        string definitions = string.Concat(axes.Split(',').Select(axis => $"<AxisDef><AxisName>{axis}</AxisName>{Range}</AxisDef>"));
        string metaData = $"<ScalingFactor>0</ScalingFactor><TableDescription>{description}</TableDescription>{definitions}";
        return $"<Table><MetaData>{metaData}</MetaData><Values>{values}</Values></Table>";
    }

    public static string XtbmlAxis(int first, int step, params string[] values) =>
        $"<Axis>{string.Concat(values.Select((value, i) => $"<Y t='{first + i * step}'>{value}</Y>"))}</Axis>";

    /// <summary>One row of a table with two axes.</summary>
    public static string XtbmlRow(int key, int firstAcross, params string[] values) =>
        $"<Axis t='{key}'>{XtbmlAxis(firstAcross, 1, values)}</Axis>";

    /// <summary>Blank cells and rows are repeated up to the sheet's edge, as in real files.</summary>
    private static string OdsTable(string name, object?[][] rows)
    {
        const string BlankCells = "<t:table-cell t:number-columns-repeated='16000'/>";
        const string BlankRows = "<t:table-row t:number-rows-repeated='1000000'><t:table-cell/></t:table-row>";
        string filled = string.Concat(rows.Select(row => $"<t:table-row>{string.Concat(row.Select(OdsCell))}{BlankCells}</t:table-row>"));
        return $"<t:table t:name='{name}'>{filled}{BlankRows}</t:table>";
    }

    private static string OdsCell(object? value) =>
        value is null or string
            ? $"<t:table-cell><o:annotation><x:p>a remark</x:p></o:annotation><x:p>{value}</x:p></t:table-cell>"
            : $"<t:table-cell o:value-type='float' o:value='{value}'><x:p>rounded</x:p></t:table-cell>";

    private static byte[] XlsRecord(short kind, byte[] body) =>
        [.. BitConverter.GetBytes(kind), .. BitConverter.GetBytes((short)body.Length), .. body];

    private static byte[] XlsCell(object value, int row, int column)
    {
        byte[] place = [(byte)row, 0, (byte)column, 0, 0, 0, 0];
        return value is string text
            ? XlsRecord(4, [.. place, (byte)text.Length, .. Encoding.ASCII.GetBytes(text)])
            : XlsRecord(3, [.. place, .. BitConverter.GetBytes(Convert.ToDouble(value))]);
    }

    private sealed class XlsxBuilder(bool strict, bool sharesStrings)
    {
        private const string Package = "http://schemas.openxmlformats.org/package/2006/relationships";

        /// <summary>Style 1 is a date.</summary>
        private const string Styles =
            "<numFmts><numFmt numFmtId='164' formatCode='dd.mm.yyyy'/></numFmts><cellXfs><xf/><xf numFmtId='164'/></cellXfs>";

        private readonly List<string> strings = [];

        private string Main =>
            strict ? "http://purl.oclc.org/ooxml/spreadsheetml/main" : "http://schemas.openxmlformats.org/spreadsheetml/2006/main";

        private string Related =>
            strict
                ? "http://purl.oclc.org/ooxml/officeDocument/relationships"
                : "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

        public byte[] Build((string Name, object?[][] Rows)[] sheets)
        {
            var parts = new List<(string, string)>();
            string names = "";
            string links = "";
            foreach ((int i, (string name, object?[][] rows)) in sheets.Index())
            {
                string data = string.Concat(rows.Select((row, r) => Row(row, r + 1)));
                parts.Add(($"xl/worksheets/sheet{i}.xml", $"<worksheet xmlns='{Main}'><sheetData>{data}</sheetData></worksheet>"));
                names += $"<sheet name='{name}' sheetId='{i + 1}' r:id='r{i}'/>";
                links += $"<Relationship Id='r{i}' Type='{Related}/worksheet' Target='worksheets/sheet{i}.xml'/>";
            }

            parts.Add(("xl/workbook.xml", $"<workbook xmlns='{Main}' xmlns:r='{Related}'><sheets>{names}</sheets></workbook>"));
            parts.Add(("xl/styles.xml", $"<styleSheet xmlns='{Main}'>{Styles}</styleSheet>"));
            parts.Add(("xl/_rels/workbook.xml.rels", $"<Relationships xmlns='{Package}'>{links}</Relationships>"));
            if (sharesStrings)
            {
                parts.Add(("xl/sharedStrings.xml", $"<sst xmlns='{Main}'>{string.Concat(strings)}</sst>"));
            }

            return Zip([.. parts]);
        }

        private string Row(object?[] values, int number) =>
            $"<row r='{number}'>{string.Concat(values.Select((value, c) => Cell(value, $"{(char)('A' + c)}{number}")))}</row>";

        private string Cell(object? value, string place) =>
            value switch
            {
                null => "",
                string text when text.StartsWith('#') => $"<c r='{place}' t='e'><v>{text}</v></c>",
                string text when text.StartsWith('=') => $"<c r='{place}'><f>{text[1..]}</f></c>",
                string text when sharesStrings => $"<c r='{place}' t='s'><v>{Share(text)}</v></c>",
                string text => $"<c r='{place}' t='inlineStr'><is><t>{SecurityElement.Escape(text)}</t></is></c>",
                DateTime date => $"<c r='{place}' s='1'><v>{date.ToOADate()}</v></c>",
                _ => $"<c r='{place}'><v>{value}</v></c>",
            };

        private int Share(string text)
        {
            strings.Add($"<si><t>{SecurityElement.Escape(text)}</t></si>");
            return strings.Count - 1;
        }
    }
}

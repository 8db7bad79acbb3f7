using System.IO.Compression;
using System.Security;
using System.Text;

namespace Bestand.Tests.Files;

/// <summary>Builds small workbooks by hand, so that no writer of the product stands in for another program's.</summary>
internal static class Workbooks
{
    public static byte[] Xlsx(bool strict, params (string Name, object?[][] Rows)[] sheets)
    {
        string main = strict
            ? "http://purl.oclc.org/ooxml/spreadsheetml/main"
            : "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
        string related = strict
            ? "http://purl.oclc.org/ooxml/officeDocument/relationships"
            : "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        static string Cell(object? value, string place) =>
            value switch
            {
                null => "",
                string text when text.StartsWith('#') => $"<c r='{place}' t='e'><v>{text}</v></c>",
                string text when text.StartsWith('=') => $"<c r='{place}'><f>{text[1..]}</f></c>",
                DateTime date => $"<c r='{place}' s='1'><v>{date.ToOADate()}</v></c>",
                string text => $"<c r='{place}' t='inlineStr'><is><t>{SecurityElement.Escape(text)}</t></is></c>",
                _ => $"<c r='{place}'><v>{value}</v></c>",
            };
        string Each(Func<int, string> part) => string.Concat(sheets.Select((_, i) => part(i)));
        return Zip([
            (
                "xl/workbook.xml",
                $"<workbook xmlns='{main}' xmlns:r='{related}'><sheets>{Each(i => $"<sheet name='{sheets[i].Name}' sheetId='{i + 1}' r:id='r{i}'/>")}</sheets></workbook>"
            ),
            (
                "xl/styles.xml",
                $"<styleSheet xmlns='{main}'><numFmts><numFmt numFmtId='164' formatCode='dd.mm.yyyy'/></numFmts><cellXfs><xf/><xf numFmtId='164'/></cellXfs></styleSheet>"
            ),
            (
                "xl/_rels/workbook.xml.rels",
                $"<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>{Each(i => $"<Relationship Id='r{i}' Type='{related}/worksheet' Target='worksheets/sheet{i}.xml'/>")}</Relationships>"
            ),
            .. sheets.Select(
                (sheet, i) =>
                    (
                        $"xl/worksheets/sheet{i}.xml",
                        $"<worksheet xmlns='{main}'><sheetData>{string.Concat(sheet.Rows.Select((row, r) => $"<row r='{r + 1}'>{string.Concat(row.Select((value, c) => Cell(value, $"{(char)('A' + c)}{r + 1}")))}</row>"))}</sheetData></worksheet>"
                    )
            ),
        ]);
    }

    public static byte[] Ods(object?[][] rows, int blankRowsAfter = 1_000_000)
    {
        static string Cell(object? value) =>
            value is null or string
                ? $"<t:table-cell><o:annotation><x:p>a remark</x:p></o:annotation><x:p>{value}</x:p></t:table-cell>"
                : $"<t:table-cell o:value-type='float' o:value='{value}'><x:p>rounded</x:p></t:table-cell>";
        const string Prefix = "urn:oasis:names:tc:opendocument:xmlns:";
        return Zip([
            (
                "content.xml",
                $"<o:document-content xmlns:o='{Prefix}office:1.0' xmlns:t='{Prefix}table:1.0' xmlns:x='{Prefix}text:1.0'><t:table t:name='Tafel'>"
                    + string.Concat(
                        rows.Select(row =>
                            $"<t:table-row>{string.Concat(row.Select(Cell))}<t:table-cell t:number-columns-repeated='16000'/></t:table-row>"
                        )
                    )
                    + $"<t:table-row t:number-rows-repeated='{blankRowsAfter}'><t:table-cell/></t:table-row></t:table></o:document-content>"
            ),
        ]);
    }

    /// <summary>The oldest xls: a bare stream of BIFF2 records.</summary>
    public static byte[] Xls(object[][] rows)
    {
        static byte[] Record(short kind, byte[] body) =>
            [.. BitConverter.GetBytes(kind), .. BitConverter.GetBytes((short)body.Length), .. body];
        static byte[] Cell(object value, int row, int column) =>
            value is string text
                ? Record(4, [(byte)row, 0, (byte)column, 0, 0, 0, 0, (byte)text.Length, .. Encoding.ASCII.GetBytes(text)])
                : Record(3, [(byte)row, 0, (byte)column, 0, 0, 0, 0, .. BitConverter.GetBytes(Convert.ToDouble(value))]);
        return
        [
            .. Record(9, [2, 0, 0x10, 0]),
            .. rows.SelectMany((row, r) => row.SelectMany((value, c) => Cell(value, r, c))),
            .. Record(10, []),
        ];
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
        $"<?xml version='1.0'?><XTbML><ContentClassification><ContentType>{contentType}</ContentType></ContentClassification>{string.Concat(tables)}</XTbML>";

    /// <summary>A table whose declared range is wrong, as in many published files.</summary>
    public static string XtbmlTable(string description, string axes, string values) =>
        $"<Table><MetaData><ScalingFactor>0</ScalingFactor><TableDescription>{description}</TableDescription>"
        + string.Concat(
            axes.Split(',')
                .Select(axis =>
                    $"<AxisDef><AxisName>{axis}</AxisName><MinScaleValue>0</MinScaleValue><MaxScaleValue>7</MaxScaleValue></AxisDef>"
                )
        )
        + $"</MetaData><Values>{values}</Values></Table>";

    public static string XtbmlAxis(int first, int step, params string[] values) =>
        $"<Axis>{string.Concat(values.Select((value, i) => $"<Y t='{first + i * step}'>{value}</Y>"))}</Axis>";
}

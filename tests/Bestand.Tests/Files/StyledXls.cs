using System.Text;

namespace Bestand.Tests.Files;

/// <summary>Saves styled sheets as the records of Excel 97, without a container.</summary>
internal sealed class StyledXls
{
    private const int RaisedFont = 5;

    private readonly List<Marked> strings = [];

    public static byte[] Of(StyledSheet[] sheets)
    {
        var book = new StyledXls();
        byte[][] parts = Array.ConvertAll(sheets, book.Sheet);
        int start = book.Globals(sheets, parts, 0).Length;
        return [.. book.Globals(sheets, parts, start), .. parts.SelectMany(part => part)];
    }

    private static byte[] Words(params int[] words) => [.. words.SelectMany(word => BitConverter.GetBytes((ushort)word))];

    private static byte[] Record(int kind, byte[] body) => [.. Words(kind, body.Length), .. body];

    private static byte[] Begin(int type) => Record(0x809, Words(0x600, type, 0, 0, 0, 0, 0, 0));

    private static byte[] End() => Record(0x0A, []);

    private static byte[] Wide(string text) => [1, .. Encoding.Unicode.GetBytes(text)];

    private static byte[] Font(bool isRaised) => Record(0x31, [.. Words(200, 0, 0, 400, isRaised ? 1 : 0, 0, 0), 1, .. Wide("A")]);

    private static byte[] Formula(byte[] place, byte[] result) => Record(0x06, [.. place, .. result, .. Words(0, 0, 0, 3), 0x1E, 0, 0]);

    /// <summary>A marked string breaks off before its mark and goes on in a further record, as a long table of strings does.</summary>
    private byte[] SharedStrings()
    {
        List<List<byte>> bodies = [[.. Words(strings.Count, 0, strings.Count, 0)]];
        foreach ((string text, string mark) in strings)
        {
            if (mark.Length == 0)
            {
                bodies[^1].AddRange([.. Words(text.Length), .. Wide(text)]);
                continue;
            }

            bodies[^1].AddRange([.. Words(text.Length + mark.Length), 8, .. Words(1), .. Encoding.Latin1.GetBytes(text)]);
            bodies.Add([.. Wide(mark), .. Words(text.Length, RaisedFont)]);
        }

        return [.. bodies.SelectMany((body, i) => Record(i == 0 ? 0xFC : 0x3C, [.. body]))];
    }

    private byte[] Globals(StyledSheet[] sheets, byte[][] parts, int start)
    {
        List<byte> bytes = [.. Begin(5), .. Enumerable.Range(1, RaisedFont).SelectMany(font => Font(font == RaisedFont))];
        bytes.AddRange(Formatted.Codes.SelectMany((code, i) => Record(0x41E, [.. Words(164 + i, code.Length), .. Wide(code)])));
        bytes.AddRange(Formatted.Codes.SelectMany((_, i) => Record(0xE0, Words(0, 164 + i, 0, 0, 0x0400, 0, 0, 0, 0, 0))));
        bytes.AddRange(Enumerable.Range(0, BuiltIn.Ids).SelectMany(id => Record(0xE0, Words(0, id, 0, 0, 0x0400, 0, 0, 0, 0, 0))));
        foreach ((StyledSheet sheet, byte[] part) in sheets.Zip(parts))
        {
            byte[] name = [(byte)sheet.Name.Length, .. Wide(sheet.Name)];
            bytes.AddRange(Record(0x85, [.. BitConverter.GetBytes(start), .. Words(sheet.IsHidden ? 1 : 0), .. name]));
            start += part.Length;
        }

        return [.. bytes, .. SharedStrings(), .. End()];
    }

    private byte[] Sheet(StyledSheet sheet)
    {
        byte[] cells = [.. sheet.Rows.SelectMany((values, row) => values.SelectMany((value, column) => Cell(value, row, column)))];
        byte[] merges = [.. Words(sheet.Ranges.Length), .. sheet.Ranges.SelectMany(m => Words(m.Top, m.Bottom, m.Left, m.Right))];
        byte[] hidden = [.. sheet.HiddenRows.SelectMany(row => Record(0x208, Words(row, 0, 8, 255, 0, 0, 0x120, 15)))];
        return [.. Begin(0x10), .. hidden, .. cells, .. Record(0xE5, merges), .. End()];
    }

    private byte[] Cell(object? value, int row, int column)
    {
        byte[] place = Words(row, column, (value as Formatted)?.Format ?? (value as BuiltIn)?.Style ?? 0);
        return value switch
        {
            null => [],
            string text => Shared(place, new Marked(text, "")),
            Marked marked => Shared(place, marked),
            Formatted number => Record(0x203, [.. place, .. BitConverter.GetBytes(number.Value)]),
            BuiltIn number => Record(0x203, [.. place, .. BitConverter.GetBytes(number.Value)]),
            Calculated formula => Formula(place, BitConverter.GetBytes(formula.Result ?? 0)),
            Failed { HasFormula: true } => Formula(place, Words(2, 7, 0, 0xFFFF)),
            Failed => Record(0x205, [.. place, 7, 1]),
            _ => Record(0x203, [.. place, .. BitConverter.GetBytes(Convert.ToDouble(value))]),
        };
    }

    private byte[] Shared(byte[] place, Marked text)
    {
        strings.Add(text);
        return Record(0xFD, [.. place, .. BitConverter.GetBytes(strings.Count - 1)]);
    }
}

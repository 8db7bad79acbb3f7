namespace Bestand.Files.Grids;

/// <summary>The shared strings of an xls workbook that have raised runs. The table of strings goes on from record to record.</summary>
internal sealed class XlsStrings
{
    // The flags of a string.
    private const int IsWide = 1;
    private const int HasPhonetics = 4;
    private const int HasRuns = 8;

    /// <summary>The table begins with two counts.</summary>
    private const int CountsLength = 8;

    /// <summary>Where a font says how it sits on the line, and the value for above it.</summary>
    private const int PositionAt = 8;
    private const int Superscript = 1;

    /// <summary>No font has this number: the fifth is number 5.</summary>
    private const int SkippedFont = 4;

    private readonly Queue<XlsRecord> records;
    private ReadOnlyMemory<byte> rest;

    private XlsStrings(IEnumerable<XlsRecord> table) => records = new Queue<XlsRecord>(table);

    /// <summary>The text without its footnote marks, by the number of each string that has one.</summary>
    public static Dictionary<int, string> WithoutMarks(XlsRecord[] workbook)
    {
        var found = new Dictionary<int, string>();
        HashSet<int> raisedFonts = RaisedFonts(workbook);
        int first = Array.FindIndex(workbook, record => record.Kind == XlsKind.SharedStrings);
        if (first < 0 || raisedFonts.Count == 0)
        {
            return found;
        }

        var table = new XlsStrings(workbook.Skip(first).TakeWhile((record, i) => i == 0 || record.Kind == XlsKind.Continue));
        int count = workbook[first].Whole(sizeof(int));
        table.Skip(CountsLength);
        for (int number = 0; number < count && (table.records.Count > 0 || !table.rest.IsEmpty); number++)
        {
            if (table.NextString(raisedFonts) is { } text)
            {
                found[number] = text;
            }
        }

        return found;
    }

    private static HashSet<int> RaisedFonts(XlsRecord[] workbook) =>
    [
        .. workbook
            .Where(record => record.Kind == XlsKind.Font)
            .Index()
            .Where(font => font.Item.Word(PositionAt) == Superscript)
            .Select(font => font.Index < SkippedFont ? font.Index : font.Index + 1),
    ];

    /// <summary>Null if nothing in it is raised.</summary>
    private string? NextString(HashSet<int> raisedFonts)
    {
        int length = NextNumber(sizeof(ushort));
        int flags = NextByte();
        int runs = (flags & HasRuns) == 0 ? 0 : NextNumber(sizeof(ushort));
        int phoneticBytes = (flags & HasPhonetics) == 0 ? 0 : NextNumber(sizeof(int));
        string letters = NextLetters(length, flags);
        var text = new RichText();
        int start = 0;
        bool isRaised = false;
        bool hasMark = false;
        for (int run = 0; run < runs; run++)
        {
            int end = Math.Clamp(NextNumber(sizeof(ushort)), start, length);
            text.Add(letters[start..end], isRaised);
            start = end;
            isRaised = raisedFonts.Contains(NextNumber(sizeof(ushort)));
            hasMark |= isRaised;
        }

        text.Add(letters[start..], isRaised);
        Skip(phoneticBytes);
        return hasMark ? text.ToString() : null;
    }

    private string NextLetters(int length, int flags)
    {
        var letters = new char[length];
        for (int i = 0; i < length; i++)
        {
            // Letters that go on in the next record say again how wide they are.
            if (rest.IsEmpty)
            {
                flags = NextByte();
            }

            letters[i] = (char)NextNumber((flags & IsWide) == 0 ? sizeof(byte) : sizeof(char));
        }

        return new string(letters);
    }

    private int NextNumber(int bytes)
    {
        const int Bits = 8;
        int number = 0;
        for (int i = 0; i < bytes; i++)
        {
            number |= NextByte() << (Bits * i);
        }

        return number;
    }

    private void Skip(int bytes)
    {
        for (int i = 0; i < bytes; i++)
        {
            NextByte();
        }
    }

    private byte NextByte()
    {
        while (rest.IsEmpty)
        {
            rest = records.Dequeue().Body;
        }

        byte next = rest.Span[0];
        rest = rest[1..];
        return next;
    }
}

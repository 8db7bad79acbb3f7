using System.Buffers.Binary;

namespace Bestand.Files.Grids;

/// <summary>The kinds of record that are looked at. The old ones are those of Excel 2 to 4.</summary>
internal enum XlsKind
{
    OldBoolOrError = 0x0005,
    Formula = 0x0006,
    End = 0x000A,
    DateMode = 0x0022,
    Password = 0x002F,
    Font = 0x0031,
    Continue = 0x003C,
    NotCalculated = 0x005E,
    SheetEntry = 0x0085,
    SharedStrings = 0x00FC,
    SharedStringCell = 0x00FD,
    BoolOrError = 0x0205,
    Formula3 = 0x0206,
    Formula4 = 0x0406,
    Begin = 0x0809,
}

/// <summary>One record of an xls workbook.</summary>
internal readonly record struct XlsRecord(XlsKind Kind, ReadOnlyMemory<byte> Body)
{
    private const int HeadLength = 4;

    /// <summary>The row's number and the column of a cell's record.</summary>
    public (int Row, int Column) Place => (Word(0) + 1, Word(sizeof(ushort)));

    /// <summary>The records of the part that begins here: the workbook's own, or a sheet without the charts inside it.</summary>
    public static IEnumerable<XlsRecord> Part(byte[] book, int start)
    {
        int depth = 0;
        for (int at = start; at + HeadLength <= book.Length;)
        {
            var kind = (XlsKind)BitConverter.ToUInt16(book, at);
            int length = Math.Min(BitConverter.ToUInt16(book, at + sizeof(ushort)), book.Length - at - HeadLength);
            if (kind == XlsKind.Begin || at == start)
            {
                depth++;
            }

            if (depth == 1)
            {
                yield return new XlsRecord(kind, book.AsMemory(at + HeadLength, length));
            }

            if (kind == XlsKind.End && --depth == 0)
            {
                yield break;
            }

            at += HeadLength + length;
        }
    }

    public byte Byte(int at) => Body.Span[at];

    public int Word(int at) => BinaryPrimitives.ReadUInt16LittleEndian(Body.Span[at..]);

    public int Whole(int at) => BinaryPrimitives.ReadInt32LittleEndian(Body.Span[at..]);

    public long Long(int at) => BinaryPrimitives.ReadInt64LittleEndian(Body.Span[at..]);
}

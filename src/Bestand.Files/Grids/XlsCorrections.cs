namespace Bestand.Files.Grids;

/// <summary>
/// The cells of an xls workbook that ExcelDataReader gives wrongly: errors as blank, formulas never computed as blank or 0, and
/// footnote marks as part of the text.
/// </summary>
internal sealed class XlsCorrections
{
    /// <summary>A cell's value follows its place and its format, which Excel 2 stores in one byte more.</summary>
    private const int ValueAt = 6;
    private const int OldValueAt = 7;

    private const int OldBegin = 0x0009;

    /// <summary>Where a sheet's entry says what it is, and the value for a worksheet.</summary>
    private const int SheetTypeAt = 5;
    private const int Worksheet = 0;

    // A formula's result that is no number ends in this mark. It begins with its type, and may have an error's code.
    private const int NoNumber = 0xFFFF;
    private const int MarkAt = 6;
    private const int CodeAt = 2;
    private const int ErrorResult = 2;
    private const int EmptyResult = 3;

    private readonly Dictionary<(int Sheet, (int Row, int Column) Place), Cell> cells = [];
    private readonly Dictionary<int, string> strings = [];

    /// <summary>The formulas that hold 0 or nothing, as they do when a program has written but not computed them.</summary>
    private readonly List<(int Sheet, (int Row, int Column) Place)> placeholders = [];

    private readonly HashSet<int> sheetsNotCalculated = [];
    private readonly int valueAt;
    private bool hasComputedFormula;

    public XlsCorrections(byte[] file)
    {
        byte[] book = CompoundFile.WorkbookIn(file);
        XlsRecord[] workbook = [.. XlsRecord.Part(book, start: 0)];
        valueAt = (int)workbook[0].Kind == OldBegin ? OldValueAt : ValueAt;

        // The records of a workbook that is protected are enciphered.
        if (Array.Exists(workbook, record => record.Kind == XlsKind.Password))
        {
            return;
        }

        CountsFrom1904 = Array.Exists(workbook, record => record.Kind == XlsKind.DateMode && record.Word(0) == 1);
        strings = XlsStrings.WithoutMarks(workbook);
        foreach ((int sheet, int start) in SheetStarts(workbook).Index())
        {
            foreach (XlsRecord record in XlsRecord.Part(book, start))
            {
                Note(sheet, record);
            }
        }

        foreach (var formula in placeholders.Where(formula => !hasComputedFormula || sheetsNotCalculated.Contains(formula.Sheet)))
        {
            cells[formula] = Cell.Uncomputed;
        }
    }

    public bool CountsFrom1904 { get; }

    /// <summary>The cell as it should be read; null if it needs no correction.</summary>
    public Cell? At(int sheet, int row, int column) => cells.TryGetValue((sheet, (row, column)), out Cell cell) ? cell : null;

    /// <summary>The oldest files are one sheet, and list none.</summary>
    private static IEnumerable<int> SheetStarts(XlsRecord[] workbook) =>
        workbook
            .Where(record => record.Kind == XlsKind.SheetEntry && record.Byte(SheetTypeAt) == Worksheet)
            .Select(record => record.Whole(0))
            .DefaultIfEmpty(0);

    private static Cell Error(int code) =>
        Cell.Error(
            code switch
            {
                0x00 => "#NULL!",
                0x07 => "#DIV/0!",
                0x0F => "#VALUE!",
                0x17 => "#REF!",
                0x1D => "#NAME?",
                0x24 => "#NUM!",
                _ => "#N/A",
            }
        );

    private void Note(int sheet, XlsRecord record)
    {
        switch (record.Kind)
        {
            case XlsKind.NotCalculated:
                sheetsNotCalculated.Add(sheet);
                break;
            case XlsKind.BoolOrError or XlsKind.OldBoolOrError when IsError(record):
                cells[(sheet, record.Place)] = Error(record.Byte(ValueOf(record)));
                break;
            case XlsKind.SharedStringCell when strings.TryGetValue(record.Whole(ValueAt), out string? text):
                cells[(sheet, record.Place)] = Cell.Of(text);
                break;
            case XlsKind.Formula or XlsKind.Formula3 or XlsKind.Formula4:
                NoteFormula(sheet, record);
                break;
        }
    }

    private static int ValueOf(XlsRecord record) => record.Kind == XlsKind.OldBoolOrError ? OldValueAt : ValueAt;

    /// <summary>The byte after the value tells an error from a truth value.</summary>
    private static bool IsError(XlsRecord record) => record.Byte(ValueOf(record) + 1) != 0;

    private void NoteFormula(int sheet, XlsRecord record)
    {
        int? type = record.Word(valueAt + MarkAt) == NoNumber ? record.Byte(valueAt) : null;
        if (type == EmptyResult || record.Long(valueAt) == 0)
        {
            placeholders.Add((sheet, record.Place));
            return;
        }

        hasComputedFormula = true;
        if (type == ErrorResult)
        {
            cells[(sheet, record.Place)] = Error(record.Byte(valueAt + CodeAt));
        }
    }
}

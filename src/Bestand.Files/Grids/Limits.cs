namespace Bestand.Files.Grids;

/// <summary>What a file may be at most. Each is far above real use, and keeps a damaged or hostile file from taking the machine.</summary>
internal static class Limits
{
    public const long TextBytes = 2L << 30;
    public const long WorkbookBytes = 256L << 20;
    public const long UnpackedBytes = 1L << 30;
    public const long XmlBytes = 64L << 20;
    public const int XmlDepth = 64;
    public const int Sheets = 2000;

    /// <summary>A sheet brings drawings, comments and settings with it, each a part of the archive.</summary>
    public const int Parts = 10 * Sheets;

    /// <summary>As many as a spreadsheet has.</summary>
    public const int Columns = 16_384;

    public const int Rows = 2_000_000;
    public const int Cells = 20_000_000;

    /// <summary>The blank cells between filled ones. A sheet that is streamed holds only a row of them at a time.</summary>
    public const long BlankCells = 5L * Cells;

    /// <summary>Lives of parts may count in hours or cycles.</summary>
    public const int Age = 100_000;

    /// <summary>How far down a header is looked for.</summary>
    public const int HeaderRows = 200;

    public static void Check(long value, long limit, string what)
    {
        if (value > limit)
        {
            throw Require.Bad("beyond-limit", $"it is beyond the limit of {limit:N0} {what}.");
        }
    }

    /// <summary>The rows in memory, within the limits.</summary>
    public static List<Row> Load(IEnumerable<Row> rows)
    {
        var loaded = new List<Row>();
        long cells = 0;
        foreach (Row row in rows)
        {
            loaded.Add(row);
            cells += row.Cells.Length;
            Check(loaded.Count, Rows, "rows in a table");
            Check(cells, Cells, "cells in a table");
        }

        return loaded;
    }
}

using Bestand.Files.Grids;

namespace Bestand.Files.Tables;

/// <summary>Eurostat puts several keys into each row's first cell, under a header such as <c>unit,sex,geo\time</c>.</summary>
internal static class PackedKeys
{
    /// <summary>The rows with a column for each key; any other rows as they are.</summary>
    public static List<Row> Unpacked(List<Row> rows)
    {
        if (rows is not [{ Cells: [Cell corner, _, ..] }, ..] || corner.Text.Split('\\') is not [string keys, string across])
        {
            return rows;
        }

        int count = keys.Split(',').Length;
        if (!Words.Has(across, "time") || rows.Exists(row => row[0].Text.Split(',').Length != count))
        {
            return rows;
        }

        return rows.ConvertAll(row => Unpacked(row, row == rows[0] ? keys : row[0].Text));
    }

    private static Row Unpacked(Row row, string keys) =>
        row with { Cells = [.. keys.Split(',').Select(key => Cell.Of(key)), .. row.Cells.Skip(1)] };
}

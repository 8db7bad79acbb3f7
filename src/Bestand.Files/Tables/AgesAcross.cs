using Bestand.Files.Grids;

namespace Bestand.Files.Tables;

/// <summary>Tables whose ages run along a row. They are turned, and then read like any other.</summary>
internal static class AgesAcross
{
    /// <summary>Two numbers in a row rise by chance too often.</summary>
    private const int FewestAges = 3;

    /// <summary>The first row in which ages rise from left to right, unless ages also run down beside it; null if there is none.</summary>
    public static int? Find(List<Row> rows)
    {
        for (int i = 0; i < Math.Min(rows.Count - 1, Limits.HeaderRows); i++)
        {
            Cell[] cells = rows[i].Cells;
            int first = Array.FindIndex(cells, IsAge);
            if (first > 0 && AreRisingAges(cells[first..]))
            {
                bool agesRunDown = rows[i + 1].Cells.Take(first).Any(IsAge);
                return agesRunDown ? null : i;
            }

            bool isRowOfData = first >= 0 && cells.Count(CellReader.LooksNumeric) > 1;
            if (isRowOfData)
            {
                return null;
            }
        }

        return null;
    }

    /// <summary>Rows for columns. Each row keeps its number as a position, so that a message can name the cell.</summary>
    public static List<Row> Transposed(List<Row> rowsAndNotes)
    {
        List<Row> rows = rowsAndNotes.FindAll(row => row.Filled > 1);
        int width = rows.Max(row => row.Cells.Length);
        int height = rows[^1].Number;
        Limits.Check((long)width * height, Limits.Cells, "cells in a table");
        Limits.Check(height, Limits.Columns, "rows in a table whose ages run across");
        var turned = new List<Row>();
        for (int column = 0; column < width; column++)
        {
            var cells = new Cell[height];
            Array.Fill(cells, Cell.Blank);
            foreach (Row row in rows)
            {
                cells[row.Number - 1] = row[column];
            }

            if (Row.Of(column + 1, cells) is { } filled)
            {
                turned.Add(filled);
            }
        }

        return turned;
    }

    private static bool AreRisingAges(Cell[] cells) => cells.Length >= FewestAges && cells.All(IsAge) && AgeLabel.AreRising(cells);

    private static bool IsAge(Cell cell) =>
        AgeLabel.Of(cell) is { From: >= 0 and <= AgeLabel.OldestAge } label && double.IsInteger(label.From);
}

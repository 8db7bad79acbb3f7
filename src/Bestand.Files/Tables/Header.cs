using Bestand.Files.Grids;

namespace Bestand.Files.Tables;

/// <summary>Works out every column's labels from the rows above the data.</summary>
internal sealed class Header
{
    /// <summary>No header is deeper. Rows further up are notes.</summary>
    private const int MostRows = 12;

    /// <summary>A header that repeats more often is a unit or a flag, and begins no group.</summary>
    private const int MostRepeats = 50;

    private readonly List<Row> rows;
    private readonly int width;
    private readonly int index;

    /// <summary>The group of each column.</summary>
    private readonly int[] groups;

    private readonly bool hasRealGroups;

    private Header(List<Row> above, int width, int index)
    {
        // A row of units names no column, so it goes above the rows that do.
        Row[] nearest = [.. above.TakeLast(MostRows)];
        rows = [.. nearest.Where(IsUnits), .. nearest.Where(row => !IsUnits(row))];
        this.width = width;
        this.index = index;
        groups = Groups();
        hasRealGroups = HasRealGroups();
    }

    /// <summary>The columns under these rows.</summary>
    /// <param name="above">The rows of the header, from the top.</param>
    /// <param name="width">The number of columns.</param>
    /// <param name="index">The column of ages or times, whose header spans no other; −1 if there is none.</param>
    public static Column[] Columns(List<Row> above, int width, int index) => new Header(above, width, index).Columns();

    /// <summary>Whether a row holds only units in brackets, signs of units, and dashes.</summary>
    public static bool IsUnits(Row row) =>
        Array.TrueForAll(row.Cells, cell => cell.Text is ['(' or '[', .., ')' or ']'] || !cell.Text.Any(char.IsLetterOrDigit));

    private Column[] Columns()
    {
        List<string>[] labels = Array.ConvertAll(groups, _ => new List<string>());
        foreach (Row row in Enumerable.Reverse(rows))
        {
            string[] spanning = Spanning(row);
            for (int column = 0; column < width; column++)
            {
                // A column without a header of its own, such as a gap between two tables, takes no heading.
                bool takesHeading = labels[column].Count > 0 && spanning[column].Length > 0;
                if (!row[column].IsBlank)
                {
                    labels[column].Add(row[column].Text);
                }
                else if (takesHeading)
                {
                    labels[column].Add(spanning[column]);
                }
            }
        }

        return [.. labels.Select((texts, column) => new Column(column, [.. texts], groups[column]))];
    }

    /// <summary>The heading over each column. One spans the columns to its right, or its whole group if each group has one.</summary>
    private string[] Spanning(Row row)
    {
        int[] filled = [.. Enumerable.Range(0, width).Where(column => column != index && !row[column].IsBlank)];
        bool onePerGroup = hasRealGroups && filled.Length > 1 && filled.Index().All(heading => groups[heading.Item] == heading.Index);
        var headings = new string[width];
        string carried = "";
        for (int column = 0; column < width; column++)
        {
            if (column == index)
            {
                carried = "";
            }
            else if (onePerGroup && groups[column] < filled.Length)
            {
                carried = row[filled[groups[column]]].Text;
            }
            else if (!row[column].IsBlank)
            {
                carried = row[column].Text;
            }

            headings[column] = carried;
        }

        return headings;
    }

    private int[] Groups()
    {
        var found = new int[width];
        var seen = new HashSet<string>();
        int group = 0;
        for (int column = 0; column < width; column++)
        {
            string own = OwnHeader(column);
            if (own.Length > 0 && seen.Contains(own))
            {
                group++;
                seen.Clear();
            }

            seen.Add(own);
            found[column] = group;
        }

        return found;
    }

    private string OwnHeader(int column) => rows.FindLast(row => !row[column].IsBlank)?[column].Text ?? "";

    /// <summary>Units under the headers repeat too, but then the groups are too small to mean anything.</summary>
    private bool HasRealGroups()
    {
        int repeats = groups.LastOrDefault();
        return repeats is > 0 and <= MostRepeats && repeats < rows.Max(row => row.Filled);
    }
}

using Bestand.Files.Grids;

namespace Bestand.Files.Tables;

/// <summary>A column and the headers above it.</summary>
internal sealed class Column(int position, string[] labels, int group)
{
    /// <summary>Its place in a row, from 0.</summary>
    public int Position => position;

    /// <summary>Its own header first, then the headings above, those of its group included.</summary>
    public string[] Labels => labels;

    /// <summary>Columns side by side form a new group whenever a header repeats.</summary>
    public int Group => group;

    /// <summary>What it holds in a life table, once that has been worked out.</summary>
    public Lives.Quantity? Quantity { get; set; }

    public string Name => Labels.FirstOrDefault() ?? Sheet.Letter(Position);

    /// <summary>Whether a row holds only units in brackets, signs of units, and dashes.</summary>
    public static bool IsUnits(Row row) =>
        Array.TrueForAll(row.Cells, cell => cell.Text is ['(' or '[', .., ')' or ']'] || !cell.Text.Any(char.IsLetterOrDigit));

    /// <summary>Works out every column's labels from the rows above the data.</summary>
    public static Column[] Under(List<Row> header, int width, int index)
    {
        // A row of units names no column, so it goes above the rows that do.
        header = [.. header.TakeLast(12).Where(IsUnits), .. header.TakeLast(12).Where(row => !IsUnits(row))];
        string[] own = [.. Enumerable.Range(0, width).Select(c => header.FindLast(row => !row[c].IsBlank)?[c].Text ?? "")];
        var groups = new int[width];
        var seen = new HashSet<string>();
        for (int c = 0, group = 0; c < width; c++)
        {
            if (own[c].Length > 0 && !seen.Add(own[c]))
            {
                (group, seen) = (group + 1, [own[c]]);
            }

            groups[c] = group;
        }

        // Units under the headers repeat too, but then the groups are too small to mean anything.
        bool regular =
            groups.Length > 0 && groups[^1] > 0 && groups.Distinct().Count() <= header.Max(row => (int?)row.Filled) && groups[^1] <= 50;
        List<string>[] labels = [.. own.Select(_ => new List<string>())];
        foreach (Row row in Enumerable.Reverse(header))
        {
            int[] filled = [.. Enumerable.Range(0, Math.Min(width, row.Cells.Length)).Where(c => c != index && !row[c].IsBlank)];
            bool onePerGroup =
                regular && filled.Length > 1 && filled.Select(c => groups[c]).SequenceEqual(Enumerable.Range(0, filled.Length));
            string carried = "";
            for (int c = 0; c < width; c++)
            {
                // A heading spans the columns to its right, or its whole group if it stands centred above that.
                carried =
                    c == index ? ""
                    : onePerGroup && groups[c] < filled.Length ? row[filled[groups[c]]].Text
                    : row[c].IsBlank ? carried
                    : row[c].Text;
                string label =
                    !row[c].IsBlank ? row[c].Text
                    : labels[c].Count > 0 ? carried
                    : "";
                if (label.Length > 0)
                {
                    labels[c].Add(label);
                }
            }
        }

        return [.. labels.Select((texts, c) => new Column(c, [.. texts], groups[c]))];
    }

    /// <summary>The columns that a selector means: by a header as written, then in any case, then by letter, then by words in a header.</summary>
    public static Column[] Matching(IEnumerable<Column> columns, string wanted, bool byRowNumber = false)
    {
        Func<Column, bool>[] tests =
        [
            column => column.Labels.Contains(wanted),
            column => column.Labels.Any(label => Words.Plain(label) == Words.Plain(wanted)),
            column =>
                byRowNumber
                    ? Words.Of(column.Position + 1) == wanted
                    : Sheet.Letter(column.Position).Equals(wanted, StringComparison.OrdinalIgnoreCase),
            column => column.Labels.Any(label => Words.Has(label, wanted)),
        ];
        return tests.Select(test => columns.Where(test).ToArray()).FirstOrDefault(found => found.Length > 0) ?? [];
    }
}

using Bestand.Files.Grids;

namespace Bestand.Files.Tables;

/// <summary>One table printed in parts side by side: the headers repeat, and each part's ages or times go on from the last.</summary>
internal static class Panels
{
    /// <summary>The first panel's columns with the rows of all; null if the table is not so.</summary>
    public static (Column[] Columns, List<Row> Rows)? Joined(Source source, Column[] columns, int index, List<Row> rows)
    {
        Column? second = Array.Find(columns, other => other.Position > index && other.HasHeader && other.Name == columns[index].Name);
        if (second is null)
        {
            return null;
        }

        int width = second.Position - index;
        bool RepeatsFirst(Column column) => HeaderOf(column) == HeaderOf(columns[column.Position % width]);
        bool AsksForLater(string wanted) => Column.Matching(columns, wanted) is [{ } first, ..] && first.Position >= width;
        if (index >= width || !columns.All(RepeatsFirst) || source.Selectors.NamedColumns.Any(AsksForLater))
        {
            return null;
        }

        int count = (columns.Length + width - 1) / width;
        List<Row> joined = [.. Enumerable.Range(0, count).SelectMany(panel => RowsOf(rows, panel * width, width))];
        bool goOn = AgeLabel.AreRising(joined.Select(row => row[index]).Where(cell => AgeLabel.Of(cell) is not null));
        return goOn ? (columns[..width], joined) : null;
    }

    private static string HeaderOf(Column column) => column.HasHeader ? column.Name : "";

    private static IEnumerable<Row> RowsOf(List<Row> rows, int first, int width) =>
        from whole in rows
        let part = whole.With([.. whole.Cells.Skip(first).Take(width)])
        where part is not null
        select part with { FirstColumn = first };
}

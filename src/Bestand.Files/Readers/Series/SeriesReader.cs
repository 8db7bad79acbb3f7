using Bestand.Files.Grids;
using Bestand.Files.Tables;

namespace Bestand.Files.Readers;

/// <summary>Reads a stock or a number of entrants by time, with the times down or the years across.</summary>
internal static class SeriesReader
{
    private static readonly string[] Stocks = ["stock", "target", "size", "bestand", "sollbestand", "effectif"];
    private static readonly string[] Entrants = ["entrants", "inflow", "entries", "eintritte", "zugang", "entrees"];

    private static readonly Role Age = new("age", column => column.Is([.. Words.Ages.Where(IndexSearch.IsWord), "entry age"]));

    public static Target ReadStocks(Source source)
    {
        IReadOnlyList<Sheet> sheets = source.Open();
        YearsAcross? across = YearsAcross.Find(source, sheets);
        return Target.Path(across?.Points(Stocks[0], mayHaveGaps: true) ?? Points(new Layout(source, RowAxis.Times).Pick(sheets), Stocks));
    }

    public static Target ReadEntrants(Source source)
    {
        IReadOnlyList<Sheet> sheets = source.Open();
        if (YearsAcross.Find(source, sheets) is { } across)
        {
            return Target.FromEntrants(across.Points(Entrants[0], mayHaveGaps: false));
        }

        IndexedTable table = new Layout(source, RowAxis.Times).Pick(sheets);
        return table.Roles.Assign(Age) is { } ages ? EntrantsByAge(table, ages.Position) : Target.FromEntrants(Points(table, Entrants));
    }

    private static Target EntrantsByAge(IndexedTable table, int ages)
    {
        Column[] named = Array.FindAll(table.Values, column => column.Position != ages && Words.Is(column.Name, [.. Entrants, "count"]));
        int counts = (named is [Column only] ? table.Take(Entrants[0], only) : table.Single(Entrants)).Position;
        (double, AgeGroup) Point(Row row) =>
            (
                table.Point(row),
                new AgeGroup(table.Reader.NotNegative(row, ages, "the age"), table.Reader.NotNegative(row, counts, "the entrants"))
            );
        List<(double Time, AgeGroup Group)> points = table.Rows.ConvertAll(Point);
        int twice = points
            .Index()
            .GroupBy(point => (point.Item.Time, point.Item.Group.Age))
            .SelectMany(same => same.Skip(1))
            .FirstOrDefault()
            .Index;
        return twice == 0
            ? Target.FromEntrantsByAge(points)
            : throw table.Reader.Wrong(
                table.Rows[twice],
                ages,
                "this time and age occur twice. Add the rows up, or pick some with a filter."
            );
    }

    private static (double Time, double Value)[] Points(IndexedTable whole, string[] names)
    {
        Column column = whole.Single(names);
        IndexedTable table = whole.For(column);
        string what = $"the value for {names[0]}";
        return Array.ConvertAll(table.Sorted(), row => (table.Point(row), table.Reader.NotNegative(row, column.Position, what)));
    }
}

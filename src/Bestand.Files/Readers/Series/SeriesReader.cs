using Bestand.Files.Grids;
using Bestand.Files.Tables;

namespace Bestand.Files.Readers;

/// <summary>Reads a stock or a number of entrants by time, with the times down or the years across.</summary>
internal static class SeriesReader
{
    private static readonly string[] Stocks = ["stock", "target", "size", "bestand", "sollbestand", "effectif"];
    private static readonly string[] Entrants = ["entrants", "inflow", "entries", "eintritte", "zugang", "entrees"];

    /// <summary>Headers that tell a stock from a flow, but are too loose to outrank the columns beside them.</summary>
    private static readonly string[] LooseStocks = ["headcount", "population", "fleet"];
    private static readonly string[] LooseFlows = ["hires", "leavers", "births"];

    public static Target ReadStocks(Source source) => Target.Path(Points(source, Stocks, [.. Entrants, .. LooseFlows], mayHaveGaps: true));

    public static Target ReadEntrants(Source source) =>
        Target.FromEntrants(Points(source, Entrants, [.. Stocks, .. LooseStocks], mayHaveGaps: false));

    private static (double Time, double Value)[] Points(Source source, string[] names, string[] otherNames, bool mayHaveGaps)
    {
        IReadOnlyList<Sheet> sheets = source.Open();
        if (YearsAcross.Find(source, sheets) is { } across)
        {
            return across.Points(names[0], mayHaveGaps);
        }

        IndexedTable whole = new Layout(source, RowAxis.Times).Pick(sheets);
        Column column = whole.Single(names);
        IndexedTable table = whole.For(column);
        string what = $"the value for {names[0]}";
        (double Time, double Value)[] points = Array.ConvertAll(
            table.Sorted(),
            row => (table.Point(row), table.Reader.NotNegative(row, column.Position, what))
        );
        if (!whole.Roles.IsAsked(IndexedTable.Value) && Words.Is(column.Name, otherNames))
        {
            source.Account.Notice($"The column {column.Name} is taken as the {names[0]}, although its header speaks of something else.");
        }

        if (!mayHaveGaps)
        {
            NoticeMissingYear(source.Account, [.. points.Select(point => point.Time)]);
        }

        return points;
    }

    /// <summary>Rows at any times are allowed, but in a run of calendar years a hole is more likely an oversight.</summary>
    private static void NoticeMissingYear(Account account, double[] times)
    {
        if (!times.All(ColumnProfile.IsCalendarYear))
        {
            return;
        }

        double[] beforeGaps = [.. times.Where((year, i) => i + 1 < times.Length && times[i + 1] > year + 1)];
        if (beforeGaps.Length > 0)
        {
            string missing = Words.Of(beforeGaps[0] + 1);
            account.Notice($"It has no row for {missing}. Each row counts only its own entrants: none are filled in between.");
        }
    }
}

using Bestand.Files.Grids;
using Bestand.Files.Tables;

namespace Bestand.Files.Readers;

/// <summary>Reads a stock or a number of entrants by time, with the times down or the years across.</summary>
internal static class SeriesReader
{
    private static readonly string[] Stocks = ["stock", "target", "size", "bestand", "sollbestand", "effectif"];
    private static readonly string[] Entrants = ["entrants", "inflow", "entries", "eintritte", "zugang", "entrees"];

    public static Target ReadStocks(Source source) => Target.Path(Points(source, Stocks, mayHaveGaps: true));

    public static Target ReadEntrants(Source source) => Target.FromEntrants(Points(source, Entrants, mayHaveGaps: false));

    private static (double Time, double Value)[] Points(Source source, string[] names, bool mayHaveGaps)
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
        return Array.ConvertAll(table.Sorted(), row => (table.Point(row), table.Reader.NotNegative(row, column.Position, what)));
    }
}

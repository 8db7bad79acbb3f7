using Bestand.Files.Grids;
using Bestand.Files.Tables;

namespace Bestand.Files.Readers;

/// <summary>Reads rows of a time and a stock, or a number of entrants.</summary>
internal static class SeriesReader
{
    private static readonly string[] Stocks = ["stock", "target", "size", "bestand", "sollbestand", "effectif"];
    private static readonly string[] Entrants = ["entrants", "inflow", "entries", "eintritte", "zugang", "entrees"];

    public static Target ReadStocks(Source source) => Target.Path(Points(source, Stocks));

    public static Target ReadEntrants(Source source) => Target.FromEntrants(Points(source, Entrants));

    private static (double Time, double Value)[] Points(Source source, string[] names)
    {
        IndexedTable table = new Layout(source, Words.Times).Pick();
        Row[] rows = table.Sorted();
        int column = table.Single(names).Position;
        string what = $"the value for {names[0]}";
        return Array.ConvertAll(rows, row => (table.Point(row), table.Reader.NotNegative(row, column, what)));
    }
}

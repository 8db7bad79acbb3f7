using Bestand.Files.Grids;
using Bestand.Files.Tables;

namespace Bestand.Files.Readers;

/// <summary>Reads rows of a time of entry and some parameters of a law.</summary>
internal static class CohortReader
{
    private static readonly RowAxis TimesOfEntry = RowAxis.OfTimes(Lexicon.Cohorts);

    public static (double From, LawText Law, Lifetime Life)[] Read(Source source, LawText law)
    {
        IndexedTable table = new Layout(source, TimesOfEntry).Pick();
        if (table.Values.Length == 0)
        {
            throw table.NoValues();
        }

        return Array.ConvertAll(table.Sorted(), row => CohortIn(table, row, law));
    }

    private static (double From, LawText Law, Lifetime Life) CohortIn(IndexedTable table, Row row, LawText law)
    {
        KeyValuePair<string, double> Parameter(Column column) => new(column.Name, table.Reader.Number(row, column.Position, column.Name));
        LawText own = law.With(table.Values.Select(Parameter));
        double from = table.Point(row);
        Lifetime life = table.InRow(row, () => own.Build());
        return (from, own, life);
    }
}

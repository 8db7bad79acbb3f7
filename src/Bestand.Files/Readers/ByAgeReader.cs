using Bestand.Files.Grids;
using Bestand.Files.Lives;
using Bestand.Files.Tables;

namespace Bestand.Files.Readers;

/// <summary>Reads values by age, such as the share married or the rates of improvement.</summary>
internal static class ByAgeReader
{
    public static ByAge Read(Source source, string[] names)
    {
        IndexedTable table = new Layout(source, RowAxis.Ages with { MayRunAcross = true }).Pick();
        Column column = table.Single(Term.Of(names));
        return ValuesIn(table.For(column), column, unit: 1);
    }

    public static Improvement ReadImprovement(Source source)
    {
        IndexedTable table = new Layout(source, RowAxis.Ages).Pick();
        if (IsNoScale(table))
        {
            throw Require.Bad("bad-table", "it is a life table or the like, not a scale of mortality improvement.");
        }

        double[] years = Array.ConvertAll(table.Values, column => AgeLabel.Of(new Cell(column.Name))?.From ?? 0);
        bool hasYearsAcross = years.Length > 1 && years.All(year => year >= DateText.FirstYear);
        if (!hasYearsAcross)
        {
            return Improvement.ForAges(RatesIn(table, table.Single(Term.Of("improvement", "rate"))));
        }

        if (years.Where((year, i) => year - i != years[0]).Any())
        {
            throw Require.Bad("bad-table", "the calendar years across must follow each other without a gap.");
        }

        return Improvement.ForAgesAndYears((int)years[0], table.Values.Select(column => RatesIn(table, column)));
    }

    /// <summary>An exchange file must declare a scale. Any other is taken for one, unless it has the columns of a life.</summary>
    private static bool IsNoScale(IndexedTable table)
    {
        if (table.Sheet.ContentType.Length > 0)
        {
            return !LifeWords.IsScale(table);
        }

        var meanings = new Meanings(table);
        return table.Values.Any(column => meanings.Of(column) is Quantity.Q or Quantity.L);
    }

    private static ByAge RatesIn(IndexedTable table, Column column)
    {
        var unused = new Notes();
        var rates = new AgeColumn(table, column, unused, areSteps: true);

        // As beside survivors, a unit in the title is not applied to rates that are below 1 already.
        double unit = new RateUnit(rates).Find(atMostOne: true, hasSurvivors: true, unused);
        return ValuesIn(table, column, unit);
    }

    private static ByAge ValuesIn(IndexedTable table, Column column, double unit) =>
        ByAge.From(table.Sorted().Select(row => (table.Label(row).From, ValueIn(table, row, column, unit))));

    public static double ValueIn(IndexedTable table, Row row, Column column, double unit)
    {
        double value = table.Reader.Number(row, column.Position, column.Name);

        // A header's % holds for plain text only: a spreadsheet stores 1.2 % as 0.012, and a cell's own sign has been applied.
        Cell cell = row[column.Position];
        bool isPercentage = unit == 1 && column.Name.Contains('%') && cell.Number is null && !NumberText.HasUnit(cell.Text);
        return value / (isPercentage ? Units.Percent : unit);
    }
}

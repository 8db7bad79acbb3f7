using Bestand.Files.Grids;
using Bestand.Files.Lives;
using Bestand.Files.Tables;

namespace Bestand.Files.Readers;

/// <summary>Reads values by age, such as the share married or the rates of improvement.</summary>
internal static class ByAgeReader
{
    /// <summary>Rows that begin at 0 or 1 and end by this are no ages of working people.</summary>
    private const double LongestService = 50;

    private static readonly Term Improvements = Term.Of("improvement", "rate");

    public static ByAge Read(Source source, Term names)
    {
        IndexedTable table = new Layout(source, RowAxis.Ages with { MayRunAcross = true }).Pick();
        Column column = table.Single(names);
        DoubtService(table);
        return ValuesIn(table.For(column), column, UnitOf(table.For(column), column));
    }

    public static Improvement ReadImprovement(Source source)
    {
        IndexedTable table = new Layout(source, RowAxis.Ages).Pick();
        if (IsNoScale(table))
        {
            throw Require.Bad("bad-table", "it is a life table or the like, not a scale of mortality improvement.");
        }

        if (
            Array.Find(
                table.Values, column => table.Roles.Profiles[column.Position] is { HasCalendarYears: true, IsConstant: false }
            ) is { } down
        )
        {
            return WithYearsDown(table, table.Take("year", down));
        }

        double[] years = Array.ConvertAll(table.Values, column => AgeLabel.Of(new Cell(column.Name))?.From ?? 0);
        bool hasYearsAcross = years.Length > 1 && years.All(year => year >= DateText.FirstYear);
        if (!hasYearsAcross)
        {
            return Improvement.ForAges(RatesIn(table, table.Single(Improvements)));
        }

        return ByYear(years, table.Values.Select(column => RatesIn(table, column)));
    }

    /// <summary>What a column's numbers are divided by: as <c>per=</c> says, or else its header.</summary>
    public static double UnitOf(IndexedTable table, Column column)
    {
        if (table.Source.Selectors["per"] is { } chosen)
        {
            return RateUnit.Chosen(chosen);
        }

        double unit = Units.StatedIn(column.Name) ?? 1;
        double[] plain =
        [
            .. from row in table.Rows
            where !HasOwnUnit(row[column.Position])
            select Math.Abs(table.Reader.Optional(row, column.Position) ?? 0),
        ];
        if (unit == Units.Percent && plain.Any(value => value > 0) && plain.All(value => value <= 1))
        {
            Units.DoubtFractions(table.Source, column);
        }

        return unit;
    }

    private static bool HasOwnUnit(Cell cell) => cell.IsPercent || NumberText.HasUnit(cell.Text);

    private static Improvement ByYear(double[] years, IEnumerable<ByAge> rates) =>
        years.Where((year, i) => year - i != years[0]).Any()
            ? throw Require.Bad("bad-table", "the calendar years must follow each other without a gap.")
            : Improvement.ForAgesAndYears((int)years[0], rates);

    /// <summary>Rows of an age, a year and a rate.</summary>
    private static Improvement WithYearsDown(IndexedTable table, Column years)
    {
        Column rates =
            table.Values.Except([years]).ToList() is [Column only] ? table.Take(Improvements[0], only) : table.Single(Improvements);
        var byYear = table.Rows.GroupBy(row => table.Reader.Number(row, years.Position, "the year")).OrderBy(year => year.Key).ToList();
        return ByYear([.. byYear.Select(year => year.Key)], byYear.Select(year => RatesIn(table.Part([.. year]), rates)));
    }

    /// <summary>Such values always go by age, so rows that count service would be applied to the wrong members.</summary>
    private static void DoubtService(IndexedTable table)
    {
        ColumnProfile index = table.Roles.Profiles[table.Index];
        bool saysService = index.Is(Lexicon.Services) || index.Mentions(Lexicon.ServiceWords);
        bool looksLikeService =
            !index.Is(Lexicon.Ages) && !index.Mentions(Lexicon.AgeWords) && index.Numbers is [<= 1, .., <= LongestService];
        if ((saysService || looksLikeService) && table.Source.Selectors.Choice("clock", "age") is null)
        {
            string text = $"The rows under '{Words.Shortened(table.IndexName)}' are applied by age, but seem to be years of service.";
            table.Source.Doubt("service-for-age", text, [new Reading("clock=age", "they are ages")]);
        }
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
        return HasOwnUnit(row[column.Position]) ? value : value / unit;
    }
}

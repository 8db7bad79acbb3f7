using Bestand.Files.Grids;
using Bestand.Files.Tables;

namespace Bestand.Files.Readers;

/// <summary>Reads a stock or a number of entrants by time, with the times down or the years across.</summary>
internal static class SeriesReader
{
    private static readonly Role Age = new("age", column => column.Is(Term.Of([.. Lexicon.Ages.Where(IndexSearch.IsWord), "entry age"])));

    public static Target ReadStocks(Source source)
    {
        IReadOnlyList<Sheet> sheets = source.Open();
        if (YearsAcross.Find(source, sheets) is { } across)
        {
            return Target.Path(across.Points(Lexicon.Stocks[0], mayHaveGaps: true));
        }

        IndexedTable table = new Layout(source, RowAxis.Times).Pick(sheets);
        return Target.Path(Points(table, Lexicon.Stocks, otherNames: Lexicon.Entrants + Lexicon.LooseFlows));
    }

    public static Target ReadEntrants(Source source)
    {
        IReadOnlyList<Sheet> sheets = source.Open();
        if (YearsAcross.Find(source, sheets) is { } across)
        {
            return Target.FromEntrants(across.Points(Lexicon.Entrants[0], mayHaveGaps: false));
        }

        IndexedTable table = new Layout(source, RowAxis.Times).Pick(sheets);
        if (table.Roles.Assign(Age) is { } ages)
        {
            return EntrantsByAge(table, ages.Position);
        }

        (double Time, double Value)[] points = Points(table, Lexicon.Entrants, otherNames: Lexicon.Stocks + Lexicon.LooseStocks);
        NoticeMissingYear(source.Account, [.. points.Select(point => point.Time)]);
        return Target.FromEntrants(points);
    }

    /// <summary>A key's series, if it has <see cref="KeyedFile.PlainPoints"/>; otherwise null.</summary>
    public static Target? ReadPlain(KeyedPart part, bool givesEntrants)
    {
        if (part.File.PlainPoints(part, givesEntrants ? Lexicon.Entrants[0] : Lexicon.Stocks[0]) is not { } points)
        {
            return null;
        }

        return givesEntrants ? Target.FromEntrants(points) : Target.Path(points);
    }

    /// <summary>Yearly returns by rising time, as fractions.</summary>
    public static (double Time, double Return)[] ReadReturns(Source source)
    {
        IndexedTable whole = new Layout(source, RowAxis.Times).Pick();
        Column column = whole.Single(Lexicon.Returns);
        IndexedTable table = whole.For(column);
        double unit = ByAgeReader.UnitOf(table, column);
        return Array.ConvertAll(table.Sorted(), row => (table.Point(row), ByAgeReader.ValueIn(table, row, column, unit)));
    }

    private static Target EntrantsByAge(IndexedTable table, int ages)
    {
        Column[] named = Array.FindAll(table.Values, column =>
            column.Position != ages && (Lexicon.Entrants + Term.Of("count")).Names(column.Name)
        );
        int counts = (named is [Column only] ? table.Take(Lexicon.Entrants[0], only) : table.Single(Lexicon.Entrants)).Position;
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

    private static (double Time, double Value)[] Points(IndexedTable whole, Term names, Term otherNames)
    {
        Column column = whole.Single(names);
        if (Lexicon.FullTimeEquivalents.IsIn(column.Name))
        {
            whole.Source.Account.Notice(
                "full-time-equivalents",
                $"The column {column.Name} is in full-time equivalents. A list counts heads"
                    + $"{new Hint(", unless #column.count= names its own of those")}."
            );
        }

        bool saysOtherwise = otherNames.Names(column.Name) || (otherNames.IsIn(column.Name) && !names.IsIn(column.Name));
        if (!whole.Roles.IsAsked(IndexedTable.Value) && saysOtherwise)
        {
            whole.Source.Account.Warn(
                "column-of-other-role",
                $"The column {column.Name} is taken as the {names[0]}, although its header says otherwise."
            );
        }

        IndexedTable table = whole.For(column);
        string what = $"the value for {names[0]}";
        (double, double)[] points =
            Array.ConvertAll(table.Sorted(), row => (table.Point(row), table.Reader.NotNegative(row, column.Position, what)));
        KeyedFile.NoteIfPlain(whole.Source, names[0], table.Index, column.Position);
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
            double next = times.First(year => year > beforeGaps[0]);
            string missing = Words.Of(beforeGaps[0] + 1) + (next > beforeGaps[0] + 2 ? $" to {Words.Of(next - 1)}" : "");
            account.Warn(
                "year-missing",
                $"It has no row for {missing}. Each row counts only its own entrants: none are filled in between."
            );
        }
    }
}

using Bestand.Files.Grids;

namespace Bestand.Files.Tables;

/// <summary>The selectors <c>header=value</c>, which keep only the rows with that value, or with any that the header is given.</summary>
internal sealed class RowFilter
{
    /// <summary>So many of a column's values, in so many characters, show what it holds without filling the screen.</summary>
    private const int ListedValues = 60;
    private const int ListLength = 400;

    /// <summary>A column with more values holds no categories to choose from.</summary>
    private const int MostOffered = 12;

    /// <summary>Any word that is no longer is near to any other, as sex is to per.</summary>
    private const int ShortWord = 3;

    private const string HiddenKey = "hidden";

    private static readonly string[] SuggestedKeys = ["sheet", "column", "index", "kind", "per"];

    private readonly Condition[] conditions;
    private readonly Source source;

    /// <summary>What is to become of the rows that a workbook hides; null if nothing was said.</summary>
    private readonly string? hidden;

    private RowFilter(Source source, Condition[] conditions)
    {
        this.source = source;
        this.conditions = conditions;
        hidden = source.Selectors.Choice(HiddenKey, "skip", "count");
    }

    private bool SkipsHidden => hidden == "skip";

    public int[] Positions => Array.ConvertAll(conditions, condition => condition.Column.Position);

    /// <summary>Finds the filters' columns.</summary>
    /// <param name="source">The file.</param>
    /// <param name="columns">The table's columns.</param>
    /// <param name="rows">Its rows, by which columns are offered in place of one that it lacks.</param>
    public static RowFilter Of(Source source, Column[] columns, IEnumerable<Row>? rows = null)
    {
        source.Selectors.YieldTo(key => Column.Matching(columns, key).Length > 0);
        IEnumerable<Condition> conditions =
            from filter in source.Selectors.Filters
            group filter by ColumnOf(source, filter, columns, rows ?? []) into values
            select new Condition(values.Key, [.. values]) { Rows = rows ?? [] };
        return new RowFilter(source, [.. conditions]);
    }

    /// <summary>A filter for each value of a column.</summary>
    public static IEnumerable<Reading> Offers(Column column, IEnumerable<Row> rows, Column[] columns)
    {
        string key = KeyOf(column, columns);
        return rows.Select(row => row[column.Position].Text).Distinct().Select(text => new Reading($"{key}={Words.Printable(text)}"));
    }

    /// <summary>Warns that so many of the rows that were used are hidden in the workbook, unless that was settled.</summary>
    public void TellHidden(int rows)
    {
        if (rows > 0 && hidden is null)
        {
            Reading[] readings = [new(HiddenKey + "=skip", "only the rows that are shown"), new(HiddenKey + "=count", "all rows")];
            source.Doubt(
                "hidden-rows", $"The workbook has hidden {Words.Counted(rows, "row")}, and hidden rows count like the others.", readings
            );
        }
    }

    public bool Keeps(Row row)
    {
        if (row.IsHidden && SkipsHidden)
        {
            return false;
        }
        foreach (Condition condition in conditions)
        {
            if (condition.MetBy(row) is null)
            {
                return false;
            }
        }

        foreach (Condition condition in conditions)
        {
            if (condition.Given.Length > 1)
            {
                source.Selectors.NoteMet(condition.MetBy(row)!);
            }
        }

        return true;
    }

    /// <summary>Whether the filters that hold for every use of the file keep a row.</summary>
    public bool IsKeptForFile(Row row) =>
        !(row.IsHidden && SkipsHidden)
            && Array.TrueForAll(conditions, condition => condition.Given[0].Origin == Origin.Own || condition.MetBy(row) is not null);

    public BadInputException NothingLeft(IEnumerable<Row> rows)
    {
        if (conditions.Length == 0)
        {
            return Require.Bad("bad-filter", "it has no rows of data.");
        }

        string wanted = string.Join(" and ", conditions.AsEnumerable());
        if (Array.Find(conditions, own => !rows.Any(row => own.MetBy(row) is not null)) is not { } unmet)
        {
            // The filters are spelt right, so another value would pick rows that were not meant.
            return Require.Bad("bad-filter", $"no row of data has {wanted}.");
        }

        string[] values = ValuesOf(unmet.Column, rows);
        if (values.Contains(ComputedColumns.Unmet))
        {
            return Require.Bad("bad-filter", $"no row meets {wanted}.");
        }

        string cause = $"no row has {wanted}. {unmet.Column.Name} has: {Listed(values)}";
        IEnumerable<Reading> offers = values
            .Where(text => text.Length > 0)
            .Select(text => new Reading($"{unmet.Given[0].Key}={Words.Printable(text)}"));
        return values.Length <= MostOffered && offers.Any()
            ? source.Ask("bad-filter", cause + ".", offers, unmet.Given)
            : Require.Bad("bad-filter", cause);
    }

    public override string ToString() =>
        string.Join(',', conditions.SelectMany(condition => condition.Given).Concat(SkipsHidden ? [new(HiddenKey, "skip")] : []));

    private static string[] ValuesOf(Column column, IEnumerable<Row> rows) =>
        [.. rows.Select(row => row[column.Position].Text).Distinct().Take(ListedValues)];

    private static string Listed(string[] values) =>
        Words.Shortened(string.Join(", ", values.Select(text => text.Length > 0 ? text : "(blank)")), ListLength);

    public static string KeyOf(Column column, Column[] columns)
    {
        bool hasOwnKey = !Selectors.IsReserved(column.Name) && !column.Name.AsSpan().ContainsAny(",=\n");
        return hasOwnKey && Column.Matching(columns, column.Name).FirstOrDefault() == column ? column.Name : column.Address(false);
    }

    private static Column ColumnOf(Source source, Selector filter, Column[] columns, IEnumerable<Row> rows)
    {
        // Headers are matched without their signs, so age>=30 would be read as age=30.
        if (filter.Key is [.., '!' or '<' or '>' or '~'] && !columns.Any(column => column.Labels.Contains(filter.Key)))
        {
            throw Require.Bad("bad-filter", $"{filter} is no filter: there is only HEADER=VALUE. Repeat that to keep several values.");
        }

        return Column.Matching(columns, filter.Key).FirstOrDefault() ?? throw UnknownHeader(source, filter, columns, rows);
    }

    private static BadInputException UnknownHeader(Source source, Selector filter, Column[] columns, IEnumerable<Row> rows)
    {
        Column[] headed = Array.FindAll(columns, column => column.HasHeader);
        Row[] sample = [.. rows.Take(ColumnRoles.SampleRows)];
        Reading[] offers =
        [
            .. from column in headed
            let values = ValuesOf(column, sample)
            where values.Length <= MostOffered && new ColumnProfile(column, sample).HasNumbers == NumberText.Of(filter.Value).IsNumber
            select new Reading($"{KeyOf(column, columns)}={filter.Value}", Listed(values)),
        ];
        string cause = $"the selector '{filter.Key}' is neither a key nor a header.";
        string[] names = [.. SuggestedKeys, .. headed.Select(column => Words.Shortened(column.Name))];
        bool isMisspelt = filter.Key.Length > ShortWord && Spelling.Nearest(filter.Key, names) is not null;
        return isMisspelt || offers.Length == 0
            ? Require.Bad("bad-filter", $"{cause} {Spelling.Suggest(filter.Key, names)}")
            : source.Ask("bad-filter", cause, offers, filter);
    }

    /// <summary>A column, and the filters of which a row must meet one.</summary>
    private sealed record Condition(Column Column, Selector[] Given)
    {
        /// <summary>The table's rows, in which a value is looked for as text before it is taken as a number.</summary>
        public required IEnumerable<Row> Rows { get; init; }

        /// <summary>For each filter, its number if no cell has its text; else NaN, which equals nothing.</summary>
        private double[] Numbers => field ??= Array.ConvertAll(Given, NumberOf);

        public Selector? MetBy(Row row)
        {
            for (int i = 0; i < Given.Length; i++)
            {
                if (HasText(row, Given[i]) || (!double.IsNaN(Numbers[i]) && NumberIn(row[Column.Position]) == Numbers[i]))
                {
                    return Given[i];
                }
            }

            return null;
        }

        public override string ToString() => $"{Column.Name}={string.Join(" or ", Given.Select(filter => filter.Value))}";

        private static double NumberIn(Cell cell) =>
            cell.Number ?? (NumberText.Of(cell.Text) is { IsAmbiguous: false } number ? number.Value : double.NaN);

        private bool HasText(Row row, Selector filter) =>
            row[Column.Position].Text.Equals(filter.Value, StringComparison.OrdinalIgnoreCase);

        private double NumberOf(Selector filter)
        {
            double number = NumberIn(new Cell(filter.Value));
            return double.IsNaN(number) || Rows.Any(row => HasText(row, filter)) ? double.NaN : number;
        }
    }
}

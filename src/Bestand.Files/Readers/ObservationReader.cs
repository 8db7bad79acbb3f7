using Bestand.Files.Grids;
using Bestand.Files.Tables;

namespace Bestand.Files.Readers;

/// <summary>What has been observed.</summary>
internal enum Observed
{
    Stock,
    Exits,
    Entrants,

    /// <summary>The stock by age, at one time.</summary>
    Count,

    Survival,
}

/// <summary>One observed number.</summary>
/// <param name="From">Its time or its age, or the first age of its band.</param>
/// <param name="To">The age at which its band ends; null if it has one age.</param>
/// <param name="Value">The number.</param>
internal readonly record struct Observation(double From, double? To, double Value);

internal sealed record Observations(Observed Kind, Observation[] Rows)
{
    /// <summary>The year in which the file says that its counts by age were taken; null if it does not say.</summary>
    public double? Year { get; init; }
}

/// <summary>Reads what a projection is to meet. Nothing is demanded of its shape: survival may rise, and exceed 1.</summary>
internal static class ObservationReader
{
    private static readonly (Observed Kind, Term Names)[] ByTime =
    [
        (Observed.Stock, Lexicon.Stocks + Lexicon.LooseStocks + Lexicon.Balances),
        (Observed.Exits, Lexicon.Outflows),
        (Observed.Entrants, Lexicon.Entrants + Lexicon.Replacements),
    ];

    public static Observations Read(Source source, bool isAtOneTime)
    {
        if (isAtOneTime)
        {
            IndexedTable counts = new Layout(source, RowAxis.Ages).Pick();
            ColumnProfile? years = Array.Find(counts.Roles.Profiles, column => column is { HasCalendarYears: true, IsConstant: true });
            return ByAge(counts, Observed.Count, counts.Single(Lexicon.Counts + Lexicon.Stocks), unit: 1) with { Year = years?.Numbers[0] };
        }

        IReadOnlyList<Sheet> sheets = source.Open();
        bool Speaks(Term names) =>
            sheets.SelectMany(sheet => sheet.Rows.Take(Limits.HeaderRows))
                .Any(row => row.Filled > 1 && row.Cells.Any(cell => names.IsIn(cell.Text)));
        bool IsAsked(Observed kind) => source.Selectors.InForce.Any(selector => selector.Role == KeyOf(kind));
        if (!ByTime.Any(own => IsAsked(own.Kind)) && (IsAsked(Observed.Survival) || Speaks(Lexicon.Survival)))
        {
            IndexedTable curve = new Layout(source, RowAxis.Ages).Pick(sheets);
            var role = new Role(KeyOf(Observed.Survival), column =>
                column.Mentions(Lexicon.Survival) && column.HasNumbers)
            { ShortKey = "column" };
            Column shares = curve.Roles.Assign(role)?.Column ?? throw curve.NoValues();
            return ByAge(curve, Observed.Survival, shares, ByAgeReader.UnitOf(curve, shares));
        }

        if (!ByTime.Any(own => IsAsked(own.Kind)) && Speaks(Lexicon.AgeWords) && !Speaks(Term.Of(ByTime.SelectMany(own => own.Names))))
        {
            const string Advice = "If they are shares that survive, head the column survival.";
            throw Require.Bad("option-needed",
                $"it goes by age, so {new OptionName("observed-at")} must say when it was counted. {Advice}");
        }

        return OverTime(new Layout(source, RowAxis.Times).Pick(sheets));
    }

    /// <summary>A key's observations, if it has <see cref="KeyedFile.PlainPoints"/>; otherwise null.</summary>
    public static Observations? ReadPlain(KeyedPart part, bool isAtOneTime)
    {
        Observed[] kinds = isAtOneTime ? [Observed.Count] : [Observed.Survival, Observed.Stock, Observed.Exits, Observed.Entrants];
        Observed[] known = Array.FindAll(kinds, kind => part.File.HasPlain(PurposeOf(kind)));
        return known is [Observed only] && part.File.PlainPoints(part, PurposeOf(only)) is { } points
            ? new Observations(only, Array.ConvertAll(points, point => new Observation(point.Index, To: null, point.Value)))
            : null;
    }

    private static string PurposeOf(Observed kind) => "observed " + KeyOf(kind);

    private static string KeyOf(Observed kind) => kind.ToString().ToLowerInvariant();

    private static Observations OverTime(IndexedTable table)
    {
        (Observed Kind, Role Role)[] roles = Array.ConvertAll(
            ByTime,
            own => (own.Kind, new Role(KeyOf(own.Kind), column => column.Is(own.Names) && table.Values.Contains(column.Column)))
        );
        var asked = Array.FindAll(roles, own => table.Roles.IsAsked(own.Role));
        var found = Array.FindAll(asked.Length > 0 ? asked : roles, own => table.Roles.Find(own.Role) is not null);
        if (found is not [(Observed kind, Role role)])
        {
            IEnumerable<Reading> offers =
                from own in found.Length > 1 ? found : roles
                from column in found.Length > 1 ? [table.Roles.Find(own.Role)!.Column] : table.Values
                select table.Roles.Offer(own.Role, table.Roles.Profiles[column.Position]);
            throw table.Source.Ask("unclear-column",
                "one column must be the stock, the exits or the entrants that were observed: in units, and by all causes.", offers);
        }

        if (table.Roles.Profiles[table.Index].HasDates)
        {
            table.Source.Account.Warn(
                "observed-by-dates",
                "The end of 2010 is the time 2011, which includes an inflow of the year 2011. If the inflow goes by years, give years "
                    + "here too."
            );
        }

        Column values = table.Roles.Assign(role)!.Column;
        return Known(table, kind, values, unit: 1, row => (table.Point(row), null));
    }

    /// <summary>A band such as 5-9 ends at 10, and one such as 5-10 where the next begins.</summary>
    private static Observations ByAge(IndexedTable table, Observed kind, Column values, double unit)
    {
        AgeLabel[] labels = Array.ConvertAll(table.Sorted(), table.Label);
        bool doBandsTouch =
            labels.Zip(labels.Skip(1)).Any(pair => pair.First is { EndsBefore: false } first && first.To == pair.Second.From);
        (double, double?) Band(Row row) =>
            table.Label(row) switch
            {
                _ when kind == Observed.Survival => (table.Point(row), null),
                { IsOpen: true } label => (label.From, double.PositiveInfinity),
                { IsOpenBelow: true } label => (0, label.From + 1),
                var label => (label.From, label.To + (label.EndsBefore || doBandsTouch ? 0 : 1)),
            };

        return Known(table, kind, values, unit, Band);
    }

    private static Observations Known(IndexedTable table, Observed kind, Column values, double unit, Func<Row,
        (double From, double? To)> place)
    {
        ILookup<bool, Row> rows = table.Sorted().ToLookup(row => NumberText.IsMissing(row[values.Position].Text));
        if (rows[true].Any())
        {
            table.Source.Account.Notice("values-missing",
                $"It has no value in {Words.Counted(rows[true].Count(), "row")}, which the fit leaves out.");
        }

        double ValueIn(Row row) => table.Reader.NotNegative(row, values.Position, ByAgeReader.ValueIn(table, row, values, unit));
        Observation ObservationIn(Row row)
        {
            (double from, double? to) = place(row);
            return new Observation(from, to, ValueIn(row));
        }

        var read = new Observations(kind, [.. rows[false].Select(ObservationIn)]);

        // A further column may say in which year a key was counted.
        bool hasNoOtherColumn = table.Columns.Length == 2 + table.Source.Part?.Key.Length;
        if (unit == 1 && hasNoOtherColumn)
        {
            KeyedFile.NoteIfPlain(table.Source, PurposeOf(kind), table.Index, values.Position);
        }

        return read;
    }
}

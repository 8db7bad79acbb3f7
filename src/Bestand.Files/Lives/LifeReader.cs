using Bestand.Files.Grids;
using Bestand.Files.Tables;

namespace Bestand.Files.Lives;

/// <summary>Decides which part of a file is the life, and of what sort: one column, several causes, or select and ultimate rates.</summary>
internal sealed class LifeReader(Source source, FractionalAges fractional)
{
    public static readonly string[] IndexNames = [.. Words.Ages, "t", "time", "zeit", .. Words.Services];

    private readonly Layout layout = new(source, IndexNames, mayRunAcross: true);
    private readonly Notes notes = new();

    public static bool IsScale(IndexedTable table) =>
        Words.Has(table.Sheet.ContentType, "scale")
        || (
            table.Sheet.ContentType.Length == 0
            && (
                Words.Has(table.Title, "improvement scale")
                || Words.Has(table.Title, "improvement rates")
                || table.Values.All(column => Words.Has(column.Name, "improvement")) && table.Values.Length > 0
            )
        );

    public static DecrementKind? CauseKind(Source source) =>
        source.Choice("kind", "q", "p", "l", "d", "m", "mu", "pmf", "dependent", "independent") switch
        {
            "dependent" => DecrementKind.Dependent,
            "independent" => DecrementKind.Independent,
            _ => null,
        };

    public LifeFile Read()
    {
        IReadOnlyList<Sheet> sheets = source.Open();
        bool whole = source["sheet"] is null && source["column"] is null;
        IndexedTable table = (
            whole && sheets is [{ Axes: [_, _] } first, { Axes: [_] }] && IsSelect(first) ? layout.Tables(first).FirstOrDefault()
            : whole ? Joined(sheets)
            : null
        ) ?? layout.Pick(sheets);
        if (IsScale(table))
        {
            throw Require.Bad($"it is a scale of mortality improvement, not a life table. Use it with --improvement.");
        }

        if (table.Title.Length > 0)
        {
            notes.Add($"Its title is \"{Words.Shortened(table.Title, 160)}\".");
        }

        if (
            table.Sheet.Axes is [string down, ..] axes
            && (!Words.Is(down, IndexNames) || (axes.Length > 1 && !IsSelect(table.Sheet) && source["column"] is null))
        )
        {
            throw axes.Length == 2 && Words.Is(down, IndexNames)
                ? table.Ambiguous(table.Values, $"it holds a table for each {axes[1]}.")
                : Require.Bad($"it is a table of '{table.Sheet.ContentType}' by {string.Join(" and ", axes)}, not a life table by age.");
        }

        if (IsSelect(table.Sheet) && source["column"] is null)
        {
            return source["clock"] is null
                ? new LifeFile(Select(table, sheets), notes)
                : throw Require.Bad($"it is a select table, which goes by age and by service, so clock= cannot be used.");
        }

        Lifetime life = Plain(table);
        return new LifeFile(GoesByService(table) ? ByService(life, table) : life, notes);
    }

    /// <summary>Whether the rows are years since entry: as <c>clock=</c> says, or else as the header of the rows does.</summary>
    private bool GoesByService(IndexedTable table)
    {
        if (source.Choice("clock", "age", "service") is { } clock)
        {
            return clock == "service";
        }

        string header = table.Columns[table.Index].Name;
        return Words.Is(header, Words.Services) || ((string[])["service", "tenure"]).Any(word => Words.Has(header, word));
    }

    private Lifetime ByService(Lifetime rates, IndexedTable table)
    {
        double firstRow = table.Label(table.Sorted()[0]).From;
        if (rates.EntryAge > Math.Min(1, firstRow))
        {
            throw Require.Bad(
                $"it goes by service, but its values begin at {rates.EntryAge}, so the first years have no rates. If its rows are ages, add clock=age."
            );
        }

        string header = Words.Shortened(table.Columns[table.Index].Name);
        notes.Add($"Its rows ({header}) are years since entry, not ages. See clock=.", surprising: source["clock"] is null);
        if (rates.EntryAge == 1)
        {
            notes.Add("It has no row 0, so row 1 is taken as the first year since entry.", surprising: true);
        }

        return rates.ByService();
    }

    private static bool IsSelect(Sheet sheet) =>
        sheet.Axes is [string down, string across] && Words.Is(down, Words.Ages) && Words.Has(across, "duration");

    /// <summary>Tables of one exchange file whose ages follow on each other are one life.</summary>
    private IndexedTable? Joined(IReadOnlyList<Sheet> sheets)
    {
        if (sheets.Count < 2 || !sheets.All(sheet => sheet.Axes.Length == 1))
        {
            return null;
        }

        List<Row> rows = [.. sheets.SelectMany(sheet => sheet.Rows.Skip(1))];
        bool rising = rows.Zip(rows.Skip(1)).All(pair => AgeLabel.Of(pair.Second[0])?.From > AgeLabel.Of(pair.First[0])?.From);
        if (!rising)
        {
            return null;
        }

        notes.Add($"Its {sheets.Count} tables follow on each other by age, and are read as one.");
        return layout.Tables(sheets[0] with { Rows = [sheets[0].Rows.First(), .. rows], Description = "" }).FirstOrDefault();
    }

    private Lifetime Plain(IndexedTable table)
    {
        Column[] causes = CauseTables.Candidates(table);
        Column[] Holding(Quantity quantity) => Array.FindAll(table.Values, column => table.MeaningOf(column) == quantity);
        bool looksLikeCauses =
            causes.Length > 1
            && !causes.All(cause => CauseWords.RoleOf(cause.Name) == CauseRole.Death)
            && !causes.Any(Meaning.IsAlternative)
            && Holding(Quantity.Q).All(causes.Contains);
        if (
            (
                CauseKind(source)
                ?? (
                    source["kind"] is null
                    && looksLikeCauses
                    && (CauseTables.Survivors(table) is not null || causes.Any(cause => CauseWords.IsCause(cause.Name)))
                        ? DecrementKind.Dependent
                        : null
                )
            ) is
            { } kind
        )
        {
            return CauseTables.WithOpenGroup(CauseTables.Read(table, kind, notes), table, notes).ToLife(fractional);
        }

        Quantity? asked = source["kind"] is { } name ? Enum.Parse<Quantity>(name, ignoreCase: true) : null;
        Quantity best = asked is { } wanted && Holding(wanted).Length > 0 ? wanted : Quantity.Q;
        while (best < Quantity.Unknown && Holding(best).Length == 0)
        {
            best++;
        }

        if (
            best >= Quantity.D
            && asked is null
            && table.Source["column"] is null
            && Holding(Quantity.Exposure).Length > 0
            && best is Quantity.D or Quantity.Unknown
        )
        {
            throw Require.Bad($"it holds exposures, so it is raw experience and no life table. Add a column qx or mx with the rates.");
        }

        Column[] candidates = table.Values.Length == 1 && asked is not null ? table.Values : Holding(best);
        if (candidates is not [Column column])
        {
            throw candidates.Length == 0 ? NoValues(table)
            : best != Quantity.Unknown || candidates.All(Meaning.IsAlternative)
                ? table.Ambiguous(candidates, "it holds several lives side by side.")
            : table.Ambiguous(
                candidates,
                "no column is headed q, p, l, d, m or mu, so it cannot be told to be a life table, nor which column holds it.",
                new Reading("kind=dependent", "each column is a cause of exit")
            );
        }

        string heading = string.Join(", ", column.Labels.Take(3).Select(label => Words.Shortened(label, 40)));
        notes.Add(
            table.Sheet.Axes.Length == 1
                ? $"It is a table by {table.Sheet.Axes[0].ToLowerInvariant()}."
                : $"The life is in {(table.Sheet.Name.Length > 0 ? $"sheet {table.Sheet.Name}, " : "")}{(table.Sheet.IsTransposed ? "row " + Words.Of(column.Position + 1) : "column " + Sheet.Letter(column.Position))}{(heading.Length > 0 ? $" ({heading})" : "")}."
        );
        var rates = new YearlyRates(table.For(column), column, asked ?? best, fractional, notes);
        return LifeTable.FromRates((asked ?? best) == Quantity.Pmf ? 0 : rates.FirstAge, rates.Read(), fractional);
    }

    /// <summary>Names the first cell that keeps the likeliest column from being one of numbers.</summary>
    private static BadInputException NoValues(IndexedTable table)
    {
        if (
            Array.Find(table.Columns, column => column.Position != table.Index && table.MeaningOf(column) < Quantity.Unknown) is { } headed
            && table.Source["column"] is null
        )
        {
            table.Rows.ForEach(row => table.Reader.Optional(row, headed.Position));
        }

        return Require.Bad($"it is no life table: beside the ages it has no column of rates or survivors that holds numbers.");
    }

    private SelectTable Select(IndexedTable table, IReadOnlyList<Sheet> sheets)
    {
        double Rate(IndexedTable from, Row row, int column) =>
            from.Reader.Number(row, column, "the rate") is >= 0 and <= 1 and var rate
                ? rate
                : throw from.Reader.Wrong(row, column, $"{row[column].Text} is no probability, so this is no life table.");
        int Age(IndexedTable from, Row row) =>
            from.Point(row) is >= 0 and <= Limits.Age and var age && double.IsInteger(age)
                ? (int)age
                : throw from.Reader.Wrong(row, from.Index, "a whole age is needed.");
        var select = new Dictionary<int, double[]>();
        foreach (Row row in table.Sorted().Where(row => !row[1].IsBlank))
        {
            select[Age(table, row)] =
            [
                .. Enumerable.Range(1, Array.FindLastIndex(row.Cells, cell => !cell.IsBlank)).Select(column => Rate(table, row, column)),
            ];
        }

        Sheet? next = sheets.SkipWhile(sheet => sheet.Description != table.Sheet.Description || !IsSelect(sheet)).Skip(1).FirstOrDefault();
        IndexedTable? ultimate = next?.Axes.Length == 1 ? layout.Tables(next).FirstOrDefault() : null;
        notes.Add($"It is a select table: the life follows the entry age's row{(ultimate is null ? "" : ", then the ultimate rates")}.");
        return SelectTable.FromRates(
            select,
            ultimate?.Sorted().Where(row => !row[1].IsBlank).ToDictionary(row => Age(ultimate, row), row => Rate(ultimate, row, 1)) ?? [],
            fractional
        );
    }
}

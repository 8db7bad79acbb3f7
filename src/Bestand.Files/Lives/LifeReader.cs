using Bestand.Files.Grids;
using Bestand.Files.Tables;

namespace Bestand.Files.Lives;

/// <summary>Decides which part of a file is the life, and of what sort: one column, several causes, or select and ultimate rates.</summary>
internal sealed class LifeReader(Source source, FractionalAges fractional, Notes notes)
{
    /// <summary>Two lines are enough to know a table by.</summary>
    private const int TitleLength = 160;

    private readonly Layout layout = new(source, LifeAxis.Rows);

    public Lifetime Read()
    {
        IReadOnlyList<Sheet> sheets = source.Open();
        foreach (Sheet sheet in sheets)
        {
            ExchangeContent.RequireRates(sheet);
        }

        IndexedTable table = WholeExchangeFile(sheets)?.Opened() ?? layout.Pick(sheets);
        if (LifeWords.IsScale(table))
        {
            throw Require.Bad("bad-life-table", $"it is a scale of improvement, not a life table. Use it with {Mentioned.Improvement}.");
        }

        if (table.Title.Length > 0)
        {
            notes.Add($"Its title is \"{Words.Shortened(table.Title, TitleLength)}\".");
        }

        CheckAxes(table);
        ExchangeContent.DoubtTitle(table.Sheet, notes);
        if (!source.Selectors.Has("column") && SelectParts.Around(table.Sheet, sheets) is { } parts)
        {
            return Select(parts);
        }

        Lifetime life = Plain(WithRanges(table));
        if (GoesByService(table))
        {
            return ByService(life, table);
        }

        LifeSense.OfRows(table, life);
        return life;
    }

    /// <summary>The table to read, where the tables of an exchange file are one life together and no part is asked for.</summary>
    private IndexedTable? WholeExchangeFile(IReadOnlyList<Sheet> sheets)
    {
        if (source.Selectors.Has("sheet") || source.Selectors.Has("column"))
        {
            return null;
        }

        return SelectParts.AreAllOf(sheets) ? layout.Tables(sheets[0]).FirstOrDefault() : Joined(sheets);
    }

    /// <summary>Tables whose ages follow on each other, as one.</summary>
    private IndexedTable? Joined(IReadOnlyList<Sheet> sheets)
    {
        if (sheets.Count < 2 || !sheets.All(sheet => sheet.Axes.Length == 1))
        {
            return null;
        }

        List<Row> rows = [.. sheets.SelectMany(sheet => sheet.Rows.Skip(1))];
        if (!AgeLabel.AreRising(rows.Select(row => row[0])))
        {
            return null;
        }

        notes.Add($"Its {sheets.Count} tables follow on each other by age, and are read as one.");
        Row header = sheets[0].Rows.First();
        return layout.Tables(sheets[0] with { Rows = [header, .. rows], Description = "" }).FirstOrDefault();
    }

    /// <summary>Refuses the table of an exchange file if its axes are not those of one life.</summary>
    private void CheckAxes(IndexedTable table)
    {
        string[] axes = table.Sheet.Axes;
        if (axes.Length == 0)
        {
            return;
        }

        bool goesByAge = Lexicon.RowsOfLives.Names(axes[0]);
        bool isOneLife = axes.Length == 1 || SelectParts.HasDurationsAcross(table.Sheet) || source.Selectors.Has("column");
        if (goesByAge && isOneLife)
        {
            return;
        }

        if (goesByAge && axes.Length == 2)
        {
            throw table.Ambiguous(table.Values, $"it holds a table for each {axes[1]}.");
        }

        throw Require.Bad(
            "bad-life-table",
            $"it is a table of '{table.Sheet.ContentType}' by {string.Join(" and ", axes)}, not a life table by age."
        );
    }

    private SelectTable Select(SelectParts parts)
    {
        if (source.Selectors.Has("clock"))
        {
            throw Require.Bad("bad-life-table", "it is a select table, which goes by age and by service, so clock= cannot be used.");
        }

        source.Account.Layout = "select rates by duration, and any ultimate rates, from all tables that belong together";
        return new SelectReader(source, parts, layout, notes).Read(fractional);
    }

    /// <summary>The table with the ranges that its central ages stand for, if it has such.</summary>
    private IndexedTable WithRanges(IndexedTable table)
    {
        if (CentralAges.WithRanges(table) is not { } ranged)
        {
            return table;
        }

        notes.Notice("central-ages", "Its ages are central ages, and each stands for its range of five years.");
        return layout.Tables(ranged)[0].Opened();
    }

    /// <summary>The life of a table with one row an age: from its causes, or from one column.</summary>
    private Lifetime Plain(IndexedTable table)
    {
        var meanings = new Meanings(table);
        NoteUncertainty(meanings);
        if (CurveReader.IsCurve(table, meanings))
        {
            return CurveReader.Read(table, meanings, notes);
        }

        var causes = new CauseReader(table, meanings, notes);
        bool assumesCauses = causes.LooksLikeCauses() && !source.Selectors.Has("kind");
        DecrementKind? kind = assumesCauses ? DecrementKind.Dependent : CauseReader.ChosenKind(source);
        if (kind is not null)
        {
            DecrementTable decrements = causes.Read(kind.Value);
            return causes.Continued(decrements).ToLife(fractional);
        }

        var choice = new LifeColumn(table, meanings);
        (Column column, Quantity quantity) = choice.Pick();
        notes.Add(choice.Describe(column));
        table.Take(quantity == Quantity.Unknown ? IndexedTable.Value.Key : quantity.ToString().ToLowerInvariant(), column);
        var given = new AgeColumn(table.For(column), column, notes);
        return YearlyRates.Read(given, quantity, meanings, fractional, notes);
    }

    private void NoteUncertainty(Meanings meanings)
    {
        string[] names = Array.ConvertAll(meanings.Holding(Quantity.Uncertainty), column => Words.Shortened(column.Name));
        if (names.Length > 0)
        {
            notes.Add($"Bounds and margins of error are not used: {string.Join(", ", names.Distinct())}.");
        }
    }

    /// <summary>Whether the rows are years since entry: as <c>clock=</c> says, or else as the header of the rows does.</summary>
    private bool GoesByService(IndexedTable table)
    {
        if (source.Selectors.Choice("clock", "age", "service") is { } clock)
        {
            return clock == "service";
        }

        return OwnTable.GoesByService(table)
            || Lexicon.Services.Names(table.IndexName)
            || Term.Of("service", "tenure").IsIn(table.IndexName);
    }

    private Lifetime ByService(Lifetime rates, IndexedTable table)
    {
        double firstRow = table.Label(table.Sorted()[0]).From;
        if (rates.EntryAge > Math.Min(1, firstRow))
        {
            const string Advice = "If its rows are ages, add clock=age.";
            throw Require.Bad(
                "bad-life-table",
                $"it goes by service, but its values begin at {rates.EntryAge}, so the first years have no rates. {Advice}"
            );
        }

        string header = Words.Shortened(table.IndexName);
        notes.Add(
            $"Its rows ({header}) are years since entry, not ages.{new Hint(" See clock=.")}",
            source.Selectors.Has("clock") ? null : "rows-are-service"
        );
        if (rates.EntryAge == 1)
        {
            notes.Notice("first-year-is-row-one", "It has no row 0, so row 1 is taken as the first year since entry.");
        }

        return rates.ByService();
    }
}

using Bestand.Files.Grids;
using Bestand.Files.Tables;

namespace Bestand.Files.Readers;

/// <summary>A file may hold the same people at several dates, one after the other. They must never be added up.</summary>
internal sealed class Snapshots
{
    /// <summary>A column with more values dates something in each member's life.</summary>
    private const int MostDates = 1000;

    private readonly ListTable table;
    private readonly int key;
    private readonly Role role;
    private readonly ColumnProfile? dates;
    private readonly Dictionary<string, Row> rowOfEachDate = [];

    /// <summary>
    /// Finds the column that dates the rows: by its header, or since it has years or dates and the same people recur in it.
    /// </summary>
    public Snapshots(ListTable table, ColumnProfile? id)
    {
        this.table = table;
        key = id?.Position ?? table.Index;
        static bool HasMoments(ColumnProfile column) => column.HasDates || column.HasCalendarYears;
        Clue named = column => column.Is(Lexicon.DatesOfLists) && !column.IsEmpty && (HasMoments(column) || RecurIn(column));
        Clue unnamed = column => HasMoments(column) && column.HasUnknownHeader && !MemberRoles.IsEvent(column) && RecurIn(column);

        // A spell's year is a covariate, unless the same member has spells that all begin at the start.
        bool mayBeAddedUp = table.Schema.HasSpells && (id is null || table.Roles.IsTaken(new Role("entry")));
        Clue ofSpells = column => !mayBeAddedUp && named(column) && RecurIn(column);
        role = table.Schema.HasSpells ? new Role("date", ofSpells) : new Role("date", named, unnamed);
        dates = table.Roles.Assign(role);
    }

    public void Note(Row row)
    {
        if (dates is not null && rowOfEachDate.Count < MostDates && row[dates.Position] is { IsBlank: false } date)
        {
            rowOfEachDate.TryAdd(date.Text, row);
        }
    }

    /// <summary>After the last row, asks for one date if there were several.</summary>
    public void RefuseSeveral()
    {
        if (dates is null || rowOfEachDate.Count <= 1 || AreYearsOfBirth(dates))
        {
            return;
        }

        IEnumerable<Reading> each = RowFilter.Offers(dates.Column, rowOfEachDate.Values, table.Columns);
        Reading addUp = role.None("the rows are all there at once, and are added up");
        throw table.Source.Ask("several-dates", $"it holds rows for each {dates.Column.Name}.", [.. each, addUp]);
    }

    /// <summary>Whether most of the first ids, or without those the first ages, stand under several of a column's few values.</summary>
    private bool RecurIn(ColumnProfile column)
    {
        var datesOfKey = new Dictionary<string, HashSet<string>>();
        var all = new HashSet<string>();
        foreach (Row row in table.Rows.TakeWhile(_ => all.Count <= MostDates))
        {
            all.Add(row[column.Position].Text);
            if (datesOfKey.Count < ColumnRoles.SampleRows)
            {
                datesOfKey.TryAdd(row[key].Text, []);
            }

            datesOfKey.GetValueOrDefault(row[key].Text)?.Add(row[column.Position].Text);
        }

        int[] counts = [.. datesOfKey.Values.Select(own => own.Count)];
        return 2 * counts.Count(count => count > 1) > counts.Length && 2 * counts.Max() > all.Count;
    }

    /// <summary>Whether year and age add up to one year, or to two that follow each other, in rows of different ages.</summary>
    private bool AreYearsOfBirth(ColumnProfile years)
    {
        IEnumerable<double?> sums = table.Rows.Select(row => AgeLabel.Of(row[years.Position])?.From + AgeLabel.Of(row[table.Index])?.From);
        return years.HasCalendarYears && !RecurIn(years) && sums.Max() - sums.Min() <= 1;
    }
}

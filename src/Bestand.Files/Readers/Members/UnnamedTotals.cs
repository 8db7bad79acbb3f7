using Bestand.Files.Grids;
using Bestand.Files.Tables;

namespace Bestand.Files.Readers;

/// <summary>Finds totals that no word marks, such as T beside M and F or a country beside its regions, by their numbers alone.</summary>
internal sealed class UnnamedTotals(IndexedTable table, List<Row> rows, Func<Row, double> countIn)
{
    /// <summary>A total and two parts. Two equal groups are only that.</summary>
    private const int FewestGroups = 3;

    /// <summary>At one age alone, a group may well be as large as the others together.</summary>
    private const int FewestAges = 2;

    private static readonly Role Total = new("total");

    /// <summary>The numbers could be chance, so the user decides.</summary>
    public void Refuse()
    {
        if (table.Roles.IsAsked(Total) && table.Roles.Find(Total) is null)
        {
            return;
        }

        Row[][] byAge = [.. rows.GroupBy(row => row[table.Index].Text).Select(own => own.ToArray())];
        if (byAge.Length < FewestAges || byAge.Length == rows.Count)
        {
            return;
        }

        bool MayGroup(ColumnProfile column) => column.Position != table.Index && column.HasCategories && !CountColumn.IsNamed(column);
        foreach (ColumnProfile column in table.Roles.Profiles.Where(MayGroup))
        {
            if (TotalIn(column.Position, byAge) is { } total)
            {
                throw Undecided(column.Column, total);
            }
        }
    }

    /// <summary>The value whose rows hold half of all at every age; null if there is none.</summary>
    private string? TotalIn(int column, Row[][] byAge)
    {
        IGrouping<string, Row>[] groups = [.. rows.GroupBy(row => row[column].Text)];
        if (groups.Count(group => group.Sum(countIn) > 0) < FewestGroups)
        {
            return null;
        }

        string largest = groups.MaxBy(group => group.Sum(countIn))!.Key;
        bool AddsUp(Row[] sameAge)
        {
            double total = sameAge.Where(row => row[column].Text == largest).Sum(countIn);
            double parts = sameAge.Sum(countIn) - total;
            return Math.Abs(total - parts) <= CountedTotals.Rounding * total;
        }

        return byAge.All(AddsUp) ? largest : null;
    }

    private BadInputException Undecided(Column column, string total)
    {
        IEnumerable<Row> totalFirst = rows.OrderByDescending(row => row[column.Position].Text == total);
        var addUp = new Reading($"{Total.LongKey}={ColumnRoles.None}", "it is a group like the others, and all are added up");
        string cause = $"at every age, the rows whose {column.Name} is '{Words.Shortened(total)}' are the sum of the others.";
        return table.Source.Ask("unclear-total", cause, [.. RowFilter.Offers(column, totalFirst, table.Columns), addUp], table.Source.Selectors.GivenFor(Total));
    }
}

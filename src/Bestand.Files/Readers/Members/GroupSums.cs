using System.Runtime.InteropServices;
using Bestand.Files.Grids;
using Bestand.Files.Tables;

namespace Bestand.Files.Readers;

/// <summary>
/// The counts of a table by age for each value of one column. They show a total that no word marks, such as T beside M and F.
/// </summary>
internal sealed class GroupSums(ListTable table, ColumnProfile column)
{
    /// <summary>A total and two parts. Two equal groups are only that.</summary>
    private const int FewestGroups = 3;

    /// <summary>At one age alone, a group may well be as large as the others together.</summary>
    private const int FewestAges = 2;

    /// <summary>A table by age has no more cells. A longer one is a list, whose words are names.</summary>
    private const int MostCells = 1 << 20;

    private const int MostNamed = 6;

    private static readonly Role Total = new("total");

    private readonly Dictionary<(string Age, string Value), double> sums = [];

    public void Add(Row row, double count)
    {
        if (sums.Count < MostCells)
        {
            CollectionsMarshal.GetValueRefOrAddDefault(sums, (row[table.Index].Text, row[column.Position].Text), out _) += count;
        }
    }

    /// <summary>Asks about a group that is the sum of the others, since that could be chance, and else says what was added up.</summary>
    public void Conclude()
    {
        bool addsAll = table.Roles.IsAsked(Total) && table.Roles.Find(Total) is null;
        var byAge = sums.ToLookup(cell => cell.Key.Age);
        if (byAge.Count == sums.Count)
        {
            return;
        }

        var byValue = sums.AggregateBy(cell => cell.Key.Value, 0.0, (sum, cell) => sum + cell.Value).ToList();
        string largest = byValue.MaxBy(value => value.Value).Key;
        bool AddsUp(IGrouping<string, KeyValuePair<(string Age, string Value), double>> age)
        {
            double total = sums.GetValueOrDefault((age.Key, largest));
            return Math.Abs(age.Sum(cell => cell.Value) - 2 * total) <= Totals.Rounding * total;
        }

        if (!addsAll && byAge.Count >= FewestAges && byValue.Count(value => value.Value > 0) >= FewestGroups && byAge.All(AddsUp))
        {
            throw Question(largest);
        }

        if (table.Roles.Free.Contains(column))
        {
            string named = string.Join(", ", byValue.Take(MostNamed).Select(value => Words.Shortened(value.Key)));
            string more = byValue.Count > MostNamed ? ", …" : "";
            table.Account.Notice(
                "counts-added-up",
                $"The counts are added up over {byValue.Count} values of {column.Column.Name}: {named}{more}."
            );
        }
    }

    private BadInputException Question(string total)
    {
        IEnumerable<Row> totalFirst = table.Rows.OrderByDescending(row => row[column.Position].Text == total);
        Reading[] readings =
        [
            .. RowFilter.Offers(column.Column, totalFirst, table.Columns),
            Total.None("it is a group like the others, and all are added up"),
        ];
        string cause = $"at every age, the rows whose {column.Column.Name} is '{Words.Shortened(total)}' are the sum of the others.";
        return table.Source.Ask("unclear-total", cause, readings, table.Source.Selectors.GivenFor(Total));
    }
}

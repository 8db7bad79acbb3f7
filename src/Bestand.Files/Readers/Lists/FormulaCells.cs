using Bestand.Expressions;
using Bestand.Files.Grids;
using Bestand.Files.Tables;

namespace Bestand.Files.Readers;

/// <summary>Keeps the cells of a list that formulas name.</summary>
internal sealed class FormulaCells
{
    /// <summary>A long list repeats a few texts, and so many are kept only once.</summary>
    private const int MostShared = 100_000;

    private readonly HashSet<string> texts = [];
    private readonly ListTable table;
    private readonly int[] named;

    public FormulaCells(ListTable table, IEnumerable<string> names)
    {
        this.table = table;
        HashSet<string> wanted = new(names, Definitions.AnyCase);
        table.Account.InFormulas.UnionWith(wanted);
        ColumnProfile[] profiles = table.Roles.Profiles;
        Values = new ListValues(Array.ConvertAll(profiles, own =>
            new ListColumn(own.Header, own is { IsEmpty: false, HasNumbers: false })));
        named = [.. profiles.Where(column => wanted.Contains(column.Header)).Select(column => column.Position)];
        if (named.Any(column => profiles[column].HasNumbers)
            && table.Source.Selectors.InForce.Any(own => own.Has("amounts") && own.Value != "each"))
        {
            table.Account.Warn("amounts-may-be-totals", "A formula takes a cell as it stands, and does not divide it by the row's count.");
        }
    }

    public ListValues Values { get; }

    /// <summary>Adds a row once for each of the members that it gives.</summary>
    public void Add(Row row, string id, int times)
    {
        double[] numbers = Array.ConvertAll(named, column => ComputedColumns.NumberIn(row, column, table.Reader));
        for (int copy = 0; copy < times; copy++)
        {
            Values.RowNumbers.Add(table.Sheet.Place(row, 0).Row);
            Values.Ids.Add(id);
            for (int i = 0; i < named.Length; i++)
            {
                Values.Columns[named[i]].Numbers.Add(numbers[i]);
                Values.Columns[named[i]].Texts.Add(Shared(ComputedColumns.TextIn(row, named[i])));
            }
        }
    }

    private string Shared(string text)
    {
        if (texts.TryGetValue(text, out string? known))
        {
            return known;
        }

        if (texts.Count < MostShared)
        {
            texts.Add(text);
        }

        return text;
    }
}

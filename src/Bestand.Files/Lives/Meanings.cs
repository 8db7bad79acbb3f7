using Bestand.Files.Tables;

namespace Bestand.Files.Lives;

/// <summary>What each column of a life table holds. Some depend on their neighbours: Lx beside lx, and m beside f.</summary>
internal sealed class Meanings(IndexedTable table)
{
    /// <summary>Headings further up speak of the whole table, not of one column.</summary>
    private const int MostLabels = 4;

    private readonly Quantity?[] known = new Quantity?[table.Columns.Length];

    private readonly Uncertainty uncertainty = new(table.Columns);

    /// <summary>Whether <c>column=</c> leaves nothing but bounds. Then the user wants the life of one.</summary>
    private bool AsksForBound => table.Source.Selectors.Has("column") && Array.TrueForAll(table.Values, uncertainty.IsIn);

    public Quantity Of(Column column) => known[column.Position] ??= FromLabels(column);

    /// <summary>The columns of values that hold a quantity.</summary>
    public Column[] Holding(Quantity quantity) => Array.FindAll(table.Values, column => Of(column) == quantity);

    /// <summary>The column of another quantity for the same people: the nearest one under the same headings.</summary>
    public Column? Beside(Column column, Quantity wanted) =>
        table.Columns
            .Where(other => Of(other) == wanted)
            .OrderByDescending(other => other.Labels.Intersect(column.Labels).Count())
            .ThenBy(other => other.Group != column.Group)
            .ThenBy(other => Math.Abs(other.Position - column.Position))
            .FirstOrDefault();

    private Quantity FromLabels(Column column)
    {
        if (uncertainty.IsIn(column) && !(table.Values.Contains(column) && AsksForBound))
        {
            return Quantity.Uncertainty;
        }

        foreach (string label in column.Labels.Skip(IsMale(column) ? 1 : 0).Take(MostLabels))
        {
            string letter = Symbols.LetterIn(label);
            Quantity quantity = letter.Length > 0 ? FromLetter(letter) : LifeWords.QuantityIn(label);
            if (quantity != Quantity.Unknown)
            {
                return quantity;
            }
        }

        return LifeWords.IsNoLife(column) ? Quantity.Other : Quantity.Unknown;
    }

    /// <summary>Beside survivors, L is the years lived. Beside exits or other commutation columns, D is the discounted survivors.</summary>
    private Quantity FromLetter(string letter) =>
        letter switch
        {
            "L" when table.Columns.Any(IsSurvivors) => Quantity.Other,
            "D" when table.Columns.Any(other => other.Name == "dx" || Term.Of("Nx", "Cx").Names(other.Name)) => Quantity.Other,
            _ => Symbols.QuantityOf(letter),
        };

    private static bool IsSurvivors(Column column) => column.Labels.Any(label => Symbols.LetterIn(label) is "l" or "S");

    private bool IsMale(Column column) =>
        column.Name is "m" or "M" && table.Columns.Any(other => other.Name.ToLowerInvariant() is "f" or "w");
}

using Bestand.Files.Tables;

namespace Bestand.Files.Readers;

/// <summary>A kind of list. All are read by <see cref="ListTable"/> and <see cref="ListRows"/>.</summary>
/// <param name="Axis">The column by which its table is found.</param>
internal sealed record ListSchema(RowAxis Axis)
{
    private static readonly Role AnyId = new("id", column => column.IsNamedFor("id"), column => column.IsId) { TakesFirst = true };

    /// <summary>What the rows that are used are called.</summary>
    public string Used { get; init; } = "in service";

    public Role Id { get; init; } = AnyId;

    /// <summary>The role of its counts; null if it may be a table by age, in which any column of numbers can be the count.</summary>
    public Role? Count { get; init; }

    /// <summary>The amounts that every row must have.</summary>
    public Amount[] Amounts { get; init; } = [];

    /// <summary>Whether its rows are spells, which have no one age, and of which a member may have several.</summary>
    public bool HasSpells { get; init; }

    /// <summary>The headers of further columns that say that rows differ in kind.</summary>
    public Term Kinds { get; init; } = Term.Of();

    /// <summary>The option that leaves bad rows out, as the selector does; null if there is none.</summary>
    public OptionName? SkipOption { get; init; }
}

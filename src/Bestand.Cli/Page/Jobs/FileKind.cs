using Bestand.Files;

namespace Bestand.Cli.Page;

/// <summary>A role that the user can give a column.</summary>
/// <param name="Key">Its name, which is that of <see cref="ColumnFacts.Roles"/> unless it has other <see cref="Evidence"/>.</param>
/// <param name="Label">What the job calls it.</param>
/// <param name="Selectors">The roles that the readers know its column by; an empty one stands for a series' values.</param>
internal sealed record RoleChoice(string Key, string Label, params string[] Selectors)
{
    public static readonly RoleChoice Id = new("id", "Id", "id");
    public static readonly RoleChoice Count = new("count", "Number of members in the row", "count");
    public static readonly RoleChoice Birth = new("birth", "Born on, or in", "age");
    public static readonly RoleChoice Age = new("age", "Age", "age");

    public static readonly RoleChoice Sex = new("sex", "Sex")
    {
        Meanings = [new("men", "Men"), new("women", "Women"), new(Ignored, "Leave out")],
        MustBeSettled = true,
    };

    /// <summary>A column by which a long table is parted. Several can have this role.</summary>
    public static readonly RoleChoice Part = new("part", "Region, product or the like");

    /// <summary>The meaning of a value that is passed over on purpose.</summary>
    public const string Ignored = "ignore";

    /// <summary>The role that a column's values must suggest, for it to be proposed.</summary>
    public string Evidence { get; init; } = Key;

    /// <summary>For a column of categories, what its values can stand for.</summary>
    public Choice[] Meanings { get; init; } = [];

    /// <summary>Whether the user must choose among the columns that could have it, or say that none does.</summary>
    public bool MustBeSettled { get; init; }
}

/// <summary>One of the files that a job can take.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Label">What the job calls it.</param>
/// <param name="Fits">Whether a table looks like one.</param>
/// <param name="Roles">The roles of its columns.</param>
internal sealed record FileKind(string Name, string Label, Func<TableFacts, bool> Fits, params RoleChoice[] Roles)
{
    /// <summary>Each holds roles of which the file must have one, and no more.</summary>
    public string[][] Needs { get; init; } = [];

    /// <summary>Roles that it may lack, but that are proposed like the needed ones if just one column is left for them.</summary>
    public string[] Hopes { get; init; } = [];

    /// <summary>The option of a projection that reads it for the account of its rows; null if none does.</summary>
    public string? ReadAs { get; init; } = "initial";

    /// <summary>Whether a job takes several.</summary>
    public bool MayRepeat { get; init; }

    public static bool IsSeries(TableFacts table) => table["year"] is not null && table["id"] is null && table["age"] is null;

    public static bool HasPeople(TableFacts table) => table["birth"] is not null || table["age"] is not null;

    public static int AmountsIn(TableFacts table) => table.Columns.Count(column => column.Roles.Contains("salary"));

    public RoleChoice this[string role] => Array.Find(Roles, own => own.Key == role)!;
}

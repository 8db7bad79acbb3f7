using Bestand.Files;

namespace Bestand.Cli.Page;

/// <summary>The files of a pension fund.</summary>
internal static class FundFiles
{
    public static readonly FileKind Members = new(
        "members",
        "The active members",
        table =>
            table["pension"] is null
            && (FileKind.AmountsIn(table) > 1 || (table["start"] ?? table["service"] ?? table["salary"]) is not null),
        RoleChoice.Id,
        RoleChoice.Birth,
        RoleChoice.Age,
        RoleChoice.Sex,
        new("salary", "Yearly salary", "salary"),
        new("savings", "Savings", "savings"),
        new("accrued_pension", "Yearly pension earned so far", "accrued_pension"),
        new("start", "Joined on, or in", "service"),
        new("service", "Years of service", "service"),
        new("exit", "Left on, or in", "exit"),
        RoleChoice.Count
    )
    {
        Needs = [["birth", "age"], ["salary"]],
        Hopes = ["savings"],
    };

    public static readonly FileKind Pensioners = new(
        "pensioners",
        "The pensioners",
        table => FileKind.AmountsIn(table) > 0 && !IsTableOfRates(table),
        RoleChoice.Id,
        RoleChoice.Birth,
        RoleChoice.Age,
        RoleChoice.Sex,
        new("kind", "Kind of pension")
        {
            Meanings =
            [
                new("retiree", "Retiree or disabled"),
                new("spouse", "Spouse"),
                new("deferred", "Deferred"),
                new(RoleChoice.Ignored, "Leave out"),
            ],
            MustBeSettled = true,
        },
        new("pension", "Yearly pension", "pension"),
        new("exit", "Died on, or in", "exit"),
        RoleChoice.Count
    )
    {
        Needs = [["birth", "age"], ["pension"]],
    };

    public static readonly FileKind Mortality = new(
        "mortality",
        "A mortality table",
        IsTableOfRates,
        RoleChoice.Age,
        new("all", "Mortality of all") { Evidence = "value" },
        new("men", "Mortality of men"),
        new("women", "Mortality of women")
    )
    {
        Needs = [["age"]],
        ReadAs = null,
        MayRepeat = true,
    };

    /// <summary>Whether it has each age once, as no list of people has.</summary>
    public static bool IsTableOfRates(TableFacts table) =>
        table["id"] is null
        && table["birth"] is null
        && table["count"] is null
        && table.Columns.Any(column => column.Roles.Contains("age") && column is { HasMoreValues: true, Values: [{ Count: 1 }, ..] })
        && table.Columns.All(column => column.Kind != ColumnKind.Date);
}

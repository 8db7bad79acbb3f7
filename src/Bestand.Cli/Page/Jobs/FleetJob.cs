using Bestand.Files;
using Bestand.Studies;

namespace Bestand.Cli.Page;

/// <summary>From a register to the best age of replacement and the budget, at one set of costs.</summary>
internal sealed class FleetJob : Job
{
    private const int UsualYears = 30;

    private static readonly FileKind Register = new(
        "register",
        "A register of units",
        _ => true,
        RoleChoice.Id,
        new("start", "Installed on, or in", "age", "start"),
        RoleChoice.Age,
        new("exit", "Removed on, or in", "exit", "end"),
        new("cause", "Reason for the removal", "cause")
        {
            Meanings = [new("failure", "Failure"), new(RoleChoice.Ignored, "Planned, or no failure"), new("stays", "Still in service")],
        },
        RoleChoice.Count with { Label = "Number of units in the row" },
        new("size", "Length or size, by which it costs"),
        new("risk", "Risk, by which it is put first")
    )
    {
        Needs = [["start", "age"]],
    };

    public override string Name => "fleet";

    public override string Title => "Renew a fleet";

    public override string Purpose => "The best age to replace, and the yearly budget. It needs a register of the units.";

    public override FileKind[] Kinds => [Register];

    public override int Claim(TableFacts table) => table["start"] is not null && table["birth"] is null ? 2 : 0;

    public override Study Compose(Interview ask)
    {
        CheckedFile register = ask.File(Register)!;
        ask.Set("initial", register.Alias);
        ask.Set("kind", "assets");
        ask.Set("cause", LifeOf(register, ask));
        ask.Assume("exit-age", "best");
        AskCosts(register, ask);
        ask.Set("interest", Ask.Percent("interest", "Interest", "a year", highest: 30) with { IsOptional = true, Help = "Empty means 0." });

        int year = ask.Day!.Value.Year;
        Ask until = Ask.YearAfter(year, "until", "Plan up to") with { IsOptional = true, Help = $"Empty means {year + UsualYears}." };
        ask.Settings.Add(ask.Number(until) is { } last ? new("to", $"{last - year}") : new("to", $"{UsualYears}") { IsAssumed = true });
        ask.SetWord("currency", "Currency", "Such as CHF or €. It changes no number.");
        return Catalog.Project;
    }

    private static void AskCosts(CheckedFile register, Interview ask)
    {
        string? size = register["size"]?.Header;
        string unit = size is null ? "per unit" : $"for each 1 of {size}";
        string times = size is null ? "" : $"[{size}]*";
        ask.Set("exit-cost", Ask.Amount("planned", "Cost of a planned replacement", unit), "retirement=" + times);
        Ask failure = Ask.Amount("failure", "Cost of a failure", unit) with { Help = "With the new unit, the outage and the damage." };
        ask.Set("exit-cost", failure, "failure=" + times);

        string? risk = register["risk"]?.Header;
        string help = $"Failures are paid first, then {(risk is null ? "the oldest" : $"those with the highest {risk} times age")}.";
        Ask budget = Ask.Amount("budget", "Budget", "a year") with
        {
            IsOptional = risk is null,
            Help = risk is null
            ? $"Empty means no cap. {help}" : help
        };
        if (ask.Set("budget", budget) is not null)
        {
            ask.Assume("discrete", "true");
            ask.Set("priority", risk is null ? "age" : $"[{risk}]*age");
        }
    }

    private static string LifeOf(CheckedFile register, Interview ask)
    {
        ValueCount[]? failures = register.CategoryOf("cause")?.Meaning("failure");
        return register.HasHistory && failures is not []
            ? Fitted("failure", register, failures ?? [], mayLackShape: false)
            : "failure=" + ask.TypedLife();
    }
}

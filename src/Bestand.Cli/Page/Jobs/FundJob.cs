using Bestand.Files;
using Bestand.Studies;
using static Bestand.Cli.Page.FundFiles;

namespace Bestand.Cli.Page;

/// <summary>From the lists of members and pensioners to the funding ratio.</summary>
internal sealed class FundJob : Job
{
    public override string Name => "fund";

    public override string Title => "Value a pension fund";

    public override string Purpose =>
        "The liabilities and the funding ratio. It needs the lists of members and pensioners, and a mortality.";

    public override FileKind[] Kinds => [Members, Pensioners, Mortality];

    public override int Claim(TableFacts table) =>
        (FileKind.HasPeople(table) && FileKind.AmountsIn(table) > 0) || IsTableOfRates(table) ? 3 : 0;

    public override Study Compose(Interview ask)
    {
        CheckedFile members = ask.File(Members)!;
        ask.Set("assets", Ask.Amount("assets", "Assets", "of the whole fund", lowest: 0));
        ask.Set("interest", Ask.Percent("interest", "Technical interest", "a year", -5, 20));
        var people = new FundPeople(ask);
        people.AskMortality();
        ask.Set("frequency", ask.Choose("frequency", "Pensions are paid", "", new("12", "Monthly"), new("1", "Yearly")) ?? "1");
        ask.Set("exit-age", Ask.Age("retirement", "Retirement age"));
        AskPlan(ask, members);
        people.AskSpouses();
        people.Set();
        AskProjection(ask, members);
        ask.SetWord("currency", "Currency", "Such as CHF or €. It changes no number.");
        return Catalog.Fund;
    }

    private static void AskPlan(Interview ask, CheckedFile members)
    {
        if (members.Has("savings"))
        {
            ask.Assume("plan", "savings");
            ask.Set("credit", Ask.Percent("credit", "Savings credit", "of the salary"));
            ask.Set("conversion-rate", Ask.Percent("conversion", "Conversion rate", "of the savings", highest: 20));
            return;
        }

        if (!members.Has("accrued_pension") && !members.Has("start") && !members.Has("service"))
        {
            ask.ToDo.Add($"Say which column of {members.File.Name} has the savings, the pension earned, or the service.");
        }

        ask.Assume("plan", members.Has("accrued_pension") ? "career-average" : "final-salary");
        ask.Set("credit", Ask.Percent("accrual", "Pension earned in a year", "of the salary", highest: 10));
        ask.Set("wage-growth", Ask.Percent("wages", "Rise of salaries", "a year", -5, 20));
    }

    private static void AskProjection(Interview ask, CheckedFile members)
    {
        int now = ask.Day!.Value.Year;
        const string Help = "Empty means the valuation alone. In a projection nobody joins, and members leave only by death or retirement.";
        if (ask.Number(Ask.YearAfter(now, "until", "Project up to") with { IsOptional = true, Help = Help }) is not { } last)
        {
            return;
        }

        ask.Set("to", $"{last - now}");
        ask.Assume("entrants", "0");
        ask.Set("return", Ask.Percent("return", "Expected return", "a year", -20, 30));
        ask.Set("contribution-rate", Ask.Percent("contributions", "Contributions of members and employer", "of the salary"));
        if (members.Has("savings"))
        {
            ask.Set("credited-interest", Ask.Percent("credited", "Interest on the savings", "a year", -5, 20));
            ask.Set("wage-growth", Ask.Percent("wages", "Rise of salaries", "a year", -5, 20));
        }
    }
}

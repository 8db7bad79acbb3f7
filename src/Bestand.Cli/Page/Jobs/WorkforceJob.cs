using Bestand.Files;
using Bestand.Studies;

namespace Bestand.Cli.Page;

/// <summary>From a staff history and a plan of heads to the hires of each year.</summary>
internal sealed class WorkforceJob : Job
{
    private const string PlanName = "plan-of-heads.csv";

    private static readonly string[] FittedCauses = ["resignation", "dismissal", "death"];

    private static readonly FileKind Staff = new(
        "staff",
        "A staff list, with those who left",
        table => !FileKind.IsSeries(table),
        RoleChoice.Id,
        RoleChoice.Birth,
        RoleChoice.Age,
        new("start", "Hired on, or in", "service", "start"),
        new("exit", "Left on, or in", "exit", "end"),
        new("cause", "Reason for leaving", "cause")
        {
            Meanings =
            [
                new("resignation", "Resignation"),
                new("dismissal", "Dismissal or other"),
                new("retirement", "Retirement"),
                new("death", "Death"),
                new(RoleChoice.Ignored, "Will not recur"),
                new("stays", "Still employed"),
            ],
        },
        RoleChoice.Count with { Label = "Number of people in the row" }
    )
    {
        Needs = [["birth", "age"]],
    };

    private static readonly FileKind Plan = new(
        "plan",
        "A plan of heads by year",
        FileKind.IsSeries,
        new("year", "Year", "time"),
        new("value", "Heads wanted", "")
    )
    {
        Needs = [["year"], ["value"]],
        ReadAs = "target",
    };

    public override string Name => "workforce";

    public override string Title => "Plan a workforce";

    public override string Purpose => "How many to hire each year, and who leaves. It needs a staff list, best with those who left.";

    public override FileKind[] Kinds => [Staff, Plan];

    public override int Claim(TableFacts table) => FileKind.HasPeople(table) ? table["exit"] is null ? 1 : 4 : 0;

    public override Study Compose(Interview ask)
    {
        CheckedFile staff = ask.File(Staff)!;
        ask.Set("initial", staff.Alias);
        ask.Set("kind", "people");
        ask.Set("noun", "employee");
        ask.Assume("discrete", "true");
        AskPlan(ask, staff);
        AskExits(ask, staff);

        bool showsHires = staff.Has("birth") && staff.Has("start");
        Ask entry =
            Ask.Age("entry", "Age of new hires") with { IsOptional = showsHires, Help = showsHires ? "Empty means as in the file." : "" };
        if (ask.Set("entry-age", entry) is null)
        {
            ask.Set("entry-age", staff.Alias);
        }

        return Catalog.Project;
    }

    private static void AskExits(Interview ask, CheckedFile staff)
    {
        Ask retirement = Ask.Age("retirement", "Retirement age");
        Category? reasons = staff.CategoryOf("cause");
        if (staff.HasHistory && reasons is null)
        {
            ask.Set("cause", Fitted("leaving", staff, [], mayLackShape: true, "clock=service"));
            ask.Set(
                "exit-age", retirement with { IsOptional = true, Help = "Leave it empty if the file's exits include the retirements." }
            );
            return;
        }

        ask.Set("exit-age", retirement);
        string[] causes = Array.FindAll(FittedCauses, cause => staff.HasHistory && reasons!.Meaning(cause).Length > 0);
        foreach (string cause in causes)
        {
            ask.Set("cause", Fitted(cause, staff, reasons!.Meaning(cause), mayLackShape: true, "clock=service"));
        }

        if (causes.Length == 0 && ask.Number(Ask.Percent("turnover", "Share who leave before that", "a year", 0.01m, 99)) is { } share)
        {
            double force = -Math.Log(1 - (double)share / 100);
            ask.Set("cause", FormattableString.Invariant($"leaving=exponential(rate={force:G12})"));
        }
    }

    /// <summary>The plan runs from the heads that there are now, so that its first year is that of the list.</summary>
    private static void AskPlan(Interview ask, CheckedFile staff)
    {
        int now = ask.Day!.Value.Year;
        List<(double Year, double Heads)> rows = [(now, staff.Count)];
        if (ask.File(Plan) is { } plan)
        {
            Target wanted = InputFile.ReadTarget(ask.Dropped.Open(plan.File.Name, plan.Description(day: null)));
            if (wanted.StartTime == now)
            {
                ask.Set("target", plan.Alias);
                return;
            }

            int first = Math.Max(now + 1, (int)Math.Ceiling(wanted.StartTime));
            rows.AddRange(
                Enumerable.Range(first, Math.Max(0, (int)wanted.EndTime!.Value - first + 1))
                    .Select(year => ((double)year, wanted.StockAt(year)!.Value))
            );
            ask.Settings.RemoveAll(setting => setting.Value == plan.Description(day: null));
        }
        else
        {
            string help = FormattableString.Invariant($"There are {staff.Count:#,0.##} now, and the plan goes straight from there.");
            decimal? heads = ask.Number(new Ask("heads", "Heads wanted", "people", 1, 1e9m) { Help = help, Scale = OptionUnit.Count });
            rows.Add(((double?)ask.Number(Ask.YearAfter(now, "year", "By the year")) ?? now, (double?)heads ?? 0));
        }

        string text = "year,stock\n" + string.Concat(rows.Select(row => FormattableString.Invariant($"{row.Year},{row.Heads}\n")));
        ask.MadeFiles.Add(new DraftFile(PlanName, text, CopyOf: null));
        ask.Set("target", PlanName);
    }
}

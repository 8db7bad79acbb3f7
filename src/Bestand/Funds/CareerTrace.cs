using Bestand.Expressions;

namespace Bestand.Funds;

/// <summary>One member's career as a table, so that an actuary can check each step. Amounts are for one head.</summary>
/// <param name="Columns">The names of its columns.</param>
/// <param name="Rows">A number, a text or null for each column.</param>
internal sealed record CareerTrace(string[] Columns, List<object?[]> Rows)
{
    /// <summary>B and P at entry, under the entry-age method of a plan by its rules.</summary>
    public (double Benefits, double Payroll)? AtEntry { get; init; }

    public static string[] ColumnsOf(FundGroup group)
    {
        if (group.Rules is not { } rules)
        {
            return ["t", "age", "present", "insured", "base", .. Named("rate", group.ExitNames), "discount", "pv_payroll", .. Named("pv", group.ExitNames)];
        }

        IEnumerable<string> ofBenefits =
            from benefit in rules.Benefits
            from part in (string[])["paid", "lump_sum", "pension", "from_age", "value"]
            select $"{part}_{benefit.Name}";
        return
        [
            "t", "moment", "age", "service", "present", "salary", "insured", RuleSheet.FinalSalaryName,
            .. Named("account", rules.Accounts.Select(account => account.Name)),
            .. Named("let", LetsOf(rules).Select(let => let.Name)),
            .. Named("rate", group.ExitNames),
            .. Named("leaving", group.ExitNames),
            .. ofBenefits,
            "discount", "pv_payroll", "pv_benefits",
        ];
    }

    public static CareerTrace Of(FundModel model, int place) => model.Group.Rules is null ? OfCohortPlan(model, place) : OfRules(model, place);

    private static IEnumerable<string> Named(string prefix, IEnumerable<string> names) => names.Select(name => $"{prefix}_{name}");

    private static Rule[] LetsOf(PlanRules rules)
    {
        HashSet<string> used = rules.Definitions.NamesIn(rules.OfCareers);
        return [.. rules.Definitions.Lets.Where(let => used.Contains(let.Name))];
    }

    private static object? Finite(double? value) => value is { } number && double.IsFinite(number) ? number : null;

    private static CareerTrace OfCohortPlan(FundModel model, int place)
    {
        FundMember member = model.Group.Members[place];
        (OutlookYear[] years, double earned) = new StartingMembers(model).OutlookOf(member);
        var rows = new List<object?[]>();
        double discount = 1;
        foreach ((int t, OutlookYear year) in years.Index())
        {
            double[] numbers =
            [
                t, FundModel.Rounded(member.Age) + t, year.Present, year.Insured, year.Base(earned), .. year.Exits.Leaving,
                discount, discount * year.Present * year.Insured, .. year.Exits.Leaving.Select((_, cause) => discount * year.Benefits(cause, earned)),
            ];
            rows.Add([.. numbers.Select(number => Finite(number))]);
            discount *= year.Discount;
        }

        return new CareerTrace(ColumnsOf(model.Group), rows);
    }

    private static CareerTrace OfRules(FundModel model, int place)
    {
        PlanRules rules = model.Group.Rules!;
        var run = new CareerRun(model, capacity: 1);
        Func<object?>[] lets = Array.ConvertAll(LetsOf(rules), let => ValueOf(let, run.Sheet.ForCareer, rules, place));
        var rows = new List<object?[]>();
        run.Walk(RuledMembers.BlockOf(model.Group.Members, [place]), year => rows.Add(RowOf(run, rules, year, lets)));
        bool hasEntry = model.Group.Basis.Method == LiabilityMethod.EntryAge;

        // Both are carried back from the start to the entry.
        double toEntry = new Discounting(model.Group.Basis).Over(0, run.Sheet.Block.EntryYear(0));
        return new CareerTrace(ColumnsOf(model.Group), rows)
        {
            AtEntry = hasEntry ? (run.FromEntry.Benefits[0] / toEntry, run.FromEntry.Payroll[0] / toEntry) : null,
        };
    }

    /// <summary>A text is found again by its code, among those of the formulas and the member's cells.</summary>
    private static Func<object?> ValueOf(Rule let, Scope scope, PlanRules rules, int place)
    {
        bool isText = scope.IsText(let);
        BoundRule bound = scope.Bind(let, isText);
        IEnumerable<string> texts = rules.Definitions.Lets.SelectMany(own => own.Root.All().OfType<TextLiteral>())
            .Select(literal => literal.Text)
            .Concat(rules.Columns.Columns.SelectMany(column => column.Texts.Skip(place).Take(1)));
        return () => isText ? texts.FirstOrDefault(text => CellVariables.CodeOf(text) == bound.Unchecked[0]) : Finite(bound.Unchecked[0]);
    }

    /// <summary>A year before the start has its salaries and accounts, and its exits only if the value at entry is the same walk's.</summary>
    private static object?[] RowOf(CareerRun run, PlanRules rules, int year, Func<object?>[] lets)
    {
        RuleSheet sheet = run.Sheet;
        bool hasExits = year >= 0 || run.FromEntry.Present[0] > 0;
        double? present = year >= 0 ? run.FromNow.Present[0] : null;
        IEnumerable<int> exits = Enumerable.Range(0, rules.Exits.Length);
        IEnumerable<double?> Of(Payout payout) =>
            hasExits && payout.IsDue
                ?
                [
                    payout.Paid[0],
                    payout.Rule.LumpSum is null ? null : payout.LumpSums[0],
                    payout.Rule.Pension is null ? null : payout.Pensions[0],
                    payout.Rule.FromAge is null ? null : Math.Max(sheet.Age, Math.Ceiling(payout.FromAges[0])),
                    payout.Values[0],
                ]
                : [null, null, null, null, null];

        double?[] amounts = [sheet.Age, sheet.Service[0], present, sheet.Salary[0], sheet.Insured[0], sheet.FinalSalary[0], .. sheet.Accounts.Select(own => own[0])];
        double?[] flows =
        [
            .. exits.Select(exit => hasExits ? run.Exits.RateOf(exit) : null),
            .. exits.Select(exit => hasExits ? run.Exits.Leaving(exit)[0] : (double?)null),
            .. run.Payouts.SelectMany(Of),
            run.FromNow.Discount(),
            present * (sheet.IsAtEnd ? 0 : run.FromNow.Discount(rules.PayTime) * run.Payroll(year)[0]),
            present * run.FromNow.Discount() * run.Benefits[0],
        ];
        return [(double)sheet.Time, sheet.IsAtEnd ? "end" : "start", .. amounts.Select(Finite), .. lets.Select(let => let()), .. flows.Select(Finite)];
    }
}

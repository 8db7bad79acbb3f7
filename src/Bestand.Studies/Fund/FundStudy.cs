namespace Bestand.Studies;

/// <summary>The command <c>fund</c>.</summary>
internal sealed class FundStudy : Study
{
    public override string Name => "fund";

    public override string Purpose => "A pension fund's liabilities, cash flows and funding ratio, from its lists of people.";

    internal override Headline Headline => new("funding_ratio", "Funding ratio");

    private protected override string ExampleLine =>
        "--life sult --retirees sult --entry-age 25 --exit-age 65 --size 100 --entry-salary 60000 --plan final-salary --credit 0.015 "
        + "--interest 0.03 --contribution-rate normal-cost --assets 0 --return 0.035 --to 50 --step 10";

    private protected override IEnumerable<StudyOption> OwnOptions =>
        [
            .. FundLists.All,
            .. PlanOptions.All,
            .. SalaryOptions.All,
            .. RuleOptions.All,
            .. FinanceOptions.All,
            .. AssetOptions.All,
            .. TimeOptions.OfRows,
            FundRequest.PerMember,
            FundRequest.Trace,
            .. LifeOptions.OfMembers,
            PensionerOptions.RetireeLife,
            PensionerOptions.RetireOn,
            SharedOptions.Spouse,
            SharedOptions.Married,
            SharedOptions.AgeDifference,
            ImprovementOptions.Improving,
            ImprovementOptions.BaseYear,
            ProjectOptions.Size,
            SharedOptions.Growth,
            ProjectOptions.Target,
            ProjectOptions.Entrants,
            GroupValue.Groups,
        ];

    internal override Job Prepare(Settings settings)
    {
        var request = new FundRequest(settings);
        if (request.Traced is var (part, place))
        {
            return new TraceView(request, part, place).Job(() => request.Solve(InnerOptions));
        }

        var columns = new FundColumns(request);
        return new Job(columns.Names, Solve);

        Result Solve()
        {
            var outcome = new FundOutcome(request, request.Solve(InnerOptions), settings.Cancellation);
            if (outcome.Exhausted() is { } year)
            {
                settings.Log.Notice(
                    "assets-used-up",
                    $"The assets are used up {outcome.When(year)}. From then on they are negative, and bear the return as a debt."
                );
            }

            var summary = new FundSummary(outcome, settings.Cancellation);
            return new Result(columns.Rows(outcome), summary.Make) { Conclusions = summary.Sentences };
        }
    }
}

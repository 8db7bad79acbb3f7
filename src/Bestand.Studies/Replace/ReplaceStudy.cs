namespace Bestand.Studies;

/// <summary>The command <c>replace</c>.</summary>
internal sealed class ReplaceStudy : Study
{
    public override string Name => "replace";

    public override string Purpose => "The best age for a planned replacement, and what it saves against running to failure.";

    internal override Headline Headline => new("cost_rate", "Cost rate");

    private protected override string ExampleLine => "--life weibull(shape=3.5,scale=80) --planned-cost 1 --failure-cost 5 --interest 0.03";

    private protected override IEnumerable<StudyOption> OwnOptions =>
        [
            LifeOptions.Life,
            LifeOptions.Cause,
            .. ReplaceOptions.All,
            .. ListOptions.All,
            DoubtOptions.Doubt,
            .. TimeOptions.OfRows,
            LifeOptions.OneEntryAge,
            .. LifeOptions.Adjustments,
        ];

    internal override Job Prepare(Settings settings)
    {
        var differing =
            UnitList.Of(settings, ReplaceOptions.Register, [ReplaceOptions.PlannedCost, ReplaceOptions.FailureCost], withTime: []);
        ReplaceRequest request = differing is null ? new(settings) : DifferingUnits.FirstOf(settings, differing);
        var table = ReplaceTable.For(request, settings.Peek(ListOptions.ValuationDate));
        return new Job(table.Columns, differing is null ? Solve : () => new DifferingUnits(settings, differing, request).Solve(table));

        Result Solve()
        {
            Replacement[] found = request.Solve();
            Replacement main = request.Units is null ? found[0] : found.First(own => own.Policy == ReplacementPolicy.Age);
            UnitPlan[] units = request.Units is { } register ? UnitPlan.AllOf(request, register, main) : [];
            var summary = new ReplaceSummary(request, found, main, units);
            return new Result(table.Rows(found, units), summary.Make) { Conclusions = summary.Sentences };
        }
    }
}

using Bestand.Studies;
using static Bestand.Studies.Prose;

namespace Bestand.Tests.Studies;

/// <summary>Headline figures and sentences say what the run's own table says.</summary>
public sealed class ClaimTests
{
    private const string Uniform = "life = 'uniform(min=0,max=10)'\nplanned-cost = 2\nfailure-cost = 10\n";

    public static TheoryData<string> Funds => ["fund", "final-salary"];

    public static TheoryData<string> Projections => ["pension/scenario", "workforce/scenario", "fleet/scenario", "material/steel"];

    [Theory]
    [MemberData(nameof(Funds))]
    public void AFundsFiguresAreInItsTotalRows(string example)
    {
        Scenario scenario = Scenario.Load(Catalog.Fund, Places.Example($"{example}/scenario.toml"));
        Answer answer = scenario.Run();
        double[] ratios = Totals(answer, "funding_ratio");
        Assert.Equal([ratios[0], ratios[^1]], answer.Figures.Take(2).Select(figure => figure.Value));
        Assert.Equal(Totals(answer, "underfunded")[^1], Value(answer, "Probability of underfunding"));
        Assert.Equal(Totals(answer, "liability")[0], Value(answer, "Liability"));
        Assert.EndsWith(ratios[^1] > ratios[0] ? "more." : "less.", answer.Sentences[1]);
        Assert.Contains($"below {RoundedPercent(Totals(answer, "funding_ratio_q0.05")[^1])}", answer.Sentences[2]);
        Near(ratios[0], Totals(scenario.With("return", Value(answer, "Required return")).Run(), "funding_ratio")[^1]);
    }

    [Theory]
    [MemberData(nameof(Projections))]
    public void AProjectionsFiguresAreInItsLastRow(string example)
    {
        Answer answer = Scenario.Load(Catalog.Project, Places.Example($"{example}.toml")).Run();
        string[] columns = ["cumulative_entrants", "stock", "mean_age"];
        foreach ((string column, Figure figure) in columns.Zip(answer.Figures))
        {
            Near(answer.Column(column)[^1]!.Value, figure.Value);
        }

        Near(answer.Column("cumulative_entrants")[^1]!.Value, answer.Column("entrants").Sum());
        Assert.Contains(answer.Figures[0].Text, string.Concat(answer.Sentences.Take(2)));
        if (answer.Figures.FirstOrDefault(figure => figure.Id == "scrap") is { } scrap)
        {
            Near(answer.Column("exits")[^1]!.Value, scrap.Value);
        }
        if (answer.Table.Columns.Contains("level_contribution"))
        {
            Near(answer.Column("level_contribution")[^1]!.Value, Value(answer, "Level"));
        }
    }

    [Fact]
    public void AFleetsLevelCostAndSavingAreThoseOfItsUnits()
    {
        Scenario scenario = Scenario.Load(Catalog.Replace, Places.Example("fleet/replace.toml")).With("doubt", "false");
        Answer answer = scenario.Run();
        double force = Math.Log(1.04);
        double cost = answer.Column("present_cost").Sum()!.Value;
        double unplanned = scenario.With("planned-cost", 1_600_000).Run().Column("present_cost").Sum()!.Value;
        Near(unplanned, answer.Column("present_cost_without_plan").Sum(), 1e-9);
        Near(force * cost, Value(answer, "Level cost"));
        Near(force * (unplanned - cost), Value(answer, "Level saving"), 1e-9);
        Assert.Equal(answer.Column("replace_in").Count(wait => wait == 0), Value(answer, "Transformers due now"));
    }

    /// <summary>A cycle of length T costs 2·(1 − T/10) + 10·T/10, and lasts T − T²/20 on average.</summary>
    [Fact]
    public void WhatIsSpentInTheLongRunHasEveryUnitAndNoInterest()
    {
        Answer answer = Scenario.Parse(Catalog.Replace, Uniform + "interest = 0.1", "").Run();
        double age = answer.Column("age")[0]!.Value;
        double spent = (2 + 0.8 * age) / (age - age * age / 20);
        Near(spent, answer.Column("long_run_cost_rate")[0]);
        Near(spent, Value(answer, "Long-run cost"));
        Near(2 - spent, Value(answer, "Long-run saving"));
        Assert.Equal(answer.Column("cost_rate")[0], Value(answer, "Cost rate of a new unit that is paid for"));
        Assert.Contains($"costs {Text(spent)} a year for each unit in service", answer.Sentences[0]);
    }

    [Fact]
    public void TheLongRunCostIsWhatAProjectionComesToSpend()
    {
        const string Life = "life = 'weibull(shape=3,scale=10)'\ninterest = 0.05\n";
        Answer plan = Scenario.Parse(Catalog.Replace, Life + "planned-cost = 1\nfailure-cost = 4", "").Run();
        const string Steady = "exit-age = 'best'\ninitial = 'steady'\nto = 1\nexit-cost = { failure = 4, retirement = 1 }";
        Near(Value(plan, "Long-run cost"), Scenario.Parse(Catalog.Project, Life + Steady, "").Run().Column("exit_costs")[1], 1e-9);
    }

    [Theory]
    [InlineData("block")]
    [InlineData("minimal-repair")]
    public void APolicyOfIntervalsSpeaksOfIntervalsAlone(string policy)
    {
        const string Keys = "life = 'weibull(shape=3.5,scale=80)'\nplanned-cost = 1\nfailure-cost = 9\nentry-age = 10";
        Answer answer = Scenario.Parse(Catalog.Replace, Keys, "").With("policy", policy).Run();
        double Since(string column) => answer.Column(column)[0]!.Value - 10;
        Near(Since("age"), answer.Column("interval")[0]);
        Near(Since("age"), Value(answer, "Best interval"));
        Assert.Contains($"every {Text(Since("age"))}", answer.Sentences[0]);
        Assert.Contains($"Any interval from {Text(Since("age_low"))} to {Text(Since("age_high"))}", answer.Sentences[^1]);
    }

    private static double Value(Answer answer, string label) =>
        answer.Figures.First(figure => figure.Label.StartsWith(label, StringComparison.Ordinal)).Value;

    /// <summary>The column in the rows that have assets, which are those of the whole fund.</summary>
    private static double[] Totals(Answer answer, string column) =>
        [.. answer.Column(column).Zip(answer.Column("assets")).Where(row => row.Second is not null).Select(row => row.First!.Value)];
}

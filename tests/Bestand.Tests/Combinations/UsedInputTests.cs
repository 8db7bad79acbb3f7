using Bestand.Files;

namespace Bestand.Tests.Combinations;

/// <summary>Whatever a user gives is used as it was meant, or they are told that it was not.</summary>
public sealed class UsedInputTests
{
    private const string Fund = "project --life sult --entry-age 25 --exit-age 65 --to 2";
    private const string Two = "project --cause a=exponential(rate=0.1) --cause b=exponential(rate=0.2) --to 2";

    [Theory]
    [InlineData(Fund + " --fractional constant-force", "--fractional has no effect")]
    [InlineData(Fund + " --title Plan", "--title has no effect")]
    [InlineData(Fund + " --unit month", "--unit has no effect")]
    [InlineData(Fund + " --discrete false --period 2", "--period has no effect")]
    [InlineData(Fund + " --age-structure 1 --quantile 0.9 --entry-cost 5", "--to, --quantile, --entry-cost have no effect")]
    [InlineData(Fund + " --exit-cost death=1 --exit-cost death=2", "--exit-cost death=1 has no effect")]
    [InlineData(Fund + " --exit-cost removed=1", "--exit-cost has no effect without a cause 'removed'")]
    [InlineData("renewals --life sult --to 2 --cause-role death=other", "--cause-role has no effect")]
    [InlineData(Two + " --drop-cause a --scale-cause a=2", "--scale-cause has no effect since 'a' is dropped")]
    [InlineData(Two + " --drop-cause a --cause-role a=death --exit-age 9", "--cause-role has no effect without a cause 'a'")]
    [InlineData(Two + " --scale-cause a=2 --scale-cause a=3", "the factors multiply to 6")]
    [InlineData(Fund + " --spouse sult --married 0.8 --age-difference 3", "Add --retirees")]
    [InlineData("widow factors --life sult --spouse sult --interest 2% --ages 60 --select-duration 1", "--select-duration has no effect")]
    public void AnOptionWithoutEffectGetsANotice(string line, string notice)
    {
        var run = Outcome.Of(line.Split(' '));
        Assert.Equal(0, run.Status);
        Assert.Contains(notice, run.Errors, StringComparison.Ordinal);
    }

    /// <summary>Without retirement the last row's w = 0.1 becomes 0.1 / (1 − 0.9/2), and its force is then doubled.</summary>
    [Fact]
    public void ACauseThatSweepsTheLastRowIsDroppedBeforeOthersAreScaled()
    {
        using var scratch = new Scratch();
        string life = scratch.Write("life.csv", "age,death,retirement\n63,0.1,0\n64,0.1,0.9\n") + "#kind=dependent";
        string[] line = ["project", "--life", life, "--discrete", "--entry-age", "64", "--at", "1"];
        var run = Outcome.Of([.. line, "--scale-cause", "death=2", "--drop-cause", "retirement", "--exit-age", "65"]);
        Near(1 - Math.Pow(1 - 0.1 / 0.55, 2), run["exits_death"][0]);
    }

    [Fact]
    public void ASurplusWithGivenEntrantsGetsANoticeAndKeepsItsColumn()
    {
        var run = Outcome.Of("project", "--life", "sult", "--entrants", Places.Example("material/inflow.csv"), "--surplus", "remove");
        Assert.Contains("--surplus has no effect", run.Errors, StringComparison.Ordinal);
        Assert.All(run["exits_removed"], removed => Assert.Equal(0, removed));
    }

    [Fact]
    public void AnOptionThatOneRowOfABatchUsesIsUsed()
    {
        string[] line = ["project", "--life", "exponential(rate=0.1)", "--exit-cost", "retirement=1", "--at", "5"];
        var run = Outcome.Of([.. line, "--each", Places.Case("files/ages_or_never.csv")]);
        Assert.Equal("notice: Exits by death have no --exit-cost, and are taken to cost nothing.", run.Errors.Trim());
        Near(Math.Exp(-0.5), run["exit_costs"][0]);
        Assert.Equal(0, run["exit_costs"][1]);
    }

    [Theory]
    [InlineData("contribution")]
    [InlineData("entry-cost")]
    [InlineData("exit-cost")]
    public void AnAmountTakesNoPercentSignFromAnywhere(string option)
    {
        using var scratch = new Scratch();
        string[] fund = Fund.Split(' ');
        Outcome.Of([.. fund, "--" + option, "60%"]).IsBadInput("--" + option, "%");
        Outcome.Of([.. fund, scratch.Write("plan.toml", $"{option} = \"60%\"")]).IsBadInput("--" + option, "%");
        Outcome.Of([.. fund, "--each", scratch.Write("cell.csv", $"id,{option}\na,60%\n")]).IsBadInput("--" + option, "%");
        Outcome.Of([.. fund, "--each", scratch.Write("header.csv", $"id,{option} (%)\na,60\n")]).IsBadInput("--" + option, "%");
    }

    [Fact]
    public void AnOptionIsNotTakenForAnothersValue()
    {
        Outcome.Of([.. Fund.Split(' '), "--unit", "--discrete"]).IsBadInput("--unit needs a value");
        Assert.Equal(0, Outcome.Of([.. Fund.Split(' '), "--title=--discrete"]).Status);
    }

    [Fact]
    public void FractionsAndPercentagesServeInLawsAndWhereAFileCouldStand()
    {
        Near(Math.Exp(-1), Law.Parse("exponential(rate=2.5%)").Survival(40), 1e-15);
        Near(Math.Exp(-1), Law.Parse("exponential(rate=1/40)").Survival(40), 1e-15);
        Near(30.5, Outcome.Of("project", "--life", "sult", "--entry-age", "61/2", "--at", "0")["mean_age"][0]);
    }

    [Theory]
    [InlineData("0,0.1,0.2\n1,0.02,1.5\n5,0.01,2.6\n10,0.01,2.6\n15+,0.02,50", 1.5)]
    [InlineData("0,0.1,0.2\n1,0.02,0.4\n5,0.01,0.5\n10,0.01,0.5\n15+,0.02,50", 1.6)]
    public void TheTimeLivedTurnsCentralRatesIntoProbabilities(string rows, double yearsLived)
    {
        using var scratch = new Scratch();
        Lifetime life = InputFile.ReadLife(scratch.Write("life.csv", "age,mx,ax\n" + rows)).Life;
        Near(1 - 0.1 / 1.08, life.Survival(1), 1e-14);
        Near(1 - 0.08 / (1 + (4 - yearsLived) * 0.02), life.From(1).Survival(4), 1e-14);
        Near(50, life.From(15).Mean, 1e-8);
    }

    [Theory]
    [InlineData("2026-12-31")]
    [InlineData("2027-12-31")]
    [InlineData("2028-02-28")]
    [InlineData("2028-06-30")]
    public void TheAgeGapOfACoupleIsTheSameOnEveryDay(string date)
    {
        using var scratch = new Scratch();
        string roster = scratch.Write("couples.csv", "id,birth_date,spouse_birth_date,pension\na,1960-02-29,1971-02-28,1\n");
        string line = $"--life sult --spouse sult --interest 2% --reduction 10% --reduction-beyond 10 --valuation-date {date}";
        var run = Outcome.Of(["widow", "value", roster, .. line.Split(' ')]);
        Near(0.9, run["value"][0] / run["annuity"][0]);
    }

    [Fact]
    public void RenewalsAndCountsRefuseLivesThatChangeWithTime()
    {
        var improving = new ProjectionOptions { Period = 1, Improvement = Improvement.Flat(0.01) };
        var byCohort = new ProjectionOptions { Period = 1, LifeByEntryTime = _ => Law.Sult };
        Refused(() => RenewalFunction.Of(Law.Sult, 10, improving), "projection");
        Refused(() => RenewalCounts.Of(Law.Sult, 10, byCohort), "projection");
        Refused(() => RenewalCounts.Rounded(Law.Sult, 10, 6, improving), "projection");
    }
}

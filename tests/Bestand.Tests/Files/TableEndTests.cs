using Bestand.Files;

namespace Bestand.Tests.Files;

/// <summary>What follows the last row of a table.</summary>
public sealed class TableEndTests : IDisposable
{
    private const string Causes = "age,death,withdrawal\n63,0.01,0.1\n64,0.02,0.2\n";
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("hold", 0.89 * 0.78 * 0.78 * 0.78)]
    [InlineData("zero", 0.89 * 0.78)]
    [InlineData("close", 0)]
    [InlineData("hold,kind=independent", 0.99 * 0.9 * 0.784 * 0.784 * 0.784)]
    [InlineData("zero,column=withdrawal", 0.9 * 0.8)]
    [InlineData("hold,column=withdrawal,kind=q", 0.9 * 0.8 * 0.8 * 0.8)]
    public void EachRuleGivesItsSurvivors(string selectors, double at67) =>
        Near(at67, InputFile.ReadLife($"{scratch.Write("t.csv", Causes)}#beyond={selectors}").Life.Survival(4));

    [Theory]
    [InlineData("project --at 1")]
    [InlineData("renewals --at 1")]
    [InlineData("counts --at 1")]
    public void EveryCommandAsksBeforeItClosesACauseOtherThanDeath(string command) =>
        Outcome
            .Of([.. command.Split(' '), "--life", scratch.Write("t.csv", Causes), "--exit-age", "65.5"])
            .IsBadInput("withdrawal end at age 64", "#beyond=hold", "#beyond=zero", "#beyond=close");

    [Theory]
    [InlineData(Causes, "--exit-age 65")]
    [InlineData(Causes, "--exit-age 67 --drop-cause withdrawal")]
    [InlineData("age,q\n63,0.1\n64,0.2\n", "--exit-age 67")]
    [InlineData("age,death,withdrawal\n63,0.01,0.1\n64+,0.02,0.2\n", "--exit-age 67")]
    [InlineData("age,death,retirement\n63,0.01,0.1\n64,0.02,0.98\n", "--exit-age 67")]
    public void NothingIsAskedWhereTheEndIsKnownOrIsDeath(string table, string flags) =>
        Assert.Equal(0, Outcome.Of(["project", "--at", "1", "--life", scratch.Write("t.csv", table), .. flags.Split(' ')]).Status);

    [Fact]
    public void ATableByServiceThatEndsEarlyGetsAWarning()
    {
        string file = scratch.Write("t.csv", "service,death,withdrawal\n0,0.01,0.2\n1,0.01,0.05\n");
        Outcome run = Outcome.Of("project", "--life", file, "--entry-age", "30", "--exit-age", "65", "--at", "5");
        Assert.Contains("#beyond=hold", Assert.Single(run.Warnings));
    }

    [Theory]
    [InlineData("replace --planned-cost 1 --failure-cost 5", "")]
    [InlineData("replace --planned-cost 1 --failure-cost 5", "#beyond=zero")]
    [InlineData("project --exit-age best --exit-cost retirement=1 --exit-cost death=5 --at 1", "")]
    public void TheEndOfATableIsNoBestAge(string command, string selectors)
    {
        string file = scratch.Write("t.csv", "age,q\n" + string.Concat(Enumerable.Range(0, 40).Select(age => $"{age},0.01\n")));
        Assert.Contains("where the table ends", Assert.Single(Outcome.Of([.. command.Split(' '), "--life", file + selectors]).Warnings));
    }

    [Fact]
    public void AHeaderOfThatNameIsStillAFilter()
    {
        string file = scratch.Write("t.csv", "beyond,age,q\nhold,0,0.5\nhold,1,0.5\nsell,0,0.1\nsell,1,0.1\n");
        Lifetime life = InputFile.ReadLife(file + "#beyond=hold").Life;
        Assert.Equal((0.25, 3), (life.Survival(2), life.Limit));
    }

    [Fact]
    public void TheExamplesReachSeventy()
    {
        string[] scenarios = ["fund fund", "fund final-salary", "project grades", "project pension"];
        Assert.All(scenarios.Select(line => line.Split(' ')), words =>
            Assert.Equal(0, Outcome.Of(words[0], Places.Example(words[1] + "/scenario.toml"), "--exit-age", "70").Status)
        );
    }

    [Fact]
    public void AnImprovementHoldsFromEachAgeToTheNext()
    {
        Improvement steps = InputFile.ReadImprovement(scratch.Write("i.csv", "age,improvement\n0,0.02\n60,0.015\n61,0.01\n85,0.005\n"));
        Func<double, double, double> factor = steps.Factors(2030);
        Assert.Equal([0.98, 0.985, 0.99, 0.995], new[] { 59.0, 60, 84, 85 }.Select(age => factor(age, 1)));
    }
}

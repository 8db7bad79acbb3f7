using System.Text.RegularExpressions;
using Bestand.Studies;

namespace Bestand.Tests.Funds;

/// <summary>Nobody dies before 69, and everybody in that year. There is no interest, so a pension from 65 is worth five of it.</summary>
public sealed class FundConventionTests : IDisposable
{
    private const string Keys = """
        life = "life.csv"
        retirees = "life.csv"
        exit-age = 65
        plan = "final-salary"
        credit = 0.01
        interest = 0
        initial = "members.csv"

        """;

    private static readonly string[] Closed =
    [
        "--to",
        "3",
        "--assets",
        "0",
        "--return",
        "0",
        "--contribution-rate",
        "0",
        "--entrants",
        "0",
    ];

    private readonly Scratch scratch = new();

    public FundConventionTests()
    {
        scratch.Write("life.csv", "age,qx\n" + Rows(69, age => age == 69 ? "1" : "0"));
        scratch.Write("members.csv", "id,age,salary,service\na,40,1000,10\n");
    }

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("age,increase\n20,0.05\n40,0.03\n41,0.02\n")]
    [InlineData("Alter;Lohnerhöhung in %\n20;5\n40;3\n41;2\n")]
    public void AnIncreaseGoesByTheAgeAtTheYearsBeginning(string file)
    {
        Outcome run = Run([.. Closed, "--salary-increase", scratch.Write("rise.csv", file), "--wage-growth", "0.1"]);
        Near(1000 * 1.03 * 1.1, run["payroll"][2]);
        Near(1000 * 1.03 * 1.02 * 1.1 * 1.1, run["payroll"][3]);
    }

    [Fact]
    public void EarlierSalariesFollowTheIncreasesBackwards()
    {
        scratch.Write("members.csv", "id,age,salary,service\na,64,1000,10\n");
        string rise = scratch.Write("rise.csv", "age,increase\n20,0.25\n63,0.1\n");
        double final = (1000 + 1000 / 1.1 + 1000 / 1.1 / 1.25) / 3;
        Near(5 * 0.1 * final, Run("--salary-increase", rise, "--final-years", "3")["liability"][0]);
    }

    [Theory]
    [InlineData("20,0.05\n40,0.03\n60,0")]
    [InlineData("20,0.02\n40,0.03\n60,0.04")]
    [InlineData("20,8.95\n40,4.5\n50,4.6\n60,2.95")]
    [InlineData("20,1.05\n40,1.03\n60,1")]
    public void AScaleThatLooksLikeRatesIsRefused(string rows) =>
        Run("--salary-scale", scratch.Write("scale.csv", "age,scale\n" + rows)).IsBadInput("--salary-increase");

    [Theory]
    [InlineData("20,0.3\n40,0.8\n60,1")]
    [InlineData("20,100\n40,180\n60,170")]
    public void LevelsAreNoIncreases(string rows)
    {
        string file = scratch.Write("scale.csv", "age,value\n" + rows);
        Assert.Equal(0, Run("--salary-scale", file).Status);
        Run("--salary-increase", file).IsBadInput("--salary-scale");
    }

    [Fact]
    public void AnIncreaseTakesThePlaceOfAScenariosScale()
    {
        string scenario = scratch.Write("scaled.toml", Keys + "salary-scale = 0.5");
        Near(1020, Outcome.Of(["fund", scenario, .. Closed, "--salary-increase", "0.02"])["payroll"][2]);
        Run("--salary-scale", "0.01", "--salary-increase", "0.02").IsBadInput("together");
    }

    [Theory]
    [InlineData("20,3.5\n40,3.25\n62,2.75\n")]
    [InlineData("20,1.03\n62,1.03\n")]
    public void PercentagesAndFactorsAreNoLevelsEither(string rows) =>
        Run("--salary-scale", scratch.Write("rises.csv", "age,hausse\n" + rows)).IsBadInput("--salary-increase");

    [Fact]
    public void TheLibraryRefusesRatesAsAScaleToo()
    {
        FundGroup group = new RandomFunds(1).Group() with { Salaries = new Salaries { Scale = ByAge.From([(20, 0.05), (40, 0.02)]) } };
        Refused(() => Fund.Of([group], 0), "looks like yearly increases");
    }

    /// <summary>Ages 35 to 39 earned 2 %, and the five and a half years before them 1 %. The 3 % from 40 on are yet to be earned.</summary>
    [Fact]
    public void ACreditByAgeIsSummedOverTheAgesServed()
    {
        scratch.Write("members.csv", "id,age,salary,service\na,40,1000,10.5\n");
        Outcome run = Run("--credit", scratch.Write("credit.csv", "age,credit\n33,0.01\n35,0.02\n40,0.03\n"), "--per-member");
        Near(5 * 1000 * (5 * 0.02 + 5.5 * 0.01), run["liability"][0]);
        Near(5 * 1000 * 0.03, run["normal_cost"][0]);
    }

    [Theory]
    [InlineData("64.5")]
    [InlineData("65")]
    public void ADeferredPensionHasTheFactorOfTheAgeAtWhichItBegins(string exitAge)
    {
        string quits = scratch.Write("quits.csv", "age,death,withdrawal\n" + Rows(69, age => age == 40 ? "0,0.5" : "0,0"));
        string factors = scratch.Write("factors.csv", "age,factor\n64,0.5\n65,0.9\n");
        Outcome run = Run("--life", quits, "--conversion-rate", factors, "--exit-age", exitAge);
        Near(5 * 0.9 * 100, run["liability"][0]);
        Assert.Equal(exitAge == "64.5", run.Errors.Contains("pensions begin at 65", StringComparison.Ordinal));
    }

    [Fact]
    public void MembersAtTheExitAgeAreSaidToWait()
    {
        scratch.Write("members.csv", "id,age,salary,service\na,65,1000,10\n");
        Outcome run = Run();
        Near(4 * 100, run["liability"][0]);
        Assert.Contains("stay one more year", run.Errors);
    }

    [Theory]
    [InlineData("66", 4)]
    [InlineData("65", 5)]
    public void ALastRowInWhichAllRetireIsSaidToWait(string exitAge, int payments)
    {
        string exits = scratch.Write("exits.csv", "age,death,retirement\n" + Rows(65, age => age == 65 ? "0,1" : "0,0"));
        Outcome run = Run("--life", exits, "--exit-age", exitAge);
        Near(payments * 100, run["liability"][0]);
        Assert.Equal(payments == 4, run.Errors.Contains("their pensions begin at 66", StringComparison.Ordinal));
    }

    /// <summary>A tenth of retirees die in each year from 65 on, and with the factor a twentieth.</summary>
    [Fact]
    public void TheFactorOnMortalityReachesThePensioners()
    {
        string retirees = scratch.Write("retirees.csv", "age,qx\n" + Rows(69, age => age == 69 ? "1" : "0.1"));
        Near(100 * (1 - Math.Pow(0.95, 5)) / 0.05, Run("--retirees", retirees, "--mortality-factor", "0.5")["liability"][0]);
    }

    [Fact]
    public void TheRankingShowsThatLongerLivesLowerTheRatio()
    {
        Scenario scenario = Scenario.Load(Catalog.Fund, Places.Example("fund/scenario.toml")).With("to", 0);
        Dictionary<string, Effect> effects = Ranking.Of(scenario, figure: 0).Effects.ToDictionary(effect => effect.Name);
        Assert.InRange(effects["mortality factor"].Lower.Change!.Value, -0.05, -0.005);
        Assert.DoesNotContain("loading", effects.Keys);
    }

    /// <summary>Without a return the assets are the sum of the flows, and a lower interest changes none of them.</summary>
    [Fact]
    public void ALowerInterestLeavesTheContributionsOfTheNormalCostAsTheyAre()
    {
        Scenario scenario = Scenario
            .Parse(
                Catalog.Fund,
                Keys + "to = 10\nentrants = 0\nassets = 100\nreturn = 0\ncontribution-rate = 'normal-cost'",
                scratch.Folder
            )
            .With("interest", 0.03);
        Answer assumed = scenario.Run();
        double liability = scenario.With("interest", 0.02).Run().Column("liability")[^1]!.Value;
        string[] row = assumed.Exhibits[1].Rows[1];
        Assert.Equal($"{100 * assumed.Column("assets")[^1] / liability:0.0} %", row[3]);
    }

    /// <summary>The mean of these returns is far above the required one, but the good year comes while the fund is small.</summary>
    [Theory]
    [InlineData("0,0.9\n1,0\n2,-0.2")]
    [InlineData("0,-0.4\n1,0\n2,0.3")]
    public void ReturnsAreSaidToSufficeOnlyIfTheRatioRises(string returns)
    {
        scratch.Write("members.csv", "id,age,salary,service\na,40,1000,0.1\n");
        scratch.Write("returns.csv", "t,return\n" + returns);
        const string More = "to = 3\nentrants = 0\nassets = 5\nreturn = 'returns.csv'\ncontribution-rate = 0.05";
        Answer answer = Scenario.Parse(Catalog.Fund, Keys + More, scratch.Folder).Run();
        IReadOnlyList<double?> ratios = answer.Column("funding_ratio");
        Assert.EndsWith(ratios[^1] > ratios[0] ? "more." : "less.", answer.Sentences[1]);

        double level = answer.Figures.Single(figure => figure.Label == "Expected return").Value;
        Answer alike = Scenario.Parse(Catalog.Fund, Keys + More, scratch.Folder).With("return", level).Run();
        Near(answer.Column("assets")[^1]!.Value, alike.Column("assets")[^1]);
        Assert.Matches(Regex.Escape($"a level {Prose.RoundedPercent(level)}"), answer.Sentences[1]);
    }

    private static string Rows(int last, Func<int, string> cells) =>
        string.Concat(Enumerable.Range(20, last - 19).Select(age => $"{age},{cells(age)}\n"));

    private Outcome Run(params string[] flags) => Outcome.Of(["fund", scratch.Write("s.toml", Keys), .. flags]);
}

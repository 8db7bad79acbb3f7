using System.Text.RegularExpressions;

namespace Bestand.Tests.Groups;

/// <summary>Groups, given entrants and changes, as the command takes them. In the texts, | parts the lines.</summary>
public sealed class GroupScenarioTests : IDisposable
{
    private const string Regions =
        "at = 10|[group.north]|life = 'exponential(rate=0.1)'|size = 100|[group.south]|life = 'exponential(rate=0.04)'|size = 300";

    /// <summary>Half of the group a move to b in each year. They start at age 40, with a service of 10.</summary>
    private const string Movers =
        "discrete = true|entrants = 0|[group.a]|cause = { promotion = 'dormoy(a=2)' }|initial = 'staff.csv'|move = { promotion = 'b' }|"
        + "[group.b]|";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("--to 40 --step 20 --quantile 0.9")]
    [InlineData("--to 40 --step 20 --discrete --improvement 0.01")]
    [InlineData("--age-structure 45 --age-band 10")]
    [InlineData("--age-structure 45 --age-band 10 --discrete")]
    public void APopulationSplitIntoLikeGroupsHasTheTotalOfTheWhole(string flags)
    {
        const string Common =
            "life = 'sult'|entry-age = 30|exit-age = 65|growth = 0.01|retirees = 'sult'|pension = 3|entry-cost = 2|interest = 0.02|";
        Outcome whole = Project(Common + "size = 100", flags);
        Outcome split = Project(Common + "[group.a]|size = 30|[group.b]|size = 70", flags);
        List<Dictionary<string, string>> totals = split.Rows.FindAll(row => row["group"] == "total");
        Assert.NotEmpty(totals);
        Assert.Equal(whole.Rows.Count, totals.Count);
        foreach ((Dictionary<string, string> expected, Dictionary<string, string> total) in whole.Rows.Zip(totals))
        {
            Assert.All(expected, cell =>
                Near(double.Parse("0" + cell.Value.TrimStart('-')), double.Parse("0" + total[cell.Key].TrimStart('-')), 1e-9)
            );
        }
    }

    [Theory]
    [InlineData("", 100, 120)]
    [InlineData("--size 50", 50, 20)]
    [InlineData("--group south.size=50", 100, 20)]
    [InlineData("--size 10 --group south.size=50", 10, 20)]
    [InlineData("--group south.entrants=3", 100, 30)]
    public void AFlagOverridesAKeyInEveryGroupOrInOneAndTheReportRepeatsTheRun(string flags, double north, double south)
    {
        Outcome run = Project(Regions, $"{flags} --format csv --output {scratch["r.html"]}");
        Assert.All(run["cumulative_entrants"].Zip([north, south, north + south]), pair => Near(pair.Second, pair.First));
        string command = Regex
            .Match(System.Net.WebUtility.HtmlDecode(File.ReadAllText(scratch["r.html"])), "bestand (project [^<]*)")
            .Groups[1]
            .Value;
        Assert.Equal(run.Output, Outcome.Of([.. command.Trim().Split(' ').Select(word => word.Trim('\'', '"'))]).Output);
    }

    [Theory]
    [InlineData(Regions, "--group soth.size=5", "Did you mean 'south'")]
    [InlineData(Regions, "--group south.sise=5", "Did you mean 'size'")]
    [InlineData(Regions + "|fill-from = 'nort'", "--discrete", "Did you mean 'north'")]
    [InlineData(Regions + "|move = { deth = 'north' }", "--discrete", "Did you mean 'death'")]
    [InlineData(Regions + "|move = { death = 'north' }", "", "discrete time")]
    [InlineData(Regions + "|fill-from = 'north'", "--discrete --group north.fill-from=south", "in a circle")]
    [InlineData(Regions + "|at = 5", "", "different rows")]
    [InlineData(Regions + "|discrete = true", "", "same kind of time")]
    [InlineData("life = 'sult'|at = 1|fill-from = 'x'", "", "needs groups")]
    public void AMistakeIsNamed(string scenario, string flags, string cause) => Project(scenario, flags).IsBadInput(cause);

    [Theory]
    [InlineData("move = { death = 'north' }", "--group north.size=10", "north: More stay and move in than the target allows")]
    [InlineData("fill-from = 'north'", "--group north.size=1", "south: The group north has too few to promote from 1 to the end")]
    [InlineData("interest = 0.02", "--contribution 1", "different rates of interest")]
    [InlineData("fill-share = 0.5", "", "south: --fill-share has no effect")]
    public void WhatAGroupCannotDoIsTold(string key, string flags, string notice) =>
        Assert.Contains(notice, Project($"discrete = true|{Regions}|{key}", flags).Errors, StringComparison.Ordinal);

    [Fact]
    public void AGroupWithoutAFileFollowsTheCalendarOfOneThatHas()
    {
        scratch.Write("plan.csv", "year,stock\n2030,10\n2032,30\n");
        Outcome run = Project("life = 'sult'|step = 2|[group.a]|size = 100|growth = 0.1|[group.b]|target = 'plan.csv'", "");
        Assert.Equal(2032, run["t"][^1]);
        Near(121 + 30, run["stock"][^1]);
    }

    [Fact]
    public void SoManyEnterInEachPeriodAndNoneAtTheStart()
    {
        const string Scenario = "life = 'exponential(rate=0.1)'|entrants = 3|at = [0, 2]";
        Assert.Equal([0, 12], Project(Scenario, "--discrete --period 0.5")["cumulative_entrants"]);
        Near(30 * (1 - Math.Exp(-0.2)), Project(Scenario, "")["stock"][1]);
    }

    /// <summary>Under de Moivre's law with ω = 10, a unit aged x outlasts a year with the chance (9 − x)/(10 − x).</summary>
    [Fact]
    public void UsedImportsEnterAtTheirAges()
    {
        scratch.Write("imports.csv", "year,age,entrants\n2020,0,50\n2020,5,30\n2021,2,10\n");
        Outcome run = Project("life = 'demoivre(omega=10)'|entrants = 'imports.csv'|discrete = true", "");
        Near(45 + 24 + 10, run["stock"][1]);
        Near((45 + 24 * 6 + 10 * 2) / 79.0, run["mean_age"][1]);
    }

    [Fact]
    public void AChangeHoldsForAllWhoAreInServiceFromItsTimeOn()
    {
        scratch.Write("fleet.csv", "age,count\n4,100\n");
        scratch.Write("changes.csv", "t,omega\n2,20\n");
        Outcome run = Project(
            "life = 'demoivre(omega=10)'|initial = 'fleet.csv'|entrants = 0|changes = 'changes.csv'|discrete = true|at = 5",
            ""
        );
        Near(100 * (4.0 / 6) * (11.0 / 14), run["stock"][0]);
    }

    [Theory]
    [InlineData("life = 'fixed(life=90)'|exit-age = 42")]
    [InlineData("life = 'ends.csv'")]
    [InlineData("life = 'ends.csv'|exit-age = 42")]
    public void MoversWhoComeTooLateRetireAtOnce(string life)
    {
        scratch.Write("ends.csv", "age,death,retirement\n40,0,0\n41,0,1\n");
        Outcome run = ProjectMovers(life, "--at 2,3");
        Near(0, ValueOfB(run, "stock", row: 0));
        Near(75, ValueOfB(run, "exits_retirement", row: 0));
        Near(12.5, ValueOfB(run, "exits_retirement", row: 1));
        Near(0, ValueOfB(run, "exits_death", row: 1));
    }

    [Fact]
    public void NobodyIsPromotedAtTheExitAgeOfTheHigherGroup()
    {
        scratch.Write("staff.csv", "age,count\n40,100\n");
        const string Lower = "discrete = true|life = 'fixed(life=90)'|[group.a]|initial = 'staff.csv'|entrants = 0|";
        Outcome run = Project(Lower + "[group.b]|size = 10|growth = 1|entry-age = 20|exit-age = 42|fill-from = 'a'", "--at 1,2");
        Near(10, ValueOfB(run, "moved_in", row: 0));
        Near(0, ValueOfB(run, "moved_in", row: 1));
        Near(30, ValueOfB(run, "entrants", row: 1));
    }

    [Theory]
    [InlineData("life = 'demoivre(omega=35)'|changes = 'longer.csv'", 18.0 / 19)]
    [InlineData("life = 'demoivre(omega=35)'|cohorts = 'longer.csv'", 18.0 / 19)]
    [InlineData("life = 'demoivre(omega=60,clock=service)'", 48.0 / 49)]
    public void MoversFollowTheLifeThatHoldsForThemWithTheServiceOfTheirList(string life, double staying)
    {
        scratch.Write("longer.csv", "t,omega\n0,60\n");
        Near(50 * staying + 25, ValueOfB(ProjectMovers(life, "--at 2"), "stock", row: 0));
    }

    [Fact]
    public void MoversWithMoreServiceThanTheNewLifeKnowsAreNamed() =>
        ProjectMovers("life = 'fixed(life=12,clock=service)'", "--at 3").IsBadInput("group b ends at a service of 12");

    [Theory]
    [InlineData("demoivre(omega=50)", 90)]
    [InlineData("demoivre(omega=50,clock=service)", 97.5)]
    public void AChangeThatEndsTheLifeBeforeTheirAgeTakesAllInTheNextPeriod(string life, double afterOneYear)
    {
        scratch.Write("staff.csv", "age,service,count\n40,10,100\n");
        scratch.Write("shorter.csv", "t,omega\n1,8\n");
        Outcome run = Project($"life = '{life}'|initial = 'staff.csv'|entrants = 0|changes = 'shorter.csv'", "--discrete --at 1,2");
        Near(afterOneYear, run["stock"][0]);
        Near(afterOneYear, run["exits"][1]);
    }

    [Fact]
    public void ATerminalNamesTheGroupInEveryBlockOfAWideTable()
    {
        string table = Outcome.OnTerminal("project", Places.Example("grades/scenario.toml"), "--at", "5").Output;
        Assert.All(table.Split("\n\n"), block => Assert.Contains("senior", block, StringComparison.Ordinal));
    }

    /// <summary>A level stock of 100 with a force of 0.1 has 100 exits in 10 years.</summary>
    [Fact]
    public void TheCostOfACauseHoldsForTheGroupsThatHaveIt()
    {
        const string Fleet =
            "at = 10|size = 100|[group.a]|cause = { wear = 'exponential(rate=0.2)' }|[group.b]|cause = { theft = 'exponential(rate=0.1)' }";
        Outcome run = Project(Fleet, "--exit-cost theft=3");
        Assert.Empty(run.Errors);
        Assert.All(run["exit_costs"].Zip([0, 300, 300]), pair => Near(pair.Second, pair.First));
        Assert.Contains("no cause 'thef'. Did you mean 'theft'", Project(Fleet, "--exit-cost thef=3").Errors, StringComparison.Ordinal);
        Assert.Contains("no cause 'theft'", Project(Fleet, "--group a.exit-cost=theft=3").Errors, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("unit=IT", "unit=Ops,unit=Sales", "")]
    [InlineData("unit=IT", "unit=Ops", "No filter takes 1 of the 4 rows")]
    [InlineData("unit=IT,unit=Ops", "unit=Ops,unit=Sales", "More than one group or list takes 1 of the 4 rows")]
    [InlineData("unit=IT,unit=Ops", "unit=Ops", "More than one group or list takes 1 of the 4 rows")]
    [InlineData("unit=IT,unit=Ops", "unit=Ops", "No filter takes 1 of the 4 rows")]
    public void RowsOfASharedListThatAreTakenTwiceOrNeverAreTold(string ofA, string ofB, string notice)
    {
        scratch.Write("staff.csv", "id,age,unit\na,30,IT\nb,40,IT\nc,50,Ops\nd,60,Sales\nTotal,45,\n");
        string groups = $"[group.a]|initial = 'staff.csv#{ofA}'|[group.b]|initial = 'staff.csv#{ofB}'";
        Outcome run = Project("life = 'exponential(rate=0.1)'|" + groups, "--at 1");
        Assert.Contains(notice, run.Errors, StringComparison.Ordinal);
        Assert.Equal(notice.Length == 0, run.Errors.Length == 0);
    }

    private static double ValueOfB(Outcome run, string column, int row) =>
        double.Parse(run.Rows.FindAll(own => own["group"] == "b")[row][column]);

    private Outcome ProjectMovers(string keysOfB, string flags)
    {
        scratch.Write("staff.csv", "age,service,count\n40,10,100\n");
        return Project(Movers + keysOfB, flags);
    }

    private Outcome Project(string scenario, string flags) =>
        Outcome.Of([
            "project",
            scratch.Write("s.toml", scenario.Replace('|', '\n')),
            .. flags.Split(' ', StringSplitOptions.RemoveEmptyEntries),
        ]);
}

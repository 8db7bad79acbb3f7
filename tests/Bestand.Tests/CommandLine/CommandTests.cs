using Bestand.Reports;
using Bestand.Studies;

namespace Bestand.Tests.CommandLine;

public sealed class CommandTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("projet", "Did you mean 'project'")]
    [InlineData("project --life sult --to 5 --grwth 0.1", "Did you mean '--growth'")]
    [InlineData("project --life sult", "--to")]
    [InlineData("project --to 5", "--life is needed")]
    [InlineData("project --to 5 --life weibull:shape=2,scale=10", "written weibull(shape=2,scale=10)")]
    [InlineData("project --to 5 --life weibull:2,10", "Write weibull(shape=…,scale=…)")]
    [InlineData("project --to 5 --life weibull,2020.csv", "no such file")]
    [InlineData("project --life sult --to 5 --size -3", "--size")]
    [InlineData("project --life sult --to 5 --growth 2,5", "--growth")]
    [InlineData("project --life sult --to 5 --at 1", "cannot be used together")]
    [InlineData("project --life sult --to 1e9", "--step")]
    [InlineData("project --life sult --to 1e5 --growth 0.5", "range of numbers")]
    [InlineData("project --life ammeter --to 5 --entry-age 20", "--entry-age")]
    [InlineData("project --life sult --to 5 --entry-age 30 --exit-age 30", "age 30")]
    [InlineData("project --life demoivre(omega=65) --to 5 --initial 70", "aged 70")]
    [InlineData("project --life sult --to 5 --improvement 0.01", "--discrete")]
    [InlineData("project --life sult --to 5 --pension 100", "--retirees")]
    [InlineData("project --life nowhere.csv --to 5", "no such file")]
    [InlineData("renewals --life loglogistic(shape=1,scale=1) --to 5 --initial steady", "no finite mean")]
    [InlineData("counts --life exponential(rate=1) --to 10000 --size 100000", "--summary")]
    [InlineData("counts --life ammeter --to 10 --round 6", "--discrete")]
    [InlineData("counts --life ammeter --to 10 --quantile 95", "--quantile")]
    [InlineData("widow factors --life sult --spouse sult --interest 2.5", "fraction")]
    [InlineData("new pensions", "Did you mean 'pension'")]
    public void BadInputIsNamed(string line, string cause) => Outcome.Of(line.Split(' ')).IsBadInput(cause);

    [Fact]
    public void AToleranceOutOfReachGivesResultsAndStatus3()
    {
        Outcome run = Outcome.Of("renewals", "--life", "gamma(shape=2,scale=1)", "--at", "20", "--tolerance", "1e-17");
        Assert.Equal(3, run.Status);
        Near(9.75, double.Parse(run.Rows[0]["expected"]));
        Assert.Contains("not reached", run.Errors, StringComparison.Ordinal);
    }

    [Fact]
    public void EveryCommandsHelpHasAnExampleThatWorks()
    {
        static string Located(string word) => word.Contains('/') ? Places.Example(word) : word;
        foreach (Study study in Catalog.All)
        {
            string[] command = study.Name.Split(' ');
            string help = Outcome.Of([.. command, "--help"]).Output;
            Assert.Contains(Shell.OfUser.Line([.. command, .. study.Example]), help, StringComparison.Ordinal);
            Assert.NotEmpty(Outcome.Of([.. command, .. study.Example.Select(Located)]).Rows);
        }
    }

    [Fact]
    public void ATerminalGetsTheSteadyStateAndSpringsGrid()
    {
        string projected = Outcome.OnTerminal("project", "--life", "exponential(rate=0.1)", "--to", "2").Output;
        Assert.EndsWith(
            "Steady state: mean stay 10, long-run entry rate 0.1 per member, mean age 10.\n",
            projected,
            StringComparison.Ordinal
        );
        string counted = Outcome
            .OnTerminal("counts", "--life", "ammeter", "--discrete", "--to", "10", "--step", "5", "--round", "6")
            .Output;
        Assert.Contains("10  0.559611  0.429778  0.010478  0.000132  0.000001", counted, StringComparison.Ordinal);
    }

    [Fact]
    public void AClosedTableIsNoticedOnlyWhenThatTouchesTheResult()
    {
        string life = scratch.Write("life.csv", "age,q\n0,0.1\n1,0.1\n");
        Assert.Empty(Outcome.Of("renewals", "--life", life, "--to", "2").Errors);
        Assert.Empty(Outcome.Of("renewals", "--life", life, "--to", "9", "--exit-age", "2").Errors);
        Assert.Contains("rate below 1", Outcome.Of("renewals", "--life", life, "--to", "3").Errors, StringComparison.Ordinal);
    }

    [Fact]
    public void AFlagChangesOneNameOfAScenariosTableAndKeepsTheOthers()
    {
        scratch.Write("a.csv", "age,q\n0,1\n");
        string scenario = scratch.Write(
            "s.toml",
            "at = 1\ndiscrete = true\n[cause]\na = 'a.csv'\nb = 'sult'\n[exit-cost]\na = 10\nb = 1\n"
        );
        Outcome run = Outcome.Of("project", scenario, "--cause", "b=fixed(life=0.25)", "--exit-cost", "b=100");
        Near(0.25 * 10 + 0.75 * 100, run["exit_costs"][0]);
    }

    [Fact]
    public void ACauseThatSaysItIsNoDeathLeavesNoSpouse()
    {
        string line = "project --cause mortality=fixed(life=9) --cause non_death=fixed(life=1) --at 2 --spouse sult --married 1";
        Outcome run = Outcome.Of([.. line.Split(' '), "--age-difference", "0"]);
        Assert.Equal([0], run["spouses"]);
        Assert.Contains("mortality=death", run.Errors, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("project PENSION --size 1007 --at 2", "times count from 0")]
    [InlineData("project --life sult --discrete --improvement 0.01 --start-year 20 --at 30", "covers 30 years")]
    [InlineData("project --life sult --at 1 --unit month --contribution 1", "per month")]
    [InlineData("project --life sult --exit-age 65 --initial 70 --at 1", "past the exit age")]
    public void AReadingThatMayNotBeMeantIsNoticed(string line, string notice)
    {
        Outcome run = Outcome.Of([.. line.Split(' ').Select(word => word == "PENSION" ? Places.Example("pension/scenario.toml") : word)]);
        Assert.Equal(0, run.Status);
        Assert.Contains(notice, run.Errors, StringComparison.Ordinal);
    }

    [Fact]
    public void AFallingTargetIsNoticedWithItsYears()
    {
        Outcome run = Outcome.Of(
            "project",
            "--life",
            "exponential(rate=0.1)",
            "--target",
            scratch.Write("t.csv", "year,stock\n2030,1000\n2031,600\n2040,600\n"),
            "--quantile",
            "0.9"
        );
        Assert.Contains("from 2030 to 2035.1083", run.Errors, StringComparison.Ordinal);
        Assert.Contains("not independent", run.Errors, StringComparison.Ordinal);
        Assert.All(run.Rows, row => Assert.Equal("", row["cumulative_sd"] + row["cumulative_q0.9"]));
    }

    [Fact]
    public void AConvertedTableCanBeWrittenAndReadBack()
    {
        Outcome.Of(
            "decrements",
            Places.Case("files/three_causes_dependent.csv"),
            "--to",
            "independent",
            "--details",
            "--output",
            scratch["alone.xlsx"]
        );
        Near(
            0.11030211637386357,
            Outcome.Of("decrements", scratch["alone.xlsx"] + "#sheet=Result", "--to", "dependent")["withdrawal"][0],
            1e-9
        );
        Outcome projected = Outcome.Of(
            "project",
            "--life",
            scratch["alone.xlsx"] + "#kind=independent",
            "--to",
            "1",
            "--discrete",
            "--drop-cause",
            "death",
            "--drop-cause",
            "disability"
        );
        Near(0.11035659885379999, projected["exits"][1], 1e-9);
    }

    [Fact]
    public void TheComparisonHasTableIIIsColumns()
    {
        Dictionary<string, string> row = Outcome
            .Of("decrements", Places.Case("files/spangenberg.csv"), "--to", "independent", "--compare")
            .Rows.Single(row => row["age"] == "70" && row["cause"] == "death");
        Assert.All([("order_2", 0.07123269), ("uniform", 0.07121849), ("gap_midyear", 0.07118744 - 0.07123294)], cell =>
            Near(cell.Item2, double.Parse(row[cell.Item1]), 2e-8)
        );
    }

    [Fact]
    public void EachRowRunsInOrderAndAFailingOneIsNamed()
    {
        string rows = string.Concat(
            Enumerable.Range(1, 80).Select(i => $"r{i};\"exponential(rate={(i == 40 ? -1 : i)})\";{(i == 80 ? "0,5" : "")}\n")
        );
        Outcome run = Outcome.Of(
            "project",
            "--each",
            scratch.Write("each.csv", "id;life;exit_age\n" + rows),
            "--at",
            "0.25",
            "--size",
            "4"
        );
        run.IsBadInput("r40", "rate", "1 of 80");
        Assert.Equal(Enumerable.Range(1, 80).Where(i => i != 40).Select(i => $"r{i}"), run.Rows.Select(row => row["id"]));
        Assert.All(run.Rows, row => Near(int.Parse(row["id"][1..]), double.Parse(row["entrants"])));
        Assert.Equal(("", "0"), (run.Rows[0]["exits_retirement"], run.Rows[^1]["exits_retirement"]));
    }

    [Fact]
    public void AScenariosPathsAreItsOwnAndFlagsOverrideIt()
    {
        scratch.Write("life.csv", "age,q\n0,0.25\n1,1\n");
        string scenario = scratch.Write("s.toml", "version = 1\nlife = 'life.csv'\nsize = 8\ndiscrete = true\nto = 5\n");
        Assert.Equal([2], Outcome.Of("project", scenario, "--at", "1")["entrants"]);
        Assert.Equal([1], Outcome.Of("project", scenario, "--at", "1", "--size", "4")["entrants"]);
    }

    [Theory]
    [InlineData("life = 'sult'\ngroth = 0.1", "Did you mean 'growth'")]
    [InlineData("version = 2", "version is 2")]
    [InlineData("life = sult", "not valid TOML")]
    [InlineData("size = 1\nsize = 2", "not valid TOML")]
    [InlineData("size = [1, 2]", "one number")]
    public void AFaultyScenarioIsNamed(string text, string cause) =>
        Outcome.Of("project", scratch.Write("s.toml", text)).IsBadInput("s.toml", cause);

    /// <summary>The figures are those in that release's manual.</summary>
    [Theory]
    [InlineData("workforce", "--at 2057", "cumulative_entrants", 690.12740, 1e-8)]
    [InlineData("fleet", "--exit-age 45 --at 40", "pv_exit_costs", 87_847_109.91, 1e-10)]
    public void TheFirstReleasesScenariosStillRun(string name, string flags, string column, double expected, double tolerance) =>
        Near(expected, Outcome.Of(["project", Places.Case($"released/{name}/scenario.toml"), .. flags.Split(' ')])[column][0], tolerance);

    [Theory]
    [InlineData("pension", "spouses")]
    [InlineData("workforce", "exits_resignation")]
    [InlineData("fleet", "cumulative_q0.95")]
    [InlineData("material", "stock", "steel.toml")]
    public void NewWritesTheExamplesAndTheyBalance(string name, string column, string scenario = "scenario.toml")
    {
        Assert.Equal(0, Outcome.Of("new", name, scratch[name]).Status);
        Assert.All(Directory.GetFiles(Places.Example(name)), file =>
            Assert.Equal(File.ReadAllBytes(file), File.ReadAllBytes(Path.Combine(scratch[name], Path.GetFileName(file))))
        );
        Outcome run = Outcome.Of("project", Path.Combine(scratch[name], scenario));
        Assert.True(run[column][^1] > 0);
        Near(run["stock"][^1] - run["stock"][0], run["entrants"][1..].Sum() - run["exits"][1..].Sum(), 1e-8);
        Outcome.Of("new", name, scratch[name]).IsBadInput("exists already");
    }
}

namespace Bestand.Tests.Funds;

/// <summary>The command on a plan that can be worked out by hand: nobody dies before 67, and everybody in that year.</summary>
public sealed class FundCommandTests : IDisposable
{
    private const string Keys = """
        life = "life.csv"
        retirees = "life.csv"
        exit-age = 65
        plan = "savings"
        credit = 0.1
        credited-interest = 0
        conversion-rate = 0.05
        interest = 0
        initial = "members.csv"

        """;

    private static readonly string[] Projected = ["--to", "3", "--assets", "1000", "--return", "0", "--contribution-rate", "0.2"];
    private static readonly string[] Closed = [.. Projected, "--entrants", "0"];

    private readonly Scratch scratch = new();

    public FundCommandTests()
    {
        scratch.Write("life.csv", "age,qx\n" + string.Concat(Enumerable.Range(20, 48).Select(age => $"{age},{(age == 67 ? 1 : 0)}\n")));
        scratch.Write("members.csv", "id,age,salary,savings\na,64,1000,500\nb,40,2000,300\n");
    }

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void WithoutAHorizonItValuesTheFundAsItStands()
    {
        Outcome run = Run("--assets", "1000");
        Assert.Equal([1.25], run["funding_ratio"]);
        Assert.Contains("no funding ratio", Run().Errors);
    }

    /// <summary>600 of savings buy 30 a year, which is paid three times.</summary>
    [Fact]
    public void ARetirementGainsWhatThePensionCostsLessThanTheSavings()
    {
        Outcome run = Run(Closed);
        Near(90 - 600, run["retirement_loss"][1]);
        Near(1000 + 600 + 400 + 400 - 60, run["assets"][3]);
        Near(30 + 900, run["liability"][3]);
    }

    [Fact]
    public void ASwissExportIsReadWithRoundedAgesAndWithoutThoseWhoLeft()
    {
        const string List = """
            Versichertenbestand
            Pers.-Nr.;Geburtsdatum;Austritt;Jahreslohn;Altersguthaben;BVG-Altersguthaben
            7;29.03.1963;;1'000;500;100
            8;15.09.1963;;2'000;300;100
            9;01.01.1970;30.06.2026;9'000;900;100
            Total;;;12'000;1'700;300
            """;
        scratch.Write("members.csv", List);
        Outcome run = Run([.. Closed, "--valuation-date", "2026-12-31"]);
        Assert.Equal([2, 1, 0, 0], run["members"]);
        Near(800, run["liability"][0]);
        Assert.Contains("1 that left", run.AllErrors);
    }

    [Theory]
    [InlineData("id,age,savings\na,40,1\n", "'salary'")]
    [InlineData("id,age,salary\na,40,1\n", "'savings'")]
    [InlineData("id,salary,savings\na,4000,1000\n", "clearly the age")]
    [InlineData("id,age,monthly salary,savings\na,40,5000,1\n", "column.salary=monthly salary")]
    [InlineData("id,age,weekly pay,savings\na,40,500,1\n", "column.salary=weekly pay")]
    [InlineData("id,age,hourly wage,savings\na,40,25,1\n", "column.salary=hourly wage")]
    [InlineData("id,age,Lohn pro Monat,savings\na,40,5000,1\n", "column.salary=Lohn pro Monat")]
    [InlineData("id,age,salary,BVG savings\na,40,5000,1\n", "column.savings=BVG savings")]
    [InlineData("id,age,salary,savings\na,40,1,1\nb,41,1,\n", "row 3", "savings is missing")]
    [InlineData("id,age,salary,savings\na,40,-1,1\n", "negative")]
    [InlineData("id,age,salary,savings\na,40,1,1\nb,999,1,1\n", "age of 999")]
    [InlineData("id,age,salary,savings\na,12,1,1\n", "starts at age 20")]
    public void ABadListIsRefusedByName(string list, params string[] words)
    {
        scratch.Write("members.csv", list);
        Run().IsBadInput(words);
    }

    [Theory]
    [InlineData("--method entry-age", "'service'")]
    [InlineData("--plan final-salary", "'service'")]
    [InlineData("--plan career-average", "'accrued_pension'")]
    [InlineData("--to 3 --entrants 0 --return 0 --contribution-rate 0.2", "--assets")]
    [InlineData("--to 3 --entrants 0 --assets 1 --contribution-rate 0.2", "--return")]
    [InlineData("--to 3 --entrants 0 --assets 1 --return 0", "--contribution-rate")]
    [InlineData("--to 3 --assets 1 --return 0 --contribution-rate 0.2", "--entry-salary")]
    [InlineData("--spouse sult --married 0.8 --age-difference 3", "--spouse-share")]
    [InlineData("--spouse-share 0.6", "--spouse")]
    [InlineData("--to 2.5", "whole years")]
    [InlineData("--conversion-rate 4.8", "4.8")]
    [InlineData("--salary-cap 100 --salary-deduction 200", "cap")]
    [InlineData("--group a --group a.assets=5", "whole fund")]
    public void WhatIsMissingOrWrongIsNamed(string flags, string word) => Run(flags.Split(' ')).IsBadInput(word);

    [Theory]
    [InlineData("--final-years 3", "--final-years has no effect")]
    [InlineData("--risk-pension 0.4", "--risk-pension has no effect")]
    [InlineData("--assets 5 --volatility 0.1", "--volatility has no effect")]
    [InlineData("--method unit-credit", "taken as 0: --wage-growth, --pension-increase")]
    [InlineData("--salary-deduction 1500", "For 1 of the members")]
    [InlineData("--group a --group b", "More than one group")]
    public void TheUserHearsOfWhatWasNotUsedOrWasAssumed(string flags, string words) =>
        Assert.Contains(words, Run(flags.Split(' ')).Errors);

    /// <summary>A pension of 20 from 65 is paid three times, whatever the list says beside it.</summary>
    [Theory]
    [InlineData("age,pension (CHF 000)\n65,20\n", "is not multiplied")]
    [InlineData("age,pension (per quarter)\n65,20\n", "taken as yearly")]
    [InlineData("Alter,Rente,Zahlweise\n65,20,monatlich\n", "Zahlweise is not used")]
    [InlineData("age,pension,currency\n65,20,USD\n", "currency is not used")]
    [InlineData("Alter,Rente,Rentenart\n65,20,Kind\n", "Rentenart is not used")]
    public void WhatMayChangeTheMeaningOfAnAmountIsTold(string list, string words)
    {
        Outcome run = Run("--initial-retirees", scratch.Write("p.csv", list));
        Near(60, run["liability_pensioners"][0]);
        Assert.Contains(words, run.Errors);
    }

    /// <summary>60 years earn 6 salaries a year, of which the factor leaves a twentieth, paid three times.</summary>
    [Fact]
    public void AnUnlikelyServiceAndASavingsPlansConversionRateAreTold()
    {
        scratch.Write("members.csv", "age,salary,service\n64,1000,60\n");
        Outcome run = Run("--plan", "final-salary");
        Near(3 * 0.05 * 6000, run["liability"][0]);
        Assert.Contains("entered below 14", run.Errors);
        Assert.Contains("only 0.05 of it is paid", run.Errors);
        Assert.DoesNotContain("of it is paid", Run("--plan", "final-salary", "--conversion-rate", "0.9").Errors);
    }

    [Fact]
    public void RowsThatNoGroupTakesAreTold()
    {
        scratch.Write("members.csv", "sex,age,salary,savings\nm,40,1,1\nf,40,1,1\nw,40,1,1\n");
        string groups = "[group.men]\ninitial = 'members.csv#sex=m'\n[group.women]\ninitial = 'members.csv#sex=f'\n";
        Assert.Contains("No filter takes 1 of the 3 rows", Outcome.Of("fund", scratch.Write("s.toml", Keys + groups)).Errors);
    }

    [Fact]
    public void ReturnsByCalendarYearNeedTheStartYearAndHoldUpToTheNextRow()
    {
        string[] flags = ["--to", "3", "--assets", "1000", "--contribution-rate", "0", "--entrants", "0", "--lump-sum-share", "1"];
        string returns = scratch.Write("r.csv", "year,return\n2026,50%\n2027,10%\n2028,-50%\n");
        Run([.. flags, "--return", returns]).IsBadInput("--start-year");
        Outcome run = Run([.. flags, "--return", returns, "--start-year", "2027"]);
        Near((1100 - 600) * 0.5 * 0.5, run["assets"][3]);
        Assert.Contains("no row for 2029", run.Errors);
    }

    [Theory]
    [InlineData("t,return\n1,0.02\n2,0.03\n", "begins at 1, but needs a row for 0")]
    [InlineData("t,return\n0,0.02\n0.5,0.03\n", "has a row for 0.5")]
    public void AFileOfReturnsIsRefusedByItsCause(string rows, string words)
    {
        string[] flags = ["--to", "3", "--assets", "1000", "--contribution-rate", "0", "--entrants", "0"];
        Run([.. flags, "--return", scratch.Write("r.csv", rows)]).IsBadInput(words);
    }

    /// <summary>The pensioners are left out of it, so it must not read as the whole fund's liability.</summary>
    [Fact]
    public void TheFigureOfAReportPerMemberSaysWhoseLiabilityItIs()
    {
        Run("--per-member", "--output", scratch["r.html"]);
        string page = System.Net.WebUtility.HtmlDecode(File.ReadAllText(scratch["r.html"]));
        Assert.Contains("Liability for active members at the start", page);
    }

    [Fact]
    public void ATargetGivesTheCalendarAndThoseWhoFillItAtTheStartBringTheirSavings()
    {
        string target = scratch.Write("t.csv", "year,stock\n2027,3\n2028,3\n");
        string[] entrants = ["--target", target, "--entry-age", "30", "--entry-salary", "100", "--entry-savings", "50"];
        Outcome run = Run([.. Projected[2..], .. entrants]);
        Assert.Equal([2027, 2028], run["t"]);
        Near(1050.0 / 850, run["funding_ratio"][0]);
    }

    [Fact]
    public void ABatchVariesThePlan()
    {
        string cases = scratch.Write("cases.csv", "id,conversion-rate\nlow,0.05\nhigh,0.1\n");
        Outcome run = Run([.. Closed[2..], "--at", "1", "--each", cases]);
        Assert.All(run["liability_pensioners"].Zip([90, 180]), pair => Near(pair.Second, pair.First));
    }

    [Theory]
    [InlineData("fund")]
    [InlineData("final-salary")]
    public void TheExamplesGiveAReportForTrustees(string name)
    {
        Assert.Contains("bestand fund", Outcome.Of("new", name, scratch[name]).Output);
        string scenario = Path.Combine(scratch[name], "scenario.toml");
        Outcome.Of("project", scenario).IsBadInput("bestand fund");
        Outcome run = Outcome.Of("fund", scenario, "--output", scratch["r.html"]);
        Assert.DoesNotContain("no effect", run.Errors);
        string page = File.ReadAllText(scratch["r.html"]);
        string[] parts =
        [
            "must earn",
            "The balance sheet",
            ">The funding ratio<",
            ">Cash flows<",
            ">Members and pensioners<",
            "What moves",
        ];
        int[] places = Array.ConvertAll(parts, part => page.IndexOf(part, StringComparison.Ordinal));
        Assert.Equal(places.Where(place => place > 0).Order(), places);
    }

    private Outcome Run(params string[] flags) => Outcome.Of(["fund", scratch.Write("s.toml", Keys), .. flags]);
}

using System.Globalization;
using CsCheck;

namespace Bestand.Tests.Funds;

/// <summary>A plan by its rules, and the fund's finances.</summary>
public sealed class PlanRulesTests : IDisposable
{
    private const string Lives = """
        retirees = "q.csv"
        spouse = "q.csv#shift=-2"
        married = 0.7
        age-difference = 2
        spouse-share = 0.6
        initial = "members.csv"
        exit-age = 65
        entry-age = 30
        frequency = 4
        wage-growth = 0.01
        salary-increase = 0.02
        pension-increase = 0.005
        improvement = 0.01
        assets = 1e6
        return = 0.03
        contribution-rate = "normal-cost"

        """;

    private const string Exits = """
        [exit]
        death.life = "q.csv"
        withdrawal.rate = 0.05

        """;

    /// <summary>One member of 63 with a salary of 100, who retires in two years with nothing else to meet.</summary>
    private const string Bare = """
        plan = "rules"
        initial = "one.csv"
        retirees = "fixed(life=70)"
        exit-age = 65
        interest = 0
        [benefit.old_age]
        on = "retirement"
        pension = "salary / 10"

        """;

    private readonly Scratch scratch = new();

    public PlanRulesTests()
    {
        static double Dies(int age) => age == 105 ? 1 : Math.Round(0.0004 * Math.Pow(1.08, age - 15), 6);
        IEnumerable<int> ages = Enumerable.Range(10, 96);
        scratch.Write("q.csv", "age,qx\n" + string.Concat(ages.Select(age => $"{age},{Dies(age)}\n")));
        scratch.Write("exits.csv", "age,death,withdrawal\n" + string.Concat(ages.Take(70).Select(age => $"{age},{Dies(age)},0.05\n")));
        scratch.Write("members.csv", "id,age,service,salary,savings\na,25,0,50000,0\nb,44,12,90000,150000\nc,64,30,130000,700000\n");
        scratch.Write("one.csv", "id,age,service,salary,grade\nA,63,8,100,\n");
    }

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("entry-age", "0.025")]
    [InlineData("prorated", "0.025")]
    [InlineData("prorated", "curve.csv")]
    [InlineData("entry-age", "curve.csv")]
    public void AFinalSalaryPlanWrittenAsRulesGivesTheSameNumbers(string method, string interest)
    {
        scratch.Write("curve.csv", "term,rate\n1,0.01\n10,0.03\n");
        string basis = $"{Lives}method = '{method}'\ninterest = '{interest}'\nfinal-years = 3\n";
        const string Kind = "plan = 'final-salary'\ncredit = 0.02\nlife = 'exits.csv'\nsalary-cap = 100000\nentry-salary = 60000";
        const string Rules = """
            plan = "rules"
            insured = "min(salary, 100000 * wages)"
            entrant.salary = "60000 * wages"
            let.earned = "2% * service * final_salary"
            [benefit]
            old_age = { on = "retirement", pension = "earned" }
            widow = { on = "death", to = "spouse", pension = "60% * earned" }
            deferred = { on = "withdrawal", pension = "earned", from-age = 65 }

            """;
        AreAlike(basis + Kind, basis + Rules + Exits);
    }

    [Theory]
    [InlineData("savings")]
    [InlineData("entry-age")]
    [InlineData("prorated")]
    public void ASavingsPlanWrittenAsRulesGivesTheSameNumbers(string method)
    {
        string basis = $"{Lives}method = '{method}'\ninterest = 0.02\n";
        const string Kind = """
            plan = "savings"
            credit = 0.12
            credited-interest = 0.015
            conversion-rate = 0.055
            lump-sum-share = 0.25
            life = "exits.csv"
            entry-salary = 60000
            entry-savings = 9000
            """;
        const string Rules = Exits + """
            [entrant]
            salary = "60000 * wages"
            savings = "9000 * wages"
            brought-in = "9000 * wages"
            [account.savings]
            start = "savings"
            credit = "12% * insured"
            interest = 0.015
            [benefit]
            old_age = { on = "retirement", pension = "75% * 5.5% * savings", lump-sum = "25% * savings" }
            widow = { on = "death", to = "spouse", pension = "60% * 5.5% * savings" }
            transfer = { on = "withdrawal", lump-sum = "savings" }
            """;
        AreAlike(basis + Kind, $"{basis}plan = 'rules'\n{Rules}");
    }

    [Fact]
    public void ARandomPlanThatIsPaidItsNormalCostAndEarnsItsInterestStaysFullyFunded() =>
        ForAll(Gen.Int[0, int.MaxValue], Cases(12), seed =>
        {
            string plan = RandomPlan(new Random(seed));
            double liability = Run(plan)["liability"][0];
            Outcome run = Run(plan, "--to", "12", "--assets", $"{Math.Max(0, liability):R}");
            double size = run["liability"].Max(Math.Abs);
            foreach ((int t, (double assets, double owed)) in run["assets"].Zip(run["liability"]).Index())
            {
                Near(0, (assets - owed + Math.Min(0, liability) * Math.Pow(1.03, t)) / size, 1e-11);
            }
        });

    /// <summary>Rows of a block share their work, and a row that is traced is alone.</summary>
    [Fact]
    [Trait("Run", "Long")]
    public void ARandomPlansMembersAreWorthTogetherWhatEachIsAlone() =>
        ForAll(Gen.Int[0, int.MaxValue], Cases(4), seed =>
        {
            string plan = RandomPlan(new Random(seed));
            Outcome whole = Run(plan);
            Outcome each = Run(plan, "--per-member");
            NearRelative(whole["liability_members"][0], each["liability"].Sum(), 1e-11);
            NearRelative(whole["coming_normal_cost"][0], each["normal_cost"].Sum(), 1e-11);
            double Traced(string id) => Run(plan, "--trace", id).Rows.Sum(row => row["pv_benefits"] is "" ? 0 : Number(row["pv_benefits"]));
            NearRelative(whole["pv_benefits"][0], each.Rows.Sum(row => Traced(row["id"])), 1e-11);
        });

    /// <summary>Ten a year is paid at 65 to 69. At no interest that is 50, of which 8 of 10 years are served.</summary>
    [Theory]
    [InlineData("entry-age")]
    [InlineData("prorated")]
    public void ABarePlanHasItsValueByHand(string method)
    {
        Outcome run = Run(Bare, "--method", method);
        Assert.Equal([50, 40, 5, 200],
            new[] { "pv_benefits", "liability", "coming_normal_cost", "pv_payroll" }.Select(name => Math.Round(run[name][0], 10)));
    }

    [Fact]
    public void TheDurationIsTheMeanTermOfThePayments() => Near(4, Run(Bare, "--method", "prorated")["duration"][0], 1e-6);

    [Fact]
    public void TheHolderOfTwoPensionsIsOnePerson()
    {
        const string Bridge =
            "[benefit.bridge]\non = 'retirement'\npension = 3\n[benefit.its_end]\non = 'retirement'\npension = -3\nfrom-age = 67";
        Outcome run = Run(Bare + Bridge, "--to", "5", "--entrants", "0", "--assets", "0", "--return", "0", "--contribution-rate", "0");
        Assert.Equal([0, 0, 1, 1, 1, 1], run["retirees"]);
        Assert.Equal([0, 0, 0, 0, 0, 0], run["deferred"]);
        Assert.Equal([0, 0, 0, 13, 13, 10], run["pensions"]);
    }

    [Fact]
    public void ATraceShowsEachLetAccountRateAndBenefit()
    {
        const string More = "[let]\nkind = \"if(age < 64, 'Young', 'old')\"\n[account.pot]\ncredit = 1\ninterest = 0\n"
            + "[exit.quit]\nrate = \"if(kind == 'young', 0, 0.5)\"\n[benefit.back]\non = 'quit'\nlump-sum = 'pot'";
        Dictionary<string, string> end = Run(Bare + More, "--trace", "a").Rows.Single(row => row["t"] == "1" && row["moment"] == "end");
        Assert.Equal(["old", "9", "0.5", "9", "4.5"],
            new[] { "let_kind", "account_pot", "rate_quit", "lump_sum_back", "pv_benefits" }.Select(name => end[name]));
    }

    [Fact]
    public void ATraceOfAnotherKindOfPlanAddsUpToItsValues()
    {
        string plan =
            Lives.Replace("members.csv", "members.csv#id=b") + "plan = 'final-salary'\ncredit = 0.02\nlife = 'exits.csv'\ninterest = 0.02";
        Outcome trace = Run(plan, "--trace", "b");
        NearRelative(Run(plan)["pv_benefits_death"][0], trace["pv_death"].Sum(), 1e-12);
        Near(0.02 * 13 * 90_000, trace["base"][0]);
    }

    [Theory]
    [InlineData("[exit.quit]\nrate = '0.1 / (age - 64)^2'", "--exit quit.rate", "character 5", "row 2 (A) at age 64", "zero")]
    [InlineData("[exit.quit]\nrate = 'x'\n[let]\nx = 'grade / 10'", "--let x", "grade is blank", "quit.rate")]
    [InlineData("[exit.quit]\nrate = '-0.1'", "quit.rate", "0 or more")]
    [InlineData("[exit.quit]\nrate = 0.6\n[exit.die]\nrate = 0.5", "quit 0.6, die 0.5")]
    [InlineData("[exit.quit]\nrates = 0.6", "'rate'")]
    [InlineData("[exit.quit]\nrate = 'servce'", "'service'")]
    [InlineData("[exit.quit]\nrate = 'year'", "start year")]
    [InlineData("[benefit.b]\non = 'retirment'\npension = 1", "'retirement'")]
    [InlineData("[benefit.b]\non = 'retirement'\nlump-sum = 1\nfrom-age = 70", "b.from-age")]
    [InlineData("[account.a]\ninterest = 2", "a.interest", "fraction")]
    [InlineData("[exit.quit]\nlife = 'exits.csv'", "causes")]
    [InlineData("[provision]\np = 'provisions'", "cannot see")]
    [InlineData("[provision]\np = '2%'", "amount of money")]
    public void ABadRuleIsRefusedWithItsKeyItsPlaceAndItsRow(string more, params string[] words) => Run(Bare + more).IsBadInput(words);

    [Theory]
    [InlineData("--credit", "0.1", "--account")]
    [InlineData("--life", "sult", "--exit")]
    [InlineData("--salary-cap", "9", "--insured")]
    [InlineData("--method", "unit-credit", "prorated")]
    [InlineData("--salary-increase", "salary/1e6", "sees no amount")]
    [InlineData("--insured", "final_salary", "sees no amount")]
    public void WhatIsNotForRulesIsRefusedWithWhatTakesItsPlace(string flag, string value, string words) =>
        Run(Bare, flag, value).IsBadInput(words);

    [Fact]
    public void ARuleForAnAgeThatNobodyReachesRaisesNothing() =>
        Near(50 + 10, Run(Bare + "[exit.retirement]\nrate = 'if(age < 64, 0, if(age == 64, 1, 1/0))'")["pv_benefits"][0]);

    [Fact]
    public void AnExitWithoutABenefitAndABenefitThatIsNeverPaidAreNamed()
    {
        Outcome run = Run(Bare + "[exit.quit]\nrate = 0.1\n[benefit.bonus]\non = 'retirement'\nwhen = 'age > 70'\nlump-sum = 1");
        Assert.Contains(run.Warnings, line => line.Contains("bonus is never paid", StringComparison.Ordinal));
        Assert.Contains(run.Warnings, line => line.Contains("on the exit quit", StringComparison.Ordinal));
    }

    [Fact]
    public void ATableOfQuitsThatEndsEarlyIsAskedAbout()
    {
        scratch.Write("short.csv", "age,qx\n" + string.Concat(Enumerable.Range(20, 41).Select(age => $"{age},0.01\n")));
        Run(Bare + "[exit.quit]\nlife = 'short.csv'").IsBadInput("beyond=hold");
    }

    /// <summary>If each shortfall is made good at once, next year's assets are the liability times one lognormal factor.</summary>
    [Fact]
    public void ExtraContributionsAnswerEachPath()
    {
        string[] flags =
            "--method prorated --to 2 --entrants 0 --assets 1 --return 0 --contribution-rate 0 --volatility 0.1 --quantile 0.5".Split(' ');
        Outcome run =
            Run(Bare, [.. flags, "--provision", "p=10", "--expenses", "2", "--extra-contributions", "liability + provisions - assets"]);
        Assert.Equal([0, 49, 7], run["extra_contributions"].Select(value => Math.Round(value, 9)));
        Near(53 / Math.Sqrt(1.01) / 60, run["funding_ratio_q0.5"][2], 1e-4);
        Near(60.0 / 55 * 48 / (48 - 2) - 1, Number(run.Rows[2]["required_return"]), 1e-9);
    }

    [Fact]
    public void TheTeachersPlanIsWithinAPercentOfItsPublishedLiability()
    {
        string rules =
            File.ReadAllText(Places.Case("files/teachers.toml")).Replace("../../data/", Places.Published("").Replace('\\', '/') + "/");
        File.Copy(Places.Case("files/teachers_rates.csv"), scratch["teachers_rates.csv"]);
        Outcome run = Run(rules);
        NearRelative(129210341047.24265, run["liability"][^1], 1e-8);
        NearRelative(6708521793.004808, run["coming_normal_cost"][^1], 1e-8);
        NearRelative(128.36e9, run["liability"][^1], 0.01);
    }

    [Fact]
    public void RulesSurviveBeingSavedAsAScenario()
    {
        var scenario = Bestand.Studies.Scenario.Load(Bestand.Studies.Catalog.Fund, Places.Example("public-plan/scenario.toml"));
        Assert.Equal(Outcome.Of("fund", Places.Example("public-plan/scenario.toml")).Output, Run(scenario.ToToml()).Output);
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private string RandomPlan(Random draw)
    {
        string Pick(params string[] choices) => choices[draw.Next(choices.Length)];
        string At() => Pick("start", "middle", "end");
        string Member(int row)
        {
            int age = 10 * draw.Next(3, 8) - 3;
            return $"m{row},{age},{draw.Next(0, 10 * (age - 20)) / 10.0},{draw.Next(30, 120)}000,{draw.Next(200)}000,{Pick("a", "b")}\n";
        }

        scratch.Write("members.csv",
            "id,age,service,salary,savings,tier\nnew,27,0,40000,0,a\n" + string.Concat(Enumerable.Range(1, 11).Select(Member)));
        return Lives.Replace("salary-increase = 0.02", "salary-increase = '4% / (2 + max(0, service))'") + $$"""
            plan = "rules"
            interest = 0.03
            method = "{{Pick("entry-age", "prorated")}}"
            pay-at = "{{Pick("start", "middle")}}"
            final-years = {{Pick("1", "4")}}
            insured = "{{Pick("salary", "max(0, min(salary, 80000) - 20000 * wages)")}}"
            entrant = { salary = "45000 * wages", tier = "'b'", savings = 0 }
            account.pot = { credit = "8% * insured", interest = "1% + t / 1000"{{Pick("", ", start = 'savings'")}} }
            let.earned = "if(tier == 'a', 2%, 1.5%) * service * final_salary"
            exit.death = { life = "q.csv", at = "{{At()}}" }
            exit.quit = { rate = "if(service < 3, 0.15, 0.04)", at = "{{At()}}" }
            exit.retirement = { rate = "if(age + service >= 85, 0.3, 0)", at = "{{At()}}" }
            benefit.old = { on = "retirement", pension = "earned", lump-sum = "pot / 5", increase = {{Pick("0", "0.02")}} }
            benefit.widow = { on = "death", to = "spouse", pension = "earned / 2", lump-sum = 1000 }
            let.keeps = "earned * annuity(62) > pot"
            benefit.later = { on = "quit", when = "keeps", pension = "earned", from-age = "62 - service / 7", life = "q.csv#shift=3" }
            benefit.back = { on = ["quit", "death"], when = "not keeps", lump-sum = "pot + 500" }
            """;
    }

    private Outcome Run(string scenario, params string[] flags) => Outcome.Of(["fund", scratch.Write("plan.toml", scenario), .. flags]);

    private void AreAlike(string kind, string rules)
    {
        foreach (string[] flags in (string[][])[[], ["--to", "45"]])
        {
            List<Dictionary<string, string>> found = Run(rules, flags) is { Status: 0 } run ? run.Rows
                : throw new InvalidOperationException(Run(rules, flags).Errors);
            List<Dictionary<string, string>> expected = Run(kind, flags).Rows;
            Assert.Equal(expected.Count, found.Count);
            foreach ((var one, var other) in expected.Zip(found))
            {
                Assert.All(one.Where(cell => cell.Value != "" && other.ContainsKey(cell.Key)), cell =>
                    Near(Number(cell.Value), Number(other[cell.Key]), cell.Key == "duration" ? 1e-6 : 1e-9)
                );
            }
        }
    }
}

using System.Globalization;
using PuppeteerSharp;

namespace Bestand.Tests.Page;

/// <summary>Each job on the page, from an invented export with foreign headers to a number that is known without Bestand.</summary>
[Trait("Run", "Long")]
public sealed class JobTests(Chromium chromium) : IClassFixture<Chromium>, IDisposable
{
    /// <summary>Ten who have served two years and stay, and four exits. There are two resignations in 20 + 2 + 4 + 4 + 10 years.</summary>
    private static readonly string Staff =
        "Situazione al 30.09.2026\nMatr;Nato;Dal;Al;Perché\n"
        + string.Concat(Enumerable.Range(1, 10).Select(i => $"a{i};30.09.{1980 + i};30.09.2024;;\n"))
        + "b1;30.09.1985;30.09.2015;30.09.2017;dimissioni\nb2;30.09.1986;30.09.2015;30.09.2019;dimissioni\n"
        + "b3;30.09.1970;30.09.2016;30.09.2020;trasferito\nb4;30.09.1961;30.09.2015;30.09.2025;pensione\n";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task AWorkforceGetsItsHires()
    {
        using var served = new Served(scratch.Folder);
        Visitor user = await AtWorkforceAnswer(served);

        // Each year 1 − e^(−2/40) of the ten leave, and nobody reaches 70. Rounding hides little of a plan for 1,000.
        double hires = 990 + 10 * (1 - Math.Exp(-2.0 / 40));
        Assert.Equal($"{hires:N0}", await user.Figure("New employees by 2027"));
        Expect.Near(hires, (await Downloaded(user))["cumulative_entrants"][^1], 1e-7);
        AssertEffort(user, clicks: 8, fields: 4);
    }

    /// <summary>From 2018 on there is one resignation, in 20 + 1.75 + 2.75 + 7.75 years.</summary>
    [Fact]
    public async Task ExitsCountFromTheYearSinceWhichTheyAreRecorded()
    {
        using var served = new Served(scratch.Folder);
        Visitor user = await AtWorkforceAnswer(served);
        await user.Page.ClickAsync("#to-check");
        await user.Retype("since", "2018");
        await user.Click("#to-ask");
        await user.Click("#ask button");
        await user.Page.Settled();

        double exposure = 20 + 1 + 2 + 7 + 3 * 272.0 / 365;
        Expect.Near(1000 - 10 * Math.Exp(-1 / exposure), (await Downloaded(user))["cumulative_entrants"][^1], 1e-6);
    }

    /// <summary>Weibull's likelihood and Barlow and Proschan's cost rate are both searched here on a grid.</summary>
    [Fact]
    public async Task AFleetGetsItsBestAgeAndItsBudget()
    {
        int[] failures = [14, 19, 22, 25, 27, 30, 33, 36];
        int[] planned = [20, 28];
        int[] running = [5, 10, 15, 18, 21, 24];
        string register =
            "Pompa;Posa;Rimozione;Motivo del cambio\n"
            + string.Concat(failures.Select(age => $"F{age};01.01.1985;01.01.{1985 + age};guasto\n"))
            + string.Concat(planned.Select(age => $"P{age};01.01.1986;01.01.{1986 + age};programmato\n"))
            + string.Concat(running.Select(age => $"R{age};01.01.{2026 - age};;\n"));
        using var served = new Served(scratch.Folder);
        Visitor user = await Visitor.Of(chromium, served);
        await user.Drop(("pompe 2026-01-01.csv", register));
        Assert.Contains("the job “Renew a fleet”", await user.Page.TextOf("#dropped"), StringComparison.Ordinal);
        await user.Click(".suggested", "Renew a fleet");
        await user.Mean("guasto", "Failure");
        await user.Mean("programmato", "Planned");
        Assert.Equal("16 rows = 6 in service + 10 that left", await user.Page.TextOf(".account"));
        await user.Click("#to-ask");
        await user.Type("planned", "9'000");
        await user.Type("failure", "45 000,00");
        await user.Click("#ask button");

        double bestAge = BestAge(failures, [.. planned, .. running], 9000, 45_000);
        Expect.Near(bestAge, double.Parse(await user.Figure("Best age"), CultureInfo.InvariantCulture), 1e-3);
        double spent = (await Downloaded(user))["exit_costs"].Sum();
        Assert.Equal($"{spent / 30:N0}", await user.Figure("Mean budget per year up to 2056"));
        Assert.DoesNotContain("CHF", await user.Page.TextOf("#result"), StringComparison.Ordinal);
        AssertEffort(user, clicks: 8, fields: 4);
    }

    /// <summary>A Weibull law whose spread is its mean is exponential, so a year takes 1 − e^(−1/10) of the stock.</summary>
    [Fact]
    public async Task AStockOfMaterialGetsItsScrap()
    {
        using var served = new Served(scratch.Folder);
        Visitor user = await Visitor.Of(chromium, served);
        await user.Drop(("acier.csv", "Exercice;Ventes (t)\n2020;1000\n2021;2000\n2022;3000\n2023;500\n"));
        await user.Click(".suggested", "material");
        await user.Click("#to-ask");
        await user.Click("#ask label", "comes into use");
        await user.Type("mean", "10");
        await user.Type("sd", "10");
        await user.Click("#ask button");

        double scrap = (1 - Math.Exp(-0.1)) * (1000 * Math.Exp(-0.2) + 2000 * Math.Exp(-0.1) + 3000);
        Assert.Equal($"{scrap:G4}", await user.Figure("Scrap in 2023"));
        Assert.StartsWith("Scrap in 2023", await user.Page.TextOf(".figures dt"), StringComparison.Ordinal);
        AssertEffort(user, clicks: 8, fields: 4);
    }

    /// <summary>
    /// Each country's cars survive by exp(−age/mean), so the scrap is the stock of the year before times 1 − exp(−1/mean).
    /// </summary>
    [Fact]
    public async Task SalesAndAStockByAgeGiveTheLifeAndTheScrap()
    {
        (string Name, double Mean)[] countries = [("Nord", 8), ("Sur", 14)];
        int[] ages = [.. Enumerable.Range(1, 20)];
        static int Sold(int age) => 50_000 - 900 * age;
        string Rows(Func<(string Name, double Mean), int, FormattableString> row) =>
            string.Concat(from country in countries
                          from age in ages.Reverse()
                          select FormattableString.Invariant(row(country, age))
                + "\n");
        string sales = "Zona;Ejercicio;Matriculados\n" + Rows((country, age) => $"{country.Name};{2025 - age};{Sold(age)}");
        string stock =
            "Zona;Antigüedad;Parque\n" + Rows((country, age) => $"{country.Name};{age};{Sold(age) * Math.Exp(-age / country.Mean):F4}");

        using var served = new Served(scratch.Folder);
        Visitor user = await Visitor.Of(chromium, served);
        await user.Drop(("parque.csv", stock), ("ventas.csv", sales));
        await user.Click(".suggested", "material");
        await user.Click("#to-ask");
        await user.Click("#ask label", "comes into use");
        await user.Type("counted", "2024");
        await user.Click("#ask label", "Age 1");
        await user.Type("weight", "1,5");
        await user.Click("#ask button");

        double scrap = countries.Sum(own => ages.Sum(age => Sold(age) * Math.Exp(-age / own.Mean)) * (Math.Exp(1 / own.Mean) - 1));
        Assert.Equal($"{scrap:N0}", await user.Figure("Scrap in 2024"));
        Assert.Contains($"{1.5 * scrap:N0}", await user.Page.TextOf(".figures"), StringComparison.Ordinal);
        Assert.Contains("Observed against fitted", await user.Page.TextOf("#result"), StringComparison.Ordinal);
        AssertEffort(user, clicks: 8, fields: 5);
    }

    /// <summary>With a level q up to 110, an annuity in advance is a geometric sum.</summary>
    [Fact]
    public async Task AFundGetsItsFundingRatio()
    {
        const string Members =
            "Nr;Nascita;S;Stipendio;Avere\nA1;30.09.1980;uomo;90000;200000\n"
            + "A2;30.09.1990;donna;70000;80000\nA3;30.09.1970;uomo;99000;420000\n";
        const string Pensioners =
            "Nr;Nascita;S;Tipo;Importo\nP1;30.09.1956;uomo;vecchiaia;30000\n"
            + "P2;30.09.1946;donna;vedova;12000\nP3;30.09.1951;donna;vecchiaia;20000\n";
        string table =
            "età;uomini;donne\n" + string.Concat(Enumerable.Range(15, 96).Select(age => age < 110 ? $"{age};0,05;0,04\n" : "110;1;1\n"));
        using var served = new Served(scratch.Folder);
        Visitor user = await Visitor.Of(chromium, served);
        await user.Drop(("attivi.csv", Members), ("pensionati.csv", Pensioners), ("tavola.csv", table));
        await user.Click(".suggested", "pension fund");
        await user.Type("day", "30.09.2026");
        await user.Give("Stipendio", "salary");
        await user.Mean("uomo", "Men");
        await user.Mean("donna", "Women");
        await user.Mean("vecchiaia", "Retiree");
        await user.Mean("vedova", "Spouse");
        await user.Give("uomini", "men");
        await user.Give("donne", "women");
        Assert.Equal("", await user.Page.TextOf("#to-do li"));
        await user.Click("#to-ask");
        await user.Click("#ask label", "Yearly");
        foreach (
            string[] typed in "assets 1'500'000|interest 2|retirement 65|credit 12,5|conversion 5|spouse-share 0".Split('|')
                .Select(own => own.Split(' '))
        )
        {
            await user.Type(typed[0], typed[1]);
        }

        await user.Click("#ask button");

        static double Annuity(int age, double q) => Enumerable.Range(0, 111 - age).Sum(k => Math.Pow((1 - q) / 1.02, k));
        double liability = 700_000 + 30_000 * Annuity(70, 0.05) + 12_000 * Annuity(80, 0.04) + 20_000 * Annuity(75, 0.04);
        Assert.Equal($"{100 * 1_500_000 / liability:0.0} %", await user.Figure("Funding ratio on 30 September 2026"));
        Expect.Near(liability, (await Downloaded(user, "fund"))["liability"][^1]);
        AssertEffort(user, clicks: 16, fields: 10);
    }

    [Fact]
    public async Task ThoseWhoLeftInTheYearOfTheExportHaveLeft()
    {
        using var served = new Served(scratch.Folder);
        Visitor user = await Visitor.Of(chromium, served);
        await user.Drop(("a.csv", "id;Baujahr;removal year\nA;2000;2026\nB;2001;2020\nC;2010;\nD;2012;\n"));
        await user.Click("#jobs button", "fleet");
        await user.Type("day", "30.09.2026");
        Assert.Equal("4 rows = 2 in service + 2 that left", await user.Page.TextOf(".account"));
    }

    [Fact]
    public async Task AReloadAndBackLoseNothingAndAPinSaysWhatDiffers()
    {
        using var served = new Served(scratch.Folder);
        Visitor user = await AtWorkforceAnswer(served);
        await user.Page.ReloadAsync();
        await user.Wait();
        Assert.Equal("990", await user.Figure("New employees"));
        await user.Page.GoBackAsync();
        await user.Page.WaitForSelectorAsync("#ask:not([hidden])");
        Assert.Equal("1000", await user.Page.ValueOf("ask-heads"));
        await user.Click("#ask button");
        await user.Page.Settled();

        await user.Page.ClickAsync("#pin");
        await user.Page.Settled();
        await user.Retype("heads", "500");
        Assert.Equal("490", await user.Figure("New employees"));
        Assert.Contains("Heads wanted is 500, and was 1000", await user.Page.TextOf("#pinned"), StringComparison.Ordinal);

        await user.Retype("heads", "");
        Assert.Equal(0, await user.Page.CountOf(".figures"));
    }

    [Fact]
    public async Task AStoppedServerLosesNoSetting()
    {
        Visitor user;
        int port;
        using (var first = new Served(scratch.Folder))
        {
            user = await AtWorkforceAnswer(first);
            port = first.Address.Port;
        }

        await user.Retype("heads", "500");
        Assert.Contains("settings are kept", await user.Page.TextOf("#status"), StringComparison.Ordinal);
        using var second = new Served(Outcome.Tool(scratch.Folder, "explore", "--no-browser", "--port", $"{port}"));
        await user.Page.GoToAsync(second.Address.AbsoluteUri);
        await user.Click("#continue", "organico.csv");
        await user.Drop(("organico.csv", Staff));
        await user.Click("#to-ask");
        await user.Click("#ask button");
        Assert.Equal("490", await user.Figure("New employees"));
    }

    [Fact]
    public async Task BadRowsAreLeftOutByAButtonAndStandAboveTheFigures()
    {
        using var served = new Served(scratch.Folder);
        Visitor user = await Visitor.Of(chromium, served);
        await user.Drop(("a.csv", "id;<img>\nA;01.01.2000\nB;01.01.2010\nC;\nD;01.01.2020\n"));
        await user.Click(".suggested");
        await user.Click(".offers button", "Leave the bad rows out");
        await user.Click("#to-ask");
        foreach (string question in (string[])["mean", "sd", "planned", "failure"])
        {
            await user.Type(question, question is "mean" or "failure" ? "40" : "10");
        }

        await user.Click("#ask button");
        Assert.Equal("3", await user.Figure("Stock in"));
        Assert.Contains("1 row is bad", await user.Page.TextOf("#warnings"), StringComparison.Ordinal);
        Assert.Equal(0, await user.Page.CountOf("body img"));
    }

    [Fact]
    public async Task AFileThatIsDroppedOnAnExampleBeginsAStudyOfItsOwn()
    {
        using var served = new Served(scratch.Folder);
        Visitor user = await Visitor.Of(chromium, served);
        await user.Click("#examples button", "stock of steel");
        await user.Page.Settled();
        await user.Page.Drop("entrants", "mine.csv", "year,sales\n2000,1\n2001,2\n2002,3\n");
        await user.Page.WaitForSelectorAsync("#welcome:not([hidden]) .suggested");
        await user.Click(".suggested");
        await user.Click("#to-ask");
        Assert.Equal("", await user.Page.ValueOf("ask-mean"));
    }

    [Theory]
    [InlineData("light")]
    [InlineData("dark")]
    public async Task AxeFindsNothingSeriousInAnyStep(string scheme)
    {
        string axe = Path.Combine(Places.Root, ".ci", "scripts", "node_modules", "axe-core", "axe.min.js");
        Assert.SkipUnless(File.Exists(axe), "axe is installed by .ci/scripts/check.");
        using var served = new Served(scratch.Folder);
        Visitor user = await AtWorkforceAnswer(served);
        await user.Page.EmulateMediaFeaturesAsync([new() { MediaFeature = MediaFeature.PrefersColorScheme, Value = scheme }]);
        await user.Page.WaitForSelectorAsync("#effects[aria-busy=false]");
        await user.Page.EvaluateExpressionAsync(File.ReadAllText(axe));
        foreach (string step in (string[])["result", "ask", "check", "welcome"])
        {
            await user.Page.WaitForSelectorAsync($"#{step}:not([hidden])");
            const string Serious =
                "axe.run().then(r => r.violations.filter(v => /serious|critical/.test(v.impact)).map(v => v.id + v.nodes[0].html).join())";
            Assert.Equal("", await user.Page.EvaluateExpressionAsync<string>(Serious));
            await user.Page.EvaluateExpressionAsync(step == "welcome" ? "0" : "history.back()");
        }
    }

    private static void AssertEffort(Visitor user, int clicks, int fields)
    {
        Assert.InRange(user.Clicks, 1, clicks);
        Assert.InRange(user.Fields, 1, fields);
    }

    private static double BestAge(int[] failures, int[] others, double planned, double failure)
    {
        double Sum(double shape) => failures.Concat(others).Sum(age => Math.Pow(age, shape));
        double Likelihood(double shape) => failures.Sum(age => Math.Log(shape) + (shape - 1) * Math.Log(age) - Math.Log(Sum(shape)));
        double best = Enumerable.Range(10_000, 90_000).Select(i => i / 1e4).MaxBy(Likelihood);
        double rate = failures.Length / Sum(best);
        const double Step = 1e-3;
        double served = 0;
        var costs = new List<(double Age, double Rate)>();
        for (double age = Step; age < 40; age += Step)
        {
            served += Step * Math.Exp(-rate * Math.Pow(age - Step / 2, best));
            costs.Add((age, (failure - (failure - planned) * Math.Exp(-rate * Math.Pow(age, best))) / served));
        }

        return costs.MinBy(cost => cost.Rate).Age;
    }

    /// <summary>The scenario that the page gives, run on the command line.</summary>
    private async Task<Outcome> Downloaded(Visitor user, string command = "project")
    {
        await user.SeesOnlyWords();
        Assert.Equal("", await user.Page.TextOf("#warnings"));
        System.IO.Compression.ZipFile.ExtractToDirectory(await user.Page.Download("scenario", scratch, "scenario.zip"), scratch.Folder);
        Assert.Contains("[file.", File.ReadAllText(scratch["scenario.toml"]), StringComparison.Ordinal);
        return Outcome.Of(command, scratch["scenario.toml"], "--strict");
    }

    private async Task<Visitor> AtWorkforceAnswer(Served served)
    {
        Visitor user = await Visitor.Of(chromium, served);
        await user.Drop(("organico.csv", Staff));
        await user.Click(".suggested", "workforce");
        Assert.Equal("30.09.2026", await user.Page.ValueOf("ask-day"));
        await user.Mean("dimissioni", "Resignation");
        await user.Mean("pensione", "Retirement");
        await user.Mean("trasferito", "Will not recur");
        await user.Click("#to-ask");
        await user.Type("heads", "1000");
        await user.Type("year", "2027");
        await user.Type("retirement", "70");
        await user.Click("#ask button");
        await user.Page.Settled();
        return user;
    }

    /// <summary>All three are past any age that pays, so the budget is spent in full.</summary>
    [Fact]
    public async Task AFleetsBudgetIsASlider()
    {
        using var served = new Served(scratch.Folder);
        Visitor user = await Visitor.Of(chromium, served);
        await user.Drop(("leitungen.csv", "Nr;Baujahr;Meter\nL1;1950;100\nL2;1955;300\nL3;1960;50\n"));
        await user.Click(".suggested", "fleet");
        await user.Type("day", "31.12.2026");
        await user.Give("Meter", "size");
        await user.Click("#to-ask");
        (string Field, string Text)[] answers =
            [("mean", "90"), ("sd", "20"), ("planned", "10"), ("failure", "100"), ("until", "2027"), ("budget", "2000")];
        foreach ((string field, string text) in answers)
        {
            await user.Type(field, text);
        }

        await user.Click("#ask button");
        Assert.Equal("2,000", await user.Figure("Mean budget per year up to 2027"));
        Assert.NotNull(await user.Page.QuerySelectorAsync("input[type=range][aria-label*='Budget']"));
    }
}

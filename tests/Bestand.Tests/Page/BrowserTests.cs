using System.Globalization;
using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;
using Bestand.Studies;
using PuppeteerSharp;

namespace Bestand.Tests.Page;

/// <summary>The page and a saved report in Chromium. In the scenario a tenth of 100 pumps are replaced each year, for ten years.</summary>
[Trait("Run", "Long")]
public sealed class BrowserTests : IClassFixture<Chromium>, IDisposable
{
    private const string Hostile = "<img src=x>&</text><script>1</script>";
    private const string FirstFigure = ".figures div:first-child dd";
    private const string TwoLives = "age,males,females\n0,0.5,0.25\n1,1,1\n";

    private readonly Chromium chromium;
    private readonly Scratch scratch = new();

    public BrowserTests(Chromium chromium)
    {
        this.chromium = chromium;
        scratch.Write("pumps.csv", "age,count\n0,60\n3,40\n");
        scratch.Write("plan.toml", "life = 'exponential(rate=0.1)'\ninitial = 'pumps.csv'\nsize = 100\nto = 10\n");
    }

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task ASliderGivesTheNumberOfTheCommandLine()
    {
        using var served = new Served(scratch.Folder, "plan.toml");
        await using IPage page = await Open(served);
        Assert.Equal("100", await page.TextOf(FirstFigure));

        await page.ClickAsync("#pin");
        await page.FocusAsync("input[type=range][aria-label=Size]");
        await page.Keyboard.PressAsync("End");
        await page.Keyboard.PressAsync("ArrowLeft");
        await page.Settled();

        double entrants = Outcome.Of("project", scratch["plan.toml"], "--size", "198")["cumulative_entrants"][^1];
        Near(98 + 198, entrants, 1e-10);
        Assert.Equal($"{entrants:0}|+196 from 100", await page.TextOf(FirstFigure));
        Assert.Contains("Pinned: Expected", await page.TextOf("svg text"));
    }

    [Fact]
    public async Task ALawsParameterHasASliderAndIsRanked()
    {
        using var served = new Served(scratch.Folder, "plan.toml");
        await using IPage page = await Open(served);
        await page.FocusAsync("input[type=range][aria-label='Life, rate']");
        await page.Keyboard.PressAsync("End");
        await page.Settled();
        Assert.Equal("200", await page.TextOf(FirstFigure));

        await page.WaitForSelectorAsync("#effects[aria-busy=false]");
        Assert.StartsWith("size|", await page.TextOf(".ranking th"));
        Assert.Contains("0.18||−20|0.22||+20", await page.TextOf(".ranking td"));
    }

    [Fact]
    public async Task ARuleIsEditedWithItsErrorInPlaceAndANumberOfItsSlides()
    {
        const string Pension = "[aria-label='Benefit, old_age.pension']";
        Examples.Write("swiss-plan", scratch["swiss"]);
        using var served = new Served(scratch["swiss"], "scenario.toml");
        await using IPage page = await Open(served);
        await page.Replace("textarea" + Pension, "5% * savngs");
        Assert.Contains("character 6", await page.TextOf($".field:has({Pension}) .problem"));

        await page.Replace("textarea" + Pension, "conversion_rate * savings");
        string before = await page.TextOf(".figures");
        await page.FocusAsync("input[type=range][aria-label='Named formulas, conversion_rate']");
        await page.Keyboard.PressAsync("End");
        await page.Settled();
        Assert.Equal(0, await page.CountOf(".problem:not(:empty)"));
        Assert.NotEqual(before, await page.TextOf(".figures"));
        Assert.Contains("Provision: few pensioners", await page.TextOf("#result"));
    }

    [Fact]
    public async Task ABadValueIsToldBesideItsControlAndTheResultStays()
    {
        using var served = new Served(scratch.Folder, "plan.toml");
        await using IPage page = await Open(served);
        await page.Fill("size", "-5");
        Assert.Contains("“Size”", await page.TextOf(".field:has([name=size]) .problem"));
        Assert.Equal("100", await page.TextOf(FirstFigure));

        await page.Fill("to", "20");
        Assert.Equal(1, await page.CountOf("[aria-invalid=true][name=size]"));

        await page.Fill("size", "100");
        Assert.Equal(0, await page.CountOf(".problem:not(:empty)"));
        Assert.Equal("200", await page.TextOf(FirstFigure));
    }

    [Fact]
    public async Task AChangeCancelsTheRunBeforeIt()
    {
        using var served = new Served(scratch.Folder, "plan.toml");
        await using IPage page = await Open(served);
        var cancelled = new TaskCompletionSource<string>();
        page.RequestFailed += (_, failed) => cancelled.TrySetResult(failed.Request.Url);

        // The first run is held back, so that it is sure to be open when the second begins.
        await page.SetRequestInterceptionAsync(true);
        var held = new TaskCompletionSource();
        page.Request += async (_, sent) =>
            await (
                sent.Request.Url.EndsWith("/run", StringComparison.Ordinal) && held.TrySetResult()
                    ? Task.CompletedTask
                    : sent.Request.ContinueAsync()
            );
        await page.FocusAsync("input[type=range][aria-label=Horizon]");
        await page.Keyboard.PressAsync("ArrowRight");
        await held.Task;
        await page.Fill("to", "30");

        Assert.StartsWith(served.Address.AbsoluteUri, await cancelled.Task.WaitAsync(TimeSpan.FromMinutes(1)));
        Assert.Equal("300", await page.TextOf(FirstFigure));
    }

    /// <summary>With q = 0.25 and then 1, 25 of 100 are replaced after one year, and 75 + 6.25 after the second.</summary>
    [Fact]
    public async Task ADroppedFileIsReadByAClickAndGoesWithTheScenario()
    {
        scratch.Write("plan.toml", "life = 'sult'\nsize = 100\nto = 2\ndiscrete = true\n");
        using var served = new Served(scratch.Folder, "plan.toml");
        await using IPage page = await Open(served);
        await page.Drop("life", "my table #1.csv", TwoLives);
        await page.Pick("female");
        Assert.Contains("females (C)", await page.TextOf(".field:has([name=life]) .read"));
        Near(106.25, double.Parse(await page.TextOf(FirstFigure), CultureInfo.InvariantCulture), 1e-3);

        using var downloads = new Scratch();
        ZipFile.ExtractToDirectory(await page.Download("scenario", downloads, "scenario.zip"), downloads.Folder);
        Near(106.25, Outcome.Of("project", downloads["scenario.toml"])["cumulative_entrants"][^1], 1e-12);
    }

    [Fact]
    public async Task TheDownloadsAreThoseOfTheCommandLine()
    {
        using var served = new Served(scratch.Folder, "plan.toml");
        await using IPage page = await Open(served);
        await page.Fill("growth", "2.5%");

        using var downloads = new Scratch();
        string scenario = await page.Download("scenario", downloads, "scenario.toml");
        Assert.Equal(Outcome.Of("project", scratch["plan.toml"], "--growth", "0.025").Output, Outcome.Of("project", scenario).Output);
        Assert.Contains("from 100 to 128 by", File.ReadAllText(await page.Download("report", downloads, "report.html")));

        string workbook = await page.Download("workbook", downloads, "result.xlsx");
        Outcome again = Outcome.Of("project", "--life", "sult", "--target", workbook + "#sheet=1,column=stock");
        Near(100 * Math.Pow(1.025, 10), again["stock"][^1], 1e-12);
    }

    [Fact]
    public async Task WithoutAScenarioAnExampleOpensByKeyboard()
    {
        using var served = new Served(scratch.Folder);
        await using IPage page = await chromium.NewPage(width: 375);
        await page.GoToAsync(served.Address.AbsoluteUri);
        await page.WaitForSelectorAsync("#examples button");
        while (!await page.EvaluateExpressionAsync<bool>(
            "document.activeElement.matches('#examples button') && document.activeElement.textContent.includes('grades')"))
        {
            await page.Keyboard.PressAsync("Tab");
        }

        await page.Keyboard.PressAsync("Enter");
        await page.Settled();
        Assert.Equal("Example grades (invented data)", await page.TextOf("#answer h1"));
        Assert.False(await page.Overflows("html, header, main, aside"));
        Assert.Equal(0, await page.CountOf(":is(input:not([hidden]), select):not([aria-label], #study, #figure)"));
    }

    [Fact]
    public async Task TheDaysOfAnOldExportAreAskedAnew()
    {
        Examples.Write("fleet", scratch["fleet"]);
        using var served = new Served(scratch["fleet"], "scenario.toml");
        await using IPage page = await Open(served);
        await page.Drop("initial", "mine.csv", File.ReadAllText(Places.Example("fleet/register.csv")));
        await page.WaitForSelectorAsync(".further button");
        await page.Settled();
        await page.ClickAsync(".further button");
        await page.Settled();
        Assert.Equal("mine.csv#law=weibull,from=?,until=?", await page.ValueOf("cause"));
        await page.Replace("[aria-label='Cause, failure, from']", "2000-01-01");
        await page.Replace("[aria-label='Cause, failure, until']", "31.12.2026");
        Assert.Equal(0, await page.CountOf(".problem:not(:empty)"));
        Assert.DoesNotContain("register.csv", await page.TextOf("#status, #details"));
    }

    [Fact]
    public async Task ALongRunCanBeCancelledAndShowsNoOldError()
    {
        using var served = new Served(scratch.Folder, "plan.toml");
        await using IPage page = await Open(served);
        await page.Fill("size", "-5");

        // A request that is held back stands for a long run.
        await page.SetRequestInterceptionAsync(true);
        await page.Keyboard.PressAsync("Home");
        await page.Keyboard.PressAsync("Delete");
        await page.WaitForSelectorAsync("#progress:not([hidden])");
        Assert.Equal(0, await page.CountOf(".problem:not(:empty), #status:not(:empty)"));
        await page.ClickAsync("#cancel");
        Assert.Contains("cancelled", await page.TextOf("#status"));
        Assert.Equal(0, await page.CountOf(".figures, #progress:not([hidden])"));
    }

    [Fact]
    public async Task TheFundsReportHasAtMostFivePages()
    {
        Assert.Equal(0, Outcome.Of("fund", Places.Example("fund/scenario.toml"), "--output", scratch["report.html"]).Status);
        await using IPage page = await chromium.NewPage(width: 1200);
        await page.GoToAsync(new Uri(scratch["report.html"]).AbsoluteUri);
        byte[] pdf = await page.PdfDataAsync(new PdfOptions { Format = PuppeteerSharp.Media.PaperFormat.A4 });
        Assert.InRange(Regex.Count(Encoding.Latin1.GetString(pdf), @"/Type /Page\b"), 1, 5);
        Assert.Equal("From files|Typed|Assumed", await page.TextOf(".origins dt"));
        Assert.Contains("2040", await page.TextOf("svg text"));
    }

    [Fact]
    public async Task AFilterStaysOnADroppedFileThatItDoesNotFit()
    {
        scratch.Write("staff.csv", "age;sex\n1;m\n2;f\n");
        scratch.Write("plan.toml", "life = 'exponential(rate=0.1)'\ninitial = 'staff.csv#sex=m,decimal=comma'\nto = 10\n");
        using var served = new Served(scratch.Folder, "plan.toml");
        await using IPage page = await Open(served);

        await page.Drop("initial", "mine.csv", "age,Geschlecht\n1.5,M\n2.5,W\n3.5,M\n4.5,M\n");
        await page.Pick("Geschlecht is m");

        Assert.Equal("mine.csv#Geschlecht=m", await page.ValueOf("initial"));
        Assert.Equal("3", await page.TextOf(FirstFigure));
    }

    /// <summary>A quarter of the 100 men and half of the 10 women leave in the one year.</summary>
    [Fact]
    public async Task AnErrorStandsAtItsOwnInputAndACorrectionServesTheOthers()
    {
        scratch.Write("old.csv", "sex,age,qx\nm,0,0.1\nm,1,1\nf,0,0.1\nf,1,1\n");
        string men = "[group.men]\nsize = 100\nlife = 'old.csv#sex=m'\n";
        string women = "[group.women]\nsize = 10\nlife = 'old.csv#sex=f'\n";
        scratch.Write("plan.toml", "to = 1\ndiscrete = true\n" + women + men);
        using var served = new Served(scratch.Folder, "plan.toml");
        await using IPage page = await Open(served);

        await page.Drop("women.life", "mine.csv", "Geschlecht,age,qx\nH,0,0.25\nH,1,1\nW,0,0.5\nW,1,1\n");
        await page.Pick("Geschlecht is f");
        await page.ClickAsync(".further button");
        await page.Settled();
        Assert.Equal("mine.csv#Geschlecht=m", await page.ValueOf("men.life"));
        Assert.Equal(1, await page.CountOf("[aria-invalid=true][name='women.life']"));

        await page.Pick("Geschlecht is W");
        await page.Pick("Geschlecht is H");
        Assert.Equal("mine.csv#Geschlecht=W", await page.ValueOf("women.life"));
        Assert.Equal("30", await page.TextOf(FirstFigure));
    }

    [Fact]
    public async Task AColumnThatIsNamedServesTheOtherGroup()
    {
        scratch.Write("old.csv", "age,sex\n1,m\n2,f\n");
        const string Groups = "[group.men]\ninitial = 'old.csv#sex=m'\n[group.women]\ninitial = 'old.csv#sex=f'\n";
        scratch.Write("plan.toml", "life = 'exponential(rate=0.1)'\nto = 10\n" + Groups);
        using var served = new Served(scratch.Folder, "plan.toml");
        await using IPage page = await Open(served);

        await page.Drop("men.initial", "mine.csv", "Edad,Nota,sex\n30,1,m\n40,2,m\n50,4,f\n");
        await page.WaitForSelectorAsync(".further button");
        await page.Settled();
        await page.Replace("[name='men.initial']", "mine.csv#sex=m,column.age=Edad,column.count=none");
        await page.ClickAsync(".further button");
        await page.Settled();

        Assert.Equal("mine.csv#sex=f,column.age=Edad,column.count=none", await page.ValueOf("women.initial"));
        Assert.Equal("3", await page.TextOf(FirstFigure));
        Assert.DoesNotContain("sex=m", await page.TextOf(".field:has([name='women.initial']) .read"));
    }

    [Fact]
    public async Task AnErrorStandsAtItsOwnCause()
    {
        scratch.Write("records.csv", "time,cause\n1,wear\n2,theft\n3,\n");
        const string Causes = "[cause]\nwear = 'records.csv#law=exponential'\ntheft = 'records.csv#law=exponential'\n";
        scratch.Write("plan.toml", "to = 1\n" + Causes);
        using var served = new Served(scratch.Folder, "plan.toml");
        await using IPage page = await Open(served);

        await page.Replace("[aria-label='Cause, wear']", "records.csv#law=exponential,cause=rust");
        await page.Replace("[aria-label='Cause, theft']", "records.csv#law=exponential,cause=theft");
        Assert.Equal(1, await page.CountOf("[aria-invalid=true][aria-label='Cause, wear']"));
    }

    [Fact]
    public async Task UsersTextStaysTextOnThePage()
    {
        scratch.Write(
            "plan.toml",
            $"title = '{Hostile}'\nnoun = '{Hostile}'\nto = 3\n[group.'{Hostile}']\nlife = 'weibull(shape=2,scale=3)'\n"
        );
        using var served = new Served(scratch.Folder, "plan.toml");
        await using IPage page = await Open(served);
        await page.WaitForSelectorAsync("#effects[aria-busy=false]");
        await page.Drop($"{Hostile}.life", $"{Hostile}.csv", TwoLives.Replace("females", Hostile, StringComparison.Ordinal));
        await page.WaitForSelectorAsync(".problem:not(:empty), .read:not(:empty)");

        Assert.Equal(Hostile, await page.TextOf("#answer h1"));
        Assert.Contains(Hostile, await page.TextOf(".ranking th"));
        Assert.Equal(0, await page.CountOf("body img, body script"));
    }

    [Theory]
    [InlineData(375)]
    [InlineData(1200)]
    public async Task ASavedReportFitsAndShowsValuesWithoutScripts(int width)
    {
        string life = scratch.Write("life.csv", $"age,death,lapse {Hostile} 橱_{{b}}\n0,0.1,0.2\n1,0.1,0.2\n2,0.5,0.5\n");
        string[] run = ["project", "--life", life, "--size", "100", "--to", "20", "--discrete", "--title", Hostile];
        Assert.Equal(0, Outcome.Of([.. run, "--output", scratch["report.html"]]).Status);
        await using IPage page = await chromium.NewPage(width);
        await page.GoToAsync(new Uri(scratch["report.html"]).AbsoluteUri);

        Assert.False(await page.Overflows("html"));
        Assert.Equal(Hostile, await page.TextOf("h1"));
        Assert.Equal(0, await page.CountOf("img, script"));
        const string Heights = "[...document.querySelectorAll('svg text')].map(text => text.getBoundingClientRect().height)";
        Assert.InRange(await page.EvaluateExpressionAsync<double>($"Math.min(...{Heights}.filter(height => height > 0))"), 5, 20);

        // In the first year 30 % leave.
        await page.HoverAsync("[data-v]");
        string shown = await page.EvaluateExpressionAsync<string>(
            "getComputedStyle(document.querySelector('[data-v]'), '::after').content"
        );
        Assert.Contains("Entrants: 30", shown);
    }

    private async Task<IPage> Open(Served served)
    {
        IPage page = await chromium.NewPage(width: 1200);
        await page.GoToAsync(served.Address.AbsoluteUri);
        await page.Settled();
        return page;
    }
}

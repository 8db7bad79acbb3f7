using System.Text;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using Bestand.Reports;
using Bestand.Studies;

namespace Bestand.Tests.CommandLine;

public sealed partial class ReportTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData(
        "project pension/scenario.toml",
        "Entrants|Cumulative entrants|Stock against target|Exits by cause|Age structure over time|retirees and surviving spouses|Cash flows"
    )]
    [InlineData("project fleet/scenario.toml", "5 % to 95 % quantile")]
    [InlineData("project grades/scenario.toml", "Employees by group|Moves between groups|Ages of head")]
    [InlineData("project workforce/scenario.toml", "nobody enters")]
    [InlineData("project --life fixed(life=1) --to 3 --step 3", "Entrants")]
    [InlineData("renewals --life weibull(shape=0.5,scale=3) --exit-age 4 --to 20", "The rate and its limit")]
    [InlineData("counts --life ammeter --discrete --to 100 --step 5", "Probability of each number over time|95 %")]
    [InlineData("formula --life achard(m=2,omega=100)", "The rate and its limit|Formula")]
    [InlineData(
        "fit fleet/register.csv --until 2026-12-31",
        "For failure, the best law is|95 % band|Force of exit|Actual and expected exits"
    )]
    [InlineData("fit fleet/register.csv --until 2026-12-31 --curve", "Half have left by|Incidence of each cause")]
    [InlineData("fit fleet/register.csv --until 2026-12-31 --table", "Probability to leave|Exposure")]
    [InlineData(
        "decrements ../tests/Bestand.Tests/Cases/released/workforce/exits.csv --to independent",
        "Both kinds by age|How the methods differ"
    )]
    [InlineData("widow factors --life sult --spouse sult --interest 0.02", "Factors by age difference")]
    [InlineData("widow fit --life sult --spouse sult --interest 0.02 --ages 60..62", "errors")]
    [InlineData(
        "widow value pension/couples.csv --life sult --spouse sult --interest 0.02 --married 0.8 --age-difference 3",
        "Total value"
    )]
    [InlineData("table sult", "Rates of exit|Survivors")]
    public void EveryCommandWritesASelfContainedPageAndItsMainChart(string line, string headings)
    {
        Outcome run = Outcome.Of([
            .. line.Split(' ').Select(word => word.Contains('/') ? Places.Example(word) : word),
            "--output",
            scratch["r.html"],
            "--output",
            scratch["c.svg"],
        ]);
        Assert.True(run.Status == 0, run.Errors);
        string page = File.ReadAllText(scratch["r.html"]);
        Assert.All([.. headings.Split('|'), "Accuracy", "This command repeats the run"], heading =>
            Assert.Contains(heading, page, StringComparison.Ordinal)
        );
        Assert.DoesNotMatch(Outside(), page);
        Assert.Equal("{http://www.w3.org/2000/svg}svg", XDocument.Load(scratch["c.svg"]).Root!.Name.ToString());
    }

    [Fact]
    public void EveryExamplesReportIsSmall() =>
        Assert.All(Directory.GetFiles(Places.Example(""), "*.toml", SearchOption.AllDirectories), path =>
            Assert.InRange(Encoding.UTF8.GetByteCount(Report.Html(Scenario.Load(Catalog.For(path), path).Run())), 1, 300_000)
        );

    [Theory]
    [InlineData("0", false)]
    [InlineData("0.01", true)]
    public void ALevelStockOnItsLevelTargetIsNotDrawn(string growth, bool isDrawn)
    {
        Answer answer = Scenario.Of(Catalog.Project).With("life", "sult").With("to", 90).With("growth", growth).Run();
        Assert.Equal(isDrawn, Report.Html(answer).Contains("Stock against target", StringComparison.Ordinal));
    }

    /// <summary>Each year a tenth of 100 is replaced.</summary>
    [Fact]
    public void AChartHoldsTheValuesThatThePointerShows()
    {
        Answer answer = Scenario.Of(Catalog.Project).With("life", "exponential(rate=0.1)").With("size", 100).With("to", 10).Run();
        Assert.Contains("\nExpected: 70\"", Regex.Match(Report.Html(answer), "data-v=\"7\n[^\"]*\"").Value);
    }

    /// <summary>De Moivre's rate is e^(t/ω)/ω in the first interval.</summary>
    [Fact]
    public void AFormulaIsTypeset()
    {
        string page = Report.Html(Scenario.Of(Catalog.Formula).With("life", "demoivre(omega=100)").Run());
        XElement formula = XElement.Parse(Regex.Match(page, "<math display.*?</math>", RegexOptions.Singleline).Value);
        Assert.Equal("φ(t)=0.01·e0.01·x", formula.Value);
        Assert.Equal("0.01·x", formula.Descendants("msup").Single().Elements().Last().Value);
    }

    [GeneratedRegex(@"<script|<link|src=|href=|url\((?!#)|NaN|Infinity")]
    private static partial Regex Outside();
}

using System.Text.RegularExpressions;
using Bestand.Reports;
using Bestand.Studies;

namespace Bestand.Tests.Studies;

public partial class WordingTests
{
    /// <summary>A tenth of 101 leave each year, so 50.5 enter in five years, and cost 505.</summary>
    private static readonly Scenario Level = Scenario
        .Of(Catalog.Project)
        .With("life", "exponential(rate=0.1)")
        .With("size", 101)
        .With("to", 5)
        .With("entry-cost", 10)
        .With("interest", 0);

    [Theory]
    [InlineData("", "", "To keep the stock at 101 up to year 5, a total of 50.5 must enter")]
    [InlineData("people", "nurse", "To keep the stock at 101 nurses up to year 5, a total of 51 must enter")]
    [InlineData("assets", "battery", "To keep the stock at 101 batteries up to year 5, a total of 51 must be installed")]
    [InlineData("material", "m3/ha of wood", "To keep the stock at 101 m3/ha of wood up to year 5, a total of 50.5 must flow in")]
    public void SentencesFollowTheKindAndTheNoun(string kind, string noun, string opening)
    {
        Scenario scenario = Level.With("size", 101.0001).With("noun", noun);
        Answer answer = (kind.Length == 0 ? scenario : scenario.With("kind", kind)).Run();
        Assert.StartsWith(opening, answer.Sentences[kind == "material" ? 1 : 0]);
        Near(50.50005, answer.Figures[0].Value, 1e-10);
    }

    [Theory]
    [InlineData("CHF", "CHF 505 at the start", "costs CHF 505.00; level budget CHF 1.00 per unit.")]
    [InlineData("€", "€505 at the start", "costs €505.00; level budget €1.00 per unit.")]
    public void AmountsHaveTheirCurrency(string currency, string sentence, string footer)
    {
        Answer answer = Level.With("kind", "assets").With("currency", currency).Run();
        Assert.Contains(answer.Sentences, text => text.Contains(sentence, StringComparison.Ordinal));
        Assert.EndsWith(footer, answer.Conclusions[0]);
    }

    [Theory]
    [InlineData("pump", "pump", "pumps")]
    [InlineData("pumps", "pump", "pumps")]
    [InlineData("bus", "bus", "buses")]
    [InlineData("buses", "bus", "buses")]
    [InlineData("fuses", "fuse", "fuses")]
    [InlineData("switches", "switch", "switches")]
    [InlineData("relay", "relay", "relays")]
    [InlineData("batteries", "battery", "batteries")]
    [InlineData("insured person", "insured person", "insured people")]
    [InlineData("woman / women", "woman", "women")]
    public void ANounHasBothForms(string given, string one, string many) => Assert.Equal((one, many), Nouns.FormsOf(given));

    /// <summary>Kilotonnes and tonnes of the same stock would have other bands.</summary>
    [Theory]
    [InlineData("assets", true)]
    [InlineData("material", false)]
    public void OnlyWhatIsCountedHasABandOfChance(string kind, bool hasBand) =>
        Assert.Equal(hasBand, Report.Html(Level.With("kind", kind).Run()).Contains("The band shows", StringComparison.Ordinal));

    [Fact]
    public void AStockOfOneKeepsItsFractions() =>
        Assert.Contains("a total of 0.5 must", Level.With("size", 1).With("kind", "people").Run().Sentences[0]);

    [Theory]
    [InlineData("fleet/scenario.toml", "transformer")]
    [InlineData("fleet/replace.toml", "transformer")]
    [InlineData("material/steel.toml", "kilotonnes of steel")]
    public void AReportOnThingsSpeaksOfNoPeople(string example, string noun)
    {
        string path = Places.Example(example);
        Answer answer = Scenario.Load(Catalog.For(path), path).Run();
        string page = Report.Html(answer);
        string prose = page[page.IndexOf("<main>", StringComparison.Ordinal)..page.IndexOf("<h2>Results", StringComparison.Ordinal)];
        // The list of the inputs calls them by their keys.
        prose = Regex.Replace(prose, "(?s)<dl class=\"origins\">.*?</dl>", "");
        string all = string.Join('\n', [prose, .. answer.Notices, .. answer.Assumptions, .. answer.Conclusions]);
        Assert.Contains(noun, prose);
        Assert.DoesNotMatch(WordsForPeople(), all);
    }

    [Fact]
    public void WordsLeaveTheTableAsItIs()
    {
        string[] line = ["project", "--life", "sult", "--exit-age", "65", "--size", "100", "--to", "70"];
        Outcome named = Outcome.Of([.. line, "--kind", "assets", "--noun", "pump"]);
        Assert.Equal(Outcome.Of(line).Output, named.Output);
        Assert.Contains("--noun, --kind have no effect on a table alone", named.Errors);
    }

    [Fact]
    public void AWordThatNothingUsesIsTold() =>
        Assert.Contains("--currency has no effect", Outcome.OnTerminal("project", "--life", "sult", "--to", "1", "--currency", "$").Errors);

    [GeneratedRegex(@"(?i)\b(members?|entrants?|retire\w*|contributions?|nobody|people)\b")]
    private static partial Regex WordsForPeople();
}

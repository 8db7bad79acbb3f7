using System.Text.Json;
using Bestand.Studies;

namespace Bestand.Tests.CommandLine;

/// <summary>Findings are values with three severities, and <c>--format answer</c> gives them to other programs.</summary>
public sealed class FindingTests : IDisposable
{
    private const string Repeated = "id,age\nA,40\nA,41\nB,50-54\n";
    private static readonly string[] Keys = ["version", "columns", "rows", "figures", "sentences", "readings", "findings"];
    private readonly Scratch scratch = new();

    public static TheoryData<string> Examples =>
        [
            .. Directory
                .GetFiles(Places.Example(""), "*.toml", SearchOption.AllDirectories)
                .Select(path => Path.GetRelativePath(Places.Example(""), path)),
        ];

    public void Dispose() => scratch.Dispose();

    [Theory]
    [MemberData(nameof(Examples))]
    public void AnExampleHasNoWarningFewNoticesAndFiguresWithIds(string name)
    {
        Answer answer = Scenario.Load(Catalog.For(Places.Example(name)), Places.Example(name)).Run();
        Assert.All(answer.Findings, finding => Assert.Equal(Severity.Notice, finding.Severity));
        Assert.True(answer.Findings.Count <= 3, string.Join('\n', answer.Findings));
        Assert.Equal(answer.Figures.Count, answer.Figures.Select(figure => figure.Id).Except([""]).Count());
    }

    [Fact]
    public void QuietLeavesOutNoticesButNoWarning()
    {
        Assert.Contains("notice: ", Project(Repeated).Errors);
        Outcome quiet = Project(Repeated, "--quiet");
        Assert.StartsWith("warning: ", Assert.Single(quiet.AllErrors.Split('\n', StringSplitOptions.RemoveEmptyEntries)));
    }

    [Fact]
    public void StrictMakesAWarningAnErrorAndWritesNothing()
    {
        Outcome strict = Project(Repeated, "--strict", "--output", scratch["out.csv"], "--format", "csv");
        strict.IsBadInput("error: ", "repeats an earlier id");
        Assert.Equal(("", 0, false), (strict.Output, strict.Warnings.Length, File.Exists(scratch["out.csv"])));
        Assert.Equal(0, Project("id,age\nB,50-54\n", "--strict").Status);
    }

    [Fact]
    public void StrictFailsOnlyTheCasesThatHaveAWarning()
    {
        scratch.Write("twice.csv", Repeated);
        string cases = scratch.Write("cases.csv", "id,initial\ngood,40\nbad,twice.csv\n");
        Outcome run = Outcome.Of("project", "--life", "sult", "--at", "0", "--each", cases, "--strict");
        run.IsBadInput("error: bad (row 3");
        Assert.Equal("good", Assert.Single(run.Rows)["id"]);
    }

    [Fact]
    public void TheAnswerHasTheTableTheFiguresTheReadingsAndTheFindings()
    {
        JsonElement answer = Parsed(Project(Repeated, "--format", "answer"));
        Assert.Equal("stock", answer.GetProperty("columns")[1].GetString());
        Assert.Equal(3, answer.GetProperty("rows")[0][1].GetDouble(), 12);
        Assert.Equal(3, Find(answer, "figures", "id", "stock").GetProperty("value").GetDouble(), 12);
        Assert.Equal(3, Find(answer, "readings", "option", "initial").GetProperty("rows").GetProperty("used").GetInt32());
        JsonElement warning = Find(answer, "findings", "code", "repeated-ids");
        Assert.Equal(["warning", "initial", scratch["list.csv"]], Texts(warning, "severity", "option", "file"));
    }

    [Fact]
    public void ARefusalHasItsCellAndItsOffers()
    {
        Outcome run = Project("id,birth date\nA,01/02/1970\n", "--valuation-date", "2026-12-31", "--format", "answer");
        JsonElement error = Find(Parsed(run), "findings", "severity", "error");
        Assert.Equal(["unclear-date", "initial", "B"], Texts(error, "code", "option", "column"));
        Assert.Equal((2, 2), (run.Status, error.GetProperty("row").GetInt32()));
        Assert.Equal(
            ["dates=dmy", "dates=mdy"],
            error.GetProperty("offers").EnumerateArray().SelectMany(offer => Texts(offer, "selector"))
        );
    }

    [Theory]
    [InlineData("project --format answer --lief sult", "bad-command-line")]
    [InlineData("project missing.toml --format=answer", "bad-scenario")]
    [InlineData("project --life sult --at 1 --size -1 --format answer", "out-of-range")]
    public void EveryRefusalIsAnAnswerToo(string line, string code) =>
        Assert.Equal(code, Find(Parsed(Outcome.Of(line.Split(' '))), "findings", "severity", "error").GetProperty("code").GetString());

    [Fact]
    public void AnErrorKnowsItsGroupItsOptionAndItsCause()
    {
        Scenario scenario = Scenario.Parse(Catalog.Project, "at = 1\n[group.men.cause]\nquit = 'weibull(shape=-1,scale=1)'\n", "");
        Finding error = Assert.Throws<BadInputException>(() => scenario.Run()).Finding;
        Assert.Equal(("men", "cause", "quit"), (error.Group, error.Option?.Name, error.Name));
        Assert.DoesNotContain("--", error.Message);
        Assert.StartsWith("Group men: <cause> quit: ", error.Worded(option => $"<{option.Name}>"));
    }

    private static JsonElement Parsed(Outcome run)
    {
        var answer = JsonElement.Parse(run.Output);
        Assert.Equal(Keys, answer.EnumerateObject().Select(key => key.Name));
        return answer;
    }

    private static JsonElement Find(JsonElement answer, string list, string key, string value) =>
        answer.GetProperty(list).EnumerateArray().Single(item => item.GetProperty(key).GetString() == value);

    private static IEnumerable<string?> Texts(JsonElement item, params string[] keys) =>
        keys.Select(key => item.GetProperty(key).GetString());

    private Outcome Project(string list, params string[] flags) =>
        Outcome.Of(["project", "--life", "sult", "--at", "0", "--initial", scratch.Write("list.csv", list), .. flags]);
}

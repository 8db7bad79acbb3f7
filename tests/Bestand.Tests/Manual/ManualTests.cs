using System.Text.RegularExpressions;
using Bestand.Studies;

namespace Bestand.Tests.Manual;

/// <summary>The README and the pages under docs/ say what the product does.</summary>
[Collection(nameof(InWorkingFolder))]
public sealed partial class ManualTests
{
    private static readonly string[] Paths =
    [
        "README.md",
        .. Directory.GetFiles(Path.Combine(Places.Root, "docs"), "*.md").Select(path => "docs/" + Path.GetFileName(path)).Order(),
    ];

    private static readonly string[] ReferencePages = ["commands", "records", "groups", "fund", "plans", "formulas", "stocks", "units"];

    public static TheoryData<string> Pages => [.. Paths];

    public static TheoryData<string> PagesWithCommands => [.. Paths.Where(page => Blocks(page, "console").Any())];

    /// <summary>A page's commands run in order in one folder, and print the lines shown; … stands for lines left out.</summary>
    [Theory]
    [MemberData(nameof(PagesWithCommands))]
    public void CommandsPrintWhatIsShown(string page)
    {
        using var scratch = new Scratch();
        foreach (Match file in NamedFile().Matches(Text(page)))
        {
            scratch.Write(file.Groups[1].Value, file.Groups[2].Value);
        }

        foreach (string exchange in Blocks(page, "console").SelectMany(block => Prompt().Split(block).Skip(1)))
        {
            string[] lines = exchange.Replace("\\\n", "", StringComparison.Ordinal).Split('\n', StringSplitOptions.RemoveEmptyEntries);
            string[] words = [.. Word().Matches(lines[0]).Select(word => word.Value.Trim('\''))];
            Assert.Equal("bestand", words[0]);
            string[] format = words[1] == "new" || words.Contains("--output") || words.Contains("--format") ? [] : ["--format", "table"];
            var run = InWorkingFolder.Run(scratch.Folder, [.. words[1..], .. format]);
            Assert.True(run.Status == 0, $"{lines[0]}: {run.Errors}");
            Assert.All(lines[1..].Where(line => line != "…"), line => Assert.Contains(Spaced(line), Spaced(run.AllErrors + run.Output)));
        }
    }

    [Fact]
    public void SamplesAreTheOnesThatAreTested()
    {
        string tested = Spaced(Text("tests/Bestand.Tests/Manual/SampleTests.cs"));
        Assert.All(Paths.SelectMany(page => Blocks(page, "csharp")), sample =>
            Assert.Contains(Spaced(Usings().Replace(sample, "")), tested)
        );
    }

    [Fact]
    public void ScenariosAreTheExamples()
    {
        string examples = string.Concat(Directory.GetFiles(Places.Example(""), "*.toml", SearchOption.AllDirectories).Select(Text));
        Assert.All(Paths.SelectMany(page => Blocks(page, "toml")), block => Assert.Contains(block, examples));
    }

    [Theory]
    [MemberData(nameof(Pages))]
    public void LinksLeadSomewhere(string page) =>
        Assert.All(
            Link().Matches(Text(page)).Select(link => Path.Combine(Places.Root, Path.GetDirectoryName(page)!, link.Groups[1].Value)),
            path => Assert.True(Path.Exists(path), path)
        );

    [Fact]
    public void TheReferenceHasEveryOption()
    {
        string reference = string.Concat(ReferencePages.Select(page => Text($"docs/{page}.md")));
        IEnumerable<StudyOption> flags = Catalog.All.SelectMany(study => study.Options).Where(option => !option.IsArgument);
        Assert.All(flags, flag => Assert.Matches($"`--{flag.Name}[` ]", reference));
    }

    [Fact]
    public void TheTestsThatAreNamedExist()
    {
        string[] tests =
        [
            .. typeof(ManualTests).Assembly.GetTypes().SelectMany(type => type.GetMethods().Select(test => $"{type.Name}.{test.Name}")),
        ];
        Assert.All(Paths.SelectMany(page => TestName().Matches(Text(page))), name => Assert.Contains(name.Groups[1].Value, tests));
    }

    private static string Text(string path) => File.ReadAllText(Path.Combine(Places.Root, path));

    private static IEnumerable<string> Blocks(string page, string language) =>
        Regex
            .Matches(Text(page), $"^```{language}\n(.*?)^```", RegexOptions.Multiline | RegexOptions.Singleline)
            .Select(block => block.Groups[1].Value);

    private static string Spaced(string text) => string.Join(' ', text.Split([' ', '\n', '\r'], StringSplitOptions.RemoveEmptyEntries));

    [GeneratedRegex(@"^\$ ", RegexOptions.Multiline)]
    private static partial Regex Prompt();

    [GeneratedRegex(@"```csv (\S+)\n([^`]*)")]
    private static partial Regex NamedFile();

    [GeneratedRegex(@"'[^']*'|\S+")]
    private static partial Regex Word();

    [GeneratedRegex(@"^using .*;$", RegexOptions.Multiline)]
    private static partial Regex Usings();

    [GeneratedRegex(@"\]\(([^)#]+)[^)]*\)")]
    private static partial Regex Link();

    [GeneratedRegex(@"`(\w+Tests\.\w+)`")]
    private static partial Regex TestName();
}

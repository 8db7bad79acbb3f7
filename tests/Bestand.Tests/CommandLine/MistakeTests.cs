using Bestand.Studies;

namespace Bestand.Tests.CommandLine;

/// <summary>An error names what was mistyped, not what the parser made of it.</summary>
public sealed class MistakeTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("project --life sult --discrete=no", "--discrete is a switch", "--discrete=false")]
    [InlineData("project --life sult --discrete no", "--discrete is a switch", "--discrete=false")]
    [InlineData("table sult --quiet=maybe", "--quiet is a switch", "'maybe'")]
    [InlineData("project --life sult -o x.csv", "no option -o", "--output")]
    [InlineData("table -o", "no option -o", "--output")]
    [InlineData("project -life sult", "no option -life", "--life")]
    [InlineData("widow factors -z", "no option -z", "--help")]
    [InlineData("project --life C#/x.csv", "C#/x.csv: there is no such file", "--life")]
    [InlineData("project --life C#/x.csv#sheet=2", "C#/x.csv: there is no such file", "--life")]
    [InlineData("project --life sult --at 1 --initial list#2.csv", "list#2.csv: there is no such file", "--initial")]
    [InlineData("project C#/s.toml", "C#/s.toml: there is no such scenario", "bestand new")]
    public void TheErrorNamesTheMistake(string line, string cause, string help) => Outcome.Of(line.Split(' ')).IsBadInput(cause, help);

    [Theory]
    [InlineData("project --life sult --at 1 --discrete=false")]
    [InlineData("project --life sult --at 1 --title -o --growth -0.0001")]
    [InlineData("project -h")]
    public void WhatOnlyLooksLikeAMistakeRuns(string line) => Assert.Equal(0, Outcome.Of(line.Split(' ')).Status);

    [Fact]
    public void AFileThatExistsStillNeedsASelectorAfterItsMark() =>
        Outcome.Of("table", scratch.Write("life.csv", "age,q\n0,1\n") + "#males").IsBadInput("'males' is no selector");

    [Fact]
    public void AFileFromAStreamMayBeInAFolderWithAMark()
    {
        using var content = new MemoryStream("age,count\n30,7\n"u8.ToArray());
        Scenario scenario = Scenario.Parse(Catalog.Project, "life = 'sult'\nat = 0\ninitial = 'a.csv#column=count'\n", "C#");
        Near(7, scenario.WithFile("C#/a.csv", content).Run().Column("stock")[0]);
    }

    [Theory]
    [InlineData(@"life = ""C:\Users\life.csv""")]
    [InlineData(@"life = ""data\life.csv""")]
    [InlineData(@"life = ""data\table.csv""")]
    [InlineData(@"output = ""out\new.csv""")]
    [InlineData(@"cause = { death = ""data\rates.csv"" }")]
    [InlineData(@"group.a.initial = ""data\fleet.csv""")]
    public void ABackslashInDoubleQuotesIsExplained(string line) =>
        Outcome.Of("project", scratch.Write("s.toml", $"at = 1\n{line}\n")).IsBadInput("backslash", "single quotes");

    [Fact]
    public void ABackslashPartsFoldersOnWindowsAlone()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "There it does.");
        Outcome.Of("project", scratch.Write("s.toml", @"life = 'data\life.csv'")).IsBadInput("no such file", "write / for each backslash");
    }
}

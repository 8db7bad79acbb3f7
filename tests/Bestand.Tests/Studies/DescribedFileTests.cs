using Bestand.Studies;

namespace Bestand.Tests.Studies;

/// <summary>A file is described once, for all its uses.</summary>
public sealed class DescribedFileTests : IDisposable
{
    private const string Keys = "valuation-date = 2026-12-31\nat = 0\nlife = 'sult'\n";
    private readonly Scratch scratch = new();

    public DescribedFileTests() =>
        scratch.Write(
            "staff.csv",
            "Code,Sesso,Nato,Assunto,Uscito\n7,m,1980-12-31,2010-12-31,\n8,f,1970-12-31,2000-12-31,\n9,f,1960-12-31,1990-12-31,2020-12-31\n"
        );

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void TheTableHoldsForEveryGroupAndSurvivesBeingWrittenOut()
    {
        Scenario scenario = Parsed(
            "[file.'staff.csv']\ncolumn.age = 'Nato'\ncolumn.exit = 'Uscito'\n"
                + "[group.men]\ninitial = 'staff.csv#Sesso=m'\n[group.women]\ninitial = './staff.csv#Sesso=f'\n"
        );
        Assert.Equal([46, 56, 51], scenario.Run().Column("mean_age"));
        Assert.Empty(scenario.Run().Findings);
        Assert.Equal([46, 56, 51], Scenario.Parse(Catalog.Project, scenario.ToToml(), "").Run().Column("mean_age"));
    }

    [Fact]
    public void AUsesOwnSelectorAndALaterDescriptionOverrideItsKey()
    {
        const string Described = "[file.'staff.csv']\ncolumn.age = 'Nato'\ncolumn.exit = 'Uscito'\n";
        Assert.Equal([3], Parsed("initial = 'staff.csv#column.exit=none'\n" + Described).Run().Column("stock"));
        Answer later = Parsed("initial = 'staff.csv'\n" + Described).With("file", scratch["staff.csv"] + "#Sesso=f").Run();
        Assert.Equal([56], later.Column("mean_age"));
    }

    [Fact]
    public void AStartGivesTheServiceWhereTheAgeIsKnown()
    {
        const string Records = "staff.csv#law=exponential,clock=service,until=2026-12-31,column.start=Assunto,column.end=Uscito";
        Answer answer = Parsed("initial = 'staff.csv#column.age=Nato'").With("life", scratch[Records]).Run();
        Assert.Contains(
            "age = Nato (C), service = Assunto (D), exit = Uscito (E)",
            answer.Files.Single(file => file.Option == "initial").Summary
        );
        Assert.Equal([2], answer.Column("stock"));
    }

    [Theory]
    [InlineData("[file.'staff.csv']\ncolumn.exitt = 'Uscito'", Severity.Warning)]
    [InlineData("[file.'staf.csv']\ncolumn.exit = 'Uscito'", Severity.Warning)]
    [InlineData("[file.'staff.csv']\nuntil = 2026-12-31", Severity.Notice)]
    public void WhatNoUseTakesIsTold(string table, Severity severity)
    {
        Answer answer = Parsed("initial = 'staff.csv#column.age=Nato'\n" + table).Run();
        Assert.Equal(severity, answer.Findings.Single(finding => finding.Code == "description-unused").Severity);
    }

    private Scenario Parsed(string toml) => Scenario.Parse(Catalog.Project, Keys + toml, scratch.Folder);
}

using System.Text.RegularExpressions;
using Bestand.Files;

namespace Bestand.Tests.Files;

public sealed class InspectionTests : IDisposable
{
    private const string Staff =
        "Stand 30.09.2026\nMatr;Nato;Dal;Al;Perché;S\n"
        + "a1;1960-02-01;1990-01-01;2020-06-30;pensione;M\na2;1980-05-17;2005-03-01;;;F\na3;1975-11-30;2010-09-01;2015-01-31;dimissioni;F\n"
        + "a4;1990-07-04;2018-04-01;;;M\na5;1985-01-20;2012-10-15;;;F\n";

    private readonly Scratch scratch = new();

    public static TheoryData<string> ExampleFiles =>
    [
        "workforce/history.csv", "workforce/target.csv", "fleet/register.csv", "material/inflow.csv", "fund/members.csv",
        "fund/pensioners.csv", "fund/mortality.csv", "final-salary/members.csv", "pension/members.csv",
    ];

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void ValuesGiveRolesUnderUnknownHeaders()
    {
        TableFacts table = Assert.Single(FileInspection.Of(InputSource.FromPath(scratch.Write("a.csv", Staff))).Tables);
        Assert.Equal(["id", "birth", "start", "exit", "cause", "sex"], table.Columns.Select(column => column.LikelyRole));
        Assert.Equal((5, new DateOnly(2026, 9, 30)), (table.RowCount, table.DayOfExport));
        Assert.Equal(("2015-01-31", "2020-06-30", 3), (table["exit"]!.Least, table["exit"]!.Greatest, table["exit"]!.Blanks));
        Assert.Equal([new ValueCount("F", 3), new ValueCount("M", 2)], table["sex"]!.Values);
    }

    [Fact]
    public void TheCommandForAForeignListCountsThoseWhoAreThere()
    {
        string[] line = Assert.Single(CommandsFor(scratch.Write("a.csv", Staff)), words => words[0] == "project");
        Assert.Equal(3, Outcome.Of(line)["stock"][0]);
    }

    [Theory]
    [MemberData(nameof(ExampleFiles))]
    public void EachCommandRunsAsItStands(string name)
    {
        string[][] commands = CommandsFor(Places.Example(name));
        Assert.NotEmpty(commands);
        Assert.All(commands.Select(Outcome.Of), run => Assert.True(run.Status == 0, run.Errors));
    }

    [Fact]
    public void EachSheetHasItsSelector()
    {
        var life = new StyledSheet(["age", "qx"], [60, 0.1], [61, 1]) { Name = "Life" };
        var plan = new StyledSheet(["year", "stock"], [2027, 5], [2028, 6]) { Name = "Plan" };
        var file = FileInspection.Of(InputSource.FromPath(scratch.Write("a.xlsx", StyledSheet.Saved("xlsx", life, plan))));
        Assert.Equal(["sheet=Life", "sheet=Plan"], file.Tables.Select(table => table.Selector));
        Assert.Equal([FileContentKind.Life, FileContentKind.Target], file.Tables.SelectMany(file.UsesOf).Select(use => use.Kind));
    }

    [Fact]
    public void AFileWithoutATableIsRefused() => scratch.Run("inspect FILE", "only words|and more").IsBadInput("no table");

    private static string[][] CommandsFor(string path) =>
        [
            .. from line in Outcome.Of("inspect", path).Output.Split('\n')
            where line.StartsWith("  bestand ", StringComparison.Ordinal)
            select Regex.Matches(line, "'[^']*'|\\S+").Skip(1).Select(word => word.Value.Trim('\'')).ToArray(),
        ];
}

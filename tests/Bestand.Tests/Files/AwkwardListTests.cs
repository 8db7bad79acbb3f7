using System.Text.Json;

namespace Bestand.Tests.Files;

/// <summary>The same awkward lists go through every command that reads one, and give what the clean list gives.</summary>
public sealed class AwkwardListTests : IDisposable
{
    private const string Header = "id,age,salary,savings,pension,spouse_age,event,count\n";
    private const string A = "A1,40,81000,1100,700,38,1,1\n";
    private const string B = "B2,50,72000,2300,900,47,0,2\n";
    private const string C = "C3,55,53000,4700,1300,58,1,1\n";
    private const string Fund =
        "fund --life sult --retirees sult --exit-age 65 --interest 0.02 --plan savings --credit 0.1 --conversion-rate 0.05";

    private static readonly Dictionary<string, string> Commands = new()
    {
        ["project"] = "project --life sult --discrete --at 5 --initial LIST",
        ["entry ages"] = "project --life sult --discrete --at 5 --entry-age LIST",
        ["retirees of a projection"] = "project --life sult --exit-age 65 --retirees sult --discrete --at 5 --initial-retirees LIST",
        ["counts"] = "counts --life sult --discrete --at 5 --summary --initial LIST",
        ["replace"] = "replace --life weibull(shape=3,scale=60) --planned-cost 1 --failure-cost 5 --interest 0.03 --initial LIST",
        ["fund"] = Fund + " --initial LIST",
        ["pensioners"] = Fund + " --initial-retirees LIST",
        ["widow value"] = "widow value --life sult --spouse sult --interest 0.02 LIST",
        ["fit"] = "fit --law exponential LIST",
    };

    /// <summary>The text of each list, its selectors, and the rows that it has beside the three.</summary>
    private static readonly Dictionary<string, (string Text, string Selectors, int OtherRows)> Lists = new()
    {
        ["a title and a footnote"] = ($"Staff of an invented firm\n\n{Header}{A}{B}{C}\nSource: invented\n", "", 1),
        ["a heading over the header"] = ($"Member,,Amounts,,,Spouse,Other,\n{Header}{A}{B}{C}", "", 0),
        ["a total"] = ($"{Header}{A}{B}{C}Total,,206000,8100,2900,,2,4\n", "", 1),
        ["a sum without a word"] = ($"{Header}{A}{B}{C},,206000,8100,2900,,,4\n", "", 1),
        ["a sum with a mean age"] = ($"{Header}{A}{B}{C},48.3,206000,8100,2900,,,4\n", "", 1),
        ["a subtotal without a word"] = ($"{Header}{A}{B},,153000,3400,1600,,,3\n{C}", "", 1),
        ["a mean and a median"] = ($"{Header}{A}{B}{C}Mittelwert,48,68667,2700,967,48,1,1\nMedian,50,72000,2300,900,47,1,1\n", "", 2),
        ["a header on every page"] = ($"{Header}{A}{B}{Header}{C}", "", 1),
        ["bad rows"] = ($"{Header}{A}X9,,1,1,1,40,1,1\n{B}Y8,4o,1,1,1,40,1,1\n{C}", "#bad-rows=skip", 2),
        ["a filter by number"] = (WithColumn("unit", "7.0", A, B, C) + "Z7,30,1,1,1,30,1,1,8.0\n", "#unit=7", 1),
        ["two snapshots"] = (TwoSnapshots, "#date=2026-12-31", 3),
    };

    private readonly Scratch scratch = new();

    public static TheoryData<string> EachCommand => [.. Commands.Keys];

    public static TheoryData<string, string> Pairs => [.. from command in Commands.Keys from list in Lists.Keys select (command, list)];

    private static string TwoSnapshots => WithColumn("date", "2025-12-31", A, B, C) + WithColumn("", "2026-12-31", A, B, C);

    public void Dispose() => scratch.Dispose();

    [Theory]
    [MemberData(nameof(Pairs))]
    [Trait("Run", "Long")]
    public void GivesTheResultOfTheCleanListAndAccountsForEveryRow(string command, string list)
    {
        (string text, string selectors, int otherRows) = Lists[list];
        Outcome run = Run(command, text, selectors, "--format", "answer");
        Assert.True(run.Status == 0, run.Errors);
        var answer = JsonElement.Parse(run.Output);
        var clean = JsonElement.Parse(Run(command, Header + A + B + C, "", "--format", "answer").Output);
        Assert.Equal(clean.GetProperty("rows").ToString(), answer.GetProperty("rows").ToString());
        JsonElement rows = answer.GetProperty("readings")[0].GetProperty("rows");
        Assert.Equal((3 + otherRows, 3), (rows.GetProperty("all").GetInt32(), rows.GetProperty("used").GetInt32()));
        Assert.Equal(list == "bad rows" ? 1 : 0, run.Warnings.Length);
    }

    [Theory]
    [MemberData(nameof(EachCommand))]
    public void AllBadRowsAreListedAndSnapshotsAreNotAddedUp(string command)
    {
        Run(command, Lists["bad rows"].Text, "").IsBadInput("2 rows are bad", "row 3, column B", "row 5, column B", "#bad-rows=skip");
        Run(command, TwoSnapshots, "").IsBadInput("#date=2026-12-31");
    }

    /// <summary>A count is so many rows, and a band is its whole ages. The figures are sums, in which ids play no part.</summary>
    [Theory]
    [MemberData(nameof(EachCommand))]
    public void CountsAndBandsStandForTheirRows(string command)
    {
        string band = command == "fit" ? "50" : "50-51";
        string second = command == "fit" ? "50" : "51";
        string grouped = $"{Header}{A}B2,{band},72000,2300,900,47,0,2\nC3,Over 54,53000,4700,1300,58,0,1\n";
        string single = $"{Header}{A}B2,50,72000,2300,900,47,0,1\nB3,{second},72000,2300,900,47,0,1\nC3,55,53000,4700,1300,58,0,1\n";
        double[] FiguresOf(string text) =>
            [
                .. from figure in JsonElement
                    .Parse(Run(command, text, "", "--format", "answer").Output)
                    .GetProperty("figures")
                    .EnumerateArray()
                select figure.GetProperty("value").GetDouble(),
            ];

        Assert.NotEmpty(FiguresOf(single));
        Assert.Equal(FiguresOf(single), FiguresOf(grouped), (one, other) => Math.Abs(one - other) <= 1e-9 * Math.Abs(one));
    }

    /// <summary>Beyond its first rows a list is streamed, by the same rules.</summary>
    [Theory]
    [MemberData(nameof(EachCommand))]
    public void ALongListIsReadAsAShortOneIs(string command)
    {
        string rows = string.Concat(Enumerable.Range(0, 2500).Select(i => $"M{i},{30 + i % 30},50000,1000,500,40,{i % 2},1\n"));
        Outcome run = Run(
            command,
            $"{Header}{rows}X,,1,1,1,40,1,1\n,,125000001,2500001,1250001,,,2501\nSource: invented\n",
            "#bad-rows=skip"
        );
        Assert.Matches(@"2,503 rows = 2,500 [a-z ]+ \+ 1 bad \+ 2 totals or notes", run.AllErrors);
    }

    [Fact]
    public void ARosterLeavesOutTheDeadWithAWarning()
    {
        string text = "id,birth date,spouse_age,pension,date of death\nA,1956-12-31,67,1000,\nB,1950-01-01,67,1000,2020-05-05\n";
        Outcome run = Run("widow value", text, "", "--valuation-date", "2026-12-31");
        Assert.Equal("A", Assert.Single(run.Rows)["id"]);
        Assert.Contains("2 rows = 1 valued + 1 that left", run.AllErrors);
        Assert.Single(run.Warnings);
    }

    private static string WithColumn(string header, string value, params string[] rows) =>
        (header.Length > 0 ? Header.Replace("\n", $",{header}\n") : "") + string.Concat(rows).Replace("\n", $",{value}\n");

    private Outcome Run(string command, string text, string selectors, params string[] flags)
    {
        string list = scratch.Write("list.csv", text) + selectors;
        return Outcome.Of([.. Commands[command].Split(' ').Select(word => word == "LIST" ? list : word), .. flags]);
    }
}

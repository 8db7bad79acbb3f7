namespace Bestand.Tests.Groups;

/// <summary>Keys, arrival and contents. With an exponential life, each period keeps the share <see cref="Kept"/>.</summary>
public sealed class LongTableTests : IDisposable
{
    private const string Run = "project --discrete --life exponential(rate=0.2) --entrants FILE";
    private const string Sales = "Land;Typ;Jahr;Absatz|N;a;2020;10|N;b;2020;20|S;a;2020;40|N;a;2021;1|N;b;2021;2|S;a;2021;4";
    private static readonly double Kept = Math.Exp(-0.2);

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void TheTotalsAreSumsOfTheKeys()
    {
        Outcome run = scratch.Run($"{Run} --by Land --by Typ --at 2021", Sales);
        Assert.Equal(["N a", "N b", "S a", "N total", "S total", "total total"], run.Rows.Select(row => $"{row["Land"]} {row["Typ"]}"));
        Near([.. new[] { 1, 2, 4, 3, 4, 7 }.Select(size => size * (10 * Kept + 1))], run["stock"]);
    }

    /// <summary>One cohort of 10 and one of 30, a year younger, over more rows than are worked out at once.</summary>
    [Fact]
    public void TheTotalsMeanAgeIsWeightedByTheStocks()
    {
        Outcome run = scratch.Run($"{Run} --by Land --to 2090", "Land;Jahr;Absatz|N;2020;10|N;2021;0|S;2020;0|S;2021;30");
        Assert.All(run.Rows.Where(row => row["Land"] == "total").Index().Skip(1), own =>
        {
            NearRelative((10 * Kept + 30) * Math.Pow(Kept, own.Index - 1), double.Parse(own.Item["stock"]), 1e-9);
            NearRelative(own.Index - 30 / (10 * Kept + 30), double.Parse(own.Item["mean_age"]), 1e-9);
        });
    }

    [Fact]
    public void AKeyIsANameInFormulas()
    {
        Outcome run = scratch.Run($"{Run} --by Land --by Typ --at 2020 --content kg=if(Typ=='a',3,5)", Sales);
        Near(50 * 3 + 20 * 5, run["stock_kg"][^1]);
    }

    [Fact]
    public void KeysThatDifferAreListedOrLeftOut()
    {
        string line = $"{Run} --by Land --by Typ --at 2020 --content kg=w --values {scratch.Write("weights.csv", "Typ,w\na,3\nc,4\n")}";
        scratch.Run(line, Sales).IsBadInput("lacks b", "lacks c");
        Outcome common = scratch.Run(line + " --common-keys", Sales);
        Near(150, common["stock_kg"][^1]);
        Assert.Equal(2, common.Warnings.Length);
    }

    [Theory]
    [InlineData("end", 0)]
    [InlineData("middle", 0.5)]
    [InlineData("start", 1)]
    public void ThoseWhoLeaveBeforeTheRowAreItsExits(string arrival, double age)
    {
        Outcome run = scratch.Run($"{Run} --arrival {arrival} --content kg=2+age --exit-cost 3", "year,sales|2020,100|2021,0");
        double first = 100 * Math.Pow(Kept, age);
        Near([first, first * Kept], run["stock"]);
        Near([100 - first, first * (1 - Kept)], run["exits"]);
        Near([(100 - first) * (2 + age), first * (1 - Kept) * (3 + age)], run["exits_kg"]);
        Near([100 * (2 + age), 0], run["entrants_kg"]);
    }

    [Theory]
    [InlineData("--by Land --by Typ --initial LIST", Sales, "no column Land")]
    [InlineData("--by Land --values SIZES", "Land;Jahr;Absatz|N;2020;1|S;2020;2", "takes the place of --entrants")]
    [InlineData("--by Land", "Land;Jahr;Absatz|Nord;2020;1|Nord.;2020;2", "two groups")]
    [InlineData("--by Land", "Land;Jahr;Absatz|N;2020;1|S;2020;2|Erde;2020;3", "Erde has as many")]
    public void ATotalThatMayMisleadIsWarnedOf(string flags, string rows, string words)
    {
        flags = flags.Replace("LIST", scratch.Write("list.csv", "age,count\n1,5\n2,7\n"), StringComparison.Ordinal)
            .Replace("SIZES", scratch.Write("sizes.csv", "Land,size,loading\nN,100,1\nS,,1\n"), StringComparison.Ordinal);
        Assert.Contains(scratch.Run($"{Run} {flags}", rows).Warnings, warning => warning.Contains(words, StringComparison.Ordinal));
    }

    [Fact]
    public void AKeyThatHasOnlyItsTotalDoesNotVanish() =>
        scratch.Run($"{Run} --by Land --by Typ", Sales + "|W;Total;2020;900").IsBadInput("W, Total");

    [Fact]
    public void ATargetIsMetAtTheRows()
    {
        var run = Outcome.Of("project", "--discrete", "--life", "exponential(rate=0.2)", "--size", "100", "--arrival", "start", "--at",
            "1,2");
        Near([100, 100], run["stock"]);
        Near(100 / Kept - 100, run["entrants"][1]);
    }

    [Fact]
    public void ATableCutForATerminalRepeatsItsKeys()
    {
        string sales = scratch.Write("sales.csv", Sales.Replace('|', '\n'));
        string[] contents = ["--content", "a_long_name_of_a_content=1", "--content", "another_long_name_of_one=2"];
        Outcome run = Outcome.OnTerminal(
            [.. Run.Replace("FILE", sales, StringComparison.Ordinal).Split(' '), "--by", "Land", "--by", "Typ", .. contents]);
        Assert.Matches(@"t +Land +Typ .*exits_another", run.Output);
    }
}

using Bestand.Files;

namespace Bestand.Tests.Files;

public sealed class RosterTests : IDisposable
{
    private static readonly string[] Basis = ["--life", "sult", "--spouse", "sult", "--interest", "0.05"];

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("1960-07-02", "")]
    [InlineData("02.07.1960", "")]
    [InlineData("2 Jul 1960", "")]
    [InlineData("07/02/1960", "#dates=mdy")]
    public void AgesComeFromBirthDates(string date, string selectors)
    {
        string path = scratch.Write("roster.csv", $"Members\nID;Geburtsdatum;Pension\nA;{date};1'000\nTotal;;1'000\n");
        Assert.Equal(
            new RosterMember("A", 66 + 183 / 365.0, null, 1000),
            Assert.Single(Roster.Open(path + selectors, new DateOnly(2027, 1, 1)).Members())
        );
    }

    [Fact]
    public void ASpousesAgeIsAnAgeAlthoughTheFirstMembersHaveNone()
    {
        string singles = string.Concat(Enumerable.Range(1, 300).Select(id => $"{id},1960-01-01,,100\n"));
        string file = scratch.Write("late.csv", $"id,birth_date,spouse_age,pension\n{singles}301,1960-01-01,63,100\n");
        Assert.Equal(63, Roster.Open(file, new DateOnly(2026, 1, 1)).Members().Last().SpouseAge);
    }

    /// <summary>A check keeps the members, in pages.</summary>
    [Fact]
    public void ACheckedRosterHasTheMembersOfItsFile()
    {
        RosterMember[] members =
        [
            .. Enumerable.Range(1, 9000).Select(id => new RosterMember($"é{id}", 60 + id % 31, id % 3 == 0 ? null : 50 + id % 7, id)),
        ];
        string rows = string.Concat(members.Select(member => $"{member.Id},{member.Age},{member.SpouseAge},{member.Pension}\n"));
        var roster = Roster.Open(scratch.Write("long.csv", $"id,age,spouse_age,pension\n{rows}"));
        Assert.Equal(members.Length, roster.Check());
        Assert.Equal(members, roster.Members());
    }

    [Fact]
    public void AWorkbooksDatesAreDates()
    {
        object[][] rows = [["id", "birth_date", "pension"], ["A", new DateTime(1960, 7, 2), 5]];
        string path = scratch.Write("roster.xlsx", Workbooks.Xlsx(strict: false, ("Members", rows)));
        Assert.Equal(66, Assert.Single(Roster.Open(path, new DateOnly(2026, 7, 2)).Members()).Age);
    }

    [Fact]
    public void ADayAndMonthThatCouldBeEitherWayRoundAreNotGuessed()
    {
        string path = scratch.Write("roster.csv", "id,birth_date,spouse_birth_date,pension\na,01/02/1960,03/04/1961,1\n");
        Outcome.Of(["widow", "value", path, .. Basis, "--valuation-date", "2026-12-31"]).IsBadInput("either way round", "dates=dmy");
    }

    [Fact]
    public void AllBadRowsAreReportedAtOnceAndNothingIsWritten()
    {
        string path = scratch.Write("roster.csv", "id,age,spouse_age,pension\na,65,62,1\nb,6x,62,1\nc,65,62,\nd,65,,1\ne,65,62,1,5\nf\n");
        Outcome run = Outcome.Of(["widow", "value", path, .. Basis]);
        run.IsBadInput("5 rows", "row 3, column B", "row 4, column D", "row 5, column C", "--married", "row 6, column E", "row 7");
        Assert.Empty(run.Output);
    }

    [Fact]
    public void TheRuleReducesTheValueAndATerminalShowsTheTotal()
    {
        string path = scratch.Write("roster.csv", "id,age,spouse_age,pension\na,65,62,1000000\n");
        string[] args = ["widow", "value", path, .. Basis, "--reduction", "5%", "--reduction-beyond", "1"];
        NearRelative(0.9 * 2_257_738, Outcome.Of(args)["value"][0], 3e-7);
        Assert.Contains("Total: 2,031,964.", Outcome.OnTerminal(args).Output, StringComparison.Ordinal);
    }

    [Fact]
    public void ConstantsValueARosterBetweenTheirAges()
    {
        string constants = scratch.Write("constants.csv", "age,b,c,f,k,E\n60,1,2,2,1,2.2\n61,1,2,2,1,4.4\n");
        string roster = scratch.Write("roster.csv", "id,age,spouse_age,pension\na,60.25,56.25,1\n");
        Near(5, Outcome.Of("widow", "value", roster, "--constants", constants)["value"][0], 1e-14);
    }

    [Fact]
    public void ALongRosterKeepsItsOrder()
    {
        string path = scratch.Write(
            "roster.csv",
            "id,age,spouse_age,pension\n" + string.Concat(Enumerable.Range(0, 20_000).Select(i => $"{i},65,62,{i}\n"))
        );
        Assert.All(Outcome.Of(["widow", "value", path, .. Basis])["value"].Index(), row =>
            NearRelative(2.257738 * row.Index, row.Item, 3e-7)
        );
    }
}

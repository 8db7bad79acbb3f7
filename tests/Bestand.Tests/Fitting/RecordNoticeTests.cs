using System.Globalization;

namespace Bestand.Tests.Fitting;

/// <summary>What is told when records hold more, or less, than the selectors after them say.</summary>
public sealed class RecordNoticeTests : IDisposable
{
    private const string ThreeCauses = "time,cause,count\n1,wear,6\n2,theft,3\n2,retired,2\n4,censored,1\n";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("", "also has exits by retired (2), theft (3).")]
    [InlineData("--exit-age 9", "also has exits by theft (3).")]
    [InlineData("--cause theft=exponential(rate=0.1)", "also has exits by retired (2).")]
    [InlineData("--cause loss=FILE,cause=theft", "also has exits by retired (2).")]
    [InlineData("--cause theft=FILE,cause=retired", "also has exits by theft (3).")]
    [InlineData("--cause loss=FILE,cause=theft,cause=wear", "Several causes are fitted to its exits by wear (6)")]
    [InlineData("--cause theft=FILE --exit-cost wear=5 --interest 0", "Exits by theft have no --exit-cost")]
    public void ExitsThatAreLeftOutOrCountedTwiceOrFreeAreTold(string options, string notice) =>
        Assert.Contains(notice, Project($"--cause wear=FILE {options}").Errors, StringComparison.Ordinal);

    [Theory]
    [InlineData("--life FILE")]
    [InlineData("--cause wear=FILE --cause theft=FILE --exit-age 9")]
    [InlineData("--cause wear=FILE --cause theft=FILE --cause retirement=exponential(rate=0.1)")]
    public void NothingIsToldWhenEveryCauseIsStoodFor(string options)
    {
        Outcome run = Project(options);
        Assert.Equal(0, run.Status);
        Assert.DoesNotMatch("also has exits|Several causes", run.Errors);
    }

    [Theory]
    [InlineData("Deceased")]
    [InlineData("Died in service")]
    public void ATableOfMortalityStandsForTheRecordsDeaths(string word)
    {
        string records = scratch.Write("records.csv", $"time,cause\n1,quit\n2,{word}\n3,\n") + "#law=exponential";
        var run = Outcome.Of("project", "--at", "1", "--entry-age", "30", "--cause", "quit=" + records, "--cause", "death=sult");
        Assert.Equal(0, run.Status);
        Assert.DoesNotContain("also has exits", run.Errors, StringComparison.Ordinal);
    }

    /// <summary>One of them may be a slip of the pen for the cause that was meant.</summary>
    [Fact]
    public void TheCausesThatASelectorPassesOverAreListed()
    {
        Outcome run = Project("--life FILE,cause=wear");
        Assert.Contains("other causes: retired (2), theft (3);", run.AllErrors, StringComparison.Ordinal);
        Assert.Contains("exits by theft (3) do not end the life", run.Errors, StringComparison.Ordinal);
    }

    /// <summary>The 6 exits by wear fall in 20 years of exposure.</summary>
    [Fact]
    public void ACauseThatTheRecordsLackIsRefusedWithThoseThatTheyHave()
    {
        Project("--cause failure=FILE,cause=failure").IsBadInput("--cause failure: ", "#law=exponential,cause=wear\"   6 exits");
        Near(0.3, Project("--cause failure=FILE,cause=wear")["exits"][0]);
    }

    /// <summary>Wear and theft are 9 exits in 20 years.</summary>
    [Theory]
    [InlineData("--life FILE,cause=wear,cause=Theft")]
    [InlineData("--cause loss=FILE,cause=wear,cause=theft --exit-age 9")]
    public void SeveralCausesAreFittedAsOne(string options)
    {
        Outcome run = Project(options);
        Near(0.45, run["exits"][0]);
        Assert.Contains("fitted to 9 exits by wear+theft", run.AllErrors, StringComparison.Ordinal);
        Assert.DoesNotContain("also has exits", run.Errors, StringComparison.Ordinal);
    }

    /// <summary>Of 8 exits in 32 years, 4 are by a defect.</summary>
    [Theory]
    [InlineData("")]
    [InlineData("in Betrieb")]
    public void CausesUnderAnUnknownHeaderAreAskedAbout(string ofStaying)
    {
        string register = Register("Befund", ofStaying);
        Outcome Fit(string selectors) => Outcome.Of("fit", register + selectors, "--law", "exponential", "--parameters");
        Fit("").IsBadInput("'Befund' may hold the causes", "#column.cause=Befund\"", "#column.cause=none\"");
        Near(8.0 / 32, Fit("#column.cause=none")["estimate"].Single());
        Near(4.0 / 32, Fit("#column.cause=Befund,cause=Defekt")["estimate"].Single());
    }

    [Theory]
    [InlineData("Ausbaugrund")]
    [InlineData("Abgangsgrund")]
    [InlineData("Ausfallursache")]
    public void GermanCompoundsNameTheCause(string header)
    {
        var run = Outcome.Of("fit", Register(header, "") + "#cause=Defekt", "--law", "exponential", "--parameters");
        Near(4.0 / 32, run["estimate"].Single());
    }

    [Fact]
    public void ACauseWithoutAColumnIsRefusedWithThoseThatCouldBeIt()
    {
        string records = scratch.Write("records.csv", "time,event,Befund\n1,1,Defekt\n2,0,\n");
        Outcome.Of("fit", records + "#cause=Defekt").IsBadInput("no column of causes", "#cause=Defekt,column.cause=Befund\"");
    }

    [Fact]
    public void RecordsInPlaceOfATableAreOfferedALaw()
    {
        string register = scratch.Write("register.csv", "id,installed,removed\na,2000-01-01,2010-01-01\nb,2001-01-01,\n");
        Outcome.Of("renewals", "--life", register, "--to", "1").IsBadInput("it holds records", "#law=best\"", "#law=weibull\"");
    }

    [Theory]
    [InlineData("--from 2000-01-01 --until 2020-01-01", "watched from 2000-01-01, but has no exit before 2010-01-15")]
    [InlineData("--from 2010-01-01 --until 2026-01-01", "watched until 2026-01-01, but has no exit after 2019-12-15")]
    public void AWindowThatIsWiderThanTheRecordsIsTold(string window, string notice) =>
        Assert.Contains(notice, FitTenYears(window).Errors, StringComparison.Ordinal);

    [Fact]
    public void TheRightWindowGetsNoNotice()
    {
        Outcome run = FitTenYears("--from 2010-01-01 --until 2020-01-01");
        Assert.Equal(0, run.Status);
        Assert.DoesNotContain("has no exit", run.Errors, StringComparison.Ordinal);
    }

    private string Register(string header, string ofStaying)
    {
        string left = string.Concat(Enumerable.Repeat("1,1,Defekt,Nord\n1,1,Plan,Ost\n", 4));
        string staying = string.Concat(Enumerable.Repeat($"4,0,{ofStaying},Nord\n4,0,{ofStaying},Ost\n", 3));
        return scratch.Write("register.csv", $"time,event,{header},Werk\n{left}{staying}");
    }

    private Outcome Project(string options)
    {
        string file = scratch.Write("records.csv", ThreeCauses) + "#law=exponential";
        return Outcome.Of(["project", "--at", "1", .. Words(options).Select(word => word.Replace("FILE", file, StringComparison.Ordinal))]);
    }

    /// <summary>Units of 1995, of which one is removed in each month from 2010 to 2019, and one stays.</summary>
    private Outcome FitTenYears(string window)
    {
        IEnumerable<string> removed = Enumerable
            .Range(0, 120)
            .Select(month => new DateOnly(2010, 1, 15).AddMonths(month).ToString("O", CultureInfo.InvariantCulture));
        string rows = string.Concat(removed.Append("").Select(day => $"1995-01-01,{day}\n"));
        return Outcome.Of(["fit", scratch.Write("register.csv", "installed,removed\n" + rows), "--law", "exponential", .. Words(window)]);
    }

    private static string[] Words(string options) => options.Split(' ', StringSplitOptions.RemoveEmptyEntries);
}

namespace Bestand.Tests.Fitting;

/// <summary>The command <c>fit</c>, and lives fitted on the spot. In the texts, | parts the rows.</summary>
public sealed class RecordFileTests : IDisposable
{
    /// <summary>From 2010 to 2020, A is seen for 4 years, B for 10, C never, and D for 2, since it leaves after the export.</summary>
    private const string History =
        "id;born;hire date;exit date;reason|A;1970-01-01;2000-01-01;2014-01-01;quit|B;1980-01-01;2010-01-01;;|"
        + "C;1960-01-01;1990-01-01;2005-01-01;quit|D;1990-01-01;2018-01-01;2021-01-01;quit";

    private const string Window = "--from 2010-01-01 --until 2020-01-01";
    private const string TwoCauses = "time,cause,count|0.5,wear,2|1.5,theft,1|1.5,Wear,3|2.5,wear,1|2.5,theft,2|3,censored,5";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("time,event|4,1|12,0", "")]
    [InlineData("Nr;Dauer;Ereignis;Anzahl|1;4,0;ja;2|2;6,0;nein;4|Total;10;;6", "")]
    [InlineData("entry,time,cause|6,10,broke|1,13,|5,5,broke", "")]
    [InlineData("lower,upper|4,4|12,", "")]
    [InlineData("time,event|14,1|30,1|3,1", "--ages 10..22")]
    [InlineData("time,entry,event|4,0,1|12,0,0|3,5,1|x,0,1", "--skip-bad-rows")]
    [InlineData("year,age,deaths,exposure|2020,60,1,10|2020,61,1,22|2020,62,9,1", "--ages 60..61")]
    [InlineData(History, Window + " --clock age")]
    [InlineData(History, Window + " --clock service")]
    [InlineData("installed,removed|2000-01-01,2014-01-01|2008-01-01,9999-12-31|2018-01-01,", Window)]
    public void EveryFormGivesOneExitInSixteenYears(string text, string options) =>
        Near(1.0 / 16, Fit(text, options + " --law exponential --parameters")["estimate"][0], 1e-12);

    [Theory]
    [InlineData("time,entry,event|4,0,1|3,5,1", "", "row 3, column A")]
    [InlineData("time,event|4,2", "", "1 or 0")]
    [InlineData("time,event,cause|4,1,", "", "row 2, column C")]
    [InlineData("time,state|4,1|5,0", "", "column.event=state")]
    [InlineData("time,event|4,0|5,0", "", "Nobody has left")]
    [InlineData("time,event|4,0|5,1", "--law weibull", "no maximum")]
    [InlineData("time,event|4,0|5,1", "--law weibul", "Did you mean 'weibull'")]
    [InlineData("time,event,x|4,1,3|5,0,3", "--covariate x", "the same in every record")]
    [InlineData("lower,upper|1,4|3,", "--table", "exact time")]
    [InlineData("year,age,deaths,exposure|2020,60,1,10|2021,60,1,22", "", "#year=2021")]
    [InlineData(History, "--clock age", "--until")]
    [InlineData(History, Window, "--clock")]
    [InlineData(TwoCauses, "--by cause", "who stayed")]
    public void WhatCannotBeFittedIsRefusedWithTheReason(string text, string options, string cause) => Fit(text, options).IsBadInput(cause);

    [Fact]
    public void GroupsAreFittedApartAndOneWithoutExitsIsTold()
    {
        Outcome run = Fit("sex,time,event|m,4,1|f,5,1|f,5,0|x,3,0", "--by sex --law exponential --parameters");
        Assert.Equal(["f", "m"], run.Rows.Select(row => row["sex"]));
        Assert.Equal([0.1, 0.25], run["estimate"].Select(rate => Math.Round(rate, 12)));
        Assert.Contains("sex = x: Nobody has left", run.Errors, StringComparison.Ordinal);
    }

    /// <summary>The first two years have 2 exits by wear in 13 years of exposure, and then 3 and 1 by theft in 10.</summary>
    [Theory]
    [InlineData("")]
    [InlineData("--clock service")]
    public void AProjectionReadsTheTableBackWithItsCausesAndItsClock(string clock)
    {
        Assert.Equal(0, Fit(TwoCauses, $"{clock} --table --output {scratch["table.csv"]}").Status);
        string staff = scratch.Write("staff.csv", clock.Length == 0 ? "age\n1\n" : "age,service\n40,1\n");
        var run = Outcome.Of("project", "--life", scratch["table.csv"], "--initial", staff, "--discrete", "--at", "1");
        Near((1 - Math.Exp(-0.4)) * 0.75, run["exits_wear"][0]);
        Near((1 - Math.Exp(-0.4)) * 0.25, run["exits_theft"][0]);
    }

    /// <summary>There are 6 exits by wear in 29.5 years. Those who left otherwise, or stayed, must count as exposure.</summary>
    [Theory]
    [InlineData("--cause", "wear=FILE#law=exponential")]
    [InlineData("--cause", "other=FILE#law=exponential,cause=wear")]
    [InlineData("--life", "FILE#cause=wear,law=exponential")]
    public void OneCauseIsFittedOnTheSpotWithTheOthersAsCensorings(string option, string value)
    {
        var run = Outcome.Of("renewals", option, value.Replace("FILE", Write(TwoCauses), StringComparison.Ordinal), "--at", "29.5");
        Near(6, run["expected"][0]);
        Assert.Contains("fitted to 6 exits by wear: exponential(rate=0.2033898305", run.AllErrors, StringComparison.Ordinal);
    }

    [Fact]
    public void OneExitIsToldInTheSingular()
    {
        var run = Outcome.Of("renewals", "--life", Write("time,event|4,1|12,0") + "#law=exponential", "--at", "1");
        Assert.Contains("fitted to 1 exit", run.AllErrors, StringComparison.Ordinal);
        Assert.DoesNotContain("1 exits", run.Errors, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("formula --life FILE --to 1")]
    [InlineData("table FILE --to 3")]
    [InlineData("counts --life FILE --at 3")]
    [InlineData("widow factors --life FILE --spouse FILE --interest 2% --ages 30 --differences 0")]
    [InlineData("project --life FILE --exit-age 9 --retirees FILE --discrete --improvement 0.01 --to 12")]
    public void AFittedLifeServesAsItsLawDoes(string line)
    {
        string OutputWith(string life) => Outcome.Of([.. line.Split(' ').Select(word => word == "FILE" ? life : word)]).Output;
        string records = Write("time,event|4,1|12,0") + "#law=exponential";
        string law = Bestand.Files.InputFile.ReadLife(records).Fits[0].Life!.ToString();
        Assert.NotEmpty(OutputWith(law));
        Assert.Equal(OutputWith(law), OutputWith(records));
    }

    [Theory]
    [InlineData("#law=weibul", "Did you mean 'weibull'")]
    [InlineData("#law=weibull,reason=quit,clock=age,until=2020-01-01", "who stayed")]
    public void ASelectorThatWouldMisleadIsRefused(string selectors, string cause) =>
        Outcome.Of("table", Write(History) + selectors).IsBadInput(cause);

    [Fact]
    public void APersonReadsTheBestLawFirstAndIsWarnedWhereTheRecordsEndEarly()
    {
        var run = Outcome.OnTerminal("fit", Write("time,event,count|1,1,2|2,1,3|3,1,2|4,0,90"));
        Assert.StartsWith("The best law is ", run.Output, StringComparison.Ordinal);
        Assert.Contains("The records end at 4, when 93 % are still there", run.Errors, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("entry,time,event|10,14,1|10,22,0", "", "")]
    [InlineData("entry,time,event|20,24,1|20,32,0", "", "The records begin at 20, when 71 % have already left")]
    [InlineData("time,event,x,count|1,1,100,1|1,0,100,9|1,1,101,4|1,0,101,6", "--covariate x", "The records end at 1, when 82 % are")]
    public void WhatTheRecordsDoNotCoverIsTold(string text, string options, string warning)
    {
        Outcome run = Fit(text, options + " --law exponential");
        Assert.Contains(warning, run.Errors, StringComparison.Ordinal);
        Assert.Equal(warning.Length > 0, run.Errors.Contains("law's form alone", StringComparison.Ordinal));
    }

    [Fact]
    public void AGroupWithoutTheCauseThatIsAskedForDoesNotStopTheOthers()
    {
        string records = Write("site,time,cause|n,4,wear|n,12,theft|s,3,theft") + "#cause=Wear";
        var run = Outcome.Of("fit", records, "--by", "site", "--law", "exponential", "--parameters");
        Near(1.0 / 16, run["estimate"].Single());
        Assert.Contains("site = s: Nobody has left", run.Errors, StringComparison.Ordinal);
        Assert.Equal([1, 0], Outcome.Of("fit", records, "--by", "site", "--curve", "--at", "3.5")["at_risk"].Select(Math.Sign));
    }

    private string Write(string text) => scratch.Write("records.csv", text.Replace('|', '\n'));

    private Outcome Fit(string text, string options) =>
        Outcome.Of(["fit", Write(text), .. options.Split(' ', StringSplitOptions.RemoveEmptyEntries)]);
}

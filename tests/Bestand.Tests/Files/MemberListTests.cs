using Bestand.Files;

namespace Bestand.Tests.Files;

/// <summary>Staff lists, registers and censuses as they are exported. In the texts, | parts the rows.</summary>
public sealed class MemberListTests : IDisposable
{
    private const string Day = "--valuation-date 2026-06-30";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("id,Age at hire,Current age|1,25,46|2,30,61|3,27,31", 3, 46)]
    [InlineData("N°;Nom;Âge|1001;Anne;46|1002;Luc;61|1003;Paul;31", 3, 46)]
    [InlineData("Nombre completo;Edad|Ana;46|Luis;61|Eva;31", 3, 46)]
    [InlineData(",age|0,46|1,61|2,31", 3, 46)]
    [InlineData("Nr;Alter;Personen|1;25;120|2;26;130|3;27;120", 370, 26)]
    [InlineData("age,count|25,1|26,2|27,3", 6, 158.0 / 6)]
    [InlineData("25,10|27,30", 40, 26.5)]
    [InlineData("id,age,rating|a,46,Average|b,61,Good|c,31,Total", 3, 46)]
    [InlineData("nr,age|#1,46|#2,62", 2, 54)]
    [InlineData("id,age,terminated|a,46,No|b,62,No", 2, 54)]
    [InlineData("ID,Age|1,40|2,50|Page 1 of 2|ID,Age|3,40|4,30", 4, 40)]
    public void ColumnsGetTheirRoles(string text, double stock, double meanAge) => Start(text).Is(stock, meanAge);

    [Theory]
    [InlineData("id,age,salary|1,46,85000|2,61,120000|3,31,72000|Total,46,277000", 3, 46)]
    [InlineData("name,age,pay|A,46,1|B,62,1|Subtotal North,54,|C,46,1|D,30,1|Average,46,1", 4, 46)]
    [InlineData("id,age|1,46|2,62|Subtotal North,|3,46|4,30|Average,46", 4, 46)]
    [InlineData("Name;Alter|A;46|B;62|Anzahl;2", 2, 54)]
    [InlineData("age,count|All ages,20|25,10|27,10||Source: invented", 20, 26)]
    [InlineData("age,count|25,10|27,10|Grand Total,20|Median age,26", 20, 26)]
    [InlineData("sex,age,count|M,25,10|F,25,5|Total,25,15|M,28,10|F,28,20|Total,28,30", 45, 27)]
    [InlineData("sex,age,count|Total,25,15|Total,28,30", 45, 27)]
    [InlineData("area,sex,age,count|N,M,25,1|N,F,25,2|N,Total,25,3|Total,M,25,1|Total,F,25,2|Total,Total,25,3", 3, 25)]
    [InlineData("name,age|A,40|B,52|Ø,46", 2, 46)]
    [InlineData("unit,age,count|A,25,2|B,25,1|C,25,1|A,35,1|B,35,1|C,35,2", 8, 30)]
    [InlineData("unit,age,count|Sales,25,10|Total Rewards,35,5|Plant,25,10", 25, 27)]
    public void TotalsAreLeftOutAndWhatOnlySoundsLikeOneIsNot(string text, double stock, double meanAge) => Start(text).Is(stock, meanAge);

    [Theory]
    [InlineData("age,count|20-24,10|25-29,10", 20, 24.5)]
    [InlineData("age,count|20-25,10|25-30,10", 20, 24.5)]
    [InlineData("Alter;Anzahl|20 bis unter 25;10|25 bis unter 30;10", 20, 24.5)]
    [InlineData("age_from,age_to,count|20,24,10|25,29,10|30,,20", 40, 27.25)]
    [InlineData("age,OBS_VALUE|Y_LT5,10|Y5-9,10|Y10,10|Y_GE11,10|TOTAL,40", 40, 7.5)]
    [InlineData("age,count|98,10|99,10|100+,10", 30, 99)]
    [InlineData("age,count|under 5,10|5-9,10", 20, 4.5)]
    [InlineData("age,count|under 25,10|25-29,10", 20, 25.5)]
    [InlineData("age,count,age,count|20,1,22,3|21,2,23,4", 10, 22)]
    public void BandsAreSpreadOverTheirWholeAges(string text, double stock, double meanAge) => Start(text).Is(stock, meanAge);

    [Theory]
    [InlineData("id,birth_date|17,1980-06-30|23,1966-06-30|41,1994-06-30", Day, 3, 46)]
    [InlineData("Anlage;Inbetriebnahme;kVA|T1;30.06.2006;630|T2;30.12.2015;400", Day, 2, (20 + 10 + 182 / 365.0) / 2)]
    [InlineData("id,age,dob|1,20,1980-06-30", Day, 1, 46)]
    [InlineData("year,count|1977,10|1997,10", "--start-year 2027", 20, 40)]
    [InlineData("Baujahr;Anzahl|1970-1979;10|1980-1989;10", "--start-year 2027", 20, 47.5)]
    [InlineData("id,dob,hired,exit date|1,1980-06-30,2000-01-01,|2,1990-06-30,2010-01-01,2020-01-01|3,2000-06-30,2027-01-01,", Day, 1, 46)]
    [InlineData("id,dob,exit date|1,1980-06-30,9999-12-31|2,1990-06-30,2026-06-30", Day, 2, 41)]
    [InlineData("id,dob,exit date|1,1980-06-30,1900-01-01|2,1990-06-30,00.00.0000|3,1970-06-30,2020-01-01", Day, 2, 41)]
    [InlineData("id,dob,hired,exit date|1,1980-06-30,2020-01-01,2015-01-01|2,1990-06-30,2010-01-01,", Day, 2, 41)]
    [InlineData("id,age,hire date|1,46,2010-01-01|2,30,2027-01-01", Day, 1, 46)]
    [InlineData("Name;Jahrgang;Eintrittsjahr|A;1980;2010|B;1990;2028", "--start-year 2026", 1, 46)]
    public void DatesAndYearsGiveAgesAtTheStart(string text, string options, double stock, double meanAge) =>
        Start(text, options).Is(stock, meanAge);

    [Theory]
    [InlineData("id,birth_date|17,1980-06-30", "--valuation-date")]
    [InlineData("year,count|1977,10|1997,10", "--start-year")]
    [InlineData("name,age|A,|B,61|C,31", "row 2, column B")]
    [InlineData("name,age|B,61|C,31|Anna Maria Muster,", "row 4, column B")]
    [InlineData("age,count|,7|25,10", "row 2, column A")]
    [InlineData("age,count|25,10|unknown,3", "row 3, column A")]
    [InlineData("age,count|60-64,10|65-69,8|65+,20", "overlap")]
    [InlineData("age,count,age,count|20,1,22,3|21,2,23,x", "row 3, column D")]
    [InlineData("id,weight|a,|b,", "no table with a column of ages")]
    [InlineData("unit,name,age|HR: Payroll,A,40|HR: Payroll,B,|IT,C,33", "row 3, column C")]
    [InlineData("id,dob|a,15-JAN-80|b,20-FEB-55", "--valuation-date")]
    [InlineData("Age,Level|40/06,3|50/03,7", "'40/06' is not understood")]
    public void ABadListIsRefusedWithItsPlace(string text, string cause) => Start(text).Run.IsBadInput(cause);

    [Theory]
    [InlineData("year,age,count|2024,25,10|2024,26,20|2025,25,11|2025,26,21", "year=2025", 32)]
    [InlineData("Stand;id;Alter|31.12.2024;1;45|31.12.2024;2;30|31.12.2025;1;46|31.12.2025;2;31", "Stand=31.12.2025", 2)]
    [InlineData("id,age,weight|T1,12,4200|T2,30,3800|T3,9,5100", "column.count=none", 3)]
    [InlineData("number,age|1001,46|1007,61|1013,31", "column.count=none", 3)]
    [InlineData("Nr;Alter;Leute|1;25;120|2;26;130", "column=Leute", 250)]
    [InlineData("Edad;Hijos;count|46;1;5|61;0;2", "index=Edad", 7)]
    [InlineData("id,Age at hire|1,25|2,30", "index=Age at hire", 2)]
    [InlineData("age,2024,2025|25,10,11|26,20,21", "column=2025", 32)]
    [InlineData("sex,age,count|M,25,10|Total,25,15", "sex=Total", 15)]
    [InlineData("age,qx|60,0.25|61,0.5|62,1", "column=qx", 1.75)]
    [InlineData("sex,age,count|M,30,10|F,30,12|T,30,22|M,31,11|F,31,13|T,31,24", "sex=T", 46)]
    [InlineData("unit,age,count|A,30,1|B,30,2|C,30,3|A,31,1|B,31,1|C,31,2", "column.total=none", 10)]
    [InlineData("name,age,terminated|A,40,No|B,50,Yes|C,45,No", "terminated=No", 2)]
    [InlineData("name,age,exit date|A,40,|B,50,2020-01-01", "column.exit=none", 2)]
    [InlineData("End of 2024|ID,Age|1,40|2,50||End of 2025|ID,Age|1,41|2,51|3,20", "sheet=2", 3)]
    public void TwoReadingsAreOfferedAndTheOfferWorks(string text, string selector, double stock)
    {
        Start(text).Run.IsBadInput($"#{selector}\"");
        Near(stock, Start(text, selectors: "#" + selector).Run["stock"][0]);
    }

    [Fact]
    public void AnyRoleCanBeNamedInOneWay()
    {
        const string Text = "a,b,c|7,40,3|9,50,1";
        Start(Text, selectors: "#column.age=b,column.count=c").Is(4, 42.5);
        Start(Text, selectors: "#column.age=b,column.count=none,column.cuont=c").Run.IsBadInput("column.count");
        Assert.Contains("per=1000 has no effect", Start("age|40", selectors: "#per=1000").Run.Errors, StringComparison.Ordinal);
    }

    [Fact]
    public void TheRunAndTheReportSayWhatWasReadUnlessAskedNotTo()
    {
        const string Text = "Employee ID,Sex,Age,Salary|7,F,46,85000|7,M,62,120000|Total,,,205000";
        const string Line =
            "age = Age (C), id = Employee ID (A); 3 rows = 2 in service + 1 total or note; not used: Sex (B), "
                + "Salary (D); rows left out: 4 (Total 205000).";
        Outcome run = Start(Text, $"--output {scratch["report.html"]}").Run;
        Assert.Contains(Line, run.AllErrors, StringComparison.Ordinal);
        Assert.Contains("1 row repeats an earlier id (7)", run.Errors, StringComparison.Ordinal);
        Assert.Contains(Line, File.ReadAllText(scratch["report.html"]), StringComparison.Ordinal);
        Assert.DoesNotContain("read:", Start(Text, "--quiet").Run.AllErrors, StringComparison.Ordinal);
    }

    /// <summary>With exits at 1/2 in the first year of service and none later, one of the two hired just now leaves.</summary>
    [Theory]
    [InlineData("id,dob,hire date|1,1990-06-30,2026-06-30|2,1980-06-30,2026-06-30|3,1970-06-30,2020-06-30")]
    [InlineData("id,hire date|1,2026-06-30|2,2026-06-30|3,2020-06-30")]
    public void DatesOfHireGiveTheService(string text)
    {
        string life = scratch.Write(
            "quits.csv",
            "service,q\n0,0.5\n" + string.Concat(Enumerable.Range(1, 20).Select(year => $"{year},0\n"))
        );
        var run = Outcome.Of(["project", "--life", life, "--initial", Write(text), "--discrete", "--at", "1", .. Day.Split(' ')]);
        Near(1, run["exits"][0]);
    }

    [Theory]
    [InlineData("id,age,age at hire|1,46,24|2,61,30")]
    [InlineData("id,dob,hire date|1,1980-06-30,2004-06-30|2,1960-01-01,1990-01-01")]
    [InlineData("Name;Jahrgang;Eintrittsjahr|A;1980;2004|B;1960;1990")]
    public void AStaffListGivesEntryAgesByItsAgesAtHire(string text) =>
        Near(27, Outcome.Of("project", "--life", "sult", "--entry-age", Write(text), "--at", "0")["mean_age"][0]);

    [Theory]
    [InlineData("Years of service", 27)]
    [InlineData("none", 45)]
    public void YearsOfServiceAreTakenOffTheAgesOnlyIfAsked(string column, double meanAge)
    {
        string file = Write("Name,Age,Years of service|A,40,16|B,50,20");
        string[] command = ["project", "--life", "sult", "--at", "0", "--entry-age"];
        string selector = $"#column.since_hire={column}";
        Outcome.Of([.. command, file]).IsBadInput(selector);
        Near(meanAge, Outcome.Of([.. command, file + selector])["mean_age"][0]);
    }

    [Fact]
    public void AnAgeBesideADateOfHireIsTakenBackOnlyIfAsked()
    {
        string file = Write("Name,Age,Hire date|A,40,2010-06-30|B,50,2006-06-30");
        string[] command = [.. $"project --life sult --at 0 {Day} --entry-age".Split(' ')];
        Outcome.Of([.. command, file]).IsBadInput("#column.since_hire=Hire date");
        Near(27, Outcome.Of([.. command, file + "#column.since_hire=Hire date"])["mean_age"][0]);
    }

    [Fact]
    public void LeaversAtTheEndOfALongListAreLeftOut()
    {
        string staying = string.Concat(Enumerable.Range(1, 300).Select(id => $"{id},1980-06-30,|"));
        Start($"id,dob,exit date|{staying}301,1960-06-30,2020-01-01", Day).Is(300, 46);
    }

    [Fact]
    public void ARetireeLeavesByDeathAndNotByLeavingWork()
    {
        string[] fund = [.. $"project --life sult --entry-age 25 --exit-age 65 --retirees sult --at 0 {Day} --initial-retirees".Split(' ')];
        const string Text = "dob,exit date,date of death|1950-01-01,2015-01-01,|1951-01-01,2016-01-01,2024-01-01|1952-01-01,,";
        Near(2, Outcome.Of([.. fund, Write(Text)])["retirees"][0]);
        Outcome.Of([.. fund, Write("dob,exit date|1950-01-01,2015-01-01|1952-01-01,")]).IsBadInput("#column.exit=none");
    }

    [Theory]
    [InlineData("asset,installed,Sold on|a,2010-01-01,|b,2015-01-01,2020-01-01", "#column.exit=Sold on")]
    [InlineData("name,age|A,40|B,50|,45", "Row 4 alone has no name")]
    [InlineData("vehicle,Age (months)|a,24|b,36", "not turned into years")]
    [InlineData("EmployeeID,age|7,40|7,50", "repeats an earlier id")]
    public void WhatMayBeMeantOtherwiseGetsANotice(string text, string notice) =>
        Assert.Contains(notice, Start(text, Day).Run.Errors, StringComparison.Ordinal);

    [Fact]
    public void RetireesAndTheTargetsFirstYearWorkWithYearsOfBirth()
    {
        string target = scratch.Write("target.csv", "year,stock\n2027,10\n2030,10\n");
        string[] fund = ["project", "--life", "sult", "--entry-age", "25", "--exit-age", "65", "--retirees", "sult", "--discrete"];
        var run = Outcome.Of([.. fund, "--target", target, "--initial-retirees", Write("Jahrgang;Anzahl|1957;4")]);
        Near(4 * Law.Sult.From(70).Survival(3), run["retirees"][^1]);
    }

    [Fact]
    public void AProgramHearsWhatWasRead()
    {
        FileReading? reading = null;
        InputSource source = InputSource.FromPath(Write("born,hired|1980-06-30,2016-06-30")).Telling(told => reading = told);
        Assert.Equal([new AgeGroup(46, 1) { Service = 10 }], InputFile.ReadMembers(source, new DateOnly(2026, 6, 30), startYear: null));
        Assert.Equal("age = born (A), service = hired (B); 1 row.", reading!.Summary);
    }

    private string Write(string text) => scratch.Write("list.csv", text.Replace('|', '\n'));

    private Started Start(string text, string options = "", string selectors = "")
    {
        string line = $"project --life exponential(rate=0.1) --discrete --at 0 {options}".Trim();
        return new Started(Outcome.Of([.. line.Split(' '), "--initial", Write(text) + selectors]));
    }

    private sealed record Started(Outcome Run)
    {
        public void Is(double stock, double meanAge)
        {
            Near(stock, Run["stock"][0]);
            Near(meanAge, Run["mean_age"][0]);
        }
    }
}

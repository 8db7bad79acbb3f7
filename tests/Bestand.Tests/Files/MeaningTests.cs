using System.Text;

namespace Bestand.Tests.Files;

/// <summary>What was read must make sense in its role.</summary>
public sealed class MeaningTests : IDisposable
{
    private const string Start = "project --life exponential(rate=0.1) --discrete --at 0 --initial FILE";
    private const string Dated = "project --life exponential(rate=0.1) --discrete --at 0 --valuation-date 2026-01-01 --initial FILE";
    private const string Rate = "fit --law exponential FILE";

    private const string Pensions =
        "fund --plan final-salary --credit 0 --contribution-rate 0 --assets 1 --return 0 --life sult --retirees sult "
        + "--exit-age 65 --interest 0 --entrants 0 --to 1 --initial-retirees FILE";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("xlsx")]
    [InlineData("xls")]
    [InlineData("ods")]
    public void HiddenRowsCountWithAWarningOrAreSkipped(string format)
    {
        byte[] book = StyledSheet.Saved(format, new StyledSheet(["age", "count"], [30, 1], [40, 10], [50, 100]) { HiddenRows = [2] });
        Outcome run = scratch.Run(Start, book);
        Assert.Equal([111], run["stock"]);
        Assert.Contains("hidden=skip", Assert.Single(run.Warnings), StringComparison.Ordinal);
        Assert.Equal([101], scratch.Run(Start + "#hidden=skip", book)["stock"]);
        Assert.Empty(scratch.Run(Start + "#hidden=count", book).Warnings);
    }

    [Fact]
    public void TextInAnotherCodePageIsDoubtedAndThenRead()
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        byte[] text = Encoding.GetEncoding(1251).GetBytes("age;count;город\n30;1;Москва\n40;10;Казань\n");
        Assert.Contains(scratch.Run(Start, text).Warnings, line => line.Contains("encoding=windows-1251", StringComparison.Ordinal));
        Assert.Equal([10], scratch.Run(Start + "#encoding=windows-1251,город=Казань", text)["stock"]);
    }

    [Fact]
    public void ARegisterOnTwoSheetsIsOne()
    {
        var staying = new StyledSheet(["id", "installed"], ["A", "2000-01-01"], ["B", "2010-01-01"]) { Name = "On" };
        var removed = new StyledSheet(["id", "installed", "removal date"], ["C", "2000-01-01", "2004-01-01"]) { Name = "Off" };
        byte[] book = StyledSheet.Saved("xlsx", staying, removed);
        Assert.Equal([2], scratch.Run(Dated, book)["stock"]);
        AssertRate(1.0 / (20 + 10 + 4), scratch.Run(Rate + " --until 2020-01-01", book));
        Assert.Contains("sheet=On+Off", scratch.Run(Rate + "#sheet=Off --until 2020-01-01", book).Errors, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("", "time,cause|1,Défaut|2,De\u0301faut|3,", 2.0 / 6)]
    [InlineData("", "time,cause|1,Corr.|2,Corr|3,", 2.0 / 6)]
    [InlineData("", "time,cause|1,Rust|2,Ｒｕｓｔ|3,", 2.0 / 6)]
    [InlineData("#column.censored=vivo", "time,vivo|1,0|2,1|3,1", 1.0 / 6)]
    [InlineData("#column.event=estado,still-there=ok", "time,estado|1,roto|2,ok|3,ok", 1.0 / 6)]
    [InlineData(" --until 2020", "start,end|2000,2004|2010,", 1.0 / 14)]
    [InlineData(" --until 2020 --from 2002", "start,end|2000,2004|2010,", 1.0 / 12)]
    [InlineData(" --until 2020-01-01", "start,end|2000-01-01,2004-01-01|2010-01-01,9999-12-31|2019-01-01,1899-12-30", 1.0 / 15)]
    [InlineData("#column.start=Von,column.end=Bis --until 2020-01-01", "Nr,Von,Bis|a,2000-01-01,2004-01-01|b,2010-01-01,", 1.0 / 14)]
    public void RecordsGiveExitsOverExposure(string rest, string rows, double rate) => AssertRate(rate, scratch.Run(Rate + rest, rows));

    [Fact]
    public void MonthlyAmountsAreOfferedAsYearlyOnes()
    {
        const string Rows = "id,age,Rente/Mt.|a,70,100";
        string warning = Assert.Single(scratch.Run(Pensions + "#column.pension=Rente/Mt.", Rows).Warnings);
        Assert.Contains("csv#column.pension==12*[Rente/Mt.]", warning, StringComparison.Ordinal);
        Outcome yearly = scratch.Run(Pensions + "#column.pension==12*[Rente/Mt.]", Rows);
        Assert.Equal([0, 1200], yearly["pensions"]);
        Assert.Empty(yearly.Warnings);
    }

    [Fact]
    public void AnIgnoredCauseIsACensoringWithoutAWarning()
    {
        Outcome run = scratch.Run("renewals --at 6 --life FILE#law=exponential,ignore-cause=moved", "time,cause|1,broke|2,moved|3,");
        Expect.Near(1, run["expected"][0]);
        Assert.Empty(run.Warnings);
    }

    [Fact]
    public void ARegisterThatLacksItsOlderExitsIsDoubted()
    {
        // A quarter of each year's units leaves at an age of 10 to 19, but only exits from 2010 on were kept.
        IEnumerable<string> rows =
            from year in Enumerable.Range(1960, 50)
            from unit in Enumerable.Range(0, 8)
            let exit = year + 10 + (year + unit) % 10
            where unit > 1 || exit >= 2010
            select $"{year},{(unit <= 1 && exit < 2020 ? exit : "")}";
        string register = "start,end|" + string.Join('|', rows);
        Assert.Contains("#from=2010", Assert.Single(scratch.Run(Rate + " --until 2020", register).Warnings), StringComparison.Ordinal);
        Assert.Empty(scratch.Run(Rate + "#from=2010 --until 2020", register).Warnings);
    }

    [Theory]
    [InlineData("", "id,born|a,01.01.86|b,31.12.25", 2, 20)]
    [InlineData("#dates=serial", "id,birth date|a,31413|b,38718", 2, 30)]
    [InlineData("", "age,count|80-84,0|85-89,0|>89,4", 4, 90)]
    [InlineData("", "âge,effectif|85-89,0|90 et +,4", 4, 90)]
    [InlineData("", "age,0-4,5-9,10+|30,1,2,0|40,0,1,2", 6, 35)]
    public void OrdinaryListsGiveTheirAges(string selectors, string rows, double stock, double meanAge)
    {
        Outcome run = scratch.Run(Dated + selectors, rows);
        Expect.Near(stock, run["stock"][0]);
        Expect.Near(meanAge, run["mean_age"][0], 1e-4);
    }

    [Theory]
    [InlineData("year,stock|FY2027,100|FY2028,110")]
    [InlineData("year,stock|2026/27,100|2027/28,110")]
    public void AFiscalYearIsTheOneInWhichItEnds(string rows) =>
        Assert.Equal([2027, 2028], scratch.Run("project --life sult --discrete --target FILE", rows)["t"]);

    [Fact]
    public void AmountsThatGoWithTheirCountsMayBeTotals()
    {
        const string Rows = "age,count,pension|70,10,200000|75,2,41000|80,30,590000";
        Assert.Contains("amounts=total", Assert.Single(scratch.Run(Pensions, Rows).Warnings), StringComparison.Ordinal);
        double each = scratch.Run(Pensions, "age,count,pension|70,10,20000|75,2,20500|80,30,19666.6666666666667")["liability"][0];
        Expect.Near(each, scratch.Run(Pensions + "#amounts=total", Rows)["liability"][0]);
    }

    [Fact]
    public void ACumulativeHeaderOffersItsKind()
    {
        const string Rows = "age,cumulative probability of death|0,0|1,0.1|2,0.55|3,1";
        scratch.Run("table FILE", Rows).IsBadInput("kind=cdf");
        Expect.Near(0.5, scratch.Run("table FILE#kind=cdf", Rows)["q"][1]);
    }

    [Fact]
    public void ASelectPeriodOfOneYearAndAMisspeltAxisAreRead()
    {
        string select = Workbooks.XtbmlRow(60, 1, "0.01") + Workbooks.XtbmlRow(61, 1, "0.02");
        string file = Workbooks.Xtbml(
            "Insured Lives Mortality",
            Workbooks.XtbmlTable("Select", "Age,Duation", select),
            Workbooks.XtbmlTable("Ultimate", "Age", Workbooks.XtbmlAxis(61, 1, "0.1", "0.2", "1"))
        );
        Assert.Equal(
            [0.01, 0.1, 0.2], scratch.Run("table FILE --entry-age 60", file)["q"][..3], (one, other) => Math.Abs(one - other) < 1e-12
        );
    }

    [Fact]
    public void ATitleOfClaimCostsIsNoLife()
    {
        string file = Workbooks.Xtbml("Other", Workbooks.XtbmlTable("Annual claim costs", "Age", Workbooks.XtbmlAxis(60, 1, "0.1", "0.2")));
        Outcome run = scratch.Run("table FILE", file);
        Assert.Contains(
            run.Errors.Split('\n'),
            line => !line.StartsWith("notice", StringComparison.Ordinal) && line.Contains("claim", StringComparison.Ordinal)
        );
    }

    [Fact]
    public void AStartNamedElsewhereIsNoBirthBesideAnEarlierDate()
    {
        string path = scratch["input.csv"];
        string line = Dated + $" --file {path}#column.start=Von,column.end=Bis";
        Assert.Equal([40], scratch.Run(line, "id,Geb,Von,Bis|a,1986-01-01,2010-01-01,|b,1970-01-01,2000-01-01,2005-01-01")["mean_age"]);
    }

    [Theory]
    [InlineData("name,age|Moyen,40|Muster,50|Mittel,60", 3)]
    [InlineData("age,members|40,2|50,3", 5)]
    public void NamesAndCountsAreNotTakenForSomethingElse(string rows, double stock) =>
        Assert.Equal([stock], scratch.Run(Start, rows)["stock"]);

    [Fact]
    public void AStrictRunWithADescriptionOfNoFilePrintsNoTable()
    {
        Outcome run = scratch.Run(Start + " --strict --file absent.csv#sheet=2", "age|40");
        Assert.Equal((2, ""), (run.Status, run.Output));
    }

    [Theory]
    [InlineData("2999-12-31", "2020-01-15")]
    [InlineData("in dienst", "2020-01-15")]
    [InlineData("", "20200115")]
    public void AnExitUnderAnUnknownHeaderIsDoubtedAndThenRead(string none, string day)
    {
        string rows = $"id,birth_date,uit|a,1970-03-01,{none}|b,1980-05-01,{day}|c,1975-07-01,{none}|d,1985-01-09,{day}";
        Assert.Contains("column.exit=uit", Assert.Single(scratch.Run(Dated, rows).Warnings), StringComparison.Ordinal);
        Assert.Equal([2], scratch.Run(Dated + "#column.exit=uit", rows)["stock"]);
    }

    [Theory]
    [InlineData(Pensions, "age,count,pension|65,120,3000000|70,130,2860000|75,110,2090000|80,100,1600000", "amounts=total")]
    [InlineData(Rate, "time,event,aantal|1,1,5|2,1,0|3,1,12|4,1,4|5,0,90", "column.count=aantal")]
    [InlineData(Rate, "time,event|1,actief|2,overleden|3,actief", "still-there=actief")]
    [InlineData(Rate + " --until 2024", "id,start,end|a,36526,40179|b,36892,", "dates=serial")]
    [InlineData(Start, "age,meno di 5,5-9,10-14|20-29,10,2,0|30-39,5,6,3", "one more band")]
    [InlineData("table FILE", "age,qx (na tisíc)|20,0.4|21,0.45|22,0.5", "per=1000")]
    [InlineData("table FILE", "age,q|1,0.02|2,0.1|3,0.3|4,0.6|5,0.85|6,0.96|7,0.99|8,1", "kind=cdf")]
    public void ADoubtfulReadingIsNeverSilent(string line, string rows, string words) =>
        Assert.Contains(words, scratch.Run(line + " --quiet", rows).Errors, StringComparison.Ordinal);

    [Theory]
    [InlineData(Pensions, "age,count,pension|65,120,25000|70,100,22000|75,80,19000")]
    [InlineData(Rate, "id,time,event,fte|a,15,1,0.8|b,17,0,1|c,19,1,0.5|d,14,1,1")]
    public void AHarmlessColumnRaisesNoAlarm(string line, string rows) => Assert.Equal(0, scratch.Run(line + " --strict", rows).Status);

    private static void AssertRate(double rate, Outcome run) => Expect.Near(1 / rate, Assert.Single(run["mean"]), 1e-8);
}

using Bestand.Files;

namespace Bestand.Tests.Files;

/// <summary>Life tables and rosters as they are exported. In the texts, | parts the rows.</summary>
public sealed class ExportedTableTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("Nr;Edad;qx|1;60;0,01|2;61;0,02|3;62;1")]
    [InlineData("Edad;qx|60;0,01|61;0,02|62;1")]
    [InlineData("Anno;Edad;qx|2020;60;0,01|2020;61;0,02|2020;62;1")]
    [InlineData(",age,qx|0,60,0.01|1,61,0.02|2,62,1")]
    [InlineData("nr,age,qx|#1,60,0.01|#2,61,0.02|#3,62,1")]
    [InlineData("age,qx|60,0.01|61,0.02|62,1|Life expectancy at 60,2.5|Average,0.3")]
    [InlineData("age,qx|≤ 60,0.01|61,0.02|62,1")]
    [InlineData("age,qx,,age,qx|60,0.01,,62,1|61,0.02,,,")]
    public void ALifeIsFoundAmongRowNumbersSummariesAndPanels(string text)
    {
        Lifetime life = InputFile.ReadLife(Write(text)).Life;
        Assert.Equal((60, 3), (life.EntryAge, life.Limit));
        Near(0.99 * 0.98, life.Survival(2), 1e-15);
    }

    [Theory]
    [InlineData("Fila;Edad;qx|1;60;0,01|2;61;1", "#index=Edad")]
    [InlineData("Nr;qx|1;0,01|2;1", "#index=Nr")]
    [InlineData("year,qx|2020,0.01|2021,1", "no column is clearly the age")]
    [InlineData("age,lx|NaN,1000|61,900|62,0", "row 2, column A")]
    [InlineData("age,lx|,1000|61,900|62,0", "row 2, column A")]
    public void WhatMayNotBeTheAgeIsNotTakenForIt(string text, string cause) => Refused(() => InputFile.ReadLife(Write(text)), cause);

    [Theory]
    [InlineData("id,age,spouse_age,pension|7,66,64,18000|Total,66,64,18000")]
    [InlineData("id,age,spouse_age,pension,spouse_pension|7,66,64,30000,18000")]
    [InlineData("Name,Employee ID,age,spouse_age,Survivor's pension|A,7,66,64,18000")]
    [InlineData("Nr;Alter;Alter Ehegatte;Altersrente;Ehegattenrente|7;66;64;30'000.-;Fr. 18'000.–")]
    [InlineData("Pers.-Nr.;Geb.-Datum;Geb.-Datum Partner;Witwenrente|7;31.12.1960;31.12.1962;18.000,--")]
    [InlineData("clave,edad,otra,renta|7,66,64,18000", "#column.id=clave,column.age=edad,column.spouse_age=otra,column.pension=renta")]
    public void ARostersColumnsGetTheirRoles(string text, string selectors = "")
    {
        var roster = Roster.Open(Write(text) + selectors, new DateOnly(2026, 12, 31));
        Assert.Equal(1, roster.Check());
        RosterMember member = roster.Members().Single();
        Assert.Equal(("7", 66, 64, 18000), (member.Id, member.Age, member.SpouseAge, member.Pension));
    }

    [Fact]
    public void ARosterOfTwoYearsAsksForOneAndARepeatedIdIsTold()
    {
        string path = Write("year,id,age,pension|2024,7,65,1|2025,7,66,1|2025,7,70,1");
        Refused(() => Roster.Open(path).Check(), "#year=2025");
        var roster = Roster.Open(path + "#year=2025");
        Assert.Equal(2, roster.Check());
        Assert.Contains(roster.Notes, note => note.Contains("repeats an earlier id (7)", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("age,pension|66,100|70,250|68,350", "row 4 is the sum")]
    [InlineData("age,pension,status|66,100,left", "status is not used")]
    public void ARowThatMayNotBeOneMemberIsTold(string text, string notice)
    {
        var roster = Roster.Open(Write(text));
        roster.Check();
        Assert.Contains(roster.Notes, note => note.Contains(notice, StringComparison.Ordinal));
    }

    [Fact]
    public void ARepeatIsFoundAmongThousandsOfIds()
    {
        var roster = Roster.Open(Write("id,age,pension|" + string.Join('|', Enumerable.Range(0, 5002).Select(i => $"M{i % 5000},66,1"))));
        roster.Check();
        Assert.Contains(roster.Notes, note => note.StartsWith("2 rows repeat an earlier id (M0, M1)", StringComparison.Ordinal));
    }

    [Fact]
    public void ANameAloneInTheLastRowIsAMemberWithoutValues() =>
        Refused(() => Roster.Open(Write("name,age,pension|A,66,1|Anna Muster,,")).Check(), "row 3");

    private string Write(string text) => scratch.Write("table.csv", text.Replace('|', '\n'));
}

using Bestand.Files;
using static Bestand.Tests.Files.Workbooks;

namespace Bestand.Tests.Files;

/// <summary>
/// Tables laid out like those of statistical offices and databases in <see cref="PublishedTableTests"/>. All places, titles and
/// numbers are invented, so these tests run where those files are absent. Men have q = 0.2, 0.25, 0.5 from age 0, and women
/// q = 0.1, 0.2, 0.25.
/// </summary>
public sealed class InventedLayoutTests : IDisposable
{
    private static readonly double[] Men = [0.2, 0.25, 0.5];
    private static readonly double[] Women = [0.1, 0.2, 0.25];

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    /// <summary>As the Human Mortality Database's cohort tables.</summary>
    [Fact]
    public void AlignedCohortsMayEndInMissingValues()
    {
        string path = scratch.Write("cohorts.txt", $"""
            Inventia, made-up tables (cohort 1x1), Males{'\t'}Last touched: 01 Jan 2030;  Edition: v0 (2029)

              Year          Age         mx       qx    ax      lx      dx      Lx       Tx     ex
              2001           0      0.66667  0.50000  0.50  100000   50000   75000   100000   1.00
              2001           1      2.00000  1.00000  0.50   50000   50000   25000    25000   0.50
              2001           2            .        .     .       0       0       0        0      .
              2001           3+           .        .     .       0       0       0        0      .
              2002           0      0.22222  0.20000  0.50  100000   20000   90000   220000   2.20
              2002           1      0.28571  0.25000  0.50   80000   20000   70000   130000   1.63
              2002           2      0.66667  0.50000  0.50   60000   30000   45000    60000   1.00
              2002           3+     2.00000  1.00000  0.50   30000   30000   15000    15000   0.50
            """);
        HasRates(Men, path + "#Year=2002");
        HasRates([0.5, 1], path + "#Year=2001");
        Assert.Contains("from age 0 to 1 only", Assert.Single(InputFile.ReadLife(path + "#Year=2001").Notices), StringComparison.Ordinal);
        Refused(() => InputFile.ReadLife(path), "#Year=2001", "#Year=2002");
    }

    /// <summary>As the Human Mortality Database's period tables.</summary>
    [Fact]
    public void AlignedGroupsKeepTheirSurvivorsAndTheirOpenEnd()
    {
        string path = scratch.Write("periods.txt", """
            The Isles of Inventia, made-up tables (period 5x1), Females     Last touched: 01-Jan-2030, v0

              Year          Age         mx       qx    ax      lx      dx      Lx       Tx     ex
              2002           0      0.10526  0.10000  0.50  100000   10000   95000   950000   9.50
              2002         1-4      0.05556  0.20000  2.00   90000   18000  324000   855000   9.50
              2002         5-9      0.05714  0.25000  2.50   72000   18000  315000   531000   7.38
              2002        10+       0.25000  1.00000  4.00   54000   54000  216000   216000   4.00
            """);
        Lifetime life = InputFile.ReadLife(path + "#Year=2002").Life;
        Near(0.72, life.Survival(5));
        Near(0.54, life.Survival(10));
        Near(4, life.From(10).Mean, 1e-9);
    }

    /// <summary>As the German office's download: headings over flag columns, a row of units, and a footnote of several lines.</summary>
    [Fact]
    public void HeadingsSpanColumnsOfFlags()
    {
        string path = scratch.Write("tafel.csv", "\uFEFF" + """
            Auszug: 00000-0000
            Erfundene Tafel: Inventien, Jahre,;;;;;;
            Geschlecht, Vollendetes Alter;;;;;;
            Inventien;;;;;;;;;;;;
            ;Geschlecht;;;;;;;;;;;
            ;männlich;;;;;;weiblich;;;;;
            ;Sterberisiko [q(x)];;Lebende [l(x)];;Jahre [L(x)];;Sterberisiko [q(x)];;Lebende [l(x)];;Jahre [L(x)];
            ;Ziffer;Ziffer;Anzahl;Anzahl;Jahre;Jahre;Ziffer;Ziffer;Anzahl;Anzahl;Jahre;Jahre
            2030/32;;;;;;;;;;;;
            0 Jahre;0,20000000;e;100000;e;90000;e;0,10000000;e;100000;e;95000;e
            1 Jahr;0,25000000;e;80000;e;70000;e;0,20000000;e;90000;e;81000;e
            2 Jahre;0,50000000;e;60000;e;45000;e;0,25000000;e;72000;e;63000;e
            3 Jahre;0,60000000;e;30000;e;21000;e;0,50000000;e;54000;e;40500;e
            __________
            "q(x) = erfunden, von x bis x+1
            l(x) = ebenfalls
                   erfunden"
            © Niemand, 2033
            Abruf: 01.01.2033 / 12:00:00
            """);
        HasRates(Men, path + "#column=männlich");
        HasRates(Women, path + "#column=weiblich");
    }

    /// <summary>As the United States' tables: words above symbols, ranges of one year, and an open last group.</summary>
    [Fact]
    public void AHeaderOfWordsAndSymbolsIsOne()
    {
        object?[][] rows =
        [
            ["Table 0. Invented table for males: Inventia, 2030"],
            ["Age (years)", "Probability of dying within the year", "Number surviving", "Person-years in it", "Expectation of life"],
            [null, "qx", "lx", "Lx", "ex"],
            ["0–1", 0.2, 100_000, 90_000, 2.65],
            ["1–2", 0.25, 80_000, 70_000, 2.19],
            ["2–3", 0.5, 60_000, 45_000, 1.75],
            ["3 and over", 1, 30_000, 60_000, 2],
            ["SOURCE: invented."],
        ];
        string path = scratch.Write("males.xlsx", XlsxWithSharedStrings(strict: false, ("Table 0", rows)));
        HasRates(Men, path);
        Near(2, InputFile.ReadLife(path).Life.From(3).Mean, 1e-9);
    }

    /// <summary>As the British office's workbook: sheets of notes, a sheet a period, and the sexes side by side.</summary>
    [Fact]
    public void ASheetAndASexArePicked()
    {
        object?[][] contents = [["Invented tables"], ["2030-2032", "2029-2031"]];
        object?[][] earlier = [["x", "qx"], [0, 0.7], [1, 0.7]];
        object?[][] rows =
        [
            ["Invented Life Tables, Inventia", null, null, null, null, null, "To the list"],
            [],
            ["Made up for a test, from no data at all", null, null, null, null, null, "Nobody's office"],
            ["For the years 2030-2032"],
            [],
            ["Age", "Males", null, null, null, "Females"],
            ["x", "mx", "qx", "lx", "", "mx", "qx", "lx"],
            [0, 0.222, 0.2, 100_000, "", 0.105, 0.1, 100_000],
            [1, 0.286, 0.25, 80_000, "", 0.222, 0.2, 90_000],
            [2, 0.667, 0.5, 60_000, "", 0.286, 0.25, 72_000],
        ];
        byte[] workbook = XlsxWithSharedStrings(strict: false, ("Contents", contents), ("2030-2032", rows), ("2029-2031", earlier));
        string path = scratch.Write("periods.xlsx", workbook);
        HasRates(Men, path + "#sheet=2030-2032,column=males");
        HasRates(Women, path + "#sheet=2030-2032,column=females");
        Refused(() => InputFile.ReadLife(path), "#sheet=2030-2032", "#sheet=2029-2031");
        Refused(() => InputFile.ReadLife(path + "#sheet=2030-2032"), "column=Males", "column=Females");
    }

    /// <summary>As the French office's Strict workbook: the unit in a title, a header of four rows, and ages as text.</summary>
    [Fact]
    public void AUnitInTheTitleScalesTheRates()
    {
        object?[][] rows =
        [
            ["TABLE INVENTÉE DES ANNÉES 2028 - 2030 "],
            ["      Q(x, x+1) inventé, pour 100 000 personnes"],
            [],
            [null, "Sexe masculin", null, null, "Sexe féminin"],
            ["Âge"],
            ["x"],
            [null, "S(x)", "Q(x, x+1)", "E(x)", "S(x)", "Q(x, x+1)", "E(x)"],
            [],
            ["0 ", 100_000, 20_000, 2.2, 100_000, 10_000, 2.7],
            ["1 ", 80_000, 25_000, 1.6, 90_000, 20_000, 1.9],
            ["2 ", 60_000, 50_000, 1, 72_000, 25_000, 1.3],
            [],
            ["Champ : Inventie, au 31 décembre 2030"],
        ];
        string path = scratch.Write("table.xlsx", XlsxWithSharedStrings(strict: true, ("2029", rows[..9]), ("2030", rows)));
        HasRates(Men, path + "#sheet=2030,column=masculin");
        HasRates(Women, path + "#sheet=2030,column=féminin");
        HasRates(Women, path + "#sheet=2030,column=F,per=100000");
    }

    /// <summary>As the French office's series: a row a year, and the ages across.</summary>
    [Fact]
    public void AYearIsPickedWhereAgesRunAcross()
    {
        object?[][] rows =
        [
            ["Quotients inventés, pour 100 000 personnes"],
            ["Sexe féminin"],
            [],
            [null, "Âge en fin d'année"],
            ["Année", "0 an", "1 an", "2 ans"],
            [2029, 11_000, 21_000, 26_000],
            [2030, 10_000, 20_000, 25_000],
            [],
            ["N.B.1. Tout est inventé."],
        ];
        string path = scratch.Write("quotients.xlsx", XlsxWithSharedStrings(strict: true, ("femmes", rows), ("autres", rows[..6])));
        HasRates(Women, path + "#sheet=femmes,column=2030");
        HasRates(Women, path + "#sheet=femmes,column=2030,per=100000");
    }

    /// <summary>As the Austrian office's ods: words broken by hyphens, headers of several rows, and the ages at both edges.</summary>
    [Fact]
    public void AnIndexMayStandAtBothEdges()
    {
        const string Age = "Genaues Alter (erfunden) in Jahren";
        object?[][] rows =
        [
            ["Erfundene Tafel 2030-32"],
            [],
            [Age, "Männer", null, null, "Frauen", null, null, Age],
            [null, "Sterbe-risiko", "Über-lebende", "Stationäre Zahl", "Sterbe-risiko", "Über-lebende", "Stationäre Zahl"],
            [null, null, null, "von x bis x+1", null, null, "von x bis x+1"],
            ["x", "qx", "lx", "Lx", "qx", "lx", "Lx", "x"],
            [],
            [0, 0.2, 100_000, 90_000, 0.1, 100_000, 95_000, 0],
            [1, 0.25, 80_000, 70_000, 0.2, 90_000, 81_000, 1],
            [2, 0.5, 60_000, 45_000, 0.25, 72_000, 63_000, 2],
            [],
            ["Q: NIEMAND. Erfunden am: 01.01.2033"],
        ];
        string path = scratch.Write("tafel.ods", Ods(("2030-2032", rows), ("2029-2031", rows[..8])));
        HasRates(Men, path + "#sheet=2030-2032,column=Männer");
        HasRates(Women, path + "#sheet=2030-2032,column=Frauen");
        HasRates(Women, path + "#sheet=2030-2032,column=E");
    }

    /// <summary>An invented list of members, as an office program saves it. The xls is a compound file.</summary>
    [Theory]
    [InlineData("merged.xls")]
    [InlineData("merged.xlsx")]
    [InlineData("merged.ods")]
    public void SavedWorkbooksAreRead(string name) =>
        Assert.Equal([new(30, 10), new(40, 20), new(50, 30), new AgeGroup(30, 5)], InputFile.ReadAgeGroups(Places.Case("files/" + name)));

    [Fact]
    public void AServiceTableOfCountsGivesDependentProbabilities()
    {
        string path = scratch.Write("service.csv", """
            x,lx,death,withdrawal,inability,retirement
            62,1000,10,190,0,0
            63,800,20,80,40,160
            64,500,25,0,0,475
            """);
        Lifetime life = InputFile.ReadLife(path).Life;
        Assert.Equal(["death", "withdrawal", "inability", "retirement"], life.Causes);
        Near(0.5, life.Survival(2));
        Near(0.055, life.Exits("death", 3));
        Near(40.0 / 800, life.From(63).Exits("inability", 1));
        Near(475.0 / 500, InputFile.ReadDecrements(path)[64, "retirement"]);
        Refused(() => InputFile.ReadLife(path + "#kind=independent"), "counts out of lx");
    }

    /// <summary>As a database's dump of flows: a row for each place and year, under headers that are codes.</summary>
    [Fact]
    public void ASeriesIsPickedFromALongList()
    {
        object?[][] rows =
        [
            ["NR", "FROM", "PLACE", "T", "NOTE", "V", "UNIT"],
            [1, "Trade", "Inventia", 2030, null, 5, "t/yr"],
            [2, "Trade", "Inventia", 2031, null, 6, "t/yr"],
            [3, "Trade", "Madeupia", 2030, null, 70, "t/yr"],
            [4, "Trade", "Madeupia", 2031, null, 80, "t/yr"],
        ];
        string path = scratch.Write("flows.xlsx", XlsxWithSharedStrings(strict: false, ("Flows", rows)));
        Target entrants = InputFile.ReadEntrants(path + "#PLACE=Madeupia,index=T,column=V");
        Assert.Equal(2030, entrants.StartTime);
        Assert.Equal(70, entrants.At(0));
        Assert.Equal(80, entrants.At(1));
    }

    private static void HasRates(double[] rates, string source)
    {
        Lifetime life = InputFile.ReadLife(source).Life;
        Assert.Equal(0, life.EntryAge);
        Assert.All(rates.Index(), rate => Near(rate.Item, 1 - life.From(rate.Index).Survival(1), 1e-14));
    }
}

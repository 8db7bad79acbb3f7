using System.Text;
using Bestand.Files;
using static Bestand.Tests.Files.Workbooks;

namespace Bestand.Tests.Files;

/// <summary>One invented table, q = 0.0125, 0.02 and 0.25 at ages 60 to 62, in the forms that people save it in.</summary>
public sealed class LifeFileTests : IDisposable
{
    private static readonly object[][] Cells =
    [
        ["age", "qx"],
        [60, 0.0125],
        [61, 0.02],
        [62, 0.25],
    ];

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("age,qx\r\n60,0.0125\r\n61,0.02\r\n62,0.25")]
    [InlineData("AGE,QX\r60,0.0125\r61,2e-2\r62,.25\r")]
    [InlineData("sep=;\nAlter;qx\n60;0,0125\n61;0,02\n62;0,25\n")]
    [InlineData("âge\tQuotient de mortalité\n62\t0,25\n60\t0,0125\n61\t0,02\n")]
    [InlineData(
        "Invented table, 2020\n\n  Age      qx    ax\n   60  0.0125   0.5\n   61  0.0200     .\n   62  0.2500   0.5\n\nSource: none\n"
    )]
    [InlineData("Alter qx\n60 0,0125\n61 0,02\n62 0,25\n")]
    [InlineData("60,0.0125\n61,0.02\n62,0.25\n")]
    [InlineData("age,q\n\"60\",\"0,0125\"\n\"61\",\"0,02\"\n\"62\",\"0,25\"\n")]
    [InlineData("age;q\n60;1,25 %\n61;20 ‰\n62;25%\n")]
    [InlineData("age,qx (‰)\n60,12.5\n61,20\n62,250\n")]
    [InlineData("age,1000 qx\n60,12.5\n61,20\n62,250\n")]
    [InlineData("age,qx\n(years),[%]\n60,1.25\n61,2\n62,25\n")]
    [InlineData("age,q\n60,1250\n61,2000\n62,25000\n", "#per=100000")]
    [InlineData("age;lx\n60;1'000'000\n61;987\u202F500\n62;967 750\n63;725.812,5\n")]
    [InlineData("age,lx\n60,\"1,000,000\"\n61,\"987,500\"\n62,\"967,750\"\n63,\"725,812.5\"\n")]
    [InlineData("age,Lx,lx\n60,99,1000\n61,98,987.5\n62,97,967.75\n63,96,725.8125\n")]
    [InlineData("age,px\n60,0.9875\n61,0.98\n62,0.75\n")]
    [InlineData("age,dx\n60,12.5\n61,19.75\n62,241.9375\n63,725.8125\n")]
    [InlineData("age,mx,lx,qx\n60,0.9,7,0.0125\n61,0.9,6,0.02\n62,0.9,5,0.25\n")]
    [InlineData(
        "Title\n\nAlter;Sterbewahrscheinlichkeit;\n60 Jahre;0,0125;e\n\n61 Jahre;0,02;p\n62 Jahre;0,25;e\n\"1) vorläufig,\nzwei Zeilen\"\n"
    )]
    [InlineData("Age (years),Probability of dying\n,qx\n60–61,0.0125\n61–62,0.02\n62–63,0.25\n63–64,.\n")]
    [InlineData(",Males,,Females,\nage,qx,lx,qx,lx\n60,0.5,9,0.0125,9\n61,0.5,8,0.02,8\n62,0.5,7,0.25,7\n", "#column=females")]
    [InlineData(
        ",,Males,,,Females,\nage,qx,lx,ex,qx,lx,ex\n60,0.5,9,1,0.0125,9,1\n61,0.5,8,1,0.02,8,1\n62,0.5,7,1,0.25,7,1\n",
        "#column=Females"
    )]
    [InlineData("age,m,f\n60,0.0125,0.5\n61,0.02,0.5\n62,0.25,0.5\n", "#column=m")]
    [InlineData("age,qx,,age,qx\n20,0.5,,60,0.0125\n21,0.5,,61,0.02\n22,0.5,,62,0.25\n", "#column=E")]
    [InlineData("Year,Age,qx\n2019,60,0.5\n2019,61,0.5\n2020,60,0.0125\n2020,61,0.02\n2020,62,0.25\n", "#year=2020")]
    [InlineData("Men\nage,qx\n60,0.5\n61,0.5\n\nWomen\nage,qx\n60,0.0125\n61,0.02\n62,0.25\n", "#sheet=2")]
    [InlineData("age,60,61,62\nqx,0.0125,0.02,0.25\n")]
    [InlineData("Mortality table, interest 2.5 %\n\nage,qx (80% of base)\n60*,0.0125 p\n61,0.02 1)\n62¹,0.25\n\nSource: an office, 2020\n")]
    [InlineData("Alter;qx in v.T.\n60;12,5\n61;20\n62;250\n")]
    [InlineData("age,qx\n58,\n59,.\n60,12.5\n61,20\n62,250\nAll values per mille\n")]
    [InlineData("Année;60 ans;61 ans;62 ans\n2019;0,5;0,5;0,5\n2020;0,0125;0,02;0,25\n", "#column=2020")]
    [InlineData("n,when,value\n1,60,0.0125\n2,61,0.02\n3,62,0.25\n", "#index=when,column=C,kind=q")]
    [InlineData(
        "Table Name:,Invented\nContent Type:,Mortality\n\nTable # ,1\n"
            + "\"Row, Column (if applicable)->AxisName:\",Age\n\nRow\\Column,1\n60,0.0125\n61,0.02\n62,0.25\n"
    )]
    public void TextFormsGiveTheSameTable(string text, string selectors = "") => IsTheTable(scratch.Write("life.csv", text) + selectors);

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("windows-1252", false)]
    public void EncodingsGiveTheSameTable(string name, bool mark)
    {
        Encoding encoding = CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        byte[] bytes =
        [
            .. mark ? encoding.GetPreamble() : [],
            .. encoding.GetBytes("Âge;männlich;weiblich\n60–61;12,5 ‰;1\n61–62;20 ‰;1\n62–63;250 ‰;1\n"),
        ];
        IsTheTable(scratch.Write("life.txt", bytes) + "#column=männlich");
    }

    [Fact]
    public void WorkbooksGiveTheSameTable()
    {
        object[][] notes = [["Read me"]];
        object[][] other = [["age", "qx"], [1, 0.5]];
        object[][] asText = [["age", "qx"], ["60", "0,0125"], ["61", " 0.02 "], [62, 0.25]];
        IsTheTable(scratch.Write("a.xlsx", Xlsx(strict: false, ("Notes", notes), ("Life", Cells))));
        IsTheTable(scratch.Write("b.xlsx", Xlsx(strict: true, ("1", other), ("Life", Cells))) + "#sheet=2");
        IsTheTable(scratch.Write("c.xlsx", Xlsx(strict: false, ("2", asText), ("Other", other))) + "#sheet=2");
        IsTheTable(scratch.Write("d.ods", Ods(Cells)));
        IsTheTable(scratch.Write("e.xls", Xls(Cells)));
    }

    [Fact]
    public void StandardInputIsAFileToo() =>
        Assert.Equal([0.0125, 1], Outcome.Of(Outcome.Tool(scratch.Folder, "table", "-"), "age,qx\n60,0.0125\n61,1\n")["q"]);

    [Fact]
    public void XtbmlIsReadByItsValues()
    {
        string rates = XtbmlTable("Invented", "Age", XtbmlAxis(60, 1, " 1.25E-02 ", "0.02", "0.25", ""));
        IsTheTable(scratch.Write("a.xml", Xtbml("Annuitant Mortality", rates)));

        string younger = XtbmlTable("", "Age", XtbmlAxis(60, 1, "100000", "98750"));
        string older = XtbmlTable("", "Age", XtbmlAxis(62, 1, "96775", "72581.25"));
        IsTheTable(scratch.Write("b.xml", Xtbml("Life Table", younger, older)));

        string select = XtbmlTable("Select", "Age,Duration", XtbmlRow(59, 1, "0.1", "0.1") + XtbmlRow(60, 1, "0.0125", "0.02", ""));
        string ultimate = XtbmlTable("Ultimate", "Age", XtbmlAxis(61, 1, "0.3", "0.25"));
        IsTheTable(InputFile.ReadLife(scratch.Write("c.xml", Xtbml("Mortality", select, ultimate))).Life.From(60));

        string perMille = XtbmlTable("", "Age", XtbmlAxis(60, 1, "1.4", "3.3", "21"));
        Refused(() => InputFile.ReadLife(scratch.Write("d.xml", Xtbml("Projection Scale", rates))), "improvement");
        Refused(() => InputFile.ReadLife(scratch.Write("e.xml", Xtbml("Claim Incidence", perMille))), "per=1000");
        Refused(() => InputFile.ReadLife(scratch.Write("f.xml", Xtbml("Mortality", rates, rates))), "sheet=1", "sheet=2", "Invented");
    }

    [Theory]
    [InlineData("age,lx\n0,1000\n1,990\n5,980\n10,900\n15,600\n", "")]
    [InlineData("age,qx\n<1,0.01\n1-4,0.010101010101010101\n5-9,0.08163265306122449\n10-14,0.3333333333333333\n15+,1\n", "")]
    [InlineData("age,qx\n0,0.01\n1,0.010101010101010101\n5,0.08163265306122449\n10,0.3333333333333333\n", "#rates=group")]
    public void AbridgedTablesKeepTheirSurvivors(string text, string selectors)
    {
        Lifetime life = InputFile.ReadLife(scratch.Write("life.csv", text) + selectors).Life;
        Assert.All([(1, 0.99), (5, 0.98), (10, 0.9), (15, 0.6)], given => Near(given.Item2, life.Survival(given.Item1), 1e-14));
        Assert.True(life.Force(10.5) < life.Force(14.5));
    }

    [Theory]
    [InlineData("age,qx,ex\n99,0.3,3\n100 and over,1,2.5\n", 2.5)]
    [InlineData("age,mx,qx\n99,0.3,0.3\n100+,0.4,1\n", 2.5)]
    [InlineData("Alter;qx\n99;0,3\n100 und älter;1\n", 0.5)]
    public void AnOpenGroupKeepsItsRateOrExpectation(string text, double expectation) =>
        Near(expectation, InputFile.ReadLife(scratch.Write("life.csv", text)).Life.From(100).Mean, 1e-9);

    [Theory]
    [InlineData("age,mx\n0,0.2\n", "", 0.2 / 1.1)]
    [InlineData("age,mu\n0,0.2\n", "", 0.18126924692201815)]
    [InlineData("t,p\n1,0.25\n2,0.75\n", "#kind=pmf", 0.25)]
    public void OtherKindsBecomeRates(string text, string selectors, double q) =>
        Near(1 - q, InputFile.ReadLife(scratch.Write("life.csv", text) + selectors).Life.Survival(1), 1e-15);

    [Theory]
    [InlineData("age,male,female\n60,0.1,0.2\n61,0.1,0.2\n", "column=male", "column=female")]
    [InlineData("age,smoker,nonsmoker\n60,0.1,0.2\n61,0.1,0.2\n", "column=smoker", "kind=dependent")]
    [InlineData("year,age,q\n2019,60,0.1\n2019,61,0.1\n2020,60,0.2\n2020,61,0.2\n", "year=2019", "year=2020")]
    [InlineData("age,q\n60,12.5\n61,13.5\n", "per=1000", "per=100000")]
    [InlineData("age;lx\n60;1,234\n61;1,100\n", "decimal=point", "decimal=comma")]
    [InlineData("age,q\n60,0.1\n65,0.2\n70,0.3\n", "rates=group", "rates=yearly")]
    [InlineData("age,value\n60,0.99\n61,0.98\n", "kind=p", "kind=l")]
    [InlineData("age,survival probability\n60,1\n61,0.98\n", "kind=l", "kind=p")]
    [InlineData("age,q\n20,0.25\n21,0.3\nAlle Werte in Promille\n", "per=1000", "per=1")]
    [InlineData("age,annual probability of death\n20-24,0.001\n25-29,0.002\n", "rates=yearly", "rates=group")]
    [InlineData("Independent rates\nage,death,lapse\n20,0.1,0.2\n21,0.1,0.2\n", "kind=independent", "kind=dependent")]
    public void TwoReadingsAreListedReadyToPaste(string text, string one, string other)
    {
        string path = scratch.Write("life.csv", text);
        Refused(() => InputFile.ReadLife(path), $"\"{path}#{one}\"", $"\"{path}#{other}\"");
        Assert.NotEmpty(InputFile.ReadLife($"{path}#{one}").Notes);
    }

    [Theory]
    [InlineData("age,q\n60,0.1\n61,0.1\n61,0.2\n", "row 4, column A", "twice")]
    [InlineData("age,q\n60,0.1\n61,0.1\n63,0.2\n64,0.2\n", "row 4, column A", "gap")]
    [InlineData("age,lx\n60,100\n61,90\n62,95\n", "row 4, column B", "rise")]
    [InlineData("age,q\n60,0.1\n61,\n62,0.2\n", "row 3, column B", "missing")]
    [InlineData("age,q\n60,0.1\n61,0.l\n", "row 3, column B", "not a number")]
    [InlineData("age,q\n6o,0.1\n61,0.1\n62,0.1\n", "row 2, column A", "not an age")]
    [InlineData("age,q\n60,0.1\n61,0.1\n6z,0.1\n", "row 4, column A", "not an age")]
    [InlineData("age,q\n60,1%\n61,0.9\n62,2%\n", "row 3, column B", "lacks the unit")]
    [InlineData("age,q\n60,0.1\n61,-0.1\n", "row 3, column B", "negative")]
    [InlineData("age,q\n60,0,1\n61,0,2\n", "row 2, column C", "more cells")]
    [InlineData("age,q,note\n60,0.1,5\" pipe\n61,0.2,x\n", "row 2, column C", "quote")]
    public void FaultsNameTheFileTheRowAndTheCell(string text, string place, string cause) =>
        Refused(() => InputFile.ReadLife(scratch.Write("faulty.csv", text)), "faulty.csv", place, cause);

    [Theory]
    [InlineData("#DIV/0!")]
    [InlineData("=B4*2")]
    public void AnErrorOrAFormulaWithoutAResultIsNoMissingValue(string cell) =>
        Refused(
            () => InputFile.ReadLife(scratch.Write("a.xlsx", Xlsx(strict: false, ("Life", [.. Cells, [63, cell]])))),
            "row 5, column B"
        );

    [Theory]
    [InlineData("age,Dx,Nx\n60,100,180\n61,80,80\n")]
    [InlineData("age,deaths,exposure\n60,10,1000\n61,12,900\n")]
    public void OtherTablesAreNotTakenForLives(string text) =>
        Refused(() => InputFile.ReadLife(scratch.Write("life.csv", text)), "no life table");

    [Fact]
    public void AColumnThatSumsTheOthersIsNoCause() =>
        Assert.Equal(
            ["death", "lapse"],
            InputFile.ReadDecrements(scratch.Write("causes.csv", "age,death,lapse,tau\n20,0.01,0.05,0.06\n21,0.02,0.05,0.07\n")).Causes
        );

    [Fact]
    public void AFirstRowWithoutAValueIsNoTitle() =>
        Refused(() => InputFile.ReadAgeGroups(scratch.Write("members.csv", "age,count\n30,\n40,10\n")), "row 2, column B", "missing");

    [Fact]
    public void AWrongSelectorIsReplacedInTheOffers()
    {
        string path = scratch.Write("life.csv", "age,men,women\n60,0.1,0.2\n");
        Refused(() => InputFile.ReadLife(path + "#column=male"), $"\"{path}#column=men\"");
    }

    private static void IsTheTable(string source) => IsTheTable(InputFile.ReadLife(source).Life);

    private static void IsTheTable(Lifetime life)
    {
        Assert.Equal((60, 4), (life.EntryAge, life.Limit));
        Assert.All([(1, 0.9875), (2, 0.96775), (3, 0.7258125)], exact => Near(exact.Item2, life.Survival(exact.Item1), 1e-15));
    }
}

using System.Text;
using Bestand.Files;
using static Bestand.Tests.Files.Workbooks;

namespace Bestand.Tests.Files;

/// <summary>
/// XTbML and the Society of Actuaries' CSV export, laid out like the files of <see cref="PublishedTableTests"/>. All names and
/// numbers are invented, so these tests run where those files are absent.
/// </summary>
public sealed class InventedExchangeTests : IDisposable
{
    private const string SelectExport = """
        Table Name:,"Invented Select – Lighthouse Keepers, “Basic”",,
        Table Identity:,0,,
        Content Type:,Insured Lives Mortality,,
        Table Description:,Invented for a test,,
        EffDate:,,,
        Comments:,"Made up, from 1 to 3; nobody’s experience",,

        Table # ,1,,
        Table Description:,Invented select rates,,
        Scaling Factor:,0,,
        "Row, Column (if applicable)->AxisName:",Age,Duration,
        "Row, Column (if applicable)->MinScaleValue:",40,1,

        Row\Column,1,2,
        40,0.1,0.2,
        41,0.15,0.25,

        Table # ,2,,
        Table Description:,Invented ultimate rates,,
        "Row, Column (if applicable)->AxisName:",Age,,

        Row\Column,1,,
        42,0.4,,
        43,0.5,,
        44,1,,
        """;

    private static readonly string SelectXml = Xtbml(
        "Insured Lives Mortality",
        XtbmlTable("Invented select rates", "Age,Duration", XtbmlRow(40, 1, "0.1", "0.2") + XtbmlRow(41, 1, "0.15", "0.25")),
        XtbmlTable("Invented ultimate rates", "Age", XtbmlAxis(42, 1, "0.4", "0.5", "1"))
    );

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("xml")]
    [InlineData("csv")]
    public void ASelectTableFollowsItsRowAndThenTheUltimateRates(string form)
    {
        Lifetime life = InputFile.ReadLife(SelectFile(form)).Life;
        Near(0.9 * 0.8 * 0.6 * 0.5, life.From(40).Survival(4));
        Near(0.85 * 0.75 * 0.5, life.From(41).Survival(3));
        Assert.Equal([0.15, 0.25, 0.5, 1], Outcome.Of("table", SelectFile(form), "--entry-age", "41")["q"]);
    }

    [Theory]
    [InlineData("xml")]
    [InlineData("csv")]
    public void OneDurationOrTheUltimateRatesCanBePicked(string form)
    {
        Near(0.9 * 0.85, InputFile.ReadLife(SelectFile(form) + "#sheet=1,column=1").Life.Survival(2));
        Assert.Equal([0.4, 0.5, 1], Outcome.Of("table", SelectFile(form) + "#sheet=2")["q"]);
    }

    [Fact]
    public void TablesWhoseAgesOverlapAreOfferedByTheirDescriptions()
    {
        string keepers = XtbmlTable("Invented keepers", "Age", XtbmlAxis(60, 1, "0.1", "0.2"));
        string pilots = XtbmlTable("Invented pilots", "Age", XtbmlAxis(61, 1, "0.3", "0.4"));
        string path = scratch.Write("two.xml", Xtbml("Annuitant Mortality", keepers, pilots));
        Refused(() => InputFile.ReadLife(path), "#sheet=1\"   Invented keepers", "#sheet=2\"   Invented pilots");
        Near(0.7 * 0.6, InputFile.ReadLife(path + "#sheet=2").Life.Survival(2));
    }

    [Fact]
    public void SurvivorsInWideningStepsAreKept()
    {
        string young = XtbmlTable("Invented", "Age", XtbmlAxis(0, 1, "800", "700", "650"));
        string old = XtbmlTable("Invented", "Age", XtbmlAxis(5, 5, "600", "400", "100"));
        string path = scratch.Write("steps.xml", Xtbml("Life Table", young, old));
        Near(400.0 / 800, InputFile.ReadLife(path).Life.Survival(10));
        Near(100.0 / 600, InputFile.ReadLife(path + "#sheet=2").Life.Survival(10));
    }

    [Fact]
    public void ATableByMonthIsNoLife()
    {
        string claims = XtbmlTable("Invented", "Month,Age", XtbmlRow(3, 30, "0.1", "0.2") + XtbmlRow(4, 30, "0.1", "0.2"));
        Refused(() => InputFile.ReadLife(scratch.Write("claims.xml", Xtbml("Claim Termination", claims))), "by Month and Age");
    }

    [Fact]
    public void AScaleByAgeImprovesAndIsNoLife()
    {
        string rates = XtbmlAxis(64, 1, "0.03", "0.02");
        string path = scratch.Write("scale.xml", Xtbml("Projection Scale", XtbmlTable("Invented", "Age", rates)));
        Near(1 - 0.02, FactorAt65(path, year: 2031), 1e-15);
        Near((1 - 0.02) * (1 - 0.02), FactorAt65(path, year: 2032), 1e-15);
        Outcome.Of("project", "--life", path, "--size", "10", "--to", "5").IsBadInput("not a life table", "--improvement");
    }

    [Fact]
    public void AScaleByAgeAndYearMayWorsen()
    {
        string rates = XtbmlRow(64, 2030, "0.07", "0.08", "0.09") + XtbmlRow(65, 2030, "0.05", "-0.01", "0.04");
        string path = scratch.Write("scale.xml", Xtbml("Projection Scale", XtbmlTable("Invented", "Age,Year", rates)));
        Near(1 + 0.01, FactorAt65(path, year: 2031), 1e-15);
        Near((1 + 0.01) * (1 - 0.04), FactorAt65(path, year: 2032), 1e-15);
        Refused(() => InputFile.ReadLife(path), "not a life table");
    }

    /// <summary>What the rate of 2030 at age 65 is multiplied by in a later year.</summary>
    private static double FactorAt65(string path, int year)
    {
        Improvement scale = InputFile.ReadImprovement(path) with { StartYear = year, BaseYear = 2030 };
        return scale.Factors(0)(65, 0);
    }

    /// <summary>As they are published: the XML with a byte-order mark, and the export in Windows-1252.</summary>
    private string SelectFile(string form) =>
        form == "xml"
            ? scratch.Write("select.xml", "\uFEFF" + SelectXml)
            : scratch.Write("select.csv", CodePagesEncodingProvider.Instance.GetEncoding(1252)!.GetBytes(SelectExport));
}

using Bestand.Files;
using static Bestand.Tests.Files.Workbooks;

namespace Bestand.Tests.Files;

/// <summary>Exchange files whose tables must be joined, spread or refused. Each is written as XTbML and as its CSV export.</summary>
public sealed class ExchangePartsTests : IDisposable
{
    private static readonly Part Ultimate = new("Invented", null, "41 0.3", "42 0.4", "43 0.5", "44 1");

    private readonly Scratch scratch = new();

    private string content = "Insured Lives Mortality";
    private string comments = "Invented";
    private int scaling;

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("")]
    [InlineData("#sheet=1")]
    [InlineData("#sheet=2")]
    public void SelectTablesForDifferentEntryAgesAreJoined(string selectors)
    {
        foreach (string path in Files(new("Young", 1, "40 0.1 0.2"), new("Old", 1, "41 0.15 0.25"), Ultimate))
        {
            Near(0.9 * 0.8 * 0.6, Life(path + selectors).From(40).Survival(3));
            Near(0.85 * 0.75 * 0.5, Life(path + selectors).From(41).Survival(3));
        }
    }

    [Fact]
    public void SelectTablesForDifferentDurationsAreJoined() =>
        Assert.All(
            Files(new("Early", 1, "39 0.1 0.2"), new("Late", 3, "39 0.25 0.35"), Ultimate),
            path => Near(0.9 * 0.8 * 0.75 * 0.65 * 0.5, Life(path).Survival(5))
        );

    [Fact]
    public void OneSelectYearIsFollowedByTheUltimateRatesOfTheAttainedAge() =>
        Assert.All(
            Files(new("First", 1, "40 0.1", "41 0.2"), Ultimate with { FirstDuration = 2 }),
            path => Near(0.8 * 0.6 * 0.5, Life(path).From(41).Survival(3))
        );

    [Fact]
    public void RowsByAttainedAgeAreReadDownTheDiagonal()
    {
        foreach (string path in Files(new("values of q[x-t]+t", 1, "40 0.1 0.2", "41 0.15 0.25"), Ultimate))
        {
            Near(0.9 * 0.75 * 0.6, Life(path).From(40).Survival(3));
            Refused(() => Life(path).From(41), "no row for entry age 41");
        }
    }

    [Fact]
    public void ALaterYearAloneMustSayWhatItsAgesAre() =>
        AllRefused(Files(new("A", 1, "40 0.1"), new("B", 2, "40 0.2"), Ultimate with { FirstDuration = 3 }), "at entry or attained");

    [Fact]
    public void MissingDurationsAreRefused()
    {
        AllRefused(Files(new("Late", 3, "40 0.1 0.2"), Ultimate), "begin at duration 3");
        AllRefused(Files(new("Early", 1, "39 0.1 0.2"), new("Late", 4, "39 0.2 0.3")), "duration 3 is missing");
        AllRefused(Files(new("Early", 1, "40 0.1 0.2"), Ultimate with { FirstDuration = 4 }), "begin only at 4");
    }

    [Fact]
    public void EachOfSeveralLivesGetsItsOwnUltimateRates()
    {
        Part keepers = new("Keepers select", 1, "40 0.1 0.2");
        Part pilots = new("Pilots select", 1, "40 0.3 0.4");
        foreach (string path in Files(keepers, pilots, new("Keepers ultimate", null, "42 0.5"), new("Pilots ultimate", null, "42 0.8")))
        {
            Refused(() => Life(path), "#sheet=1\"", "#sheet=2\"");
            Near(0.9 * 0.8 * 0.5, Life(path + "#sheet=1").Survival(3));
            Near(0.7 * 0.6 * 0.2, Life(path + "#sheet=2").Survival(3));
        }

        AllRefused(Files(keepers, pilots, Ultimate, Ultimate).Select(path => path + "#sheet=2"), "which ultimate rates");
    }

    [Fact]
    public void CentralEntryAgesStandForTheirRangesOnlyIfTheFileSaysSo()
    {
        Part select = new("Invented", 1, "42 0.1 0.2", "47 0.3 0.4");
        Assert.All(Files(select), path => Refused(() => Life(path).From(44), "no row for entry age 44"));
        comments = "Coded by the central age of each band";
        foreach (string path in Files(select))
        {
            Near(0.9 * 0.8, Life(path).From(44).Survival(2));
            Near(0.7 * 0.6, Life(path).From(45).Survival(2));
            Assert.Contains(InputFile.ReadLife(path).Notices, notice => notice.Contains("no ultimate rates", StringComparison.Ordinal));
        }
    }

    [Fact]
    public void CentralAgesStandForTheirRanges()
    {
        foreach (string path in Files(new Part("Maximum Central Age: 10 and over", null, "2 0.1", "7 0.2", "10 0.5")))
        {
            Refused(() => Life(path), "#rates=yearly\"", "#rates=group\"", "#kind=m\"");
            Near(Math.Pow(0.9 * 0.8, 5) * 0.5 * 0.5, Life(path + "#rates=yearly").Survival(12));
            Near(0.9 * 0.8, Life(path + "#rates=group").Survival(10));
            Near(Math.Exp(-1.5), Life(path + "#kind=m").Survival(10));
        }
    }

    [Theory]
    [InlineData("Selection Factors", "multiply the rates")]
    [InlineData("Claim Cost (in Disability)", "amounts of money")]
    public void FactorsAndCostsAreNoLives(string declared, string reason)
    {
        content = declared;
        AllRefused(Files(Ultimate, Ultimate), reason);
    }

    [Fact]
    public void ScaledValuesAreRefused()
    {
        scaling = 3;
        AllRefused(Files(Ultimate), "is 3 instead of 0");
    }

    private static Lifetime Life(string source) => InputFile.ReadLife(source).Life;

    private static void AllRefused(IEnumerable<string> sources, string reason) =>
        Assert.All(sources, source => Refused(() => Life(source), reason));

    private string[] Files(params Part[] parts)
    {
        string classification = $"<ContentType>{content}</ContentType><Comments>{comments}</Comments>";
        string xml = $"<XTbML><ContentClassification>{classification}</ContentClassification>{string.Concat(parts.Select(Xml))}</XTbML>";
        string export = $"Content Type:,{content}\nComments:,{comments}\n{string.Concat(parts.Select(Export))}";
        return [scratch.Write("parts.xml", xml), scratch.Write("parts.csv", export)];
    }

    private string Xml(Part part)
    {
        string range = $"<MinScaleValue>{part.FirstDuration}</MinScaleValue><MaxScaleValue>{part.LastDuration}</MaxScaleValue>";
        string across = part.FirstDuration is null ? "" : $"<AxisDef><AxisName>Duration</AxisName>{range}</AxisDef>";
        string axes = $"<AxisDef><AxisName>Age</AxisName></AxisDef>{across}";
        string metaData = $"<ScalingFactor>{scaling}</ScalingFactor><TableDescription>{part.Description}</TableDescription>{axes}";
        IEnumerable<string[]> rows = part.Rows.Select(row => row.Split(' '));
        string values = part.Width == 1
            ? $"<Axis>{string.Concat(rows.Select(row => $"<Y t='{row[0]}'>{row[1]}</Y>"))}</Axis>"
            : string.Concat(rows.Select(row => XtbmlRow(int.Parse(row[0]), part.FirstDuration!.Value, row[1..])));
        return $"<Table><MetaData>{metaData}</MetaData><Values>{values}</Values></Table>";
    }

    private string Export(Part part) =>
        $"""
        Table # ,1
        Table Description:,{part.Description}
        Scaling Factor:,{scaling}
        "Row, Column (if applicable)->AxisName:",Age,{(part.FirstDuration is null ? "" : "Duration")}
        "Row, Column (if applicable)->MinScaleValue:",0,{part.FirstDuration}
        "Row, Column (if applicable)->MaxScaleValue:",0,{part.LastDuration}
        Row\Column,{string.Join(',', Enumerable.Range(part.FirstDuration ?? 1, part.Width))}
        {string.Join('\n', part.Rows).Replace(' ', ',')}

        """;

    /// <summary>A table whose rows are an age and its rates, parted by spaces.</summary>
    private sealed record Part(string Description, int? FirstDuration, params string[] Rows)
    {
        public int Width => Rows[0].Split(' ').Length - 1;

        public int? LastDuration => FirstDuration + Width - 1;
    }
}

using Bestand.Files;

namespace Bestand.Tests.Files;

/// <summary>Series as they are exported and published. In the texts, | parts the rows; all figures are invented.</summary>
public sealed class SeriesTests : IDisposable
{
    private const string WorldBank =
        "Data Source,Indicators,||Country Name,Country Code,Indicator Name,2019,2020,2021,2022,|"
        + "Northland,NOL,\"Population, total\",9,10,12,15,|Southland,SOL,\"Population, total\",,5,6,7,";

    private const string Eurostat = "unit,geo\\time\t2022 \t2021 \t2020 |NR,NO\t15 \t12 \t10 |NR,SO\t7 ep\t: c\t5 b";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("region,2020,2021,2022|N,10,12,15|S,5,6,7", "#region=S")]
    [InlineData("year,2020,2021,2022|stock,5,6,7", "")]
    [InlineData("2020,2021,2022|5,6,7", "")]
    [InlineData("Series,2020 [YR2020],2022 [YR2022]|Staff,5,7", "")]
    [InlineData(WorldBank, "#Country Code=SOL")]
    [InlineData(Eurostat, "#geo=SO")]
    [InlineData("geo,TIME_PERIOD,OBS_VALUE,OBS_FLAG|SO,2020,5,b|SO,2022,7,", "")]
    [InlineData("Nr;Datum;Bestand|1;01.01.2020;5|2;01.01.2022;7", "")]
    [InlineData("date,stock|2019-12-31,5|2021-12-31,7", "")]
    [InlineData("Nr;Anno;Organico|1;2020;5|2;2022;7", "")]
    [InlineData("id,year,stock|a,2020,5|b,2022,7|Total,4042,12", "")]
    [InlineData("2020,5|2022,7", "")]
    public void EveryLayoutGivesTheSameTarget(string text, string selectors)
    {
        Target target = InputFile.ReadTarget(Write(text) + selectors);
        Assert.Equal((2020, 2022), (target.StartTime, target.EndTime));
        Assert.Equal([5, 6, 7], [target.StockAt(2020), target.StockAt(2021), target.StockAt(2022)]);
    }

    [Fact]
    public void TheSameDayIsWholeYearsApartInLeapYearsToo() =>
        Assert.Equal(2028.5, InputFile.ReadTarget(Write("date,stock|2027-07-01,5|2028-07-01,7")).EndTime);

    [Fact]
    public void SeveralSeriesAreOfferedByTheirShortKey() => Refused(() => InputFile.ReadTarget(Write(WorldBank)), "#Country Code=SOL\"");

    [Fact]
    public void FlagsAndGapsAreToldAndAGapInEntrantsIsRefused()
    {
        string source = Write(Eurostat) + "#geo=SO";
        string errors = Outcome.Of("project", "--life", "sult", "--target", source).Errors;
        Assert.All(["no value for 2021", "2022: ep"], told => Assert.Contains(told, errors, StringComparison.Ordinal));
        Refused(() => InputFile.ReadEntrants(source), "2021 is missing");
    }

    [Theory]
    [InlineData("Year,Staff,Budget|H1 2025,100,7|H2 2025,110,8", "'H1 2025' is not understood")]
    [InlineData("Quarter,Staff,Budget|2025-Q1,100,7|2025-Q2,110,8", "'2025-Q1' is not understood")]
    public void ValuesNeverStandInForTimesThatAreNotUnderstood(string text, string cause) =>
        Refused(() => InputFile.ReadTarget(Write(text)), cause);

    [Theory]
    [InlineData("Year,Headcount|2025,100|2026,105", "Headcount is taken as the entrants")]
    [InlineData("Year,Stock in use (kt)|2025,100|2026,105", "Stock in use (kt) is taken as the entrants")]
    [InlineData("Year,Budgeted FTE|2025,100|2026,105", "is in full-time equivalents")]
    [InlineData("Year,Entrants|2025,100|2027,105", "no row for 2026")]
    public void DoubtfulEntrantsGetANotice(string text, string notice) =>
        Assert.Contains(notice, Outcome.Of("project", "--life", "sult", "--entrants", Write(text)).Errors, StringComparison.Ordinal);

    [Theory]
    [InlineData("year,stock|1990,100|2000,120", "", "The stock of 1990 is taken as all new")]
    [InlineData("year,stock|1990,100|2000,120", "steady", "a stock that was level up to 1990")]
    [InlineData("year,stock|1990,100|2000,120", "new", "")]
    [InlineData("year,stock|1990,100|2000,100", "steady", "")]
    [InlineData("year,stock|1990,0|2000,120", "", "")]
    public void TheAgesOfAFirstStockAreTold(string text, string initial, string notice)
    {
        string[] start = initial.Length > 0 ? ["--initial", initial] : [];
        string errors = Outcome.Of(["project", "--life", "lognormal(mean=35,sd=12)", "--target", Write(text), .. start]).Errors;
        Assert.Contains(notice, errors, StringComparison.Ordinal);
        Assert.Equal(notice.Length > 0, errors.Contains("notice:", StringComparison.Ordinal));
    }

    private string Write(string text) => scratch.Write("series.csv", text.Replace('|', '\n'));
}

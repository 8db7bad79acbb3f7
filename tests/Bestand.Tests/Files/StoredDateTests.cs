using System.Diagnostics;

namespace Bestand.Tests.Files;

/// <summary>One born on 31 December 1980 is 46 on 31 December 2026, however and wherever that is read.</summary>
public sealed class StoredDateTests : IDisposable
{
    /// <summary>31 December 1980 as Excel counts: 81 years with 20 leap days, and the one of 1900 that never was.</summary>
    private const int Born = 81 * 365 + 20 + 1;

    private static readonly string[] Zoned =
        ["1980-12-31T00:00:00Z", "1980-12-31T23:30:00-11:00", "1980-12-31T00:30:00+13:00", "1980-12-31Z", "1980-12-31+01:00"];

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("xlsx")]
    [InlineData("xls")]
    public void EveryBuiltInFormatOfADateGivesADate(string format)
    {
        int[] ids = [14, 15, 22, 27, 30, 31, 36, 50, 55, 58, 71, 81];
        var sheet = new StyledSheet([["id", "birth date"], .. ids.Select(id => new object[] { $"m{id}", new BuiltIn(Born, id) })]);
        string list = scratch.Write("a." + format, StyledSheet.Saved(format, sheet));
        AreAll46(ids.Length, Outcome.Of([.. Line(list), "--valuation-date", "2026-12-31"]));
    }

    [Theory]
    [InlineData("31 Dec 1980 23:30 -0500")]
    [InlineData("31-DEC-1980 00:00:00")]
    [InlineData("31.12.1980 23:30")]
    [InlineData("1980-12-31t23:30:00z")]
    public void ATimeAfterADateIsLeftOut(string date)
    {
        string list = scratch.Write("a.csv", $"id,birth date\na,{date}\n");
        AreAll46(1, Outcome.Of([.. Line(list), "--valuation-date", "2026-12-31"]));
    }

    [Theory]
    [InlineData("xlsx", "America/New_York", "2026-12-31T00:00:00Z")]
    [InlineData("ods", "Pacific/Auckland", "2026-12-31T23:30:00-11:00")]
    [InlineData("csv", "America/New_York", "2026-12-31T00:30:00+13:00")]
    public void ADateWithAZoneIsTheDayThatIsWritten(string format, string zone, string valuationDate)
    {
        string list = scratch.Write("a." + format, ZonedList(format));
        string scenario = scratch.Write("s.toml", $"valuation-date = {valuationDate}\n");
        ProcessStartInfo tool = Outcome.Tool(scratch.Folder, [.. Line(list), scenario]);
        tool.Environment["TZ"] = zone;
        AreAll46(Zoned.Length, Outcome.Of(tool));
    }

    private static string[] Line(string list) => ["project", "--life", "sult", "--at", "0", "--initial", list];

    private static void AreAll46(int count, Outcome run)
    {
        Near(count, run["stock"][0]);
        Near(46, run["mean_age"][0]);
    }

    private static byte[] ZonedList(string format)
    {
        string Rows(Func<string, string> row) => string.Concat(Zoned.Select(row));
        if (format == "csv")
        {
            return System.Text.Encoding.UTF8.GetBytes("birth date\n" + Rows(date => date + "\n"));
        }

        if (format == "ods")
        {
            const string Title = "<t:table-row><t:table-cell><x:p>birth date</x:p></t:table-cell></t:table-row>";
            string dates = Rows(date => $"<t:table-row><t:table-cell o:value-type='date' o:date-value='{date}'/></t:table-row>");
            return StyledOds.OfTables($"<t:table>{Title}{dates}</t:table>");
        }

        const string Header = "<row><c t='inlineStr'><is><t>birth date</t></is></c></row>";
        return Workbooks.Zip([
            ("xl/workbook.xml", "<workbook><sheet name='Data' id='a'/></workbook>"),
            ("xl/_rels/workbook.xml.rels", "<Relationships><Relationship Id='a' Target='sheet.xml'/></Relationships>"),
            ("xl/sheet.xml", $"<worksheet>{Header}{Rows(date => $"<row><c t='d'><v>{date}</v></c></row>")}</worksheet>"),
        ]);
    }
}

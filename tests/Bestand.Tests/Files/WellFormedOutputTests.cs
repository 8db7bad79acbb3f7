using System.IO.Compression;
using System.Xml.Linq;
using Bestand.Files;

namespace Bestand.Tests.Files;

public sealed class WellFormedOutputTests : IDisposable
{
    private const string Awkward = "a\u0001\u000B\uFFFF<&\uD800b\uDC00";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void AWorkbookHoldsAnyText()
    {
        string cutInHalf = new string('a', 32_766) + "😀";
        new ResultTable([Awkward], [[Awkward], [cutInHalf]]).Save(scratch["a.xlsx"], [KeyValuePair.Create(Awkward, Awkward)]);
        using ZipArchive workbook = ZipFile.OpenRead(scratch["a.xlsx"]);
        Assert.All(workbook.Entries, part => XDocument.Load(part.Open()));
    }

    [Fact]
    public void TextThatLooksLikeAnEscapeIsReadBackAsItWas()
    {
        const string Id = "_x0041_x0042_😀";
        new ResultTable(["id", "age", "pension"], [[Id, 70, 100]]).Save(scratch["a.xlsx"]);
        Assert.Equal(Id, Assert.Single(Roster.Open(scratch["a.xlsx"]).Members()).Id);
    }

    [Theory]
    [InlineData("a.svg")]
    [InlineData("a.html")]
    public void AReportHoldsAnyText(string name)
    {
        var runs = new StyledSheet(["id", "size"], ["a_x0001__xD800_ <&_xFFFF_", 1], ["plan_xDC00_", 2]);
        string each = scratch.Write("each.xlsx", StyledSheet.Saved("xlsx", runs));
        Outcome.Of("project", "--each", each, "--life", "sult", "--to", "3", "--title", Awkward, "--output", scratch[name]);
        Assert.Contains("plan\uFFFD", XDocument.Load(scratch[name]).Root!.Value, StringComparison.Ordinal);
    }
}

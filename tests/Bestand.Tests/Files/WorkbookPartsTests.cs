using Bestand.Files;

namespace Bestand.Tests.Files;

/// <summary>An xlsx archive's parts are found by its relationships.</summary>
public sealed class WorkbookPartsTests : IDisposable
{
    private const string Types = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    private const string Sheet = "<sheet name='Data' id='a'/>";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("xl/workbook2.xml", "", "xl/")]
    [InlineData("book.xml", "", "")]
    [InlineData("a/b/main.xml", "../c/", "a/c/")]
    [InlineData("a/main.xml", "./", "a/")]
    [InlineData("a/main.xml", "/other/", "other/")]
    [InlineData("a/main.xml", "my%20parts/", "a/my parts/")]
    [InlineData("a/main.xml", "my%20parts/", "a/my%20parts/")]
    public void PartsMayHaveAnyNames(string workbook, string linked, string stored) =>
        Assert.Equal(7, Count(Archive(Sheet, workbook, linked, stored)));

    [Theory]
    [InlineData("<sheet name='Module1' state='veryHidden' id=''/>")]
    [InlineData("<sheet name='Module1'/>")]
    [InlineData("<sheet name='Module1' state='hidden' id='gone'/>")]
    public void ALeftoverModuleIsNoSheet(string module) => Assert.Equal(7, Count(Archive(module + Sheet)));

    [Fact]
    public void AVisibleSheetThatIsMissingIsNamed() =>
        Refused(() => Count(Archive(Sheet + "<sheet name='Lost' id='gone'/>")), "sheet Lost is missing");

    [Theory]
    [InlineData("word/document.xml", "<document/>")]
    [InlineData("xl/workbook.bin", "\u0083\u0001")]
    public void AnotherKindOfDocumentIsNoWorkbook(string part, string content) =>
        Refused(() => Count(Workbooks.Zip([("_rels/.rels", Links(Link("a", "officeDocument", part))), (part, content)])), "neither xlsx");

    private static string Link(string id, string type, string target) =>
        $"<Relationship Id='{id}' Type='{Types}/{type}' Target='{target}'/>";

    private static string Links(params string[] links) => $"<Relationships>{string.Concat(links)}</Relationships>";

    /// <summary>Its headers are shared strings, and its count is 700 with a percent sign that only the styles tell of.</summary>
    private static byte[] Archive(string sheets, string workbook = "xl/workbook.xml", string linked = "", string stored = "xl/")
    {
        const string Header = "<row><c t='s'><v>0</v></c><c t='s'><v>1</v></c></row>";
        const string Styles = "<numFmts><numFmt numFmtId='164' formatCode='0\\%'/></numFmts><cellXfs><xf/><xf numFmtId='164'/></cellXfs>";
        int name = workbook.LastIndexOf('/') + 1;
        string links = Links(
            Link("a", "worksheet", linked + "cells.xml"),
            Link("b", "sharedStrings", linked + "words.xml"),
            Link("c", "styles", linked + "looks.xml")
        );
        return Workbooks.Zip([
            ("_rels/.rels", Links(Link("a", "officeDocument", workbook))),
            (workbook, $"<workbook><sheets>{sheets}</sheets></workbook>"),
            ($"{workbook[..name]}_rels/{workbook[name..]}.rels", links),
            (stored + "cells.xml", $"<worksheet>{Header}<row><c><v>30</v></c><c s='1'><v>700</v></c></row></worksheet>"),
            (stored + "words.xml", "<sst><si><t>age</t></si><si><t>count</t></si></sst>"),
            (stored + "looks.xml", $"<styleSheet>{Styles}</styleSheet>"),
        ]);
    }

    private double Count(byte[] file) => InputFile.ReadAgeGroups(scratch.Write("a.xlsx", file)).Sum(group => group.Count);
}

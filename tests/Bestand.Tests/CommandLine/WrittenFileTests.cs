using System.IO.Compression;
using System.Text;
using System.Xml.Linq;
using Bestand.Cli.Output;
using Bestand.Files;
using Bestand.Reports;
using Bestand.Studies;

namespace Bestand.Tests.CommandLine;

public sealed class WrittenFileTests : IDisposable
{
    private static readonly byte[] Mark = [0xEF, 0xBB, 0xBF];
    private static readonly string[] Line = ["renewals", "--life", "sult", "--at", "1"];
    private static readonly Scenario Renewals = Scenario.Of(Catalog.Renewals).With("life", "sult").With("at", 1);

    private readonly Scratch scratch = new();

    private IEnumerable<string?> Names => Directory.GetFileSystemEntries(scratch.Folder).Select(Path.GetFileName).Order();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void ANamedPipeIsNotReplaced()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "It needs mkfifo.");
        Outcome.Of(Outcome.Program("mkfifo", scratch.Folder, "pipe.csv"));
        Outcome run = Outcome.Of([.. Line, "--output", scratch["pipe.csv"]]);
        Assert.Equal(1, run.Status);
        Assert.Contains("named pipe", run.Errors, StringComparison.Ordinal);
        Assert.Equal(0, Outcome.Of(Outcome.Program("sh", scratch.Folder, "-c", "test -p pipe.csv")).Status);
    }

    [Fact]
    public void SeveralFilesReplaceTheEarlierOnesAndLeaveNothingElse()
    {
        Report.Save(Renewals.Run(), scratch.Write("a.csv", ""), scratch.Write("b.json", "as before"), scratch["c.csv"]);
        Assert.Equal(["a.csv", "b.json", "c.csv"], Names);
        Assert.StartsWith("t,", File.ReadAllText(scratch["a.csv"]), StringComparison.Ordinal);
        Assert.StartsWith("[", File.ReadAllText(scratch["b.json"]), StringComparison.Ordinal);
    }

    [Fact]
    public void IfOneFileCannotBePlacedAllAreAsTheyWere()
    {
        string first = scratch.Write("a.csv", "first");
        string last = scratch.Write("d.csv", "last");
        Answer answer = Renewals.Run();
        using (var files = new OutputFiles([first, scratch["b.json"], scratch["c.csv"], last]))
        {
            files.Open(answer.Head);
            files.Write([.. answer.Table.Rows]);
            Directory.CreateDirectory(scratch["c.csv"]);
            Assert.Contains("c.csv cannot be written", Assert.Throws<IOException>(() => files.Commit(answer)).Message);
        }

        Assert.Equal(["a.csv", "c.csv", "d.csv"], Names);
        Assert.Equal(("first", "last"), (File.ReadAllText(first), File.ReadAllText(last)));
    }

    [Fact]
    public void ATextTooLongForACellIsSaidToBeCut()
    {
        string fits = new('a', 32_767);
        string each = scratch.Write("each.csv", $"id,size\n{fits},1\n{new string('b', 40_000)},2\n");
        Outcome run = Outcome.Of("project", "--life", "sult", "--at", "0", "--each", each, "--output", scratch["a.xlsx"]);
        Assert.Contains("a.xlsx: A cell holds at most 32,767 characters. Longer texts were cut, 1 in all.", run.Errors);
        using ZipArchive workbook = ZipFile.OpenRead(scratch["a.xlsx"]);
        XDocument sheet = XDocument.Load(workbook.GetEntry("xl/worksheets/sheet1.xml")!.Open());
        string[] texts = [.. sheet.Descendants().Where(element => element.Name.LocalName == "t").Select(element => element.Value)];
        Assert.Equal(fits, texts[^2]);
        Assert.Equal(32_767, texts[^1].Length);
        Assert.EndsWith("b… [cut from 40,000 characters]", texts[^1], StringComparison.Ordinal);
    }

    [Fact]
    public void TheCommandAndAScenarioPutAByteOrderMarkBeforeCsvAlone()
    {
        Outcome.Of([.. Line, "--output", scratch["plain.csv"]]);
        Outcome.Of([.. Line, "--bom", "--output", scratch["flag.csv"], "--output", scratch["flag.json"]]);
        Outcome.Of([.. Line, scratch.Write("s.toml", "bom = true\noutput = 'key.csv'\n")]);
        byte[] plain = File.ReadAllBytes(scratch["plain.csv"]);
        Assert.Equal((byte)'t', plain[0]);
        Assert.Equal([.. Mark, .. plain], File.ReadAllBytes(scratch["flag.csv"]));
        Assert.Equal([.. Mark, .. plain], File.ReadAllBytes(scratch["key.csv"]));
        Assert.Equal((byte)'[', File.ReadAllBytes(scratch["flag.json"])[0]);

        Outcome printed = Outcome.Of([.. Line, "--bom"]);
        Assert.Equal(('\uFEFF', ""), (printed.Output[0], printed.Errors));
        Assert.Contains("--bom has no effect without CSV", Outcome.Of([.. Line, "--bom", "--format", "json"]).Errors);
    }

    [Fact]
    public void TheLibraryWritesAByteOrderMarkIfAsked()
    {
        new ResultTable(["id"], [["Zürich"]]) { HasByteOrderMark = true }.Save(scratch["own.csv"]);
        Assert.Equal([.. Mark, .. "id\nZürich\n"u8], File.ReadAllBytes(scratch["own.csv"]));

        Answer answer = Renewals.With("bom").Run();
        Report.Save(answer, scratch["saved.csv"]);
        using var stream = new MemoryStream();
        answer.Table.WriteCsv(stream);
        Assert.Equal([.. Mark, (byte)'t'], File.ReadAllBytes(scratch["saved.csv"])[..4]);
        Assert.Equal([.. Mark, (byte)'t'], stream.ToArray()[..4]);
    }

    [Fact]
    public void TheConsoleGetsItsCodePageBack()
    {
        Encoding console = Encoding.Latin1;
        using (new Utf8Console(console, encoding => console = encoding))
        {
            Assert.Equal(65001, console.CodePage);
        }

        Assert.Equal(28591, console.CodePage);
    }
}

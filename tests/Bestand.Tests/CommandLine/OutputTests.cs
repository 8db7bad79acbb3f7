using System.Diagnostics;
using System.IO.Compression;
using System.Text.Json;

namespace Bestand.Tests.CommandLine;

public sealed class OutputTests : IDisposable
{
    private static readonly string[] Long = ["renewals", "--life", "weibull(shape=0.5,scale=1)", "--to", "4000000"];

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void AnInfiniteValueIsEmptyOrNull()
    {
        string[] args = ["renewals", "--life", "gamma(shape=0.5,scale=1)", "--at", "0"];
        Assert.Equal("", Outcome.Of(args).Rows[0]["rate"]);
        Assert.Equal(
            JsonValueKind.Null,
            JsonElement.Parse(Outcome.Of([.. args, "--format", "json"]).Output)[0].GetProperty("rate").ValueKind
        );
    }

    [Fact]
    public void UsersTextNeverBecomesAFormula()
    {
        string each = scratch.Write("each.csv", "id,size\n=1+1,1\n@SUM(A1),2\n-5,3\n");
        Outcome run = Outcome.Of(
            "project",
            "--each",
            each,
            "--life",
            "sult",
            "--at",
            "1",
            "--output",
            scratch["a.xlsx"],
            "--format",
            "csv"
        );
        Assert.Equal(["'=1+1", "'@SUM(A1)", "-5"], run.Rows.Select(row => row["id"]));
        using ZipArchive workbook = ZipFile.OpenRead(scratch["a.xlsx"]);
        string Sheet(int number) => new StreamReader(workbook.GetEntry($"xl/worksheets/sheet{number}.xml")!.Open()).ReadToEnd();
        Assert.Contains("<t>=1+1</t>", Sheet(1), StringComparison.Ordinal);
        Assert.Contains("<v>3</v>", Sheet(1), StringComparison.Ordinal);
        Assert.DoesNotContain("<f>", Sheet(1), StringComparison.Ordinal);
        Assert.All(["Bestand version", "sult", "SHA-256"], text => Assert.Contains(text, Sheet(2), StringComparison.Ordinal));
    }

    [Fact]
    public void AnInputIsNeverOverwritten()
    {
        string life = scratch.Write("life.csv", "age,q\n0,1\n");
        Outcome.Of("table", life + "#column=q", "--output", Path.Combine(scratch.Folder, ".", "life.csv")).IsBadInput("never overwritten");
        Assert.Equal("age,q\n0,1\n", File.ReadAllText(life));
    }

    [Fact]
    public void FilesAppearWholeOrNotAtAll()
    {
        string kept = scratch.Write("kept.csv", "as before");
        Outcome run = Outcome.Of("table", "sult", "--output", kept, "--output", scratch["no/such/folder.csv"]);
        Assert.Equal((1, "as before"), (run.Status, File.ReadAllText(kept)));
        Assert.Equal([kept], Directory.GetFiles(scratch.Folder));
    }

    /// <summary>A run that went on would come to the bad last row, and say so.</summary>
    [Fact]
    public void AClosedPipeEndsTheRunQuietly()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "The console's stream does not tell of a closed pipe.");
        scratch.Write("each.csv", "id,size\n" + string.Concat(Enumerable.Range(1, 5000).Select(i => $"r{i},1\n")) + "last,-1\n");
        string[] line = ["project", "--life", "exponential(rate=1)", "--to", "100", "--each", "each.csv", "--quiet"];
        using Process process = Process.Start(Outcome.Tool(scratch.Folder, line))!;
        Assert.Contains("t,stock", process.StandardOutput.ReadLine(), StringComparison.Ordinal);
        process.StandardOutput.Close();
        Assert.Empty(process.StandardError.ReadToEnd());
        process.WaitForExit();
        Assert.Equal(0, process.ExitCode);
    }

    /// <summary>dd turns the pipe non-blocking, and the reader starts late, so the tool finds it full.</summary>
    [Fact]
    public void APipeThatDoesNotBlockGetsEveryRow()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "It needs GNU dd.");
        ProcessStartInfo tool = Outcome.Tool(scratch.Folder, "renewals", "--life", "exponential(rate=1)", "--to", "20000");
        const string Script = "{ dd oflag=nonblock count=0 status=none; \"$@\"; } | { read -r header; sleep 0.2; wc -l; }";
        var run = Outcome.Of(Outcome.Program("sh", scratch.Folder, ["-c", Script, "sh", tool.FileName, .. tool.ArgumentList]));
        Assert.Equal(("20001", ""), (run.Output.Trim(), run.Errors));
    }

    [Fact]
    public void AnOverwrittenFileKeepsItsModeAndALinkIsFollowed()
    {
        if (OperatingSystem.IsWindows())
        {
            Assert.Skip("Files have no mode.");
            return;
        }

        const UnixFileMode Mode = UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.GroupWrite;
        string file = scratch.Write("file.csv", "as before");
        File.SetUnixFileMode(file, Mode);
        File.CreateSymbolicLink(scratch["link.csv"], "file.csv");
        Assert.Equal(0, Outcome.Of("table", "sult", "--output", scratch["link.csv"]).Status);
        Assert.Equal("file.csv", new FileInfo(scratch["link.csv"]).LinkTarget);
        Assert.StartsWith("age,", File.ReadAllText(file), StringComparison.Ordinal);
        Assert.Equal(Mode, File.GetUnixFileMode(file));
        Outcome.Of("table", file, "--output", scratch["link.csv"]).IsBadInput("never overwritten");
    }

    /// <summary>A spreadsheet holds its file open for writing, and lets others read.</summary>
    [Fact]
    public void AnInputThatIsHeldOpenIsRead()
    {
        string life = scratch.Write("life.csv", "age,q\n0,1\n");
        string scenario = scratch.Write("s.toml", "life = 'life.csv'\ndiscrete = true\nat = 1\n");
        FileShare share = OperatingSystem.IsWindows() ? FileShare.Read : FileShare.None;
        using FileStream heldLife = File.Open(life, FileMode.Open, FileAccess.ReadWrite, share);
        using FileStream heldScenario = File.Open(scenario, FileMode.Open, FileAccess.ReadWrite, share);
        var run = Outcome.Of(Outcome.Tool(scratch.Folder, "project", scenario, "--output", "a.xlsx", "--format", "csv"));
        Assert.Equal([1], run["entrants"]);
    }

    [Fact]
    public void TheToolStartsOnANewerRuntime()
    {
        string configuration = File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "Bestand.Cli.runtimeconfig.json"));
        Assert.Equal("Major", JsonElement.Parse(configuration).GetProperty("runtimeOptions").GetProperty("rollForward").GetString());
    }

    [Fact]
    public void AnInterruptedRunLeavesNoFile()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Signals are sent with kill.");
        using Process process = Process.Start(Outcome.Tool(scratch.Folder, [.. Long, "--output", "result.csv"]))!;
        SpinWait.SpinUntil(() => process.HasExited || Directory.GetFiles(scratch.Folder).Length > 0);
        Outcome.Of(Outcome.Program("sh", scratch.Folder, "-c", $"kill -TERM {process.Id}"));
        Assert.Empty(process.StandardError.ReadToEnd());
        Assert.Empty(Directory.GetFiles(scratch.Folder));
    }

    [Theory]
    [InlineData("LC_ALL", "de_DE.UTF-8")]
    [InlineData("DOTNET_EnableAVX512", "0")]
    [InlineData("DOTNET_EnableHWIntrinsic", "0")]
    [Trait("Run", "Long")]
    public void NeitherTheLocaleNorTheProcessorChangesAResult(string variable, string value)
    {
        double Last(string column, params string[] args)
        {
            ProcessStartInfo start = Outcome.Tool(scratch.Folder, args);
            start.Environment[variable] = value;
            return Outcome.Of(start)[column][^1];
        }

        Near(2.4716049381348695, Last("expected", "renewals", "--life", "gamma(shape=0.5,scale=1)", "--at", "1"));
        Near(
            5000 * (1 - Math.Exp(-0.001)),
            Last("expected", "renewals", "--life", "weibull(shape=1,scale=1000)", "--at", "5000", "--discrete")
        );
        Near(
            2.2577384393273503,
            Last(
                "annuity",
                "widow",
                "factors",
                "--life",
                "sult",
                "--spouse",
                "sult",
                "--interest",
                "0.05",
                "--ages",
                "65",
                "--differences",
                "3"
            )
        );
    }
}

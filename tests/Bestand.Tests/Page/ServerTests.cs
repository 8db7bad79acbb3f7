using System.IO.Compression;
using System.Net;
using System.Net.NetworkInformation;
using Bestand.Cli.Page;
using Bestand.Studies;

namespace Bestand.Tests.Page;

/// <summary>What the page's server gives, and what it refuses.</summary>
public sealed class ServerTests : IDisposable
{
    private const string Secret = "age,secret\n0,0.5\n1,1\n";

    private readonly Scratch scratch = new();

    public ServerTests()
    {
        scratch.Write("life.csv", "age,qx\n0,0.5\n1,1\n");
        scratch.Write("other.csv", Secret);
        scratch.Write("plan.toml", "life = \"life.csv\"\nsize = 100\nto = 2\ndiscrete = true\noutput = \"written.csv\"\n");
    }

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task OnlyThePageItselfIsLetIn()
    {
        using var served = new Served(scratch.Folder, "plan.toml");
        async Task<HttpStatusCode> Status(string path, string? header = null, string? value = null)
        {
            using var request = new HttpRequestMessage(HttpMethod.Get, path);
            Assert.True(header is null || request.Headers.TryAddWithoutValidation(header, value));
            return (await served.Client.SendAsync(request)).StatusCode;
        }

        int port = served.Address.Port;
        Assert.Equal(HttpStatusCode.OK, await Status("opening"));
        Assert.Equal(HttpStatusCode.OK, await Status("", "Origin", $"http://127.0.0.1:{port}"));
        Assert.Equal(HttpStatusCode.OK, await Status("", "Host", $"localhost:{port}"));
        HttpStatusCode[] refused =
        [
            await Status("/"),
            await Status("/opening"),
            await Status($"/{new string('0', 32)}/opening"),
            await Status("opening", "Host", $"foreign.example:{port}"),
            await Status("opening", "Origin", "http://foreign.example"),
            await Status("opening", "Origin", $"http://127.0.0.1:{port + 1}"),
            await Status("opening", "Origin", "null"),
            (await served.Post("/run", await served.Draft())).StatusCode,
        ];
        Assert.All(refused, status => Assert.Equal(HttpStatusCode.Forbidden, status));
        Assert.Equal(HttpStatusCode.NotFound, await Status("life.csv"));
    }

    [Fact]
    public void ItListensOnTheLoopbackAloneAndHasANewKeyEachTime()
    {
        var start = Outcome.Tool(scratch.Folder, "explore", "--no-browser");
        start.Environment["ASPNETCORE_URLS"] = "http://0.0.0.0:0";
        using var served = new Served(start);
        using var again = new Served(scratch.Folder);
        IPEndPoint[] listeners = IPGlobalProperties.GetIPGlobalProperties().GetActiveTcpListeners();
        Assert.Equal(IPAddress.Loopback, Assert.Single(listeners, listener => listener.Port == served.Address.Port).Address);
        Assert.NotEqual(served.Address.AbsolutePath, again.Address.AbsolutePath);
    }

    [Fact]
    public async Task NoPathOfARequestIsRead()
    {
        using var served = new Served(scratch.Folder, "plan.toml");
        Draft start = await served.Draft();
        string cases = (await served.Upload(start, "cases.csv", "id,life\na,other.csv\n")).Name!;
        Setting[][] tries =
        [
            [new("life", "other.csv")],
            [new("life", scratch["other.csv"])],
            [new("life", "life.csv#/../other.csv")],
            [new("life", "0.5*life.csv+0.5*other.csv")],
            [new("life", "-")],
            [new("initial", "other.csv")],
            [new("each", "other.csv")],
            [new("each", cases)],
            [new("group", "a"), new("life", "other.csv", "a")],
        ];
        foreach (Setting[] settings in tries)
        {
            Reply reply = await served.Run(await served.Draft(settings));
            Assert.Contains("is not read", (reply.Problem ?? reply.Findings[0]).Message);
            Assert.DoesNotContain("secret", reply.Html + string.Concat(reply.Readings));
        }

        // Nor does a refusal tell whether the file is there.
        Reply present = await served.Run(await served.Draft(new Setting("life", "other.csv")));
        Reply absent = await served.Run(await served.Draft(new Setting("life", "absent.csv")));
        Assert.Equal(present.Problem!.Message, absent.Problem!.Message.Replace("absent", "other", StringComparison.Ordinal));
    }

    [Fact]
    public async Task NothingIsWrittenNotEvenAnUpload()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "It needs a signal.");
        var start = Outcome.Tool(scratch.Folder, "explore", "plan.toml", "--no-browser");
        start.Environment["TMPDIR"] = Directory.CreateDirectory(scratch["temporary"]).FullName;
        string[] before = Directory.GetFiles(scratch.Folder, "*", SearchOption.AllDirectories);
        using var served = new Served(start);

        Assert.Contains("output", (await served.Opening()).Sources[0].Remark);
        Assert.Null((await served.Run(await served.Draft())).Problem);
        Assert.Contains("writes no file", (await served.Run(await served.Draft(new Setting("output", "written.csv")))).Problem?.Message);
        Assert.Equal("life-2.csv", (await served.Upload(await served.Draft(), "../life.csv", new string('1', 1 << 20))).Name);

        Assert.Equal(0, served.Terminate());
        Assert.Equal(before, Directory.GetFiles(scratch.Folder, "*", SearchOption.AllDirectories));
        Assert.StartsWith("age,qx", File.ReadAllText(scratch["life.csv"]));
    }

    [Fact]
    public async Task AFileThatIsDroppedAgainKeepsItsNameUnlessItHasChanged()
    {
        using var served = new Served(scratch.Folder, "plan.toml");
        Draft draft = await served.Draft();
        Assert.Equal("mine.csv", (await served.Upload(draft, "mine.csv", "age\n1\n")).Name);
        Assert.Equal("mine.csv", (await served.Upload(draft, "mine.csv", "age\n1\n")).Name);
        Assert.Equal("mine-2.csv", (await served.Upload(draft, "mine.csv", "age\n2\n")).Name);
    }

    [Fact]
    public async Task AnUploadBeyondTheLimitIsRefused()
    {
        using var served = new Served(scratch.Folder, "plan.toml");
        using var request = new HttpRequestMessage(HttpMethod.Post, $"file?source={(await served.Draft()).Source}&name=large.csv")
        {
            Content = new ByteArrayContent(new byte[(await served.Opening()).MostBytes + 1]),
            Headers = { ExpectContinue = true },
        };
        HttpResponseMessage response = await served.Client.SendAsync(request);
        Assert.Equal(HttpStatusCode.RequestEntityTooLarge, response.StatusCode);
        Assert.Contains("64 MB", await response.Content.ReadAsStringAsync());
    }

    [Theory]
    [InlineData("")]
    [InlineData("null")]
    [InlineData("{\"draft\":null}")]
    [InlineData("{\"draft\":{\"source\":\"own-0\",\"study\":\"project\",\"settings\":[null]}}")]
    public async Task AMalformedRequestIsBadInput(string body)
    {
        using var served = new Served(scratch.Folder, "plan.toml");
        Assert.Equal(HttpStatusCode.BadRequest, (await served.Client.PostAsync("report", new StringContent(body))).StatusCode);
    }

    /// <summary>The line that the scenario begins with, run where it was unpacked, repeats the workbook's report.</summary>
    [Fact]
    [Trait("Run", "Long")]
    public async Task EveryExampleRunsAndItsScenarioRunsAgain()
    {
        using var served = new Served(scratch.Folder);
        foreach (SourceCard source in (await served.Opening()).Sources.Where(source => source.Kind == "example"))
        {
            Reply reply = await served.Run(source.Draft);
            Assert.True(reply.Problem is null, $"{source.Title}: {reply.Problem}");

            using var unpacked = new Scratch();
            HttpResponseMessage download = await served.Post("scenario", source.Draft);
            string name = download.Content.Headers.ContentDisposition!.FileName!.Trim('"');
            string saved = unpacked.Write(name, await download.Content.ReadAsByteArrayAsync());
            if (name.EndsWith(".zip", StringComparison.Ordinal))
            {
                ZipFile.ExtractToDirectory(saved, unpacked.Folder);
            }

            string[] words = File.ReadLines(unpacked["scenario.toml"]).First().Split("bestand ")[1].Split(' ');
            Outcome again = Outcome.Of([.. words[..^1], unpacked[words[^1]], "--output", unpacked["again.html"]]);
            Assert.True(again.Status == 0, $"{source.Title}: {again.Errors}");
            Assert.Equal(TextOfAnswer(File.ReadAllText(unpacked["again.html"])), TextOfAnswer(reply.Html));
        }
    }

    [Fact]
    public void ABadScenarioOrPortIsAnError()
    {
        Outcome.Of("explore", scratch["absent.toml"], "--no-browser").IsBadInput("no such scenario");
        Outcome.Of("explore", "--port", "70000", "--no-browser").IsBadInput("--port");
    }

    /// <summary>The sentences and the figures, which are rounded, and so the same in native and in managed code.</summary>
    private static string TextOfAnswer(string page) =>
        page[page.IndexOf("<h1>", StringComparison.Ordinal)..page.IndexOf("</dl>", StringComparison.Ordinal)];
}

using System.Diagnostics;
using System.Net.Http.Json;
using System.Text.Json;
using Bestand.Cli.Page;
using Bestand.Studies;

namespace Bestand.Tests.Page;

/// <summary>The command <c>explore</c> as a process of its own.</summary>
internal sealed class Served : IDisposable
{
    private readonly Process process;

    public Served(string folder, params string[] args)
        : this(Outcome.Tool(folder, ["explore", "--no-browser", "--port", "0", .. args])) { }

    public Served(ProcessStartInfo start)
    {
        process = Process.Start(start)!;
        Address = new Uri(process.StandardOutput.ReadLine() ?? throw new InvalidOperationException(process.StandardError.ReadToEnd()));
        Client = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = Address };
    }

    public Uri Address { get; }

    public HttpClient Client { get; }

    public async Task<Opening> Opening() => (await Client.GetFromJsonAsync("opening", ContractTypes.Default.Opening))!;

    /// <summary>The first scenario that the page offers, with some options set anew.</summary>
    public async Task<Draft> Draft(params Setting[] changed)
    {
        Draft start = (await Opening()).Sources[0].Draft;
        return start with { Settings = [.. start.Settings.ExceptBy(changed.Select(own => own.Option), own => own.Option), .. changed] };
    }

    public Task<HttpResponseMessage> Post(string path, Draft draft) =>
        Client.PostAsync(path, new StringContent(JsonSerializer.Serialize(new Question(draft), ContractTypes.Default.Question)));

    public async Task<Reply> Run(Draft draft) => await ReplyIn(await Post("run", draft));

    public async Task<Reply> Upload(Draft draft, string name, string text) =>
        await ReplyIn(await Client.PostAsync($"file?source={draft.Source}&name={Uri.EscapeDataString(name)}", new StringContent(text)));

    /// <summary>Ends it as a service manager would, and returns its exit status.</summary>
    public int Terminate()
    {
        Outcome.Of(Outcome.Program("sh", Environment.CurrentDirectory, "-c", $"kill -TERM {process.Id}"));
        process.WaitForExit();
        return process.ExitCode;
    }

    public void Dispose()
    {
        Client.Dispose();
        process.Kill();
        process.WaitForExit();
        process.Dispose();
    }

    private static async Task<Reply> ReplyIn(HttpResponseMessage response) =>
        (await response.Content.ReadFromJsonAsync(ContractTypes.Default.Reply))!;
}

using PuppeteerSharp;

namespace Bestand.Tests.Page;

/// <summary>The browser that is on the PATH, started once for a class of tests.</summary>
public sealed class Chromium : IAsyncLifetime
{
    private static readonly string[] Names = ["chromium", "chromium-browser", "google-chrome"];

    private IBrowser? browser;

    public async ValueTask InitializeAsync()
    {
        string? program = (Environment.GetEnvironmentVariable("PATH") ?? "")
            .Split(Path.PathSeparator)
            .SelectMany(folder => Names.Select(name => Path.Combine(folder, name)))
            .FirstOrDefault(File.Exists);
        string[] quiet =
        [
            "--disable-gpu",
            "--disable-quic",
            "--disable-background-networking",
            "--disable-component-update",
            "--disable-sync",
        ];
        string[] asRoot = Environment.IsPrivilegedProcess ? ["--no-sandbox"] : [];
        browser = program is null ? null : await Puppeteer.LaunchAsync(new() { ExecutablePath = program, Args = [.. quiet, .. asRoot] });
    }

    public async ValueTask DisposeAsync() => await (browser?.CloseAsync() ?? Task.CompletedTask);

    internal async Task<IPage> NewPage(int width)
    {
        Assert.SkipWhen(browser is null, "There is no Chromium on the PATH.");
        IPage page = await (await browser.CreateBrowserContextAsync()).NewPageAsync();
        page.DefaultTimeout = (int)TimeSpan.FromMinutes(1).TotalMilliseconds;
        await page.SetViewportAsync(new ViewPortOptions { Width = width, Height = 800 });
        return page;
    }
}

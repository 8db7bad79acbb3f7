using System.Diagnostics;
using System.Globalization;
using PuppeteerSharp;

namespace Bestand.Benchmarks;

/// <summary>Times the page in Chromium, from a slider's step to the frame that shows the new answer.</summary>
internal static class Sliders
{
    private const string Browser = "/usr/bin/chromium";
    private const int Steps = 7;

    /// <summary>Between two steps the page begins to rank the inputs, as it would for a user.</summary>
    private const int PauseInMilliseconds = 600;

    private const string Step = """
        async place => {
          const sliders = [...document.querySelectorAll("input[type=range]")].filter(slider => slider.checkVisibility());
          const slider = sliders[place % sliders.length];
          const start = performance.now();
          const redrawn = new Promise(done => new MutationObserver(done).observe(document.getElementById("answer"), { childList: true }));
          slider.stepUp();
          slider.dispatchEvent(new Event("input", { bubbles: true }));
          const isDrawn = await Promise.race([redrawn, new Promise(done => setTimeout(done, 3000))]);
          await new Promise(done => requestAnimationFrame(() => setTimeout(done)));
          return isDrawn ? performance.now() - start : -1;
        }
        """;

    /// <summary>Prints a row of docs/performance.md for each scenario under a folder.</summary>
    public static async Task Print(string tool, string examples)
    {
        await using IBrowser browser = await Puppeteer.LaunchAsync(new LaunchOptions { ExecutablePath = Browser, Args = ["--no-sandbox"] });
        Console.WriteLine("| Example | Median | Slowest |\n|---|--:|--:|");
        foreach (string scenario in Directory.GetFiles(examples, "*.toml", SearchOption.AllDirectories).Order())
        {
            double[] times = await TimesOf(browser, tool, scenario);
            string name = Path.GetRelativePath(examples, scenario);
            Console.WriteLine(
                string.Create(CultureInfo.InvariantCulture, $"| {name} | {times[times.Length / 2]:F0} ms | {times[^1]:F0} ms |"));
        }
    }

    /// <summary>Rising. A step that gives an error and no answer is left out.</summary>
    private static async Task<double[]> TimesOf(IBrowser browser, string tool, string scenario)
    {
        using Process server = Process.Start(
            new ProcessStartInfo(tool, ["explore", scenario, "--no-browser", "--port", "0"])
            {
                RedirectStandardOutput = true,
                RedirectStandardError = true
            }
        )!;
        try
        {
            await using IPage page = await browser.NewPageAsync();
            await page.SetViewportAsync(new ViewPortOptions { Width = 1300, Height = 1000 });
            await page.GoToAsync(await server.StandardOutput.ReadLineAsync());
            await page.WaitForSelectorAsync("#answer .figures");
            var times = new List<double>();
            for (int place = 0; place < Steps; place++)
            {
                await Task.Delay(PauseInMilliseconds);
                times.Add(await page.EvaluateFunctionAsync<double>(Step, place));
            }

            return [.. times.Where(time => time >= 0).Order()];
        }
        finally
        {
            server.Kill();
        }
    }
}

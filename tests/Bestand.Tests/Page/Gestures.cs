using PuppeteerSharp;

namespace Bestand.Tests.Page;

/// <summary>What a user does on the page, and sees.</summary>
internal static class Gestures
{
    public static Task<string> TextOf(this IPage page, string selector) =>
        page.EvaluateFunctionAsync<string>("s => [...document.querySelectorAll(s)].map(e => e.textContent).join('|')", selector);

    public static Task<int> CountOf(this IPage page, string selector) =>
        page.EvaluateFunctionAsync<int>("s => document.querySelectorAll(s).length", selector);

    public static Task<bool> Overflows(this IPage page, string selector) =>
        page.EvaluateFunctionAsync<bool>("s => [...document.querySelectorAll(s)].some(e => e.scrollWidth > e.clientWidth)", selector);

    /// <summary>Waits until the last change has been answered.</summary>
    public static Task Settled(this IPage page) => page.WaitForSelectorAsync("#result[aria-busy=false]");

    public static Task<string> ValueOf(this IPage page, string name) =>
        page.EvaluateFunctionAsync<string>("n => document.getElementsByName(n)[0].value", name);

    public static Task Fill(this IPage page, string name, string text) => page.Replace($"[name='{name}']", text);

    /// <summary>Types over what a field holds.</summary>
    public static async Task Replace(this IPage page, string selector, string text)
    {
        await page.EvaluateFunctionAsync("s => document.querySelector(s).select()", selector);
        await page.FocusAsync(selector);
        await page.Keyboard.SendCharacterAsync(text);
        await page.Settled();
    }

    /// <summary>Clicks the reading that holds some words.</summary>
    public static async Task Pick(this IPage page, string words)
    {
        const string Offer = "w => [...document.querySelectorAll('.offers button')].find(b => b.textContent.includes(w))";
        IJSHandle offer = await page.WaitForFunctionAsync(Offer, words);
        await ((IElementHandle)offer).ClickAsync();
        await page.Settled();
    }

    public static Task Drop(this IPage page, string input, string name, string content) =>
        page.EvaluateFunctionAsync(
            """
            (input, name, content) => {
              const dataTransfer = new DataTransfer();
              dataTransfer.items.add(new File([content], name));
              document.getElementsByName(input)[0].dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
            }
            """,
            input,
            name,
            content
        );

    /// <summary>Presses a button of the downloads, and waits for its file.</summary>
    public static async Task<string> Download(this IPage page, string what, Scratch folder, string name)
    {
        await page.Client.SendAsync("Page.setDownloadBehavior", new { behavior = "allow", downloadPath = folder.Folder });
        await page.ClickAsync($"[data-download={what}]");
        using var patience = new CancellationTokenSource(page.DefaultTimeout);
        while (!File.Exists(folder[name]) || Directory.GetFiles(folder.Folder, "*.crdownload").Length > 0)
        {
            await Task.Delay(TimeSpan.FromMilliseconds(20), patience.Token);
        }

        return folder[name];
    }
}

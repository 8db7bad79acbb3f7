using PuppeteerSharp;

namespace Bestand.Tests.Page;

/// <summary>Somebody who does a job on the page. It counts their clicks and fields, and sees that no answer shows too early.</summary>
internal sealed class Visitor(IPage page)
{
    private const string Labelled =
        "(within, words) => [...document.querySelectorAll(within)].find(e => e.checkVisibility() && e.textContent.includes(words))";

    public int Clicks { get; private set; }

    public int Fields { get; private set; }

    public IPage Page => page;

    public static async Task<Visitor> Of(Chromium chromium, Served served)
    {
        IPage page = await chromium.NewPage(width: 1200);
        await page.GoToAsync(served.Address.AbsoluteUri);
        var visitor = new Visitor(page);
        await visitor.Wait();
        return visitor;
    }

    public async Task Drop(params (string Name, string Content)[] files)
    {
        await page.EvaluateFunctionAsync(
            """
            (names, contents) => {
              const dataTransfer = new DataTransfer();
              names.forEach((name, i) => dataTransfer.items.add(new File([contents[i]], name)));
              document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
            }
            """,
            files.Select(file => file.Name),
            files.Select(file => file.Content)
        );
        await Wait();
    }

    /// <summary>Clicks the first of some elements that shows some words.</summary>
    public async Task Click(string within, string words = "")
    {
        await NoAnswerYet();
        Clicks++;
        await ((IElementHandle)await page.WaitForFunctionAsync(Labelled, within, words)).ClickAsync();
        await Wait();
    }

    public Task Mean(string value, string meaning) => Click($"[role=radiogroup][aria-label='{value}'] label", meaning);

    /// <summary>A menu takes one click to open, and one to choose.</summary>
    public async Task Give(string header, string role)
    {
        Clicks += 2;
        await page.SelectAsync($"select[aria-label^='Role of {header} ']", role);
        await Wait();
    }

    /// <summary>Types into a field, which Tab has led to.</summary>
    public async Task Type(string question, string text)
    {
        await NoAnswerYet();
        Fields++;
        await Retype(question, text);
    }

    public async Task Retype(string question, string text)
    {
        await page.EvaluateFunctionAsync("n => document.getElementsByName(n)[0].select()", $"ask-{question}");
        await page.FocusAsync($"[name=ask-{question}]");
        await (text.Length > 0 ? page.Keyboard.SendCharacterAsync(text) : page.Keyboard.PressAsync("Backspace"));
        await Wait();
    }

    /// <summary>The text of the headline figure whose label has some words.</summary>
    public async Task<string> Figure(string label)
    {
        await page.Settled();
        string text =
            await page.EvaluateFunctionAsync<string>($"w => ({Labelled})('.figures div', w)?.querySelector('dd').textContent ?? ''", label);
        return text.Length > 0 ? text : await page.TextOf("#status, #warnings, .figures");
    }

    /// <summary>What the page shows has neither a flag nor a selector.</summary>
    public async Task SeesOnlyWords() =>
        Assert.DoesNotMatch(@"\w=|--[a-z]|\w#", await page.EvaluateExpressionAsync<string>("document.body.innerText"));

    public Task Wait() => page.WaitForSelectorAsync("main[aria-busy=false]");

    private async Task NoAnswerYet()
    {
        Assert.Equal(0, await page.CountOf("#result:not([hidden]) .figures"));
        await SeesOnlyWords();
    }
}

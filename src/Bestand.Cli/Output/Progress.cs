using System.Diagnostics;

namespace Bestand.Cli.Output;

/// <summary>A line on a terminal that says how far a long run has come.</summary>
internal sealed class Progress(Terminal? terminal, string what, int total) : IDisposable
{
    private readonly Stopwatch sinceShown = Stopwatch.StartNew();
    private long done;

    public void Advance(int count)
    {
        done += count;
        if (terminal is { ShowsProgress: true } && sinceShown.ElapsedMilliseconds > 200)
        {
            terminal.Progress($"{done:N0} of {total:N0} {what} ({100 * done / total} %)");
            sinceShown.Restart();
        }
    }

    public void Dispose() => terminal?.Progress("");
}

using System.Diagnostics;

namespace Bestand.Cli.Output;

/// <summary>Shows a person that a long run is alive: how far it has come if that is known, and else for how long it has worked.</summary>
internal sealed class ProgressLine : IDisposable
{
    private static readonly TimeSpan BetweenCounts = TimeSpan.FromSeconds(0.2);
    private static readonly TimeSpan BetweenTicks = TimeSpan.FromSeconds(1);

    private readonly Terminal terminal;
    private readonly Stopwatch running = Stopwatch.StartNew();
    private readonly Lock showing = new();
    private readonly Timer? clock;
    private TimeSpan lastCount;
    private bool isTicking = true;

    public ProgressLine(Terminal terminal)
    {
        this.terminal = terminal;
        clock = terminal.ShowsProgress ? new Timer(_ => Tick(), null, BetweenTicks, BetweenTicks) : null;
    }

    public void Count(long done, long total, string what)
    {
        lock (showing)
        {
            if (terminal.ShowsProgress && running.Elapsed - lastCount > BetweenCounts)
            {
                terminal.ShowProgress($"{done:N0} of {total:N0} {what} ({100 * done / total} %)");
                lastCount = running.Elapsed;
            }
        }
    }

    /// <summary>Clears the line for results. The clock stays silent from then on, as it could write between them.</summary>
    public void MakeWay()
    {
        lock (showing)
        {
            isTicking = false;
            terminal.ShowProgress("");
        }
    }

    public void Dispose()
    {
        clock?.Dispose();
        MakeWay();
    }

    internal void Tick()
    {
        lock (showing)
        {
            if (isTicking && (lastCount == default || running.Elapsed - lastCount > BetweenTicks))
            {
                terminal.ShowProgress($"Working for {running.Elapsed.TotalSeconds:F0} s. Ctrl+C stops it.");
            }
        }
    }
}

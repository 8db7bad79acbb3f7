using Bestand.Cli.Output;

namespace Bestand.Cli;

/// <summary>What a run has to tell beside its result: notices, assumptions, and the accuracy reached.</summary>
/// <param name="terminal">Where notices are shown as they come; null to keep them only.</param>
internal sealed class RunLog(Terminal? terminal)
{
    private const int MostNotices = 30;

    private readonly List<string> notices = [];
    private readonly HashSet<string> general = [];
    private readonly List<string> assumptions = [];

    public Terminal? Terminal => terminal;

    public IReadOnlyList<string> Notices => notices;

    /// <summary>How the inputs were understood. They go into reports.</summary>
    public IReadOnlyList<string> Assumptions => assumptions;

    /// <summary>The largest estimated error of a result, as the tolerance measures it; null if nothing was solved numerically.</summary>
    public double? Error { get; private set; }

    /// <summary>Says what was reached if the tolerance was not.</summary>
    public string? Shortfall { get; private set; }

    public void Notice(string text)
    {
        if (notices.Count <= MostNotices && !notices.Contains(text))
        {
            notices.Add(notices.Count < MostNotices ? text : "Further notices are left out.");
            terminal?.Say("notice: " + notices[^1]);
        }
    }

    /// <summary>A notice on how an input was understood. Every row of a batch would give it, so it names none.</summary>
    public void NoticeOnce(string text)
    {
        general.Add(text);
        Notice(text);
    }

    public void Assume(string text)
    {
        if (assumptions.Count < 2 * MostNotices && !assumptions.Contains(text))
        {
            assumptions.Add(text);
        }
    }

    public void Reached(double error, double tolerance)
    {
        if (!(error <= Error))
        {
            Error = error;
            Shortfall =
                error <= tolerance
                    ? Shortfall
                    : $"The tolerance {tolerance:0.#e0} was not reached. The results are written, with a relative error of up to {error:0.#e0}.";
        }
    }

    /// <summary>Takes over what one row of many had to tell.</summary>
    public void Absorb(RunLog row, string id)
    {
        row.notices.ForEach(text => Notice(row.general.Contains(text) ? text : $"{id}: {text}"));
        row.assumptions.ForEach(Assume);
        Error = Error is null || row.Error > Error ? row.Error : Error;
        Shortfall ??= row.Shortfall is null ? null : $"{id}: {row.Shortfall}";
    }
}

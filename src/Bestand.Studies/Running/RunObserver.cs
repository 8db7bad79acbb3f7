using Bestand.Files;

namespace Bestand.Studies;

/// <summary>
/// Hears of a run while it goes on. Override what is wanted. Calls may come from any thread, and those for rows while the next rows
/// are being worked out.
/// </summary>
public class RunObserver
{
    /// <summary>If true, the answer keeps only its first rows, so that a table of any length fits in memory.</summary>
    public virtual bool TakesRows => false;

    /// <summary>If true, the report's charts are worked out within the run, so that cancelling it stops them too.</summary>
    public virtual bool WantsCharts => false;

    /// <summary>
    /// Whether the caller acts on one of the <see cref="OutputOptions"/>. One that was given and is not acted on gets a notice.
    /// </summary>
    public virtual bool Uses(StudyOption option) => option != OutputOptions.Output && option != OutputOptions.Format;

    /// <summary>One of the answer's findings. By default its message goes to <see cref="OnNotice"/> or <see cref="OnFailure"/>.</summary>
    public virtual void OnFinding(Finding finding)
    {
        ArgumentNullException.ThrowIfNull(finding);
        Action<string> tell = finding.Severity == Severity.Error ? OnFailure : OnNotice;
        tell(finding.Message);
    }

    /// <summary>What was taken from a file for one option. By default its line goes to <see cref="OnReading"/>.</summary>
    public virtual void OnRead(FileReading reading)
    {
        ArgumentNullException.ThrowIfNull(reading);
        OnReading(reading.ToString());
    }

    /// <summary>One of the answer's notices or warnings, in words.</summary>
    public virtual void OnNotice(string text) { }

    /// <summary>One of the answer's readings: what was taken from a file.</summary>
    public virtual void OnReading(string text) { }

    /// <summary>How an input was understood, where the study is there to say so.</summary>
    public virtual void OnExplanation(string text) { }

    /// <summary>A case of a batch has failed.</summary>
    public virtual void OnFailure(string text) { }

    /// <summary>So many of a long run's cases or members are done.</summary>
    public virtual void OnProgress(long done, long total, string what) { }

    /// <summary>The rows are about to come.</summary>
    public virtual void OnTable(TableHead head) { }

    /// <summary>The next rows, which must not be changed. It is called at least once.</summary>
    public virtual void OnRows(IReadOnlyList<ResultValue[]> rows) { }
}

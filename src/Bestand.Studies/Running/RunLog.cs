using Bestand.Files;

namespace Bestand.Studies;

/// <summary>What a run has to tell beside its table: findings, readings, assumptions, and the accuracy reached.</summary>
/// <param name="observer">Hears of each as it comes.</param>
/// <param name="isStrict">Whether warnings wait to be made an error.</param>
internal sealed class RunLog(RunObserver observer, bool isStrict = false)
{
    private const int MostOfSeverity = 30;
    private const int MostAssumptions = 60;
    private const int MostReadings = 400;

    private readonly List<Finding> findings = [];
    private readonly List<Finding> notices = [];
    private readonly List<Finding> warnings = [];

    /// <summary>The findings on how an input was understood. Every case of a batch would give them, so they name none.</summary>
    private readonly List<Finding> general = [];

    private readonly List<string> assumptions = [];
    private readonly HashSet<StudyOption> defaults = [];
    private readonly List<FileReading> readings = [];

    public RunObserver Observer => observer;

    public bool IsStrict => isStrict;

    /// <summary>The notices and warnings, and the errors of a batch's cases.</summary>
    public IReadOnlyList<Finding> Findings => findings;

    /// <summary>How the inputs were understood. They go into reports.</summary>
    public IReadOnlyList<string> Assumptions => assumptions;

    /// <summary>The options whose default was used.</summary>
    public ISet<StudyOption> Defaults => defaults;

    public IReadOnlyList<FileReading> Readings => readings;

    /// <summary>The number of a batch's cases that failed.</summary>
    public int Failures { get; private set; }

    public Accuracy? Accuracy { get; private set; }

    /// <summary>States a convention.</summary>
    public void Notice(string code, Phrase text) => Tell(new Finding(code, Severity.Notice, text));

    /// <summary>Says that the answer may well be wrong.</summary>
    public void Warn(string code, Phrase text) => Tell(new Finding(code, Severity.Warning, text));

    /// <summary>A notice that holds for every group or case alike.</summary>
    public void NoticeOnce(string code, Phrase text) => TellOnce(new Finding(code, Severity.Notice, text));

    public bool HasWarnings => warnings.Count > 0;

    public void WarnOnce(string code, Phrase text) => TellOnce(new Finding(code, Severity.Warning, text));

    public void Tell(Finding finding)
    {
        List<Finding> alike = finding.Severity == Severity.Notice ? notices : warnings;
        if (alike.Count > MostOfSeverity || alike.Exists(finding.SaysTheSameAs))
        {
            return;
        }

        string kind = finding.Severity == Severity.Notice ? "notices" : "warnings";
        alike.Add(alike.Count < MostOfSeverity ? finding : new Finding("more-findings", finding.Severity, $"Further {kind} are left out."));
        if (!isStrict || finding.Severity == Severity.Notice)
        {
            findings.Add(alike[^1]);
            observer.OnFinding(alike[^1]);
        }
    }

    /// <summary>Notes a reading. What it found holds for all groups, unless it read only the rows of a key.</summary>
    public void Read(FileReading reading, StudyOption option, bool isOfKey = false)
    {
        AddReading(reading with { Option = option.Name });
        foreach (Finding finding in reading.Findings)
        {
            Action<Finding> tell = isOfKey && finding.Severity == Severity.Warning ? Tell : TellOnce;
            tell(finding with { Option = option.OptionName });
        }
    }

    public void Assume(string text)
    {
        if (assumptions.Count < MostAssumptions && !assumptions.Contains(text))
        {
            assumptions.Add(text);
        }
    }

    public void Fail(Finding error)
    {
        Failures++;
        findings.Add(error);
        observer.OnFinding(error);
    }

    public void Reached(double error, double tolerance)
    {
        if (!(error <= Accuracy?.Error))
        {
            Accuracy = new Accuracy(error, tolerance);
        }
    }

    /// <summary>In a strict run, makes the warnings so far an error.</summary>
    public void RefuseWarnings()
    {
        if (isStrict && warnings is [Finding first, .. var others])
        {
            throw BadInputException.Of(first with { Details = [.. first.Details, .. others] });
        }
    }

    /// <summary>Takes over what a group had to tell.</summary>
    public void AbsorbGroup(RunLog own, string group, bool withReadings = true)
    {
        string? name = group.Length > 0 ? group : null;
        (withReadings ? own.readings : []).ForEach(reading => AddReading(reading with { Group = name }));
        Absorb(own, name, finding => finding with { Group = name });
    }

    /// <summary>Takes over what one case of a batch had to tell.</summary>
    public void AbsorbCase(RunLog own, string id)
    {
        own.readings.ForEach(AddReading);
        Absorb(own, id, finding => finding with { Case = id });
    }

    private void TellOnce(Finding finding)
    {
        if (general.Count <= 2 * MostOfSeverity)
        {
            general.Add(finding);
        }

        Tell(finding);
    }

    private void Absorb(RunLog own, string? name, Func<Finding, Finding> named)
    {
        foreach (Finding finding in own.findings)
        {
            Action<Finding> tell = own.general.Contains(finding) ? TellOnce : particular => Tell(named(particular));
            tell(finding);
        }

        own.assumptions.ForEach(Assume);
        defaults.UnionWith(own.defaults);
        if (own.Accuracy is { } accuracy)
        {
            Accuracy = Accuracy.Worse(Accuracy, accuracy with { Case = name });
        }
    }

    private void AddReading(FileReading reading)
    {
        bool IsSame(FileReading other) =>
            (other.Option, other.Group, other.Name, other.Summary) == (reading.Option, reading.Group, reading.Name, reading.Summary);

        if (readings.Count < MostReadings && !readings.Exists(IsSame))
        {
            readings.Add(reading);
            observer.OnRead(reading);
        }
    }
}

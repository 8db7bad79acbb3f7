using Bestand.Files;

namespace Bestand.Studies;

/// <summary>What a run has to tell beside its table: notices, assumptions, failures, and the accuracy reached.</summary>
internal sealed class RunLog(RunObserver observer)
{
    private const int MostNotices = 30;
    private const int MostAssumptions = 60;

    private readonly List<string> notices = [];
    private readonly HashSet<string> general = [];
    private readonly List<string> assumptions = [];
    private readonly List<string> failures = [];
    private readonly List<string> readings = [];

    public RunObserver Observer => observer;

    public IReadOnlyList<string> Notices => notices;

    /// <summary>How the inputs were understood. They go into reports.</summary>
    public IReadOnlyList<string> Assumptions => assumptions;

    /// <summary>A line for each file, on what was taken from it.</summary>
    public IReadOnlyList<string> Readings => readings;

    public IReadOnlyList<string> Failures => failures;

    public Accuracy? Accuracy { get; private set; }

    public void Notice(string text)
    {
        if (notices.Count <= MostNotices && !notices.Contains(text))
        {
            notices.Add(notices.Count < MostNotices ? text : "Further notices are left out.");
            observer.OnNotice(notices[^1]);
        }
    }

    /// <summary>A notice on how an input was understood. Every case of a batch would give it, so it names none.</summary>
    public void NoticeOnce(string text)
    {
        general.Add(text);
        Notice(text);
    }

    public void Read(FileReading reading)
    {
        AddReading(reading.ToString());
        foreach (string notice in reading.Notices)
        {
            NoticeOnce($"{reading.Name}: {notice}");
        }
    }

    public void Assume(string text)
    {
        if (assumptions.Count < MostAssumptions && !assumptions.Contains(text))
        {
            assumptions.Add(text);
        }
    }

    public void Fail(string text)
    {
        failures.Add(text);
        observer.OnFailure(text);
    }

    public void Reached(double error, double tolerance)
    {
        if (!(error <= Accuracy?.Error))
        {
            Accuracy = new Accuracy(error, tolerance);
        }
    }

    /// <summary>Takes over what one case of a batch had to tell.</summary>
    public void Absorb(RunLog own, string id)
    {
        own.readings.ForEach(AddReading);
        foreach (string text in own.notices)
        {
            Notice(own.general.Contains(text) ? text : $"{id}: {text}");
        }

        own.assumptions.ForEach(Assume);
        if (own.Accuracy is { } accuracy)
        {
            Accuracy = Accuracy.Worse(Accuracy, accuracy with { Case = id });
        }
    }

    private void AddReading(string line)
    {
        if (readings.Count <= MostAssumptions && !readings.Contains(line))
        {
            readings.Add(readings.Count < MostAssumptions ? line : "Further files are not listed.");
            observer.OnReading(readings[^1]);
        }
    }
}

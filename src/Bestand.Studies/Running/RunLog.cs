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

    public RunObserver Observer => observer;

    public IReadOnlyList<string> Notices => notices;

    /// <summary>How the inputs were understood. They go into reports.</summary>
    public IReadOnlyList<string> Assumptions => assumptions;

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
}

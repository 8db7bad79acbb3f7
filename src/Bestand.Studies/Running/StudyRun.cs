using Bestand.Files;
using Bestand.Numerics;

namespace Bestand.Studies;

/// <summary>One run of a scenario, from its options to its answer.</summary>
internal sealed class StudyRun
{
    private readonly Study study;
    private readonly RunObserver observer;
    private readonly Settings settings;
    private readonly FileDescriptions descriptions;
    private readonly List<ResultValue[]> rows = [];
    private readonly bool hasByteOrderMark;
    private long rowCount;

    private StudyRun(Scenario scenario, RunObserver observer, CancellationToken cancellation)
    {
        study = scenario.Study;
        this.observer = observer;
        hasByteOrderMark = scenario.IsOn(OutputOptions.MarkSwitch);
        var log = new RunLog(observer, scenario.IsOn(OutputOptions.StrictSwitch));
        descriptions = new FileDescriptions(scenario.Given, study.Options);
        settings = new Settings(scenario.Given, new InputFiles(scenario.Supply, descriptions), log, cancellation);
        if (scenario.Path is { } path)
        {
            settings.Files.Open(path);
        }
    }

    public static Answer Complete(Scenario scenario, RunObserver observer, CancellationToken cancellation)
    {
        // Solutions that work lazily keep their token, so they get one that stops following the caller's when the run is over.
        using var whileRunning = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        Answer answer = new StudyRun(scenario, observer, whileRunning.Token).Complete();
        if (observer.WantsCharts)
        {
            answer.WorkOutCharts();
        }

        return answer;
    }

    private Answer Complete()
    {
        // Names that are wrong in themselves are refused, whether or not a formula uses them.
        _ = settings.Definitions;
        BatchRun? batch = settings.Has(BatchFile.Each) ? new BatchRun(study, settings) : null;
        Job job = batch?.Prepare() ?? study.Prepare(settings);
        settings.Log.RefuseWarnings();
        Result result = job.Solve();
        if (batch is null)
        {
            descriptions.TellUnused(settings.Log);
        }
        settings.Log.RefuseWarnings();
        var head = new TableHead(job.Columns)
        {
            HasText = result.Text is not null,
            HasJson = result.Json is not null,
            HasByteOrderMark = hasByteOrderMark,
            IsStrict = settings.Log.IsStrict,
            Lead = [.. result.Lead],
            Pivot = result.Pivot,
            InputPaths = [.. settings.Files.Paths],
        };
        observer.OnTable(head);
        TakeRows(result.Rows);
        RefuseUnreadContent();
        NoticeUnusedOptions();
        settings.Log.RefuseWarnings();
        return new Answer(head, rows, result, Provenance())
        {
            RowCount = rowCount,
            Findings = [.. settings.Log.Findings, .. settings.Log.Accuracy?.Findings ?? []],
            Files = [.. settings.Log.Readings],
            Assumptions = [.. settings.Log.Assumptions],
            Accuracy = settings.Log.Accuracy,
            Cases = batch?.Count ?? 1,
            GivenTitle = settings.Find(OutputOptions.TitleText),
        };
    }

    private void TakeRows(IEnumerable<ResultValue[]> coming)
    {
        foreach (List<ResultValue[]> batch in Batch.Ahead(coming, ResultTable.BatchSize, settings.Cancellation))
        {
            observer.OnRows(batch);
            rows.AddRange(observer.TakesRows ? batch.Take(Answer.RowsAlwaysKept - rows.Count) : batch);
            rowCount += batch.Count;
        }
    }

    /// <summary>A file on the disk may have been read in its place, so a notice would not be enough.</summary>
    private void RefuseUnreadContent()
    {
        if (settings.Log.Failures == 0 && settings.Files.NeverOpened.FirstOrDefault() is { } path)
        {
            string read = string.Join(", ", settings.Files.Paths.DefaultIfEmpty("none"));
            throw Require.Bad(
                "bad-scenario",
                $"A content was given for {path}, but no option names that file. The files read are: {read}."
            );
        }
    }

    private void NoticeUnusedOptions()
    {
        foreach (StudyOption option in OutputOptions.All)
        {
            foreach (GivenValue value in settings.Given[option])
            {
                NoteUseOfOutput(option, value);
            }
        }

        // A case that failed may have been the one to use an option.
        if (settings.Log.Failures == 0)
        {
            settings.NoticeUnused(study.Options.Except([FileDescriptions.Option]));
            descriptions.TellUnused(settings.Log);
        }
    }

    private void NoteUseOfOutput(StudyOption option, GivenValue value)
    {
        // A scenario's title and words describe it, whether or not a report is written.
        bool isWording = OutputOptions.Wording.Contains(option);
        bool describes = value.IsStored && (isWording || option == OutputOptions.Title || option == OutputOptions.Unit);

        // Whether a study has a use for a word shows by its reading it.
        if (describes || !isWording)
        {
            settings.Use.Read(value);
        }

        if (!describes && !observer.Uses(option))
        {
            settings.Use.SetAside(value, isWording ? "on a table alone" : option.WhenUnused);
        }
    }

    private Provenance Provenance()
    {
        ILookup<bool, Input> byOrigin = settings
            .Given.All(study.Options.Except([.. OutputOptions.All, FileDescriptions.Option]))
            .Where(given => given.Option != GroupValue.Groups && !NamedFiles.In(given.Option, given.Value).Any())
            .ToLookup(given => given.Value.IsAssumed, given => new Input(given.Option, given.Value.Text + OfGroup(given.Group)));
        IEnumerable<Input> defaults =
            from option in study.Options
            where settings.Log.Defaults.Contains(option) && option is { SteersOutput: false, Default: not null }
            select new Input(option, option.Default!);
        return new Provenance(study.Name, [.. Inputs()], [.. settings.Files.All])
        {
            Typed = [.. byOrigin[false]],
            Assumed = [.. byOrigin[true], .. defaults],
        };

        static string OfGroup(string group) => group.Length > 0 ? $" ({group})" : "";
    }

    private IEnumerable<Input> Inputs() =>
        from option in study.Options.Except(OutputOptions.All)
        from value in settings.Given[option]
        select new Input(option, WithPlace(option, value));

    /// <summary>A value with its file named by the path that it was opened with.</summary>
    private string WithPlace(StudyOption option, GivenValue value)
    {
        if (value is GroupValue { Option: { } own } inGroup)
        {
            return $"{inGroup.Group}.{own.Name}={WithPlace(own, inGroup.Own)}";
        }

        (string name, string text) = option.IsNamed ? value.Parts : ("", value.Text.Trim());
        string place = FileOption.PlaceOf(text, value.Folder);
        if (!settings.Files.WasOpened(place) && option != FileDescriptions.Option)
        {
            return value.Text;
        }

        return name.Length > 0 ? $"{name}={place}" : place;
    }
}

using Bestand.Files;
using Bestand.Studies;

namespace Bestand.Cli.Page;

/// <summary>Takes a job as far as what the user has said allows: through its files, its questions, and to a draft.</summary>
internal sealed class IntakeRun(Intake intake, DroppedFiles dropped, CancellationToken cancellation)
{
    /// <summary>A workbook with more tables is a collection, of which one is meant.</summary>
    private const int MostTablesTaken = 4;

    private readonly List<FileView> views = [];
    private readonly List<CheckedFile> files = [];
    private readonly List<string> toDo = [];
    private readonly Job? job = Array.Find(Job.All, known => known.Name == intake.Job);

    public IntakeView View()
    {
        Array.ForEach(intake.Files, Add);
        string suggested = Suggested();
        if (job is null)
        {
            return new IntakeView(suggested, [.. views]);
        }

        var ask = new Interview(files, intake.Answers, dropped);
        ask.AskDay();
        if (files.Find(file => file.HasHistory && file.Kind.Roles.Any(role => role.Key == "cause")) is { } history)
        {
            ask.AskFirstRecordedYear(history);
        }
        toDo.AddRange([.. OfKinds(job), .. ask.ToDo]);
        files.ForEach(file => Check(file, ask));
        Draft? draft = toDo.Count == 0 ? Compose(job, ask) : null;
        return new IntakeView(suggested, [.. views])
        {
            Kinds = [.. job.Kinds.Select(kind => new Choice(kind.Name, kind.Label))],
            ToDo = [.. toDo.Union(ask.ToDo)],
            Questions = [.. ask.Questions],
            Options = [.. ask.Options],
            Draft = draft,
        };
    }

    private static Choice ChoiceOf(TableFacts table) =>
        new(
            table.Selector,
            FormattableString.Invariant($"{(table.Sheet.Length > 0 ? table.Sheet : table.Title)} ({table.RowCount:N0} rows)")
        );

    private IReadOnlyList<TableFacts> TablesOf(IntakeFile file) => dropped.Inspect(file.Name, file.Name).Tables;

    private string Suggested()
    {
        TableFacts[] tables = [.. views.Where(view => !view.IsMissing && view.Findings is []).SelectMany(view => TablesOf(view.File))];
        Job best = Job.All.MaxBy(known => tables.Select(known.Claim).DefaultIfEmpty().Max())!;
        return tables.Any(table => best.Claim(table) > 0) ? best.Name : "";
    }

    private void Add(IntakeFile file)
    {
        if (!dropped.Has(file.Name))
        {
            views.Add(new FileView(file, file.Name) { IsMissing = true });
            toDo.Add($"Drop {file.Name} again. Its settings are kept.");
            return;
        }

        try
        {
            IReadOnlyList<TableFacts> tables = TablesOf(file);
            if (job is null)
            {
                views.Add(new FileView(file, file.Name));
                return;
            }

            TableFacts chosen = tables.FirstOrDefault(table => table.Selector == file.Table) ?? tables[0];
            foreach (TableFacts table in file.Table is null && tables.Count is > 1 and <= MostTablesTaken ? tables : [chosen])
            {
                Add(job, file, table, tables);
            }
        }
        catch (BadInputException problem)
        {
            views.Add(new FileView(file, file.Name) { Findings = [FindingForm.Of(problem.Finding)] });
            toDo.Add($"Remove {file.Name}, which cannot be read.");
        }
    }

    private void Add(Job chosen, IntakeFile file, TableFacts table, IReadOnlyList<TableFacts> tables)
    {
        int earlier = files.Count(other => other.File.Name == file.Name);
        FileKind[] free = Array.FindAll(chosen.Kinds, kind => kind.MayRepeat || !files.Exists(other => other.Kind == kind));
        FileKind? kind = Array.Find(chosen.Kinds, known => known.Name == file.Kind) ?? Array.Find(free, known => known.Fits(table));
        if (kind is null && earlier > 0)
        {
            return;
        }

        kind ??= free.FirstOrDefault(chosen.Kinds[0]);
        string alias =
            earlier == 0 ? file.Name : $"{Path.GetFileNameWithoutExtension(file.Name)}-table{earlier + 1}{Path.GetExtension(file.Name)}";
        var own = new CheckedFile(file with { Table = table.Selector, Kind = kind.Name }, alias, table, kind, intake.Meanings);
        files.Add(own);
        views.Add(own.View() with { Tables = tables.Count > 1 ? [.. tables.Select(ChoiceOf)] : [] });
    }

    private IEnumerable<string> OfKinds(Job chosen)
    {
        if (!files.Exists(file => file.Kind == chosen.Kinds[0]))
        {
            yield return $"Drop a file with this: {chosen.Kinds[0].Label.ToLowerInvariant()}.";
        }

        foreach (FileKind kind in chosen.Kinds.Where(kind => !kind.MayRepeat && files.Count(file => file.Kind == kind) > 1))
        {
            yield return $"Only one file can be this: {kind.Label.ToLowerInvariant()}. Remove the others, or say what they hold.";
        }
    }

    private void Check(CheckedFile file, Interview ask)
    {
        string[] open = [.. file.ToDo()];
        toDo.AddRange(open);
        bool lacksRoles = file.Kind.Needs.Any(need => !need.Any(file.Has));
        if (lacksRoles || file.Kind.ReadAs is null || (file.Kind.ReadAs == "initial" && ask.Day is null))
        {
            return;
        }

        RowCheck check = dropped.Check(file, [.. ask.Settings], ask.Day, cancellation);
        file.Count = check.Reading?.Count ?? 0;
        int place = views.FindIndex(view => view.Alias == file.Alias);
        views[place] =
            views[place] with { Account = check.Account() ?? views[place].Account, Findings = [.. check.Findings.Select(FindingForm.Of)] };
        if (check.HasFailed)
        {
            toDo.Add($"See the message at {file.File.Name}.");
        }
    }

    private Draft? Compose(Job chosen, Interview ask)
    {
        ask.Set("title", $"{chosen.Title}: {files[0].File.Name}");
        ask.Settings.AddRange(files.Select(file => new Setting("file", file.Description(ask.Day)) { IsAssumed = true }));
        Study study = chosen.Compose(ask);
        IEnumerable<DraftFile> copies =
            files.Where(file => file.Alias != file.File.Name).Select(file => new DraftFile(file.Alias, Text: null, file.File.Name));
        return ask is { IsComplete: true, ToDo: [] }
            ? new Draft(ScenarioStore.Blank, study.Name, [.. ask.Settings]) { Files = [.. copies, .. ask.MadeFiles] }
            : null;
    }
}

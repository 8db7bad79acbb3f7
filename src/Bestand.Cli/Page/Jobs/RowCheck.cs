using Bestand.Files;
using Bestand.Studies;

namespace Bestand.Cli.Page;

/// <summary>What the readers make of a file with the roles that it has now.</summary>
/// <param name="Reading">Null if it could not be read, or is read in parts.</param>
/// <param name="Findings">The warnings and the error that are about the file.</param>
internal sealed record RowCheck(FileReading? Reading, Finding[] Findings)
{
    /// <summary>It bears on no row, and never ends.</summary>
    private const string AnyLife = "exponential(rate=0.01)";

    public bool HasFailed => Array.Exists(Findings, finding => finding.Severity == Severity.Error);

    /// <summary>Runs the least studies that read the file as the job will: as a list or a series, and as records.</summary>
    public static RowCheck Of(CheckedFile file, Setting[] start, DateOnly? day, ScenarioStore store, CancellationToken cancellation)
    {
        var heard = new Listener();
        void Run(Study study, params Setting[] settings)
        {
            var draft = new Draft(ScenarioStore.Blank, study.Name, [new("file", file.Description(day)), .. settings])
            {
                Files = [new DraftFile(file.Alias, Text: null, file.File.Name)],
            };
            store.ScenarioOf(draft).Run(heard, cancellation);
        }

        try
        {
            Setting[] times = file.Kind.ReadAs == "initial" ? [.. start, new("at", "0")]
                : [.. file.Parts.Select(header => new Setting("by", header))];
            Run(Catalog.Project, [new(file.Kind.ReadAs!, file.Alias), new("life", AnyLife), new("discrete", "true"), .. times]);
            if (file.HasHistory)
            {
                Setting[] clock = file.Has("birth") ? [new("clock", "service")] : [];
                Run(
                    Catalog.Fit,
                    [new(Catalog.Fit.Options.First(option => option.IsArgument).Name, file.Alias), new("law", "exponential"), .. clock]
                );
            }
        }
        catch (BadInputException problem)
        {
            heard.Findings.Add(problem.Finding);
        }

        return new RowCheck(file.Parts is [] ? heard.Readings.FirstOrDefault()
            : null, [.. heard.Findings.DistinctBy(finding => finding.Code)]);
    }

    /// <summary>The account of the rows, as in "781 rows = 482 in service + 299 that left".</summary>
    public string? Account() =>
        Reading is null
            ? null
            : FormattableString.Invariant($"{Reading.Rows.Sum(rows => rows.Count):N0} rows = {string.Join(" + ", Reading.Rows)}");

    private sealed class Listener : RunObserver
    {
        public List<FileReading> Readings { get; } = [];

        public List<Finding> Findings { get; } = [];

        public override void OnRead(FileReading reading) => Readings.Add(reading);

        public override void OnFinding(Finding finding)
        {
            if (finding is { Severity: Severity.Warning, File: not null })
            {
                Findings.Add(finding);
            }
        }
    }
}

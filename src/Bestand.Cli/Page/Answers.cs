using System.Collections.Concurrent;
using System.IO.Compression;
using System.Text;
using Bestand.Files;
using Bestand.Reports;
using Bestand.Studies;

namespace Bestand.Cli.Page;

/// <summary>A file for the browser to save.</summary>
internal sealed record Download(string Name, string Type, byte[] Content);

/// <summary>Runs what the page asks for. Bad input throws, except in <see cref="Run"/>.</summary>
internal sealed class Answers(ScenarioStore store)
{
    private const string ScenarioName = "scenario.toml";

    /// <summary>The answer that was pinned last, which every later run is shown against.</summary>
    private volatile Pin? pin;

    public static Reply Refusal(Finding error) => new() { Problem = FindingForm.Of(error) };

    public Reply Run(Question question, CancellationToken cancellation)
    {
        var listener = new Listener();
        try
        {
            Answer? pinned = question.Pinned is { } draft ? Pinned(draft, cancellation) : null;
            Answer answer = store.ScenarioOf(question.Draft).Run(listener, cancellation);
            return new Reply
            {
                Html = Report.Fragment(answer, pinned),
                Figures = [.. answer.Figures.Select(figure => new FigureForm(figure.Id, figure.Label, figure.ComesFirst))],
                Findings = [.. answer.Findings.Select(FindingForm.Of)],
                Readings = [.. answer.Files.Select(ReadingForm.Of)],
            };
        }
        catch (BadInputException problem)
        {
            return Refusal(problem.Finding) with { Readings = [.. listener.Readings.Select(ReadingForm.Of)] };
        }
    }

    public Reply Rank(Question question, CancellationToken cancellation) =>
        new() { Html = Report.Chart(Ranking.Of(store.ScenarioOf(question.Draft), question.Figure, cancellation)) };

    public Download ReportOf(Question question, CancellationToken cancellation)
    {
        Answer answer = store.ScenarioOf(question.Draft).Run(new Listener(), cancellation);
        return new Download("report.html", "text/html; charset=utf-8", Encoding.UTF8.GetBytes(Report.Html(answer)));
    }

    public Download WorkbookOf(Question question, CancellationToken cancellation)
    {
        using var workbook = new MemoryStream();
        Report.WriteWorkbook(store.ScenarioOf(question.Draft).Run(cancellation: cancellation), workbook);
        return new Download("result.xlsx", "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet", workbook.ToArray());
    }

    /// <summary>The scenario alone if all its files are on the disk, and otherwise an archive with those that are not.</summary>
    public Download ScenarioOf(Question question)
    {
        Scenario scenario = store.ScenarioOf(question.Draft);
        string command = $"bestand {scenario.Study.Name} {(scenario.Study.TakesScenario ? "" : "--scenario ")}{ScenarioName}";
        byte[] toml = Encoding.UTF8.GetBytes($"# Run it with: {command}\n{scenario.ToToml()}");
        IReadOnlyDictionary<string, ReadOnlyMemory<byte>> files = scenario.FilesInMemory;
        if (files.Count == 0)
        {
            return new Download(ScenarioName, "application/toml", toml);
        }

        return new Download("scenario.zip", "application/zip", Zipped(files.Prepend(new(ScenarioName, toml))));
    }

    private static byte[] Zipped(IEnumerable<KeyValuePair<string, ReadOnlyMemory<byte>>> files)
    {
        using var bytes = new MemoryStream();
        using (var archive = new ZipArchive(bytes, ZipArchiveMode.Create, leaveOpen: true))
        {
            foreach ((string name, ReadOnlyMemory<byte> content) in files)
            {
                using Stream entry = archive.CreateEntry(name, CompressionLevel.Fastest).Open();
                entry.Write(content.Span);
            }
        }

        return bytes.ToArray();
    }

    private Answer Pinned(Draft draft, CancellationToken cancellation)
    {
        if (pin is { } known && known.IsOf(draft))
        {
            return known.Answer;
        }

        Answer answer = store.ScenarioOf(draft).Run(new Listener(), cancellation);
        pin = new Pin(draft, answer);
        return answer;
    }

    private sealed record Pin(Draft Draft, Answer Answer)
    {
        public bool IsOf(Draft other) =>
            (Draft.Source, Draft.Study) == (other.Source, other.Study) && Draft.Settings.SequenceEqual(other.Settings)
            && (Draft.Files ?? []).SequenceEqual(other.Files ?? []);
    }

    /// <summary>Hears what was read, also in a run that then fails. A page shows only the first rows, so the rest are not kept.</summary>
    private sealed class Listener : RunObserver
    {
        public ConcurrentQueue<FileReading> Readings { get; } = new();

        public override bool TakesRows => true;

        public override bool WantsCharts => true;

        public override void OnRead(FileReading reading) => Readings.Enqueue(reading);
    }
}

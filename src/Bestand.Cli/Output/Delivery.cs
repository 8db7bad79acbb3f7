using System.Runtime.InteropServices;
using Bestand.Files;
using Bestand.Reports;
using Bestand.Studies;

namespace Bestand.Cli.Output;

/// <summary>Runs a scenario, and sends what it gives to the terminal and to files as it comes.</summary>
internal sealed class Delivery : RunObserver, IDisposable
{
    private const string Table = "table";
    private const string Csv = "csv";

    private readonly Terminal terminal;
    private readonly IReadOnlyList<string> paths;
    private readonly OutputFiles files;
    private readonly string? askedFormat;
    private readonly Transcript transcript;
    private readonly List<PosixSignalRegistration> signals = [];
    private readonly ProgressLine progress;

    /// <summary>The format of standard output; null if nothing is printed.</summary>
    private string? format;

    /// <summary>Null if no table is printed.</summary>
    private TableWriter? printer;

    private Delivery(Scenario scenario, Terminal terminal)
    {
        this.terminal = terminal;
        askedFormat = scenario.Format;
        transcript = terminal.Transcript;
        transcript.IsQuiet = scenario.IsQuiet;
        transcript.OwesAnswer = askedFormat == Transcript.AnswerFormat;
        paths = scenario.Outputs;
        files = new OutputFiles(paths);
        progress = new ProgressLine(terminal);
    }

    public override bool TakesRows => !transcript.OwesAnswer;

    private bool IsForPerson => format == Table || (format is null && terminal.ShowsOutput);

    /// <summary>Returns the exit status.</summary>
    public static int Run(Scenario scenario, Terminal terminal)
    {
        using var delivery = new Delivery(scenario, terminal);
        Answer answer = scenario.Run(delivery);
        delivery.Complete(answer);
        return delivery.StatusOf(answer);
    }

    public override bool Uses(StudyOption option)
    {
        if (OutputOptions.Wording.Contains(option))
        {
            return files.HasChart || IsForPerson || transcript.OwesAnswer;
        }

        if (option == OutputOptions.ByteOrderMark)
        {
            return files.HasCsv || format == Csv;
        }

        return (option != OutputOptions.Title || files.HasPage)
            && (option != OutputOptions.Unit || files.HasChart || transcript.OwesAnswer);
    }

    public override void OnFinding(Finding finding) => transcript.Tell(finding);

    public override void OnRead(FileReading reading) => transcript.Tell(reading);

    public override void OnExplanation(string text) => terminal.Say(text);

    public override void OnProgress(long done, long total, string what) => progress.Count(done, total, what);

    public override void OnTable(TableHead head)
    {
        if (paths.Count > 0)
        {
            DiscardFilesAtSignals();
            files.Open(head);
        }

        format = askedFormat ?? UnaskedFormat(head);
        if (IsForPerson && head.Lead.Count > 0)
        {
            terminal.Print(Lines(head.Lead) + (format is null ? "" : "\n"));
        }

        Stream Output() => terminal.Output(stopAtClosedPipe: paths.Count == 0);
        printer = format switch
        {
            Csv => TableWriter.Csv(Output(), head.Columns, head.HasByteOrderMark),
            "json" when !head.HasJson => TableWriter.Json(Output(), head.Columns),
            Table when !head.HasText => new TextTable(Output(), head, terminal.Width(), whole: askedFormat is not null),
            _ => null,
        };
    }

    public override void OnRows(IReadOnlyList<ResultValue[]> rows)
    {
        files.Write(rows);
        if (printer is not null && terminal.ShowsOutput)
        {
            progress.MakeWay();
        }

        printer?.Write(rows);
    }

    public void Dispose()
    {
        progress.Dispose();
        files.Dispose();
        signals.ForEach(signal => signal.Dispose());
    }

    private static string Lines(IEnumerable<string> lines) => string.Concat(lines.Select(line => Messages.Printable(line) + "\n"));

    /// <summary>With files, standard output stays quiet. A person gets a table, and so does a result that is text.</summary>
    private string? UnaskedFormat(TableHead head)
    {
        if (paths.Count > 0)
        {
            return null;
        }

        return terminal.ShowsOutput || head.HasText ? Table : Csv;
    }

    /// <summary>The process then ends as the signal says, without a word and without a draft left behind.</summary>
    private void DiscardFilesAtSignals()
    {
        foreach (PosixSignal signal in (PosixSignal[])[PosixSignal.SIGINT, PosixSignal.SIGTERM, PosixSignal.SIGHUP])
        {
            signals.Add(PosixSignalRegistration.Create(signal, _ => files.Discard()));
        }
    }

    private void Complete(Answer answer)
    {
        progress.MakeWay();
        printer?.Complete();
        if (format is not (null or Transcript.AnswerFormat) && printer is null)
        {
            terminal.Print(format == Table ? answer.Text! : answer.Json!);
        }
        else if (IsForPerson)
        {
            PrintConclusions(answer.Conclusions);
        }

        if (paths.Count > 0)
        {
            files.Commit(answer);
            files.Findings.ToList().ForEach(transcript.Tell);
            terminal.Say($"Wrote {string.Join(", ", paths)}.");
        }

        if (transcript.OwesAnswer)
        {
            transcript.Print(answer, files.Findings);
        }
    }

    private void PrintConclusions(IReadOnlyList<string> lines)
    {
        if (lines.Count > 0)
        {
            string afterTable = format is null ? "" : "\n";
            terminal.Print(afterTable + Lines(lines));
        }
    }

    private int StatusOf(Answer answer)
    {
        string? shortfall = answer.Accuracy?.Shortfall;
        if (shortfall is not null)
        {
            terminal.Say("warning: " + shortfall);
        }

        int failures = answer.Failures.Count;
        if (failures > 0)
        {
            terminal.Say(
                $"error: {failures:N0} of {answer.Cases:N0} rows failed{(failures < answer.Cases ? "; the others were written" : "")}."
            );
            return ExitStatus.BadInput;
        }

        return shortfall is null ? ExitStatus.Done : ExitStatus.ToleranceMissed;
    }
}

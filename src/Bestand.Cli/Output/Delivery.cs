using System.Runtime.InteropServices;
using System.Text;
using Bestand.Cli.Commands;
using Bestand.Cli.Options;
using Bestand.Cli.Reports;
using Bestand.Files;
using Bestand.Files.Results;
using Bestand.Files.Tables;

namespace Bestand.Cli.Output;

/// <summary>Sends an answer to standard output and to files. The files appear together at the end, or not at all.</summary>
internal sealed class Delivery : IDisposable
{
    private static readonly string[] Endings = [".csv", ".json", ".xlsx", ".svg", ".html"];

    private readonly CommandSpec spec;
    private readonly Settings settings;
    private readonly Terminal terminal;
    private readonly string? format;
    private readonly string? title;
    private readonly string[] paths;
    private readonly List<PendingFile> files = [];
    private readonly List<PosixSignalRegistration> signals = [];

    public Delivery(CommandSpec spec, Settings settings, Terminal terminal)
    {
        (this.spec, this.settings, this.terminal, format) = (
            spec,
            settings,
            terminal,
            settings.Choice(Flags.Format, "table", "csv", "json")
        );
        paths = [.. settings.Texts(Flags.Output).Select(path => settings.Place(Flags.Output, path)).Distinct()];
        if (Array.Find(paths, path => !Endings.Contains(Ending(path))) is { } odd)
        {
            throw new BadInputException($"--output {odd} must end in one of {string.Join(", ", Endings)}.");
        }

        title = Array.Exists(paths, path => Ending(path) == ".html") ? settings.Text(Flags.Title) : null;
        if (Draws)
        {
            settings.Texts(Flags.Unit);
        }
    }

    /// <summary>Whether a report or a chart is written.</summary>
    public bool Draws => Array.Exists(paths, path => Ending(path) is ".html" or ".svg");

    public void Deliver(Answer answer)
    {
        var sinks = new List<ITableSink>();
        var sample = new RowSample();
        if (paths.Length > 0)
        {
            OpenFiles(answer, sinks, sample);
        }

        // With files, standard output stays quiet unless a format is asked for.
        string? shown = format
            ?? (
                paths.Length > 0 ? null
                : terminal.ShowsOutput || answer.Document is not null ? "table"
                : "csv"
            );
        string? document = shown is null ? null : answer.Document?.Invoke(shown);
        if (shown is not null && document is null)
        {
            Stream output = terminal.Output(stopAtClosedPipe: paths.Length == 0);
            sinks.Add(
                shown == "csv" ? new CsvSink(output, answer.Table.Columns)
                : shown == "json" ? new JsonSink(output, answer.Table.Columns)
                : new TextTable(output, answer, terminal, whole: format is not null)
            );
        }

        if (sinks.Count > 0)
        {
            answer.Table.WriteTo(sinks, default);
        }

        if (document is not null)
        {
            terminal.Print(document);
        }
        else if ((shown == "table" || (shown is null && terminal.ShowsOutput)) && answer.Footer is { } footer)
        {
            terminal.Print((shown is null ? "" : "\n") + string.Concat(footer().Select(line => Words.Printable(line) + "\n")));
        }

        if (paths.Length > 0)
        {
            CloseFiles(answer, sample);
        }
    }

    public void Dispose()
    {
        files.ForEach(file => file.Dispose());
        signals.ForEach(signal => signal.Dispose());
    }

    private static string Ending(string path) => Path.GetExtension(path).ToLowerInvariant();

    private void OpenFiles(Answer answer, List<ITableSink> sinks, RowSample sample)
    {
        // The process then ends as the signal says, without a word and without a draft left behind.
        signals.AddRange(
            ((PosixSignal[])[PosixSignal.SIGINT, PosixSignal.SIGTERM, PosixSignal.SIGHUP]).Select(signal =>
                PosixSignalRegistration.Create(signal, _ => Array.ForEach([.. files], file => file.Discard()))
            )
        );
        sinks.Add(sample);
        foreach (string path in paths)
        {
            settings.Files.RefuseToOverwrite(path);
            files.Add(new PendingFile(path));
            if (Ending(path) == ".json" && answer.Document?.Invoke("json") is { } json)
            {
                files[^1].Stream.Write(Encoding.UTF8.GetBytes(json));
            }
            else if (
                ResultTable.SinkFor(path, files[^1].Stream, answer.Table.Columns, () => new Provenance(spec, settings).Pairs()) is { } sink
            )
            {
                sinks.Add(sink);
            }
        }
    }

    private void CloseFiles(Answer answer, RowSample sample)
    {
        Report? report = null;
        foreach ((string path, PendingFile file) in paths.Zip(files).Where(pair => Ending(pair.First) is ".svg" or ".html"))
        {
            report ??= answer.Report();
            file.Stream.Write(
                Encoding.UTF8.GetBytes(
                    Ending(path) == ".html"
                        ? new HtmlPage(
                            report with
                            {
                                Title = title ?? report.Title,
                            },
                            answer,
                            sample,
                            new Provenance(spec, settings)
                        ).Render()
                        : SvgChart.Document(
                            report.Charts is [Chart main, ..]
                                ? main
                                : throw new BadInputException($"--output {path}: this result has no chart.")
                        )
                )
            );
        }

        // Rows of --each may have read further files since the start.
        Array.ForEach(paths, settings.Files.RefuseToOverwrite);
        files.ForEach(file => file.Commit());
        terminal.Say($"Wrote {string.Join(", ", paths)}.");
    }
}

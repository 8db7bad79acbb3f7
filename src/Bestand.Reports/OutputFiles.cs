using System.ComponentModel;
using System.Text;
using Bestand.Files;
using Bestand.Files.Results;
using Bestand.Studies;

namespace Bestand.Reports;

/// <summary>
/// The files of a run whose rows are written as they come: call <see cref="Open"/> and <see cref="Write"/> from a
/// <see cref="RunObserver"/>, and <see cref="Commit"/> with the answer. The files appear together then, or not at all.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class OutputFiles : IDisposable
{
    private static readonly string[] Endings = [".csv", ".json", ".xlsx", ".svg", ".html"];

    private readonly string[] paths;
    private readonly List<Output> outputs = [];

    /// <summary>Held while drafts come and go, so that <see cref="Discard"/> on another thread misses none.</summary>
    private readonly Lock drafting = new();

    private bool isDiscarded;
    private long? rowsWritten;
    private Answer? answer;

    /// <summary>Checks the files' endings. Nothing is written yet.</summary>
    public OutputFiles(IEnumerable<string> paths)
    {
        ArgumentNullException.ThrowIfNull(paths);
        this.paths = [.. paths];
        Array.ForEach(this.paths, path => ArgumentNullException.ThrowIfNull(path));
        if (Array.Find(this.paths, path => !Endings.Contains(Ending(path))) is { } odd)
        {
            throw Require.Bad("bad-output", $"{OutputOptions.Output} {odd} must end in one of {string.Join(", ", Endings)}.");
        }
    }

    /// <summary>Whether one of the files is a page, which has a title.</summary>
    public bool HasPage => Array.Exists(paths, path => Ending(path) == ".html");

    /// <summary>Whether one of the files has a chart.</summary>
    public bool HasChart => HasPage || Array.Exists(paths, path => Ending(path) == ".svg");

    /// <summary>Whether one of the files is CSV.</summary>
    public bool HasCsv => Array.Exists(paths, path => Ending(path) == ".csv");

    /// <summary>After <see cref="Commit"/>, what a file could not hold, such as a text too long for a workbook's cell.</summary>
    public IReadOnlyList<Finding> Findings =>
        [
            .. from output in outputs
            where output.Table?.Loss is not null
            select new Finding("text-cut", Severity.Warning, output.Table!.Loss!) { File = output.Path },
        ];

    internal bool TakesRows => outputs.Exists(output => output.Table is not null);

    /// <summary>Begins a draft of each file.</summary>
    public void Open(TableHead head)
    {
        RefuseToOverwrite(head.InputPaths);
        foreach (string path in paths)
        {
            lock (drafting)
            {
                ThrowIfDiscarded();
                outputs.Add(new Output(path, new PendingFile(path)));
            }

            Output output = outputs[^1];
            bool hasOwnJson = Ending(path) == ".json" && head.HasJson;
            if (!hasOwnJson)
            {
                output.Table = TableWriter.For(path, output.File.Stream, head.Columns, InputsOfWorkbook, head.HasByteOrderMark);
                output.Table?.Sheets = () => answer!.Sheets;
            }
        }
    }

    /// <summary>Adds rows to the tables. It must be called at least once.</summary>
    public void Write(IReadOnlyList<ResultValue[]> rows)
    {
        rowsWritten = rowsWritten.GetValueOrDefault() + rows.Count;
        foreach (Output output in outputs)
        {
            output.Table?.Write(rows);
        }
    }

    /// <summary>Completes the drafts, and puts them in their places. If one fails, all places are as they were.</summary>
    public void Commit(Answer answer)
    {
        ArgumentNullException.ThrowIfNull(answer);
        ThrowIfDiscarded();
        if (outputs.Count < paths.Length || (TakesRows && rowsWritten != answer.RowCount))
        {
            throw new InvalidOperationException(
                "The files must be opened, and be given every row of the answer, before they are committed."
            );
        }

        this.answer = answer;
        foreach (Output output in outputs)
        {
            Complete(output, answer);
        }

        if (answer.Head.IsStrict && Findings is [Finding loss, ..])
        {
            throw BadInputException.Of(loss);
        }

        // The cases of a batch may have read further files since the start.
        RefuseToOverwrite([.. answer.Provenance.Files.Select(file => file.Path)]);
        lock (drafting)
        {
            ThrowIfDiscarded();
            PendingFile.Commit([.. outputs.Select(output => output.File)]);
        }
    }

    /// <summary>
    /// Removes the drafts, from any thread, as when the process is told to end. A later <see cref="Open"/> or <see cref="Commit"/> throws
    /// <see cref="OperationCanceledException"/>.
    /// </summary>
    public void Discard()
    {
        lock (drafting)
        {
            isDiscarded = true;
            outputs.ForEach(output => output.File.Discard());
        }
    }

    /// <summary>Removes whatever has not been committed.</summary>
    public void Dispose() => outputs.ForEach(output => output.File.Dispose());

    private static string Ending(string path) => Path.GetExtension(path).ToLowerInvariant();

    private static void Complete(Output output, Answer answer)
    {
        if (output.Table is { } table)
        {
            table.Complete();
            return;
        }

        string text = Ending(output.Path) switch
        {
            ".html" => Report.Html(answer),
            ".svg" => Report.Svg(answer)
                ?? throw Require.Bad("bad-output", $"{OutputOptions.Output} {output.Path}: this result has no chart."),
            _ => answer.Json!,
        };
        output.File.Stream.Write(Encoding.UTF8.GetBytes(text));
    }

    private KeyValuePair<string, string>[] InputsOfWorkbook() => Invariant.Run(new Basis(answer!).Pairs);

    private void ThrowIfDiscarded()
    {
        if (isDiscarded)
        {
            throw new OperationCanceledException();
        }
    }

    private void RefuseToOverwrite(IReadOnlyList<string> inputs)
    {
        // Standard input may be a file too.
        bool IsInput(string path) => inputs.Any(input => RealPath.AreSame(input == "-" ? "/dev/stdin" : input, path));
        if (Array.Find(paths, path => File.Exists(path) && IsInput(path)) is { } taken)
        {
            throw Require.Bad(
                "bad-output",
                $"{OutputOptions.Output} {taken} is also an input, and an input is never overwritten. Choose another name."
            );
        }
    }

    private sealed record Output(string Path, PendingFile File)
    {
        /// <summary>Null for a file that is written from the answer, at the end.</summary>
        public TableWriter? Table { get; set; }
    }
}

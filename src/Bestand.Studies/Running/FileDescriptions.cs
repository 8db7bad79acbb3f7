using Bestand.Files;
using Bestand.Files.Tables;

namespace Bestand.Studies;

/// <summary>What a run says of a file for all its uses: the tables <c>[file."PATH"]</c>, and the columns that one use names.</summary>
internal sealed class FileDescriptions
{
    public static readonly FileOption Option = new("file", "PATH#SELECTORS", "Selectors for every use of one file.")
    {
        IsRepeatable = true,
        IsCumulative = true,
    };

    /// <summary>The roles of the columns of dates and ids, which mean the same in every kind of list.</summary>
    private static readonly string[] SharedRoles = ["id", "birth", "age", "start", "service", "end", "exit"];

    private readonly Dictionary<string, List<Selector>> ofFiles = [];
    private readonly HashSet<Selector> assumed = [];
    private readonly List<(string Path, string? Sheet, Selector Column)> named = [];

    public FileDescriptions(GivenOptions given, IEnumerable<StudyOption> options)
    {
        foreach ((StudyOption option, GivenValue value, _) in given.All(options))
        {
            foreach ((string path, string text) in NamedFiles.WithSelectors(option, value))
            {
                List<Selector> selectors = option.Blamed(() => SourceText.SelectorsIn(path + text, path));
                assumed.UnionWith(selectors.Where(_ => value.IsAssumed).Select(selector => selector with { Origin = Origin.File }));
                Add(option, path, selectors);
            }
        }
    }

    /// <summary>The selectors that a use of a file takes over.</summary>
    public IEnumerable<Selector> For(Source use)
    {
        if (use.Path is "" or "-" || use.Path.Contains('\0'))
        {
            return [];
        }

        string path = Path.GetFullPath(use.Path);
        string? sheet = SheetIn(use.Selectors.List);
        IEnumerable<Selector> hints = from other in named where other.Path == path && other.Sheet == sheet select other.Column;
        return [.. ofFiles.GetValueOrDefault(path, []), .. hints.Distinct()];
    }

    /// <summary>After the run, tells of the descriptions that no reading has used.</summary>
    public void TellUnused(RunLog log)
    {
        foreach ((string path, List<Selector> selectors) in ofFiles)
        {
            FileReading[] readings = [.. log.Readings.Where(reading => Path.GetFullPath(reading.Name) == path)];
            Selector[] idle = [.. selectors.Where(MustBeUsed).Except(readings.SelectMany(reading => reading.SelectorsUsed))];
            if (idle.Length == 0)
            {
                continue;
            }

            // A misspelt path or role leaves the file to be read as if nothing had been said.
            bool mayBeMisspelt =
                readings.Length == 0 ? !File.Exists(path) : idle.Any(own => own.Role is { } role && !SharedRoles.Contains(role));
            string why = readings.Length == 0 ? "no input has that file" : "no use of the file takes it";
            Phrase text = $"{Option} {Path.GetFileName(path)}#{string.Join(',', idle.AsEnumerable())} has no effect, since {why}.";
            log.Tell(new Finding("description-unused", mayBeMisspelt ? Severity.Warning : Severity.Notice, text));
        }
    }

    /// <summary>To say that no column has a role is true of a file whether or not a reading asks.</summary>
    private bool MustBeUsed(Selector selector) =>
        selector is not { Role: not null, Value: ColumnRoles.None } && !assumed.Contains(selector);

    private static string? SheetIn(IEnumerable<Selector> selectors) =>
        selectors.LastOrDefault(selector => selector.Has("sheet"))?.Value.ToLowerInvariant();

    private void Add(StudyOption option, string path, List<Selector> selectors)
    {
        if (option != Option)
        {
            IEnumerable<Selector> columns = selectors.Where(selector => SharedRoles.Contains(selector.Role));
            named.AddRange(columns.Select(column => (path, SheetIn(selectors), column with { Origin = Origin.OtherUse })));
            return;
        }

        // A later description changes the keys that it has, and keeps the others.
        IEnumerable<Selector> kept = ofFiles.GetValueOrDefault(path, []).Where(old => !selectors.Exists(later => later.Has(old.Key)));
        ofFiles[path] = [.. kept, .. selectors.Select(selector => selector with { Origin = Origin.File })];
    }
}

using System.Collections.Concurrent;
using Bestand.Files;
using Bestand.Studies;

namespace Bestand.Cli.Page;

/// <summary>The files that were dropped for the jobs, and what has been worked out of them.</summary>
internal sealed class DroppedFiles(ScenarioStore store)
{
    /// <summary>Each click while a file is checked adds one, so they are forgotten now and then.</summary>
    private const int MostRemembered = 200;

    private readonly ConcurrentDictionary<string, FileInspection> inspections = new();
    private readonly ConcurrentDictionary<string, RowCheck> checks = new();

    public bool Has(string name) => store.ContentOf(ScenarioStore.Blank, name) is not null;

    /// <summary>A dropped file under a name that may have selectors.</summary>
    public InputSource Open(string name, string withSelectors) =>
        InputSource.FromStream(new MemoryStream(store.ContentOf(ScenarioStore.Blank, name)!, writable: false), withSelectors);

    public FileInspection Inspect(string name, string withSelectors) =>
        Remembered(inspections, $"{name}\n{withSelectors}", () => FileInspection.Of(Open(name, withSelectors)));

    public RowCheck Check(CheckedFile file, Setting[] start, DateOnly? day, CancellationToken cancellation) =>
        Remembered(
            checks,
            $"{file.File.Name}\n{file.Kind.Name}\n{day}\n{file.Description(day)}\n{string.Join('\n', file.Parts)}",
            () => RowCheck.Of(file, start, day, store, cancellation)
        );

    private static T Remembered<T>(ConcurrentDictionary<string, T> known, string key, Func<T> work)
    {
        if (known.Count > MostRemembered)
        {
            known.Clear();
        }

        return known.GetOrAdd(key, _ => work());
    }
}

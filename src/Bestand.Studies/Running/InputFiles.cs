using System.Collections.Concurrent;
using Bestand.Expressions;
using Bestand.Files;
using Bestand.Files.Tables;

namespace Bestand.Studies;

/// <summary>The files that a run reads: so that a report can list them, and none is read again for every case of a batch.</summary>
internal sealed class InputFiles(FileSupply supply, FileDescriptions descriptions)
{
    private const int MostKept = 256;
    private const int LongestName = 200;

    /// <summary>So many hexadecimal digits tell any two versions of a file apart.</summary>
    private const int ChecksumDigits = 16;

    private readonly ConcurrentDictionary<string, InputSource> opened = new();
    private readonly ConcurrentDictionary<(string Place, string Purpose), (object Content, FileReading Reading)> kept = new();

    /// <summary>By path, for the files of which a filter picks a part: other parts are likely to follow.</summary>
    private readonly ConcurrentDictionary<string, ConcurrentDictionary<object, object>> sharedWork = new();

    public IEnumerable<string> Paths => Distinct.Select(source => source.Source.Path);

    public IEnumerable<ReadFile> All => Distinct.Select(source => new ReadFile(source.Source.Path, new(() => ChecksumOf(source))));

    private IEnumerable<InputSource> Distinct =>
        opened.Values.DistinctBy(source => source.Source.Path).OrderBy(source => source.Source.Path, StringComparer.Ordinal);

    public bool WasOpened(string place) => opened.ContainsKey(place);

    /// <summary>The paths of the contents in memory that no option has named, if another file could have been read instead.</summary>
    public IEnumerable<string> NeverOpened => supply.OnDisk is null ? supply.InMemory.Keys.Except(Paths.Select(Path.GetFullPath)) : [];

    public bool Exists(Reference file) => InMemory(file.Place) is not null || (supply.MayRead(file.Place) && File.Exists(file.Place));

    public InputSource Open(Reference file) => Open(file.Place);

    public InputSource Open(string place) => opened.GetOrAdd(place, SourceAt);

    /// <summary>What a file holds. It is read once for each purpose, unless its selectors have formulas, whose names may differ.</summary>
    public (T Content, FileReading Reading) Read<T>(Reference file, string purpose, Func<InputSource, T> read, Func<Definitions> names)
        where T : class
    {
        if (kept.TryGetValue((file.Place, purpose), out (object Content, FileReading Reading) known))
        {
            return ((T)known.Content, known.Reading);
        }

        FileReading? reading = null;
        InputSource source = Open(file).Telling(told => reading = told);
        bool hasFormulas = ComputedColumns.AreAskedFor(source.Source) || source.Source.Selectors.Hints.Any(hint => hint.IsFormula);
        T content = read(hasFormulas ? source.With(names()) : source);
        if (kept.Count < MostKept && !hasFormulas)
        {
            kept.TryAdd((file.Place, purpose), (content, reading!));
        }

        return (content, reading!);
    }

    /// <summary>Any mark may begin the selectors, or belong to the name of a folder or a file.</summary>
    private static IEnumerable<string> PossiblePaths(string place) =>
        place.Index().Where(letter => letter.Item == '#').Select(mark => place[..mark.Index]).Append(place);

    private InputSource SourceAt(string place)
    {
        InputSource input = InMemory(place) is ({ } path, { } content) ? InputSource.FromBytes(content, place, path) : OnDisk(place);
        input = input.With(descriptions.For(input.Source));
        if (input.Source.Selectors.Filters.Any())
        {
            input.Source.SharedWork = sharedWork.GetOrAdd(input.Source.Path, _ => new());
        }

        return input;
    }

    /// <summary>The path is checked before the disk is asked where the selectors begin, and again after.</summary>
    private InputSource OnDisk(string place)
    {
        if (PossiblePaths(place).Any(supply.MayRead) && supply.MayRead(SourceText.PathIn(place)))
        {
            return InputSource.FromPath(place);
        }

        const string Rule = "only the files that the scenario names, and those that were handed over, are read here";
        throw Require.Bad("file-not-allowed", $"{Words.Shortened(place.Split('#')[0], LongestName)} is not read: {Rule}.");
    }

    private (string Path, byte[] Content)? InMemory(string place)
    {
        if (supply.InMemory.Count == 0)
        {
            return null;
        }

        foreach (string path in PossiblePaths(place).Where(path => path.Length > 0 && !path.Contains('\0')))
        {
            if (supply.InMemory.TryGetValue(Path.GetFullPath(path), out byte[]? content))
            {
                return (path, content);
            }
        }

        return null;
    }

    private string? ChecksumOf(InputSource source)
    {
        string path = source.Source.Path;
        if (InMemory(path) is null && new FileInfo(path) is not { Exists: true, Length: > 0 })
        {
            return null;
        }

        using Stream stream = source.OpenRead();
        return Checksum.Of(stream)[..ChecksumDigits];
    }
}

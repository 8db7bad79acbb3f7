using System.Collections.Concurrent;
using System.Security.Cryptography;
using Bestand.Files;

namespace Bestand.Studies;

/// <summary>The files that a run reads: so that a report can list them, and none is read again for every case of a batch.</summary>
/// <param name="inMemory">The contents that stand in for the files at these full paths.</param>
internal sealed class InputFiles(IReadOnlyDictionary<string, byte[]> inMemory)
{
    private const int MostKept = 256;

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

    /// <summary>The paths of the contents in memory that no option has named.</summary>
    public IEnumerable<string> NeverOpened => inMemory.Keys.Except(Paths.Select(Path.GetFullPath));

    public bool Exists(Reference file) => InMemory(file.Place) is not null || File.Exists(file.Place);

    public InputSource Open(Reference file) => Open(file.Place);

    public InputSource Open(string place) => opened.GetOrAdd(place, SourceAt);

    /// <summary>What a file holds. It is read once for each purpose.</summary>
    public (T Content, FileReading Reading) Read<T>(Reference file, string purpose, Func<InputSource, T> read)
        where T : class
    {
        if (kept.TryGetValue((file.Place, purpose), out (object Content, FileReading Reading) known))
        {
            return ((T)known.Content, known.Reading);
        }

        FileReading? reading = null;
        T content = read(Open(file).Telling(told => reading = told));
        if (kept.Count < MostKept)
        {
            kept.TryAdd((file.Place, purpose), (content, reading!));
        }

        return (content, reading!);
    }

    private InputSource SourceAt(string place)
    {
        InputSource input = InMemory(place) is { } content ? InputSource.FromBytes(content, place) : InputSource.FromPath(place);
        if (input.Source.Filters.Any())
        {
            input.Source.SharedWork = sharedWork.GetOrAdd(input.Source.Path, _ => new());
        }

        return input;
    }

    private byte[]? InMemory(string place)
    {
        string path = place.Split('#')[0];
        return inMemory.Count > 0 && path.Length > 0 ? inMemory.GetValueOrDefault(Path.GetFullPath(path)) : null;
    }

    private string? ChecksumOf(InputSource source)
    {
        string path = source.Source.Path;
        if (InMemory(path) is null && new FileInfo(path) is not { Exists: true, Length: > 0 })
        {
            return null;
        }

        using Stream stream = source.OpenRead();
        return Convert.ToHexStringLower(SHA256.HashData(stream))[..ChecksumDigits];
    }
}

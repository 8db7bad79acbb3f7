using System.Collections.Concurrent;
using Bestand.Files.Tables;

namespace Bestand.Cli.Options;

/// <summary>The files that a run reads: so that none is overwritten, and none is read again for every row of <c>--each</c>.</summary>
internal sealed class InputFiles
{
    private const int MostKept = 256;

    private readonly ConcurrentDictionary<string, string> paths = new();
    private readonly ConcurrentDictionary<string, object> kept = new();

    public IEnumerable<string> Paths => paths.Values.Distinct().Order(StringComparer.Ordinal);

    public string Note(string source)
    {
        paths.GetOrAdd(source, text => new Source(text).Path);
        return source;
    }

    public bool Knows(string source) => paths.ContainsKey(source);

    public T Read<T>(string source, string purpose, Func<string, T> read)
        where T : class
    {
        string key = $"{purpose}\n{source}";
        return (T)(
            kept.TryGetValue(key, out object? known) ? known
            : kept.Count < MostKept ? kept.GetOrAdd(key, read(source))
            : read(source)
        );
    }

    public void RefuseToOverwrite(string output)
    {
        StringComparison comparison = OperatingSystem.IsLinux() ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase;
        if (File.Exists(output) && Paths.Any(input => Real(input == "-" ? "/dev/stdin" : input).Equals(Real(output), comparison)))
        {
            throw new BadInputException($"--output {output} is also an input, and an input is never overwritten. Choose another name.");
        }
    }

    /// <summary>The path with every link along it followed.</summary>
    private static string Real(string path, int links = 0)
    {
        path = Path.GetFullPath(path);
        if (Path.GetDirectoryName(path) is not { } folder || links > 40)
        {
            return path;
        }

        folder = Real(folder, links);
        path = Path.Combine(folder, Path.GetFileName(path));
        return new FileInfo(path).LinkTarget is { } target ? Real(Path.Combine(folder, target), links + 1) : path;
    }
}

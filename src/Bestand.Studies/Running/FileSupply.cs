namespace Bestand.Studies;

/// <summary>Where a scenario's files come from.</summary>
/// <param name="InMemory">The contents that stand in for the files at these full paths.</param>
/// <param name="OnDisk">The full paths of the only files that may be read from the disk; null if any may.</param>
internal sealed record FileSupply(IReadOnlyDictionary<string, byte[]> InMemory, IReadOnlySet<string>? OnDisk)
{
    public static readonly FileSupply Disk = new(new Dictionary<string, byte[]>(), OnDisk: null);

    public FileSupply With(string path, byte[] content) =>
        this with
        {
            InMemory = new Dictionary<string, byte[]>(InMemory) { [Path.GetFullPath(path)] = content },
        };

    public bool MayRead(string path) =>
        OnDisk is null || (path.Length > 0 && !path.Contains('\0') && OnDisk.Contains(Path.GetFullPath(path)));
}

namespace Bestand.Files.Results;

/// <summary>A file that appears whole or not at all: it is written beside its place, and moved there at the end.</summary>
internal sealed class PendingFile : IDisposable
{
    private readonly string path;
    private readonly string draft;

    public PendingFile(string path)
    {
        this.path = Path.GetFullPath(path);
        string folder = Path.GetDirectoryName(this.path)!;
        draft = Path.Combine(folder, $".bestand-{Path.GetRandomFileName()}.tmp");
        try
        {
            Stream = Directory.Exists(this.path)
                ? throw new IOException("it is a folder")
                : new FileStream(draft, FileMode.CreateNew, FileAccess.Write, FileShare.Delete, 1 << 16);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            string reason = !Directory.Exists(folder)
                ? "its folder does not exist"
                : failure.Message.Replace(draft, path, StringComparison.Ordinal).TrimEnd('.');
            throw new IOException($"{path} cannot be written: {reason}.", failure);
        }
    }

    public Stream Stream { get; }

    public void Commit()
    {
        Stream.Dispose();
        File.Move(draft, path, overwrite: true);
    }

    /// <summary>Removes the draft, even while it is being written.</summary>
    public void Discard() => File.Delete(draft);

    public void Dispose()
    {
        Discard();
        try
        {
            Stream.Dispose();
        }
        catch (IOException)
        {
            // What could not be flushed belongs to a draft that is gone.
        }
    }
}

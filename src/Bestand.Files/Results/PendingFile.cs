namespace Bestand.Files.Results;

/// <summary>
/// A file that appears whole or not at all: it is written beside its place, and moved there at the end. A symbolic link is
/// followed, and a file that is replaced keeps its permissions.
/// </summary>
internal sealed class PendingFile : IDisposable
{
    private const int BufferBytes = 1 << 16;

    private readonly string place;
    private readonly string draft;

    public PendingFile(string path)
    {
        place = RealPath.Of(path);
        string folder = Path.GetDirectoryName(place) ?? place;
        draft = Path.Combine(folder, $".bestand-{Path.GetRandomFileName()}.tmp");
        try
        {
            Stream = OpenDraft();
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            string reason = Directory.Exists(folder)
                ? failure.Message.Replace(draft, path, StringComparison.Ordinal).TrimEnd('.')
                : "its folder does not exist";
            throw new IOException($"{path} cannot be written: {reason}.", failure);
        }
    }

    public Stream Stream { get; }

    /// <summary>Whether the place is a device or the like, which a file must never replace.</summary>
    private bool IsDevice => Path.GetDirectoryName(place) is "/dev" or "/dev/pts" || place.StartsWith("/proc/", StringComparison.Ordinal);

    public void Commit()
    {
        Stream.Dispose();
        File.Move(draft, place, overwrite: true);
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

    private FileStream OpenDraft()
    {
        if (Directory.Exists(place) || IsDevice)
        {
            throw new IOException(IsDevice ? "it leads to a device" : "it is a folder");
        }

        var options = new FileStreamOptions
        {
            Mode = FileMode.CreateNew,
            Access = FileAccess.Write,
            Share = FileShare.Delete,
            BufferSize = BufferBytes,
        };
        if (OperatingSystem.IsWindows() || !File.Exists(place))
        {
            return new FileStream(draft, options);
        }

        // The draft is never more open than the file, and the second step undoes what the umask took.
        UnixFileMode mode = File.GetUnixFileMode(place);
        options.UnixCreateMode = mode;
        var stream = new FileStream(draft, options);
        File.SetUnixFileMode(stream.SafeFileHandle, mode);
        return stream;
    }
}

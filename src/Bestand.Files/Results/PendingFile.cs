namespace Bestand.Files.Results;

/// <summary>
/// A file that appears whole or not at all: it is written beside its place, and moved there at the end. A symbolic link is
/// followed, and a file that is replaced keeps its permissions.
/// </summary>
internal sealed class PendingFile : IDisposable
{
    private const int BufferBytes = 1 << 16;

    private readonly string path;
    private readonly string place;
    private readonly string folder;
    private readonly string draft;

    /// <summary>Where the file that is replaced is kept, while another of the same run may still fail.</summary>
    private readonly string earlier;

    private bool isPlaced;

    public PendingFile(string path)
    {
        this.path = path;
        place = RealPath.Of(path);
        folder = Path.GetDirectoryName(place) ?? place;
        draft = Path.Combine(folder, $".bestand-{Path.GetRandomFileName()}.tmp");
        earlier = Path.ChangeExtension(draft, ".old");
        try
        {
            Stream = OpenDraft();
        }
        catch (Exception failure) when (IsOfFiles(failure))
        {
            throw Unwritable(failure);
        }
    }

    public Stream Stream { get; }

    /// <summary>Puts all the files in their places. If one fails, the places of the others are again as they were.</summary>
    public static void Commit(params PendingFile[] files)
    {
        // A full disk shows when the last bytes are written, so that comes before any file is touched.
        Array.ForEach(files, file => file.Attempt(file.Stream.Dispose));
        try
        {
            Array.ForEach(files, file => file.Attempt(() => file.Place(keepsEarlier: file != files[^1])));
        }
        catch (IOException failure)
        {
            string[] leftOver = [.. Enumerable.Reverse(files).Select(file => file.TakeBack()).OfType<string>()];
            throw new IOException(string.Join(' ', [failure.Message, .. leftOver]), failure);
        }

        Array.ForEach(files, file => file.DropEarlier());
    }

    /// <summary>Removes the draft, even while it is being written.</summary>
    public void Discard() => Remove(draft);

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

    private static bool IsOfFiles(Exception failure) => failure is IOException or UnauthorizedAccessException;

    private static void Remove(string spare)
    {
        try
        {
            File.Delete(spare);
        }
        catch (Exception failure) when (IsOfFiles(failure))
        {
            // A spare file that stays behind must neither fail a run that is done, nor hide why one failed.
        }
    }

    private void Attempt(Action step)
    {
        try
        {
            step();
        }
        catch (Exception failure) when (IsOfFiles(failure))
        {
            throw Unwritable(failure);
        }
    }

    private IOException Unwritable(Exception failure)
    {
        string reason = Directory.Exists(folder)
            ? failure.Message.Replace(draft, path, StringComparison.Ordinal).TrimEnd('.')
            : "its folder does not exist";
        return new IOException($"{path} cannot be written: {reason}.", failure);
    }

    private void Place(bool keepsEarlier)
    {
        SpecialFiles.Refuse(place);
        if (keepsEarlier && File.Exists(place))
        {
            File.Replace(draft, place, earlier, ignoreMetadataErrors: true);
        }
        else
        {
            File.Move(draft, place, overwrite: true);
        }

        isPlaced = true;
    }

    /// <summary>Undoes <see cref="Place"/>, also one that failed halfway. Returns what the user must know if it cannot.</summary>
    private string? TakeBack()
    {
        bool hasEarlier = File.Exists(earlier);
        try
        {
            if (hasEarlier && (isPlaced || !File.Exists(place)))
            {
                File.Move(earlier, place, overwrite: true);
            }
            else if (isPlaced)
            {
                File.Delete(place);
            }
        }
        catch (Exception failure) when (IsOfFiles(failure))
        {
            return hasEarlier ? $"The earlier {path} could not be put back, and is now {earlier}." : $"{path} was written all the same.";
        }

        DropEarlier();
        return null;
    }

    private void DropEarlier() => Remove(earlier);

    private FileStream OpenDraft()
    {
        SpecialFiles.Refuse(place);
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

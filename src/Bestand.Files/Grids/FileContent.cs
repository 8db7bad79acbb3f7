namespace Bestand.Files.Grids;

/// <summary>The bytes of a file, a pipe or standard input, or bytes in memory. They can be opened as often as wanted.</summary>
internal sealed class FileContent
{
    public const string StandardInputPath = "-";

    /// <summary>Large enough that a long file takes few calls to the system.</summary>
    public const int BufferSize = 1 << 16;

    /// <summary>A spreadsheet keeps the file that it shows open, for writing and for replacing.</summary>
    private const FileShare Sharing = FileShare.ReadWrite | FileShare.Delete;

    private static readonly Lazy<byte[]> StandardInput = new(ReadStandardInput);

    private readonly string path = "";

    /// <summary>The bytes that were given, or that came through a pipe, which can be read only once.</summary>
    private byte[]? kept;

    public FileContent(string path) => this.path = path;

    public FileContent(byte[] bytes) => kept = bytes;

    public bool IsStandardInput => path == StandardInputPath;

    /// <summary>The rest of a stream, within the limit for pipes.</summary>
    public static byte[] ReadAll(Stream input)
    {
        var all = new MemoryStream();
        var buffer = new byte[BufferSize];
        int count = input.Read(buffer);
        while (count > 0)
        {
            Limits.Check(all.Length + count, Limits.WorkbookBytes, "bytes from a pipe");
            all.Write(buffer, 0, count);
            count = input.Read(buffer);
        }

        return all.ToArray();
    }

    /// <summary>Makes sure that the bytes are there, and gives what opens them as a stream that can seek.</summary>
    public Func<Stream> Opener()
    {
        if (kept is not null)
        {
            return InMemory(kept);
        }

        if (IsStandardInput)
        {
            return () => new MemoryStream(StandardInput.Value, writable: false);
        }

        if (!File.Exists(path))
        {
            throw Require.Bad("no-such-file", WhyMissing());
        }

        using Stream first = Damage.Guarded(OpenFile);
        if (first.CanSeek && first.Length > 0)
        {
            return OpenFile;
        }

        byte[] bytes = Damage.Guarded(() => ReadAll(first));
        if (!first.CanSeek)
        {
            kept = bytes;
        }

        return InMemory(bytes);
    }

    /// <summary>A buffer's length. A short stream does not quite fill it, and is spared the large one.</summary>
    public static int BufferFor(Stream stream) => (int)Math.Min(BufferSize, stream.Length + 1);

    private static Func<Stream> InMemory(byte[] bytes) => () => new MemoryStream(bytes, writable: false);

    private static byte[] ReadStandardInput()
    {
        using Stream input = Console.OpenStandardInput();
        return ReadAll(input);
    }

    private string WhyMissing()
    {
        if (Directory.Exists(path))
        {
            return "it is a folder, not a file.";
        }

        bool isWrittenForWindows = !OperatingSystem.IsWindows() && path.Contains('\\');
        return isWrittenForWindows ? "there is no such file. On this system, write / for each backslash." : "there is no such file.";
    }

    private FileStream OpenFile() => new(path, FileMode.Open, FileAccess.Read, Sharing);
}

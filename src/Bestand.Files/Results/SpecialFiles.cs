namespace Bestand.Files.Results;

/// <summary>Folders, devices, pipes and sockets have names as files do, but a file must never take their place.</summary>
internal static class SpecialFiles
{
    /// <summary>Throws an <see cref="IOException"/> with the reason if the full path leads to one of them.</summary>
    public static void Refuse(string place)
    {
        if (Directory.Exists(place))
        {
            throw new IOException("it is a folder");
        }

        if (IsDevice(place))
        {
            throw new IOException("it leads to a device");
        }

        if (IsPipe(place))
        {
            throw new IOException("it is a named pipe, not a file. Send standard output into the pipe instead");
        }
    }

    private static bool IsDevice(string place)
    {
        bool IsBelow(string folder) => place.StartsWith(folder, StringComparison.Ordinal);

        // Shared memory holds ordinary files.
        return (IsBelow("/dev/") && !IsBelow("/dev/shm/")) || IsBelow("/proc/") || IsBelow(@"\\.\pipe\");
    }

    /// <summary>
    /// The runtime shows a pipe as an empty file, until it is opened. Opened both ways it waits for nobody, and a reader that waits
    /// for it comes to its end. A socket cannot be opened at all, which refuses it too.
    /// </summary>
    private static bool IsPipe(string place)
    {
        if (OperatingSystem.IsWindows() || new FileInfo(place) is not { Exists: true, Length: 0 })
        {
            return false;
        }

        using var probe = new FileStream(place, FileMode.Open, FileAccess.ReadWrite, FileShare.ReadWrite);
        return !probe.CanSeek;
    }
}

namespace Bestand.Files.Results;

/// <summary>Where a path leads.</summary>
internal static class RealPath
{
    /// <summary>As many as Linux follows before it calls them a loop.</summary>
    private const int MostLinks = 40;

    /// <summary>The path with every symbolic link along it followed. The file need not exist.</summary>
    public static string Of(string path) => Followed(path, links: 0);

    public static bool AreSame(string one, string other) =>
        Of(one).Equals(Of(other), OperatingSystem.IsLinux() ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase);

    private static string Followed(string path, int links)
    {
        path = Path.GetFullPath(path);
        if (Path.GetDirectoryName(path) is not { } folder || links > MostLinks)
        {
            return path;
        }

        folder = Followed(folder, links);
        path = Path.Combine(folder, Path.GetFileName(path));
        return new FileInfo(path).LinkTarget is { } target ? Followed(Path.Combine(folder, target), links + 1) : path;
    }
}

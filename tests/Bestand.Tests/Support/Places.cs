namespace Bestand.Tests.Support;

internal static class Places
{
    public static string Root { get; } = Above(AppContext.BaseDirectory);

    public static string Case(string name) => Path.Combine(Root, "tests", "Bestand.Tests", "Cases", name);

    public static string Example(string name) => Path.Combine(Root, "examples", name);

    /// <summary>A published file, which may not be copied into the project. Without it the test is skipped.</summary>
    public static string Published(string name)
    {
        string folder = Path.GetFullPath(Path.Combine(Root, "..", "shared", "data"));
        Assert.SkipUnless(Directory.Exists(folder), "The published tables are not beside the checkout.");
        return Path.Combine(folder, name);
    }

    private static string Above(string folder) =>
        File.Exists(Path.Combine(folder, "Bestand.slnx")) ? folder : Above(Path.GetDirectoryName(folder)!);
}

/// <summary>A folder of a test's own.</summary>
internal sealed class Scratch : IDisposable
{
    public string Folder { get; } = Directory.CreateTempSubdirectory("bestand-").FullName;

    public string this[string name] => Path.Combine(Folder, name);

    public string Write(string name, string text) => Write(name, System.Text.Encoding.UTF8.GetBytes(text));

    public string Write(string name, byte[] bytes)
    {
        File.WriteAllBytes(this[name], bytes);
        return this[name];
    }

    /// <summary>Runs a line in which FILE stands for a text whose rows are parted by bars.</summary>
    public Outcome Run(string line, string rows) => Run(line, System.Text.Encoding.UTF8.GetBytes(rows.Replace('|', '\n')));

    public Outcome Run(string line, byte[] content)
    {
        string path = Write("input.csv", content);
        return Outcome.Of([.. line.Split(' ').Select(word => word.Replace("FILE", path, StringComparison.Ordinal))]);
    }

    public void Dispose() => Directory.Delete(Folder, recursive: true);
}

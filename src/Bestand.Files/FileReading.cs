namespace Bestand.Files;

/// <summary>What was taken from a file, and what was not.</summary>
public sealed class FileReading
{
    internal FileReading(string name, string summary, IReadOnlyList<string> notices)
    {
        Name = name;
        Summary = summary;
        Notices = notices;
    }

    /// <summary>What messages call the file.</summary>
    public string Name { get; }

    /// <summary>One line with the sheet, the column for each role, the numbers of rows and members, and what was left unused.</summary>
    public string Summary { get; }

    /// <summary>What a user might not expect, such as repeated ids or the age at which an open group is taken.</summary>
    public IReadOnlyList<string> Notices { get; }

    /// <inheritdoc/>
    public override string ToString() => $"{Name}: {Summary}";
}

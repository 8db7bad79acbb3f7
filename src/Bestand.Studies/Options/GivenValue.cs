namespace Bestand.Studies;

/// <summary>One value of an option as text, wherever it came from. Two that read alike are still two values.</summary>
/// <param name="text">The value, with its name if it has one.</param>
/// <param name="folder">What a path in it is relative to.</param>
internal class GivenValue(string text, string folder)
{
    public string Text => text;

    public string Folder => folder;

    /// <summary>Whether it is a key of a scenario's file.</summary>
    public bool IsStored { get; init; }

    /// <summary>Whether a program chose it, and not the user.</summary>
    public bool IsAssumed { get; init; }

    /// <summary>The name and the value of NAME=VALUE. The sign in a law or in a selector parts nothing, and gives an empty name.</summary>
    public (string Name, string Value) Parts =>
        text.Split('=', 2) is [string name, string value] && !name.AsSpan().ContainsAny('(', '#')
            ? (name.Trim(), value.Trim())
            : ("", text.Trim());
}

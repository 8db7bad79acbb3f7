namespace Bestand;

/// <summary>An option that a finding speaks of. Whoever shows the finding words it: as a flag, a key or the label of a field.</summary>
/// <param name="Name">The option's name, such as <c>exit-age</c>.</param>
public sealed record OptionName(string Name) : INamesOption
{
    /// <summary>For an option that is a command's argument, what stands for it in the help, such as RECORDS; otherwise null.</summary>
    public string? Placeholder { get; init; }

    OptionName INamesOption.OptionName => this;

    /// <summary>The name in quotes, as a library's message has it.</summary>
    public override string ToString() => $"'{Name}'";
}

/// <summary>Something that stands in a <see cref="Phrase"/> as an option, and not as text.</summary>
internal interface INamesOption
{
    OptionName OptionName { get; }
}

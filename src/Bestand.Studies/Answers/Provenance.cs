namespace Bestand.Studies;

/// <summary>One value of an option, with a file named by the path that it was opened with.</summary>
internal sealed record Input(StudyOption Option, string Value);

/// <summary>A file that was read.</summary>
/// <param name="Path">Its path, without selectors.</param>
/// <param name="Checksum">The start of its SHA-256; null for a pipe. It is worked out only for a report.</param>
internal sealed record ReadFile(string Path, Lazy<string?> Checksum);

/// <summary>What is needed to repeat a run.</summary>
internal sealed record Provenance(string Study, Input[] Inputs, ReadFile[] Files)
{
    /// <summary>The values that are no files, and that the user gave.</summary>
    public Input[] Typed { get; init; } = [];

    /// <summary>The defaults that were used, and the values that a program chose.</summary>
    public Input[] Assumed { get; init; } = [];
    /// <summary>The run as the words of one command, with a scenario's keys spelt out as flags.</summary>
    public IEnumerable<string> Command => ["bestand", .. Study.Split(' '), .. Inputs.SelectMany(WordsOf)];

    private static string[] WordsOf(Input input) =>
        input switch
        {
            { Option.IsArgument: true } => [input.Value],
            { Option.Kind: OptionKind.Switch, Value: "true" } => [input.Option.ToString()],
            _ => [input.Option.ToString(), input.Value],
        };
}

using System.CommandLine;
using Bestand.Files.Tables;

namespace Bestand.Cli.Options;

/// <summary>An option, whether it comes as a flag, a scenario's key or a column of <c>--each</c>.</summary>
/// <param name="name">Its name without the dashes.</param>
/// <param name="value">What its value is called in the help; empty for a switch.</param>
/// <param name="help">What it does.</param>
internal sealed class Flag(string name, string value, string help)
{
    public string Name => name;

    public string Value => value;

    public string Help => help;

    public bool Repeats { get; init; }

    /// <summary>Whether its value is money, which takes no percent sign.</summary>
    public bool IsAmount { get; init; }

    /// <summary>Ends the sentence "… has no effect", for a run that never asks for the option.</summary>
    public string WhenUnused { get; init; } = "on this result";

    /// <summary>Whether it stands on the command line without a name.</summary>
    public bool IsArgument { get; init; }

    /// <summary>The flag that a key or a header names, with dashes, underscores or spaces.</summary>
    public static Flag Named(string text, IReadOnlyList<Flag> flags, string what) =>
        flags.FirstOrDefault(flag => Words.Is(text, [flag.Name]))
        ?? throw new BadInputException(
            $"the {what} '{Words.Shortened(text)}' is no option of this command. {Spelling.Suggest(text, flags.Select(flag => flag.Name))}"
        );

    public Option ToOption() =>
        Value.Length == 0 ? new Option<bool>(ToString()) { Description = Help }
        : Repeats
            ? new Option<string[]>(ToString())
            {
                Description = Help + " Repeatable.",
                HelpName = Value,
                Arity = ArgumentArity.OneOrMore,
            }
        : new Option<string>(ToString()) { Description = Help, HelpName = Value };

    public override string ToString() => IsArgument ? Value : "--" + Name;
}

using System.CommandLine;
using System.CommandLine.Help;
using Bestand.Cli.Output;
using Bestand.Studies;

namespace Bestand.Cli.Arguments;

/// <summary>Says what is wrong with a command line, where the parser would say it badly or not at all.</summary>
internal static class Mistakes
{
    /// <summary>What people write after a switch, and the parser takes for the command's argument.</summary>
    private static readonly string[] SwitchWords = ["yes", "no", "on", "off", "1", "0"];

    public static void Refuse(ParseResult parsed, string[] args)
    {
        Command command = parsed.CommandResult.Command;
        RefuseSwallowedOption(command, args);
        if (command.Subcommands.Count == 0 && parsed.Action is not HelpAction)
        {
            RefuseFalseArguments(command, args);
        }

        if (parsed.Errors.Count == 0)
        {
            return;
        }

        if (command.Subcommands.Count > 0)
        {
            throw UnknownCommand(parsed.UnmatchedTokens, command);
        }

        bool IsUnknown(string arg) =>
            arg.StartsWith("--", StringComparison.Ordinal) && !command.Options.Any(option => option.Name == NameIn(arg));
        throw Array.Find(args, IsUnknown) is { } stray
            ? UnknownOption(stray, command)
            : Transcript.Refusal("bad-command-line", $"{parsed.Errors[0].Message} See --help.");
    }

    public static BadInputException UnknownOption(string text, Command command) =>
        Transcript.Refusal(
            "bad-command-line",
            $"{command.Name} has no option {text}. {Messages.Suggest(NameIn(text), command.Options.Select(option => option.Name))}"
        );

    private static BadInputException UnknownCommand(IReadOnlyList<string> typed, Command parent)
    {
        IEnumerable<string> names = parent.Subcommands.Select(command => command.Name);
        return typed.Count > 0
            ? Transcript.Refusal("bad-command-line", $"There is no command '{typed[0]}'. {Messages.Suggest(typed[0], names)}")
            : Transcript.Refusal("bad-command-line", $"A command is needed. Choose from: {string.Join(", ", names)}.");
    }

    /// <summary>The parser takes whatever follows an option as its value, even the next option.</summary>
    private static void RefuseSwallowedOption(Command command, string[] args)
    {
        foreach ((string arg, string next) in args.Zip(args.Skip(1)))
        {
            bool nextIsOption = next is "-h" or ['-', '-', >= 'a' and <= 'z', ..] && !NameIn(next).Contains(' ');
            if (nextIsOption && NeedsValue(command, arg))
            {
                throw Transcript.Refusal(
                    "bad-command-line",
                    $"{arg} needs a value, but is followed by the option {next}. If that is the value, write {arg}={next}."
                );
            }
        }
    }

    /// <summary>The parser takes what it does not know for the command's argument, and the error would be of a missing file.</summary>
    private static void RefuseFalseArguments(Command command, string[] args)
    {
        foreach ((string before, string arg) in args.Zip(args.Skip(1)).TakeWhile(pair => pair.Second != "--"))
        {
            if (NeedsValue(command, before) || File.Exists(arg.Split('#')[0]))
            {
                continue;
            }

            if (arg is ['-', char letter, ..] && char.IsAsciiLetter(letter))
            {
                throw SingleDash(arg, command);
            }

            if (arg.Split(['=', ':'], 2) is [string name, string word] && IsSwitch(command, name) && !bool.TryParse(word, out _))
            {
                throw WordAfterSwitch(name, word);
            }

            if (IsSwitch(command, before) && SwitchWords.Contains(arg, StringComparer.OrdinalIgnoreCase))
            {
                throw WordAfterSwitch(before, arg);
            }
        }
    }

    private static BadInputException SingleDash(string text, Command command)
    {
        string start = "-" + NameIn(text);
        string[] names = [.. command.Options.Select(option => option.Name).Where(name => name.StartsWith(start, StringComparison.Ordinal))];
        string advice = names.Length > 0 ? $"Did you mean {string.Join(" or ", names)}?" : "See --help.";
        return Transcript.Refusal(
            "bad-command-line",
            $"{command.Name} has no option {text}. Options are written in full, after two dashes. {advice}"
        );
    }

    private static BadInputException WordAfterSwitch(string name, string word) =>
        Transcript.Refusal(
            "bad-command-line",
            $"{name} is a switch, and cannot be '{word}'. Write {name} alone to turn it on, or {name}=false to turn it off."
        );

    private static bool NeedsValue(Command command, string arg) =>
        command.Options.Any(option => option.Name == arg && option.Arity.MinimumNumberOfValues > 0);

    private static bool IsSwitch(Command command, string arg) =>
        command.Options.Any(option => option.Name == arg && option is Option<bool>);

    private static string NameIn(string arg) => arg.Split('=')[0];
}

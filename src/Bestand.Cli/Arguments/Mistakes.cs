using System.CommandLine;
using Bestand.Studies;

namespace Bestand.Cli.Arguments;

/// <summary>Says what is wrong with a command line, where the parser would say it badly or not at all.</summary>
internal static class Mistakes
{
    public static void Refuse(ParseResult parsed, string[] args)
    {
        Command command = parsed.CommandResult.Command;
        RefuseSwallowedOption(command, args);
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
        throw Array.Find(args, IsUnknown) is { } stray ? UnknownOption(stray, command) : new($"{parsed.Errors[0].Message} See --help.");
    }

    public static BadInputException UnknownOption(string text, Command command) =>
        new($"{command.Name} has no option {text}. {Messages.Suggest(NameIn(text), command.Options.Select(option => option.Name))}");

    private static BadInputException UnknownCommand(IReadOnlyList<string> typed, Command parent)
    {
        IEnumerable<string> names = parent.Subcommands.Select(command => command.Name);
        return typed.Count > 0
            ? new($"There is no command '{typed[0]}'. {Messages.Suggest(typed[0], names)}")
            : new($"A command is needed. Choose from: {string.Join(", ", names)}.");
    }

    /// <summary>The parser takes whatever follows an option as its value, even the next option.</summary>
    private static void RefuseSwallowedOption(Command command, string[] args)
    {
        foreach ((string arg, string next) in args.Zip(args.Skip(1)))
        {
            bool nextIsOption = next is "-h" or ['-', '-', >= 'a' and <= 'z', ..] && !NameIn(next).Contains(' ');
            if (nextIsOption && command.Options.Any(option => option.Name == arg && option.Arity.MinimumNumberOfValues > 0))
            {
                throw new BadInputException(
                    $"{arg} needs a value, but is followed by the option {next}. If that is the value, write {arg}={next}."
                );
            }
        }
    }

    private static string NameIn(string arg) => arg.Split('=')[0];
}

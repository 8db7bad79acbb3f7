using System.CommandLine;
using Bestand.Cli.Commands;
using Bestand.Cli.Options;
using Bestand.Cli.Output;

namespace Bestand.Cli;

/// <summary>Turns the command line into a command and its settings, and any failure into a message and an exit status.</summary>
internal static class Program
{
    public const int Done = 0,
        OutsideFailure = 1,
        BadInput = 2,
        ToleranceMissed = 3;

    private const int BrokenPipe = 32;

    /// <summary>The commands that give a result.</summary>
    public static readonly CommandSpec[] Commands =
    [
        ProjectCommand.Spec,
        RenewalsCommand.Spec,
        CountsCommand.Spec,
        FormulaCommand.Spec,
        DecrementsCommand.Spec,
        WidowFactorsCommand.Spec,
        WidowFitCommand.Spec,
        WidowValueCommand.Spec,
        TableCommand.Spec,
    ];

    public static int Main(string[] args)
    {
        if (args is ["project" or "renewals" or "counts", _, ..])
        {
            WarmUp.Begin(args[0]);
        }

        return Run(args, Terminal.OfProcess());
    }

    public static int Run(string[] args, Terminal terminal)
    {
        try
        {
            ParseResult parsed = Root(terminal)
                .Parse(args.Length == 0 ? ["--help"] : args, new ParserConfiguration { ResponseFileTokenReplacer = null });
            RefuseSwallowedOption(parsed.CommandResult.Command, args);
            return parsed.Errors.Count > 0 ? throw Misspelt(parsed, args)
                : parsed.Action == parsed.CommandResult.Command.Action
                && parsed.Action is System.CommandLine.Invocation.SynchronousCommandLineAction action
                    ? action.Invoke(parsed)
                : Help(parsed, terminal);
        }
        catch (IOException failure) when (failure.HResult == BrokenPipe)
        {
            return Done;
        }
        catch (Exception failure)
        {
            bool expected = failure is BadInputException or IOException or UnauthorizedAccessException;
            terminal.Say(
                expected
                    ? $"error: {failure.Message}"
                    : $"error: Bestand failed unexpectedly, which is a fault of its own: {failure.GetType().Name}: {failure.Message}"
            );
            return failure is BadInputException ? BadInput : OutsideFailure;
        }
    }

    private static int Help(ParseResult parsed, Terminal terminal)
    {
        var text = new StringWriter();
        int status = parsed.Invoke(
            new InvocationConfiguration
            {
                Output = text,
                Error = text,
                EnableDefaultExceptionHandler = false,
            }
        );
        string? example = Array.Find(Commands, spec => spec.Name.Split(' ')[^1] == parsed.CommandResult.Command.Name)?.Example
            ?? (
                parsed.CommandResult.Command.Name == "new" ? "bestand new pension"
                : parsed.CommandResult.Command.Name == "widow" ? WidowFactorsCommand.Spec.Example
                : ProjectCommand.Spec.Example
            );
        terminal.Print(
            text.ToString().TrimEnd() + (parsed.Action is System.CommandLine.Help.HelpAction ? $"\n\nExample:\n  {example}\n" : "\n")
        );
        return status;
    }

    private static Command Root(Terminal terminal)
    {
        var root = new Command(
            "bestand",
            "Populations that lose members and must be kept up: who must enter, who leaves and why, how uncertain that is, and what it costs."
        )
        {
            new System.CommandLine.Help.HelpOption(),
            new VersionOption(),
        };
        var widow = new Command("widow", "Survivors' pensions: factors, Meier's constants, and the value of a roster.");
        foreach (CommandSpec spec in Commands)
        {
            bool nested = spec.Name.Contains(' ');
            if (nested && widow.Subcommands.Count == 0)
            {
                root.Subcommands.Add(widow);
            }

            (nested ? widow : root).Subcommands.Add(Build(spec, terminal));
        }

        root.Subcommands.Add(NewCommand.Build(terminal));
        return root;
    }

    private static Command Build(CommandSpec spec, Terminal terminal)
    {
        var command = new Command(spec.Name.Split(' ')[^1], spec.Summary);
        var argument = new Argument<string?>(spec.Argument?.Value ?? "none")
        {
            Description = spec.Argument?.Help,
            Arity = ArgumentArity.ZeroOrOne,
        };
        if (spec.Argument is not null)
        {
            command.Arguments.Add(argument);
        }

        Option[] options = [.. spec.Flags.Select(flag => flag.ToOption())];
        Array.ForEach(options, command.Options.Add);
        command.SetAction(parsed =>
        {
            var given = new Dictionary<Flag, string[]>();
            for (int i = 0; i < options.Length; i++)
            {
                if (parsed.GetResult(options[i]) is { Implicit: false } result)
                {
                    given[spec.Flags[i]] = result.Tokens.Count == 0 ? ["true"] : [.. result.Tokens.Select(token => token.Value)];
                }
            }

            if (spec.Argument is not null && parsed.GetValue(argument) is { } text)
            {
                given[spec.Argument] = [text.StartsWith("--", StringComparison.Ordinal) ? throw UnknownOption(text, command) : text];
            }

            return new Execution(spec, given, terminal).Run();
        });
        return command;
    }

    /// <summary>The parser takes whatever follows an option as its value, even the next option.</summary>
    private static void RefuseSwallowedOption(Command command, string[] args)
    {
        static bool IsOption(string arg) => arg is "-h" or ['-', '-', >= 'a' and <= 'z', ..] && !arg.Split('=')[0].Contains(' ');
        foreach ((string arg, string next) in args.Zip(args.Skip(1)))
        {
            if (IsOption(next) && command.Options.Any(option => option.Name == arg && option.Arity.MinimumNumberOfValues > 0))
            {
                throw new BadInputException($"{arg} needs a value, but is followed by the option {next}. If that is the value, write {arg}={next}.");
            }
        }
    }

    private static BadInputException Misspelt(ParseResult parsed, string[] args)
    {
        Command command = parsed.CommandResult.Command;
        string? stray = Array.Find(args, arg =>
            arg.StartsWith("--", StringComparison.Ordinal) && !command.Options.Any(option => option.Name == arg.Split('=')[0])
        );
        return command.Subcommands.Count > 0
                ? new BadInputException(
                    $"{(parsed.UnmatchedTokens is [string word, ..] ? $"There is no command '{word}'." : "A command is needed.")} {Spelling.Suggest(parsed.UnmatchedTokens is [string typed, ..] ? typed : "?????????", command.Subcommands.Select(sub => sub.Name))}"
                )
            : stray is not null ? UnknownOption(stray, command)
            : new BadInputException($"{parsed.Errors[0].Message} See --help.");
    }

    private static BadInputException UnknownOption(string text, Command command) =>
        new($"{command.Name} has no option {text}. {Spelling.Suggest(text.Split('=')[0], command.Options.Select(option => option.Name))}");
}

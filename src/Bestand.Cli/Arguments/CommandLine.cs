using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using Bestand.Cli.Output;
using Bestand.Reports;
using Bestand.Studies;

namespace Bestand.Cli.Arguments;

/// <summary>The tree of commands, which follows from the catalog of studies, and its help.</summary>
internal sealed class CommandLine(Terminal terminal)
{
    private const string Purpose =
        "Populations that lose members and must be kept up: who must enter, who leaves and why, how uncertain that is, and what it costs.";

    /// <summary>What the studies that share their first word are for.</summary>
    private static readonly Dictionary<string, string> Groups = new()
    {
        ["widow"] = "Survivors' pensions: factors, Meier's constants, and the value of a roster.",
    };

    /// <summary>Returns the exit status.</summary>
    public int Run(string[] args)
    {
        // An argument that starts with @ is a user's text, not a file of further arguments.
        var configuration = new ParserConfiguration { ResponseFileTokenReplacer = null };
        ParseResult parsed = Root(args).Parse(args.Length == 0 ? ["--help"] : args, configuration);
        Mistakes.Refuse(parsed, args);
        bool runsCommand = parsed.Action == parsed.CommandResult.Command.Action;
        return runsCommand && parsed.Action is SynchronousCommandLineAction action ? action.Invoke(parsed) : PrintHelpOrVersion(parsed);
    }

    private static IEnumerable<string> ExampleOf(Command command) =>
        command switch
        {
            StudyCommand study => study.Example,
            ExploreCommand => ExploreCommand.Example,
            InspectCommand => InspectCommand.Example,
            NewCommand => NewCommand.Example,
            _ => ExampleOf(command.Subcommands[0]),
        };

    private static Command Group(Command root, string name)
    {
        if (root.Subcommands.FirstOrDefault(command => command.Name == name) is { } known)
        {
            return known;
        }

        var group = new Command(name, Groups.GetValueOrDefault(name));
        root.Subcommands.Add(group);
        return group;
    }

    /// <summary>A line that begins with a study needs no other, so a short run is spared building the others' flags.</summary>
    private Command Root(string[] args)
    {
        var root = new Command("bestand", Purpose) { new HelpOption(), new VersionOption() };
        Study[] named = [.. Catalog.All.Where(study => study.Name.Split(' ')[0] == args.FirstOrDefault())];
        foreach (Study study in named.Length > 0 ? named : Catalog.All)
        {
            Command parent = study.Name.Split(' ') is [string group, _] ? Group(root, group) : root;
            parent.Subcommands.Add(new StudyCommand(study, terminal));
        }

        root.Subcommands.Add(new InspectCommand(terminal));
        root.Subcommands.Add(new ExploreCommand(terminal));
        root.Subcommands.Add(new NewCommand(terminal));
        return root;
    }

    private int PrintHelpOrVersion(ParseResult parsed)
    {
        using var text = new StringWriter();
        var configuration = new InvocationConfiguration
        {
            Output = text,
            Error = text,
            EnableDefaultExceptionHandler = false,
        };
        int status = parsed.Invoke(configuration);
        terminal.Print(text.ToString().TrimEnd() + "\n");
        if (parsed.Action is HelpAction)
        {
            terminal.Print($"\nExample:\n  {Shell.OfUser.Line(ExampleOf(parsed.CommandResult.Command))}\n");
        }

        return status;
    }
}

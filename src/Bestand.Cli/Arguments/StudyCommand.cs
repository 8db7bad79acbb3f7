using System.CommandLine;
using Bestand.Cli.Output;
using Bestand.Studies;

namespace Bestand.Cli.Arguments;

/// <summary>A study as a command: each of its options is a flag, or the argument.</summary>
internal sealed class StudyCommand : Command
{
    private const string ScenarioHelp = "A TOML file with options as keys. Flags override it.";

    private readonly Study study;
    private readonly (StudyOption Option, Option Flag)[] flags;

    /// <summary>The option that the argument gives; null if that is a scenario, or if there is none.</summary>
    private readonly StudyOption? unnamed;

    private readonly Argument<string?>? argument;

    /// <summary>Names the scenario of a study whose argument does not.</summary>
    private readonly Option<string> scenarioFlag = new("--scenario") { HelpName = "FILE", Description = ScenarioHelp };

    public StudyCommand(Study study, Terminal terminal)
        : base(study.Name.Split(' ')[^1], study.Purpose)
    {
        this.study = study;
        unnamed = study.Options.FirstOrDefault(option => option.IsArgument);
        flags = [.. study.Options.Where(option => !option.IsArgument).Select(option => (option, FlagFor(option)))];
        foreach ((_, Option flag) in flags)
        {
            Options.Add(flag);
        }

        if (!study.TakesScenario)
        {
            Options.Add(scenarioFlag);
        }

        if (study.TakesScenario || unnamed is not null)
        {
            argument = new Argument<string?>(unnamed?.ValueName ?? "SCENARIO")
            {
                Description = unnamed?.Help ?? ScenarioHelp,
                Arity = ArgumentArity.ZeroOrOne,
            };
            Arguments.Add(argument);
        }

        SetAction(parsed => Delivery.Run(ScenarioOf(parsed), terminal));
    }

    public IEnumerable<string> Example => ["bestand", .. study.Name.Split(' '), .. study.Example];

    private static Option FlagFor(StudyOption option)
    {
        string name = option.ToString();
        Option flag = option switch
        {
            { Kind: OptionKind.Switch } => new Option<bool>(name),
            { IsRepeatable: true } => new Option<string[]>(name) { HelpName = option.ValueName, Arity = ArgumentArity.OneOrMore },
            _ => new Option<string>(name) { HelpName = option.ValueName },
        };
        flag.Description = option.Help;
        return flag;
    }

    private Scenario Load(string path)
    {
        try
        {
            return Scenario.Load(study, path);
        }
        catch (BadInputException problem) when (OtherStudyFor(path) is { } other)
        {
            string command = $"bestand {other.Name}{(other.TakesScenario ? "" : " " + scenarioFlag.Name)}";
            var advice = new Finding("other-command", Severity.Notice, $"This scenario is one for: {command}");
            throw BadInputException.Of(problem.Finding with { Details = [advice] });
        }
    }

    private static Study? OtherStudyFor(string path)
    {
        try
        {
            Study best = Catalog.For(path);
            return Scenario.Load(best, path).Study;
        }
        catch (BadInputException)
        {
            return null;
        }
    }

    private Scenario ScenarioOf(ParseResult parsed)
    {
        var given = new Dictionary<string, string[]>();
        foreach ((StudyOption option, Option flag) in flags)
        {
            if (parsed.GetResult(flag) is { Implicit: false } result)
            {
                given[option.Name] = result.Tokens.Count == 0 ? ["true"] : [.. result.Tokens.Select(token => token.Value)];
            }
        }

        Scenario Start() => !study.TakesScenario && parsed.GetValue(scenarioFlag) is { } path ? Load(path) : Scenario.Of(study);
        if (argument is null || parsed.GetValue(argument) is not { } text)
        {
            return Start().With(given);
        }

        // The parser takes a misspelt flag for the argument.
        if (text.StartsWith("--", StringComparison.Ordinal))
        {
            throw Mistakes.UnknownOption(text, this);
        }

        if (unnamed is null)
        {
            return Load(text).With(given);
        }

        given[unnamed.Name] = [text];
        return Start().With(given);
    }
}

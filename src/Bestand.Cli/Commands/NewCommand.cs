using System.CommandLine;
using Bestand.Cli.Output;
using Bestand.Files.Results;

namespace Bestand.Cli.Commands;

/// <summary>Writes one of the examples, which are built into the tool from the folder examples/.</summary>
internal static class NewCommand
{
    public static Command Build(Terminal terminal)
    {
        var name = new Argument<string?>("NAME")
        {
            Description = "pension, workforce, fleet or material.",
            Arity = ArgumentArity.ZeroOrOne,
        };
        var folder = new Argument<string?>("FOLDER")
        {
            Description = "Where to write it. Default: a folder of that name.",
            Arity = ArgumentArity.ZeroOrOne,
        };
        var command = new Command("new", "Writes a working example scenario with its data, to start from.") { name, folder };
        command.SetAction(parsed => Write(parsed.GetValue(name) ?? "", parsed.GetValue(folder), terminal));
        return command;
    }

    private static int Write(string name, string? folder, Terminal terminal)
    {
        var assembly = typeof(NewCommand).Assembly;
        ILookup<string, string> examples = assembly
            .GetManifestResourceNames()
            .Where(resource => resource.StartsWith("examples", StringComparison.Ordinal))
            .ToLookup(resource => resource.Split('/', '\\')[1]);
        if (!examples.Contains(name))
        {
            throw new BadInputException(
                $"{(name.Length == 0 ? "Name an example" : $"There is no example '{name}'")}. {Spelling.Suggest(name, examples.Select(example => example.Key))}"
            );
        }

        folder ??= name;
        string PathOf(string resource) => Path.Combine(folder, resource.Split('/', '\\')[^1]);
        if (examples[name].Select(PathOf).FirstOrDefault(Path.Exists) is { } existing)
        {
            throw new BadInputException(
                $"{existing} exists already, and nothing was written. Name another folder: bestand new {name} FOLDER."
            );
        }

        Directory.CreateDirectory(folder);
        foreach (string resource in examples[name])
        {
            using var file = new PendingFile(PathOf(resource));
            using Stream content = assembly.GetManifestResourceStream(resource)!;
            content.CopyTo(file.Stream);
            file.Commit();
        }

        terminal.Print(
            $"Wrote {examples[name].Count()} files with invented data to {folder}. Run it with:\n  bestand project {Shell.Quoted(Path.Combine(folder, "scenario.toml"))} --output report.html\n"
        );
        return Program.Done;
    }
}

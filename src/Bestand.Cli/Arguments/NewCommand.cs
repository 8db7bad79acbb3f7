using System.CommandLine;
using Bestand.Cli.Output;
using Bestand.Reports;
using Bestand.Studies;

namespace Bestand.Cli.Arguments;

/// <summary>Writes one of the examples.</summary>
internal sealed class NewCommand : Command
{
    public static readonly string[] Example = ["bestand", "new", "pension"];

    public NewCommand(Terminal terminal)
        : base("new", "Writes a working example scenario with its data, to start from.")
    {
        var name = new Argument<string?>("NAME")
        {
            Description = $"One of {string.Join(", ", Examples.Names)}.",
            Arity = ArgumentArity.ZeroOrOne,
        };
        var folder = new Argument<string?>("FOLDER")
        {
            Description = "Where to write it. Default: a folder of that name.",
            Arity = ArgumentArity.ZeroOrOne,
        };
        Arguments.Add(name);
        Arguments.Add(folder);
        SetAction(parsed => Write(parsed.GetValue(name) ?? "", parsed.GetValue(folder), terminal));
    }

    private static int Write(string name, string? folder, Terminal terminal)
    {
        folder ??= name;
        IReadOnlyList<string> files = Examples.Write(name, folder);
        string command = Shell.OfUser.Line(["bestand", Catalog.For(files[0]).Name, files[0], "--output", "report.html"]);
        terminal.Print($"Wrote {files.Count} files with invented data to {folder}. Run it with:\n  {command}\n");
        return ExitStatus.Done;
    }
}

using System.CommandLine;
using Bestand.Cli.Output;
using Bestand.Files;
using Bestand.Reports;
using Bestand.Studies;

namespace Bestand.Cli.Arguments;

/// <summary>Shows a file as Bestand sees it.</summary>
internal sealed class InspectCommand : Command
{
    public static readonly string[] Example = ["bestand", "inspect", "fleet/register.csv"];

    public InspectCommand(Terminal terminal)
        : base("inspect", "Shows a file's tables and columns as Bestand sees them, and the commands that could use it.")
    {
        var file = new Argument<string>("FILE") { Description = "The file, with any selectors after #." };
        Arguments.Add(file);
        SetAction(parsed => Show(parsed.GetRequiredValue(file), terminal));
    }

    private int Show(string path, Terminal terminal)
    {
        if (path is ['-', '-', ..])
        {
            throw Mistakes.UnknownOption(path, this);
        }

        var inspection = FileInspection.Of(InputSource.FromPath(path));
        terminal.Print(Messages.Printable(InspectionText.Of(inspection, Shell.OfUser)));
        return ExitStatus.Done;
    }
}

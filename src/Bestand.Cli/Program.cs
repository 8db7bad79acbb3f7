using Bestand.Cli.Arguments;
using Bestand.Cli.Output;
using Bestand.Studies;

namespace Bestand.Cli;

/// <summary>Runs the command line, and turns any failure into a message and an exit status.</summary>
internal static class Program
{
    public static int Main(string[] args)
    {
        // A double click gives no arguments.
        if (args.Length == 0 && AppContext.TryGetSwitch("Bestand.OpensPage", out bool opensPage) && opensPage)
        {
            args = ["explore"];
        }

        WarmUp.Begin(args);
        using Utf8Console? console = Utf8Console.OfProcess();
        return Run(args, Terminal.OfProcess());
    }

    public static int Run(string[] args, Terminal terminal)
    {
        // A mistake in the line itself is refused in the format that the line asks for.
        string[] words = [.. args.SelectMany(arg => arg.Split('=', 2))];
        terminal.Transcript.OwesAnswer = words.Zip(words.Skip(1)).Contains((OutputOptions.Format.ToString(), Transcript.AnswerFormat));
        try
        {
            return new CommandLine(terminal).Run(args);
        }
        catch (ClosedPipeException)
        {
            return ExitStatus.Done;
        }
        catch (OperationCanceledException)
        {
            // A signal has discarded the files, and is about to end the process without a word.
            return ExitStatus.OutsideFailure;
        }
        catch (BadInputException problem)
        {
            terminal.Transcript.Refuse(problem.Finding);
            return ExitStatus.BadInput;
        }
        catch (Exception failure)
        {
            terminal.Transcript.Refuse(Faults.FindingOf(failure));
            return ExitStatus.OutsideFailure;
        }
    }
}

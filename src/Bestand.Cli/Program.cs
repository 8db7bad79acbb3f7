using Bestand.Cli.Arguments;
using Bestand.Cli.Output;

namespace Bestand.Cli;

/// <summary>Runs the command line, and turns any failure into a message and an exit status.</summary>
internal static class Program
{
    public static int Main(string[] args)
    {
        WarmUp.Begin(args);
        using Utf8Console? console = Utf8Console.OfProcess();
        return Run(args, Terminal.OfProcess());
    }

    public static int Run(string[] args, Terminal terminal)
    {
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
            terminal.Say($"error: {problem.Message}");
            return ExitStatus.BadInput;
        }
        catch (Exception failure)
        {
            terminal.Say($"error: {Faults.Describe(failure)}");
            return ExitStatus.OutsideFailure;
        }
    }
}

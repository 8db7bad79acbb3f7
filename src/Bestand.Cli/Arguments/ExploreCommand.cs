using System.CommandLine;
using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;
using System.Runtime.InteropServices;
using Bestand.Cli.Output;
using Bestand.Cli.Page;

namespace Bestand.Cli.Arguments;

/// <summary>Serves the page until it is told to stop.</summary>
internal sealed class ExploreCommand : Command
{
    /// <summary>A browser keeps a page's settings for each port, so they are found again if the port is the same.</summary>
    private const int UsualPort = 19370;

    public static readonly string[] Example = ["bestand", "explore", "fleet/scenario.toml"];

    private readonly Terminal terminal;

    private readonly Argument<string?> scenario = new("SCENARIO")
    {
        Description = "The TOML file to begin with. Without one, the page starts from your files.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private readonly Option<bool> noBrowser = new("--no-browser") { Description = "Only prints the address." };
    private readonly Option<string> port = new("--port")
    {
        HelpName = "N",
        Description = $"The port on this machine. Default: {UsualPort}, or any free one if that is taken.",
    };

    public ExploreCommand(Terminal terminal)
        : base("explore", "Opens a page in your browser, where sliders and dropped files change the answer at once.")
    {
        this.terminal = terminal;
        Arguments.Add(scenario);
        Options.Add(noBrowser);
        Options.Add(port);
        SetAction(Serve);
    }

    private static void WaitForSignal(Action onceListening)
    {
        using var stop = new ManualResetEventSlim();
        void Stop(PosixSignalContext signal)
        {
            signal.Cancel = true;
            stop.Set();
        }

        using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);
        using var end = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);
        onceListening();
        stop.Wait();
    }

    private int Serve(ParseResult parsed)
    {
        string? path = parsed.GetValue(scenario);
        if (path is ['-', '-', ..])
        {
            throw Mistakes.UnknownOption(path, this);
        }

        using PageServer server = Listen(new ScenarioStore(path), parsed);
        WaitForSignal(onceListening: () =>
        {
            terminal.Print(server.Address + "\n");
            terminal.Say("The page is open to this machine alone, and only under that address. Ctrl+C ends it.");
            if (!parsed.GetValue(noBrowser))
            {
                OpenBrowser(server.Address);
            }
        });
        return ExitStatus.Done;
    }

    private PageServer Listen(ScenarioStore store, ParseResult parsed)
    {
        if (parsed.GetValue(port) is { } text)
        {
            return new PageServer(store, PortIn(text));
        }

        try
        {
            return new PageServer(store, UsualPort);
        }
        catch (Exception failure) when (failure is IOException or System.Net.Sockets.SocketException)
        {
            return new PageServer(store, port: 0);
        }
    }

    private int PortIn(string text)
    {
        return ushort.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out ushort number)
            ? number
            : throw Transcript.Refusal("bad-command-line", $"{port.Name} needs a whole number up to {ushort.MaxValue}, not '{text}'.");
    }

    private void OpenBrowser(string address)
    {
        try
        {
            Process.Start(new ProcessStartInfo(address) { UseShellExecute = true })?.Dispose();
        }
        catch (Win32Exception)
        {
            terminal.Say("notice: No browser could be started. Open the address yourself.");
        }
    }
}

using System.Text;
using Bestand.Studies;

namespace Bestand.Cli.Output;

/// <summary>The standard streams, and whether a person is watching them.</summary>
/// <param name="output">Opens standard output; if told so, as a stream that throws at a closed pipe.</param>
/// <param name="error">Opens standard error.</param>
/// <param name="showsOutput">Whether standard output is a terminal.</param>
/// <param name="showsProgress">Whether standard error is.</param>
internal sealed class Terminal(Func<bool, Stream> output, Func<Stream> error, bool showsOutput, bool showsProgress)
{
    private const int UsualWidth = 120;

    /// <summary>A terminal that says it is narrower does not know its width.</summary>
    private const int LeastWidth = 40;

    private readonly Lock writing = new();
    private int progressLength;

    public bool ShowsOutput => showsOutput;

    public bool ShowsProgress => showsProgress;

    /// <summary>The width that a table should keep to.</summary>
    public Func<int> Width { get; init; } = () => UsualWidth;

    public Transcript Transcript => field ??= new Transcript(this);

    private Stream Errors => field ??= error();

    public static Terminal OfProcess()
    {
        bool isWatched = !Console.IsOutputRedirected;
        Stream Open(bool stopAtClosedPipe) =>
            stopAtClosedPipe && !isWatched && !OperatingSystem.IsWindows() ? new UnixOutput() : Console.OpenStandardOutput();
        return new Terminal(Open, Console.OpenStandardError, isWatched, !Console.IsErrorRedirected)
        {
            Width = () => isWatched && Console.WindowWidth >= LeastWidth ? Console.WindowWidth : UsualWidth,
        };
    }

    /// <summary>Standard output. If nothing else is being written, a closed pipe should end the run rather than be ignored.</summary>
    public Stream Output(bool stopAtClosedPipe) => output(stopAtClosedPipe);

    public void Print(string text)
    {
        lock (writing)
        {
            ShowProgress("");
            Write(output(false), text);
        }
    }

    /// <summary>A line on standard error. Control characters from users' files do not reach the terminal.</summary>
    public void Say(string line)
    {
        lock (writing)
        {
            ShowProgress("");
            Write(Errors, Messages.Printable(line) + "\n");
        }
    }

    /// <summary>Writes over the line of progress; an empty text clears it.</summary>
    public void ShowProgress(string text)
    {
        lock (writing)
        {
            if (text.Length + progressLength > 0)
            {
                Write(Errors, $"\r{text.PadRight(progressLength)}\r");
                progressLength = text.Length;
            }
        }
    }

    private static void Write(Stream stream, string text)
    {
        stream.Write(Encoding.UTF8.GetBytes(text));
        stream.Flush();
    }
}

using System.Text;
using Microsoft.Win32.SafeHandles;

namespace Bestand.Cli.Output;

/// <summary>The standard streams, and whether a person is watching them.</summary>
internal sealed class Terminal(Func<bool, Stream> output, Func<Stream> error, bool showsOutput, bool showsProgress)
{
    private readonly Lock writing = new();
    private Stream? errors;
    private int progressLength;

    public bool ShowsOutput => showsOutput;

    public bool ShowsProgress => showsProgress;

    /// <summary>The width that a table should keep to.</summary>
    public Func<int> Width { get; init; } = () => 120;

    public static Terminal OfProcess()
    {
        bool watched = !Console.IsOutputRedirected;
        if (OperatingSystem.IsWindows())
        {
            Console.OutputEncoding = Encoding.UTF8;
        }

        return new Terminal(OpenOutput, Console.OpenStandardError, watched, !Console.IsErrorRedirected)
        {
            Width = () => watched && Console.WindowWidth >= 40 ? Console.WindowWidth : 120,
        };
    }

    /// <summary>Standard output. If nothing else is being written, a closed pipe should end the run rather than be ignored.</summary>
    public Stream Output(bool stopAtClosedPipe) => output(stopAtClosedPipe);

    public void Print(string text)
    {
        Stream stream = output(false);
        stream.Write(Encoding.UTF8.GetBytes(text));
        stream.Flush();
    }

    /// <summary>A line on standard error. Control characters from users' files do not reach the terminal.</summary>
    public void Say(string line)
    {
        lock (writing)
        {
            Progress("");
            Write(Files.Tables.Words.Printable(line, '\n') + "\n");
        }
    }

    public void Progress(string text)
    {
        lock (writing)
        {
            if (text.Length + progressLength > 0)
            {
                Write($"\r{text.PadRight(progressLength)}\r");
                progressLength = text.Length;
            }
        }
    }

    /// <summary>The console's own stream swallows a closed pipe; a file stream on the same descriptor reports it.</summary>
    private static Stream OpenOutput(bool stopAtClosedPipe) =>
        stopAtClosedPipe
        && !OperatingSystem.IsWindows()
        && Console.IsOutputRedirected
        && new FileStream(new SafeFileHandle(1, ownsHandle: false), FileAccess.Write, 0) is { CanSeek: false } pipe
            ? pipe
            : Console.OpenStandardOutput();

    private void Write(string text)
    {
        errors ??= error();
        errors.Write(Encoding.UTF8.GetBytes(text));
        errors.Flush();
    }
}

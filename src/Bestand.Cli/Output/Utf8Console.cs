using System.Runtime.InteropServices;
using System.Text;

namespace Bestand.Cli.Output;

/// <summary>
/// Sets a Windows console to UTF-8 for a run. The code page belongs to the console and outlives the process, so it is put back at
/// the end, also if a signal brings that.
/// </summary>
internal sealed class Utf8Console : IDisposable
{
    private readonly Action restore;
    private readonly PosixSignalRegistration[] signals;

    public Utf8Console(Encoding before, Action<Encoding> setEncoding)
    {
        restore = () => setEncoding(before);
        PosixSignal[] endings = [PosixSignal.SIGINT, PosixSignal.SIGQUIT, PosixSignal.SIGTERM];
        signals = Array.ConvertAll(endings, signal => PosixSignalRegistration.Create(signal, _ => restore()));
        setEncoding(Encoding.UTF8);
    }

    /// <summary>Null on other systems, whose terminals have no code page.</summary>
    public static Utf8Console? OfProcess() =>
        OperatingSystem.IsWindows() ? new Utf8Console(Console.OutputEncoding, encoding => Console.OutputEncoding = encoding) : null;

    public void Dispose()
    {
        restore();
        Array.ForEach(signals, signal => signal.Dispose());
    }
}

using System.Runtime.InteropServices;

namespace Bestand.Cli.Output;

/// <summary>Whoever read standard output has stopped, as <c>head</c> does.</summary>
internal sealed class ClosedPipeException : IOException;

/// <summary>
/// Standard output that tells of a closed pipe and waits at a full one. The console's own stream swallows the first, and a file
/// stream fails at the second if the pipe does not block.
/// </summary>
internal sealed class UnixOutput : Stream
{
    private const int Descriptor = 1;

    // The C library's numbers for what went wrong.
    private const int Interrupted = 4;
    private const int BrokenPipe = 32;
    private static readonly int TryAgain = OperatingSystem.IsLinux() ? 11 : 35;

    public override bool CanRead => false;

    public override bool CanSeek => false;

    public override bool CanWrite => true;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => throw new NotSupportedException();
        set => throw new NotSupportedException();
    }

    public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        while (!buffer.IsEmpty)
        {
            nint written = Write(Descriptor, ref MemoryMarshal.GetReference(buffer), buffer.Length);
            if (written >= 0)
            {
                buffer = buffer[(int)written..];
            }
            else
            {
                WaitOrThrow(Marshal.GetLastPInvokeError());
            }
        }
    }

    /// <summary>Nothing is held back.</summary>
    public override void Flush() { }

    public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    private static void WaitOrThrow(int error)
    {
        if (error == BrokenPipe)
        {
            throw new ClosedPipeException();
        }

        if (error != TryAgain && error != Interrupted)
        {
            throw new IOException($"Standard output cannot be written: {Marshal.GetPInvokeErrorMessage(error)}.");
        }

        Thread.Sleep(1);
    }

    [DllImport("libc", EntryPoint = "write", SetLastError = true)]
    private static extern nint Write(int descriptor, ref byte bytes, nint count);
}
